{% if !spi -%}
{% include "pulse_clock.c" %}

{% include "send_bits.c" %}
{%- else -%}
// Sends the low bytes of a value, highest first.
static void send_bits(uint{{ word }}_t value, uint8_t bits)
{
    for (; bits > 0; bits = (uint8_t)(bits - 8)) {
        {{ name }}_spi_write((uint8_t)(value >> (bits - 8)));
    }
}
{%- endif %}
