These GPIOs are free on each board, and have no say in how it boots:

    pin    ESP32  ESP8266  Raspberry Pi Pico (RP2040)
{%- for pin in pins %}
    {{ "{:<7}{:<7}{:<9}{}"|format(pin.name, pin.esp32, pin.esp8266, pin.pico) }}
{%- endfor %}

On an ESP32:

    from machine import Pin

    leds = Leds(
{%- for pin in pins %}
        {{ pin.name }}=Pin({{ pin.esp32 }}, {{ pin.mode }}),
{%- endfor %}
    )
    leds.init()
