//! The Rust export, built as modules of a `no_std` crate against the real embedded-hal.

use std::path::{Path, PathBuf};
use std::process::Command;

use crate::bench::{self, Host};
use crate::board::Board;
use crate::families::Shape;
use crate::{chains, scenario, tools};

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
    write_modules(name, boards.iter().map(|board| board.export("rust")))
}

pub fn write_modules(name: &str, sources: impl Iterator<Item = String>) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut library = String::from("#![no_std]\n#![deny(warnings)]\n");
    for (index, source) in sources.enumerate() {
        tools::update(folder.join(format!("src/board{index}.rs")), &source);
        library += &format!("\npub mod board{index};\n");
    }
    tools::update(folder.join("src/lib.rs"), &library);
    tools::update(folder.join("Cargo.toml"), MANIFEST);
    folder
}

pub fn cargo(folder: &Path, action: &str) {
    tools::run(Command::new(env!("CARGO")).args([action, "--offline", "--target-dir", "target"]).current_dir(folder));
}

/// A block that makes the driver of module `board{index}`, and answers the bench's calls with it.
fn serve(index: usize, board: &Board) -> String {
    let module = format!("drivers::board{index}");
    let pin = |name: &str| format!("Pin(b'{}')", bench::letter(name));
    let pins = match board.family.pins() {
        [only] => pin(only),
        all => {
            let fields: Vec<String> = all.iter().map(|name| format!("{name}: {}", pin(name))).collect();
            format!("{module}::Pins {{ {} }}", fields.join(", "))
        }
    };
    let guard = if board.family.locks() { "without_interrupts" } else { "" };
    let mut arms = String::new();
    for (name, shape) in board.functions() {
        let call = match shape {
            Shape::Bare => format!("leds.{name}().unwrap()"),
            Shape::Flag => format!("leds.{name}(values[0] == 1).unwrap()"),
            Shape::Number => format!("leds.{name}(narrow(values[0])).unwrap()"),
            Shape::PerChip(_) => format!("leds.{name}(&array(values)).unwrap()"),
            Shape::PerChannel(_) => format!("leds.{name}(&rows(values)).unwrap()"),
            Shape::Check => format!("return vec![leds.{name}().unwrap().into()]"),
            Shape::Read | Shape::Test => format!("return report(leds.{name}())"),
        };
        arms += &format!("{name:?} => {call},\n");
    }
    format!(
        "{{ let mut leds = {module}::Leds::new({pins}, Delay, {guard});\n\
         answer_calls(&mut |name, values| {{ match name {{\n{arms}_ => panic!() }} Vec::new() }}) }}"
    )
}

/// A program that serves the board whose index it is given.
pub fn build(name: &str, boards: &[Board]) -> PathBuf {
    let folder = write_crate(name, boards);
    let arm = |(index, board)| format!("\"{index}\" => {}\n", serve(index, board));
    let arms: String = boards.iter().enumerate().map(arm).collect();
    let host = tools::path("firmware/hosts/host.rs");
    let main = format!(
        "include!({host:?});\nfn main() {{ match std::env::args().nth(1).unwrap().as_str() {{\n{arms}_ => panic!() }} }}"
    );
    tools::update(folder.join("src/main.rs"), &main);
    cargo(&folder, "build");
    folder.join("target/debug/drivers")
}

#[test]
fn rust_drives_every_part() {
    let boards = Board::all();
    let program = build("rust-export", &boards);
    for (index, board) in boards.iter().enumerate() {
        let start = || Host::start(Command::new(&program).arg(index.to_string()));
        scenario::run(board, &mut start());
        if board.chips == 3 {
            scenario::overdrive(board, &mut start());
        }
    }
}

#[test]
fn rust_passes_clippy_and_rustfmt() {
    let mut boards = Board::one_of_each_family(3);
    boards.extend([Board::new("TLC5927", 1), Board { in_message: true, ..Board::new("MBI5039", 1) }]);
    boards.extend(chains::boards());
    let folder = write_crate("rust-lint", &boards);
    cargo(&folder, "clippy");
    // An empty configuration, so that this project's own does not apply.
    tools::write(folder.join("rustfmt.toml"), "");
    tools::run(Command::new("rustfmt").args(["--check", "--edition", "2021", "src/lib.rs"]).current_dir(&folder));
}
