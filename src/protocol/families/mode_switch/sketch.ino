{% include "../shared/pins.ino" %}

{% include "driver.c" %}

// ---- Board ----

{% include "../shared/latch_pins.ino" %}
bool {{ name }}_pin_sdo(void) { return digitalRead(SDO_PIN) == HIGH; }

{% include "../shared/delay_ns.ino" %}

// ---- Example ----

{% include "../shared/start_low.ino" %}

void setup()
{
{% include "../shared/start_dark.ino" %}
    pinMode(SDO_PIN, INPUT);
    {{ name }}_init();
}

{% include "../shared/chase.ino" %}
