//! Clock edges under LE write or read a word that the vendor gives for each colour of LED, as on the MBI5124.

use super::Family;
use super::latch_commands::LatchCommands;
use crate::protocol::chain::Chain;
use crate::protocol::detection::ReadBacks;
use crate::protocol::sequence::{Sequence, Waits};
use crate::protocol::source::{Common, Language, PerChip, pins, templates};

pub struct ColourWord;

struct Values {
    config: PerChip,
}

templates!(
    Values,
    c = "protocol/families/colour_word/driver.c",
    arduino = "protocol/families/colour_word/sketch.ino",
    rust = "protocol/families/colour_word/driver.rs",
    micropython = "protocol/families/colour_word/driver.py",
);

impl Family for ColourWord {
    /// The datasheet draws no write, so it is taken to be framed like the MBI5039's.
    fn init(&self, chain: &Chain) -> Sequence {
        LatchCommands.init(chain)
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        let values = Values { config: PerChip::new("CONFIG", 16, chain.words(), language) };
        values.render(&Common { pins: pins::READ_BACK, ..Common::new(chain, Waits::answering(chain), language) })
    }

    fn cautions(&self, _chain: &Chain) -> Vec<String> {
        Vec::new()
    }

    fn read_backs(&self) -> Option<&dyn ReadBacks> {
        None
    }
}
