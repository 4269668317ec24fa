"""Runs exported MicroPython drivers for the bench, in place of a board."""

import json
import sys

import bench

events = []


def flush():
    bench.send("".join(events))
    events.clear()


class Board:
    """Stands in for the time and machine modules."""

    def __init__(self):
        self.now = 0
        self.lags = [0]  # by which the next sleeps overrun; the last one stays
        self.waits = {}

    def sleep_us(self, us):
        us += self.lags.pop(0) if len(self.lags) > 1 else self.lags[0]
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
    letter = "d" if name == "sdi" else name[0]
    low, high = letter + "0\n", letter + "1\n"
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
        board.lags = values
        return None
    function = getattr(leds, name)
    return function(values) if name in take_lists else function(*values)


board = sys.modules["time"] = sys.modules["machine"] = Board()
while line := bench.receive():
    result = None
    if line.startswith("load "):
        source, pins, take_lists = json.loads(line[5:])
        module = {}
        exec(source, module)  # noqa: S102 - running the exported module is the test
        leds = module["Leds"](**{name: pin(name) for name in pins})
    else:
        result = call(leds, *line.split())
    results = [int(result)] if isinstance(result, bool) else result or []
    events.append("= " + " ".join(str(value) for value in results) + "\n")
    flush()
