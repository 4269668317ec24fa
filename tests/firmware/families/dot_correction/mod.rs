//! The TLC5940.

mod model;
mod rules;

use super::{Family, Function, Part, Shape};
use crate::bench::Bench;
use crate::board::Board;
use crate::bytes::assert_init_bytes;
use crate::chips::Chain;
use crate::scenario::{self, latched, pattern};

#[derive(Debug)]
pub struct DotCorrection;

impl Family for DotCorrection {
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[Part::new("TLC5940", 16)];
        PARTS
    }

    fn model(&self, _part: &str, chips: usize, _five_volts: bool) -> Chain {
        model::build(chips)
    }

    fn pins(&self) -> &'static [&'static str] {
        &["clk", "sdi", "le", "oe", "vprg", "gsclk"]
    }

    fn gain_codes(&self) -> Option<u32> {
        Some(64)
    }

    fn functions(&self, board: &Board) -> Vec<Function> {
        let own = vec![("write_dot_correction", Shape::PerChannel(8)), ("pwm_cycle", Shape::Bare)];
        [board.usual_functions(), own].concat()
    }

    fn assert_configured(&self, _board: &Board, chain: &Chain, gains: &[u32]) {
        for (chip, &code) in gains.iter().enumerate() {
            assert_eq!(chain.dot_correction(chip), Some(vec![code as u16; 16]), "chip {chip}");
        }
    }

    fn assert_shows(&self, bench: &mut Bench, shows: bool) {
        let before = bench.chain.pwm_cycles().len();
        bench.call("pwm_cycle", &[]);
        let periods: u32 = bench.chain.pwm_cycles()[before..].iter().sum();
        assert_eq!(periods, if shows { 4096 } else { 0 });
    }

    fn exercise(&self, bench: &mut Bench) {
        scenario::outputs(bench);
        let gains = scenario::gains(bench);
        dot_correction(bench);
        scenario::init_again(bench, &gains);
    }

    fn level_bits(&self) -> Option<usize> {
        Some(12)
    }

    fn example(&self) -> [u32; 5] {
        [32, 64, 96, 128, 160]
    }

    /// Until the first cycle, the chips may hold what they woke up with.
    fn shown(&self, chain: &Chain, chip: usize) -> u32 {
        if chain.pwm_cycles().contains(&4096) { chain.grey(chip)[15].into() } else { 0 }
    }

    fn judge_example(&self, bench: &Bench) {
        let cycles = bench.chain.pwm_cycles();
        assert!(cycles.iter().all(|&periods| periods == 4096));
        let hertz = cycles.len() as u64 * 1_000_000_000 / bench.now;
        assert!(hertz >= 60, "PWM at {hertz} Hz flickers");
    }
}

fn dot_correction(bench: &mut Bench) {
    let chips = bench.board.chips;
    let codes = pattern(chips * 16, 6);
    bench.call("write_dot_correction", &codes);
    let stored = (0..chips).flat_map(|chip| bench.chain.dot_correction(chip).unwrap()).map(u32::from);
    assert_eq!(stored.collect::<Vec<_>>(), codes);
    for level in [0x801, 0xC03] {
        bench.call("fill", &[level]);
        assert_eq!(latched(bench), vec![level; chips * 16]);
    }
}

#[test]
fn the_init_bytes_are_the_datasheets() {
    // 37 is 100101, and four of those are 0x965965.
    let dots = [0x96, 0x59, 0x65].repeat(4);
    assert_init_bytes(&Board::new("TLC5940", 1), &[dots, vec![0; 24]].concat());
}
