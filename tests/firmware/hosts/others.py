"""Runs other people's drivers for the bench: others.py LIBRARY CHIPS.

Each class turns our calls into its library's public ones, and says how that library
numbers what we call chip 0, the nearest.
"""

import sys
from types import SimpleNamespace


def drive(letter, level):
    """A pin that Python moves takes a while."""
    print(f"{letter}{int(level)}\nw10000")


class Pin:
    """CircuitPython's DigitalInOut, on LE."""

    def switch_to_output(self, value=False):
        drive("l", value)

    value = property(fset=switch_to_output)


class Spi:
    """CircuitPython's busio.SPI."""

    frequency = 1_000_000

    def try_lock(self):
        return True

    def unlock(self):
        pass

    def configure(self, baudrate, polarity, phase):
        assert (polarity, phase) == (0, 0)
        self.frequency = baudrate

    def write(self, data, start=0, end=None):
        half = -(-500_000_000 // self.frequency)
        for byte in data[start:end]:
            for bit in range(7, -1, -1):
                print(f"d{byte >> bit & 1}\nw{half}\nc1\nw{half}\nc0")
        print("w20000")


class Spidev:
    """Linux's spidev, which moves the chip select by itself."""

    def open(self, port, device):
        drive("l", True)

    def writebytes(self, data):
        spi = Spi()
        spi.frequency = self.max_speed_hz
        drive("l", False)
        spi.write(data)
        drive("l", True)

    def close(self):
        pass


class AdafruitMax7219:
    """Pixel (0, 0) is bit 0 of digit 0 on a single matrix.

    In a chain, x counts bits from the nearest chip's bit 0, and y from digit 7 down.
    """

    def __init__(self, chips):
        from adafruit_max7219 import matrices

        self.chips = chips
        if chips == 1:
            self.matrix = matrices.Matrix8x8(Spi(), Pin())
        else:
            self.matrix = matrices.CustomMatrix(Spi(), Pin(), 8 * chips, 8)

    def write(self, rows):
        for index, row in enumerate(rows):
            chip, digit = divmod(index, 8)
            for bit in range(8):
                place = (digit, bit) if self.chips == 1 else (8 * chip + bit, 7 - digit)
                self.matrix.pixel(*place, row >> bit & 1)
        self.matrix.show()

    def set_intensity(self, values):
        self.matrix.brightness(values[0])


class Luma:
    """x counts digits from the nearest chip's first, and y counts bits."""

    def __init__(self, chips):
        from luma.core.interface.serial import noop, spi
        from luma.led_matrix.device import max7219

        self.device = max7219(spi(spi=Spidev(), gpio=noop()), cascaded=chips)
        self.device.persist = True

    def write(self, rows):
        from luma.core.render import canvas

        with canvas(self.device) as draw:
            for x, row in enumerate(rows):
                draw.point([(x, y) for y in range(8) if row >> y & 1], fill="white")

    def set_intensity(self, values):
        self.device.contrast(values[0] << 4)


class AdafruitTlc5947:
    """Channels count as ours do. The breakout pulls BLANK low."""

    def __init__(self, chips):
        from adafruit_tlc5947 import TLC5947

        drive("o", False)
        self.device = TLC5947(Spi(), Pin(), auto_write=False, num_drivers=chips)

    def write(self, levels):
        for channel, level in enumerate(levels):
            self.device[channel] = level
        self.device.write()


class AdafruitTlc59711:
    """Pixel 0 is the first sent: OUTR3, OUTG3 and OUTB3 of the farthest chip."""

    def __init__(self, chips):
        from adafruit_tlc59711 import TLC59711

        self.device = TLC59711(Spi(), pixel_count=4 * chips)

    def set_colour_gains(self, codes):
        self.device.bcr, self.device.bcg, self.device.bcb = codes
        self.device.update_BCData()

    def write(self, levels):
        for pixel in range(len(levels) // 3):
            end = len(levels) - 3 * pixel
            self.device[pixel] = tuple(levels[end - 3 : end])
        self.device.show()


LIBRARIES = {
    "adafruit_max7219": AdafruitMax7219,
    "adafruit_tlc5947": AdafruitTlc5947,
    "adafruit_tlc59711": AdafruitTlc59711,
    "luma": Luma,
}

# What a CircuitPython board has built in.
sys.modules["micropython"] = SimpleNamespace(const=lambda value: value)
sys.modules["busio"] = SimpleNamespace(SPI=Spi)
sys.modules["digitalio"] = SimpleNamespace(
    DigitalInOut=Pin, Direction=SimpleNamespace(OUTPUT=None)
)

for line in sys.stdin:
    name, *words = line.split()
    if name == "init":
        driver = LIBRARIES[sys.argv[1]](int(sys.argv[2]))
    else:
        getattr(driver, name)([int(word) for word in words])
    print("=", flush=True)
