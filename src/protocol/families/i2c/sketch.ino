#include <Arduino.h>
#include <Wire.h>

// These pins are free on each board, and have no say in how it boots. Both need a pull-up.
#if defined(CONFIG_IDF_TARGET_ESP32)
// ESP32
const int SDA_PIN = 21;
const int SCL_PIN = 22;
#elif defined(ARDUINO_ARCH_ESP32) || defined(ARDUINO_ARCH_ESP8266) || defined(ARDUINO_ARCH_RP2040)
// ESP32-S2, ESP32-S3 or ESP32-C3; ESP8266, by GPIO number; Raspberry Pi Pico (RP2040)
const int SDA_PIN = 4;
const int SCL_PIN = 5;
#else
// The board's own SDA and SCL: A4 and A5 on an Arduino Uno.
#endif
{%- if own.hertz > 400000 %}

#ifdef __AVR__
const uint32_t BUS_HZ = 400000; // the most that an AVR's port is rated for
#else
const uint32_t BUS_HZ = {{ own.hertz }};
#endif
{%- else %}

const uint32_t BUS_HZ = {{ own.hertz }};
{%- endif %}
{%- if own.hertz < 40000 %}
#ifdef __AVR__
static_assert(F_CPU / BUS_HZ <= 526, "Wire cannot run the bus this slowly on this board");
#endif
{%- endif %}

{% include "driver.c" %}

// ---- Board ----

// On an AVR, Wire holds 32 bytes and drops the rest, so a longer write goes in pieces.
const uint16_t DATA_IN_A_PIECE = 31;

bool {{ name }}_i2c_write(uint8_t address, const uint8_t *bytes, uint16_t length)
{
    for (uint16_t sent = 0; sent + 1 < length; sent += DATA_IN_A_PIECE) {
        uint16_t left = length - 1 - sent;

        Wire.beginTransmission(address);
        Wire.write((uint8_t)(bytes[0] + sent)); // the piece's first register
        Wire.write(bytes + 1 + sent, left < DATA_IN_A_PIECE ? left : DATA_IN_A_PIECE);
        if (Wire.endTransmission() != 0) {
            Serial.print(F("No acknowledge from 0x"));
            Serial.println(address, HEX);
            return false;
        }
    }
    return true;
}
{%- if own.waits() %}

void {{ name }}_delay_us(uint32_t us)
{
    delay(us / 1000 + 1);
}
{%- endif %}

// ---- Example ----

void setup()
{
    Serial.begin(9600);
#if defined(ARDUINO_ARCH_ESP32) || defined(ARDUINO_ARCH_ESP8266)
    Wire.begin(SDA_PIN, SCL_PIN);
#elif defined(ARDUINO_ARCH_RP2040) && !defined(ARDUINO_ARCH_MBED)
    Wire.setSDA(SDA_PIN);
    Wire.setSCL(SCL_PIN);
    Wire.begin();
#else
    Wire.begin(); // the pins are fixed
#endif
    Wire.setClock(BUS_HZ);
#ifdef WIRE_HAS_TIMEOUT
    Wire.setWireTimeout(25000, true); // or a line that is stuck low would hang the sketch
#endif
}

// Fades every LED up to an eighth of full brightness. After a fault, it starts with init again.
void loop()
{
    static bool ready = false;

    ready = ready || {{ name }}_init();
    for (uint8_t level = 2; level <= 32; level += 2) {
        ready = {{ name }}_fill(level) && ready;
        delay(100);
    }
}
