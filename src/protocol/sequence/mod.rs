//! The init sequence: the one description behind the exported bytes, waveforms and diagram.

mod beats;
pub mod shift;
mod waits;

pub use beats::{Beat, Ends, Signal, Tick, Wire};
pub use waits::{Waits, nanos};

pub struct Sequence {
    pub wires: &'static [Wire],
    /// How to read the steps' bytes, as a sentence.
    pub order: &'static str,
    /// The waits in nanoseconds, under their keys in the JSON export.
    pub times: Vec<(&'static str, u32)>,
    pub steps: Vec<Step>,
}

pub struct Step {
    pub label: String,
    pub action: Box<dyn Action>,
}

impl Step {
    pub fn new(label: &str, action: impl Action + 'static) -> Step {
        Step { label: label.into(), action: Box::new(action) }
    }
}

/// What the wires do in one step.
pub trait Action {
    /// For an engineer: where the latch rises, or what the pins do in a step without bytes.
    fn note(&self) -> String;

    /// The waveform. With `ends`, the middle of a long frame is left out.
    fn beats(&self, ends: Option<Ends>) -> Vec<Beat>;

    /// Rising clock edges.
    fn clocks(&self) -> u32 {
        self.bytes().len() as u32 * 8
    }

    /// The data that it sends.
    fn bytes(&self) -> &[u8] {
        &[]
    }

    /// What the hex export holds for it.
    fn payload(&self) -> Vec<u8> {
        self.bytes().to_vec()
    }

    /// What the binary export holds for it.
    fn record(&self) -> Vec<u8> {
        self.payload()
    }

    /// Further numbers for the JSON export.
    fn details(&self) -> Vec<(&'static str, u32)> {
        Vec::new()
    }
}

/// A step in which the wires only take new levels.
pub struct Hold {
    pub note: String,
    pub beat: Beat,
}

impl Action for Hold {
    fn note(&self) -> String {
        self.note.clone()
    }

    fn beats(&self, _: Option<Ends>) -> Vec<Beat> {
        vec![self.beat]
    }
}
