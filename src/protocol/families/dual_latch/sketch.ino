{% include "../shared/pins.ino" %}

{% include "driver.c" %}

// ---- Board ----

{% include "../shared/latch_pins.ino" %}

{% include "../shared/delay_ns.ino" %}

// ---- Example ----

{% include "../shared/start_low.ino" %}

void setup()
{
{% include "../shared/start_dark.ino" %}
    {{ name }}_init();
}

{% include "../shared/chase.ino" %}
