{% import "../shared/gain.py" as gain -%}
{% include "../shared/opening.py" %}

_HALF_CLOCK_US = {{ waits.half.div_ceil(1000) }}
_HALF_GSCLK_US = {{ own.half_gsclk.div_ceil(1000) }}
_LATCH_US = {{ waits.latch.div_ceil(1000) }}  # before, during and after a latch pulse
_ENABLE_US = {{ waits.enable.div_ceil(1000) }}  # after a change of /OE
{% include "../shared/design_gains.py" %}


{% include "../shared/level_helpers.py" %}


class Leds:
    def __init__(self, clk, sdi, le, oe, vprg, gsclk):
        """vprg is VPRG or MODE. Tie any DCPRG high, or the chip uses its EEPROM."""
        self._clk = clk
        self._sdi = sdi
        self._le = le
        self._oe = oe
        self._vprg = vprg
        self._gsclk = gsclk
        self._extra_clock_due = False
        self._gains = _DESIGN_GAINS
        self._blanked = True

    def init(self):
        """Configure, turn every channel off and enable the outputs. Safe to repeat."""
        self.blank(True)
        self._clk(0)
        self._le(0)
        self._gsclk(0)
{%- if own.greyscale_first %}
        self._vprg(0)
        sleep_us(_LATCH_US)
        self.fill(0)  # after power-up, grey-scale data must come before dot correction
{%- else %}
        sleep_us(_LATCH_US)
{%- endif %}
        self._configure()
        self.fill(0)
        self.blank(False)

{% include "../shared/write_levels.py" %}

{% include "../shared/blank.py" %}

    def set_gain(self, code):
        """Set the gain code, from 0 to 63, of all chips; init() keeps it."""
        self.set_chip_gains([code] * CHIPS)

    {{ gain::set_chip_gains(highest_code = 63) }}

    def write_dot_correction(self, codes):
        """Set each channel's current, from 0 to 63, until init() or a new gain."""
        _check(codes, CHIPS * CHANNELS, 63)
        self._send_dots(codes, 1)

    def pwm_cycle(self):
        """Make one PWM cycle; the outputs light only while GSCLK runs.

        This is slow enough to flicker. For a steady light, let machine.PWM make
        GSCLK and a BLANK pulse after every 4096 periods.
        """
        for _ in range(4096):
            self._gsclk(1)
            sleep_us(_HALF_GSCLK_US)
            self._gsclk(0)
            sleep_us(_HALF_GSCLK_US)
        self._drive_oe(1)
        self._drive_oe(self._blanked)

    def _configure(self):
        self._send_dots(self._gains, CHANNELS)

    def _send_dots(self, codes, channels):
        """Send each code to this many channels in a row."""
        self._extra_clock_due = False
        self._vprg(1)
        sleep_us(_LATCH_US)
        for code in reversed(codes):
            for _ in range(channels):
                self._send_bits(code, 6)
        self._pulse_latch()
        self._vprg(0)
        sleep_us(_LATCH_US)
        self._extra_clock_due = True

{% include "../shared/send_bits.py" %}

    def _pulse_latch(self):
        """New grey-scale data takes effect at once, so latch between PWM cycles."""
        self._drive_oe(1)
        sleep_us(_LATCH_US)
        self._le(1)
        sleep_us(_LATCH_US)
        self._le(0)
        sleep_us(_LATCH_US)
        if self._extra_clock_due:
            # The first grey-scale frame after dot correction takes one more clock.
            self._pulse_clock()
            self._extra_clock_due = False
        self._drive_oe(self._blanked)

{% include "../shared/drive_oe.py" %}
