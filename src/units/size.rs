//! A board's outline: `160 x 80 mm`, `16 × 8 cm`, `4 x 2 in`.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer};

use super::parse::{Number, normalise};
use super::show::{self, quote};

/// In metres, from 1 mm to 10 m each way.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Size {
    pub width: f64,
    pub height: f64,
}

impl Size {
    /// In square metres.
    pub fn area(&self) -> f64 {
        self.width * self.height
    }
}

/// Without a unit the sides are in millimetres, and a unit on the last side serves both.
impl FromStr for Size {
    type Err = String;

    fn from_str(text: &str) -> Result<Size, String> {
        let fail = |cause: &str| format!("{} {cause}", quote(text));
        let not_a_size = || fail("is not a board size such as 160 x 80 mm");
        let clean = normalise(text)?.to_lowercase().replace(" by ", "x");
        let mut sides = Vec::new();
        // The fourth separator is the Cyrillic letter.
        for side in clean.split(['x', '×', '*', 'х']) {
            sides.push(Number::split(side).map_err(|cause| fail(&cause))?.ok_or_else(not_a_size)?);
        }
        let (first, last) = match &sides[..] {
            [first, last] => (first, last),
            [_, _, _] => return Err(fail("has three sides; leave out the thickness")),
            _ => return Err(not_a_size()),
        };
        let metres = |side: &Number, other: &Number| {
            let metres = match if side.suffix.is_empty() { other.suffix.as_str() } else { side.suffix.as_str() } {
                "" | "mm" => side.value(-3),
                "cm" => side.value(-2),
                "m" => side.value(0),
                "in" | "inch" | "inches" | "\"" | "″" | "”" => side.value(0) * 0.0254,
                "mil" | "mils" => side.value(-3) * 0.0254,
                _ => return Err(not_a_size()),
            };
            if (1e-3..=10.0).contains(&metres) { Ok(metres) } else { Err(fail("must have sides from 1 mm to 10 m")) }
        };
        Ok(Size { width: metres(first, last)?, height: metres(last, first)? })
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} × {} mm", show::number(self.width * 1e3, 2), show::number(self.height * 1e3, 2))
    }
}

impl<'de> Deserialize<'de> for Size {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Size, D::Error> {
        super::from_text(deserializer, "Size")
    }
}

#[cfg(not(target_arch = "wasm32"))]
impl schemars::JsonSchema for Size {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Size".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({ "description": "Text such as \"160 x 80 mm\"; also in cm or inches.", "type": "string" })
    }
}
