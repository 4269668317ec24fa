// The board defines these, and sets the pins up before {{ name }}_init(). Pull /OE up, so that the
// LEDs stay dark while the controller is in reset.
{%- if spi %}
//
// Sends a byte in mode 0, highest bit first, at no more than {{ waits.hertz() }} Hz. It must not return
// before the last clock has fallen.
void {{ name }}_spi_write(uint8_t byte);
{%- else %}
void {{ name }}_pin_clk(bool high);
void {{ name }}_pin_sdi(bool high);
{%- endif %}
void {{ name }}_pin_le(bool high);
void {{ name }}_pin_oe(bool high); // the level on /OE or BLANK: high is dark
