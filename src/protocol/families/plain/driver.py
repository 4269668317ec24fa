{% include "../shared/opening.py" %}

{% include "../shared/waits.py" %}


{% include "../shared/word_helpers.py" %}


class Leds:
{% include "../shared/constructor.py" %}

{% include "../shared/init_dark.py" %}

{% include "../shared/write_words.py" %}

{% include "../shared/blank_stateless.py" %}

{% include "../shared/send_bits.py" %}

{% include "../shared/pulse_latch.py" %}
