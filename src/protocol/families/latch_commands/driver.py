"""MicroPython driver. In every list, chip 0 is the one nearest the controller.

Pull /OE up and start it high, so that the LEDs stay dark until init():

    leds = Leds(
        clk=Pin(2, Pin.OUT),
        sdi=Pin(4, Pin.OUT),
        le=Pin(5, Pin.OUT),
        oe=Pin(12, Pin.OUT, value=1),
        sdo=Pin(13, Pin.IN),
    )
    leds.init()
"""

from time import sleep_us

CHIPS = {{ chips }}
CHANNELS = {{ channels }}

_HALF_CLOCK_US = {{ waits.half.div_ceil(1000) }}
_LATCH_US = {{ waits.latch.div_ceil(1000) }}  # before, during and after a latch pulse
_ANSWER_US = {{ waits.answer.div_ceil(1000) }}  # from LE falling until an answer is on SDO
_ENABLE_US = {{ waits.enable.div_ceil(1000) }}  # after a change of /OE
_TEST_US = {{ waits.test.div_ceil(1000) }}
_CONFIG = {{ own.config }}  # without the gain code
_DESIGN_GAINS = (
{{ gains }}
)  # fmt: skip

# A command is the number of rising clocks while LE is high.
_TEST_OPEN = 1
_TEST_SHORT = 2
_TEST_THERMAL = 3
_WRITE_CONFIG = 4
_READ_CONFIG = 5


{% include "../shared/check.py" %}


class Leds:
    def __init__(self, clk, sdi, le, oe, sdo=None):
        """sdo comes from the last chip. Only the methods that read need it."""
        self._clk = clk
        self._sdi = sdi
        self._le = le
        self._oe = oe
        self._sdo = sdo
        self._gains = _DESIGN_GAINS
        self._blanked = True

    def init(self):
        """Configure, turn every channel off and enable the outputs. Safe to repeat."""
        self.blank(True)
        self._clk(0)
        self._le(0)
        sleep_us(_TEST_US)  # after a reset in mid-command, LE falling can start a test
        self._configure()
        self.fill(0)
        self.blank(False)

{% include "../shared/write_words.py" %}

    def blank(self, dark):
        """Darken all LEDs, or show the latched outputs again."""
        self._blanked = dark
        self._drive_oe(dark)

    def set_gain(self, code):
        """Set the gain code, from 0 to 63, of all chips; init() keeps it."""
        self.set_chip_gains([code] * CHIPS)

    def set_chip_gains(self, codes):
        """Like set_gain(), with a code for each chip."""
        _check(codes, CHIPS, 63)
        self._gains = tuple(codes)
        self._configure()

    def read_config(self):
        """The datasheet has no figure of this read-out, so its timing is inferred."""
        self._send_command(_READ_CONFIG)
        return self._receive_report()

    def verify(self):
        """Noise can rewrite the register: if this returns False, repeat init()."""
        return self.read_config() == [_CONFIG | code for code in self._gains]

    def test_open(self):
        """Return a word for each chip, in which a 0 bit is an open LED.

        Blanks the LEDs, and holds only after every channel has been lit once.
        """
        return self._test_leds(_TEST_OPEN)

    def test_short(self):
        """Like test_open(), for shorted LEDs."""
        return self._test_leds(_TEST_SHORT)

    def test_thermal(self):
        """Return 0x7FFF for each hot chip, and 0xFFFF for each cool one."""
        self._send_command(_TEST_THERMAL)
        return self._receive_report()
{%- if own.in_message %}

    def read_errors(self):
        """Call straight after a write. A 0 bit is a fault in the frame before it."""
        return self._receive_report()
{%- endif %}

    def _test_leds(self, command):
        self._drive_oe(1)
        self._send_command(command)
        sleep_us(_TEST_US)
        report = self._receive_report()
        self._drive_oe(self._blanked)
        return report

    def _configure(self):
        """Keep LE high over the last four data clocks; a later pulse would latch."""
        for code in reversed(self._gains[1:]):
            self._send_bits(_CONFIG | code, 16)
        word = _CONFIG | self._gains[0]
        self._send_bits(word >> 4, 12)
        self._send_command(_WRITE_CONFIG, word)

    def _send_command(self, command, data=0):
        self._le(1)
        self._send_bits(data, command)
        self._le(0)
        sleep_us(_ANSWER_US)

{% include "../shared/receive.py" %}

{% include "../shared/send_bits.py" %}

    def _pulse_latch(self):
        sleep_us(_LATCH_US)
        self._le(1)
        sleep_us(_LATCH_US)
        self._le(0)
        sleep_us(_ANSWER_US)

    def _drive_oe(self, high):
        self._oe(high)
        sleep_us(_ENABLE_US)
