// The highest bit is already on SDO, so each bit is read before its rising clock.
static uint{{ word }}_t receive_word(void)
{
    uint{{ word }}_t value = 0;
{%- if spi %}

    for (uint8_t count = 0; count < {{ upper }}_CHANNELS / 8; count++) {
        value = (uint{{ word }}_t)(value << 8 | {{ name }}_spi_transfer(0));
    }
{%- else %}

    for (uint8_t count = 0; count < {{ upper }}_CHANNELS; count++) {
        {{ name }}_delay_ns(HALF_CLOCK_NS);
        value = (uint{{ word }}_t)(value << 1 | ({{ name }}_pin_sdo() ? 1 : 0));
        {{ name }}_pin_clk(true);
        {{ name }}_delay_ns(HALF_CLOCK_NS);
        {{ name }}_pin_clk(false);
    }
{%- endif %}
    return value;
}
