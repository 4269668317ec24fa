//! The sketch, built with Arduino's AVR core and its Wire library, and run unchanged on a simulated Uno's TWI.

use std::path::Path;
use std::process::Command;

use super::bench::Bus;
use super::board::Board;
use super::scenario;
use crate::bench::Host;
use crate::{arduino, tools};

struct Uno {
    host: Host,
    bus: Bus,
    serial: String,
    /// What the TWI's bit-rate register gives.
    hertz: u32,
}

impl Uno {
    fn new(board: &Board, simavr: &Path, sketch: &Path) -> Uno {
        Uno {
            host: Host::start(Command::new(simavr).arg(sketch)),
            bus: Bus::of(board),
            serial: String::new(),
            hertz: 0,
        }
    }

    /// Runs until these chips show a level on every LED.
    fn await_level(&mut self, board: &Board, chips: std::ops::Range<usize>, level: u8) {
        let (expected, start) = (board.picture(&vec![level; board.leds()]), self.bus.now);
        while !chips.clone().all(|chip| self.bus.picture(chip) == expected) {
            assert!(self.bus.now - start < 3_000_000_000, "the example never showed {level} on {board:?}");
            let result = self.bus.run(&mut self.host, "run 20");
            self.hertz = result[0];
            self.serial.extend(result[1..].iter().filter_map(|&code| char::from_u32(code)));
        }
    }
}

#[test]
fn the_sketch_runs_on_an_uno() {
    let folder = tempfile::tempdir().unwrap();
    let simavr = folder.path().join("simavr");
    let mut gcc = Command::new("gcc");
    gcc.args(["-Wall", "-Wextra", "-Werror", "-O1", "-o"]).arg(&simavr);
    tools::run(gcc.arg(tools::path("firmware/families/i2c/hosts/simavr.c")).arg("-lsimavr"));

    // Pages and long writes; joined outputs and an update register; waits and a flag for auto-increment.
    let joined = Board::with_loads("IS31FL3236A", &[&[35, 2], &[30, 31]]);
    for (board, asked, given) in [
        (Board::new("IS31FL3733"), 1_000_000, 400_000),
        (joined, 400_000, 400_000),
        (Board::new("PCA9955B"), 100_000, 100_000),
    ] {
        let board = &Board { hertz: Some(asked), ..board };
        let sketch = arduino::build(&board.export("arduino"), folder.path());
        let mut uno = Uno::new(board, &simavr, &sketch);
        for level in [2, 4, 6] {
            uno.await_level(board, 0..3, level);
        }
        assert_eq!((uno.hertz, uno.serial.as_str()), (given, ""));
        let first_lit = uno.bus.shown.iter().position(|picture| picture.contains(&Some(2))).unwrap();
        uno.bus.shown.truncate(first_lit);
        scenario::assert_initialised(board, &uno.bus, &board.gains());

        if board.part.name == "PCA9955B" {
            a_late_chip_is_reported_and_then_taken_up(board, Uno::new(board, &simavr, &sketch));
        }
    }
}

fn a_late_chip_is_reported_and_then_taken_up(board: &Board, mut uno: Uno) {
    uno.bus.unplugged = Some(0x77);
    uno.await_level(board, 1..3, 4);
    assert!(uno.serial.starts_with("No acknowledge from 0x77\r\n"), "{:?}", uno.serial);
    uno.bus.unplugged = None;
    uno.await_level(board, 0..3, 2);
    assert_eq!(uno.bus.chips[0].gain_code(0), Some(board.gains()[0]));
}

/// Only the Uno's core is at hand. For the others, a stand-in with their `Wire` functions shows which calls are made.
#[test]
fn each_board_starts_wire_on_its_own_pins() {
    let folder = tempfile::tempdir().unwrap();
    tools::write(folder.path().join("Arduino.h"), "");
    tools::write(folder.path().join("Wire.h"), "");
    let board = Board { hertz: Some(1_000_000), ..Board::new("TLC59116") };
    tools::write(folder.path().join("leds.ino"), &board.export("arduino"));
    for (macros, calls) in [
        ("-DARDUINO_ARCH_ESP32 -DCONFIG_IDF_TARGET_ESP32", "begin(21, 22) setClock(1000000) "),
        ("-DARDUINO_ARCH_ESP32 -DCONFIG_IDF_TARGET_ESP32C3", "begin(4, 5) setClock(1000000) "),
        ("-DARDUINO_ARCH_ESP8266", "begin(4, 5) setClock(1000000) "),
        ("-DARDUINO_ARCH_RP2040", "setSDA(4) setSCL(5) begin() setClock(1000000) "),
        ("-DARDUINO_ARCH_RP2040 -DARDUINO_ARCH_MBED", "begin() setClock(1000000) "),
    ] {
        let (mut compiler, program) = (Command::new("g++"), folder.path().join("board"));
        compiler.args(["-Wall", "-Wextra", "-Werror"]).args(macros.split(' ')).arg("-I").arg(folder.path());
        tools::run(compiler.arg(tools::path("firmware/families/i2c/hosts/other_boards.cpp")).arg("-o").arg(&program));
        assert_eq!(tools::run(&mut Command::new(program)), calls);
    }
}
