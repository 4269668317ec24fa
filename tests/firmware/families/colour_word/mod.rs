//! The MBI5124.

mod model;
mod rules;

use serde_json::Value;

use super::{Family, Function, Part, Shape};
use crate::bench::Bench;
use crate::board::{self, Board};
use crate::bytes::assert_init_bytes;
use crate::chips::Chain;
use crate::scenario;

#[derive(Debug)]
pub struct ColourWord;

impl Family for ColourWord {
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[Part::by_supply("MBI5124", 16)];
        PARTS
    }

    fn model(&self, _part: &str, chips: usize, five_volts: bool) -> Chain {
        model::build(chips, five_volts)
    }

    fn pins(&self) -> &'static [&'static str] {
        &["clk", "sdi", "le", "oe", "sdo"]
    }

    /// Datasheet p12, for blue LEDs.
    fn config(&self, _board: &Board, _code: u32) -> Option<u16> {
        Some(0xED6B)
    }

    fn functions(&self, board: &Board) -> Vec<Function> {
        [board.usual_functions(), vec![("verify", Shape::Check), ("read_config", Shape::Read)]].concat()
    }

    fn describe(&self, _board: &Board, driver: &mut Value) {
        driver["rext"] = 2000.into();
        driver["colour"] = "blue".into();
    }

    fn exercise(&self, bench: &mut Bench) {
        scenario::outputs(bench);
        scenario::upset_register(bench, &[]);
    }
}

#[test]
fn the_init_bytes_are_the_datasheets() {
    assert_init_bytes(&Board::new("MBI5124", 1), &[0xED, 0x6B, 0, 0]);
}

#[test]
fn the_framing_and_a_guessed_colour_are_marked_as_assumed() {
    let given = Board::new("MBI5124", 1);
    let guessed = given.edited(|design| design["drivers"][0].as_object_mut().unwrap().retain(|key, _| key != "colour"));
    for (board, is_guessed) in [(given, false), (guessed, true)] {
        let header = board.export("c");
        assert!(header.contains("Assumed protocol") && header.contains("Assumed LED colour") == is_guessed, "{header}");
        let results: Value =
            serde_json::from_slice(&board::ledsink(&board.design(), &["design", "-", "--json"])).unwrap();
        let assumed =
            |name| results["drivers"][0]["assumptions"].as_array().unwrap().iter().any(|item| item["figure"] == name);
        assert!(assumed("protocol") && assumed("LED colour") == is_guessed);
    }
}
