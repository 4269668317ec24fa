{% if !spi -%}
{% include "pulse_clock.c" %}

// Sends the low bits of a value, highest first.
static void send_bits(uint{{ word }}_t value, uint8_t bits)
{
    while (bits-- > 0) {
        {{ name }}_pin_sdi((value >> bits & 1) != 0);
        pulse_clock();
    }
}
{%- else -%}
// Sends the low bytes of a value, highest first.
static void send_bits(uint{{ word }}_t value, uint8_t bits)
{
    for (; bits > 0; bits = (uint8_t)(bits - 8)) {
        {{ name }}_spi_write((uint8_t)(value >> (bits - 8)));
    }
}
{%- endif %}
