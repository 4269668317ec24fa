//! Hand-built waveforms, right and wrong, that show what the model accepts.

use crate::chips::Pin::En;
use crate::chips::Rule;
use crate::model_rules::Bench;

fn driver() -> Bench {
    Bench::at("BL8582", 1, 3.3)
}

#[test]
fn each_burst_sets_the_level_afresh() {
    let mut bench = driver();
    for (edges, level) in [(1, 15), (2, 14), (15, 1), (16, 0), (17, 15), (8, 8)] {
        bench.burst(edges, 6_000, 6_000).wait(15_000).assert_clean();
        assert_eq!((bench.chain.level(), bench.chain.lit(0)), (level, if level > 0 { 0b111 } else { 0 }));
    }
    assert_eq!(bench.hold(En, false, 21_000).chain.level(), 0);
}

#[test]
fn the_level_changes_only_after_a_high_of_over_20_us() {
    let mut bench = driver();
    assert_eq!(bench.burst(3, 20_000, 20_000).chain.level(), 0);
    assert_eq!(bench.wait(1).chain.level(), 13);
}

#[test]
fn a_stretched_high_ends_the_burst_early() {
    let mut bench = driver();
    bench.burst(5, 6_000, 6_000).wait(30_000).burst(3, 6_000, 6_000).wait(30_000);
    assert_eq!(bench.chain.level(), 13, "eight edges were meant to give level 8");
}

#[test]
fn pulses_must_keep_to_their_limits() {
    assert_eq!(driver().burst(1, 3_999, 30_000).broken(), [Rule::StartUpDelay]);
    assert_eq!(driver().burst(3, 8_000, 3_999).broken(), [Rule::PulseWidth]);
    assert_eq!(driver().burst(3, 5_000, 5_000).broken(), [Rule::PulseRate]);
    assert_eq!(driver().burst(3, 6_000, 6_000).burst(1, 21_000, 30_000).broken(), [Rule::PulseWidth]);
}

#[test]
fn pwm_gives_full_current_and_must_be_under_5_khz() {
    let mut bench = driver();
    bench.burst(5, 150_000, 100_000).assert_clean();
    assert_eq!(bench.chain.level(), 15);
    assert_eq!(driver().burst(5, 100_000, 100_000).broken(), [Rule::PulseRate]);
}
