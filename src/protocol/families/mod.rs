//! The protocol families. Each folder holds one: its init sequence, and its driver in every language.
//!
//! The templates are askama's. A family's `driver.c`, `driver.rs`, `driver.py` and `sketch.ino` read as the code that
//! they produce, and include from `shared` the passages that several families have in common. A passage that differs
//! in one value is a macro there. One that differs in more stays with its family.

mod colour_word;
mod digit_registers;
mod dot_correction;
mod dual_latch;
mod greyscale;
mod i2c;
mod latch_commands;
mod mode_switch;
mod pause_latch;
mod plain;
mod single_wire;

use super::chain::Chain;
use super::detection::ReadBacks;
use super::sequence::Sequence;
use super::source::Language;
use crate::parts::{Part, Protocol};

/// A method that states a fact about the chips has no default. Those with one only choose how the facts are shown.
pub trait Family {
    /// What the wires do from power-up until the chips are ready.
    fn init(&self, chain: &Chain) -> Sequence;

    /// The driver, without its opening comment.
    fn source(&self, chain: &Chain, language: Language) -> String;

    /// Paragraphs for an export's opening comment, on what this firmware cannot do or takes on trust.
    fn cautions(&self, chain: &Chain) -> Vec<String>;

    /// `None` if ledsink decodes no error or thermal test of these chips.
    fn read_backs(&self) -> Option<&dyn ReadBacks>;

    /// As much of init as a picture has room for.
    fn excerpt(&self, chain: &Chain, _room: Room) -> Sequence {
        self.init(chain)
    }

    /// The init sequence as a table, where that reads better than its steps.
    fn init_table(&self, _chain: &Chain) -> Option<InitTable> {
        None
    }

    /// Sentences to stand beside the configuration word.
    fn word_notes(&self, _chain: &Chain) -> Vec<String> {
        Vec::new()
    }
}

/// Where a picture goes.
#[derive(Clone, Copy)]
pub enum Room {
    Page,
    File,
}

pub struct InitTable {
    pub caption: String,
    pub columns: &'static [&'static str],
    pub rows: Vec<Vec<String>>,
}

pub fn of(part: &Part) -> &'static dyn Family {
    match part.protocol.value {
        Protocol::TransparentLatch | Protocol::EdgeLatch => &plain::Plain,
        Protocol::LatchCommands => &latch_commands::LatchCommands,
        Protocol::ColourWord { .. } => &colour_word::ColourWord,
        Protocol::ModeSwitch => &mode_switch::ModeSwitch,
        Protocol::Greyscale => &greyscale::Greyscale,
        Protocol::GreyscaleDotCorrection => &dot_correction::DotCorrection,
        Protocol::SingleWire { .. } => &single_wire::SingleWire,
        Protocol::DualLatch => &dual_latch::DualLatch,
        Protocol::DigitRegisters { .. } => &digit_registers::DigitRegisters,
        Protocol::PauseLatch { .. } => &pause_latch::PauseLatch,
        Protocol::I2c => &i2c::RegisterWrites,
    }
}
