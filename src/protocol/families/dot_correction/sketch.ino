#include <Arduino.h>

// Any digital pins will do.
const uint8_t CLK_PIN = 13;
const uint8_t SDI_PIN = 11;
const uint8_t LE_PIN = 10;
const uint8_t OE_PIN = 9;
const uint8_t VPRG_PIN = 8;
const uint8_t GSCLK_PIN = 3;

#ifdef __AVR__
static volatile uint8_t *gsclk_port;
static uint8_t gsclk_mask;
#endif

{% include "driver.c" %}

// ---- Board ----

void {{ name }}_pin_clk(bool high) { digitalWrite(CLK_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_sdi(bool high) { digitalWrite(SDI_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_le(bool high) { digitalWrite(LE_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_oe(bool high) { digitalWrite(OE_PIN, high ? HIGH : LOW); }
void {{ name }}_pin_vprg(bool high) { digitalWrite(VPRG_PIN, high ? HIGH : LOW); }

void {{ name }}_pin_gsclk(bool high)
{
#ifdef __AVR__
    // With digitalWrite(), a PWM cycle would be slow enough to flicker.
    *gsclk_port = high ? *gsclk_port | gsclk_mask : *gsclk_port & ~gsclk_mask;
#else
    digitalWrite(GSCLK_PIN, high ? HIGH : LOW);
#endif
}

{% include "../shared/delay_ns.ino" %}

// ---- Example ----

void setup()
{
    digitalWrite(OE_PIN, HIGH); // before it becomes an output, so that the LEDs stay dark
    pinMode(OE_PIN, OUTPUT);
    pinMode(CLK_PIN, OUTPUT);
    pinMode(SDI_PIN, OUTPUT);
    pinMode(LE_PIN, OUTPUT);
    pinMode(VPRG_PIN, OUTPUT);
    pinMode(GSCLK_PIN, OUTPUT);
#ifdef __AVR__
    gsclk_port = portOutputRegister(digitalPinToPort(GSCLK_PIN));
    gsclk_mask = digitalPinToBitMask(GSCLK_PIN);
#endif
    {{ name }}_init();
}

// Fades every channel up to an eighth of full brightness.
void loop()
{
    for (uint16_t level = 32; level <= 512; level += 32) {
        {{ name }}_fill(level);
        for (unsigned long start = millis(); millis() - start < 100;) {
            {{ name }}_pwm_cycle();
        }
    }
}
