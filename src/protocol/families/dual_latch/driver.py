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
        self._blanked = True

{% include "../shared/init_dark.py" %}

{% include "../shared/write_words.py" %}

{% include "../shared/blank.py" %}

{% include "../shared/send_bits.py" %}

    # The outputs take a latched frame only when /OE falls, so /OE is pulsed with every
    # latch.
{% include "../shared/pulse_latch_dark.py" %}

{% include "../shared/drive_oe.py" %}
