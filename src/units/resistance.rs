//! A resistance as it is built: `698`, `619 + 82.5`, `715 || 37k4`, `1k2 + 0..5k`, `4.3K(1%)`.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer};

use super::parse::{Number, normalise};
use super::show::{self, quote};
use super::{Bare, Unit, parse};

const MAX_ELEMENTS: usize = 4;

/// The tolerance of a trimmer's track when none is given. The common types are ±10 % or ±20 %.
pub const TRIMMER_TOLERANCE: f64 = 0.2;

/// What is left of a trimmer that is turned to zero: its wiper's contact.
const WIPER_OHMS: f64 = 1.0;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wiring {
    Series,
    Parallel,
}

/// One resistor, or one trimmer.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Element {
    /// A resistor's value, or a trimmer's at its low end.
    pub low: f64,
    /// The same as `low`, except on a trimmer.
    pub high: f64,
    /// Its own tolerance, in place of the design's.
    pub tolerance: Option<f64>,
}

impl Element {
    pub const fn fixed(ohms: f64) -> Element {
        Element { low: ohms, high: ohms, tolerance: None }
    }

    /// A trimmer that goes down to zero.
    pub const fn trimmer(ohms: f64) -> Element {
        Element { low: 0.0, high: ohms, tolerance: None }
    }

    pub fn is_trimmer(&self) -> bool {
        self.high > self.low
    }

    /// The tolerance in force, where `default` is the design's for fixed resistors.
    pub fn tolerance_or(&self, default: f64) -> f64 {
        self.tolerance.unwrap_or(if self.is_trimmer() { TRIMMER_TOLERANCE } else { default })
    }
}

/// One to four elements, all in series or all in parallel.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Resistance {
    elements: [Element; MAX_ELEMENTS],
    count: usize,
    wiring: Wiring,
}

/// A resistance with its trimmer, if it has one, at one end.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Setting {
    pub ohms: f64,
    /// Of the whole network, as a ratio.
    pub tolerance: f64,
}

impl Resistance {
    pub const fn fixed(ohms: f64) -> Resistance {
        let mut elements = [Element::fixed(0.0); MAX_ELEMENTS];
        elements[0] = Element::fixed(ohms);
        Resistance { elements, count: 1, wiring: Wiring::Series }
    }

    pub fn pair(wiring: Wiring, first: Element, second: Element) -> Resistance {
        let mut pair = Resistance { count: 2, wiring, ..Resistance::fixed(0.0) };
        pair.elements[..2].copy_from_slice(&[first, second]);
        pair
    }

    pub fn new(wiring: Wiring, elements: &[Element]) -> Result<Resistance, String> {
        if !(1..=MAX_ELEMENTS).contains(&elements.len()) {
            return Err(format!("must have from 1 to {MAX_ELEMENTS} resistors"));
        }
        let wiring = if elements.len() == 1 { Wiring::Series } else { wiring };
        let mut network = Resistance { count: elements.len(), wiring, ..Resistance::fixed(0.0) };
        network.elements[..elements.len()].copy_from_slice(elements);
        Ok(network)
    }

    pub fn elements(&self) -> &[Element] {
        &self.elements[..self.count]
    }

    /// A single element counts as a series.
    pub fn wiring(&self) -> Wiring {
        self.wiring
    }

    pub fn has_trimmer(&self) -> bool {
        self.elements().iter().any(Element::is_trimmer)
    }

    /// The nominal ohms. A trimmer is at its low end, where the current is highest.
    pub fn ohms(&self) -> f64 {
        self.total(|element| element.low)
    }

    /// The nominal ohms with a trimmer at its high end.
    pub fn high_ohms(&self) -> f64 {
        self.total(|element| element.high)
    }

    /// The low end and the high end, where `default` is the tolerance of a fixed resistor without its own.
    pub fn ends(&self, default: f64) -> [Setting; 2] {
        let end = |value: fn(&Element) -> f64| {
            let ohms = self.total(value);
            let least = self.total(|element| value(element) * (1.0 - element.tolerance_or(default)));
            let most = self.total(|element| value(element) * (1.0 + element.tolerance_or(default)));
            let tolerance = match self.elements() {
                [only] if !only.is_trimmer() => only.tolerance_or(default),
                _ => (1.0 - least / ohms).max(most / ohms - 1.0),
            };
            Setting { ohms, tolerance }
        };
        [end(|element| element.low), end(|element| element.high)]
    }

    fn total(&self, value: impl Fn(&Element) -> f64) -> f64 {
        let values = self.elements().iter().map(value);
        let ohms: f64 = match self.wiring {
            Wiring::Series => values.sum(),
            Wiring::Parallel => values.map(f64::recip).sum::<f64>().recip(),
        };
        if self.has_trimmer() { ohms.max(WIPER_OHMS) } else { ohms }
    }
}

impl From<f64> for Resistance {
    fn from(ohms: f64) -> Resistance {
        Resistance::fixed(ohms)
    }
}

impl FromStr for Resistance {
    type Err = String;

    fn from_str(text: &str) -> Result<Resistance, String> {
        let mut clean = normalise(text)?.replace("+/-", "±").replace("+-", "±");
        for parallel in ["||", "//", "∥", "‖"] {
            clean = clean.replace(parallel, "|");
        }
        // A plus sign also starts a number or its exponent.
        let clean = clean.trim_start_matches('+').replace("e+", "e").replace("E+", "E");
        let wiring = match (clean.contains('+'), clean.contains('|')) {
            (true, true) => {
                return Err(format!("{} mixes + and ||; work out one of the two and give its value", quote(text)));
            }
            (false, false) => return Resistance::new(Wiring::Series, &[element(&clean)?]),
            (true, false) => Wiring::Series,
            (false, true) => Wiring::Parallel,
        };
        let mut elements = Vec::new();
        for piece in clean.split(['+', '|']).map(str::trim) {
            if piece.is_empty() {
                return Err(format!("{} lacks a resistor; write it like 619 + 82.5 or 715 || 37k4", quote(text)));
            }
            let element = element(piece)?;
            if element.low < 0.0 {
                return Err(format!("{} is negative", quote(piece)));
            }
            elements.push(element);
        }
        let network = Resistance::new(wiring, &elements).map_err(|cause| format!("{} {cause}", quote(text)))?;
        if network.high_ohms().is_finite() { Ok(network) } else { Err(format!("{} is too large", quote(text))) }
    }
}

fn element(text: &str) -> Result<Element, String> {
    let (value, tolerance) = split_tolerance(text)?;
    let ohms = |text: &str| parse(text, Unit::Ohms, Bare::Shown);
    let marked = value.replace("...", "~").replace("..", "~").replace('…', "~").replace(" to ", "~");
    let Some((from, to)) =
        marked.split_once('~').or_else(|| marked.split_once('-').filter(|(from, _)| from.trim() == "0"))
    else {
        return Ok(Element { tolerance, ..Element::fixed(ohms(value)?) });
    };
    if from.trim().is_empty() || to.trim().is_empty() {
        return Err(format!("{} lacks one end of the trimmer; write it like 0..5k", quote(text)));
    }
    let (low, high) = (ohms(from)?, ohms(to)?);
    if low < 0.0 || low >= high {
        return Err(format!("{} must rise from the trimmer's low end to its high end, like 0..5k", quote(text)));
    }
    // In "1..5k" the k may be meant for both ends. In "100..5k" it cannot be.
    let is_bare = Number::split(from)?.is_some_and(|number| number.suffix.is_empty());
    if is_bare && low > 0.0 && low * 1e3 < high && to.contains(['k', 'K', 'M']) {
        return Err(format!(
            "{} is ambiguous: give the low end its unit, such as {}k or {1}R",
            quote(text),
            from.trim()
        ));
    }
    Ok(Element { low, high, tolerance })
}

/// Takes `(1%)`, ` 1%`, `/1%` or `±1 %` off the end.
fn split_tolerance(text: &str) -> Result<(&str, Option<f64>), String> {
    let Some(rest) = text.trim_end_matches([')', ' ']).strip_suffix('%') else { return Ok((text, None)) };
    let rest = rest.trim_end();
    let digits = rest[rest.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',').len()..]
        .trim_start_matches(',');
    let before = &rest[..rest.len() - digits.len()];
    let value = before.trim_end_matches([' ', '(', '±', '/', ',', '_']);
    if value.is_empty() || value.len() == before.len() || digits.is_empty() {
        return Err(format!("{} is not a resistance with a tolerance, such as 4k3 1%", quote(text)));
    }
    match parse(digits, Unit::Ratio, Bare::Shown)? {
        tolerance @ ..=0.5 => Ok((value, Some(tolerance))),
        _ => Err(format!("{} has a tolerance above 50 %", quote(text))),
    }
}

/// With every digit that was typed.
fn exact(ohms: f64) -> String {
    let (scale, prefix) = [(1e6, "M"), (1e3, "k")].into_iter().find(|(scale, _)| ohms >= *scale).unwrap_or((1.0, ""));
    format!("{} {prefix}Ω", show::significant(ohms / scale, 7))
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_trimmer() {
            write!(f, "{}..", if self.low == 0.0 { "0".into() } else { exact(self.low) })?;
        }
        f.write_str(&exact(self.high))?;
        self.tolerance.map_or(Ok(()), |tolerance| write!(f, " ±{} %", show::number(tolerance * 100.0, 4)))
    }
}

/// Text that parses back.
impl fmt::Display for Resistance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let elements: Vec<String> = self.elements().iter().map(Element::to_string).collect();
        f.write_str(&elements.join(if self.wiring == Wiring::Series { " + " } else { " || " }))
    }
}

impl<'de> Deserialize<'de> for Resistance {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Resistance, D::Error> {
        super::from_text(deserializer, "Resistance")
    }
}

#[cfg(not(target_arch = "wasm32"))]
impl schemars::JsonSchema for Resistance {
    fn schema_name() -> std::borrow::Cow<'static, str> {
        "Resistance".into()
    }

    fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
        schemars::json_schema!({
            "description": "A number in ohms, or text such as \"4k7\", \"619 + 82.5\", \"715 || 37k4\", \
                            \"1k2 + 0..5k\" for a trimmer, or \"4k3 1%\".",
            "type": ["number", "string"]
        })
    }
}
