{% include "../shared/opening.c" %}

{% include "../shared/board_functions.c" %}

// In every array, chip 0 is the one nearest the controller.

// Turns every channel off and enables the outputs. Safe to repeat.
void {{ name }}_init(void);
{% include "../shared/declare_levels.c" %}

// ---- Driver ----

{% include "../shared/waits.c" %}

static bool blanked = true;

{% include "../shared/at_most.c" %}

{% include "../shared/send_levels.c" %}

{% include "../shared/drive_oe.c" %}

// A latch turns the outputs off for the rest of the PWM cycle, which flickers. BLANK is high
// over it, so that a new cycle starts at once.
{% include "../shared/pulse_latch_dark.c" %}

{% include "../shared/init_dark.c" %}

{% include "../shared/write_levels.c" %}

{% include "../shared/blank.c" %}
