{% include "../shared/pins.ino" %}

{% include "driver.c" %}

// ---- Board ----

void {{ name }}_pin_en(bool high) { digitalWrite(EN_PIN, high ? HIGH : LOW); }
void {{ name }}_lock(void) { noInterrupts(); }
void {{ name }}_unlock(void) { interrupts(); }

void {{ name }}_delay_us(uint32_t us)
{
{%- if waits.is_slow() %}
    for (; us > 8000; us -= 8000) {
        delayMicroseconds(8000);
    }
{%- endif %}
    delayMicroseconds(us);
}

// ---- Example ----

{% include "../shared/start_low.ino" %}

void setup()
{
    start_low(EN_PIN);
    {{ name }}_init();
}

// Blinks at the design's level.
void loop()
{
    delay(100);
    {{ name }}_blank(true);
    delay(100);
    {{ name }}_blank(false);
}
