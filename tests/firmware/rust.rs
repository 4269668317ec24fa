//! The Rust export, built as modules of a `no_std` crate against the real embedded-hal.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::bench::Host;
use crate::board::{Board, Family};
use crate::{scenario, tools};

const MANIFEST: &str = r#"
[package]
name = "drivers"
version = "0.0.0"
edition = "2021"

[dependencies]
embedded-hal = "1"

[profile.dev]
debug = false
incremental = false

[workspace]
"#;

/// Writes a crate with a module `board0`, `board1`... for each board. Its build output is kept between runs.
pub fn write_crate(name: &str, boards: &[Board]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut library = String::from("#![no_std]\n#![deny(warnings)]\n");
    for (index, board) in boards.iter().enumerate() {
        tools::write(folder.join(format!("src/board{index}.rs")), &board.export("rust"));
        library += &format!("pub mod board{index};\n");
    }
    tools::write(folder.join("src/lib.rs"), &library);
    tools::write(folder.join("Cargo.toml"), MANIFEST);
    folder
}

pub fn cargo(folder: &Path, action: &str) {
    tools::run(Command::new(env!("CARGO")).args([action, "--offline", "--target-dir", "target"]).current_dir(folder));
}

/// The arguments of the host's `serve!` macro: the driver's pins, and the calls that it has.
fn serve(board: &Board) -> &'static str {
    match board.family {
        Family::Plain => "[] write",
        Family::Mbi5039 if board.in_message => "[sdo] write gain verify tests errors",
        Family::Mbi5039 => "[sdo] write gain verify tests",
        Family::Mbi5124 => "[sdo] write verify",
        Family::Tlc59xx => "[sdo] write gain errors",
        Family::Tlc5940 => "[vprg gsclk] grey gain dots",
        Family::Tlc5947 => "[] grey",
        Family::Bl8582 => "wire",
    }
}

#[test]
fn rust_drives_every_part() {
    let boards = Board::all();
    let folder = write_crate("rust-export", &boards);
    let arm = |(index, board)| format!("\"{index}\" => serve!(board{index} {}),\n", serve(board));
    let arms: String = boards.iter().enumerate().map(arm).collect();
    let host = tools::path("firmware/hosts/host.rs");
    let main = format!(
        "include!({host:?});\nfn main() {{ match std::env::args().nth(1).unwrap().as_str() {{\n{arms}_ => panic!() }} }}"
    );
    tools::write(folder.join("src/main.rs"), &main);
    cargo(&folder, "build");
    for (index, board) in boards.iter().enumerate() {
        let start = || Host::start(Command::new(folder.join("target/debug/drivers")).arg(index.to_string()));
        scenario::run(board, &mut start());
        if board.chips == 3 {
            scenario::saturates(board, &mut start());
        }
    }
}

#[test]
fn rust_passes_clippy_and_rustfmt() {
    let mut boards = Board::one_of_each_family(3).to_vec();
    boards.extend([Board::new("TLC5927", 1), Board { in_message: true, ..Board::new("MBI5039", 1) }]);
    let folder = write_crate("rust-lint", &boards);
    cargo(&folder, "clippy");
    // An empty configuration, so that this project's own does not apply.
    tools::write(folder.join("rustfmt.toml"), "");
    tools::run(Command::new("rustfmt").args(["--check", "--edition", "2021", "src/lib.rs"]).current_dir(&folder));
}
