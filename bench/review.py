"""`ledsink review` on a generated layout: against PyPI's kiutils parsing it, and at ten times the size.

The layouts are left in target/bench, where review.mjs takes them from.
"""

import json
import random
import subprocess
import time
from pathlib import Path

from kiutils.board import Board
from native import RELEASE, report

FOLDER = Path("target/bench")
FLAGS = ["--vf", "all=3.0..3.4", "--json"]


class Layout:
    """A KiCad 7 layout of TLC5926 chains with an LED on each output, and the drawings and copper of a routed board."""

    def __init__(self) -> None:
        self.random = random.Random(1)
        self.nets: dict[str, int] = {}
        self.items: list[str] = []

    def net(self, name: str) -> int:
        return self.nets.setdefault(name, len(self.nets) + 1)

    def stamp(self) -> str:
        digits = f"{self.random.getrandbits(128):032x}"
        return f"(tstamp {digits[:8]}-{digits[8:12]}-{digits[12:16]}-{digits[16:20]}-{digits[20:]})"

    def point(self, reach: float = 300) -> str:
        return f"{self.random.uniform(0, reach):.6f} {self.random.uniform(0, reach):.6f}"

    def footprint(self, name: str, reference: str, value: str, nets: list[str], pitch: float = 1.6) -> None:
        lines = [f'(footprint "{name}" (layer "F.Cu") {self.stamp()} (at {self.point()})', "(attr smd)"]
        for kind, text in (("reference", reference), ("value", value), ("user", "${REFERENCE}")):
            font = "(effects (font (size 1 1) (thickness 0.15)))"
            lines.append(f'(fp_text {kind} "{text}" (at 0 -1.43) (layer "F.Fab")\n      {font} {self.stamp()})')
        for _ in range(10):
            stroke = '(stroke (width 0.12) (type solid)) (layer "F.SilkS")'
            lines.append(f"(fp_line (start {self.point(2)}) (end {self.point(2)})\n      {stroke} {self.stamp()})")
        for index, net in enumerate(nets):
            is_left = index < len(nets) / 2
            at = f"{-2.7 if is_left else 2.7} {pitch * (index if is_left else len(nets) - 1 - index):.3f}"
            shape = f'smd roundrect (at {at}) (size 0.9 0.4) (layers "F.Cu" "F.Paste" "F.Mask") (roundrect_rratio 0.25)'
            lines.append(f'(pad "{index + 1}" {shape}\n      (net {self.net(net)} "{net}") {self.stamp()})')
            for _ in range(3):
                ends = f"(start {self.point()}) (end {self.point()})"
                self.items.append(f'(segment {ends} (width 0.25) (layer "F.Cu") (net {self.net(net)}) {self.stamp()})')
        self.items.append("\n    ".join(lines) + "\n  )")

    def text(self, chips: int) -> str:
        self.footprint("Connector_PinHeader_2.54mm:PinHeader_2x03", "J1", "IN", ["+5V", "GND", "S0", "CLK", "LE", "OE"])
        for chip in range(chips):
            outputs = [f"K{chip}_{output}" for output in range(16)]
            pins = ["GND", f"S{chip}", "CLK", "LE", *outputs, "OE", f"S{chip + 1}", f"REXT{chip}", "+5V"]
            self.footprint("Package_SO:QSOP-24_3.9x8.7mm_P0.635mm", f"U{chip + 1}", "TLC5926", pins, 0.635)
            self.footprint("Resistor_SMD:R_0603_1608Metric", f"R{chip + 1}", "1k8", [f"REXT{chip}", "GND"])
            self.footprint("Capacitor_SMD:C_0603_1608Metric", f"C{chip + 1}", "100n", ["+5V", "GND"])
            for index, output in enumerate(outputs):
                self.footprint("LED_SMD:LED_0603_1608Metric", f"D{chip * 16 + index + 1}", "LED", [output, "+5V"])
            corners = "".join(f"\n        (xy {self.point()})" for _ in range(1400))
            fill = f'(filled_polygon (layer "B.Cu") (pts{corners}))'
            self.items.append(f'(zone (net 2) (net_name "GND") (layer "B.Cu") {self.stamp()} (hatch edge 0.5) {fill})')
        side = 75 * chips**0.5
        head = [
            "(kicad_pcb (version 20221018) (generator pcbnew)",
            '(layers (0 "F.Cu" signal) (31 "B.Cu" signal) (44 "Edge.Cuts" user))',
            *(f'(net {number} "{name}")' for name, number in self.nets.items()),
            f'(gr_rect (start 0 0) (end {side:.0f} {side:.0f}) (layer "Edge.Cuts"))',
        ]
        return "\n  ".join(head + self.items) + "\n)\n"


def write(name: str, chips: int) -> Path:
    FOLDER.mkdir(parents=True, exist_ok=True)
    path = FOLDER / f"{name}.kicad_pcb"
    path.write_text(Layout().text(chips), encoding="utf-8")
    return path


def review(path: Path, chips: int) -> tuple[float, int]:
    """The least seconds of seven runs of the whole command, and the peak KiB."""
    runs = []
    for _ in range(7):
        start = time.perf_counter()
        line = ["/usr/bin/time", "--format=%M", str(RELEASE / "ledsink"), "review", str(path), *FLAGS]
        result = subprocess.run(line, capture_output=True, text=True, check=True)
        runs.append((time.perf_counter() - start, int(result.stderr.split()[-1])))
        if sum(driver["chips"] for driver in json.loads(result.stdout)["design"]["drivers"]) != chips:
            raise SystemExit(f"the review of {path} did not check every chip")
    return min(runs)


def parse(path: Path) -> float:
    """The least seconds of three runs."""
    runs = []
    for _ in range(3):
        start = time.perf_counter()
        Board.from_file(str(path))
        runs.append(time.perf_counter() - start)
    return min(runs)


def main() -> None:
    small, large = write("layout", 16), write("layout-tenfold", 160)
    (seconds, memory), theirs = review(small, 16), parse(small)
    figure = f"{seconds * 1e3:.1f} ms against {theirs:.2f} s, {theirs / seconds:.0f}×"
    report(f"Review of a {small.stat().st_size / 1e6:.1f} MB layout, against kiutils", figure, theirs >= 20 * seconds)
    more_seconds, more_memory = review(large, 160)
    slower, larger = more_seconds / seconds, more_memory / memory
    figure = f"{more_seconds * 1e3:.0f} ms ({slower:.1f}×), {more_memory / 1024:.0f} MiB ({larger:.1f}×)"
    report(f"The same at {large.stat().st_size / 1e6:.0f} MB", figure, max(slower, larger) <= 11)


if __name__ == "__main__":
    main()
