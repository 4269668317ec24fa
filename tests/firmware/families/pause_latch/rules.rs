//! Hand-built waveforms, right and wrong, that show what the model accepts.

use crate::chips::Rule;
use crate::model_rules::Bench;

/// From the last word sent: OUTR0 at `level`, and the rest off.
fn packet(command: u16, level: u16) -> [u16; 14] {
    let mut words = [0; 14];
    (words[0], words[12], words[13]) = (level, 0xFFFF, command << 10 | 0x02DF);
    words
}

/// A bit takes 3 µs here, so the pause is 24 µs from the last rising clock, which came 2 µs before the end.
#[test]
fn eight_periods_without_a_clock_latch() {
    let mut bench = Bench::new("TLC5971", 1);
    assert_eq!(bench.shift(&packet(0x25, 7), 16).wait(21_900).chain.lit(0), 0);
    assert_eq!(bench.wait(100).chain.lit(0), 1);
    assert_eq!(bench.wait(400).shift(&packet(0x25, 9), 16).wait(30_000).chain.grey(0)[0], 9);
    bench.assert_clean();
}

#[test]
fn a_packet_without_the_command_is_dropped() {
    assert_eq!(Bench::new("TLC5971", 1).shift(&packet(0x24, 7), 16).wait(30_000).chain.lit(0), 0);
}

#[test]
fn a_pause_between_two_packets_gives_the_first_to_the_wrong_chip() {
    let mut bench = Bench::new("TLC59711", 2);
    bench.shift(&packet(0x25, 7), 16).wait(50_000);
    assert_eq!((bench.chain.grey(0)[0], bench.broken()), (7, vec![Rule::PauseInFrame]));
}

#[test]
fn the_next_frame_must_wait_for_the_latch() {
    let mut bench = Bench::new("TLC5971", 1);
    bench.shift(&packet(0x25, 7), 16).wait(22_000).shift(&packet(0x25, 7), 16);
    assert_eq!(bench.broken(), [Rule::LatchToClock]);
}
