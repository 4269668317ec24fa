//! The MAX7219 and MAX7221.

mod model;
mod rules;

use serde_json::{Value, json};

use self::model::{DECODE_MODE, DISPLAY_TEST, INTENSITY, SCAN_LIMIT, SHUTDOWN};
use super::{Family, Function, Part, Shape};
use crate::bench::Bench;
use crate::board::Board;
use crate::bytes::assert_init_bytes;
use crate::chips::Chain;
use crate::scenario::{self, pattern};
use crate::waveforms::sigrok;
use crate::{hosts, others};

#[derive(Debug)]
pub struct DigitRegisters;

impl Family for DigitRegisters {
    /// A "channel" here is a digit.
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[Part::new("MAX7219", 8), Part::new("MAX7221", 8)];
        PARTS
    }

    fn model(&self, part: &str, chips: usize, _five_volts: bool) -> Chain {
        model::build(chips, part == "MAX7221")
    }

    fn pins(&self) -> &'static [&'static str] {
        &["clk", "sdi", "le"]
    }

    fn level_bits(&self) -> Option<usize> {
        Some(8)
    }

    fn functions(&self, board: &Board) -> Vec<Function> {
        [board.usual_functions(), vec![("set_intensity", Shape::Number), ("set_decode", Shape::Number)]].concat()
    }

    fn describe(&self, board: &Board, driver: &mut Value) {
        driver["rext"] = "28k".into();
        driver["scan"] = board.channels.into();
        driver["loads"] = json!([{"vf": 2}]);
        driver.as_object_mut().unwrap().remove("vled");
    }

    fn unusual_boards(&self) -> Vec<Board> {
        vec![Board { channels: 4, ..Board::new("MAX7221", 3) }, Board { channels: 1, ..Board::new("MAX7219", 1) }]
    }

    fn assert_configured(&self, board: &Board, chain: &Chain, _gains: &[u32]) {
        let last_digit = board.channels as u32 - 1;
        for (address, value) in
            [(DISPLAY_TEST, 0), (DECODE_MODE, 0), (SCAN_LIMIT, last_digit), (INTENSITY, 15), (SHUTDOWN, 1)]
        {
            assert!((0..board.chips).all(|chip| chain.register(chip, address) == Some(value)), "register {address}");
        }
    }

    fn exercise(&self, bench: &mut Bench) {
        scenario::outputs(bench);
        bench.call("set_decode", &[1]);
        bench.call("fill", &[0x87]);
        // A seven, with its decimal point.
        assert_eq!(bench.chain.grey(0)[0], 0xF0);
        bench.call("set_intensity", &[6]);
        // Noise starts the display test, and init ends it.
        bench.chain.state.chips[0].registers.insert(DISPLAY_TEST, 1);
        bench.call("init", &[]);
        assert_eq!(bench.chain.register(bench.board.chips - 1, INTENSITY), Some(6));
        bench.call("set_intensity", &[15]);
        scenario::assert_initialised(bench.board, &bench.chain, &[]);
    }

    fn saturates(&self, bench: &mut Bench) {
        bench.call("set_intensity", &[16]);
        assert_eq!(bench.chain.register(0, INTENSITY), Some(15));
    }

    /// The last row to be written.
    fn shown(&self, chain: &Chain, chip: usize) -> u32 {
        if chain.lit(chip) == 0 { 0 } else { chain.grey(chip)[7].into() }
    }
}

#[test]
fn the_init_bytes_are_the_datasheets() {
    let bytes = [0x0F, 0, 0x0C, 0, 0x0B, 1, 0x09, 0, 0x0A, 15, 1, 0, 2, 0, 0x0C, 1];
    assert_init_bytes(&Board { channels: 2, ..Board::new("MAX7219", 1) }, &bytes);
}

#[test]
fn sigrok_names_each_register_that_is_written() {
    let board = Board { channels: 4, ..Board::new("MAX7221", 1) };
    let read = sigrok(&board, "spi:clk=CLK:mosi=SDI:cs=LE,max7219", "max7219=register");
    let expected =
        ["Display test: off", "Shutdown: on", "Scan limit: 4", "Decode: 0b00000000", "Intensity: max", "Shutdown: off"];
    assert_eq!(read, expected);
}

#[test]
fn each_chip_of_a_chain_has_its_own_digits_and_a_duty_within_the_designs() {
    let board = Board::new("MAX7219", 2).edited(|design| {
        let driver =
            |name, scan, duty| json!({"name": name, "chain": "leds", "part": "MAX7219", "rext": "28k", "scan": scan, "duty": duty});
        design["drivers"] = json!([driver("clock", 4, "50 %"), driver("matrix", 8, "100 %")]);
    });
    hosts::in_every_language("rust-scan", &[board], |bench| {
        bench.call("init", &[]);
        assert_eq!([0, 1].map(|chip| bench.chain.register(chip, SCAN_LIMIT)), [Some(3), Some(7)]);
        // Table 7: code 7 is 15/32, and code 8 would be 17/32.
        assert_eq!([0, 1].map(|chip| bench.chain.register(chip, INTENSITY)), [Some(7), Some(15)]);
        bench.call("fill", &[9]);
        assert_eq!([bench.chain.grey(0), bench.chain.grey(1)], [[9, 9, 9, 9, 0, 0, 0, 0], [9; 8]]);
    });
}

#[test]
fn other_peoples_drivers_show_the_same() {
    for (library, part, chips) in [
        ("adafruit_max7219", "MAX7219", 1),
        ("adafruit_max7219", "MAX7221", 3),
        ("luma", "MAX7219", 3),
        ("luma", "MAX7221", 1),
    ] {
        let calls = [("write", pattern(8 * chips, 8)), ("set_intensity", vec![9])];
        assert_eq!(others::compare(library, &Board::new(part, chips), &calls), [], "{library}");
    }
}

#[test]
fn a_duty_under_the_lowest_intensity_is_pointed_out() {
    let at =
        |duty: &str| Board::new("MAX7221", 1).edited(|design| design["drivers"][0]["duty"] = duty.into()).export("hex");
    // Its lowest is 1/16.
    assert!(at("5 %").contains("The lowest intensity") && at("5 %").contains("\n0A 00\n"));
    assert!(!at("6.25 %").contains("The lowest intensity") && at("50 %").contains("\n0A 07\n"));
}
