//! Flag values that remember how they were typed, so that a number in base units can be pointed out.

use serde_json::Value;

use crate::parts::Part;
use crate::read::Bounds;
use crate::sheet::Block;
use crate::units::{self, Bare, Unit, show};

/// A bare current is taken for a slip when, read in amperes, it is under this many times the part's highest.
const PLAUSIBLE: f64 = 3.0;

#[derive(Clone, Copy)]
pub struct Typed {
    /// In base units.
    pub value: f64,
    /// The number, where it was typed without a unit.
    bare: Option<f64>,
}

impl Typed {
    pub fn parse(text: &str, unit: Unit, bounds: Bounds) -> Result<Typed, String> {
        let value = bounds.check(units::parse(text, unit, Bare::Shown)?)?;
        Ok(Typed { value, bare: units::parse_plain(text).ok() })
    }

    /// A warning for a current that looks like amperes.
    pub fn as_amperes(&self, flag: &str, part: &Part) -> Option<String> {
        let number = self.bare.filter(|&number| number > 0.0 && number < part.current_span().1 * PLAUSIBLE)?;
        let meant = show::set_amps(number);
        Some(format!("{flag} {number} was read as {}. For {meant}, write {number}A.", show::set_amps(self.value)))
    }

    /// A warning for a percentage that looks like a fraction of one.
    pub fn as_fraction(&self, flag: &str) -> Option<String> {
        let number = self.bare.filter(|&number| number <= 1.0)?;
        let meant = show::number(number * 100.0, 2);
        Some(format!("{flag} {number} was read as {number} %. For {meant} %, write {meant}%."))
    }
}

/// One current, or the range that a trimmer is to cover.
#[derive(Clone, Copy)]
pub struct Currents {
    pub least: Option<f64>,
    pub most: Typed,
}

impl Currents {
    pub fn parse(text: &str) -> Result<Currents, String> {
        let Some([least, most]) = units::split_span(text)? else {
            return Ok(Currents { least: None, most: Typed::parse(text, Unit::Amps, Bounds::CURRENT)? });
        };
        let [least, most] = [least, most].map(|end| Typed::parse(&end, Unit::Amps, Bounds::CURRENT));
        match (least?.value, most?) {
            (least, most) if least < most.value => Ok(Currents { least: Some(least), most }),
            _ => Err(format!("{} must rise from the least current to the most, like 5..20mA", show::quote(text))),
        }
    }
}

/// Puts warnings into a command's JSON, and gives the lines that show them.
pub fn warn(json: &mut Value, warnings: &[String]) -> Vec<Block> {
    json["warnings"] = warnings.into();
    warnings.iter().map(|warning| Block::Note(format!("WARN  {warning}"))).collect()
}
