"""MicroPython driver.

Pull EN down, so that the LEDs stay dark until init().
{% include "../shared/example.py" %}
"""

from time import sleep_us, ticks_diff, ticks_us

from machine import disable_irq, enable_irq

_DESIGN_LEVEL = {{ own.level }}
_PULSE_US = {{ waits.half.div_ceil(1000) }}  # each high and low of a burst
_LONGEST_PULSE_US = {{ own.longest_us }}
_STEADY_US = {{ waits.enable.div_ceil(1000) }}  # a low that resets the chip, or a high that ends a burst


class Leds:
    def __init__(self, en):
        self._en = en
        self._level = _DESIGN_LEVEL
        self._blanked = False

    def init(self):
        """Light the LEDs at the design's level, or the one last set. Safe to repeat."""
        self.blank(False)

    def set_level(self, fifteenths):
        """Set the current in fifteenths of the full current, from 0 (off) to 15."""
        if not 0 <= fifteenths <= 15:
            raise ValueError("expected a level from 0 to 15")
        self._level = fifteenths
        self._send_level()

    def blank(self, dark):
        """Darken the LEDs, or light them at their level again."""
        self._blanked = dark
        self._send_level()

    def _send_level(self):
        """One rising edge gives full current; each further one takes 1/15 off."""
        # Locals are faster.
        en, sleep, ticks, pulse = self._en, sleep_us, ticks_us, _PULSE_US
        en(0)
        sleep(_STEADY_US)
        if self._blanked or self._level == 0:
            return
        last = 2 * (15 - self._level)
        times = [0] * (last + 1)
        state = disable_irq()  # a stretched pulse would end the burst early
        try:
            for edge in range(0, last, 2):
                en(1)
                times[edge] = ticks()
                sleep(pulse)
                en(0)
                times[edge + 1] = ticks()
                sleep(pulse)
            en(1)
            times[last] = ticks()
        finally:
            enable_irq(state)
        # The clock counts whole microseconds, so a pulse that reads as the limit may
        # have been longer.
        for edge in range(last):
            if ticks_diff(times[edge + 1], times[edge]) >= _LONGEST_PULSE_US:
                en(0)
                raise RuntimeError("this board is too slow for the pulses")
        sleep(_STEADY_US)
