{% include "../shared/opening.py" %}

{% include "../shared/waits_with_answer.py" %}
{{ own.config.declare("The vendor's word for the colour of the LEDs.") }}

# A command is the number of rising clocks while LE is high.
_WRITE_CONFIG = 4
_READ_CONFIG = 5


{% include "../shared/word_helpers.py" %}


class Leds:
{% include "../shared/constructor_with_sdo.py" %}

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

{% include "../shared/blank_stateless.py" %}

{% include "../shared/read_config.py" %}

    def verify(self):
        """Noise can rewrite the register: if this returns False, repeat init()."""
        return self.read_config() == [{{ own.config.at("chip") }} for chip in range(CHIPS)]

    def _configure(self):
        """Keep LE high over the last four data clocks; a later pulse would latch."""
        for {% if own.config.is_uniform() %}_{% else %}chip{% endif %} in range(CHIPS - 1, 0, -1):
            self._send_bits({{ own.config.at("chip") }}, 16)
        self._send_bits({{ own.config.at("0") }} >> 4, 12)
        self._send_command(_WRITE_CONFIG, {{ own.config.at("0") }})

{% include "../shared/send_command.py" %}

{% include "../shared/receive.py" %}

{% include "../shared/send_bits.py" %}

{% include "../shared/pulse_latch_with_answer.py" %}
