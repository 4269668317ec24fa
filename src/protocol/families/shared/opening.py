"""MicroPython driver. In every list, chip 0 is the one nearest the controller.

Pull /OE up and start it high, so that the LEDs stay dark until init().
{% include "example.py" %}
"""

from time import sleep_us

CHIPS = {{ chips }}
CHANNELS = {{ channels }}
