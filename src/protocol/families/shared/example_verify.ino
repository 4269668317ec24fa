// ---- Example ----

{% include "start_low.ino" %}

void setup()
{
{% include "start_dark.ino" %}
    pinMode(SDO_PIN, INPUT);
    {{ name }}_init();
    Serial.begin(115200);
    Serial.println({{ name }}_verify() ? F("Configuration verified") : F("Wrong configuration, or SDO is not wired"));
}

{% include "chase.ino" %}
