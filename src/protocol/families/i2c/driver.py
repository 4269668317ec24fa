"""MicroPython driver, on a machine.I2C.

These GPIOs are free on each board, and have no say in how it boots:

    from machine import I2C, Pin

    i2c = I2C(0, sda=Pin(21), scl=Pin(22), freq={{ own.hertz }})  # ESP32
    i2c = I2C(sda=Pin(4), scl=Pin(5), freq={{ own.hertz }})  # ESP8266
    i2c = I2C(0, sda=Pin(4), scl=Pin(5), freq={{ own.hertz }})  # Raspberry Pi Pico (RP2040)

    leds = Leds(i2c)
    leds.init()

A chip that does not acknowledge is sent nothing more. The others are still served, and
then the call raises OSError. Call init() again once the fault has gone.
"""

from errno import ENODEV
{%- if own.waits() %}
from time import sleep_us
{%- endif %}

CHIPS = {{ chips }}
{%- if own.is_matrix %}
ROWS = {{ own.rows }}
CHANNELS = {{ channels }}  # the columns
LEDS = ROWS * CHANNELS  # on each chip
{%- else %}
CHANNELS = {{ channels }}
LEDS = CHANNELS  # on each chip
{%- endif %}

ADDRESSES = (
{{ own.addresses }}
)  # fmt: skip
{%- if own.gain.is_some() %}
_GAINS = (
{{ gains }}
)  # fmt: skip
{%- endif %}
{%- if let Some(groups) = own.groups %}
# Outputs with the same number are joined, and those with 0 have no load and stay dark.
_GROUPS = (
{{ groups }}
)  # fmt: skip
{%- endif %}
{%- if let Some(fitted) = own.fitted %}
# A one for each LED that is fitted.
_FITTED = (
{{ fitted.elements }}
)  # fmt: skip
{%- endif %}


{% include "../shared/check.py" %}
{%- if own.has_joined %}


def _wired(levels):
    """Give joined outputs the highest of their levels, so that they switch together."""
    highest = [0] * (1 + CHANNELS)
    for output, group in enumerate(_GROUPS):
        if group:
            highest[group] = max(highest[group], levels[output])
    return [highest[group] for group in _GROUPS]
{%- else if own.groups.is_some() %}


def _wired(levels):
    return [levels[n] if _GROUPS[n % CHANNELS] else 0 for n in range(LEDS)]
{%- endif %}


def _each_chip(action):
    failure = None
    for chip in range(CHIPS):
        try:
            action(chip)
        except OSError as error:
            failure = failure or error
    if failure:
        raise failure


class Leds:
    def __init__(self, i2c):
        self._i2c = i2c
{%- if own.gain.is_some() %}
        self._gains = list(_GAINS)
{%- endif %}

    def init(self):
        """Configure the chips, with every LED dark. Safe to repeat."""
        _each_chip(self._init_chip)

    def _init_chip(self, chip):
{%- if own.gain.is_some() %}
        gain = self._gain_value(chip)
{%- endif %}
{%- for step in own.init %}
{%- if step.wait_us > 0 %}
        sleep_us({{ step.wait_us }})
{%- endif %}
{{- own.remark(step) }}
        self._{{ step }}
{%- endfor %}

    def write(self, levels):
{%- if own.is_matrix %}
        """Set each duty, from 0 to 255: levels[chip * LEDS + row * CHANNELS + column]."""
{%- else %}
        """Set each duty, from 0 to 255. Output n of a chip is levels[chip * {{ channels }} + n]."""
{%- endif %}
        _check(levels, CHIPS * LEDS, 255)
        _each_chip(lambda n: self.write_chip(n, levels[n * LEDS : (n + 1) * LEDS]))

    def write_chip(self, chip, levels):
        """Do the same for one chip."""
        _check((chip,), 1, CHIPS - 1)
        _check(levels, LEDS, 255)
        self._{{ own.frame|join("\n        self._") }}
{%- if own.is_matrix %}

    def set_led(self, chip, row, column, level):
        """Set one LED's duty."""
        if not (0 <= chip < CHIPS and 0 <= row < ROWS and 0 <= column < CHANNELS):
            raise ValueError("no such chip, row or column")
        _check((level,), 1, 255)
        pwm = {{ own.first_pwm }} + row * CHANNELS + column
{%- if own.groups.is_some() %}
        level = level if _GROUPS[column] else 0
{%- endif %}
        self._{{ own.one_led|join("\n        self._") }}
{%- endif %}

    def fill(self, level):
        """Give every LED the same duty."""
        _check((level,), 1, 255)
        _each_chip(lambda chip: self.write_chip(chip, bytes((level,)) * LEDS))

    def blank(self, dark):
        """Darken all LEDs, or show the picture again."""
        _each_chip(lambda chip: self._blank_chip(chip, {{ own.dark }} if dark else {{ own.shown }}))

    def _blank_chip(self, chip, value):
        self._{{ own.blank|join("\n        self._") }}
{%- if let Some(gain) = own.gain %}

    def set_gain(self, code):
        """Set the gain code of all chips, from 0 to {{ gain.top_code }}; init() keeps it."""
        self.set_chip_gains([code] * CHIPS)

    def set_chip_gains(self, codes):
        _check(codes, CHIPS, {{ gain.top_code }})
        self._gains = list(codes)
        _each_chip(self._send_gain)

    def _send_gain(self, chip):
        gain = self._gain_value(chip)
        self._{{ gain.calls|join("\n        self._") }}

    def _gain_value(self, chip):
        """Return what the chip's gain register must hold."""
{%- if gain.is_plain %}
        return self._gains[chip]
{%- else %}
        code = self._gains[chip]
        return {{ gain.value }}
{%- endif %}
{%- endif %}

    def _send_levels(self, chip, first, levels):
        self._send(chip, first, {% if own.groups.is_some() %}_wired(levels){% else %}levels{% endif %})
{%- if let Some(register) = own.page_register %}

    def _select_page(self, chip, page):
{%- if let Some(unlock) = own.unlock %}
        # The page register locks itself again after each write.
        self._set_register(chip, {{ unlock }})
{%- endif %}
        self._set_register(chip, {{ register }}, page)
{%- endif %}

    def _set_register(self, chip, number, value):
        self._set_registers(chip, number, 1, value)

    def _set_registers(self, chip, first, count, value):
        self._send(chip, first, bytes((value,)) * count)
{%- if own.fitted.is_some() %}

    def _set_led_bits(self, chip, first, count, value):
        """Like _set_registers(), with a 0 for each LED that is not fitted."""
        self._send(chip, first, [value & bits for bits in _FITTED[:count]])
{%- endif %}

    def _send(self, chip, first, data):
        """Write registers in a row."""
{%- if let Some(flag) = own.auto_increment %}
        if len(data) > 1:
            first |= {{ flag }}  # asks for auto-increment
{%- endif %}
        address, message = ADDRESSES[chip], bytes([first] + list(data))
        try:
            acknowledged = self._i2c.writeto(address, message)
        except OSError:
            acknowledged = 0
        # A refused address raises, but a refused byte only shortens the count.
        if acknowledged < len(message):
            raise OSError(ENODEV, f"no acknowledge from 0x{address:02X}")
