//! Hand-built waveforms, right and wrong, that show what the model accepts.

use crate::chips::Pin::Le;
use crate::chips::Rule;
use crate::model_rules::Bench;

#[test]
fn commands_write_read_and_latch() {
    let mut bench = Bench::new("MBI5124", 2);
    assert_eq!(bench.chain.config(0), None);
    bench.write_macroblock_config(&[0x7D6B, 0xF16B]);
    assert_eq!(bench.command(5, 35).read(2, 16), [0x7D6B, 0xF16B]);
    bench.shift_under_le(&[5, 6], 16, 1).set(Le, false).assert_clean();
    assert_eq!((bench.chain.latched(1), bench.chain.config(1)), (6, Some(0xF16B)));
}

#[test]
fn the_test_commands_of_the_mbi5039_are_forbidden() {
    for clocks in [2, 3, 6] {
        assert_eq!(Bench::new("MBI5124", 1).command(clocks, 1000).broken(), [Rule::Reserved]);
    }
}
