{% include "../shared/opening.c" %}

{% include "../shared/board_functions.c" %}

// In every array, chip 0 is the one nearest the controller.

// Turns every channel off and enables the outputs. Safe to repeat.
void {{ name }}_init(void);
{% include "../shared/declare_words.c" %}

// ---- Driver ----

{% include "../shared/waits.c" %}

{% include "../shared/send_words.c" %}

{% include "../shared/pulse_latch.c" %}

{% include "../shared/init_dark.c" %}

{% include "../shared/write_words.c" %}

{% include "../shared/blank_stateless.c" %}
