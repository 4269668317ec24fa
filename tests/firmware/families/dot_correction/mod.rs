//! The TLC5940 and TLC5941.

mod model;
mod rules;

use super::{Family, Function, Part, Shape};
use crate::bench::Bench;
use crate::board::Board;
use crate::bytes::assert_init_bytes;
use crate::chips::Chain;
use crate::scenario::{self, latched, pattern};
use crate::{c, cores};

#[derive(Debug)]
pub struct DotCorrection;

impl Family for DotCorrection {
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[Part::new("TLC5940", 16), Part::new("TLC5941", 16)];
        PARTS
    }

    fn model(&self, part: &str, chips: usize, _five_volts: bool) -> Chain {
        model::build(chips, part == "TLC5941")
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
        // A latch pulses BLANK too, with no GSCLK.
        let cycles: Vec<u32> = bench.chain.pwm_cycles().iter().copied().filter(|&periods| periods > 0).collect();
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
    assert_init_bytes(&Board::new("TLC5940", 1), &[&dots[..], &[0; 24]].concat());
    assert_init_bytes(&Board::new("TLC5941", 1), &[&[0; 24], &dots[..], &[0; 24]].concat());
}

/// The time of one PWM cycle with pins that take none.
fn cycle_ns(board: &Board) -> u64 {
    let folder = tempfile::tempdir().unwrap();
    let host = &mut c::start(board, "c", folder.path());
    let mut bench = Bench::new(board, host);
    bench.call("init", &[]);
    let start = bench.now;
    bench.call("pwm_cycle", &[]);
    assert_eq!(bench.chain.violations(), []);
    bench.now - start
}

#[test]
fn gsclk_follows_its_own_key_and_not_the_data_clock() {
    let board = Board::new("TLC5940", 1);
    // 4096 periods of 250 ns, and a BLANK pulse.
    let given = cycle_ns(&board.edited(|design| design["controller"] = serde_json::json!({"gsclk": "4 MHz"})));
    assert!((1_024_000..1_025_000).contains(&given), "{given} ns");
    // 4096 periods of 34 ns, and a BLANK pulse of two half periods of the data clock.
    assert_eq!(cycle_ns(&Board { clock: Some(1e5), ..board }), 139_264 + 10_000);
}

/// With a whole microsecond for each 17 ns wait, a cycle would take 8.2 ms before any pin had moved.
#[test]
fn a_short_wait_stays_short_on_the_faster_boards() {
    for core in cores::ALL {
        let (board, folder) = (Board::new("TLC5940", 1), tempfile::tempdir().unwrap());
        let host = &mut cores::start(&board.export("arduino"), &board, core, folder.path());
        let mut bench = Bench::new(&board, host);
        bench.call("run", &[20]);
        let cycles = bench.chain.pwm_cycles().iter().filter(|&&periods| periods == 4096).count() as u64;
        assert!(bench.now / cycles < 2_000_000, "{core}: {cycles} cycles in {} ns", bench.now);
    }
}
