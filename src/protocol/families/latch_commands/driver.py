{% import "../shared/gain.py" as gain -%}
{% include "../shared/opening.py" %}

{% include "../shared/waits_with_answer.py" %}
_TEST_US = {{ waits.test.div_ceil(1000) }}
{{ own.config.declare("The configuration word, without the gain code.") }}
{{ own.short_config.declare("The same, with the threshold for a short test in compulsory mode.") }}
{%- if !own.empty.is_zero() %}
{{ own.empty.declare("Outputs with nothing on them. A report gives them as 1, which is no fault.") }}
{%- endif %}
{% include "../shared/design_gains.py" %}

# A command is the number of rising clocks while LE is high.
_TEST_OPEN = 1
_TEST_SHORT = 2
_TEST_THERMAL = 3
_WRITE_CONFIG = 4
_READ_CONFIG = 5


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
        sleep_us(_TEST_US)  # after a reset in mid-command, LE falling can start a test
        self._configure()
        self.fill(0)
        self.blank(False)

{% include "../shared/write_words.py" %}

{% include "../shared/blank.py" %}

    def set_gain(self, code):
        """Set the gain code, from 0 to 63, of all chips; init() keeps it."""
        self.set_chip_gains([code] * CHIPS)

    {{ gain::set_chip_gains(highest_code = 63) }}

{% include "../shared/read_config.py" %}

    def verify(self):
        """Noise can rewrite the register: if this returns False, repeat init()."""
        return self.read_config() == [self._config(chip) for chip in range(CHIPS)]

    def test_open(self):
        """Return a word for each chip, in which a 0 bit is an open LED.

        Compulsory mode: blanks the LEDs, and holds only after every channel has been
        lit once.
        """
{{- own.open_remarks }}
        return self._test_leds(_TEST_OPEN)

    def test_short(self):
        """Like test_open(), for shorted LEDs, on a threshold of its own."""
{{- own.short_remarks }}
        self._configure(for_short_test=True)
        try:
            return self._test_leds(_TEST_SHORT)
        finally:
            self._configure()

    def test_thermal(self):
        """Return 0x7FFF for each hot chip, and 0xFFFF for each cool one."""
        self._send_command(_TEST_THERMAL)
        return self._receive_words()
{%- if own.in_message %}

    def read_errors(self):
        """In-message mode: after a write, a 0 bit is a fault in the frame before."""
{{- own.errors_remarks }}
        return self._receive_report()
{%- endif %}

    def _test_leds(self, command):
        self._drive_oe(1)
        self._send_command(command)
        sleep_us(_TEST_US)
        report = self._receive_report()
        self._drive_oe(self._blanked)
        return report

    def _config(self, chip, for_short_test=False):
        word = {{ own.short_config.at("chip") }} if for_short_test else {{ own.config.at("chip") }}
        return word | self._gains[chip]

    def _configure(self, for_short_test=False):
        """Keep LE high over the last four data clocks; a later pulse would latch."""
        for chip in range(CHIPS - 1, 0, -1):
            self._send_bits(self._config(chip, for_short_test), 16)
        word = self._config(0, for_short_test)
        self._send_bits(word >> 4, 12)
        self._send_command(_WRITE_CONFIG, word)

{% include "../shared/send_command.py" %}

{% include "../shared/receive.py" %}

{% include "../shared/receive_report.py" %}

{% include "../shared/send_bits.py" %}

{% include "../shared/pulse_latch_with_answer.py" %}

{% include "../shared/drive_oe.py" %}
