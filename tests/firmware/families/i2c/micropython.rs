//! The MicroPython export, run by MicroPython's own WebAssembly build.

use std::process::Command;

use super::bench::{self, Bus};
use super::board::Board;
use super::{rules, scenario};
use crate::bench::Host;
use crate::tools;

const HOST: &str = "firmware/families/i2c/hosts/host.py";

fn start() -> Host {
    Host::start(Command::new("node").arg(tools::path("firmware/hosts/micropython.js")).arg(tools::path(HOST)))
}

fn load(board: &Board, source: &str, host: &mut Host) {
    assert_eq!(Bus::of(board).run(host, &format!("load {}", serde_json::json!(source))), [0]);
}

/// A controller that is reflashed or reset finds its chips as the last firmware left them.
#[test]
fn init_undoes_what_other_firmware_left() {
    let host = &mut start();
    for (name, left) in [
        // Blinking as a group.
        ("TLC59116", "00 01; wait; 01 20; 82 80*16; 94 FF*4"),
        // Gradation, then asleep with auto-increment over the PWM registers alone.
        ("PCA9955B", "wait; 44 80; B8 FF FF; 00 30"),
        // All LEDs off.
        ("IS31FL3236A", "00 01; 4A 01"),
        // A bank at half brightness, and no auto-increment.
        ("LP5012", "wait; 00 40; 02 0F 80 FF; 01 21"),
        // Another frame, blinking, audio, breathing and auto play.
        ("IS31FL3731", "FD 00; 12 FF*18; FD 0B; 00 08 03; 05 0A 01; 09 10"),
        // Breathing, on another chip's clock.
        ("IS31FL3733", "FE C5; FD 02; 00 01*192; FE C5; FD 03; 00 83"),
    ] {
        let (board, mut bus) = (&Board::new(name).one_chip(), rules::play(name, left));
        let levels = scenario::levels(board, 1);
        load(board, &board.export("micropython"), host);
        bus.run(host, "init");
        bus.run(host, &bench::line("write", &levels));
        assert_eq!((bus.picture(0), bus.broken), (board.picture(&levels), Vec::new()), "{name}");
    }
}

#[test]
fn micropython_drives_every_part_and_passes_ruff() {
    let folder = tempfile::tempdir().unwrap();
    let host = &mut start();
    // Nothing is compiled here, so this is where random wiring is tried.
    for (index, board) in Board::all().into_iter().chain((0..8).map(Board::random)).enumerate() {
        let board = &board;
        let source = board.export("micropython");
        tools::write(folder.path().join(format!("board{index}.py")), &source);
        load(board, &source, host);
        scenario::run(board, host);

        let mut wrong = scenario::calls_out_of_range(board);
        wrong.extend(["write 1 2", "write_chip 0 1", "fill 256", "fill -1"].map(String::from));
        wrong.extend(board.part.gain_codes.map(|codes| format!("set_gain {codes}")));
        scenario::refuses(board, host, &wrong, 2);
    }
    for action in [&["check", "--select", "E4,E7,E9,F,W,B,I"][..], &["format", "--diff"]] {
        let hosts = tools::path("firmware/families/i2c/hosts");
        tools::run(Command::new("ruff").args(action).args(["--isolated", "--no-cache"]).arg(folder.path()).arg(hosts));
    }
}
