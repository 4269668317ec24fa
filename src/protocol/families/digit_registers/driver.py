"""MicroPython driver. In every list, chip 0 is the one nearest the controller.

sdi is DIN, and le is LOAD or /CS. Pull le down, so that noise cannot load a command.
{% include "../shared/example.py" %}
"""

from time import sleep_us

CHIPS = {{ chips }}
ROWS = {{ own.rows }}  # digits, or rows of a matrix

_HALF_CLOCK_US = {{ waits.half.div_ceil(1000) }}
_LATCH_US = {{ waits.latch.div_ceil(1000) }}  # between an edge of LE and anything else
{{ own.scan_limit.declare("Fewer rows give each a larger share of the time, so do not lower this to blank some.") }}
_DESIGN_INTENSITIES = (
{{ own.intensities }}
)  # fmt: skip

_FIRST_ROW = 1
_DECODE_MODE = 9
_INTENSITY = 10
_SCAN_LIMIT = 11
_SHUTDOWN = 12
_DISPLAY_TEST = 15


{% include "../shared/word_helpers.py" %}


class Leds:
    def __init__(self, clk, sdi, le):
        self._clk = clk
        self._sdi = sdi
        self._le = le
        self._intensities = _DESIGN_INTENSITIES

    def init(self):
        """Write every register, turn every LED off and scan. Safe to repeat."""
        self._clk(0)
        self._write_each(_DISPLAY_TEST, [0] * CHIPS)  # it overrides shutdown
        self.blank(True)
        self._write_each(_SCAN_LIMIT, {% if own.scan_limit.is_uniform() %}[_LAST_ROW] * CHIPS{% else %}_LAST_ROW{% endif %})
        self.set_decode(0)
        self._write_each(_INTENSITY, self._intensities)
        self.fill(0)
        self.blank(False)

    def write(self, rows):
        """DIGn of a chip shows rows[chip * {{ own.rows }} + n].

        From bit 7 down, a byte's segments are DP and A to G.
        """
        _check(rows, CHIPS * ROWS, 255)
        for row in range(ROWS):
{%- if ties.is_empty() %}
            values = [rows[chip * ROWS + row] for chip in range(CHIPS)]
{%- else %}
            values = [_wired(chip, rows[chip * ROWS + row]) for chip in range(CHIPS)]
{%- endif %}
            self._write_each(_FIRST_ROW + row, values)

    def fill(self, segments):
        """Give every row the same byte."""
        self.write([segments] * (CHIPS * ROWS))

    def blank(self, dark):
        """Shut the chips down, or show the rows again."""
        self._write_each(_SHUTDOWN, [0 if dark else 1] * CHIPS)

    def set_intensity(self, code):
        """Set the duty, from 0 (dim) to 15, over the design's; init() keeps it."""
        _check((code,), 1, 15)
        self._intensities = [code] * CHIPS
        self._write_each(_INTENSITY, self._intensities)

    def set_decode(self, digits):
        """With bit n set, DIGn shows its low four bits in Code B, until init()."""
        _check((digits,), 1, 255)
        self._write_each(_DECODE_MODE, [digits] * CHIPS)

    def _write_each(self, address, values):
        """LE is low while every chip gets its word, and its rise loads them."""
        self._drive_le(0)
        for value in reversed(values):
            self._send_bits(address << 8 | value, 16)
        self._drive_le(1)

    def _drive_le(self, high):
        sleep_us(_LATCH_US)
        self._le(high)
        sleep_us(_LATCH_US)

{% include "../shared/send_bits.py" %}
