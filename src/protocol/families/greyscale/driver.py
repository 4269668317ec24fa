{% include "../shared/opening.py" %}

{% include "../shared/waits.py" %}


{% include "../shared/level_helpers.py" %}


class Leds:
{% include "../shared/constructor.py" %}
        self._blanked = True

{% include "../shared/init_dark.py" %}

{% include "../shared/write_levels.py" %}

{% include "../shared/blank.py" %}

{% include "../shared/send_bits.py" %}

    # A latch turns the outputs off for the rest of the PWM cycle, which flickers. BLANK
    # is high over it, so that a new cycle starts at once.
{% include "../shared/pulse_latch_dark.py" %}

{% include "../shared/drive_oe.py" %}
