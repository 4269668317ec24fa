{% if ties.is_empty() -%}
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
{%- else -%}
{% include "wired_level.c" %}

static void send_chip(uint16_t chip, const uint16_t *levels)
{
    for (uint8_t output = {{ upper }}_CHANNELS; output-- > 0;) {
        send_bits(at_most(wired(chip, levels, output), 4095), 12);
    }
}

void {{ name }}_write(const uint16_t *levels)
{
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        send_chip(chip, levels + chip * {{ upper }}_CHANNELS);
    }
    pulse_latch();
}

void {{ name }}_fill(uint16_t level)
{
    uint16_t levels[{{ upper }}_CHANNELS];

    for (uint8_t output = 0; output < {{ upper }}_CHANNELS; output++) {
        levels[output] = level;
    }
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        send_chip(chip, levels);
    }
    pulse_latch();
}
{%- endif %}
