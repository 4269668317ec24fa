//! The hex, bin and JSON exports and the header comment, against bytes worked out from the datasheets.

use serde_json::{Value, json};

use crate::board::{self, Board};

/// The binary and hex exports both hold these bytes.
pub fn assert_init_bytes(board: &Board, bytes: &[u8]) {
    assert_eq!(board::export(&board.design(), "bin"), bytes, "{}", board.part);
    let hex = board.export("hex");
    let words = hex.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace);
    assert_eq!(words.map(|word| u8::from_str_radix(word, 16).unwrap()).collect::<Vec<_>>(), bytes);
}

#[test]
fn three_chips_take_their_gain_with_le_over_clocks_45_to_48() {
    let board = Board::new("MBI5039", 3);
    assert!(board.export("hex").contains("# Configure: LE high over clocks 45-48 of 48\nB1 5F B1 42 B1 65\n"));
    let document: Value = serde_json::from_str(&board.export("json")).unwrap();
    let [_, configure, clear, _] = &document["steps"].as_array().unwrap()[..] else { panic!("{document}") };
    assert_eq!(configure["bytes"], json!([0xB1, 0x5F, 0xB1, 0x42, 0xB1, 0x65]));
    assert_eq!([&configure["latch_rises_after_clock"], &configure["latch_clocks"]], [44, 4]);
    assert_eq!([&clear["latch_rises_after_clock"], &clear["latch_clocks"]], [48, 0]);
}

#[test]
fn the_header_gives_the_design_and_what_is_wrong_or_assumed() {
    // The BL8589's outputs stand 12 V.
    let design = json!({"name": "Sign", "drivers": [{
        "name": "green", "part": "BL8589", "chips": 2, "vdd": 5, "rext": 1000, "vled": 15,
        "loads": [{"leds": 4, "vf": {"min": 3.0, "max": 3.4}}],
    }]});
    for format in ["hex", "json", "c", "c-spi", "arduino", "rust", "micropython", "vcd"] {
        let text = String::from_utf8(board::export(&design, format)).unwrap();
        let facts = ["2 x BL8589", "Design: Sign", "Driver: green", "V_DD: 5 V", "R_ext: 1 k", "FAILS output-voltage"];
        for fact in facts.iter().chain(&["tried on hardware"]) {
            assert!(text.contains(fact), "{format} lacks {fact}:\n{text}");
        }
        assert!(Board::new("BL8582", 1).export(format).contains("Assumed protocol"), "{format}");
    }
}

#[test]
fn source_code_is_ascii_and_every_placeholder_is_filled() {
    for board in Board::one_of_each_family(2) {
        for format in ["hex", "c", "c-spi", "arduino", "rust", "micropython"] {
            let text = board.export(format);
            let bad = |line: &&str| !line.is_ascii() || line.contains('$') || line.ends_with(' ');
            assert_eq!(text.lines().find(bad), None, "{} as {format}", board.part);
            assert!(format == "micropython" || !text.contains("\n\n\n"), "{} as {format}", board.part);
        }
    }
}
