"""MicroPython driver. In every list, chip 0 is the one nearest the controller.

Pull /OE up and start it high, so that the LEDs stay dark until init().
{% include "../shared/example.py" %}
"""

from time import sleep_us

CHIPS = {{ chips }}
CHANNELS = {{ channels }}

_HALF_CLOCK_US = {{ waits.half.div_ceil(1000) }}
_LATCH_US = {{ waits.latch.div_ceil(1000) }}  # before, during and after a latch pulse
_ANSWER_US = {{ waits.answer.div_ceil(1000) }}  # from LE falling until an answer is on SDO
_ENABLE_US = {{ waits.enable.div_ceil(1000) }}  # after a change of /OE
{{ own.config.declare("The vendor's word for the colour of the LEDs.") }}

# A command is the number of rising clocks while LE is high.
_WRITE_CONFIG = 4
_READ_CONFIG = 5


{% include "../shared/check.py" %}
{%- if !ties.is_empty() %}


{% include "../shared/wired_word.py" %}
{%- endif %}


class Leds:
    def __init__(self, clk, sdi, le, oe, sdo=None):
        """sdo comes from the last chip. Only the methods that read need it."""
        self._clk = clk
        self._sdi = sdi
        self._le = le
        self._oe = oe
        self._sdo = sdo

    def init(self):
        """Configure, turn every channel off and enable the outputs. Safe to repeat."""
        self.blank(True)
        self._clk(0)
        self._le(0)
        sleep_us(_LATCH_US)
        self._configure()
        self.fill(0)
        self.blank(False)

{% include "../shared/write_words.py" %}

    def blank(self, dark):
        """Darken all LEDs, or show the latched outputs again."""
        self._oe(dark)
        sleep_us(_ENABLE_US)

    def read_config(self):
        """The datasheet has no figure of this read-out, so its timing is inferred."""
        self._send_command(_READ_CONFIG)
        return self._receive_words()

    def verify(self):
        """Noise can rewrite the register: if this returns False, repeat init()."""
        return self.read_config() == [{{ own.config.at("chip") }} for chip in range(CHIPS)]

    def _configure(self):
        """Keep LE high over the last four data clocks; a later pulse would latch."""
        for {% if own.config.is_uniform() %}_{% else %}chip{% endif %} in range(CHIPS - 1, 0, -1):
            self._send_bits({{ own.config.at("chip") }}, 16)
        self._send_bits({{ own.config.at("0") }} >> 4, 12)
        self._send_command(_WRITE_CONFIG, {{ own.config.at("0") }})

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
