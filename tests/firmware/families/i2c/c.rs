//! The C export, compiled with every warning an error and with checks for undefined behaviour.

use std::path::{Path, PathBuf};
use std::process::Command;

use super::bench::Bus;
use super::board::Board;
use super::models::Rule;
use super::{data, scenario};
use crate::bench::Host;
use crate::c::STRICT;
use crate::tools;

pub fn build(board: &Board, source: &str, folder: &Path) -> PathBuf {
    tools::write(folder.join("driver.c"), source);
    let program = folder.join("host");
    let mut gcc = Command::new("gcc");
    gcc.args(STRICT).args(["-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"]);
    gcc.args(board.part.gain_codes.map(|_| "-DHAS_GAIN"));
    tools::run(
        gcc.arg("-I").arg(folder).arg(tools::path("firmware/families/i2c/hosts/host.c")).arg("-o").arg(&program),
    );
    program
}

pub fn start(program: &Path) -> Host {
    Host::start(&mut Command::new(program))
}

#[test]
fn c_drives_every_part() {
    let folder = tempfile::tempdir().unwrap();
    for board in Board::all() {
        let host = &mut start(&build(&board, &board.export("c"), folder.path()));
        let mut bus = Bus::of(&board);
        bus.run(host, "init");
        assert_eq!(bus.transfers, data::replay_binary(&board, &board.design()).transfers, "code and bytes differ");
        scenario::run(&board, host);
        scenario::saturates(&board, host);
        scenario::refuses(&board, host, &scenario::calls_out_of_range(&board), 1);
    }
}

#[test]
fn c_for_an_spi_port_is_the_same() {
    let board = Board::new("TLC59116");
    assert_eq!(board.export("c-spi"), board.export("c"));
}

/// Some warnings come only from the optimiser. On an AVR an `int` has 16 bits.
#[test]
fn c_compiles_optimised_and_for_an_8_bit_controller() {
    let folder = tempfile::tempdir().unwrap();
    for board in Board::unusual() {
        let source = tools::write(folder.path().join("driver.c"), &board.export("c"));
        for (compiler, flags) in [("gcc", &["-O2"][..]), ("avr-gcc", &["-Wno-conversion", "-mmcu=atmega328p", "-Os"])] {
            tools::run(Command::new(compiler).args(STRICT).args(flags).arg("-c").arg(&source).current_dir(&folder));
        }
    }
}

#[test]
fn a_spoiled_driver_is_caught() {
    let folder = tempfile::tempdir().unwrap();
    for (part, removed, rule) in [
        ("TLC59116", "leds_delay_us(500);", Rule::TooEarly),
        ("PCA9955B", " | 0x80", Rule::Overwritten),
        ("IS31FL3733", "set_register(chip, 0xFE, 0xC5) && ", Rule::Locked),
        ("IS31FL3731", "ok = ok && set_registers(chip, 0x24, 144, 0x00);", Rule::Undefined),
    ] {
        let board = Board::new(part);
        let mut bus = Bus::of(&board);
        bus.run(&mut start(&build(&board, &board.export("c").replace(removed, ""), folder.path())), "init");
        assert!(bus.broken.contains(&rule), "{part}: {:?}", bus.broken);
    }
}
