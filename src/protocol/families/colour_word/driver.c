#include <stdbool.h>
#include <stdint.h>

// ---- Interface. Copy this section to a header if other files call the driver. ----

#define {{ upper }}_CHIPS {{ chips }}u
#define {{ upper }}_CHANNELS {{ channels }}u

{% include "../shared/board_functions_with_commands.c" %}

// In every array, chip 0 is the one nearest the controller.

// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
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

// Noise can rewrite the configuration register: if verify returns false, repeat init. The
// datasheet has no figure of the read-out, so its timing is inferred.
void {{ name }}_read_config(uint16_t words[{{ upper }}_CHIPS]);
bool {{ name }}_verify(void);

// ---- Driver ----

#define HALF_CLOCK_NS {{ waits.half }}u
#define LATCH_NS {{ waits.latch }}u // before, during and after a latch pulse
#define ANSWER_NS {{ waits.answer }}u // from LE falling until an answer is on SDO
#define ENABLE_NS {{ waits.enable }}u // after a change of /OE

{{ own.config.declare("The vendor's word for the colour of the LEDs.") }}

// A command is the number of rising clocks while LE is high.
enum { WRITE_CONFIG = 4, READ_CONFIG = 5 };

{% include "../shared/pulse_clock.c" %}

{% include "../shared/send_with_commands.c" %}

{% include "../shared/receive.c" %}

static void pulse_latch(void)
{
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_pin_le(true);
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_pin_le(false);
    {{ name }}_delay_ns(ANSWER_NS);
}

{% include "../shared/send_command.c" %}

// LE is high over the last four data clocks. A pulse after them would latch outputs instead.
static void configure(void)
{
    uint16_t nearest = {{ own.config.at("0") }};

    for (uint16_t chip = {{ upper }}_CHIPS - 1; chip > 0; chip--) {
        send_bits({{ own.config.at("chip") }}, 16);
    }
{%- if spi %}
    send_bits(nearest >> 8, 8);
    {{ name }}_spi_enable(false);
    send_by_hand(nearest >> 4, 4);
{%- else %}
    send_bits(nearest >> 4, 12);
{%- endif %}
    send_command(WRITE_CONFIG, nearest);
}

void {{ name }}_init(void)
{
    {{ name }}_blank(true);
{%- if spi %}
    {{ name }}_spi_enable(true);
{%- else %}
    {{ name }}_pin_clk(false);
{%- endif %}
    {{ name }}_pin_le(false);
    {{ name }}_delay_ns(LATCH_NS);
    configure();
    {{ name }}_fill(0);
    {{ name }}_blank(false);
}

{% include "../shared/write_words.c" %}

void {{ name }}_blank(bool dark)
{
    {{ name }}_pin_oe(dark);
    {{ name }}_delay_ns(ENABLE_NS);
}

void {{ name }}_read_config(uint16_t words[{{ upper }}_CHIPS])
{
    send_command(READ_CONFIG, 0);
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        words[chip] = receive_word();
    }
}

bool {{ name }}_verify(void)
{
    send_command(READ_CONFIG, 0);
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        if (receive_word() != {{ own.config.at("chip") }}) {
            return false;
        }
    }
    return true;
}
