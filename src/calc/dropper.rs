//! What takes spare voltage off the chip: kinds, standard values and power sizes.

use std::fmt;

use super::e_series::Series;
use crate::units::{Range, show};

/// Allows for spread and temperature on either side of `diode_volts`.
pub const DIODE_SPREAD: f64 = 0.1;
pub const ZENER_TOLERANCE: f64 = 0.05;
/// A part is sized to run at this share of its power rating.
pub const DERATING: f64 = 0.5;

const CHIP_SIZES: [(&str, f64); 6] =
    [("0402", 0.0625), ("0603", 0.1), ("0805", 0.125), ("1206", 0.25), ("2010", 0.5), ("2512", 1.0)];

/// A silicon rectifier at 25 °C, by the figures of the 1N4007's SPICE model: 0.7 V at 20 mA and 0.9 V at 0.9 A.
fn diode_volts(amps: f64) -> f64 {
    0.04676 * (1.0 + amps / 7.03e-9).ln() + 0.0342 * amps
}

/// `Resistor` is one for each string. The others are one for the strings of a load on one chip.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DropKind {
    Resistor,
    Shared,
    Zener,
    Diodes,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Dropper {
    pub kind: DropKind,
    /// Ohms, volts or the number of diodes.
    pub value: f64,
}

impl DropKind {
    pub const ALL: [DropKind; 4] = [DropKind::Resistor, DropKind::Shared, DropKind::Zener, DropKind::Diodes];

    /// Its key in a design file.
    pub fn key(self) -> &'static str {
        ["resistor", "shared", "zener", "diodes"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["Resistor per channel", "Shared resistor", "Zener", "Diodes"][self as usize]
    }

    /// What one is called in a sentence.
    pub fn noun(self) -> &'static str {
        ["series resistor", "shared resistor", "zener", "diode string"][self as usize]
    }

    /// The values on offer, rising.
    pub fn values(self) -> &'static [f64] {
        match self {
            DropKind::Resistor => Series::E24.between(1.0, 1e5),
            DropKind::Shared => Series::E24.between(0.1, 1e5),
            DropKind::Zener => Series::E24.between(2.4, 75.0),
            DropKind::Diodes => &[1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0],
        }
    }

    pub fn of(self, value: f64) -> Dropper {
        Dropper { kind: self, value }
    }

    pub fn show(self, value: f64) -> String {
        match self {
            DropKind::Resistor | DropKind::Shared => show::ohms(value),
            DropKind::Zener => show::set_volts(value),
            DropKind::Diodes => show::count(value as u32, "diode"),
        }
    }
}

impl Dropper {
    /// Across a zener or diodes that carry `amps`.
    pub fn fixed_volts(self, amps: f64) -> Range {
        match self.kind {
            DropKind::Zener => Range::around(self.value, ZENER_TOLERANCE),
            DropKind::Diodes => {
                let all = |spread: f64| self.value * (diode_volts(amps) + spread).max(0.0);
                Range { min: all(-DIODE_SPREAD), typ: all(0.0), max: all(DIODE_SPREAD) }
            }
            DropKind::Resistor | DropKind::Shared => Range::exactly(0.0),
        }
    }

    pub fn ohms(self) -> Option<f64> {
        matches!(self.kind, DropKind::Resistor | DropKind::Shared).then_some(self.value)
    }

    /// Components for one load of one chip.
    pub fn count(self, strings: u32) -> u32 {
        match self.kind {
            DropKind::Resistor => strings,
            DropKind::Shared | DropKind::Zener => 1,
            DropKind::Diodes => self.value as u32,
        }
    }

    pub fn describe(self) -> String {
        let place = [" per channel", " shared", " zener", ""][self.kind as usize];
        format!("{}{place}", self.kind.show(self.value))
    }

    /// For the strings of a load on each of `chips`.
    pub fn fitted(self, strings: u32, chips: u32) -> FittedDroppers {
        let value = (self.kind != DropKind::Diodes).then_some(self.value);
        FittedDroppers { kind: self.kind, value, count: u64::from(self.count(strings)) * u64::from(chips) }
    }

    /// A chip size or a rating that holds `watts` after derating.
    pub fn size(self, watts: f64) -> String {
        let rating = watts / DERATING;
        match CHIP_SIZES.iter().find(|(_, rated)| *rated >= rating).filter(|_| self.ohms().is_some()) {
            Some((name, _)) => (*name).to_owned(),
            None => format!("rated {} W or more", show::number((rating * 10.0).ceil() / 10.0, 1)),
        }
    }
}

/// The components of one load's dropper, on all chips.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct FittedDroppers {
    kind: DropKind,
    /// Of each, in ohms or volts. Diodes have none.
    value: Option<f64>,
    count: u64,
}

/// "16 × 82 Ω series resistors".
impl fmt::Display for FittedDroppers {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let FittedDroppers { kind, value, count } = *self;
        let plural = if count == 1 { "" } else { "s" };
        match value {
            None => write!(f, "{count} diode{plural}"),
            Some(value) => write!(f, "{count} × {} {}{plural}", kind.show(value), kind.noun()),
        }
    }
}
