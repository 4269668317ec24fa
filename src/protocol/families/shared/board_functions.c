{% include "board_pins.c" %}
void {{ name }}_delay_ns(uint32_t ns); // waits at least this long
