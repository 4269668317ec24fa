//! The TLC5971 and TLC59711.

mod model;
mod rules;

use std::process::Command;

use self::model::{BLUE, GREEN, RED};
use super::{Family, Function, Part, Shape};
use crate::bench::{Bench, Host};
use crate::board::Board;
use crate::bytes::assert_init_bytes;
use crate::chips::{Chain, Rule};
use crate::scenario::{self, pattern};
use crate::waveforms::sigrok;
use crate::{c, micropython, others};

#[derive(Debug)]
pub struct PauseLatch;

fn brightness(chain: &Chain, chip: usize) -> [u32; 3] {
    [RED, GREEN, BLUE].map(|colour| chain.register(chip, colour).unwrap())
}

impl Family for PauseLatch {
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[Part::new("TLC5971", 12), Part::new("TLC59711", 12)];
        PARTS
    }

    fn model(&self, part: &str, chips: usize, _five_volts: bool) -> Chain {
        model::build(chips, if part == "TLC5971" { 20 } else { 10 })
    }

    fn pins(&self) -> &'static [&'static str] {
        &["clk", "sdi"]
    }

    fn locks(&self) -> bool {
        true
    }

    fn level_bits(&self) -> Option<usize> {
        Some(16)
    }

    fn gain_codes(&self) -> Option<u32> {
        Some(128)
    }

    fn functions(&self, board: &Board) -> Vec<Function> {
        [board.usual_functions(), vec![("set_colour_gains", Shape::PerChip(8))]].concat()
    }

    fn unusual_boards(&self) -> Vec<Board> {
        vec![Board { clock: Some(1e4), ..Board::new("TLC5971", 1) }]
    }

    fn assert_configured(&self, _board: &Board, chain: &Chain, gains: &[u32]) {
        for (chip, &code) in gains.iter().enumerate() {
            assert_eq!(brightness(chain, chip), [code; 3], "chip {chip}");
        }
    }

    fn exercise(&self, bench: &mut Bench) {
        scenario::outputs(bench);
        bench.call("set_colour_gains", &[100, 3, 77]);
        assert_eq!(brightness(&bench.chain, bench.board.chips - 1), [100, 3, 77]);
        let gains = scenario::gains(bench);
        scenario::init_again(bench, &gains);
        assert!(bench.interrupts, "interrupts were left off");
    }

    fn example(&self) -> [u32; 5] {
        [512, 1024, 1536, 2048, 2560]
    }

    fn shown(&self, chain: &Chain, chip: usize) -> u32 {
        if chain.lit(chip) == 0 { 0 } else { chain.grey(chip)[11].into() }
    }
}

/// 100101, then 10110, then code 37 three times.
const HEADER: [u8; 4] = [0x96, 0xC9, 0x52, 0xA5];

#[test]
fn the_init_bytes_are_the_datasheets() {
    assert_init_bytes(&Board::new("TLC5971", 1), &[&HEADER[..], &[0; 24]].concat());
}

#[test]
fn sigrok_reads_the_farthest_packet_first() {
    let read = sigrok(&Board::new("TLC59711", 2), "spi:clk=CLK:mosi=SDI", "spi=mosi-data");
    // The far chip has code 66.
    assert_eq!(
        (read.len(), read[..4].join(" "), read[28..32].join(" ")),
        (56, "96 D0 A1 42".into(), "96 C9 52 A5".into())
    );
}

#[test]
fn an_interrupt_between_two_packets_is_caught() {
    let (board, folder) = (Board::new("TLC5971", 2), tempfile::tempdir().unwrap());
    let source = board.export("c").replace(
        "send_byte(frame[index], true);",
        "send_byte(frame[index], true); if (index == 27) { leds_unlock(); leds_pin_sdi(true); leds_lock(); }",
    );
    let host = &mut Host::start(&mut Command::new(c::build(&board, &source, folder.path())));
    let mut bench = Bench::new(&board, host);
    bench.call("init", &[]);
    assert!(bench.chain.violations().iter().any(|violation| violation.rule == Rule::PauseInFrame));
}

/// The pause must be eight of the real periods, which the driver does not know.
#[test]
fn a_slow_board_still_pauses_long_enough() {
    let (board, host) = (Board::new("TLC5971", 2), &mut micropython::start());
    micropython::load(&board, host);
    let mut bench = Bench::new(&board, host);
    bench.pin_ns = 30_000;
    bench.call("init", &[]);
    scenario::outputs(&mut bench);
    assert_eq!(bench.chain.violations(), []);
}

#[test]
fn other_peoples_drivers_show_the_same() {
    for chips in [1, 3] {
        let calls = [("set_colour_gains", vec![100, 3, 77]), ("write", pattern(12 * chips, 16))];
        assert_eq!(others::compare("adafruit_tlc59711", &Board::new("TLC59711", chips), &calls), []);
    }
}
