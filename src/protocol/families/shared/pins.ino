#include <Arduino.h>

// These pins are free on each board, and have no say in how it boots. Look at the board's pinout
// before choosing others: the Uno's would take an ESP's flash pins.
#if defined(CONFIG_IDF_TARGET_ESP32S2) || defined(CONFIG_IDF_TARGET_ESP32S3) || defined(CONFIG_IDF_TARGET_ESP32C3)
// ESP32-S2, ESP32-S3 or ESP32-C3
{%- for pin in pins %}
const uint8_t {{ pin.name|upper }}_PIN = {{ pin.later_esp32 }};
{%- endfor %}
#elif defined(ARDUINO_ARCH_ESP32)
// ESP32
{%- for pin in pins %}
const uint8_t {{ pin.name|upper }}_PIN = {{ pin.esp32 }};
{%- endfor %}
#elif defined(ARDUINO_ARCH_ESP8266)
// ESP8266, by GPIO number
{%- for pin in pins %}
const uint8_t {{ pin.name|upper }}_PIN = {{ pin.esp8266 }};
{%- endfor %}
#elif defined(ARDUINO_ARCH_RP2040)
// Raspberry Pi Pico (RP2040)
{%- for pin in pins %}
const uint8_t {{ pin.name|upper }}_PIN = {{ pin.pico }};
{%- endfor %}
#else
// Arduino Uno
{%- for pin in pins %}
const uint8_t {{ pin.name|upper }}_PIN = {{ pin.uno }};
{%- endfor %}
#endif
