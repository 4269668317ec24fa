//! The MBI5039.

mod model;
mod rules;

use serde_json::Value;

use super::{Family, Function, Part, Shape};
use crate::bench::Bench;
use crate::board::Board;
use crate::bytes::assert_init_bytes;
use crate::chips::{Chain, Fault};
use crate::scenario::{self, assert_shows, break_leds, latched};

#[derive(Debug)]
pub struct LatchCommands;

impl Family for LatchCommands {
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[Part::by_supply("MBI5039", 16)];
        PARTS
    }

    fn model(&self, _part: &str, chips: usize, five_volts: bool) -> Chain {
        model::build(chips, five_volts)
    }

    fn pins(&self) -> &'static [&'static str] {
        &["clk", "sdi", "le", "oe", "sdo"]
    }

    fn gain_codes(&self) -> Option<u32> {
        Some(64)
    }

    /// Datasheet p19: threshold 10, trigger 11, detection 00 or 01, check bits 0101, gain.
    fn config(&self, board: &Board, code: u32) -> Option<u16> {
        Some(if board.in_message { 0xB540 } else { 0xB140 } | code as u16)
    }

    fn functions(&self, board: &Board) -> Vec<Function> {
        let mut functions = board.usual_functions();
        functions.extend([("verify", Shape::Check), ("read_config", Shape::Read)]);
        functions.extend(["test_open", "test_short", "test_thermal"].map(|name| (name, Shape::Test)));
        functions.extend(board.in_message.then_some(("read_errors", Shape::Test)));
        functions
    }

    fn describe(&self, board: &Board, driver: &mut Value) {
        driver["rext"] = 2000.into();
        driver["threshold_code"] = 2.into();
        if board.in_message {
            driver["detection"] = "in-message".into();
        }
    }

    fn unusual_boards(&self) -> Vec<Board> {
        vec![
            Board { in_message: true, ..Board::new("MBI5039", 3) },
            Board { in_message: true, vdd: 3.3, ..Board::new("MBI5039", 1) },
            Board::new("MBI5039", 1024),
        ]
    }

    fn exercise(&self, bench: &mut Bench) {
        scenario::outputs(bench);
        let gains = scenario::gains(bench);
        led_tests(bench);
        scenario::upset_register(bench, &gains);
    }
}

fn led_tests(bench: &mut Bench) {
    let chips = bench.board.chips;
    assert_eq!(bench.call("test_thermal", &[]), vec![0xFFFF; chips]);
    let report = break_leds(bench);
    if bench.board.in_message {
        bench.now += 1000;
        bench.call("fill", &[0xFFFF]);
        assert_eq!(bench.call("read_errors", &[]), report(true, true));
    }
    assert_eq!(bench.call("test_open", &[]), report(true, false));
    assert_shows(bench, true);
    bench.call("blank", &[1]);
    assert_eq!(bench.call("test_short", &[]), report(false, true));
    assert_shows(bench, false);
    bench.chain.inject(0, Fault::Hot);
    let mut hot = vec![0xFFFF; chips];
    hot[0] = 0x7FFF;
    assert_eq!(bench.call("test_thermal", &[]), hot);
    assert_eq!(latched(bench), vec![0xFFFF; chips]);
}

#[test]
fn the_init_bytes_are_the_datasheets() {
    assert_init_bytes(&Board::new("MBI5039", 3), &[0xB1, 0x5F, 0xB1, 0x42, 0xB1, 0x65, 0, 0, 0, 0, 0, 0]);
}
