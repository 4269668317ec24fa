{% include "../shared/opening.c" %}

// The board defines these, and makes the pins low outputs before {{ name }}_init(). There is no
// latch pin: the chips latch whenever the clock pauses for {{ own.periods }} of its periods.
{%- if spi %}
//
// Sends the bytes in mode 0, highest bit first, at no more than {{ waits.hertz() }} Hz and no less than
// {{ own.spi_least_hertz }} Hz. A gap between two bytes can latch half a frame, so use DMA or hold
// interrupts off. It must not return before the last clock has fallen.
void {{ name }}_spi_send(const uint8_t *bytes, uint16_t count);
{%- else %}
// With the waits, the pins must make a clock of {{ own.least_hertz }} Hz or more.
void {{ name }}_pin_clk(bool high); // SCKI
void {{ name }}_pin_sdi(bool high); // SDTI
// Hold interrupts off, and restore them: one in the middle of a frame could latch half of it.
void {{ name }}_lock(void);
void {{ name }}_unlock(void);
{%- endif %}
void {{ name }}_delay_ns(uint32_t ns); // waits at least this long

// In every array, chip 0 is the one nearest the controller. Every call sends a whole frame.

// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
void {{ name }}_init(void);
// Sets each channel's duty, from 0 to 65535. A chip's levels start at levels[chip * {{ channels }}], and run
// OUTR0, OUTG0, OUTB0, OUTR1 and so on.
{%- if !ties.is_empty() %}
// Joined outputs switch together, and a chip with nothing on it stays dark.
{%- endif %}
void {{ name }}_write(const uint16_t *levels);
// Gives every channel the same duty.
void {{ name }}_fill(uint16_t level);
// Darkens all LEDs (true) or shows the levels again (false).
void {{ name }}_blank(bool dark);

// Set the brightness code, from 0 to 127, of all chips, of each, or of red, green and blue on all
// chips; init keeps it.
void {{ name }}_set_gain(uint8_t code);
void {{ name }}_set_chip_gains(const uint8_t codes[{{ upper }}_CHIPS]);
void {{ name }}_set_colour_gains(const uint8_t codes[3]);

// ---- Driver ----

{% if spi -%}
#define PAUSE_NS {{ own.spi_pause }}u // {{ own.periods }} periods of the slowest clock
{% else -%}
#define HALF_CLOCK_NS {{ waits.half }}u
{% endif -%}
#define LATCH_NS {{ waits.latch }}u // after the pause, for the chips to latch
#define PACKET_BYTES (4 + 2 * {{ upper }}_CHANNELS)
#define BLANK ((uint32_t)1 << 21)

// From the highest bit: the write command, OUTTMG, EXTGCK, TMGRST, DSPRPT, BLANK, and seven bits
// of brightness each for blue, green and red.
static uint32_t headers[{{ upper }}_CHIPS] = {
{{ own.headers }}
};
// In the order sent, so that nothing has to be worked out between two clocks.
static uint8_t frame[{{ upper }}_CHIPS * PACKET_BYTES];
static bool blanked = true;
{%- if !ties.is_empty() %}

{% include "../shared/wired_level.c" %}
{%- endif %}

static uint8_t *packet(uint16_t chip)
{
    return frame + ({{ upper }}_CHIPS - 1 - chip) * PACKET_BYTES;
}

static void store_levels(uint16_t chip, const uint16_t *levels)
{
    uint8_t *next = packet(chip) + 4;

    for (uint8_t output = {{ upper }}_CHANNELS; output-- > 0;) {
{%- if ties.is_empty() %}
        uint16_t level = levels[output];
{%- else %}
        uint16_t level = wired(chip, levels, output);
{%- endif %}
        *next++ = (uint8_t)(level >> 8);
        *next++ = (uint8_t)level;
    }
}

static uint32_t brightness(uint8_t code)
{
    return code < 127 ? code : 127;
}

static void store_gains(uint16_t chip, uint8_t red, uint8_t green, uint8_t blue)
{
    headers[chip] = (headers[chip] & ~(BLANK - 1)) | brightness(blue) << 14 | brightness(green) << 7 | brightness(red);
}
{%- if !spi %}

// Without clocks it takes just as long, which times the pause however slow the pins are.
static void send_byte(uint8_t byte, bool clocks)
{
    for (uint8_t mask = 0x80; mask != 0; mask = (uint8_t)(mask >> 1)) {
        {{ name }}_pin_sdi((byte & mask) != 0);
        {{ name }}_delay_ns(HALF_CLOCK_NS);
        {{ name }}_pin_clk(clocks);
        {{ name }}_delay_ns(HALF_CLOCK_NS);
        {{ name }}_pin_clk(false);
    }
}
{%- endif %}

static void send_frame(void)
{
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        uint32_t header = blanked ? headers[chip] | BLANK : headers[chip] & ~BLANK;
        for (uint8_t index = 0; index < 4; index++) {
            packet(chip)[index] = (uint8_t)(header >> (24 - 8 * index));
        }
    }
{%- if spi %}
    {{ name }}_spi_send(frame, sizeof frame);
    {{ name }}_delay_ns(PAUSE_NS);
{%- else %}
    {{ name }}_lock();
    for (uint16_t index = 0; index < sizeof frame; index++) {
        send_byte(frame[index], true);
    }
    {{ name }}_unlock();
    for (uint16_t count = 0; count < {{ own.idle_bytes }}; count++) {
        send_byte(0, false);
    }
{%- endif %}
    {{ name }}_delay_ns(LATCH_NS);
}

void {{ name }}_init(void)
{
{%- if !spi %}
    {{ name }}_pin_clk(false);
{%- endif %}
    blanked = false;
    {{ name }}_fill(0);
}

void {{ name }}_write(const uint16_t *levels)
{
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        store_levels(chip, levels + chip * {{ upper }}_CHANNELS);
    }
    send_frame();
}

void {{ name }}_fill(uint16_t level)
{
    uint16_t levels[{{ upper }}_CHANNELS];

    for (uint8_t output = 0; output < {{ upper }}_CHANNELS; output++) {
        levels[output] = level;
    }
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        store_levels(chip, levels);
    }
    send_frame();
}

void {{ name }}_blank(bool dark)
{
    blanked = dark;
    send_frame();
}

void {{ name }}_set_gain(uint8_t code)
{
    const uint8_t codes[3] = {code, code, code};

    {{ name }}_set_colour_gains(codes);
}

void {{ name }}_set_chip_gains(const uint8_t codes[{{ upper }}_CHIPS])
{
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        store_gains(chip, codes[chip], codes[chip], codes[chip]);
    }
    send_frame();
}

void {{ name }}_set_colour_gains(const uint8_t codes[3])
{
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        store_gains(chip, codes[0], codes[1], codes[2]);
    }
    send_frame();
}
