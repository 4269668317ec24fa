// Sends a command, with the low bits of `data` on SDI.
static void send_command(uint8_t command, uint16_t data)
{
{%- if spi %}
    {{ name }}_spi_enable(false);
{%- endif %}
    {{ name }}_pin_le(true);
    {% if spi %}send_by_hand{% else %}send_bits{% endif %}(data, command);
    {{ name }}_pin_le(false);
    {{ name }}_delay_ns(ANSWER_NS);
{%- if spi %}
    {{ name }}_spi_enable(true);
{%- endif %}
}
