#include <stdbool.h>
#include <stdint.h>

// ---- Interface. Copy this section to a header if other files call the driver. ----

#define {{ upper }}_CHIPS {{ chips }}u
#define {{ upper }}_CHANNELS {{ channels }}u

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
void {{ name }}_delay_ns(uint32_t ns); // waits at least this long

// In every array, chip 0 is the one nearest the controller.

// Turns every channel off and enables the outputs. Safe to repeat.
void {{ name }}_init(void);
// Bit n of a chip's word lights OUTn.
{%- if !ties.is_empty() %}
// Joined outputs switch together, and a chip with nothing on it stays dark.
{%- endif %}
void {{ name }}_write(const uint{{ word }}_t outputs[{{ upper }}_CHIPS]);
// Gives every chip the same word.
void {{ name }}_fill(uint{{ word }}_t outputs);
// Darkens all LEDs (true) or shows the latched outputs again (false).
void {{ name }}_blank(bool dark);

// ---- Driver ----

{% if !spi -%}
#define HALF_CLOCK_NS {{ waits.half }}u
{% endif -%}
#define LATCH_NS {{ waits.latch }}u // before, during and after a latch pulse
#define ENABLE_NS {{ waits.enable }}u // after a change of /OE
{%- if !spi %}

{% include "../shared/pulse_clock.c" %}

// Sends the low bits of a value, highest first.
static void send_bits(uint{{ word }}_t value, uint8_t bits)
{
    while (bits-- > 0) {
        {{ name }}_pin_sdi((value >> bits & 1) != 0);
        pulse_clock();
    }
}
{%- else %}

// Sends the low bytes of a value, highest first.
static void send_bits(uint{{ word }}_t value, uint8_t bits)
{
    for (; bits > 0; bits = (uint8_t)(bits - 8)) {
        {{ name }}_spi_write((uint8_t)(value >> (bits - 8)));
    }
}
{%- endif %}

{% include "../shared/pulse_latch.c" %}

void {{ name }}_init(void)
{
    {{ name }}_blank(true);
{%- if !spi %}
    {{ name }}_pin_clk(false);
{%- endif %}
    {{ name }}_pin_le(false);
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_fill(0);
    {{ name }}_blank(false);
}

{% include "../shared/write_words.c" %}

void {{ name }}_blank(bool dark)
{
    {{ name }}_pin_oe(dark);
    {{ name }}_delay_ns(ENABLE_NS);
}
