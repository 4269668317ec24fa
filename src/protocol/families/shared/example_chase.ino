// ---- Example ----

{% include "start_low.ino" %}

void setup()
{
{% include "start_dark.ino" %}
    {{ name }}_init();
}

{% include "chase.ino" %}
