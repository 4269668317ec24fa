#include <Arduino.h>

// Any digital pins will do.
const uint8_t CLK_PIN = 13;
const uint8_t SDI_PIN = 11;
const uint8_t LE_PIN = 10;
const uint8_t OE_PIN = 9;

{% include "driver.c" %}

// ---- Board ----

void {{ name }}_pin_clk(bool high) { digitalWrite(CLK_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_sdi(bool high) { digitalWrite(SDI_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_le(bool high) { digitalWrite(LE_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_oe(bool high) { digitalWrite(OE_PIN, high ? HIGH : LOW); }

{% include "../shared/delay_ns.ino" %}

// ---- Example ----

void setup()
{
    digitalWrite(OE_PIN, HIGH); // before it becomes an output, so that the LEDs stay dark
    pinMode(OE_PIN, OUTPUT);
    pinMode(CLK_PIN, OUTPUT);
    pinMode(SDI_PIN, OUTPUT);
    pinMode(LE_PIN, OUTPUT);
    {{ name }}_init();
}

{% include "../shared/chase.ino" %}
