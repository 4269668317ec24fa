{% if ties.is_empty() -%}
void {{ name }}_write(const uint{{ word }}_t outputs[{{ upper }}_CHIPS])
{
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        send_bits(outputs[chip], {{ upper }}_CHANNELS);
    }
    pulse_latch();
}

void {{ name }}_fill(uint{{ word }}_t outputs)
{
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        send_bits(outputs, {{ upper }}_CHANNELS);
    }
    pulse_latch();
}
{%- else -%}
{% include "wired_word.c" %}

void {{ name }}_write(const uint{{ word }}_t outputs[{{ upper }}_CHIPS])
{
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        send_bits(wired(chip, outputs[chip]), {{ upper }}_CHANNELS);
    }
    pulse_latch();
}

void {{ name }}_fill(uint{{ word }}_t outputs)
{
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        send_bits(wired(chip, outputs), {{ upper }}_CHANNELS);
    }
    pulse_latch();
}
{%- endif %}
