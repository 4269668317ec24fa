//! Drivers that people use on real hardware, from PyPI, run against the same models over a fake bus.

use std::process::Command;

use crate::bench::{Bench, Host};
use crate::board::Board;
use crate::chips::Rule;
use crate::{c, tools};

/// Makes the same calls through a library and through our C export, and requires the same levels, lit outputs and
/// registers in every chip. Gives the rules that the library broke.
pub fn compare(library: &str, board: &Board, calls: &[(&str, Vec<u32>)]) -> Vec<Rule> {
    let folder = tempfile::tempdir().unwrap();
    let our_host = &mut c::start(board, "c", folder.path());
    let mut python = Command::new("python");
    let script = python.arg("-B").arg(tools::path("firmware/hosts/others.py"));
    let their_host = &mut Host::start(script.arg(library).arg(board.chips.to_string()));
    let (mut ours, mut theirs) = (Bench::new(board, our_host), Bench::new(board, their_host));
    // A hardware SPI port makes their clocks.
    theirs.interrupts = false;
    for bench in [&mut ours, &mut theirs] {
        bench.call("init", &[]);
        for (function, arguments) in calls {
            bench.call(function, arguments);
        }
    }
    for chip in 0..board.chips {
        let state = |bench: &Bench| {
            (bench.chain.grey(chip), bench.chain.lit(chip), bench.chain.state.chips[chip].registers.clone())
        };
        assert_ne!(ours.chain.lit(chip), 0);
        assert_eq!(state(&theirs), state(&ours), "{library}, chip {chip}");
    }
    theirs.chain.violations().iter().map(|violation| violation.rule).collect()
}
