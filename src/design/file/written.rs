//! How a design file spells each kind of value, as a person would type it.

use serde_json::{Value, json};

use super::{Colour, Detection, DropFile};
use crate::calc::dropper::{DropKind, Dropper};
use crate::calc::e_series::Series;
use crate::parts::{Board, Vreg};
use crate::units::{
    Amps, Celsius, Copper, Farads, Hertz, Intensity, Ohms, Period, Range, Rate, Ratio, Resistance, Scan, Size, Theta,
    Volts, show,
};

pub trait Written {
    fn written(&self) -> Value;
}

macro_rules! written_as {
    ($($type:ty: |$value:ident| $spelling:expr;)*) => {$(
        impl Written for $type {
            fn written(&self) -> Value {
                let $value = self;
                $spelling.into()
            }
        }
    )*};
}

written_as! {
    bool: |flag| *flag;
    u32: |number| *number;
    f64: |number| *number;
    String: |text| text.clone();
    Amps: |amps| show::set_amps(amps.0);
    Celsius: |celsius| format!("{} °C", show::number(celsius.0, 6));
    Copper: |ounces| show::ounces(ounces.0);
    Farads: |farads| show::farads(farads.0);
    Hertz: |hertz| show::hertz(hertz.0);
    Intensity: |intensity| intensity.0;
    Ohms: |ohms| show::ohms(ohms.0);
    Period: |seconds| show::seconds(seconds.0);
    Rate: |hertz| format!("{} Hz", show::number(hertz.0, 0));
    Ratio: |ratio| format!("{} %", show::number(ratio.0 * 100.0, 6));
    Resistance: |network| network.to_string();
    Scan: |rows| rows.0;
    Series: |series| series.name();
    Size: |size| format!("{} x {} mm", show::number(size.width * 1e3, 1), show::number(size.height * 1e3, 1));
    Theta: |theta| show::theta(theta.0);
    Voltage: |voltage| voltage.to_string();
    Volts: |volts| show::set_volts(volts.0);
    Vreg: |wiring| wiring.key();
    Address: |address| match *address {
        Address::Hex(address) => Value::from(show::hex(address, 8)),
        Address::Decimal(address) => Value::from(address),
    };
    Board: |board| match board {
        Board::Unspecified => "unspecified",
        Board::SingleLayer => "single_layer",
        Board::FourLayer => "four_layer",
        Board::ThermalVias => "thermal_vias",
    };
    Colour: |colour| match colour {
        Colour::Red => "red",
        Colour::Green => "green",
        Colour::Blue => "blue",
    };
    Detection: |detection| match detection {
        Detection::InMessage => "in-message",
        Detection::Compulsory => "compulsory",
        Detection::Both => "both",
        Detection::Off => "off",
    };
    DropFile: |drop| match drop {
        DropFile::Auto => json!("auto"),
        DropFile::None => json!("none"),
        DropFile::Resistor(ohms) => json!({"resistor": ohms.written()}),
        DropFile::Shared(ohms) => json!({"shared": ohms.written()}),
        DropFile::Zener(volts) => json!({"zener": volts.written()}),
        DropFile::Diodes(count) => json!({"diodes": count.written()}),
    };
}

impl<T: Written> Written for Vec<T> {
    fn written(&self) -> Value {
        self.iter().map(T::written).collect()
    }
}

impl<T: Written> Written for Option<T> {
    fn written(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::written)
    }
}

/// A range of voltage, in one of the ways that it can be typed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Voltage {
    /// "4.75..5.25 V".
    Limits(Range),
    /// "5 V ±5 %".
    Tolerance { typ: f64, tolerance: f64 },
}

impl Voltage {
    /// As a supply is ordered: by its tolerance where that is exact, and otherwise by limits that are rounded outwards.
    pub fn of_supply(range: Range) -> Voltage {
        let tolerance = range.max / range.typ - 1.0;
        let is_even = (1.0 - range.min / range.typ - tolerance).abs() < 1e-9;
        let is_round = (tolerance * 1e3 - (tolerance * 1e3).round()).abs() < 1e-6;
        if is_even && is_round && tolerance > 1e-9 {
            Voltage::Tolerance { typ: range.typ, tolerance }
        } else if range.max - range.min < 1e-9 {
            Voltage::Limits(Range::exactly((range.typ * 1e3).round() / 1e3))
        } else {
            Voltage::Limits(Range { min: show::down(range.min, 0.01), max: show::up(range.max, 0.01), ..range })
        }
    }
}

impl From<Range> for Voltage {
    fn from(range: Range) -> Voltage {
        Voltage::Limits(range)
    }
}

impl std::fmt::Display for Voltage {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match *self {
            Voltage::Limits(range) => f.write_str(&show::range(range)),
            Voltage::Tolerance { typ, tolerance } => {
                write!(f, "{} ±{}", show::set_volts(typ), show::percent(tolerance))
            }
        }
    }
}

/// A series part that a board already has. Its resistance is spelt to the milliohm, and not as a standard value.
pub struct FittedDrop(pub DropFile);

impl Written for FittedDrop {
    fn written(&self) -> Value {
        let exact = |ohms: f64| format!("{} Ω", show::number(ohms, 3));
        match self.0 {
            DropFile::Resistor(Some(ohms)) => json!({"resistor": exact(ohms.0)}),
            DropFile::Shared(Some(ohms)) => json!({"shared": exact(ohms.0)}),
            other => other.written(),
        }
    }
}

/// A 7-bit I²C address, in one of the ways that it can be typed.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Address {
    Hex(u32),
    Decimal(u32),
}

impl DropFile {
    /// This kind, with its value left to the solver.
    pub fn to_be_sized(kind: DropKind) -> DropFile {
        match kind {
            DropKind::Resistor => DropFile::Resistor(None),
            DropKind::Shared => DropFile::Shared(None),
            DropKind::Zener => DropFile::Zener(None),
            DropKind::Diodes => DropFile::Diodes(None),
        }
    }
}

impl From<Option<Dropper>> for DropFile {
    fn from(dropper: Option<Dropper>) -> DropFile {
        let Some(Dropper { kind, value }) = dropper else { return DropFile::None };
        match kind {
            DropKind::Resistor => DropFile::Resistor(Some(Ohms(value))),
            DropKind::Shared => DropFile::Shared(Some(Ohms(value))),
            DropKind::Zener => DropFile::Zener(Some(Volts(value))),
            DropKind::Diodes => DropFile::Diodes(Some(value as u32)),
        }
    }
}
