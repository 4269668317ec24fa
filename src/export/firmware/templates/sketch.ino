${header}

#include <Arduino.h>

// Any digital pins will do.
//% if wire
const uint8_t EN_PIN = 9;
//% else
const uint8_t CLK_PIN = 13;
const uint8_t SDI_PIN = 11;
const uint8_t LE_PIN = 10;
const uint8_t OE_PIN = 9;
//% end
//% if reads
const uint8_t SDO_PIN = 12; // from the last chip
//% end
//% if dots
const uint8_t VPRG_PIN = 8;
const uint8_t GSCLK_PIN = 3;

#ifdef __AVR__
static volatile uint8_t *gsclk_port;
static uint8_t gsclk_mask;
#endif
//% end

${driver}
// ---- Board ----

//% if wire
void ${name}_pin_en(bool high) { digitalWrite(EN_PIN, high ? HIGH : LOW); }
void ${name}_lock(void) { noInterrupts(); }
void ${name}_unlock(void) { interrupts(); }

void ${name}_delay_us(uint32_t us)
{
//% if slow
    for (; us > 8000; us -= 8000) {
        delayMicroseconds(8000);
    }
//% end
    delayMicroseconds(us);
}
//% else
void ${name}_pin_clk(bool high) { digitalWrite(CLK_PIN, high ? HIGH : LOW); }
void ${name}_pin_sdi(bool high) { digitalWrite(SDI_PIN, high ? HIGH : LOW); }
void ${name}_pin_le(bool high) { digitalWrite(LE_PIN, high ? HIGH : LOW); }
void ${name}_pin_oe(bool high) { digitalWrite(OE_PIN, high ? HIGH : LOW); }
//% if reads
bool ${name}_pin_sdo(void) { return digitalRead(SDO_PIN) == HIGH; }
//% end
//% if dots
void ${name}_pin_vprg(bool high) { digitalWrite(VPRG_PIN, high ? HIGH : LOW); }

void ${name}_pin_gsclk(bool high)
{
#ifdef __AVR__
    // With digitalWrite(), a PWM cycle would be slow enough to flicker.
    *gsclk_port = high ? *gsclk_port | gsclk_mask : *gsclk_port & ~gsclk_mask;
#else
    digitalWrite(GSCLK_PIN, high ? HIGH : LOW);
#endif
}
//% end

void ${name}_delay_ns(uint32_t ns)
{
#ifdef __AVR__
    if (ns <= 1000000000UL / F_CPU) {
        return; // one instruction takes longer
    }
#endif
//% if slow
    for (; ns > 4000000UL; ns -= 4000000UL) {
        delayMicroseconds(4000);
    }
//% end
    delayMicroseconds(ns / 512 + 1); // errs on the long side, and needs no division
}
//% end

// ---- Example ----

void setup()
{
//% if wire
    pinMode(EN_PIN, OUTPUT);
//% else
    digitalWrite(OE_PIN, HIGH); // before it becomes an output, so that the LEDs stay dark
    pinMode(OE_PIN, OUTPUT);
    pinMode(CLK_PIN, OUTPUT);
    pinMode(SDI_PIN, OUTPUT);
    pinMode(LE_PIN, OUTPUT);
//% end
//% if reads
    pinMode(SDO_PIN, INPUT);
//% end
//% if dots
    pinMode(VPRG_PIN, OUTPUT);
    pinMode(GSCLK_PIN, OUTPUT);
#ifdef __AVR__
    gsclk_port = portOutputRegister(digitalPinToPort(GSCLK_PIN));
    gsclk_mask = digitalPinToBitMask(GSCLK_PIN);
#endif
//% end
    ${name}_init();
//% if register
    Serial.begin(115200);
    Serial.println(${name}_verify() ? F("Configuration verified") : F("Wrong configuration, or SDO is not wired"));
//% end
}

//% if wire
// Blinks at the design's level.
void loop()
{
    delay(100);
    ${name}_blank(true);
    delay(100);
    ${name}_blank(false);
}
//% else
//% if grey
// Fades every channel up to an eighth of full brightness.
void loop()
{
    for (uint16_t level = 32; level <= 512; level += 32) {
        ${name}_fill(level);
//% if dots
        for (unsigned long start = millis(); millis() - start < 100;) {
            ${name}_pwm_cycle();
        }
//% else
        delay(100);
//% end
    }
}
//% else
// Lights each channel in turn, on every chip.
void loop()
{
    for (uint8_t channel = 0; channel < ${NAME}_CHANNELS; channel++) {
        ${name}_fill(1UL << channel);
        delay(100);
    }
}
//% end
//% end
