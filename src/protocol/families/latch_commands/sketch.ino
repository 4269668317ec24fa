{% include "../shared/pins.ino" %}

{% include "driver.c" %}

{% include "../shared/board_with_sdo.ino" %}

{% include "../shared/example_verify.ino" %}
