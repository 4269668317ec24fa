//! The kinds of field, and the way between a field's text and its value in the design file.
//! The text is kept as typed, even when it is no value yet.

use serde_json::{Value, json};

use super::choices::Offer;
use crate::calc::e_series::Series;
use crate::design::model::Driver;
use crate::parts::Part;
use crate::units::{self, Bare, Unit, show};

#[derive(Clone, Copy)]
pub enum Kind {
    Text,
    /// A number with no unit.
    Plain,
    Count,
    Value(Unit),
    /// A frequency whose bare number is in kHz.
    Kilohertz,
    Range,
    /// A resistance that the arrow keys step through the design's series.
    Rext,
    GainCode,
    /// Lists, with spaces or commas between the items.
    Codes,
    Currents,
    Names,
    Addresses,
    /// A width and a height.
    Size,
    Choice(fn(Option<&Part>) -> Vec<Offer>),
    Part,
    Preset,
    Drop,
}

impl Kind {
    fn unit(self) -> Option<Unit> {
        match self {
            Kind::Value(unit) => Some(unit),
            Kind::Kilohertz => Some(Unit::Hertz),
            Kind::Range => Some(Unit::Volts),
            Kind::Rext => Some(Unit::Ohms),
            Kind::Currents => Some(Unit::Amps),
            _ => None,
        }
    }

    /// A bare number gets the field's unit, so that the file means the same without the page.
    pub fn value(self, text: &str) -> Value {
        let with_unit = |text: &str| {
            let is_bare = units::parse_plain(text).is_ok()
                || (self.is_range() && units::parse_range(&format!("{text} V")).is_ok());
            Value::from(if is_bare { format!("{} {}", text.trim(), self.symbol()) } else { text.to_owned() })
        };
        let whole = |text: &str| {
            text.parse::<u32>()
                .ok()
                .filter(|number| number.to_string() == text)
                .map_or_else(|| text.into(), Value::from)
        };
        match (self, self.unit()) {
            _ if text.trim().is_empty() => Value::Null,
            (Kind::Currents, _) => items(text).iter().map(|item| with_unit(item)).collect(),
            (Kind::Codes, _) => items(&text.replace(',', " ")).iter().map(|item| whole(item)).collect(),
            (Kind::Names | Kind::Addresses, _) => text.split([' ', ',', ';']).filter(|name| !name.is_empty()).collect(),
            (Kind::Size, _) if text.trim_end().ends_with(|c: char| c.is_ascii_digit()) => format!("{text} mm").into(),
            (Kind::Count | Kind::GainCode | Kind::Plain, _) => whole(text),
            (_, Some(_)) => with_unit(text),
            _ => text.into(),
        }
    }

    /// What stands beside the field, and goes with a bare number.
    pub fn symbol(self) -> &'static str {
        self.shown().0
    }

    /// The symbol, and its power of ten.
    fn shown(self) -> (&'static str, i32) {
        match self {
            Kind::Size => ("mm", 0),
            Kind::Kilohertz => ("kHz", 3),
            _ => self.unit().map_or(("", 0), Unit::shown),
        }
    }

    fn is_range(self) -> bool {
        matches!(self, Kind::Range)
    }

    pub fn text(self, value: &Value) -> String {
        let (symbol, power) = self.shown();
        match value {
            Value::Null => String::new(),
            // The unit stands beside the field. It is left out only where typing the rest gives the same value.
            Value::String(text) => text
                .strip_suffix(symbol)
                .map(str::trim_end)
                .filter(|bare| self.means(bare, value))
                .unwrap_or(text)
                .to_owned(),
            Value::Number(number) if matches!(self, Kind::Addresses) => {
                number.as_u64().map_or_else(|| number.to_string(), |address| format!("0x{address:02X}"))
            }
            Value::Number(number) => show::significant(number.as_f64().unwrap_or(0.0) / 10f64.powi(power), 12),
            Value::Array(items) if matches!(self, Kind::Codes | Kind::Currents | Kind::Names | Kind::Addresses) => {
                items.iter().map(|item| self.text(item)).collect::<Vec<_>>().join(" ")
            }
            Value::Object(_) if self.is_range() => {
                let ends = ENDS.into_iter().filter(|&key| key != "typ" || !value[key].is_null());
                ends.map(|key| self.text(&value[key])).collect::<Vec<_>>().join("..")
            }
            _ => value.to_string(),
        }
    }

    fn means(self, text: &str, value: &Value) -> bool {
        let typed = self.value(text);
        typed == *value || typed[0] == *value
    }

    /// The text after an arrow key: the next standard value, the next gain step by current, or a round step.
    pub fn stepped(self, text: &str, up: bool, driver: &Driver) -> Option<String> {
        let sign = if up { 1.0 } else { -1.0 };
        match self {
            Kind::Count => Some(units::parse_word(text).ok()?.checked_add_signed(sign as i32)?.to_string()),
            Kind::GainCode => {
                let (codes, code) = (driver.part.gain()?.codes(), units::parse_word(text).ok()?);
                Some(
                    codes
                        .get(codes.iter().position(|&other| other == code)?.checked_add_signed(sign as isize)?)?
                        .to_string(),
                )
            }
            Kind::Rext | Kind::Value(Unit::Ohms) => {
                let series = if matches!(self, Kind::Rext) { driver.board.series } else { Series::E24 };
                Some(show::number(series.next(units::parse(text, Unit::Ohms, Bare::Shown).ok()?, up)?, 3))
            }
            Kind::Range => Some(show::range(units::parse_range(text).ok()?.shifted(0.1 * sign)).replace(" V", "")),
            Kind::Value(unit) => {
                let shown = units::parse(text, unit, Bare::Shown).ok()? / 10f64.powi(unit.shown().1);
                Some(show::number(shown + sign * if unit == Unit::Volts { 0.1 } else { 1.0 }, 6))
            }
            _ => None,
        }
    }
}

/// The keys of a range, in order.
pub const ENDS: [&str; 3] = ["min", "typ", "max"];

/// A range as an object with those keys, however it was given. Text that is no range yet is taken as the typical value.
pub fn range_ends(value: &Value) -> Value {
    if value.is_object() || value.is_null() {
        return value.clone();
    }
    match units::parse_range(&Kind::Range.text(value)) {
        Ok(range) => {
            let [min, typ, max] = [range.min, range.typ, range.max].map(|end| format!("{} V", show::number(end, 6)));
            let is_middle = (range.min + range.max - 2.0 * range.typ).abs() < 1e-9;
            if is_middle { json!({"min": min, "max": max}) } else { json!({"min": min, "typ": typ, "max": max}) }
        }
        Err(_) => json!({"typ": value}),
    }
}

/// The items of a pasted list. A comma between digits is a decimal comma, unless the item has a point too.
fn items(text: &str) -> Vec<String> {
    let mut items: Vec<String> = Vec::new();
    let words = text.split(|c: char| c.is_whitespace() || c == ';').map(|word| word.trim_matches(','));
    for word in
        words.flat_map(|word| word.split(move |c| c == ',' && word.contains('.'))).filter(|word| !word.is_empty())
    {
        match items.last_mut() {
            Some(last) if word.starts_with(|c: char| c.is_ascii_alphabetic() || !c.is_ascii()) => {
                *last = format!("{last} {word}")
            }
            _ => items.push(word.to_owned()),
        }
    }
    items
}
