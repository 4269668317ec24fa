//! The C exports, compiled with every warning an error and with checks for undefined behaviour.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::bench::{Bench, Host};
use crate::board::Board;
use crate::chips::Rule;
use crate::families::{Function, Shape};
use crate::{scenario, tools};

pub const STRICT: [&str; 9] = [
    "-std=c99",
    "-Wall",
    "-Wextra",
    "-Werror",
    "-pedantic",
    "-Wconversion",
    "-Wshadow",
    "-Wmissing-prototypes",
    "-Wunused-macros",
];

/// A use of one of the host's macros.
fn call((name, shape): Function) -> String {
    match shape {
        Shape::Bare => format!("BARE({name})\n"),
        Shape::Flag | Shape::Number => format!("NUMBER({name})\n"),
        Shape::PerChip(bits) | Shape::PerChannel(bits) => format!("LIST({name}, uint{bits}_t)\n"),
        Shape::Check => format!("CHECK({name})\n"),
        Shape::Read => format!("READ({name})\n"),
        Shape::Test => format!("TEST({name})\n"),
    }
}

pub fn build(board: &Board, source: &str, folder: &Path) -> PathBuf {
    tools::write(folder.join("driver.c"), source);
    tools::write(folder.join("calls.inc"), &board.functions().into_iter().map(call).collect::<String>());
    let program = folder.join("host");
    let mut gcc = Command::new("gcc");
    gcc.args(STRICT).args(["-Wno-unused-macros", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"]);
    gcc.arg(format!("-DWORD=uint{}_t", board.word_bits()));
    // The port runs as fast as the driver's comment allows.
    if let Some((_, rest)) = source.split_once("at no more than ") {
        gcc.arg(format!("-DSPI_HERTZ={}", rest.split(' ').next().unwrap()));
    }
    tools::run(gcc.arg("-I").arg(folder).arg(tools::path("firmware/hosts/host.c")).arg("-o").arg(&program));
    program
}

pub fn start(board: &Board, format: &str, folder: &Path) -> Host {
    Host::start(&mut Command::new(build(board, &board.export(format), folder)))
}

fn prove(format: &str) {
    let folder = tempfile::tempdir().unwrap();
    for board in Board::all() {
        let program = build(&board, &board.export(format), folder.path());
        scenario::run(&board, &mut Host::start(&mut Command::new(&program)));
        if board.chips == 3 {
            scenario::overdrive(&board, &mut Host::start(&mut Command::new(&program)));
        }
    }
}

#[test]
fn bit_banged_c_drives_every_part() {
    prove("c");
}

#[test]
fn c_on_an_spi_port_drives_every_part() {
    prove("c-spi");
}

/// The bench adds no time of its own, so a driver with one wait or guard taken out breaks a rule.
#[test]
fn a_spoiled_driver_is_caught() {
    let folder = tempfile::tempdir().unwrap();
    for (part, removed, call, rule) in [
        ("LP135", "leds_delay_ns(HALF_CLOCK_NS);", "init", Rule::ClockRate),
        ("CAT4016", "leds_delay_ns(LATCH_NS);", "init", Rule::LatchWidth),
        ("MBI5039", "leds_delay_ns(ANSWER_NS);", "verify", Rule::SdoNotValid),
        ("TLC5917", "leds_delay_ns(TEST_NS);", "read_errors", Rule::ErrorReadTooShort),
        ("TLC5940", "extra_clock_due = true;", "init", Rule::MissingExtraClock),
        ("TLC5940", "    drive_oe(true);\n", "fill 1", Rule::LatchWhileLit),
        ("TLC5947", "    drive_oe(true);\n", "fill 1", Rule::LatchWhileLit),
        ("MAX7221", "leds_delay_ns(LATCH_NS);", "init", Rule::LatchWidth),
        ("BL8582", "leds_delay_us(PULSE_US);", "init", Rule::PulseWidth),
    ] {
        let board = Board::new(part, 3);
        let program = build(&board, &board.export("c").replace(removed, ""), folder.path());
        let host = &mut Host::start(&mut Command::new(program));
        let mut bench = Bench::new(&board, host);
        if call != "init" {
            bench.send("init");
        }
        bench.send(call);
        assert!(bench.chain.violations().iter().any(|violation| violation.rule == rule), "{part}");
    }

    let board = Board::new("BL8582", 1);
    let program = build(&board, &board.export("c").replace("leds_lock();", ""), folder.path());
    let host = &mut Host::start(&mut Command::new(program));
    let mut bench = Bench::new(&board, host);
    bench.send("init");
    assert_eq!(bench.chain.level(), 15, "interrupts cut the burst down to single edges");
}

/// Some warnings come only from the optimiser, such as those about a loop over all chips but one.
#[test]
fn a_single_chip_compiles_with_optimisation() {
    let folder = tempfile::tempdir().unwrap();
    for board in Board::one_of_each_family(1) {
        for format in ["c", "c-spi"] {
            let source = tools::write(folder.path().join("driver.c"), &board.export(format));
            tools::run(Command::new("gcc").args(STRICT).args(["-O2", "-c"]).arg(source).current_dir(&folder));
        }
    }
}

/// Here an `int` has 16 bits, and no object may reach 32 KB.
#[test]
fn the_longest_chains_compile_for_an_8_bit_controller() {
    let folder = tempfile::tempdir().unwrap();
    let wide = Board { own_channels: Some(32), ..Board::new("CS8819", 1024) };
    for board in Board::one_of_each_family(1024).into_iter().chain([wide]) {
        for format in ["c", "c-spi"] {
            let source = tools::write(folder.path().join("driver.c"), &board.export(format));
            let mut gcc = Command::new("avr-gcc");
            // This old compiler takes `a |= b` and the like for narrowing conversions.
            gcc.args(STRICT).args(["-Wno-conversion", "-mmcu=atmega328p", "-Os", "-c"]);
            tools::run(gcc.arg(source).current_dir(&folder));
        }
    }
}
