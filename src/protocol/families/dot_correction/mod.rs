//! 12 bits a channel, 6 bits of dot correction and an external PWM clock, as on the TLC5940.

use super::Family;
use crate::protocol::chain::Chain;
use crate::protocol::sequence::shift::{self, CLK, LE, OE, SDI, Shift};
use crate::protocol::sequence::{Action, Beat, Ends, Sequence, Signal, Step, Waits, Wire};
use crate::protocol::source::{Common, Language, templates};

const VPRG: Wire = Wire { name: "VPRG", bit: 4, signal: Signal::Other };

pub struct DotCorrection;

templates!(
    DotCorrection,
    c = "protocol/families/dot_correction/driver.c",
    arduino = "protocol/families/dot_correction/sketch.ino",
    rust = "protocol/families/dot_correction/driver.rs",
    micropython = "protocol/families/dot_correction/driver.py",
);

impl Family for DotCorrection {
    fn init(&self, chain: &Chain) -> Sequence {
        let waits = Waits::pulsed_latch(chain);
        let dots = shift::pack(&chain.gain_codes(), chain.channels(), 6);
        let steps = vec![
            Step::new("Dot correction", Shift { mode: Some(VPRG), ..Shift::new(dots, waits) }),
            shift::clear(chain, waits),
            Step::new("Extra clock", ExtraClock { half: waits.half }),
        ];
        Sequence { wires: &[CLK, SDI, LE, OE, VPRG], ..shift::in_the_dark(waits, steps) }
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        self.render(&Common { word: 16, ..Common::new(chain, Waits::pulsed_latch(chain), language) })
    }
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
