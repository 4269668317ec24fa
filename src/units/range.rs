//! A voltage with limits: `5 V ±5 %`, `4.7..5.3`, `1.8/2.1/2.4 V`.

use serde::Deserialize;

use super::parse::{Number, normalise};
use super::show::quote;
use super::{Bare, Unit, parse};

/// A voltage's limits and typical value, with min ≤ typ ≤ max.
#[derive(Debug, Clone, Copy, PartialEq, Deserialize)]
pub struct Range {
    pub min: f64,
    pub typ: f64,
    pub max: f64,
}

impl Range {
    pub const fn exactly(value: f64) -> Range {
        Range { min: value, typ: value, max: value }
    }

    /// The typical value defaults to the middle.
    pub fn new(min: f64, typ: Option<f64>, max: f64) -> Result<Range, String> {
        let typ = typ.unwrap_or(min / 2.0 + max / 2.0);
        if min > max {
            Err("is reversed: its minimum is above its maximum".into())
        } else if typ < min || typ > max {
            Err("has a typical value outside its minimum and maximum".into())
        } else {
            Ok(Range { min, typ, max })
        }
    }

    pub fn around(typ: f64, tolerance: f64) -> Range {
        Range { min: typ * (1.0 - tolerance), typ, max: typ * (1.0 + tolerance) }
    }

    #[cfg(target_arch = "wasm32")]
    pub fn shifted(self, by: f64) -> Range {
        Range { min: self.min + by, typ: self.typ + by, max: self.max + by }
    }
}

/// Whether a range is typed as a voltage with its tolerance, rather than by its limits.
pub fn has_tolerance(text: &str) -> bool {
    ["±", "%", "+/-", "+-"].iter().any(|sign| text.contains(sign))
}

pub fn parse_range(text: &str) -> Result<Range, String> {
    let volts = |text: &str| parse(text, Unit::Volts, Bare::Shown);
    let clean = normalise(text)?.replace("+/-", "±").replace("+-", "±");
    if let Some((centre, spread)) = clean.split_once('±') {
        let centre = volts(centre)?;
        let spread = if spread.contains('%') {
            centre.abs() * parse(spread, Unit::Ratio, Bare::Shown)?
        } else if suffix(spread).is_empty() {
            return Err(format!("{} needs % or V after the tolerance", quote(text)));
        } else {
            volts(spread)?
        };
        let range = Range::new(centre - spread, Some(centre), centre + spread);
        return range
            .ok()
            .filter(|range| (range.max - range.min).is_finite())
            .ok_or_else(|| format!("{} has a tolerance that is negative or too large", quote(text)));
    }
    let pieces = pieces(&clean);
    if pieces.len() > 1 && pieces.iter().any(String::is_empty) {
        return Err(format!("{} lacks one end of the range; write it like 4.7..5.3 V", quote(text)));
    }
    // In "100..200 mV" the last unit serves both ends.
    let unit = pieces.last().map(|last| suffix(last)).unwrap_or_default();
    let values = pieces
        .iter()
        .map(|piece| if suffix(piece).is_empty() { volts(&format!("{piece} {unit}")) } else { volts(piece) })
        .collect::<Result<Vec<f64>, String>>()?;
    match values[..] {
        [value] => Ok(Range::exactly(value)),
        [min, max] => Range::new(min, None, max),
        [min, typ, max] => Range::new(min, Some(typ), max),
        _ => Err("has more than three values; give min..max or min..typ..max".into()),
    }
    .map_err(|cause| format!("{} {cause}", quote(text)))
}

/// The two ends of `5..20 mA`, each with its unit; `None` for a single value.
#[cfg(not(target_arch = "wasm32"))]
pub fn split_span(text: &str) -> Result<Option<[String; 2]>, String> {
    match &pieces(&normalise(text)?)[..] {
        [_] => Ok(None),
        [low, high] if !low.is_empty() && !high.is_empty() => {
            let unit = if suffix(low).is_empty() { suffix(high) } else { String::new() };
            Ok(Some([format!("{low} {unit}"), high.clone()]))
        }
        _ => Err(format!("{} is not one value, or a range such as 5..20", quote(text))),
    }
}

fn suffix(text: &str) -> String {
    Number::split(text).ok().flatten().map(|number| number.suffix).unwrap_or_default()
}

fn pieces(text: &str) -> Vec<String> {
    let mut marked = text.replace("...", "~").replace("..", "~").replace(" to ", "~").replace('…', "~");
    // Two values around a slash read as a fraction or as alternatives, so only min/typ/max is taken.
    if marked.matches('/').count() == 2 {
        marked = marked.replace('/', "~");
    }
    let mut pieces = Vec::new();
    let mut piece = String::new();
    for c in marked.chars() {
        let is_sign = piece.trim().is_empty() || piece.ends_with(['e', 'E']);
        if c == '~' || (c == '-' && !is_sign) {
            pieces.push(std::mem::take(&mut piece).trim().to_owned());
        } else {
            piece.push(c);
        }
    }
    pieces.push(piece.trim().to_owned());
    pieces
}

#[cfg(not(target_arch = "wasm32"))]
impl schemars::JsonSchema for Range {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Range".into()
    }

    fn json_schema(generator: &mut schemars::SchemaGenerator) -> schemars::Schema {
        let volts = generator.subschema_for::<super::Volts>();
        schemars::json_schema!({
            "description": "One voltage, text such as \"5 V ±5 %\" or \"4.7..5.3 V\", or an object with the limits.",
            "anyOf": [volts, {
                "type": "object",
                "properties": { "min": volts, "typ": volts, "max": volts },
                "required": ["min", "max"],
                "additionalProperties": false
            }]
        })
    }
}
