//! Hand-built waveforms, right and wrong, that show what the model accepts.

use super::model::{INTENSITY, SCAN_LIMIT};
use crate::chips::Pin::Le;
use crate::chips::Rule;
use crate::model_rules::Bench;

fn write<'a>(bench: &'a mut Bench, words: &[u16]) -> &'a mut Bench {
    bench.set(Le, false).shift(words, 16).set(Le, true)
}

#[test]
fn a_no_op_leaves_a_chip_alone() {
    let mut bench = Bench::new("MAX7219", 2);
    write(&mut bench, &[0x0000, 0x0A07]).assert_clean();
    assert_eq!([0, 1].map(|chip| bench.chain.register(chip, INTENSITY)), [Some(0), Some(7)]);
}

#[test]
fn only_the_max7221_ignores_clocks_while_deselected() {
    for (part, limit) in [("MAX7219", 5), ("MAX7221", 0)] {
        let mut bench = Bench::new(part, 1);
        bench.set(Le, true).shift(&[0x0B05], 16).set(Le, false).set(Le, true);
        assert_eq!(bench.chain.register(0, SCAN_LIMIT), Some(limit), "{part}");
    }
}

#[test]
fn running_before_the_digits_are_written_shows_garbage() {
    assert!(write(&mut Bench::new("MAX7219", 1), &[0x0C01]).chain.lit_unwritten());
}

#[test]
fn the_display_test_overrides_shutdown() {
    assert_eq!(write(&mut Bench::new("MAX7219", 1), &[0x0F01]).chain.lit(0), 0xFF);
}

#[test]
fn a_chain_needs_a_word_for_every_chip() {
    assert_eq!(write(&mut Bench::new("MAX7219", 2), &[0x0A07]).broken(), [Rule::PartialWord]);
}
