// The board defines these, and sets the pins up before {{ name }}_init(). Pull /OE up, so that the
// LEDs stay dark while the controller is in reset.
{%- if spi %}
//
// Sends a byte in mode 0, highest bit first, at no more than {{ waits.hertz() }} Hz. It must not return
// before the last clock has fallen.
uint8_t {{ name }}_spi_transfer(uint8_t byte); // returns the byte from the last chip's SDO
// An SPI port cannot raise LE in the middle of a byte, so those clocks are made by hand. This
// gives CLK and SDI to the port (true) or to GPIO (false), and keeps CLK low.
// It may be called twice with the same value.
void {{ name }}_spi_enable(bool enable);
{%- endif %}
void {{ name }}_pin_clk(bool high);
void {{ name }}_pin_sdi(bool high);
void {{ name }}_pin_le(bool high);
void {{ name }}_pin_oe(bool high); // the level on /OE or BLANK: high is dark
{%- if !spi %}
bool {{ name }}_pin_sdo(void); // of the last chip; only the functions that read use it
{%- endif %}
void {{ name }}_delay_ns(uint32_t ns); // waits at least this long
