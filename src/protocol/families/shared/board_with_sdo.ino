// ---- Board ----

{% include "latch_pins.ino" %}
bool {{ name }}_pin_sdo(void) { return digitalRead(SDO_PIN) == HIGH; }

{% include "delay_ns.ino" %}
