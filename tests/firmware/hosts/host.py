"""Runs exported MicroPython drivers for the bench, in place of a board."""

import json
import sys

import bench

LETTERS = {
    "clk": "c",
    "sdi": "d",
    "le": "l",
    "oe": "o",
    "vprg": "v",
    "gsclk": "g",
    "en": "e",
}
TAKE_ONE = {"blank": "blank", "fill": "fill", "gain": "set_gain", "level": "set_level"}
TAKE_LIST = {
    "write": "write",
    "gains": "set_chip_gains",
    "dots": "write_dot_correction",
}
TAKE_NONE = {
    "init": "init",
    "cycle": "pwm_cycle",
    "verify": "verify",
    "config": "read_config",
    "open": "test_open",
    "short": "test_short",
    "thermal": "test_thermal",
    "errors": "read_errors",
}

events = []


def flush():
    bench.send("".join(events))
    events.clear()


class Board:
    """Stands in for the time and machine modules."""

    def __init__(self):
        self.now = 0
        self.lag = 0  # by which every sleep overruns
        self.waits = {}

    def sleep_us(self, us):
        us += self.lag
        self.now += us
        if us not in self.waits:
            self.waits[us] = f"w{us}000\n"
        events.append(self.waits[us])
        if len(events) > 2000:
            flush()

    def ticks_us(self):
        return self.now

    def ticks_diff(self, later, earlier):
        return later - earlier

    def disable_irq(self):
        events.append("i0\n")
        return "i1\n"

    def enable_irq(self, state):
        events.append(state)


def read_sdo():
    events.append("?\n")
    flush()
    return int(bench.receive())


def pin(name):
    if name == "sdo":
        return read_sdo
    low, high = LETTERS[name] + "0\n", LETTERS[name] + "1\n"
    return lambda level: events.append(high if level else low)


def call(leds, name, *words):
    if name == "raises":
        try:
            call(leds, *words[1:])
        except Exception as error:  # noqa: BLE001 - the test names the exception that it expects
            return type(error).__name__ == words[0]
        return False
    values = [int(word) for word in words]
    if name == "lag":
        board.lag = values[0]
        return None
    if name in TAKE_ONE:
        return getattr(leds, TAKE_ONE[name])(values[0])
    if name in TAKE_LIST:
        return getattr(leds, TAKE_LIST[name])(values)
    return getattr(leds, TAKE_NONE[name])()


board = sys.modules["time"] = sys.modules["machine"] = Board()
while line := bench.receive():
    result = None
    if line.startswith("load "):
        source, pins = json.loads(line[5:])
        module = {}
        exec(source, module)  # noqa: S102 - running the exported module is the test
        leds = module["Leds"](**{name: pin(name) for name in pins.split()})
    else:
        result = call(leds, *line.split())
    results = [int(result)] if isinstance(result, bool) else result or []
    events.append("= " + " ".join(str(value) for value in results) + "\n")
    flush()
