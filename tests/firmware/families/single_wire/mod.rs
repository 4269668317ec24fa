//! The BL8582.

mod model;
mod rules;

use serde_json::Value;

use super::{Family, Function, Part, Shape};
use crate::bench::Bench;
use crate::board::Board;
use crate::bytes::assert_init_bytes;
use crate::chips::Chain;

#[derive(Debug)]
pub struct SingleWire;

impl Family for SingleWire {
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[Part::new("BL8582", 3)];
        PARTS
    }

    fn model(&self, _part: &str, chips: usize, _five_volts: bool) -> Chain {
        model::build(chips)
    }

    fn pins(&self) -> &'static [&'static str] {
        &["en"]
    }

    fn locks(&self) -> bool {
        true
    }

    fn functions(&self, _board: &Board) -> Vec<Function> {
        vec![("set_level", Shape::Number)]
    }

    fn describe(&self, _board: &Board, driver: &mut Value) {
        driver["gain_code"] = 6.into();
    }

    /// Code 6 in the datasheet's table.
    fn assert_cleared(&self, _board: &Board, chain: &Chain) {
        assert_eq!(chain.level(), 10);
    }

    fn exercise(&self, bench: &mut Bench) {
        // Full current over and over must not look like PWM that is too fast.
        for level in (0..=15).chain([15, 15, 15, 15, 0, 7]) {
            bench.call("set_level", &[level]);
            assert_eq!(u32::from(bench.chain.level()), level);
            assert!(bench.interrupts, "interrupts were left off");
        }
        for (call, arguments, level) in
            [("blank", &[1][..], 0), ("set_level", &[4], 0), ("blank", &[0], 4), ("init", &[], 4)]
        {
            bench.call(call, arguments);
            assert_eq!(bench.chain.level(), level, "after {call} {arguments:?}");
        }
    }

    fn saturates(&self, bench: &mut Bench) {
        bench.call("set_level", &[16]);
        assert_eq!(bench.chain.level(), 15);
    }

    fn example(&self) -> [u32; 5] {
        [10, 0, 10, 0, 10]
    }

    fn shown(&self, chain: &Chain, _chip: usize) -> u32 {
        chain.level().into()
    }
}

#[test]
fn the_init_bytes_are_the_datasheets() {
    assert_init_bytes(&Board::new("BL8582", 1), &[6]);
}
