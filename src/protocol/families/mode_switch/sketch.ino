{% include "../shared/pins.ino" %}

{% include "driver.c" %}

{% include "../shared/board_with_sdo.ino" %}

// ---- Example ----

{% include "../shared/start_low.ino" %}

void setup()
{
{% include "../shared/start_dark.ino" %}
    pinMode(SDO_PIN, INPUT);
    {{ name }}_init();
}

{% include "../shared/chase.ino" %}
