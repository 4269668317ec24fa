"""Runs exported MicroPython I2C drivers for the bench, in place of a board."""

import errno
import json
import sys

import bench


class I2C:
    def writeto(self, address, data):
        """As machine.I2C: raise for a refused address, and count the other bytes."""
        bench.send(f"t {address} " + " ".join(str(byte) for byte in data) + "\n")
        acknowledged = int(bench.receive())
        if acknowledged == 0:
            raise OSError(errno.ENODEV)
        return acknowledged - 1


class Time:
    def sleep_us(self, us):
        bench.send(f"w {us}000\n")


def load(source):
    sys.modules["time"] = Time()
    module = {}
    exec(source, module)
    return module["Leds"](I2C())


def call(leds, name, values):
    """Return 0; 1 and the address for an OSError; or 2 for a ValueError."""
    if name in ("write", "set_chip_gains"):
        values = [values]
    elif name == "write_chip":
        values = [values[0], values[1:]]
    try:
        getattr(leds, name)(*values)
    except OSError as error:
        return f"1 {int(error.args[1].split()[-1], 16)}"
    except ValueError:
        return "2"
    return "0"


def main():
    leds = None
    while line := bench.receive():
        name, _, rest = line.partition(" ")
        if name == "load":
            leds = load(json.loads(rest))
            bench.send("= 0\n")
        else:
            bench.send(f"= {call(leds, name, [int(word) for word in rest.split()])}\n")


main()
