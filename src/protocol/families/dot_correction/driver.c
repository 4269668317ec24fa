{% include "../shared/opening.c" %}

{% include "../shared/board_pins.c" %}
void {{ name }}_pin_vprg(bool high); // or MODE. Tie any DCPRG high, or the chip uses its EEPROM
void {{ name }}_pin_gsclk(bool high);
void {{ name }}_delay_ns(uint32_t ns); // waits at least this long

// In every array, chip 0 is the one nearest the controller.

// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
void {{ name }}_init(void);
{% include "../shared/declare_levels.c" %}

// Set the gain code, from 0 to 63, of all chips or of each; init keeps it.
void {{ name }}_set_gain(uint8_t code);
void {{ name }}_set_chip_gains(const uint8_t codes[{{ upper }}_CHIPS]);
// Sets each channel's current, from 0 to 63, until the next init or change of gain.
void {{ name }}_write_dot_correction(const uint8_t *codes);

// The outputs light only while GSCLK runs. This makes one PWM cycle: call it without pause, or
// let timers make GSCLK and a BLANK pulse after every 4096 periods.
void {{ name }}_pwm_cycle(void);

// ---- Driver ----

{% if !spi -%}
#define HALF_CLOCK_NS {{ waits.half }}u
{% endif -%}
#define HALF_GSCLK_NS {{ own.half_gsclk }}u
#define LATCH_NS {{ waits.latch }}u // before, during and after a latch pulse
#define ENABLE_NS {{ waits.enable }}u // after a change of /OE

static uint8_t gains[{{ upper }}_CHIPS] = {
{{ gains }}
};
static bool blanked = true;
static bool extra_clock_due;

{% include "../shared/at_most.c" %}

{% include "../shared/send_levels.c" %}

{% include "../shared/drive_oe.c" %}

// New grey-scale data takes effect at once, so it is latched between two PWM cycles.
static void pulse_latch(void)
{
    drive_oe(true);
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_pin_le(true);
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_pin_le(false);
    {{ name }}_delay_ns(LATCH_NS);
    if (extra_clock_due) {
        // The first grey-scale frame after dot correction takes one more clock.
{%- if spi %}
        // The next frame pushes the other seven bits out.
        {{ name }}_spi_write(0);
{%- else %}
        pulse_clock();
{%- endif %}
        extra_clock_due = false;
    }
    drive_oe(blanked);
}

// Sends each code to `channels` channels in a row.
static void send_dots(const uint8_t *codes, uint16_t channels)
{
    extra_clock_due = false;
    {{ name }}_pin_vprg(true);
    {{ name }}_delay_ns(LATCH_NS);
    for (uint16_t index = {{ upper }}_CHIPS * {{ upper }}_CHANNELS; index-- > 0;) {
        send_bits(at_most(codes[index / channels], 63), 6);
    }
    pulse_latch();
    {{ name }}_pin_vprg(false);
    {{ name }}_delay_ns(LATCH_NS);
    extra_clock_due = true;
}

static void configure(void)
{
    send_dots(gains, {{ upper }}_CHANNELS);
}

void {{ name }}_init(void)
{
    {{ name }}_blank(true);
{%- if !spi %}
    {{ name }}_pin_clk(false);
{%- endif %}
    {{ name }}_pin_le(false);
    {{ name }}_pin_gsclk(false);
{%- if own.greyscale_first %}
    {{ name }}_pin_vprg(false);
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_fill(0); // after power-up, grey-scale data must come before dot correction
{%- else %}
    {{ name }}_delay_ns(LATCH_NS);
{%- endif %}
    configure();
    {{ name }}_fill(0);
    {{ name }}_blank(false);
}

{% include "../shared/write_levels.c" %}

{% include "../shared/blank.c" %}

{% include "../shared/set_gain.c" %}

void {{ name }}_write_dot_correction(const uint8_t *codes)
{
    send_dots(codes, 1);
}

void {{ name }}_pwm_cycle(void)
{
    for (uint16_t count = 0; count < 4096; count++) {
        {{ name }}_pin_gsclk(true);
        {{ name }}_delay_ns(HALF_GSCLK_NS);
        {{ name }}_pin_gsclk(false);
        {{ name }}_delay_ns(HALF_GSCLK_NS);
    }
    drive_oe(true);
    drive_oe(blanked);
}
