{% include "../shared/pins.ino" %}

{% include "driver.c" %}

// ---- Board ----

void {{ name }}_pin_clk(bool high) { digitalWrite(CLK_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_sdi(bool high) { digitalWrite(SDI_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_le(bool high) { digitalWrite(LE_PIN, high ? HIGH : LOW); }

{% include "../shared/delay_ns.ino" %}

// ---- Example ----

{% include "../shared/start_low.ino" %}

void setup()
{
    start_low(LE_PIN);
    start_low(CLK_PIN);
    start_low(SDI_PIN);
    {{ name }}_init();
}

// Lights each segment, or each column of a matrix, in turn.
void loop()
{
    for (uint8_t segment = 0; segment < 8; segment++) {
        {{ name }}_fill(1 << segment);
        delay(100);
    }
}
