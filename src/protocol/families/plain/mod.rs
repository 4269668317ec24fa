//! A shift register, a latch and an output enable, and nothing more.

use super::Family;
use crate::protocol::chain::Chain;
use crate::protocol::detection::ReadBacks;
use crate::protocol::sequence::{Sequence, Waits, shift};
use crate::protocol::source::{Common, Language, templates};

pub struct Plain;

templates!(
    Plain,
    c = "protocol/families/plain/driver.c",
    arduino = "protocol/families/plain/sketch.ino",
    rust = "protocol/families/plain/driver.rs",
    micropython = "protocol/families/plain/driver.py",
);

impl Family for Plain {
    fn init(&self, chain: &Chain) -> Sequence {
        let waits = Waits::pulsed_latch(chain);
        shift::in_the_dark(waits, vec![shift::clear(chain, waits)])
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        self.render(&Common::new(chain, Waits::pulsed_latch(chain), language))
    }

    fn cautions(&self, _chain: &Chain) -> Vec<String> {
        Vec::new()
    }

    fn read_backs(&self) -> Option<&dyn ReadBacks> {
        None
    }
}
