//! One run through everything that a driver offers, the same for every language.

use crate::bench::{Bench, Host};
use crate::board::{Board, Family};
use crate::chips::{Chain, Fault};

pub fn run(board: &Board, host: &mut Host) {
    // The test runner shows this if an assertion fails.
    println!("{board:?}");
    let bench = &mut Bench::new(board, host);
    bench.call("init", &[]);
    assert_initialised(board, &bench.chain, &board.gains());
    if board.family == Family::Bl8582 {
        levels(bench);
    } else {
        outputs(bench);
        let gains = gains(bench);
        match board.family {
            Family::Mbi5039 => mbi5039_tests(bench),
            Family::Tlc59xx => error_read(bench),
            Family::Tlc5940 => dot_correction(bench),
            _ => {}
        }
        recovery(bench, &gains);
    }
    if let Some(hertz) = board.clock {
        assert!(bench.shortest_period as f64 * hertz >= 1e9, "faster than the design's clock");
    }
    assert_eq!(bench.chain.violations(), []);
    assert!(!bench.chain.lit_unwritten());
}

/// The state that init must leave, having broken no rule and shown nothing unintended.
pub fn assert_initialised(board: &Board, chain: &Chain, gains: &[u32]) {
    assert_eq!(chain.violations(), []);
    assert!(!chain.lit_unwritten() && !chain.lit_unconfigured());
    if board.family == Family::Bl8582 {
        // Code 6 in the datasheet's table.
        return assert_eq!(chain.level(), 10);
    }
    assert_configured(board, chain, gains);
    assert!((0..board.model_chips()).all(|chip| chain.latched(chip) == 0));
}

pub fn assert_configured(board: &Board, chain: &Chain, gains: &[u32]) {
    assert!(!chain.special_mode());
    for chip in 0..board.chips {
        let code = gains.get(chip).copied().unwrap_or(0);
        assert_eq!(chain.config(chip), board.config(code), "chip {chip}");
        if board.family == Family::Tlc5940 {
            assert_eq!(chain.dot_correction(chip), Some(vec![code as u16; 16]), "chip {chip}");
        }
    }
}

/// Values of `bits` bits with no symmetry.
fn pattern(count: usize, bits: usize) -> Vec<u32> {
    (1..=count as u32).map(|index| index.wrapping_mul(0x9E37_79B1) >> (32 - bits)).collect()
}

/// A mask for each chip as the firmware sees it.
fn masks(bench: &Bench, mask: fn(&Chain, usize) -> u32) -> Vec<u32> {
    let board = bench.board;
    let parts = board.width() / board.channels;
    let joined = |chip| (0..parts).map(|part| mask(&bench.chain, chip * parts + part) << (part * board.channels)).sum();
    (0..board.chips).map(joined).collect()
}

/// What `write` takes, read from the latches.
fn latched(bench: &Bench) -> Vec<u32> {
    if bench.board.is_grey() {
        (0..bench.board.chips).flat_map(|chip| bench.chain.grey(chip)).map(u32::from).collect()
    } else {
        masks(bench, Chain::latched)
    }
}

fn assert_shows(bench: &mut Bench, shows: bool) {
    if bench.board.family == Family::Tlc5940 {
        let before = bench.chain.pwm_cycles().len();
        bench.call("cycle", &[]);
        let periods: u32 = bench.chain.pwm_cycles()[before..].iter().sum();
        return assert_eq!(periods, if shows { 4096 } else { 0 });
    }
    let expected = if shows { masks(bench, Chain::latched) } else { vec![0; bench.board.chips] };
    assert_eq!(masks(bench, Chain::lit), expected);
}

fn outputs(bench: &mut Bench) {
    let board = bench.board;
    let (count, bits) = if board.is_grey() { (board.chips * board.channels, 12) } else { (board.chips, board.width()) };
    let frame = pattern(count, bits);
    bench.call("fill", &frame[..1]);
    assert_eq!(latched(bench), vec![frame[0]; count]);
    bench.call("write", &frame);
    assert_eq!(latched(bench), frame);
    assert_shows(bench, true);
    // Pulses with nothing between them must still be wide enough.
    for dark in [1, 0, 1] {
        bench.call("blank", &[dark]);
    }
    assert_shows(bench, false);
    bench.call("blank", &[0]);
    assert_shows(bench, true);
}

/// Changes the gain under a lit frame and under a blanked one, and returns the codes that are left.
fn gains(bench: &mut Bench) -> Vec<u32> {
    let board = bench.board;
    let Some(codes) = board.gain_codes() else { return Vec::new() };
    let (frame, gains) = (latched(bench), pattern(board.chips, codes.ilog2() as usize));
    bench.call("blank", &[1]);
    bench.call("gain", &[codes - 2]);
    assert_configured(board, &bench.chain, &vec![codes - 2; board.chips]);
    assert_shows(bench, false);
    bench.call("blank", &[0]);
    bench.call("gains", &gains);
    assert_configured(board, &bench.chain, &gains);
    assert_eq!(latched(bench), frame);
    assert_shows(bench, true);
    gains
}

/// Opens OUT1 of the nearest chip and shorts OUT6 of the farthest. Returns each chip's word if a test sees them.
fn break_leds(bench: &mut Bench) -> impl Fn(bool, bool) -> Vec<u32> + use<> {
    let (chips, ones) = (bench.board.chips, (1 << bench.board.channels) - 1);
    bench.call("fill", &[ones]);
    bench.chain.inject(0, Fault::Open(1));
    bench.chain.inject(chips - 1, Fault::Short(6));
    move |open, short| {
        let mut words = vec![ones; chips];
        words[0] -= if open { 0x02 } else { 0 };
        words[chips - 1] -= if short { 0x40 } else { 0 };
        words
    }
}

fn mbi5039_tests(bench: &mut Bench) {
    let chips = bench.board.chips;
    assert_eq!(bench.call("thermal", &[]), vec![0xFFFF; chips]);
    let report = break_leds(bench);
    if bench.board.in_message {
        bench.now += 1000;
        bench.call("fill", &[0xFFFF]);
        assert_eq!(bench.call("errors", &[]), report(true, true));
    }
    assert_eq!(bench.call("open", &[]), report(true, false));
    assert_shows(bench, true);
    bench.call("blank", &[1]);
    assert_eq!(bench.call("short", &[]), report(false, true));
    assert_shows(bench, false);
    bench.chain.inject(0, Fault::Hot);
    let mut hot = vec![0xFFFF; chips];
    hot[0] = 0x7FFF;
    assert_eq!(bench.call("thermal", &[]), hot);
    assert_eq!(latched(bench), vec![0xFFFF; chips]);
}

fn error_read(bench: &mut Bench) {
    // A channel that is off reads 0.
    assert_eq!(bench.call("errors", &[]), latched(bench));
    assert_shows(bench, true);
    let report = break_leds(bench);
    bench.call("blank", &[1]);
    let detects_shorts = matches!(bench.board.part, "TLC5917" | "TLC5927");
    assert_eq!(bench.call("errors", &[]), report(true, detects_shorts));
    assert_shows(bench, false);
    assert!(!bench.chain.special_mode());
}

fn dot_correction(bench: &mut Bench) {
    let chips = bench.board.chips;
    let codes = pattern(chips * 16, 6);
    bench.call("dots", &codes);
    let stored = (0..chips).flat_map(|chip| bench.chain.dot_correction(chip).unwrap()).map(u32::from);
    assert_eq!(stored.collect::<Vec<_>>(), codes);
    for level in [0x801, 0xC03] {
        bench.call("fill", &[level]);
        assert_eq!(latched(bench), vec![level; chips * 16]);
    }
}

/// Noise upsets the chips, the driver notices where it can, and a second init puts them right.
fn recovery(bench: &mut Bench, gains: &[u32]) {
    let board = bench.board;
    let verifies = matches!(board.family, Family::Mbi5039 | Family::Mbi5124);
    if verifies {
        assert_eq!(bench.call("verify", &[]), [1]);
        bench.chain.inject(0, Fault::Config(0x1234));
        assert_eq!(bench.call("verify", &[]), [0]);
        let word = |chip| board.config(gains.get(chip).copied().unwrap_or(0)).unwrap().into();
        let expected: Vec<u32> = (0..board.chips).map(|chip| if chip == 0 { 0x1234 } else { word(chip) }).collect();
        assert_eq!(bench.call("config", &[]), expected);
    }
    if board.family == Family::Tlc59xx {
        bench.chain.inject(0, Fault::SpecialMode);
    }
    bench.call("init", &[]);
    assert_configured(board, &bench.chain, gains);
    assert!(latched(bench).iter().all(|&value| value == 0));
    if verifies {
        assert_eq!(bench.call("verify", &[]), [1]);
    }
}

fn levels(bench: &mut Bench) {
    // Full current over and over must not look like PWM that is too fast.
    for level in (0..=15).chain([15, 15, 15, 15, 0, 7]) {
        bench.call("level", &[level]);
        assert_eq!(u32::from(bench.chain.level()), level);
        assert!(bench.interrupts, "interrupts were left off");
    }
    for (call, arguments, level) in [("blank", &[1][..], 0), ("level", &[4], 0), ("blank", &[0], 4), ("init", &[], 4)] {
        bench.call(call, arguments);
        assert_eq!(bench.chain.level(), level, "after {call} {arguments:?}");
    }
}

/// C and Rust take a value that is too large as the largest, where wrapping would turn bright into dark.
pub fn saturates(board: &Board, host: &mut Host) {
    let bench = &mut Bench::new(board, host);
    bench.call("init", &[]);
    if board.is_grey() {
        bench.call("fill", &[4096]);
        assert_eq!(latched(bench), vec![4095; board.chips * board.channels]);
    }
    if board.gain_codes() == Some(64) {
        bench.call("gain", &[64]);
        assert_configured(board, &bench.chain, &vec![63; board.chips]);
    }
    if board.family == Family::Bl8582 {
        bench.call("level", &[16]);
        assert_eq!(bench.chain.level(), 15);
    }
}
