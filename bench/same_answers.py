"""Runs two builds of the command line on the same inputs, and lists every answer that differs.

usage: python bench/same_answers.py OLD NEW [FILE...]

It covers every command on all parts, examples and sample boards, on seeded designs, and on any further design or
board files that are named. The old build's answers are kept under target/, so that the next comparison is quicker.
"""

import difflib
import hashlib
import json
import subprocess
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import seeded

WORK = Path("target/same-answers")
# The first designs go through every command and export. The rest give only their results, checks and fixes.
WHOLE_DESIGNS = 350
DESIGNS = 3500
MOST_SHOWN = 12
FIRMWARE = ["c", "c-spi", "arduino", "rust", "micropython", "hex", "bin", "json", "vcd", "wavedrom"]
EXPORTS = [*FIRMWARE, "html", "bom", "spice", "design", "link"]
FORMS: list[list[str]] = [[], ["--explain"], ["--json"]]

Command = list[str]


def part_commands(name: str) -> Iterator[Command]:
    yield ["parts", name]
    for current in ("0.02", "4.9mA", "20mA", "150mA", "5..20mA"):
        yield ["rext", name, "--current", current]
    for rext in ([], ["--rext", "100"], ["--rext", "1k"], ["--rext", "10k + 0..50k"]):
        yield ["current", name, *rext]
        yield ["current", name, *rext, "--gain-code", "3", "--vdd", "3.3"]
        yield ["gain", name, *rext, "--current", "12mA"]
    yield ["current", name, "--rext", "20k", "--vf", "2..3"]
    yield ["thermal", name, "--current", "20mA", "--vds", "1.5", "--ambient", "60"]
    for word in ("0x716B", "3", "0x01 0x20", "0x0A0F 0x0C01"):
        yield ["decode", name, word]
    for test in ("open", "short", "in-message", "thermal"):
        yield ["decode", name, "0xFFF7", "0xFE", "--test", test]


def design_commands(path: Path) -> Iterator[Command]:
    yield from (["design", str(path), *form] for form in FORMS)
    yield from (["compare", str(path), *form] for form in ([], ["--json"]))
    yield from (["export", str(path), "--as", export] for export in EXPORTS)
    yield ["export", str(path), "--as", "design", "--lock"]


def board_commands(path: Path) -> Iterator[Command]:
    for answers in ([], ["--vf", "all=2..2.4"], ["--vf", "all=3.2", "--ambient", "60", "--duty", "50"]):
        yield from (["review", str(path), *answers, *form] for form in [*FORMS, ["--design"]])


def commands(more_files: list[Path]) -> Iterator[Command]:
    yield from (["schema", kind] for kind in ("design", "part"))
    for command in [["parts"], *(command for part in seeded.PARTS for command in part_commands(part["name"]))]:
        yield from ([*command, *form] for form in FORMS)
    samples = [*Path("examples").rglob("*.*"), *Path("tests/review/files").rglob("*.*")]
    for path in sorted([*samples, *Path("tests/frozen").glob("*/design.json"), *more_files]):
        yield from design_commands(path) if path.suffix == ".json" else board_commands(path)
    for seed in range(DESIGNS):
        path = WORK / f"seed-{seed}.json"
        path.write_text(json.dumps(seeded.design(seed)))
        yield from design_commands(path) if seed < WHOLE_DESIGNS else [["design", str(path), "--json"]]


def answer(program: str, command: Command) -> bytes:
    # Help and errors name the program, so both builds run under one name.
    result = subprocess.run(["ledsink", *command], executable=program, capture_output=True, check=False)
    return b"exit %d\n%b\n%b" % (result.returncode, result.stderr, result.stdout)


def digest(*pieces: bytes) -> str:
    return hashlib.sha256(b"\0".join(pieces)).hexdigest()


def main(old: str, new: str, more_files: list[Path]) -> int:
    kept = WORK / digest(Path(old).read_bytes())
    kept.mkdir(parents=True, exist_ok=True)

    def difference(command: Command) -> str:
        inputs = [Path(word).read_bytes() for word in command if Path(word).is_file()]
        record = kept / digest(" ".join(command).encode(), *inputs)
        if not record.exists():
            record.write_bytes(answer(old, command))
        before, after = record.read_bytes(), answer(new, command)
        if before == after:
            return ""
        lines = [text.decode(errors="replace").splitlines() for text in (before, after)]
        changed = [line[:400] for line in difflib.unified_diff(lines[0], lines[1], n=0)][2:8]
        return "\n".join([f"ledsink {' '.join(command)}", *changed])

    everything = list(commands(more_files))
    with ThreadPoolExecutor(2) as pool:
        differences = [text for text in pool.map(difference, everything) if text]
    print(*differences[:MOST_SHOWN], sep="\n\n")
    print(f"{len(everything) - len(differences)} answers are the same, and {len(differences)} differ")
    return 1 if differences else 0


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    sys.exit(main(sys.argv[1], sys.argv[2], [Path(name) for name in sys.argv[3:]]))
