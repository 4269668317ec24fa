//! The sketch, built by Arduino's own builder with its AVR core, and run unchanged on a simulated Uno.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Mutex, PoisonError};

use crate::bench::{Bench, Host};
use crate::board::Board;
use crate::chips::Rule;
use crate::{chains, scenario, tools};

/// Held while a sketch is in the build folder.
static BUILDING: Mutex<()> = Mutex::new(());

/// Leaves the sketch's program in `folder`. Every test builds in one place, which is kept between runs, so that the core
/// is compiled once.
pub fn build(source: &str, folder: &Path) -> PathBuf {
    let _turn = BUILDING.lock().unwrap_or_else(PoisonError::into_inner);
    let shared = Path::new(env!("CARGO_TARGET_TMPDIR")).join("arduino");
    let sketch = tools::write(shared.join("leds/leds.ino"), source);
    let build = shared.join("build");
    // The builder gives a sketch's warnings only when it compiles it, so nothing of the last one may stay.
    if build.join("sketch").exists() {
        std::fs::remove_dir_all(build.join("sketch")).unwrap();
    }
    std::fs::create_dir_all(&build).unwrap();
    let mut builder = Command::new("arduino-builder");
    builder.args(["-compile", "-fqbn", "arduino:avr:uno", "-warnings", "all"]);
    builder.args(["-hardware", "/usr/share/arduino/hardware", "-hardware", "/usr/share/arduino-builder"]);
    // Debian's core uses a constant that its compiler defines only for C.
    builder.args(["-prefs", "compiler.cpp.extra_flags=-DDECIMAL_DIG=9"]);
    // The builder insists on a folder of tools and walks all of it, though Debian's core names each tool by its path.
    builder.args(["-tools", "/usr/share/arduino-builder"]);
    let log = tools::run_for_log(builder.arg("-build-path").arg(&build).arg(sketch));
    assert!(!log.contains("leds.ino:"), "the sketch has warnings:\n{log}");
    let program = folder.join("leds.elf");
    std::fs::copy(build.join("leds.ino.elf"), &program).unwrap();
    program
}

/// The example's steps, one for each 100 ms after a start-up: what every channel or chip holds.
fn shown(bench: &Bench) -> u32 {
    let (board, chain) = (bench.board, &bench.chain);
    let value = |chip| board.family.shown(chain, chip);
    assert!((0..board.chips).all(|chip| value(chip) == value(0)));
    value(0)
}

/// Runs the example for its first steps, `slice_ms` at a time, and gives the rules that it broke.
pub fn simulate(board: &Board, host: &mut Host, slice_ms: u32) -> Vec<Rule> {
    println!("{board:?}");
    let mut bench = Bench::new(board, host);
    // The host makes its own interrupts.
    bench.interrupts = false;
    let expected = board.family.example();
    let (mut steps, mut serial) = (Vec::new(), String::new());
    while steps.len() < expected.len() {
        serial.extend(bench.call("run", &[slice_ms]).into_iter().filter_map(char::from_u32));
        assert!(bench.now < 4_000_000_000, "the example stalled after {steps:?}");
        if shown(&bench) != steps.last().copied().unwrap_or(0) {
            steps.push(shown(&bench));
        }
    }
    assert_eq!(steps, expected);
    assert!(!bench.chain.lit_unwritten() && !bench.chain.lit_unconfigured());
    scenario::assert_configured(board, &bench.chain, &board.gains());
    let verifies = board.functions().iter().any(|&(name, _)| name == "verify");
    assert_eq!(serial, if verifies { "Configuration verified\r\n" } else { "" });
    board.family.judge_example(&bench);
    bench.chain.violations().iter().inspect(|broken| println!("{broken}")).map(|broken| broken.rule).collect()
}

#[test]
fn the_sketch_runs_on_an_uno_for_every_protocol() {
    let folder = tempfile::tempdir().unwrap();
    let simavr = folder.path().join("simavr");
    let mut gcc = Command::new("gcc");
    gcc.args(["-Wall", "-Wextra", "-Werror", "-O1", "-o"]).arg(&simavr);
    tools::run(gcc.arg(tools::path("firmware/hosts/simavr.c")).arg("-lsimavr"));

    let mut boards = Board::one_of_each_family(3);
    boards.extend([Board::new("CS8819", 3), Board::new("MBI5039", 1024)]);
    for board in &boards {
        let pin_9 = if board.has_pin("en") { "e" } else { "o" };
        let program = build(&board.export("arduino"), folder.path());
        let host = &mut Host::start(Command::new(&simavr).arg(program).arg(pin_9));
        assert_eq!(simulate(board, host, 20), []);
    }
}

/// The builder refuses a sketch that does not fit the board's flash or RAM.
#[test]
fn the_longest_chains_fit_an_uno() {
    let folder = tempfile::tempdir().unwrap();
    // The builder writes prototypes for a sketch, which the tables of joined outputs must not confuse.
    assert!(build(&chains::mixed("TLC5971").export("arduino"), folder.path()).exists());
    for part in ["TLC5927", "TLC5940", "TLC5947"] {
        let board = Board { clock: Some(100.0), ..Board::new(part, 1024) };
        assert!(build(&board.export("arduino"), folder.path()).exists());
    }
}
