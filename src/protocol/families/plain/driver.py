"""MicroPython driver. In every list, chip 0 is the one nearest the controller.

Pull /OE up and start it high, so that the LEDs stay dark until init().
{% include "../shared/example.py" %}
"""

from time import sleep_us

CHIPS = {{ chips }}
CHANNELS = {{ channels }}

_HALF_CLOCK_US = {{ waits.half.div_ceil(1000) }}
_LATCH_US = {{ waits.latch.div_ceil(1000) }}  # before, during and after a latch pulse
_ENABLE_US = {{ waits.enable.div_ceil(1000) }}  # after a change of /OE


{% include "../shared/check.py" %}
{%- if !ties.is_empty() %}


{% include "../shared/wired_word.py" %}
{%- endif %}


class Leds:
    def __init__(self, clk, sdi, le, oe):
        self._clk = clk
        self._sdi = sdi
        self._le = le
        self._oe = oe

{% include "../shared/init_dark.py" %}

{% include "../shared/write_words.py" %}

    def blank(self, dark):
        """Darken all LEDs, or show the latched outputs again."""
        self._oe(dark)
        sleep_us(_ENABLE_US)

{% include "../shared/send_bits.py" %}

{% include "../shared/pulse_latch.py" %}
