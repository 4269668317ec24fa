//! Hand-built waveforms, right and wrong, that show what the model accepts.

use crate::chips::Pin::{Clk, Le, Oe, Sdi};
use crate::chips::{Fault, Rule};
use crate::model_rules::Bench;

const POWER_ON: u16 = 0x716B;
const WORDS: [u16; 3] = [0x7141, 0x7152, 0x717F];

fn configs(bench: &Bench) -> [u16; 3] {
    [0, 1, 2].map(|chip| bench.chain.config(chip).unwrap())
}

/// Two chips that have been lit once: output 3 of the first is open, and output 15 of the second is shorted.
fn faulty_pair() -> Bench {
    let mut bench = Bench::new("MBI5039", 2);
    bench.chain.inject(0, Fault::Open(3));
    bench.chain.inject(1, Fault::Short(15));
    bench.frame(&[0xFFFF; 2], 16).set(Oe, false).set(Oe, true);
    bench
}

#[test]
fn le_over_the_last_four_clocks_writes_the_register_and_five_read_it() {
    let mut bench = Bench::new("MBI5039", 3);
    bench.write_macroblock_config(&WORDS).frame(&[1, 2, 3], 16).set(Oe, false);
    assert_eq!(configs(&bench), WORDS);
    assert_eq!(bench.command(5, 70).read(3, 16), WORDS);
    assert_eq!(bench.chain.lit(2), 3);
    assert!(!bench.chain.lit_unconfigured());
    bench.assert_clean();
}

#[test]
fn a_latch_pulse_after_the_last_clock_latches_data_and_leaves_the_gain() {
    let mut bench = Bench::new("MBI5039", 3);
    bench.frame(&WORDS, 16).set(Oe, false);
    assert_eq!(configs(&bench), [POWER_ON; 3]);
    assert_eq!([0, 1, 2].map(|chip| bench.chain.latched(chip)), WORDS.map(u32::from));
    assert!(bench.chain.lit_unconfigured());
}

#[test]
fn four_extra_clocks_shift_the_words_out_of_place() {
    let mut bench = Bench::new("MBI5039", 3);
    bench.shift(&WORDS, 16).set(Sdi, false).command(4, 1000);
    assert!(configs(&bench).iter().zip(WORDS).all(|(&held, sent)| held != sent));
}

#[test]
fn bad_check_bits_are_dropped_chip_by_chip() {
    let mut bench = Bench::new("MBI5039", 3);
    bench.write_macroblock_config(&[WORDS[0], WORDS[1] ^ 1 << 6, WORDS[2].reverse_bits()]);
    assert_eq!(configs(&bench), [WORDS[0], POWER_ON, POWER_ON]);
}

#[test]
fn the_reserved_trigger_is_a_violation() {
    assert_eq!(Bench::new("MBI5039", 1).write_macroblock_config(&[0x416B]).broken(), [Rule::Reserved]);
}

#[test]
fn six_clocks_do_nothing() {
    let mut bench = Bench::new("MBI5039", 1);
    bench.frame(&[1], 16).shift_under_le(&[0x7141], 16, 6).set(Le, false).assert_clean();
    assert_eq!((bench.chain.latched(0), bench.chain.config(0)), (1, Some(POWER_ON)));
}

#[test]
fn a_corrupted_register_reads_back_and_can_be_rewritten() {
    let mut bench = Bench::new("MBI5039", 3);
    bench.write_macroblock_config(&WORDS).chain.inject(1, Fault::Config(0x3D7F));
    assert_eq!(bench.command(5, 70).read(3, 16), [WORDS[0], 0x3D7F, WORDS[2]]);
    assert_eq!(configs(bench.write_macroblock_config(&WORDS)), WORDS);
}

#[test]
fn compulsory_tests_tell_open_from_short_and_heat() {
    let mut bench = faulty_pair();
    bench.chain.inject(0, Fault::Hot);
    assert_eq!(bench.command(1, 700).read(2, 16), [0xFFF7, 0xFFFF]);
    assert_eq!(bench.command(2, 700).read(2, 16), [0xFFFF, 0x7FFF]);
    assert_eq!(bench.command(3, 70).read(2, 16), [0x7FFF, 0xFFFF]);
    assert_eq!(bench.chain.latched(0), 0xFFFF);
    bench.assert_clean();
}

#[test]
fn an_early_clock_is_a_violation_and_its_bit_is_lost() {
    let mut bench = faulty_pair();
    bench.command(1, 699).pulse(Clk);
    assert_eq!(bench.broken(), [Rule::ClockBeforeReport]);
    assert_eq!(bench.read(2, 16), [0xFFF7, 0xFFFF]);
}

#[test]
fn the_thermal_report_takes_longer_at_low_voltage() {
    let mut bench = Bench::at("MBI5039", 1, 3.3);
    bench.command(3, 100).read(1, 16);
    bench.assert_clean();
    bench.command(3, 70).read(1, 16);
    assert_eq!(bench.broken(), [Rule::SdoNotValid, Rule::ClockBeforeReport]);
}

#[test]
fn a_test_with_the_outputs_on_hides_the_fault() {
    let (mut suppressed, mut aborted) = (faulty_pair(), faulty_pair());
    suppressed.set(Oe, false).command(1, 700);
    aborted.command(1, 699).set(Oe, false);
    for mut bench in [suppressed, aborted] {
        assert_eq!(bench.read(2, 16), [0xFFFF; 2]);
        assert_eq!(bench.broken(), [Rule::TestWithOutputsOn]);
    }
}

#[test]
fn a_test_needs_every_channel_to_have_been_on() {
    let mut bench = Bench::new("MBI5039", 1);
    bench.frame(&[0x00FF], 16).set(Oe, false).set(Oe, true).command(2, 700);
    assert_eq!(bench.read(1, 16), [0x00FF]);
    assert_eq!(bench.broken(), [Rule::TestBeforeLit]);
}

#[test]
fn latching_a_report_counts_as_unwritten_data() {
    let mut bench = faulty_pair();
    bench.command(1, 700).pulse(Le).set(Oe, false);
    assert!(bench.chain.lit_unwritten());
}

#[test]
fn in_message_detection_reports_lit_channels_one_frame_late() {
    for (first, lit_ns, expected) in
        [(0xFFFF, 400, [0xFFF7, 0x7FFF]), (0xFFFF, 399, [0xFFFF; 2]), (0x00FF, 400, [0xFFF7, 0xFFFF])]
    {
        let mut bench = faulty_pair();
        bench.write_macroblock_config(&[0x756B; 2]).frame(&[first; 2], 16);
        assert_eq!(bench.read(2, 16), [0xFFFF; 2]);
        bench.hold(Oe, false, lit_ns).set(Oe, true).frame(&[0; 2], 16);
        assert_eq!(bench.read(2, 16), expected);
        bench.assert_clean();
    }
}

#[test]
fn with_oe_held_low_only_the_le_trigger_detects() {
    for (word, expected) in [(0x556B, [0xFFF7, 0x7FFF]), (0x656B, [0xFFFF; 2])] {
        let mut bench = faulty_pair();
        bench.write_macroblock_config(&[word; 2]).set(Oe, false).frame(&[0xFFFF; 2], 16).frame(&[0xFFFF; 2], 16);
        assert_eq!(bench.read(2, 16), expected);
    }
}

#[test]
fn with_in_message_detection_on_a_latch_needs_time_before_the_next_clock() {
    let mut bench = Bench::new("MBI5039", 1);
    bench.command(0, 10).pulse(Clk).assert_clean();
    bench.write_macroblock_config(&[0x756B]).command(0, 69).pulse(Clk);
    assert_eq!(bench.broken(), [Rule::ClockBeforeReport]);
}
