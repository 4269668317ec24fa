//! Clock edges under LE select configuration, read-back and tests, as on the MBI5039.

use super::Family;
use crate::parts::{Part, Role};
use crate::protocol::chain::Chain;
use crate::protocol::readback::{Meanings, Test};
use crate::protocol::register;
use crate::protocol::sequence::shift::{self, Shift};
use crate::protocol::sequence::{Sequence, Step, Waits};
use crate::protocol::source::{Common, Language, templates};
use crate::units::show;

/// Rising clocks under LE that write the configuration word.
const WRITE_CONFIG_CLOCKS: u32 = 4;

pub struct LatchCommands;

struct Values {
    /// Without the gain code.
    config: String,
    in_message: bool,
}

templates!(
    Values,
    c = "protocol/families/latch_commands/driver.c",
    arduino = "protocol/families/latch_commands/sketch.ino",
    rust = "protocol/families/latch_commands/driver.rs",
    micropython = "protocol/families/latch_commands/driver.py",
);

impl Family for LatchCommands {
    fn init(&self, chain: &Chain) -> Sequence {
        let waits = Waits::answering(chain);
        let words = shift::pack(&chain.words(), 1, chain.channels());
        let configure = Shift { latch_clocks: WRITE_CONFIG_CLOCKS, ..Shift::new(words, waits) };
        shift::in_the_dark(waits, vec![Step::new("Configure", configure), shift::clear(chain, waits)])
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        let config = register::word(&chain.drivers[0].point, Some(0)).unwrap_or(0);
        let detection = chain.part().register.as_ref().and_then(|register| register.value.field(Role::Detection));
        let values =
            Values { config: show::hex(config, 16), in_message: detection.is_some_and(|field| field.get(config) != 0) };
        values.render(&Common::new(chain, Waits::answering(chain), language))
    }

    fn read_backs(&self) -> &'static [Test] {
        &Test::ALL
    }

    fn meanings(&self, _part: &Part, test: Test) -> Meanings {
        match test {
            Test::InMessage => Meanings {
                all_ones: "No fault, or no test: a channel that is off, an /OE pulse under 400 ns, or SDO stuck high reads 1. The report is one frame late.",
                all_zeros: "Every channel failed. With all of them on, suspect an open R-EXT, no V_LED, or a threshold under the healthy pin voltage. With detection off, SDO only returns the data shifted in.",
                zero_bit: "open or shorted; this mode cannot tell which",
            },
            Test::Short => Meanings {
                all_ones: "No short, or no test: one that is suppressed or aborted by /OE going low reads all ones, as does SDO stuck high.",
                all_zeros: "Every channel reads shorted. At the test current V_F is low and a drop resistor drops nothing, so suspect the threshold, or a test before the LEDs were first lit. SDO stuck low or a missed command reads the same.",
                zero_bit: "shorted",
            },
            Test::Open | Test::Thermal => Meanings {
                all_ones: "No open LED, or no test: one that is suppressed or aborted by /OE going low reads all ones, as does SDO stuck high.",
                all_zeros: "Every channel reads open. Suspect V_LED, or a scan row that is off. SDO stuck low or a missed command reads the same.",
                zero_bit: "open",
            },
        }
    }
}
