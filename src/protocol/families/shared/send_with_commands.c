// Sends the low bits of a value, highest first.
static void {% if spi %}send_by_hand{% else %}send_bits{% endif %}(uint{{ word }}_t value, uint8_t bits)
{
    while (bits-- > 0) {
        {{ name }}_pin_sdi((value >> bits & 1) != 0);
        pulse_clock();
    }
}
{%- if spi %}

{% include "transfer_bytes.c" %}
{%- endif %}
