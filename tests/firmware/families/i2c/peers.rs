//! Other people's drivers on the same models. Each must show what ours shows.

use std::process::Command;

use super::bench::{self, Bus, Picture};
use super::board::Board;
use super::c;
use super::models::Rule;
use crate::bench::Host;
use crate::tools;

/// Steps of the gamma table in the IS31FL3236A's datasheet (p11), since one driver can set no other level.
const LEVELS: [u8; 19] = [255, 0, 1, 12, 244, 29, 47, 0, 73, 94, 119, 134, 5, 164, 188, 209, 230, 61, 251];

fn levels(board: &Board, offset: usize) -> Vec<u8> {
    LEVELS.into_iter().cycle().skip(offset).take(board.leds()).collect()
}

/// What a chip shows: each LED's duty, and the gain code.
fn shown(bus: &Bus) -> (Picture, Option<u8>) {
    (bus.picture(0), bus.chips[0].gain_code(0))
}

/// Two pictures, one after the other, from our C driver at the design's gain.
fn ours(board: &Board) -> [(Picture, Option<u8>); 2] {
    let (folder, mut bus) = (tempfile::tempdir().unwrap(), Bus::of(board));
    let host = &mut c::start(&c::build(board, &board.export("c"), folder.path()));
    bus.run(host, "init");
    [0, 5].map(|offset| {
        bus.run(host, &bench::line("write", &levels(board, offset)));
        assert_eq!(bus.picture(0), board.picture(&levels(board, offset)));
        shown(&bus)
    })
}

#[test]
fn drivers_from_pypi_show_what_ours_shows() {
    for (package, part, broken) in [
        ("tlc591xx", "TLC59116", &[][..]),
        ("tlc591xx", "TLC59108", &[]),
        ("sn3218", "SN3218", &[]),
        // It leaves shutdown with 0xFF, where the datasheet reserves all but bit 0.
        ("is31fl32xx", "SN3218", &[Rule::Reserved]),
        // It clears the function registers in one write, the read-only frame state among them.
        ("adafruit_is31fl3731", "IS31FL3731", &[Rule::ReadOnly]),
    ] {
        let board = &Board::new(part).one_chip();
        let mut python = Command::new("python3");
        let host = &mut Host::start(python.arg("-B").arg(tools::path("firmware/families/i2c/hosts/peers.py")));
        let mut bus = Bus::of(board);
        bus.run(host, &bench::line(&format!("{package} {part}"), &[&board.addresses[..], &board.gains()].concat()));
        let theirs = [0, 5].map(|offset| {
            bus.run(host, &bench::line("write", &levels(board, offset)));
            shown(&bus)
        });
        assert_eq!(theirs, ours(board), "{package} on the {part}");
        assert_eq!(bus.broken, broken, "{package} on the {part}");
    }
}
