//! The BL8582.

mod model;
mod rules;

use serde_json::Value;

use super::{Family, Function, Part, Shape};
use crate::bench::Bench;
use crate::board::Board;
use crate::bytes::assert_init_bytes;
use crate::chips::Chain;
use crate::{micropython, scenario};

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

/// The driver asks for 6 µs, and the datasheet allows 20 µs for each high and each low.
#[test]
fn micropython_raises_and_goes_dark_if_any_pulse_is_too_long() {
    let (board, host) = (Board::new("BL8582", 1), &mut micropython::start());
    micropython::load(&board, host);
    let mut bench = Bench::new(&board, host);
    bench.send("lag 13");
    bench.send("init");
    scenario::assert_initialised(&board, &bench.chain, &[]);
    // Every pulse at 21 or 28 µs, and then only the fifth wait.
    for lag in ["lag 15", "lag 22", "lag 0 0 0 0 15 0"] {
        bench.send(lag);
        assert_eq!(bench.send("raises RuntimeError init"), [1], "{lag}");
        bench.chain.advance(bench.now + 100_000);
        bench.now += 100_000;
        assert_eq!(bench.chain.level(), 0);
    }
}
