void {{ name }}_write(const uint16_t *levels)
{
    for (uint16_t index = {{ upper }}_CHIPS * {{ upper }}_CHANNELS; index-- > 0;) {
        send_bits(at_most(levels[index], 4095), 12);
    }
    pulse_latch();
}

void {{ name }}_fill(uint16_t level)
{
    for (uint16_t index = 0; index < {{ upper }}_CHIPS * {{ upper }}_CHANNELS; index++) {
        send_bits(at_most(level, 4095), 12);
    }
    pulse_latch();
}
