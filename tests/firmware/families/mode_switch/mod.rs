//! The TI parts with a special mode.

mod model;
mod rules;

use super::{Family, Function, Part, Shape};
use crate::bench::Bench;
use crate::board::Board;
use crate::bytes::assert_init_bytes;
use crate::chips::{Chain, Fault};
use crate::scenario::{self, assert_shows, break_leds, latched};

#[derive(Debug)]
pub struct ModeSwitch;

impl Family for ModeSwitch {
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[
            Part::new("TLC5917", 8),
            Part::new("TLC5916", 8),
            Part::by_supply("TLC5926", 16),
            Part::by_supply("TLC5927", 16),
        ];
        PARTS
    }

    fn model(&self, part: &str, chips: usize, five_volts: bool) -> Chain {
        match part {
            "TLC5916" | "TLC5917" => model::build_8_channel(chips, part == "TLC5917"),
            _ => model::build_16_channel(chips, five_volts, part == "TLC5927"),
        }
    }

    fn pins(&self) -> &'static [&'static str] {
        &["clk", "sdi", "le", "oe", "sdo"]
    }

    fn gain_codes(&self) -> Option<u32> {
        Some(256)
    }

    fn config(&self, _board: &Board, code: u32) -> Option<u16> {
        Some(code as u16)
    }

    fn functions(&self, board: &Board) -> Vec<Function> {
        [board.usual_functions(), vec![("read_errors", Shape::Test)]].concat()
    }

    fn unusual_boards(&self) -> Vec<Board> {
        vec![
            Board { clock: Some(1e5), ..Board::new("TLC5917", 3) },
            Board { own_channels: Some(16), ..Board::new("TLC5926", 3) },
        ]
    }

    fn exercise(&self, bench: &mut Bench) {
        scenario::outputs(bench);
        let gains = scenario::gains(bench);
        error_read(bench);
        bench.chain.inject(0, Fault::SpecialMode);
        scenario::init_again(bench, &gains);
    }
}

fn error_read(bench: &mut Bench) {
    // A channel that is off reads 0.
    assert_eq!(bench.call("read_errors", &[]), latched(bench));
    assert_shows(bench, true);
    let report = break_leds(bench);
    bench.call("blank", &[1]);
    let detects_shorts = matches!(bench.board.part, "TLC5917" | "TLC5927");
    assert_eq!(bench.call("read_errors", &[]), report(true, detects_shorts));
    assert_shows(bench, false);
    assert!(!bench.chain.special_mode());
}

#[test]
fn the_init_bytes_are_the_datasheets() {
    assert_init_bytes(&Board::new("TLC5916", 2), &[0, 0, 66, 37, 0, 0]);
    assert_init_bytes(&Board::new("TLC5927", 1), &[0, 0, 0, 37, 0, 0]);
}
