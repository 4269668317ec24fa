// ---- Board ----

{% include "latch_pins.ino" %}

{% include "delay_ns.ino" %}
