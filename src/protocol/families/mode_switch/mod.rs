//! A pattern on /OE and LE enters a mode for configuration and tests, as on the TLC5916.

use super::Family;
use crate::calc::threshold::Mode;
use crate::design::operating::detection::LedFault;
use crate::parts::Part;
use crate::protocol::chain::Chain;
use crate::protocol::detection::{self, ChipReport, Meanings, ReadBacks, Test};
use crate::protocol::register;
use crate::protocol::sequence::shift::{self, LE, OE, Shift};
use crate::protocol::sequence::{Action, Beat, Ends, Sequence, Step, Waits};
use crate::protocol::source::{Common, Language, PerChip, pins, templates};

pub struct ModeSwitch;

struct Values {
    /// Without the gain code.
    config: PerChip,
    empty: PerChip,
    /// Comment lines for a test that cannot be relied on.
    errors_remarks: String,
}

templates!(
    Values,
    c = "protocol/families/mode_switch/driver.c",
    arduino = "protocol/families/mode_switch/sketch.ino",
    rust = "protocol/families/mode_switch/driver.rs",
    micropython = "protocol/families/mode_switch/driver.py",
);

impl Family for ModeSwitch {
    /// A switch pulses /OE, so zeros go first. They go last too, as a chip left in special mode misses the first.
    fn init(&self, chain: &Chain) -> Sequence {
        let waits = Waits::sampled_latch(chain);
        let steps = vec![
            shift::clear(chain, waits),
            Step::new("Special mode", Switch { special: true, half: waits.half }),
            Step::new("Configure", Shift::new(shift::pack(&chain.words(), 1, chain.channels()), waits)),
            Step::new("Normal mode", Switch { special: false, half: waits.half }),
            shift::clear(chain, waits),
        ];
        shift::in_the_dark(waits, steps)
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        let config = chain.each_chip(|point| register::word(point, Some(0)).unwrap_or(0));
        let values = Values {
            config: PerChip::new("CONFIG", 16, config, language),
            empty: PerChip::empty_outputs(chain, language),
            errors_remarks: language.remarks(&self.cautions(chain)),
        };
        values.render(&Common { pins: pins::READ_BACK, ..Common::new(chain, Waits::sampled_latch(chain), language) })
    }

    fn cautions(&self, chain: &Chain) -> Vec<String> {
        [LedFault::Open, LedFault::Short]
            .map(|fault| detection::cautions(chain, "read_errors", fault, Mode::InMessage))
            .concat()
    }

    fn read_backs(&self) -> Option<&dyn ReadBacks> {
        Some(self)
    }
}

impl ReadBacks for ModeSwitch {
    fn tests(&self) -> &'static [Test] {
        &[Test::InMessage]
    }

    fn report(&self, part: &Part, _test: Test, chip: u32, word: u32) -> ChipReport {
        let meanings = Meanings {
            all_ones: "No fault, and every channel is on. SDO stuck high, or ones shifted through outside special mode, read the same.",
            all_zeros: "Every channel is off or faulty: this part reads 0 for a channel that is off. Also check V_LED, R_ext, and that /OE was low long enough.",
            zero_bit: if part.short_threshold.is_some() {
                "off, open, shorted or overheated"
            } else {
                "off, open or overheated"
            },
        };
        meanings.report(part, chip, word)
    }
}

/// TI's five clocks.
struct Switch {
    special: bool,
    half: u32,
}

impl Action for Switch {
    fn note(&self) -> String {
        format!("5 clocks with /OE at 1 0 1 1 1 and LE at 0 0 0 {} 0", u32::from(self.special))
    }

    fn beats(&self, _: Option<Ends>) -> Vec<Beat> {
        let beat = |clock| Beat::clock(clock, OE.at(clock != 2) | LE.at(self.special && clock == 4), self.half);
        (1..=self.clocks()).map(beat).collect()
    }

    fn clocks(&self) -> u32 {
        5
    }
}
