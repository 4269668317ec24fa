{% include "../shared/pins.ino" %}

#ifdef __AVR__
static volatile uint8_t *gsclk_port;
static uint8_t gsclk_mask;
#endif

{% include "driver.c" %}

// ---- Board ----

{% include "../shared/latch_pins.ino" %}
void {{ name }}_pin_vprg(bool high) { digitalWrite(VPRG_PIN, high ? HIGH : LOW); }

void {{ name }}_pin_gsclk(bool high)
{
    // With digitalWrite(), a PWM cycle on the slower boards would flicker.
#if defined(__AVR__)
    *gsclk_port = high ? *gsclk_port | gsclk_mask : *gsclk_port & ~gsclk_mask;
#elif defined(ARDUINO_ARCH_ESP8266)
    if (high) {
        GPOS = 1u << GSCLK_PIN;
    } else {
        GPOC = 1u << GSCLK_PIN;
    }
#else
    digitalWrite(GSCLK_PIN, high ? HIGH : LOW);
#endif
}

{% include "../shared/delay_ns.ino" %}

// ---- Example ----

{% include "../shared/start_low.ino" %}

void setup()
{
    // An RP2040 drives BLANK low as it becomes an output, but nothing lights until GSCLK runs.
    pinMode(OE_PIN, INPUT_PULLUP);
    start_low(GSCLK_PIN);
    start_low(CLK_PIN);
    start_low(SDI_PIN);
    start_low(LE_PIN);
    start_low(VPRG_PIN);
    digitalWrite(OE_PIN, HIGH);
    pinMode(OE_PIN, OUTPUT);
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
            yield(); // an ESP8266 must serve its radio and its watchdog
        }
    }
}
