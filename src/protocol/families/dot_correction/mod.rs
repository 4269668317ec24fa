//! 12 bits a channel, 6 bits of dot correction and an external PWM clock, as on the TLC5940.

use super::Family;
use crate::protocol::chain::Chain;
use crate::protocol::detection::ReadBacks;
use crate::protocol::sequence::shift::{self, CLK, LE, OE, SDI, Shift};
use crate::protocol::sequence::{Action, Beat, Ends, Sequence, Signal, Step, Waits, Wire, nanos};
use crate::protocol::source::{Common, Language, pins, templates};

const VPRG: Wire = Wire { name: "VPRG", bit: 4, signal: Signal::Other };

pub struct DotCorrection;

struct Values {
    /// The high time and the low time of GSCLK, in nanoseconds.
    half_gsclk: u32,
    greyscale_first: bool,
}

templates!(
    Values,
    c = "protocol/families/dot_correction/driver.c",
    arduino = "protocol/families/dot_correction/sketch.ino",
    rust = "protocol/families/dot_correction/driver.rs",
    micropython = "protocol/families/dot_correction/driver.py",
);

impl Family for DotCorrection {
    fn init(&self, chain: &Chain) -> Sequence {
        let waits = Waits::pulsed_latch(chain);
        let dots = shift::pack(&chain.gain_codes(), chain.channels(), 6);
        let mut steps = vec![
            Step::new("Dot correction", Shift { mode: Some(VPRG), ..Shift::new(dots, waits) }),
            shift::clear(chain, waits),
            Step::new("Extra clock", ExtraClock { half: waits.half }),
        ];
        if greyscale_first(chain) {
            steps.insert(0, shift::clear(chain, waits));
        }
        Sequence { wires: &[CLK, SDI, LE, OE, VPRG], ..shift::in_the_dark(waits, steps) }
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        let common = Common {
            word: 16,
            pins: &[pins::CLK, pins::SDI, pins::LE, pins::OE, pins::VPRG, pins::GSCLK],
            ..Common::new(chain, Waits::pulsed_latch(chain), language)
        };
        Values { half_gsclk: half_gsclk(chain), greyscale_first: greyscale_first(chain) }.render(&common)
    }

    fn cautions(&self, _chain: &Chain) -> Vec<String> {
        Vec::new()
    }

    fn read_backs(&self) -> Option<&dyn ReadBacks> {
        None
    }
}

fn greyscale_first(chain: &Chain) -> bool {
    chain.points().any(|point| point.driver.part.greyscale_first)
}

/// No faster than the design's GSCLK, or than any chip allows. A part without a limit of its own has the data clock's.
fn half_gsclk(chain: &Chain) -> u32 {
    let mut hertz = f64::INFINITY;
    for driver in chain.points().map(|point| &point.driver) {
        for timing in driver.limits().timings() {
            let limit = timing.pwm_clock.as_ref().unwrap_or(&timing.clock_max).value.0;
            hertz = hertz.min(limit).min(0.5 / timing.clock_pulse.value.0);
        }
        hertz = driver.board.controller.gsclk.map_or(hertz, |given| hertz.min(given.0));
    }
    nanos(0.5 / hertz)
}

struct ExtraClock {
    half: u32,
}

impl Action for ExtraClock {
    fn note(&self) -> String {
        "1 clock, which completes the first grey-scale frame after dot correction".into()
    }

    fn beats(&self, _: Option<Ends>) -> Vec<Beat> {
        vec![Beat::clock(1, OE.at(true), self.half)]
    }

    fn clocks(&self) -> u32 {
        1
    }
}
