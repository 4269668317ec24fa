{% include "../shared/opening.c" %}

{% include "../shared/board_functions_with_commands.c" %}

// In every array, chip 0 is the one nearest the controller.

// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
void {{ name }}_init(void);
{% include "../shared/declare_words.c" %}

{% include "../shared/declare_read_config.c" %}

// ---- Driver ----

{% include "../shared/waits_with_answer.c" %}

{{ own.config.declare("The vendor's word for the colour of the LEDs.") }}

// A command is the number of rising clocks while LE is high.
enum { WRITE_CONFIG = 4, READ_CONFIG = 5 };

{% include "../shared/pulse_clock.c" %}

{% include "../shared/send_with_commands.c" %}

{% include "../shared/receive.c" %}

{% include "../shared/pulse_latch_with_answer.c" %}

{% include "../shared/send_command.c" %}

// LE is high over the last four data clocks. A pulse after them would latch outputs instead.
static void configure(void)
{
    uint16_t nearest = {{ own.config.at("0") }};

    for (uint16_t chip = {{ upper }}_CHIPS - 1; chip > 0; chip--) {
        send_bits({{ own.config.at("chip") }}, 16);
    }
{%- include "../shared/send_nearest_word.c" %}
}

void {{ name }}_init(void)
{
    {{ name }}_blank(true);
{%- include "../shared/idle_pins.c" %}
    {{ name }}_delay_ns(LATCH_NS);
    configure();
    {{ name }}_fill(0);
    {{ name }}_blank(false);
}

{% include "../shared/write_words.c" %}

{% include "../shared/blank_stateless.c" %}

{% include "../shared/read_config.c" %}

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
