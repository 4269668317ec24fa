{% include "../shared/pins.ino" %}

{% include "driver.c" %}

{% include "../shared/board.ino" %}

{% include "../shared/example_chase.ino" %}
