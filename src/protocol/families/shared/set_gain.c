void {{ name }}_set_gain(uint8_t code)
{
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        gains[chip] = code;
    }
    configure();
}

void {{ name }}_set_chip_gains(const uint8_t codes[{{ upper }}_CHIPS])
{
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        gains[chip] = codes[chip];
    }
    configure();
}
