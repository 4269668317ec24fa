{% if !spi -%}
{% include "pulse_clock.c" %}

{% include "send_bits.c" %}
{%- else -%}
// Packs values into bytes, highest bit first. Every frame is a whole number of bytes.
static void send_bits(uint16_t value, uint8_t bits)
{
    static uint32_t pending;
    static uint8_t count;

    pending = pending << bits | value;
    for (count = (uint8_t)(count + bits); count >= 8; count = (uint8_t)(count - 8)) {
        {{ name }}_spi_write((uint8_t)(pending >> (count - 8)));
    }
}
{%- endif %}
