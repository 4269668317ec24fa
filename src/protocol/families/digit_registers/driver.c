#include <stdbool.h>
#include <stdint.h>

// ---- Interface. Copy this section to a header if other files call the driver. ----

#define {{ upper }}_CHIPS {{ chips }}u
#define {{ upper }}_ROWS {{ own.rows }}u // digits, or rows of a matrix

// The board defines these, and makes the pins low outputs before {{ name }}_init(). Pull LE down,
// so that noise cannot load a command while the controller is in reset.
{%- if spi %}
//
// Sends a byte in mode 0, highest bit first, at no more than {{ waits.hertz() }} Hz. It must not return
// before the last clock has fallen.
void {{ name }}_spi_write(uint8_t byte);
{%- else %}
void {{ name }}_pin_clk(bool high);
void {{ name }}_pin_sdi(bool high); // DIN
{%- endif %}
void {{ name }}_pin_le(bool high); // LOAD or /CS
void {{ name }}_delay_ns(uint32_t ns); // waits at least this long

// In every array, chip 0 is the one nearest the controller.

// Configures the chips, turns every LED off and starts the scan. Safe to repeat.
void {{ name }}_init(void);
// DIGn of a chip shows rows[chip * {{ own.rows }} + n]. From bit 7 down, a byte's segments are DP and A to G.
void {{ name }}_write(const uint8_t *rows);
// Gives every row the same byte.
void {{ name }}_fill(uint8_t segments);
// Shuts the chips down (true) or shows the rows again (false).
void {{ name }}_blank(bool dark);
// Sets the duty, from 0 (dim) to 15, in place of the design's; init keeps it.
void {{ name }}_set_intensity(uint8_t code);
// With bit n set, DIGn shows its low four bits in the chip's Code B font, until the next init.
void {{ name }}_set_decode(uint8_t digits);

// ---- Driver ----

{% if !spi -%}
#define HALF_CLOCK_NS {{ waits.half }}u
{% endif -%}
#define LATCH_NS {{ waits.latch }}u // between an edge of LE and anything else
{{ own.scan_limit.declare("Fewer rows give each a larger share of the time, so do not lower this to blank some.") }}

enum { FIRST_ROW = 1, DECODE_MODE = 9, INTENSITY = 10, SCAN_LIMIT = 11, SHUTDOWN = 12, DISPLAY_TEST = 15 };

static uint8_t intensities[{{ upper }}_CHIPS] = {
{{ own.intensities }}
};
{%- if !ties.is_empty() %}

{% include "../shared/wired_word.c" %}
{%- endif %}
{%- if spi %}

static void send_byte(uint8_t byte)
{
    {{ name }}_spi_write(byte);
}
{%- else %}

{% include "../shared/pulse_clock.c" %}

static void send_byte(uint8_t byte)
{
    for (uint8_t bit = 8; bit-- > 0;) {
        {{ name }}_pin_sdi((byte >> bit & 1) != 0);
        pulse_clock();
    }
}
{%- endif %}

// LE is low while every chip gets an address and a value, and its rise loads them.
static void drive_le(bool high)
{
    {{ name }}_delay_ns(LATCH_NS);
    {{ name }}_pin_le(high);
    {{ name }}_delay_ns(LATCH_NS);
}

static void write_all(uint8_t address, uint8_t value)
{
    drive_le(false);
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        send_byte(address);
        send_byte(value);
    }
    drive_le(true);
}

static void write_intensities(void)
{
    drive_le(false);
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        send_byte(INTENSITY);
        send_byte(intensities[chip]);
    }
    drive_le(true);
}

// A chip keeps running while its controller is reset, so every register is written.
void {{ name }}_init(void)
{
{%- if !spi %}
    {{ name }}_pin_clk(false);
{%- endif %}
    write_all(DISPLAY_TEST, 0); // the test lights every LED, even in shutdown
    {{ name }}_blank(true);
    drive_le(false);
    for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
        send_byte(SCAN_LIMIT);
        send_byte({{ own.scan_limit.at("chip") }});
    }
    drive_le(true);
    {{ name }}_set_decode(0);
    write_intensities();
    {{ name }}_fill(0);
    {{ name }}_blank(false);
}

void {{ name }}_write(const uint8_t *rows)
{
    for (uint8_t row = 0; row < {{ upper }}_ROWS; row++) {
        drive_le(false);
        for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
            send_byte((uint8_t)(FIRST_ROW + row));
{%- if ties.is_empty() %}
            send_byte(rows[chip * {{ upper }}_ROWS + row]);
{%- else %}
            send_byte(wired(chip, rows[chip * {{ upper }}_ROWS + row]));
{%- endif %}
        }
        drive_le(true);
    }
}

void {{ name }}_fill(uint8_t segments)
{
    for (uint8_t row = 0; row < {{ upper }}_ROWS; row++) {
{%- if ties.is_empty() %}
        write_all((uint8_t)(FIRST_ROW + row), segments);
{%- else %}
        drive_le(false);
        for (uint16_t chip = {{ upper }}_CHIPS; chip-- > 0;) {
            send_byte((uint8_t)(FIRST_ROW + row));
            send_byte(wired(chip, segments));
        }
        drive_le(true);
{%- endif %}
    }
}

void {{ name }}_blank(bool dark)
{
    write_all(SHUTDOWN, dark ? 0 : 1);
}

void {{ name }}_set_intensity(uint8_t code)
{
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        intensities[chip] = code < 15 ? code : 15;
    }
    write_intensities();
}

void {{ name }}_set_decode(uint8_t digits)
{
    write_all(DECODE_MODE, digits);
}
