//! Driver chips as data: the schema, its validation, and the catalogue.

mod catalogue;
mod outline;
mod schema;
mod validate;

pub use catalogue::{Catalogue, Entry};
pub use outline::Body;
pub use schema::*;
pub use validate::{MAX_CHANNELS, validate};

use serde_json::Value;

use crate::read::{self, Faults, Rules};
use crate::units::Seconds;

impl Part {
    /// Reads and validates a part file.
    pub fn read(document: &Value) -> Result<Part, Faults> {
        read::check_format(document, FORMAT)?;
        let (part, unread) = read::from_value(document);
        let mut rules = Rules::default();
        validate(&part, "", &mut rules);
        read::merge(unread, rules.faults).map(|()| part)
    }

    pub fn has_rext(&self) -> bool {
        !matches!(self.current_law.value, CurrentLaw::Fixed(_))
    }

    pub fn gain(&self) -> Option<&GainLaw> {
        self.gain_law.as_ref().map(|law| &law.value)
    }

    /// The V_DD of a design that names none.
    pub fn default_vdd(&self) -> f64 {
        self.supplies.last().map_or(0.0, |supply| supply.vdd.value.typ.0)
    }

    /// The regulated current over all supplies; the least is 0 where none is stated.
    pub fn current_span(&self) -> (f64, f64) {
        self.supplies.iter().fold((f64::MAX, 0.0), |(min, max), supply| {
            let least = supply.current_min.as_ref().map_or(0.0, |figure| figure.value.0);
            (min.min(least), max.max(supply.current_max.value.0))
        })
    }

    pub fn vdd_span(&self) -> (f64, f64) {
        let limits = self.supplies.iter().map(|supply| &supply.vdd.value);
        limits.fold((f64::MAX, 0.0), |(min, max), vdd| (min.min(vdd.min.0), max.max(vdd.max.0)))
    }

    /// The output rating at the default V_DD.
    pub fn output_rating(&self) -> f64 {
        self.ratings.output_max.value.at(self.default_vdd())
    }

    /// Bits that one chip takes for a frame of output data.
    pub fn frame_bits(&self) -> u32 {
        self.channels.value * if self.has_greyscale() { 12 } else { 1 }
    }

    pub fn has_greyscale(&self) -> bool {
        matches!(self.protocol.value, Protocol::Greyscale | Protocol::GreyscaleDotCorrection)
    }

    /// What the picker filters on, in the order of `FEATURES`.
    pub fn features(&self) -> Vec<&'static str> {
        let has = [
            self.gain_law.is_some(),
            self.open_threshold.is_some() || self.protocol.value == Protocol::ModeSwitch,
            self.short_threshold.is_some(),
            self.has_greyscale(),
            matches!(self.protocol.value, Protocol::SingleWire { .. }),
        ];
        FEATURES.into_iter().zip(has).filter_map(|(name, has)| has.then_some(name)).collect()
    }

    /// Finds a package by its name or one of its ordering codes, in any letter case.
    pub fn package_index(&self, name: &str) -> Option<usize> {
        let same = |other: &str| other.eq_ignore_ascii_case(name);
        self.packages.iter().position(|package| same(&package.name) || package.ordering.iter().any(|code| same(code)))
    }

    pub fn pins(&self, package: &Package) -> Option<&Figure<Vec<String>>> {
        self.pinouts.iter().find(|pinout| Some(&pinout.name) == package.pinout.as_ref()).map(|pinout| &pinout.pins)
    }
}

pub const FEATURES: [&str; 5] = ["gain", "open detection", "short detection", "grey scale", "single wire"];

impl Package {
    /// θJA on this board where the vendor gives it, and otherwise the highest that it gives.
    pub fn theta(&self, board: Board) -> &BoardTheta {
        let highest = |a: &'_ &BoardTheta, b: &'_ &BoardTheta| a.theta.value.0.total_cmp(&b.theta.value.0);
        let exact = self.theta_ja.iter().find(|entry| entry.board == board && board != Board::Unspecified);
        exact.or_else(|| self.theta_ja.iter().max_by(highest)).expect("validation demands a θJA")
    }
}

impl Board {
    pub fn name(self) -> &'static str {
        match self {
            Board::Unspecified => "vendor's test board",
            Board::SingleLayer => "1-layer board",
            Board::FourLayer => "4-layer board",
            Board::ThermalVias => "board with thermal vias",
        }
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

impl Level {
    pub fn at(&self, vdd: f64) -> f64 {
        self.volts.map_or(0.0, f64::from) + self.of_vdd.unwrap_or(0.0) * vdd
    }
}

impl GainLaw {
    /// The width of a gain code.
    pub fn bits(&self) -> u32 {
        match self {
            GainLaw::TwoBand | GainLaw::DotCorrection => 6,
            GainLaw::ConfigByte { .. } => 8,
            GainLaw::PulseLevels => 4,
        }
    }
}

/// The largest value of `bits` bits.
fn all_ones(bits: u32) -> u32 {
    1u32.checked_shl(bits).map_or(u32::MAX, |above| above - 1)
}

impl Register {
    pub fn field(&self, role: Role) -> Option<&Field> {
        self.fields.iter().find(|field| field.role == role)
    }

    pub fn max(&self) -> u32 {
        all_ones(self.bits)
    }
}

impl Field {
    pub fn max(&self) -> u32 {
        all_ones(self.high.saturating_sub(self.low).saturating_add(1))
    }

    pub fn get(&self, word: u32) -> u32 {
        word >> self.low & self.max()
    }

    pub fn set(&self, word: u32, value: u32) -> u32 {
        word & !(self.max() << self.low) | (value & self.max()) << self.low
    }
}

impl Timing {
    /// Every time in the table: its key, its label and the figure.
    pub fn times(&self) -> [(&'static str, &'static str, Option<&Figure<Seconds>>); 11] {
        [
            ("clock_pulse", "Clock pulse", Some(&self.clock_pulse)),
            ("latch_pulse", "Latch pulse", Some(&self.latch_pulse)),
            ("data_setup", "Data set-up", Some(&self.data_setup)),
            ("data_hold", "Data hold", Some(&self.data_hold)),
            ("latch_setup", "Latch set-up", Some(&self.latch_setup)),
            ("latch_hold", "Latch hold", Some(&self.latch_hold)),
            ("sdo_delay", "Clock to SDO", Some(&self.sdo_delay)),
            ("enable_pulse", "Enable pulse", self.enable_pulse.as_ref()),
            ("command_delay", "Command to answer", self.command_delay.as_ref()),
            ("detection_time", "LED test", self.detection_time.as_ref()),
            ("mode_setup", "Mode set-up", self.mode_setup.as_ref()),
        ]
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

fn cite(source: &str, kind: Kind) -> String {
    if kind == Kind::Stated { source.to_owned() } else { format!("{}: {source}", kind.name()) }
}
