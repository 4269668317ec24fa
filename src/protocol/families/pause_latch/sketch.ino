{% include "../shared/pins.ino" %}

{% include "driver.c" %}

// ---- Board ----

void {{ name }}_pin_clk(bool high) { digitalWrite(CLK_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_sdi(bool high) { digitalWrite(SDI_PIN, high ? HIGH : LOW); }
// On an Uno a frame takes about 3 ms a chip, which millis() then misses.
void {{ name }}_lock(void) { noInterrupts(); }
void {{ name }}_unlock(void) { interrupts(); }

{% include "../shared/delay_ns.ino" %}

// ---- Example ----

{% include "../shared/start_low.ino" %}

// The chips start blanked.
void setup()
{
    start_low(CLK_PIN);
    start_low(SDI_PIN);
    {{ name }}_init();
}

// Fades every channel up to an eighth of full brightness.
void loop()
{
    for (uint16_t level = 512; level <= 8192; level += 512) {
        {{ name }}_fill(level);
        delay(100);
    }
}
