//! The programs that run an exported driver for the bench.

use std::process::Command;

use crate::bench::{Bench, Host};
use crate::board::Board;
use crate::{c, micropython, rust};

/// Runs a test on each board's driver in C, C on an SPI port, Rust and MicroPython. `name` is for the Rust crate.
pub fn in_every_language(name: &str, boards: &[Board], test: impl Fn(&mut Bench)) {
    let (folder, program, python) =
        (tempfile::tempdir().unwrap(), rust::build(name, boards), &mut micropython::start());
    for (index, board) in boards.iter().enumerate() {
        let run = |language: &str, host: &mut Host| {
            println!("{language}: {}", board.design());
            let bench = &mut Bench::new(board, host);
            test(bench);
            assert_eq!(bench.chain.violations(), []);
        };
        for format in ["c", "c-spi"] {
            run(format, &mut c::start(board, format, folder.path()));
        }
        run("rust", &mut Host::start(Command::new(&program).arg(index.to_string())));
        micropython::load(board, python);
        run("micropython", python);
    }
}
