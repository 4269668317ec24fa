"""Seeded design files over the whole catalogue: sound ones, marginal ones, and some that the reader refuses."""

import json
import random
from pathlib import Path
from typing import Any

Json = dict[str, Any]

PARTS: list[Json] = [json.loads(path.read_text()) for path in sorted(Path("datasheets").glob("*.json"))]
SUPPLIES = ["5 V", "5 V ±5 %", "5 V ±10 %", "3.3 V", "3.3 V ±5 %", "4.5..5.5 V", "3..4.2 V", "12 V"]
RAILS = [*SUPPLIES[:7], "5 V ±5 %", "5 V ±5 %", "4 V", "9 V ±5 %", "12 V ±5 %", "17 V", "24 V ±5 %", "48 V"]
LEDS: list[Json] = [
    {"vf": "2 V"},
    {"vf": "1.8..2.4 V"},
    {"vf": "2..2.1 V"},
    {"vf": "2.9..3.5 V"},
    {"vf": "3..3.2 V", "led_max": "25 mA"},
    {"led": "generic red"},
    {"led": "generic white"},
    {"led": "QTLP670C green"},
    {"led": "ASMT-QTB4 green or blue"},
]
DROPS = ["none", "none", {"resistor": "47 Ω"}, {"resistor": "330 Ω"}, {"resistor": None}, {"shared": None}]
DROPS += [{"shared": "4.7 Ω"}, {"zener": None}, {"zener": "3.3 V"}, {"diodes": None}, {"diodes": 1}]


class Dice(random.Random):
    def maybe(self, into: Json, key: str, chance: float, values: list[Any]) -> None:
        if self.random() < chance:
            into[key] = self.choice(values)

    def suited(self, applies: object, chance: float) -> float:
        """A key that does not apply to the part is still given now and then, for the refusal."""
        return chance if applies else 0.004


def load(dice: Dice, part: Json) -> Json:
    has_strings = "matrix" not in part
    result = dict(dice.choice(LEDS)) if dice.random() < 0.95 else {}
    dice.maybe(result, "name", 0.3, ["red", "blue"])
    dice.maybe(result, "leds", 0.35 if has_strings else 0.05, [0, 2, 3, 3, 6])
    dice.maybe(result, "channels", 0.2, [2, 4])
    dice.maybe(result, "joined", dice.suited(has_strings, 0.06), [2])
    dice.maybe(result, "parallel", 0.08, [2, 3])
    dice.maybe(result, "vled", dice.suited(has_strings, 0.1), RAILS)
    dice.maybe(result, "switched", 0.1, [True])
    dice.maybe(result, "drop", 0.5 if has_strings else 0.1, DROPS)
    return result


def driver(dice: Dice, part: Json) -> Json:
    has_rext = "fixed" not in part["current_law"]["value"]
    has_gain, has_strings = "gain_law" in part, "matrix" not in part
    result: Json = {"part": part["name"]}
    chips = dice.choice([1, 1, 1, 2, 3, 4, 20])
    dice.maybe(result, "package", 0.3, [package["name"] for package in part["packages"]])
    dice.maybe(result, "vdd", 0.6, SUPPLIES)
    dice.maybe(
        result, "rext", dice.suited(has_rext, 0.3), ["200", "470", "1k", "2k2", "10k", "20k", "470 + 0..5k", "1M"]
    )
    currents = [f"{milliamps} mA" for milliamps in (0.2, 2, 4.9, 10, 10, 15, 20, 20, 20, 30, 45, 60, 91, 150)]
    dice.maybe(result, "current", 0.3 if "rext" in result else 1, currents)
    dice.maybe(result, "trim_to", dice.suited(has_rext and "rext" not in result, 0.04), ["1 mA", "5 mA"])
    dice.maybe(result, "gain_code", dice.suited(has_gain, 0.15), [1, 3, 12, 15, 40, 63])
    dice.maybe(result, "chip_gain_codes", dice.suited(has_gain, 0.05), [[3 + chip % 9 for chip in range(chips)]])
    dice.maybe(result, "measured", dice.suited(has_gain, 0.05), [[f"{19 + chip % 3} mA" for chip in range(chips)]])
    dice.maybe(result, "dim_to", dice.suited(has_gain, 0.1), ["0.1 mA", "2 mA", "8 mA"])
    dice.maybe(result, "duty", 0.25, ["50 %", "25 %", "1/8", "1/4", "12.5 %", "0.5 %"])
    dice.maybe(result, "period", 0.15, ["1 ms", "100 ms", "10 s"])
    dice.maybe(result, "scan", 0.25, [1, 2, 4, 8, 8, 16])
    dice.maybe(result, "vled", dice.suited(has_strings, 0.94), RAILS)
    dice.maybe(result, "vswitch", dice.suited(has_strings, 0.1), ["0.1..0.3 V"])
    modes = ["off", "in-message", "in-message"] + (["compulsory", "both"] if "silent_test_current" in part else [])
    dice.maybe(result, "detection", dice.suited("short_threshold" in part, 0.6), modes)
    dice.maybe(result, "threshold_code", dice.suited("silent_test_current" in part, 0.25), [0, 1, 3])
    dice.maybe(result, "colour", dice.suited("colour_word" in part["protocol"]["value"], 0.3), ["red", "blue"])
    dice.maybe(result, "vreg", dice.suited("regulator" in str(part.get("logic_supply")), 0.4), ["tied", "internal"])
    base = int(str(part["i2c"]["address"]["value"]["base"]), 0) if "i2c" in part else 0
    addresses = [[base + chip for chip in range(chips)], [base] * chips, [base + 8] * chips, [base + 3] * chips]
    dice.maybe(result, "addresses", dice.suited(base, 0.25), addresses)
    dice.maybe(result, "bus", dice.suited(base, 0.1), ["second"])
    dice.maybe(result, "overrides", 0.08, [{"theta_ja": 40}, {"headroom": "0.3 V"}, {"idd": "5 mA"}])
    if dice.random() < 0.95:
        result["loads"] = [load(dice, part) for _ in range(dice.choice([0, 1, 1, 1, 1, 1, 1, 2, 2, 3]))]
    return result | {"chips": chips}


def design(seed: int) -> Json:
    dice = Dice(seed)
    first = PARTS[seed % len(PARTS)]
    drivers = [driver(dice, first)]
    for _ in range(dice.choice([0, 0, 0, 1, 2])):
        drivers.append(driver(dice, dice.choice([first, first, dice.choice(PARTS)])))
        dice.maybe(drivers[-1], "vled", 0.6 if "vled" in drivers[-1] else 0, [drivers[0].get("vled")])
    is_chain = "i2c" not in first and dice.random() < 0.3
    for each in drivers:
        dice.maybe(each, "chain", is_chain and each["part"] == first["name"], ["main"])
        dice.maybe(each, "brightness", 0.4, [{"value": 600, "at": "20 mA", "share": share} for share in (1, 3, 6)])
    controller: Json = {}
    dice.maybe(controller, "logic", 0.4, SUPPLIES[:6] + ["1.8 V"])
    dice.maybe(controller, "clock", 0.25, ["10 kHz", "400 kHz", "1 MHz", "10 MHz", "40 MHz"])
    dice.maybe(controller, "gsclk", 0.2, ["1 MHz", "40 MHz"])
    dice.maybe(controller, "i2c_clock", 0.2, ["100 kHz", "400 kHz", "1 MHz"])
    dice.maybe(controller, "pull_up", 0.3, ["150", "1k", "4k7", "47k"])
    dice.maybe(controller, "bus_capacitance", 0.2, ["100 pF", "390 pF", "800 pF"])
    dice.maybe(controller, "bit_depth", 0.15, [4, 12])
    dice.maybe(controller, "refresh", 0.25, ["60 Hz", "400 Hz", "3 kHz", "30 kHz"])
    result: Json = {"name": f"seed {seed}", "controller": controller, "drivers": drivers}
    dice.maybe(result, "ambient", 0.4, [-45, 40, 60, 85, 110])
    dice.maybe(result, "tj_max", 0.1, [85, 110, 125])
    dice.maybe(result, "board", 0.15, ["single_layer", "four_layer", "thermal_vias"])
    dice.maybe(result, "pcb", 0.25, [{"size": size, "layers": n} for size in ("30 x 20", "160 x 80") for n in (2, 4)])
    dice.maybe(result, "series", 0.1, ["E12", "E24"])
    dice.maybe(result, "resistor_tolerance", 0.1, ["5 %", "0.05 %"])
    return result
