//! The MBI5124.

mod model;
mod rules;

use serde_json::Value;

use super::{Family, Function, Part, Shape};
use crate::bench::Bench;
use crate::board::Board;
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
