//! Hand-built waveforms, right and wrong, that show what the model accepts.

use crate::chips::Pin::{Clk, Gsclk, Le, Oe, Vprg};
use crate::chips::{Fault, Rule};
use crate::model_rules::{Bench, ramp};

fn corrected_tlc5940(chips: usize) -> Bench {
    let mut bench = Bench::new("TLC5940", chips);
    bench.set(Vprg, true).frame(&ramp(16 * chips, 5, 64), 6).set(Vprg, false);
    bench
}

#[test]
fn tlc5940_takes_dot_correction_and_then_grey_scale() {
    let (first, second) = (ramp(32, 131, 4096), ramp(32, 977, 4096));
    let mut bench = corrected_tlc5940(2);
    assert_eq!(bench.chain.dot_correction(1).unwrap(), ramp(32, 5, 64)[16..]);
    assert_eq!(bench.frame(&first, 12).pulse(Clk).chain.grey(1), first[16..]);
    assert_eq!(bench.frame(&second, 12).chain.grey(1), second[16..]);
    assert_eq!(bench.frame(&first, 12).chain.grey(0), first[..16]);
    bench.set(Oe, false).pulse(Gsclk).assert_clean();
    assert!(!bench.chain.lit_unwritten() && !bench.chain.lit_unconfigured());
}

#[test]
fn tlc5940_without_the_extra_clock_loses_a_bit_of_the_next_frame() {
    let mut bench = corrected_tlc5940(1);
    assert_eq!(bench.frame(&[0; 16], 12).broken(), [Rule::MissingExtraClock]);
    assert_eq!(bench.frame(&[0; 16], 12).broken(), [Rule::MissingExtraClock]);
    assert!(bench.set(Oe, false).pulse(Gsclk).chain.lit_unwritten());
}

#[test]
fn tlc5940_needs_dot_correction_or_dummy_bits_first() {
    assert_eq!(Bench::new("TLC5940", 1).frame(&[1; 16], 12).broken(), [Rule::ModeUndefined]);
    let mut bench = Bench::new("TLC5940", 1);
    bench.pulses(Clk, 193).pulse(Le).frame(&[1; 16], 12).set(Oe, false).pulse(Gsclk).assert_clean();
    assert!(bench.chain.lit_unconfigured());
    assert_eq!(bench.chain.dot_correction(0), None);
}

#[test]
fn tlc5940_forbids_a_clock_under_the_latch() {
    assert_eq!(corrected_tlc5940(1).set(Vprg, true).command(1, 1000).broken(), [Rule::ChangeDuringLatch]);
}

#[test]
fn tlc5940_counts_gsclk_once_for_each_blank_pulse() {
    let mut values = [0; 16];
    values[1..4].copy_from_slice(&[1, 100, 4095]);
    let mut bench = corrected_tlc5940(1);
    bench.frame(&values, 12).pulse(Clk).pulses(Gsclk, 7).set(Oe, false);
    assert_eq!(bench.chain.lit(0), 0);
    let mut periods_on = [0; 16];
    for _ in 0..5000 {
        let lit = bench.pulse(Gsclk).chain.lit(0);
        periods_on.iter_mut().enumerate().for_each(|(output, sum)| *sum += (lit >> output) as u16 & 1);
    }
    assert_eq!(periods_on, values);
    assert_eq!(bench.pulse(Oe).pulse(Gsclk).chain.lit(0), 0b1110);
    assert_eq!(bench.chain.pwm_cycles(), [5000]);
    bench.assert_clean();
}

#[test]
fn tlc5940_shifts_out_its_status_after_a_latch() {
    let mut bench = corrected_tlc5940(1);
    bench.chain.inject(0, Fault::Open(2));
    bench.chain.inject(0, Fault::Hot);
    bench.frame(&[9; 16], 12).pulse(Clk).set(Oe, false).pulse(Gsclk).frame(&[9; 16], 12);
    assert_eq!(bench.read(1, 16), [0b100]);
    assert_eq!(bench.read(1, 8)[0] >> 7, 1);
    assert_eq!(bench.read(16, 6), ramp(16, 5, 64));
    // An open LED shows only while it is on, so this read must break the advice to latch with BLANK high.
    assert_eq!(bench.broken(), [Rule::LatchWhileLit]);
}

#[test]
fn tlc5941_needs_grey_scale_before_dot_correction() {
    assert_eq!(Bench::new("TLC5941", 1).set(Vprg, true).frame(&[1; 16], 6).broken(), [Rule::ModeUndefined]);
    Bench::new("TLC5941", 1).frame(&[0; 16], 12).set(Vprg, true).frame(&[1; 16], 6).assert_clean();
}
