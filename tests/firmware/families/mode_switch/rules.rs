//! Hand-built waveforms, right and wrong, that show what the model accepts.

use crate::chips::Pin::{Clk, Oe, Sdi};
use crate::chips::{Fault, Rule};
use crate::model_rules::Bench;

#[test]
fn a_latch_in_special_mode_writes_the_configuration() {
    for (part, width) in [("TLC5916", 8), ("TLC5927", 16)] {
        let mut bench = Bench::new(part, 2);
        bench.step = 20;
        bench.frame(&[0; 2], width).switch_mode(true);
        assert!(bench.chain.special_mode());
        bench.frame(&[0xAA03, 0x5581], width).switch_mode(false);
        assert_eq!((bench.chain.config(0), bench.chain.config(1)), (Some(0x03), Some(0x81)));
        assert_eq!(bench.chain.latched(0), 0);
        bench.frame(&[1, 2], width).set(Oe, false).assert_clean();
        assert_eq!(bench.chain.lit(1), 2);
        assert!(!bench.chain.lit_unwritten() && !bench.chain.lit_unconfigured());
    }
}

#[test]
fn the_switch_flashes_whatever_is_latched() {
    assert!(Bench::new("TLC5916", 1).switch_mode(true).chain.lit_unwritten());
}

#[test]
fn a_pulse_two_clocks_wide_is_no_switch() {
    let mut bench = Bench::new("TLC5916", 1);
    bench.pulse(Clk).set(Oe, false).pulses(Clk, 2).set(Oe, true).pulse(Clk).command(1, 1000).pulse(Clk);
    assert!(!bench.chain.special_mode());
}

#[test]
fn the_switch_pulse_needs_set_up() {
    for (setup, expected) in [(9, vec![]), (8, vec![Rule::ModeTiming])] {
        let mut bench = Bench::new("TLC5916", 1);
        bench.pulse(Clk).hold(Oe, false, setup).pulse(Clk).set(Oe, true).pulses(Clk, 3);
        assert_eq!(bench.broken(), expected);
    }
}

#[test]
fn a_chip_left_in_special_mode_takes_a_frame_as_configuration() {
    let mut bench = Bench::new("TLC5917", 1);
    bench.frame(&[0], 8).chain.inject(0, Fault::SpecialMode);
    bench.frame(&[0x12], 8);
    assert_eq!((bench.chain.latched(0), bench.chain.config(0)), (0, Some(0x12)));
    assert_eq!(bench.switch_mode(false).frame(&[0x34], 8).chain.latched(0), 0x34);
}

#[test]
fn the_error_read_gives_one_for_a_sound_channel_that_is_on() {
    for (part, width, expected) in
        [("TLC5916", 8, 0x7E), ("TLC5917", 8, 0x7C), ("TLC5926", 16, 0x7E), ("TLC5927", 16, 0x7C)]
    {
        let mut bench = Bench::new(part, 2);
        bench.chain.inject(0, Fault::Open(0));
        bench.chain.inject(0, Fault::Short(1));
        bench.chain.inject(1, Fault::Hot);
        bench.frame(&[0x7F; 2], width).switch_mode(true).set(Oe, false).pulses(Clk, 3).set(Oe, true);
        assert_eq!(bench.read(2, width), [expected, 0], "{part}");
        bench.assert_clean();
    }
}

#[test]
fn the_error_read_needs_a_third_clock_after_the_detection_time() {
    for (before, clocks, after) in [(20, 3, 3000), (3000, 2, 20)] {
        let mut bench = Bench::new("TLC5917", 1);
        bench.step = 20;
        bench.frame(&[0xFF], 8).set(Sdi, false).switch_mode(true);
        bench.hold(Oe, false, before).pulses(Clk, clocks).wait(after).set(Oe, true);
        assert_ne!(bench.read(1, 8), [0xFF]);
        assert_eq!(bench.broken(), [Rule::ErrorReadTooShort]);
    }
}
