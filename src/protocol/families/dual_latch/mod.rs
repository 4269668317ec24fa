//! LE fills one latch, and a falling /OE copies that to a second, which drives the outputs, as on the ICN2037.

use super::Family;
use crate::protocol::chain::Chain;
use crate::protocol::detection::ReadBacks;
use crate::protocol::sequence::{Sequence, Waits, shift};
use crate::protocol::source::{Common, Language, templates};

pub struct DualLatch;

templates!(
    DualLatch,
    c = "protocol/families/dual_latch/driver.c",
    arduino = "protocol/families/dual_latch/sketch.ino",
    rust = "protocol/families/dual_latch/driver.rs",
    micropython = "protocol/families/dual_latch/driver.py",
);

impl Family for DualLatch {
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
