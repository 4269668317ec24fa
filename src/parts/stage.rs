//! What kind of output stage a part has.

use super::{Part, Side};

/// Where the LEDs' current comes from.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Feed {
    /// A rail outside the chip.
    Vled,
    /// The chip's own supply, through its pins.
    Vdd,
}

impl Feed {
    pub fn name(self) -> &'static str {
        match self {
            Feed::Vled => "V_LED",
            Feed::Vdd => "V_DD",
        }
    }
}

impl Side {
    /// What regulates on this side.
    pub fn noun(self) -> &'static str {
        match self {
            Side::Source => "source",
            Side::Sink => "sink",
        }
    }
}

impl Part {
    /// Whether the chip switches the rows of a matrix by itself. Otherwise its outputs drive independent strings.
    pub fn scans_itself(&self) -> bool {
        self.matrix.is_some()
    }

    /// The rows that the chip holds data for.
    pub fn rows(&self) -> u32 {
        self.matrix.as_ref().map_or(1, |matrix| matrix.rows.value)
    }

    pub fn feed(&self) -> Feed {
        if self.scans_itself() { Feed::Vdd } else { Feed::Vled }
    }

    pub fn regulating_side(&self) -> Side {
        match &self.matrix {
            Some(matrix) => matrix.columns.as_ref().map_or(Side::Source, |side| side.value),
            None => Side::Sink,
        }
    }
}
