//! The MicroPython export, run by MicroPython's own WebAssembly build.

use std::process::Command;

use crate::bench::{Bench, Host};
use crate::board::Board;
use crate::families::Shape;
use crate::{chains, scenario, tools};

pub fn start() -> Host {
    Host::start(Command::new("node").arg(tools::path("firmware/hosts/micropython.js")))
}

pub fn load(board: &Board, host: &mut Host) {
    let takes_list = |(name, shape)| matches!(shape, Shape::PerChip(_) | Shape::PerChannel(_)).then_some(name);
    let lists: Vec<&str> = board.functions().into_iter().filter_map(takes_list).collect();
    let driver = serde_json::json!([board.export("micropython"), board.family.pins(), lists]);
    Bench::new(board, host).send(&format!("load {driver}"));
}

#[test]
fn micropython_drives_every_part() {
    let host = &mut start();
    for board in Board::all() {
        load(&board, host);
        scenario::run(&board, host);
    }
}

#[test]
fn a_wrong_count_or_value_raises_before_a_pin_moves() {
    let host = &mut start();
    for (part, call) in [
        ("MBI5039", "write 1 2"),
        ("MBI5039", "set_gain 64"),
        ("TLC5916", "fill 256"),
        ("TLC5947", "fill 4096"),
        ("TLC5940", "write_dot_correction 1"),
        ("BL8582", "set_level 16"),
        ("MAX7219", "set_intensity 16"),
        ("TLC5971", "set_colour_gains 1 2"),
    ] {
        let board = Board::new(part, 3);
        load(&board, host);
        let mut bench = Bench::new(&board, host);
        assert_eq!(bench.send(&format!("raises ValueError {call}")), [1], "{part} {call}");
        assert_eq!(bench.now, 0);
    }
}

#[test]
fn micropython_passes_ruff() {
    let folder = tempfile::tempdir().unwrap();
    for (index, board) in Board::one_of_each_family(3)
        .into_iter()
        .chain([Board { in_message: true, ..Board::new("MBI5039", 1) }])
        .chain(chains::boards())
        .enumerate()
    {
        tools::write(folder.path().join(format!("{}_{}.py", board.part, index)), &board.export("micropython"));
    }
    for action in [&["check", "--select", "E4,E7,E9,F,W,B,I"][..], &["format", "--diff"]] {
        let host = tools::path("firmware/hosts");
        tools::run(Command::new("ruff").args(action).args(["--isolated", "--no-cache"]).arg(folder.path()).arg(host));
    }
}
