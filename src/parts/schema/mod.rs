//! The part file. Built-in parts and users' own parts have the same shape.

mod abilities;
mod current;
mod i2c;
mod matrix;
mod package;
mod protocol;
mod ratings;
mod register;
mod supply;

pub use abilities::*;
pub use current::*;
pub use i2c::*;
pub use matrix::*;
pub use package::*;
pub use protocol::*;
pub use ratings::*;
pub use register::*;
pub use supply::*;

use serde::Deserialize;

use crate::units::{Amps, Ohms, Ratio, Volts};

/// The newest part file format this build reads.
pub const FORMAT: u32 = 3;

file_types! {
    /// A constant-current LED driver chip.
    pub struct Part {
        /// The file format's version: 1, 2 or 3.
        pub format: u32,
        /// Letters, digits and `-_./`, as a design file will name it.
        pub name: String,
        pub vendor: String,
        /// One line for the part picker.
        pub summary: String,
        /// What the `source` of each figure refers to.
        pub documents: Vec<Document>,
        /// The outputs; on a matrix part, the LEDs of one row.
        pub channels: Figure<u32>,
        /// For a part that scans a matrix by itself.
        pub matrix: Option<Matrix>,
        pub current_law: Figure<CurrentLaw>,
        pub gain_law: Option<Figure<GainLaw>>,
        /// The least R_ext, where the datasheet names one.
        pub rext_min: Option<Figure<Ohms>>,
        /// The rail at the other end of R_ext. Default: ground.
        pub rext_return: Option<Figure<RextReturn>>,
        /// Largest error of a chip's mean current, by current.
        pub chip_tolerance: Figure<Vec<TolerancePoint>>,
        /// Largest error of a channel against its chip's mean, by current.
        pub channel_tolerance: Figure<Vec<TolerancePoint>>,
        /// True when `chip_tolerance` holds for every channel, so that channel skew does not come on top.
        #[serde(default)]
        pub chip_tolerance_includes_skew: bool,
        /// True when `current_min` and `current_max` are for the full-scale current that R_ext sets, and a gain code
        /// may go under the minimum.
        #[serde(default)]
        pub current_range_is_full_scale: bool,
        /// Change of current per volt of V_DD.
        pub supply_regulation: Option<Figure<Ratio>>,
        /// The V_DD ranges that the datasheet specifies, lowest first.
        pub supplies: Vec<Supply>,
        /// What the logic levels follow, where that is not V_DD.
        pub logic_supply: Option<Figure<LogicSupply>>,
        pub ratings: Ratings,
        /// Faults that the chip reports, but by thresholds that are not checked.
        pub detects: Option<Figure<Vec<LedFault>>>,
        pub short_threshold: Option<Figure<ShortThreshold>>,
        /// A lit pin below this voltage is reported as open.
        pub open_threshold: Option<Figure<Volts>>,
        /// The current of a test that runs with the LEDs dark.
        pub silent_test_current: Option<Figure<Amps>>,
        pub protocol: Figure<Protocol>,
        /// For `greyscale_dot_correction`: true when grey-scale data must come before dot correction at power-up.
        #[serde(default)]
        pub greyscale_first: bool,
        /// For the protocol `i2c`.
        pub i2c: Option<I2c>,
        /// The one configuration word of a part that has no register addresses.
        pub register: Option<Figure<Register>>,
        /// The map of a part whose registers have addresses.
        #[serde(default)]
        pub registers: Vec<Figure<Register>>,
        pub packages: Vec<Package>,
        pub pinouts: Vec<Pinout>,
        /// Where the documents contradict themselves, and which side is taken.
        #[serde(default)]
        pub conflicts: Vec<String>,
        #[serde(default)]
        pub notes: Vec<String>,
    }

    pub struct Document {
        /// The short name that a `source` starts with, such as `DS`.
        pub id: String,
        pub title: String,
        pub revision: String,
    }

    /// A figure and where it comes from.
    pub struct Figure<T> {
        pub value: T,
        /// A document's id and a page or section; for an assumed figure, the reason.
        pub source: String,
        pub kind: Kind,
    }

    #[derive(Copy, Eq)]
    pub enum Kind {
        Stated,
        /// Read from a graph.
        Graph,
        /// Calculated from stated figures.
        Derived,
        /// Not in the documents. Marked in every result that rests on it.
        Assumed,
    }
}

impl<T> Figure<T> {
    pub fn is_assumed(&self) -> bool {
        self.kind == Kind::Assumed
    }

    /// The source, with the kind unless the figure is stated.
    pub fn citation(&self) -> String {
        cite(&self.source, self.kind)
    }
}

impl Kind {
    pub fn name(self) -> &'static str {
        match self {
            Kind::Stated => "stated",
            Kind::Graph => "read from a graph",
            Kind::Derived => "derived",
            Kind::Assumed => "assumed",
        }
    }
}

fn cite(source: &str, kind: Kind) -> String {
    if kind == Kind::Stated { source.to_owned() } else { format!("{}: {source}", kind.name()) }
}
