//! Names typed by the user stay inside their comments and identifiers.

use std::process::Command;

use crate::board::Board;
use crate::{arduino, c, micropython, rust, scenario, tools, waveforms};

const NAMES: [&str; 12] = [
    "a */ int oops = ; /* b",
    "backslash \\",
    "trigraph ??/",
    "one\ntwo\r#error x\u{2028}three",
    "\"\"\" ''' \" ${name} #% end",
    "x $end $var wire 1 z Z $end",
    "coding: nonesuch",
    "class",
    "3 µ-Grün 绿 🙂",
    "\u{202e}绿",
    "__",
    "</script><b>",
];

fn boards() -> Vec<Board> {
    NAMES.iter().map(|&name| Board { name: name.into(), ..Board::new("MBI5039", 1) }).collect()
}

/// The file without its opening line comments.
fn code(text: &str, marker: &str) -> Vec<String> {
    text.lines().skip_while(|line| line.starts_with(marker)).map(str::to_owned).collect()
}

#[test]
fn c_compiles_under_any_name() {
    let folder = tempfile::tempdir().unwrap();
    for board in boards() {
        let source = tools::write(folder.path().join("driver.c"), &board.export("c"));
        tools::run(Command::new("gcc").args(c::STRICT).arg("-fsyntax-only").arg(source));
    }
    let all_at_once = Board { name: "*/ ??/\n\"é\\".into(), ..Board::new("MBI5039", 1) };
    assert!(arduino::build(&all_at_once.export("arduino"), folder.path()).exists());
}

#[test]
fn a_name_becomes_a_plain_prefix() {
    for (name, function) in [("Row 2: Green!", "row_2_green_init"), ("3 µ-Grün", "gr_n_init"), ("绿", "chain_init")]
    {
        let source = Board { name: name.into(), ..Board::new("LP135", 1) }.export("c");
        assert!(source.contains(&format!("\nvoid {function}(void)\n")), "{source}");
    }
}

#[test]
fn a_name_changes_only_the_comment_in_rust_python_and_hex() {
    for (format, marker) in [("rust", "//"), ("micropython", "#"), ("hex", "#")] {
        let plain = code(&Board::new("MBI5039", 1).export(format), marker);
        for board in boards() {
            assert_eq!(code(&board.export(format), marker), plain, "{:?}", board.name);
        }
    }
    rust::cargo(&rust::write_crate("rust-names", &boards()), "check");
    let host = &mut micropython::start();
    for board in boards() {
        micropython::load(&board, host);
        scenario::run(&board, host);
    }
}

#[test]
fn json_keeps_a_name_and_the_vcd_stays_readable() {
    let plain = waveforms::read_vcd(&Board::new("MBI5039", 1).export("vcd"));
    for board in boards() {
        let vcd = board.export("vcd");
        assert_eq!(waveforms::read_vcd(&vcd), plain);
        // The comment, the timescale, the scope and its end, four wires and the end of the definitions.
        assert_eq!(vcd.matches("$end").count(), 9 + vcd.matches("$enddefinitions").count(), "{:?}", board.name);
        let document: serde_json::Value = serde_json::from_str(&board.export("json")).unwrap();
        let first_word = board.name.split(['\n', ' ', '\u{202e}']).next().unwrap();
        assert!(document["about"][1].as_str().unwrap().contains(first_word), "{document}");
    }
}
