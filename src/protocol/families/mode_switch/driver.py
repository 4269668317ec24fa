{% import "../shared/gain.py" as gain -%}
{% include "../shared/opening.py" %}

{% include "../shared/waits.py" %}
_TEST_US = {{ waits.test.div_ceil(1000) }}
{%- if !own.config.is_zero() %}
{{ own.config.declare("The configuration word, without the gain code.") }}
{%- endif %}
{%- if !own.empty.is_zero() %}
{{ own.empty.declare("Outputs with nothing on them. A report gives them as 1, which is no fault.") }}
{%- endif %}
{% include "../shared/design_gains.py" %}


{% include "../shared/word_helpers.py" %}


class Leds:
{% include "../shared/constructor_with_sdo.py" %}
        self._gains = _DESIGN_GAINS
        self._blanked = True

    def init(self):
        """Configure, turn every channel off and enable the outputs. Safe to repeat."""
        self.blank(True)
        self._clk(0)
        self._le(0)
        sleep_us(_LATCH_US)
        self.fill(0)  # the mode switch pulses /OE, which shows whatever is latched
        self._configure()
        self.fill(0)  # a chip that was left in special mode missed the first
        self.blank(False)

{% include "../shared/write_words.py" %}

{% include "../shared/blank.py" %}

    def set_gain(self, code):
        """Set the configuration byte of all chips; init() keeps it.

        The codes are not in order of current. The mode switch pulses /OE, so lit
        channels flash for one clock even when blanked.
        """
        self.set_chip_gains([code] * CHIPS)

    {{ gain::set_chip_gains(highest_code = 255) }}

    def read_errors(self):
        """Light the latched outputs, and return a word for each chip.

        A 0 bit is a channel that is faulty or off.
        """
{{- own.errors_remarks }}
        self._drive_oe(1)
        self._switch_mode(True)
        self._oe(0)
        self._pulse_clock()
        self._pulse_clock()
        sleep_us(_TEST_US)
        self._pulse_clock()  # the third clock with /OE low loads the report
        self._drive_oe(1)
        report = self._receive_report()
        self._switch_mode(False)
        self._drive_oe(self._blanked)
        return report

    def _configure(self):
        self._drive_oe(1)
        self._switch_mode(True)
        for chip in range(CHIPS - 1, -1, -1):
{%- if !own.config.is_zero() %}
            self._send_bits({{ own.config.at("chip") }} | self._gains[chip], CHANNELS)
{%- else %}
            self._send_bits(self._gains[chip], CHANNELS)
{%- endif %}
        self._pulse_latch()
        self._switch_mode(False)
        self._drive_oe(self._blanked)

    def _switch_mode(self, special):
        """Five clocks see /OE at 1 0 1 1 1. LE at the fourth selects special mode."""
        for clock in range(1, 6):
            self._oe(clock != 2)
            self._le(special and clock == 4)
            self._pulse_clock()

{% include "../shared/receive.py" %}

{% include "../shared/receive_report.py" %}

{% include "../shared/send_bits.py" %}

{% include "../shared/pulse_latch.py" %}

{% include "../shared/drive_oe.py" %}
