{% include "../shared/opening.c" %}

// The board defines these, and sets the pins up before {{ name }}_init(). Pull /OE up, so that the
// LEDs stay dark while the controller is in reset.
{%- if spi %}
//
// Sends a byte in mode 0, highest bit first, at no more than {{ waits.hertz() }} Hz. It must not return
// before the last clock has fallen.
uint8_t {{ name }}_spi_transfer(uint8_t byte); // returns the byte from the last chip's SDO
// An SPI port cannot move /OE and LE between the clocks of a byte, so the mode switch is clocked
// by hand. This gives CLK and SDI to the port (true) or to GPIO (false), and keeps CLK low.
// It may be called twice with the same value.
void {{ name }}_spi_enable(bool enable);
{%- endif %}
void {{ name }}_pin_clk(bool high);
{%- if !spi %}
void {{ name }}_pin_sdi(bool high);
{%- endif %}
void {{ name }}_pin_le(bool high);
void {{ name }}_pin_oe(bool high); // the level on /OE or BLANK: high is dark
{%- if !spi %}
bool {{ name }}_pin_sdo(void); // of the last chip; only the functions that read use it
{%- endif %}
void {{ name }}_delay_ns(uint32_t ns); // waits at least this long

// In every array, chip 0 is the one nearest the controller.

// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
void {{ name }}_init(void);
{% include "../shared/declare_words.c" %}

// Set the configuration byte of all chips, or of each; init keeps it. The codes are not in order
// of current. The mode switch pulses /OE, so lit channels flash for one clock even when blanked.
void {{ name }}_set_gain(uint8_t code);
void {{ name }}_set_chip_gains(const uint8_t codes[{{ upper }}_CHIPS]);

// Lights the latched outputs for the test, and gives each chip's report. A 0 bit is a channel that
// is faulty or off. Returns true if there is none.
{{- own.errors_remarks }}
bool {{ name }}_read_errors(uint{{ word }}_t report[{{ upper }}_CHIPS]);

// ---- Driver ----

#define HALF_CLOCK_NS {{ waits.half }}u
#define LATCH_NS {{ waits.latch }}u // before, during and after a latch pulse
#define ENABLE_NS {{ waits.enable }}u // after a change of /OE
#define TEST_NS {{ waits.test }}u
{%- if !own.config.is_zero() %}
{{ own.config.declare("The configuration word, without the gain code.") }}
{%- endif %}
{%- if !own.empty.is_zero() %}
{{ own.empty.declare("Outputs with nothing on them. A report gives them as 1, which is no fault.") }}
{%- endif %}

static uint8_t gains[{{ upper }}_CHIPS] = {
{{ gains }}
};
static bool blanked = true;

{% include "../shared/pulse_clock.c" %}
{%- if !spi %}

{% include "../shared/send_bits.c" %}
{%- else %}

{% include "../shared/transfer_bytes.c" %}
{%- endif %}

{% include "../shared/receive.c" %}

{% include "../shared/receive_report.c" %}

{% include "../shared/pulse_latch.c" %}

{% include "../shared/drive_oe.c" %}

// Five clocks see /OE at 1 0 1 1 1. LE at the fourth selects special mode.
static void switch_mode(bool special)
{
{%- if spi %}
    {{ name }}_spi_enable(false);
{%- endif %}
    for (uint8_t count = 1; count <= 5; count++) {
        {{ name }}_pin_oe(count != 2);
        {{ name }}_pin_le(special && count == 4);
        pulse_clock();
    }
{%- if spi %}
    {{ name }}_spi_enable(true);
{%- endif %}
}

static void configure(void)
{
    drive_oe(true);
    switch_mode(true);
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
{%- if !own.config.is_zero() %}
        send_bits({{ own.config.at("chip") }} | gains[chip], {{ upper }}_CHANNELS);
{%- else %}
        send_bits(gains[chip], {{ upper }}_CHANNELS);
{%- endif %}
    }
    pulse_latch();
    switch_mode(false);
    drive_oe(blanked);
}

void {{ name }}_init(void)
{
    {{ name }}_blank(true);
{%- include "../shared/idle_pins.c" %}
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_fill(0); // the mode switch pulses /OE, which shows whatever is latched
    configure();
    {{ name }}_fill(0); // a chip that was left in special mode missed the first
    {{ name }}_blank(false);
}

{% include "../shared/write_words.c" %}

{% include "../shared/blank.c" %}

{% include "../shared/set_gain.c" %}

bool {{ name }}_read_errors(uint{{ word }}_t report[{{ upper }}_CHIPS])
{
    drive_oe(true);
    switch_mode(true);
{%- if spi %}
    {{ name }}_spi_enable(false);
{%- endif %}
    {{ name }}_pin_oe(false);
    pulse_clock();
    pulse_clock();
    {{ name }}_delay_ns(TEST_NS);
    pulse_clock(); // the third clock with /OE low loads the report
    drive_oe(true);
{%- if spi %}
    {{ name }}_spi_enable(true);
{%- endif %}
    bool healthy = receive_report(report);
    switch_mode(false);
    drive_oe(blanked);
    return healthy;
}
