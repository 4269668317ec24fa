//! The MicroPython export, run by MicroPython's own WebAssembly build.

use std::process::Command;

use super::bench::Bus;
use super::board::Board;
use super::scenario;
use crate::bench::Host;
use crate::tools;

const HOST: &str = "firmware/families/i2c/hosts/host.py";

#[test]
fn micropython_drives_every_part_and_passes_ruff() {
    let folder = tempfile::tempdir().unwrap();
    let host =
        &mut Host::start(Command::new("node").arg(tools::path("firmware/hosts/micropython.js")).arg(tools::path(HOST)));
    // Nothing is compiled here, so this is where random wiring is tried.
    for (index, board) in Board::all().into_iter().chain((0..8).map(Board::random)).enumerate() {
        let board = &board;
        let source = board.export("micropython");
        tools::write(folder.path().join(format!("board{index}.py")), &source);
        assert_eq!(Bus::of(board).run(host, &format!("load {}", serde_json::json!(source))), [0]);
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
