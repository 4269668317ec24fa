//! The TLC5947.

mod model;
mod rules;

use super::{Family, Part};
use crate::board::Board;
use crate::bytes::assert_init_bytes;
use crate::chips::{Chain, Rule};
use crate::others;
use crate::scenario::pattern;

#[derive(Debug)]
pub struct Greyscale;

impl Family for Greyscale {
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[Part::new("TLC5947", 24)];
        PARTS
    }

    fn model(&self, _part: &str, chips: usize, _five_volts: bool) -> Chain {
        model::build(chips)
    }

    fn level_bits(&self) -> Option<usize> {
        Some(12)
    }

    fn example(&self) -> [u32; 5] {
        [32, 64, 96, 128, 160]
    }

    fn shown(&self, chain: &Chain, chip: usize) -> u32 {
        if chain.lit(chip) == 0 { 0 } else { chain.grey(chip)[23].into() }
    }
}

#[test]
fn the_init_bytes_are_the_datasheets() {
    assert_init_bytes(&Board::new("TLC5947", 2), &[0; 72]);
}

/// Adafruit's driver has no BLANK pin, which its breakout pulls low, so each of its writes loses part of a period.
#[test]
fn other_peoples_drivers_show_the_same() {
    for chips in [1, 3] {
        let calls = [("write", pattern(24 * chips, 12))];
        assert_eq!(others::compare("adafruit_tlc5947", &Board::new("TLC5947", chips), &calls), [Rule::LatchWhileLit]);
    }
}
