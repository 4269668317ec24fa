//! Hand-built waveforms, right and wrong, that show what the model accepts.

use crate::chips::Pin::{Clk, Le, Oe};
use crate::chips::Rule;
use crate::model_rules::{Bench, ramp};

#[test]
fn tlc5947_takes_a_frame_for_a_long_chain() {
    let values = ramp(24 * 64, 173, 4096);
    let mut bench = Bench::new("TLC5947", 64);
    bench.frame(&values, 12).set(Oe, false).assert_clean();
    assert_eq!((0..64).flat_map(|chip| bench.chain.grey(chip)).collect::<Vec<_>>(), values);
    assert_eq!(bench.chain.lit(0), 0xFF_FFFE);
    assert!(!bench.chain.lit_unwritten());
}

#[test]
fn tlc5947_changes_sout_on_the_falling_clock() {
    let mut values = [0; 24];
    values[23] = 0x800;
    let mut bench = Bench::new("TLC5947", 1);
    bench.shift(&values, 12).set(Clk, true);
    assert!(bench.chain.sdo(bench.now));
    bench.set(Clk, false);
    assert!(!bench.chain.sdo(bench.now));
}

#[test]
fn tlc5947_flickers_unless_blank_is_high_over_the_latch() {
    let mut bench = Bench::new("TLC5947", 1);
    bench.frame(&[9; 24], 12).set(Oe, false).shift(&[7; 24], 12).set(Oe, true).pulse(Le).set(Oe, false).assert_clean();
    assert_eq!(bench.frame(&[9; 24], 12).broken(), [Rule::LatchWhileLit]);
}
