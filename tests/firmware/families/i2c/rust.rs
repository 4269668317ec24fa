//! The Rust export, built as modules of a `no_std` crate against the real embedded-hal.

use std::process::Command;

use super::board::Board;
use super::scenario;
use crate::bench::Host;
use crate::{rust, tools};

/// A match arm that makes the driver of module `board{index}`, and answers the bench's calls with it.
fn serve(index: usize, board: &Board) -> String {
    let mut calls = vec![
        "init()",
        "write(&unpack(values))",
        "write_chip(values[0].into(), &unpack(&values[1..]))",
        "fill(values[0])",
        "blank(values[0] == 1)",
    ];
    if board.part.rows.is_some() {
        calls.push("set_led(values[0].into(), values[1].into(), values[2].into(), values[3])");
    }
    if board.part.gain_codes.is_some() {
        calls.extend(["set_gain(values[0])", "set_chip_gains(&unpack(values))"]);
    }
    let arms: String =
        calls.iter().map(|call| format!("{:?} => leds.{call},\n", call.split('(').next().unwrap())).collect();
    format!(
        "\"{index}\" => {{ let mut leds = drivers::board{index}::Leds::new(Bus, Delay);\n\
         answer_calls(&mut |name, values| match name {{\n{arms}_ => panic!() }}.map_err(|error| error.address)) }}\n"
    )
}

#[test]
fn rust_drives_every_part_and_passes_clippy_and_rustfmt() {
    let boards = Board::all();
    let folder = rust::write_modules("rust-i2c", boards.iter().map(|board| board.export("rust")));
    let arms: String = boards.iter().enumerate().map(|(index, board)| serve(index, board)).collect();
    let host = tools::path("firmware/families/i2c/hosts/host.rs");
    let main = format!(
        "include!({host:?});\nfn main() {{ match std::env::args().nth(1).unwrap().as_str() {{\n{arms}_ => panic!() }} }}"
    );
    tools::update(folder.join("src/main.rs"), &main);
    rust::cargo(&folder, "build");
    for (index, board) in boards.iter().enumerate() {
        let host = &mut Host::start(Command::new(folder.join("target/debug/drivers")).arg(index.to_string()));
        scenario::run(board, host);
        scenario::saturates(board, host);
        scenario::refuses(board, host, &scenario::calls_out_of_range(board), 2);
    }

    rust::cargo(&folder, "clippy");
    // An empty configuration, so that this project's own does not apply.
    tools::write(folder.join("rustfmt.toml"), "");
    tools::run(Command::new("rustfmt").args(["--check", "--edition", "2021", "src/lib.rs"]).current_dir(&folder));
}
