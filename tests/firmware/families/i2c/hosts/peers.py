"""Runs a driver from PyPI for the bench, unchanged, on a fake bus.

The first line names the package, the part, the address and any gain code. Each later
line is `write` and a level for each LED.
"""

import sys
from unittest import mock

# These reach real hardware, or serve only type hints.
for module in ("smbus", "smbus2", "busio", "circuitpython_typing", "PIL"):
    sys.modules[module] = mock.MagicMock()
sys.modules["micropython"] = mock.Mock(const=lambda value: value)

BYTE_NS = 90_000  # nine clocks at 100 kHz, the usual rate on their boards


def ask(*words):
    print(*words, flush=True)
    return int(input())


class Bus:
    """What the drivers use of SMBus and of CircuitPython's I2C."""

    def writeto(self, address, data, start=0, end=None):
        data = data[start:end]
        print("w", BYTE_NS * (1 + len(data)))
        if ask("t", address, *data) != 1 + len(data):
            raise OSError("no acknowledge")

    def write_i2c_block_data(self, address, register, data):
        self.writeto(address, [register, *data])

    def write_byte_data(self, address, register, value):
        self.writeto(address, [register, value])

    def read_byte_data(self, address, register):
        self.writeto(address, [register])
        print("w", BYTE_NS * 2)
        value = ask("r", address)
        if value < 0:
            raise OSError("cannot be read")
        return value

    def try_lock(self):
        return True

    def unlock(self):
        pass


# Each starts a chip, and returns the function that shows a list of levels.


def tlc591xx(part, address, gain):
    import tlc591xx

    chip = getattr(tlc591xx, part)(Bus(), address)
    chip.set_iref(gain)
    return chip.set_all_brightness


def sn3218(_part, _address):
    from sn3218 import SN3218

    chip = SN3218(i2c_dev=Bus())
    chip.enable()
    return chip.output_raw


def is31fl32xx(_part, _address):
    from is31fl32xx.is31fl32xx import IS31FL3218

    chip = IS31FL3218(preinited_bus=Bus())
    chip.shutdown(False)
    chip.enable_leds([True] * 18)
    percent = {chip.gamma_correct(percent): percent for percent in range(101)}

    def show(levels):
        for led, level in enumerate(levels):
            chip.set_led(led, percent[level])

    return show


def adafruit_is31fl3731(_part, address):
    from adafruit_is31fl3731.matrix import Matrix

    chip = Matrix(Bus(), address=address)

    def show(levels):
        for led, level in enumerate(levels):
            row, column = divmod(led, 16)
            chip.pixel(column, row, level)

    return show


def main():
    package, part, *numbers = input().split()
    show = globals()[package](part, *map(int, numbers))
    print("=", flush=True)
    for line in sys.stdin:
        show([int(word) for word in line.split()[1:]])
        print("=", flush=True)


main()
