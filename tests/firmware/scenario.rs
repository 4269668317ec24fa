//! One run through everything that a driver offers, the same for every language.

use crate::bench::{Bench, Host};
use crate::board::Board;
use crate::chips::{Chain, Fault};

pub fn run(board: &Board, host: &mut Host) {
    // The test runner shows this if an assertion fails.
    println!("{board:?}");
    let bench = &mut Bench::new(board, host);
    bench.call("init", &[]);
    assert_initialised(board, &bench.chain, &board.gains());
    board.family.exercise(bench);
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
    assert_configured(board, chain, gains);
    board.family.assert_cleared(board, chain);
}

pub fn assert_configured(board: &Board, chain: &Chain, gains: &[u32]) {
    board.family.assert_configured(board, chain, gains);
}

pub fn assert_words(board: &Board, chain: &Chain, gains: &[u32]) {
    assert!(!chain.special_mode());
    for chip in 0..board.chips {
        let code = gains.get(chip).copied().unwrap_or(0);
        assert_eq!(chain.config(chip), board.family.config(board, code), "chip {chip}");
    }
}

/// Values of `bits` bits with no symmetry.
pub fn pattern(count: usize, bits: usize) -> Vec<u32> {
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
pub fn latched(bench: &Bench) -> Vec<u32> {
    if bench.board.family.level_bits().is_some() {
        (0..bench.board.chips)
            .flat_map(|chip| bench.chain.grey(chip).into_iter().take(bench.board.channels))
            .map(u32::from)
            .collect()
    } else {
        masks(bench, Chain::latched)
    }
}

pub fn assert_shows(bench: &mut Bench, shows: bool) {
    bench.board.family.assert_shows(bench, shows);
}

pub fn assert_lit(bench: &Bench, shows: bool) {
    let expected = if shows { masks(bench, Chain::latched) } else { vec![0; bench.board.chips] };
    assert_eq!(masks(bench, Chain::lit), expected);
}

pub fn outputs(bench: &mut Bench) {
    let board = bench.board;
    let (count, bits) = match board.family.level_bits() {
        Some(bits) => (board.chips * board.channels, bits),
        None => (board.chips, board.width()),
    };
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
pub fn gains(bench: &mut Bench) -> Vec<u32> {
    let board = bench.board;
    let Some(codes) = board.family.gain_codes() else { return Vec::new() };
    let (frame, gains) = (latched(bench), pattern(board.chips, codes.ilog2() as usize));
    bench.call("blank", &[1]);
    bench.call("set_gain", &[codes - 2]);
    assert_configured(board, &bench.chain, &vec![codes - 2; board.chips]);
    assert_shows(bench, false);
    bench.call("blank", &[0]);
    bench.call("set_chip_gains", &gains);
    assert_configured(board, &bench.chain, &gains);
    assert_eq!(latched(bench), frame);
    assert_shows(bench, true);
    gains
}

/// Opens OUT1 of the nearest chip and shorts OUT6 of the farthest. Returns each chip's word if a test sees them.
pub fn break_leds(bench: &mut Bench) -> impl Fn(bool, bool) -> Vec<u32> + use<> {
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

/// Noise rewrites a register, and the driver notices.
pub fn upset_register(bench: &mut Bench, gains: &[u32]) {
    let board = bench.board;
    assert_eq!(bench.call("verify", &[]), [1]);
    bench.chain.inject(0, Fault::Config(0x1234));
    assert_eq!(bench.call("verify", &[]), [0]);
    let word = |chip| board.family.config(board, gains.get(chip).copied().unwrap_or(0)).unwrap().into();
    let expected: Vec<u32> = (0..board.chips).map(|chip| if chip == 0 { 0x1234 } else { word(chip) }).collect();
    assert_eq!(bench.call("read_config", &[]), expected);
    init_again(bench, gains);
    assert_eq!(bench.call("verify", &[]), [1]);
}

/// A second init puts the chips right, and keeps the gain.
pub fn init_again(bench: &mut Bench, gains: &[u32]) {
    bench.call("init", &[]);
    assert_configured(bench.board, &bench.chain, gains);
    assert!(latched(bench).iter().all(|&value| value == 0));
}

pub fn saturates(bench: &mut Bench) {
    let board = bench.board;
    if board.family.level_bits() == Some(12) {
        bench.call("fill", &[4096]);
        assert_eq!(latched(bench), vec![4095; board.chips * board.channels]);
    }
    if let Some(codes) = board.family.gain_codes().filter(|&codes| codes < 256) {
        bench.call("set_gain", &[codes]);
        assert_configured(board, &bench.chain, &vec![codes - 1; board.chips]);
    }
}

/// Gives the driver values that are too large.
pub fn overdrive(board: &Board, host: &mut Host) {
    let bench = &mut Bench::new(board, host);
    bench.call("init", &[]);
    board.family.saturates(bench);
}
