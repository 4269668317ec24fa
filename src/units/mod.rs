//! Quantities, and the text they are typed and shown as.

mod parse;
mod range;
mod resistance;
pub mod show;
mod size;
pub mod symbols;
#[cfg(test)]
mod tests;
mod word;

pub use parse::{Bare, parse, parse_plain};
#[cfg(not(target_arch = "wasm32"))]
pub use range::split_span;
pub use range::{Range, has_tolerance, parse_range};
pub use resistance::{Element, Resistance, TRIMMER_TOLERANCE, Wiring};
pub use size::Size;
pub use word::{parse_word, parse_words};

use std::fmt;
use std::str::FromStr;

use serde::de::{Error, Visitor};
use serde::{Deserialize, Deserializer};

/// The thickness of one ounce of copper per square foot, in metres.
pub const OUNCE: f64 = 35e-6;

/// Declares `Unit`, and for each unit a newtype that a file may give as a number or as typed text.
macro_rules! units {
    ($($name:ident: $noun:literal, $base:literal, $example:literal;)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Unit { $($name),* }

        impl Unit {
            const ALL: &[Unit] = &[$(Unit::$name),*];

            /// The unit of the newtype with this name.
            pub fn of_type(name: &str) -> Option<Unit> {
                match name {
                    $(stringify!($name) => Some(Unit::$name),)*
                    _ => None,
                }
            }

            pub fn noun(self) -> &'static str {
                match self { $(Unit::$name => $noun),* }
            }

            pub fn example(self) -> &'static str {
                match self { $(Unit::$name => $example),* }
            }
        }

        $(
            #[doc = concat!("A number in ", $base, ", or text such as \"", $example, "\".")]
            #[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
            #[cfg_attr(not(target_arch = "wasm32"), derive(schemars::JsonSchema))]
            pub struct $name(pub f64);

            impl From<$name> for f64 {
                fn from(quantity: $name) -> f64 {
                    quantity.0
                }
            }
        )*
    };
}

units! {
    Volts: "a voltage", "volts", "3.3 V";
    Amps: "a current", "amperes", "20 mA";
    Ohms: "a resistance", "ohms", "4.7 kΩ";
    Hertz: "a frequency", "hertz", "10 MHz";
    Rate: "a rate", "hertz", "400 Hz";
    Seconds: "a time", "seconds", "20 ns";
    Period: "a period", "seconds", "10 ms";
    Farads: "a capacitance", "farads", "100 pF";
    Copper: "a copper weight", "ounces per square foot", "1 oz";
    Intensity: "a luminous intensity", "millicandelas, or in any one unit for every colour", "600 mcd";
    Celsius: "a temperature", "degrees Celsius", "25 °C";
    Theta: "a thermal resistance", "°C/W", "60 °C/W";
    Ratio: "a percentage", "0..1", "50 %";
}

impl Unit {
    /// The unit that stands beside a field, and its power of ten. A bare number in a field or flag takes it.
    pub fn shown(self) -> (&'static str, i32) {
        match self {
            Unit::Volts => ("V", 0),
            Unit::Amps => ("mA", -3),
            Unit::Ohms => ("Ω", 0),
            Unit::Hertz => ("MHz", 6),
            Unit::Rate => ("Hz", 0),
            Unit::Seconds => ("ns", -9),
            Unit::Period => ("ms", -3),
            Unit::Farads => ("pF", -12),
            Unit::Copper => ("oz", 0),
            Unit::Intensity => ("mcd", 0),
            Unit::Celsius => ("°C", 0),
            Unit::Theta => ("°C/W", 0),
            Unit::Ratio => ("%", -2),
        }
    }
}

/// The number of rows scanned: 8, or "1/8".
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
#[cfg_attr(not(target_arch = "wasm32"), derive(schemars::JsonSchema))]
pub struct Scan(pub u32);

/// Deserializes a value that a file gives as text. The name lets the file reader report a fault in it and go on.
fn from_text<'de, D: Deserializer<'de>, T: FromStr<Err = String>>(
    deserializer: D,
    name: &'static str,
) -> Result<T, D::Error> {
    struct Text;

    impl<'de> Visitor<'de> for Text {
        type Value = String;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("text")
        }

        fn visit_newtype_struct<D: Deserializer<'de>>(self, inner: D) -> Result<String, D::Error> {
            String::deserialize(inner)
        }
    }

    deserializer.deserialize_newtype_struct(name, Text)?.parse().map_err(D::Error::custom)
}
