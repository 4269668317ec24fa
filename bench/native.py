"""Resistor pairs against PyPI's resistor and eseries, and how the command line scales with a board's size."""

import json
import math
import random
import subprocess
import time
from pathlib import Path

import eseries
import resistor

RELEASE = Path("target/release")


def report(name: str, figure: str, met: bool) -> None:
    print(f"{'met   ' if met else 'MISSED'}  {name}: {figure}")


def pairs() -> None:
    generator = random.Random(1)
    targets = [10 ** generator.uniform(1, 5.5) for _ in range(1000)]
    output = subprocess.check_output(RELEASE / "examples/pairs", input="\n".join(map(str, targets)), text=True)
    first, *lines = output.splitlines()
    ours = [[float(word) for word in line.split()] for line in lines]

    # Its tables are built once, outside the timing.
    base = resistor.create_table(es=96)
    tables = (base, resistor.create_series_table(base), resistor.create_parallel_table(base))
    start = time.perf_counter()
    theirs = [resistor.find_best_resistor_config(target, *tables, n=1)[0]["nominal"] for target in targets]
    seconds = (time.perf_counter() - start) / len(targets)
    ratio = seconds / float(first)
    report("Best E96 pair", f"{float(first) * 1e6:.1f} µs against {seconds * 1e3:.0f} ms, {ratio:.0f}×", ratio >= 1000)

    gains = [(abs(other - target) - abs(row[0] - target)) / target for target, row, other in zip(targets, ours, theirs)]
    better, worse = sum(gain > 1e-12 for gain in gains), sum(gain < -1e-12 for gain in gains)
    report("Its answers", f"{better} better, {len(gains) - better - worse} the same, {worse} worse", worse == 0)

    series = [eseries.E12, eseries.E24, eseries.E48, eseries.E96, eseries.E192]
    singles = [(target, key, value) for target, row in zip(targets, ours) for key, value in zip(series, row[1:])]
    same = sum(math.isclose(eseries.find_nearest(key, target), value) for target, key, value in singles)
    report("Single values against eseries", f"{same} of {len(singles)} agree", same == len(singles))


def cost(drivers: int, chips: int, command: list[str]) -> tuple[float, int]:
    """The least seconds of five runs, and the peak KiB."""
    design = json.loads(Path("examples/rgb-sign.json").read_text(encoding="utf-8"))
    del design["controller"]["refresh"]
    design["drivers"] = [design["drivers"][index % 3] | {"chips": chips} for index in range(drivers)]
    runs = []
    for _ in range(5):
        start = time.perf_counter()
        line = ["/usr/bin/time", "--format=%M", str(RELEASE / "ledsink"), *command]
        result = subprocess.run(line, input=json.dumps(design), capture_output=True, text=True, check=True)
        runs.append((time.perf_counter() - start, int(result.stderr.split()[-1])))
    return min(runs)


def scaling() -> None:
    design, export = ["design", "-", "--json"], ["export", "-", "--as", "vcd"]
    cases = {
        "24 to 240 drivers": (cost(24, 8, design), cost(240, 8, design)),
        "100 to 1000 chips": (cost(1, 100, export), cost(1, 1000, export)),
    }
    for name, ((seconds, memory), (more_seconds, more_memory)) in cases.items():
        slower, larger = more_seconds / seconds, more_memory / memory
        figure = f"{seconds * 1e3:.1f} to {more_seconds * 1e3:.1f} ms ({slower:.1f}×), memory {larger:.1f}×"
        report(name, figure, max(slower, larger) <= 11)


if __name__ == "__main__":
    pairs()
    scaling()
