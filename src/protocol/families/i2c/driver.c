#include <stdbool.h>
#include <stdint.h>

// ---- Interface. Copy this section to a header if other files call the driver. ----

#define {{ upper }}_CHIPS {{ chips }}u
{%- if own.is_matrix %}
#define {{ upper }}_ROWS {{ own.rows }}u
#define {{ upper }}_CHANNELS {{ channels }}u // the columns
#define {{ upper }}_LEDS ({{ upper }}_ROWS * {{ upper }}_CHANNELS) // on each chip
{%- else %}
#define {{ upper }}_CHANNELS {{ channels }}u
#define {{ upper }}_LEDS {{ upper }}_CHANNELS // on each chip
{%- endif %}

// The board defines this: a START, the 7-bit address with the write bit, the bytes, and a STOP.
// It returns false unless the address and every byte were acknowledged. `length` is at most {{ own.longest + 1 }}.
bool {{ name }}_i2c_write(uint8_t address, const uint8_t *bytes, uint16_t length);
{%- if own.waits() %}
void {{ name }}_delay_us(uint32_t us); // the board's too; waits at least this long
{%- endif %}

// Each of these returns false if a chip did not acknowledge. It sends that chip nothing more, and
// still serves the others. Call {{ name }}_init() again once the fault has gone.

// Configures the chips, with every LED dark. Safe to repeat.
bool {{ name }}_init(void);
{%- if own.is_matrix %}
// Sets each LED's duty, from 0 to 255: levels[chip * {{ upper }}_LEDS + row * {{ upper }}_CHANNELS + column].
{%- else %}
// Sets each output's duty, from 0 to 255. Output n of a chip is levels[chip * {{ channels }} + n].
{%- endif %}
bool {{ name }}_write(const uint8_t *levels);
// The same for one chip. It returns false if there is no such chip.
bool {{ name }}_write_chip(uint16_t chip, const uint8_t levels[{{ upper }}_LEDS]);
{%- if own.is_matrix %}
// Sets one LED's duty. It returns false if there is no such chip, row or column.
bool {{ name }}_set_led(uint16_t chip, uint8_t row, uint8_t column, uint8_t level);
{%- endif %}
// Gives every LED the same duty.
bool {{ name }}_fill(uint8_t level);
// Darkens all LEDs (true) or shows the picture again (false).
bool {{ name }}_blank(bool dark);
{%- if let Some(gain) = own.gain %}
// Set the gain code, from 0 to {{ gain.top_code }}, of all chips or of each; init keeps it.
bool {{ name }}_set_gain(uint8_t code);
bool {{ name }}_set_chip_gains(const uint8_t codes[{{ upper }}_CHIPS]);
{%- endif %}

// ---- Driver ----

static const uint8_t ADDRESSES[{{ upper }}_CHIPS] = {
{{ own.addresses }}
};
{%- if let Some(groups) = own.groups %}
// Outputs with the same number are joined, and those with 0 have no load and stay dark.
static const uint8_t GROUPS[{{ upper }}_CHANNELS] = {
{{ groups }}
};
{%- endif %}
{%- if let Some(fitted) = own.fitted %}
// A one for each LED that is fitted.
static const uint8_t FITTED[{{ fitted.length }}] = {
{{ fitted.elements }}
};
{%- endif %}
{%- if own.gain.is_some() %}
static uint8_t gains[{{ upper }}_CHIPS] = {
{{ gains }}
};
{%- endif %}
// A register's number, and then the data.
static uint8_t message[1 + {{ own.longest }}];

// Sends the message's data to `count` registers in a row.
static bool send_message(uint16_t chip, uint8_t first, uint16_t count)
{
{%- if let Some(flag) = own.auto_increment %}
    message[0] = count > 1 ? (uint8_t)(first | {{ flag }}) : first; // asks for auto-increment
{%- else %}
    message[0] = first;
{%- endif %}
    return {{ name }}_i2c_write(ADDRESSES[chip], message, (uint16_t)(1 + count));
}

static bool set_registers(uint16_t chip, uint8_t first, uint16_t count, uint8_t value)
{
    for (uint16_t index = 0; index < count; index++) {
        message[1 + index] = value;
    }
    return send_message(chip, first, count);
}

static bool set_register(uint16_t chip, uint8_t number, uint8_t value)
{
    return set_registers(chip, number, 1, value);
}
{%- if let Some(register) = own.page_register %}

static bool select_page(uint16_t chip, uint8_t page)
{
{%- if let Some(unlock) = own.unlock %}
    // The page register locks itself again after each write.
    return set_register(chip, {{ unlock }}) && set_register(chip, {{ register }}, page);
{%- else %}
    return set_register(chip, {{ register }}, page);
{%- endif %}
}
{%- endif %}
{%- if own.fitted.is_some() %}

// Like set_registers(), with a 0 for each LED that is not fitted.
static bool set_led_bits(uint16_t chip, uint8_t first, uint16_t count, uint8_t value)
{
    for (uint16_t index = 0; index < count; index++) {
        message[1 + index] = value & FITTED[index];
    }
    return send_message(chip, first, count);
}
{%- endif %}
{%- if own.has_joined %}

// Joined outputs all take the highest of their levels, so that they switch together.
static uint8_t wired(const uint8_t *levels, uint16_t output)
{
    uint8_t highest = 0;

    for (uint16_t other = 0; other < {{ upper }}_CHANNELS; other++) {
        if (GROUPS[other] != 0 && GROUPS[other] == GROUPS[output] && levels[other] > highest) {
            highest = levels[other];
        }
    }
    return highest;
}
{%- endif %}

static bool send_levels(uint16_t chip, uint8_t first, const uint8_t *levels)
{
    for (uint16_t led = 0; led < {{ upper }}_LEDS; led++) {
{%- if own.has_joined %}
        message[1 + led] = wired(levels, led);
{%- else if own.groups.is_some() %}
        message[1 + led] = GROUPS[led % {{ upper }}_CHANNELS] != 0 ? levels[led] : 0;
{%- else %}
        message[1 + led] = levels[led];
{%- endif %}
    }
    return send_message(chip, first, {{ upper }}_LEDS);
}
{%- if let Some(gain) = own.gain %}

// What the chip's gain register must hold.
static uint8_t gain_value(uint16_t chip)
{
{%- if gain.is_plain %}
    return gains[chip];
{%- else %}
    uint8_t code = gains[chip] < {{ gain.top_code }} ? gains[chip] : {{ gain.top_code }};

    return (uint8_t)({{ gain.value }});
{%- endif %}
}
{%- endif %}

static bool init_chip(uint16_t chip)
{
{%- if own.gain.is_some() %}
    uint8_t gain = gain_value(chip);
{%- endif %}
    bool ok = true;
{% for step in own.init %}
{%- if step.wait_us > 0 %}
    {{ name }}_delay_us({{ step.wait_us }});
{%- endif %}
{{- own.remark(step) }}
    ok = ok && {{ step }};
{%- endfor %}
    return ok;
}

bool {{ name }}_init(void)
{
    bool ok = true;

    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        ok = init_chip(chip) && ok;
    }
    return ok;
}

bool {{ name }}_write_chip(uint16_t chip, const uint8_t levels[{{ upper }}_LEDS])
{
    return chip < {{ upper }}_CHIPS && {{ own.frame|join(" && ") }};
}

bool {{ name }}_write(const uint8_t *levels)
{
    bool ok = true;

    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        ok = {{ name }}_write_chip(chip, levels + chip * {{ upper }}_LEDS) && ok;
    }
    return ok;
}
{%- if own.is_matrix %}

bool {{ name }}_set_led(uint16_t chip, uint8_t row, uint8_t column, uint8_t level)
{
    uint8_t pwm = (uint8_t)({{ own.first_pwm }} + row * {{ upper }}_CHANNELS + column);

    if (chip >= {{ upper }}_CHIPS || row >= {{ upper }}_ROWS || column >= {{ upper }}_CHANNELS) {
        return false;
    }
{%- if own.groups.is_some() %}
    if (GROUPS[column] == 0) {
        level = 0;
    }
{%- endif %}
    return {{ own.one_led|join(" && ") }};
}
{%- endif %}

bool {{ name }}_fill(uint8_t level)
{
    uint8_t levels[{{ upper }}_LEDS];
    bool ok = true;

    for (uint16_t led = 0; led < {{ upper }}_LEDS; led++) {
        levels[led] = level;
    }
    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        ok = {{ name }}_write_chip(chip, levels) && ok;
    }
    return ok;
}

static bool blank_chip(uint16_t chip, uint8_t value)
{
    return {{ own.blank|join(" && ") }};
}

bool {{ name }}_blank(bool dark)
{
    bool ok = true;

    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        ok = blank_chip(chip, dark ? {{ own.dark }} : {{ own.shown }}) && ok;
    }
    return ok;
}
{%- if let Some(gain) = own.gain %}

static bool set_chip_gain(uint16_t chip, uint8_t code)
{
    gains[chip] = code;
    uint8_t gain = gain_value(chip);

    return {{ gain.calls|join(" && ") }};
}

bool {{ name }}_set_gain(uint8_t code)
{
    bool ok = true;

    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        ok = set_chip_gain(chip, code) && ok;
    }
    return ok;
}

bool {{ name }}_set_chip_gains(const uint8_t codes[{{ upper }}_CHIPS])
{
    bool ok = true;

    for (uint16_t chip = 0; chip < {{ upper }}_CHIPS; chip++) {
        ok = set_chip_gain(chip, codes[chip]) && ok;
    }
    return ok;
}
{%- endif %}
