#include <stdbool.h>
#include <stdint.h>

// ---- Interface. Copy this section to a header if other files call the driver. ----

#define {{ upper }}_CHIPS {{ chips }}u
#define {{ upper }}_CHANNELS {{ channels }}u

{% include "../shared/board_functions.c" %}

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

{% include "../shared/send_words.c" %}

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
