{% include "../shared/opening.c" %}

{% include "../shared/board_functions_with_commands.c" %}

// In every array, chip 0 is the one nearest the controller.

// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
void {{ name }}_init(void);
{% include "../shared/declare_words.c" %}

// Set the gain code, from 0 to 63, of all chips or of each; init keeps it.
void {{ name }}_set_gain(uint8_t code);
void {{ name }}_set_chip_gains(const uint8_t codes[{{ upper }}_CHIPS]);

{% include "../shared/declare_read_config.c" %}

// A test gives each chip's report, in which a 0 bit is a fault, and returns true if there is none.
// The open and short tests run in compulsory mode. They blank the LEDs, and hold only after every
// channel has been lit once. The short test writes its own threshold, and restores the word.
{{- own.open_remarks }}
bool {{ name }}_test_open(uint16_t report[{{ upper }}_CHIPS]);
{{- own.short_remarks }}
bool {{ name }}_test_short(uint16_t report[{{ upper }}_CHIPS]);
bool {{ name }}_test_thermal(uint16_t report[{{ upper }}_CHIPS]); // 0x7FFF is a hot chip
{%- if own.in_message %}
// In-message mode. Call straight after a write, for the open or shorted LEDs of the frame before.
{{- own.errors_remarks }}
bool {{ name }}_read_errors(uint16_t report[{{ upper }}_CHIPS]);
{%- endif %}

// ---- Driver ----

{% include "../shared/waits_with_answer.c" %}
#define TEST_NS {{ waits.test }}u

{{ own.config.declare("The configuration word, without the gain code.") }}
{{ own.short_config.declare("The same, with the threshold for a short test in compulsory mode.") }}
{%- if !own.empty.is_zero() %}
{{ own.empty.declare("Outputs with nothing on them. A report gives them as 1, which is no fault.") }}
{%- endif %}

// A command is the number of rising clocks while LE is high.
enum { TEST_OPEN = 1, TEST_SHORT = 2, TEST_THERMAL = 3, WRITE_CONFIG = 4, READ_CONFIG = 5 };

static uint8_t gains[{{ upper }}_CHIPS] = {
{{ gains }}
};
static bool blanked = true;

{% include "../shared/at_most.c" %}

{% include "../shared/pulse_clock.c" %}

{% include "../shared/send_with_commands.c" %}

{% include "../shared/receive.c" %}

{% include "../shared/receive_report.c" %}

{% include "../shared/pulse_latch_with_answer.c" %}

{% include "../shared/drive_oe.c" %}

{% include "../shared/send_command.c" %}

static uint16_t config(uint16_t chip, bool for_short_test)
{
    return (uint16_t)((for_short_test ? {{ own.short_config.at("chip") }} : {{ own.config.at("chip") }}) | gains[chip]);
}

// LE is high over the last four data clocks. A pulse after them would latch outputs instead.
static void configure(bool for_short_test)
{
    uint16_t nearest = config(0, for_short_test);

    for (uint16_t chip = {{ upper }}_CHIPS - 1; chip > 0; chip--) {
        send_bits(config(chip, for_short_test), 16);
    }
{%- include "../shared/send_nearest_word.c" %}
}

void {{ name }}_init(void)
{
    {{ name }}_blank(true);
{%- include "../shared/idle_pins.c" %}
    {{ name }}_delay_ns(TEST_NS); // after a reset in mid-command, LE falling can start a test
    configure(false);
    {{ name }}_fill(0);
    {{ name }}_blank(false);
}

{% include "../shared/write_words.c" %}

{% include "../shared/blank.c" %}

void {{ name }}_set_gain(uint8_t code)
{
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        gains[chip] = (uint8_t)at_most(code, 63);
    }
    configure(false);
}

void {{ name }}_set_chip_gains(const uint8_t codes[{{ upper }}_CHIPS])
{
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        gains[chip] = (uint8_t)at_most(codes[chip], 63);
    }
    configure(false);
}

{% include "../shared/read_config.c" %}

bool {{ name }}_verify(void)
{
    send_command(READ_CONFIG, 0);
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        if (receive_word() != config(chip, false)) {
            return false;
        }
    }
    return true;
}

static bool test_leds(uint8_t command, uint16_t *report)
{
    drive_oe(true);
    send_command(command, 0);
    {{ name }}_delay_ns(TEST_NS);
    bool healthy = receive_report(report);
    drive_oe(blanked);
    return healthy;
}

bool {{ name }}_test_open(uint16_t report[{{ upper }}_CHIPS])
{
    return test_leds(TEST_OPEN, report);
}

bool {{ name }}_test_short(uint16_t report[{{ upper }}_CHIPS])
{
    configure(true);
    bool healthy = test_leds(TEST_SHORT, report);
    configure(false);
    return healthy;
}

bool {{ name }}_test_thermal(uint16_t report[{{ upper }}_CHIPS])
{
    bool cool = true;

    send_command(TEST_THERMAL, 0);
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        report[chip] = receive_word();
        cool = cool && report[chip] == 0xFFFFu;
    }
    return cool;
}
{%- if own.in_message %}

bool {{ name }}_read_errors(uint16_t report[{{ upper }}_CHIPS])
{
    return receive_report(report);
}
{%- endif %}
