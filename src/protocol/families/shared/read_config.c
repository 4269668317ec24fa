void {{ name }}_read_config(uint16_t words[{{ upper }}_CHIPS])
{
    send_command(READ_CONFIG, 0);
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        words[chip] = receive_word();
    }
}
