//! 12 bits a channel and an internal oscillator, as on the TLC5947.

use super::Family;
use crate::protocol::chain::Chain;
use crate::protocol::detection::ReadBacks;
use crate::protocol::sequence::{Sequence, Waits, shift};
use crate::protocol::source::{Common, Language, templates};

pub struct Greyscale;

templates!(
    Greyscale,
    c = "protocol/families/greyscale/driver.c",
    arduino = "protocol/families/greyscale/sketch.ino",
    rust = "protocol/families/greyscale/driver.rs",
    micropython = "protocol/families/greyscale/driver.py",
);

impl Family for Greyscale {
    fn init(&self, chain: &Chain) -> Sequence {
        let waits = Waits::pulsed_latch(chain);
        shift::in_the_dark(waits, vec![shift::clear(chain, waits)])
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        self.render(&Common { word: 16, ..Common::new(chain, Waits::pulsed_latch(chain), language) })
    }

    fn cautions(&self, _chain: &Chain) -> Vec<String> {
        Vec::new()
    }

    fn read_backs(&self) -> Option<&dyn ReadBacks> {
        None
    }
}
