{% include "../shared/opening.py" %}

{% include "../shared/waits.py" %}


{% include "../shared/word_helpers.py" %}


class Leds:
{% include "../shared/constructor.py" %}
        self._blanked = True

{% include "../shared/init_dark.py" %}

{% include "../shared/write_words.py" %}

{% include "../shared/blank.py" %}

{% include "../shared/send_bits.py" %}

    # The outputs take a latched frame only when /OE falls, so /OE is pulsed with every
    # latch.
{% include "../shared/pulse_latch_dark.py" %}

{% include "../shared/drive_oe.py" %}
