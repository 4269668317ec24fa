"""MicroPython driver. In every list, chip 0 is the one nearest the controller.

clk is SCKI and sdi is SDTI. The chips latch whenever the clock pauses for {{ own.periods }} of its
periods, so every call sends a whole frame with interrupts held off.
{% include "../shared/example.py" %}
"""

from time import sleep_us

from machine import disable_irq, enable_irq

CHIPS = {{ chips }}
CHANNELS = {{ channels }}

_HALF_CLOCK_US = {{ waits.half.div_ceil(1000) }}
_LATCH_US = {{ waits.latch.div_ceil(1000) }}  # after the pause, for the chips to latch
_PACKET_BYTES = 4 + 2 * CHANNELS
_BLANK = 1 << 21
# From the highest bit: the write command, OUTTMG, EXTGCK, TMGRST, DSPRPT, BLANK, and
# seven bits of brightness each for blue, green and red.
_DESIGN_HEADERS = (
{{ own.headers }}
)  # fmt: skip


{% include "../shared/level_helpers.py" %}


class Leds:
    def __init__(self, clk, sdi):
        self._clk = clk
        self._sdi = sdi
        self._headers = list(_DESIGN_HEADERS)
        # In the order sent, so that nothing is worked out between two clocks.
        self._frame = bytearray(CHIPS * _PACKET_BYTES)
        self._blanked = True

    def init(self):
        """Configure, turn every channel off and enable the outputs. Safe to repeat."""
        self._clk(0)
        self._blanked = False
        self.fill(0)

    def write(self, levels):
        """Set each duty, from 0 to 65535.

        A chip's levels start at levels[chip * {{ channels }}], and run OUTR0, OUTG0, OUTB0, OUTR1
        and so on.
        """
        _check(levels, CHIPS * CHANNELS, 65535)
        for chip in range(CHIPS):
            self._store_levels(chip, levels[chip * CHANNELS : (chip + 1) * CHANNELS])
        self._send_frame()

    def fill(self, level):
        """Give every channel the same duty."""
        _check((level,), 1, 65535)
        for chip in range(CHIPS):
            self._store_levels(chip, [level] * CHANNELS)
        self._send_frame()

    def blank(self, dark):
        """Darken all LEDs, or show the levels again."""
        self._blanked = dark
        self._send_frame()

    def set_gain(self, code):
        """Set the brightness code, from 0 to 127, of all chips; init() keeps it."""
        self.set_colour_gains([code] * 3)

    def set_chip_gains(self, codes):
        """Like set_gain(), with a code for each chip."""
        _check(codes, CHIPS, 127)
        for chip, code in enumerate(codes):
            self._store_gains(chip, code, code, code)
        self._send_frame()

    def set_colour_gains(self, codes):
        """Like set_gain(), with a code each for red, green and blue."""
        _check(codes, 3, 127)
        for chip in range(CHIPS):
            self._store_gains(chip, *codes)
        self._send_frame()

    def _store_levels(self, chip, levels):
        end = (CHIPS - chip) * _PACKET_BYTES
        for level in {% if ties.is_empty() %}levels{% else %}_wired(chip, levels){% endif %}:
            end -= 2
            self._frame[end : end + 2] = level.to_bytes(2, "big")

    def _store_gains(self, chip, red, green, blue):
        self._headers[chip] &= ~(_BLANK - 1)
        self._headers[chip] |= blue << 14 | green << 7 | red

    def _send_frame(self):
        for chip, header in enumerate(self._headers):
            header = header | _BLANK if self._blanked else header & ~_BLANK
            start = (CHIPS - 1 - chip) * _PACKET_BYTES
            self._frame[start : start + 4] = header.to_bytes(4, "big")
        state = disable_irq()
        try:
            self._send_bytes(self._frame, 1)
        finally:
            enable_irq(state)
        self._send_bytes(bytes({{ own.idle_bytes }}), 0)
        sleep_us(_LATCH_US)

    def _send_bytes(self, data, clocks):
        """Without clocks it takes just as long, which times the pause on any board."""
        clk, sdi, sleep = self._clk, self._sdi, sleep_us  # locals are faster
        for byte in data:
            for bit in range(7, -1, -1):
                sdi(byte >> bit & 1)
                sleep(_HALF_CLOCK_US)
                clk(clocks)
                sleep(_HALF_CLOCK_US)
                clk(0)
