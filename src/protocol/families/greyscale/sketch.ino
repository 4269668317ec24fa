{% include "../shared/pins.ino" %}

{% include "driver.c" %}

{% include "../shared/board.ino" %}

// ---- Example ----

{% include "../shared/start_low.ino" %}

void setup()
{
{% include "../shared/start_dark.ino" %}
    {{ name }}_init();
}

// Fades every channel up to an eighth of full brightness.
void loop()
{
    for (uint16_t level = 32; level <= 512; level += 32) {
        {{ name }}_fill(level);
        delay(100);
    }
}
