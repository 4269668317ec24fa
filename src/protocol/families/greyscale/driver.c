#include <stdbool.h>
#include <stdint.h>

// ---- Interface. Copy this section to a header if other files call the driver. ----

#define {{ upper }}_CHIPS {{ chips }}u
#define {{ upper }}_CHANNELS {{ channels }}u

{% include "../shared/board_functions.c" %}

// In every array, chip 0 is the one nearest the controller.

// Turns every channel off and enables the outputs. Safe to repeat.
void {{ name }}_init(void);
// Sets each channel's duty, from 0 to 4095. OUTn of a chip is levels[chip * {{ channels }} + n].
{%- if !ties.is_empty() %}
// Joined outputs switch together, and a chip with nothing on it stays dark.
{%- endif %}
void {{ name }}_write(const uint16_t *levels);
// Gives every channel the same duty.
void {{ name }}_fill(uint16_t level);
// Darkens all LEDs (true) or shows the latched outputs again (false).
void {{ name }}_blank(bool dark);

// ---- Driver ----

{% if !spi -%}
#define HALF_CLOCK_NS {{ waits.half }}u
{% endif -%}
#define LATCH_NS {{ waits.latch }}u // before, during and after a latch pulse
#define ENABLE_NS {{ waits.enable }}u // after a change of /OE

static bool blanked = true;

static uint16_t at_most(uint16_t value, uint16_t most)
{
    return value < most ? value : most;
}
{%- if !spi %}

{% include "../shared/pulse_clock.c" %}

// Sends the low bits of a value, highest first.
static void send_bits(uint16_t value, uint8_t bits)
{
    while (bits-- > 0) {
        {{ name }}_pin_sdi((value >> bits & 1) != 0);
        pulse_clock();
    }
}
{%- else %}

{% include "../shared/pack_bits.c" %}
{%- endif %}

{% include "../shared/drive_oe.c" %}

// A latch turns the outputs off for the rest of the PWM cycle, which flickers. BLANK is high
// over it, so that a new cycle starts at once.
{% include "../shared/pulse_latch_dark.c" %}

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

{% include "../shared/write_levels.c" %}

void {{ name }}_blank(bool dark)
{
    blanked = dark;
    drive_oe(dark);
}
