//! One typed value: `20mA`, `4k7`, `1,5 V`, `1/8`.

use super::show::quote;
use super::{OUNCE, Unit};

const MAX_CHARS: usize = 100;

/// What a number without a unit means.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Bare {
    /// The unit shown with the field or flag.
    Shown,
    /// In a file, where `"20"` could mean 20 mA or 20 A, it is refused unless the two units are the same.
    Strict,
}

/// Parses text into base units. The result is finite; an error gives the cause.
pub fn parse(text: &str, unit: Unit, bare: Bare) -> Result<f64, String> {
    let clean = normalise(text)?;
    if clean.is_empty() {
        return Err(format!("is empty; enter {} such as {}", unit.noun(), unit.example()));
    }
    let value = match clean.split_once('/') {
        Some((top, bottom)) if unit == Unit::Ratio && !top.contains('%') => fraction(top, bottom),
        Some((top, bottom)) if unit == Unit::Copper && top.trim() == "1" => {
            fraction(top, bottom.trim_end_matches("oz"))
        }
        _ if unit == Unit::Ratio => scaled(clean.trim_start_matches('±'), unit, bare),
        _ => scaled(&clean, unit, bare),
    };
    match value {
        Ok(value) if value.is_finite() => Ok(value),
        Ok(_) => Err(format!("{} is too large", quote(text))),
        Err(cause) => Err(format!("{} {cause}", quote(text))),
    }
}

/// Folds the look-alike characters that arrive by copy and paste.
pub(super) fn normalise(text: &str) -> Result<String, String> {
    if text.chars().nth(MAX_CHARS).is_some() {
        return Err(format!("{} is longer than {MAX_CHARS} characters", quote(text)));
    }
    let folded: String = text
        .replace('℃', "°C")
        .chars()
        .filter(|c| !matches!(c, '\u{200b}' | '\u{feff}'))
        .map(|c| match c {
            '\u{2212}' | '\u{2010}'..='\u{2014}' => '-',
            '\u{2126}' | 'ω' => 'Ω',
            '\u{b5}' | '\u{3bc}' | '\u{39c}' => 'u',
            'º' | '˚' => '°',
            '’' => '\'',
            '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
            c if c.is_whitespace() => ' ',
            c => c,
        })
        .collect();
    Ok(folded.trim().to_owned())
}

fn fraction(top: &str, bottom: &str) -> Result<f64, String> {
    match (top.trim().parse::<u32>(), bottom.trim().parse::<u32>()) {
        (Ok(_), Ok(0)) => Err("divides by zero".into()),
        (Ok(top), Ok(bottom)) => Ok(f64::from(top) / f64::from(bottom)),
        _ => Err("is not a fraction of whole numbers such as 1/8".into()),
    }
}

fn scaled(text: &str, unit: Unit, bare: Bare) -> Result<f64, String> {
    let not_a_value = || format!("is not {} such as {}", unit.noun(), unit.example());
    let number = Number::split(text)?.ok_or_else(not_a_value)?;
    let (shown, shown_power) = unit.shown();
    match (unit, number.suffix.to_ascii_lowercase().as_str()) {
        (Unit::Copper, "um") => return Ok(number.value(-6) / OUNCE),
        (Unit::Copper, "mm") => return Ok(number.value(-3) / OUNCE),
        (Unit::Intensity, "cd") => return Ok(number.value(3)),
        (Unit::Intensity, "lm" | "mlm" | "lx") => {
            return Err("is not in mcd or cd; for another unit, give every colour as a bare number".into());
        }
        _ => {}
    }
    let power = if !number.suffix.is_empty() {
        power_of(&number.suffix, unit).ok_or_else(|| match unit_named(&number.suffix) {
            Some(other) => format!("is {other}, but this needs {} such as {}", unit.noun(), unit.example()),
            None => not_a_value(),
        })?
    } else if bare == Bare::Shown || shown_power == 0 || number.value(0) == 0.0 {
        shown_power
    } else {
        return Err(format!("has no unit; add one, such as {shown}, or write a number without quotes in base units"));
    };
    Ok(number.value(power))
}

/// A number with no unit, such as a ratio in a part file.
pub fn parse_plain(text: &str) -> Result<f64, String> {
    let number = Number::split(&normalise(text)?).map_err(|cause| format!("{} {cause}", quote(text)))?;
    number
        .filter(|number| number.suffix.is_empty())
        .map(|number| number.value(0))
        .filter(|value: &f64| value.is_finite())
        .ok_or_else(|| format!("{} is not a plain number", quote(text)))
}

pub(super) struct Number {
    digits: String,
    exponent: i32,
    pub suffix: String,
}

impl Number {
    /// Times 10^`power`; infinite when too large.
    ///
    /// Scaling in decimal makes "20 mA" exactly the same number as 0.02 in a file.
    pub fn value(&self, power: i32) -> f64 {
        format!("{}e{}", self.digits, self.exponent.saturating_add(power)).parse().unwrap_or(f64::INFINITY)
    }

    /// Splits text into a number and what follows it; `None` when it does not start with one.
    pub fn split(text: &str) -> Result<Option<Number>, String> {
        let (sign, rest) = match text.trim().strip_prefix('-') {
            Some(rest) => ("-", rest.trim_start()),
            None => ("", text.trim().strip_prefix('+').unwrap_or(text.trim())),
        };
        let (digits, rest) = split_while(rest, |c| c.is_ascii_digit() || c == '.' || c == ',');
        if !digits.contains(|c: char| c.is_ascii_digit()) || digits.contains("..") {
            return Ok(None);
        }
        let mut digits = format!("{sign}{}", decimal_point(digits)?);
        let mut rest_chars = rest.chars();
        let letter = rest_chars.next();
        let after = rest_chars.as_str();
        if matches!(letter, Some('e' | 'E')) {
            let signs = usize::from(after.starts_with(['-', '+']));
            let end = signs + split_while(&after[signs..], |c| c.is_ascii_digit()).0.len();
            let exponent = after[..end].parse().ok();
            return Ok(exponent.map(|exponent| Number { digits, exponent, suffix: after[end..].replace(' ', "") }));
        }
        let mut suffix = rest.replace(' ', "");
        // In 4k7, 0R5 and 3V3 the letter stands for the decimal point.
        let (decimals, tail) = split_while(after, |c| c.is_ascii_digit());
        if let Some(letter) =
            letter.filter(|c| (c.is_ascii_alphabetic() || *c == 'Ω') && !decimals.is_empty() && !digits.contains('.'))
        {
            digits = format!("{digits}.{decimals}");
            suffix = format!("{letter}{}", tail.trim());
        }
        Ok(Some(Number { digits, exponent: 0, suffix }))
    }
}

fn split_while(text: &str, keep: fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(|c| !keep(c)).unwrap_or(text.len()))
}

fn decimal_point(digits: &str) -> Result<String, String> {
    if digits.matches(['.', ',']).count() > 1 {
        return Err("has more than one separator; leave out thousands separators".into());
    }
    match digits.split_once(',') {
        Some((whole, part)) if part.len() == 3 && (1..=3).contains(&whole.len()) && !whole.starts_with('0') => {
            Err(format!("is ambiguous: write {whole}{part} or {whole}.{part}"))
        }
        _ => Ok(digits.replace(',', ".")),
    }
}

fn symbols(unit: Unit) -> &'static [&'static str] {
    match unit {
        Unit::Volts => &["v", "volt", "volts", "vdc"],
        Unit::Amps => &["a", "amp", "amps"],
        Unit::Ohms => &["Ω", "r", "ohm", "ohms"],
        Unit::Hertz => &["hz"],
        Unit::Rate => &["hz", "fps"],
        Unit::Seconds | Unit::Period => &["s", "sec", "second", "seconds"],
        Unit::Farads => &["f"],
        Unit::Intensity => &["mcd"],
        Unit::Copper => &["oz", "oz/ft²", "oz/ft2", "ounce", "ounces"],
        Unit::Celsius => &["°c", "c", "degc", "°"],
        Unit::Theta => &["°c/w", "c/w", "k/w"],
        Unit::Ratio => &["%", "%/v"],
    }
}

/// The power of ten that a suffix such as `mA` or `k` stands for.
fn power_of(suffix: &str, unit: Unit) -> Option<i32> {
    let is_symbol = |text: &str| symbols(unit).iter().any(|symbol| symbol.eq_ignore_ascii_case(text));
    if is_symbol(suffix) {
        return Some(if unit == Unit::Ratio { -2 } else { 0 });
    }
    if matches!(unit, Unit::Celsius | Unit::Theta | Unit::Ratio | Unit::Copper | Unit::Intensity) {
        return None;
    }
    let mut chars = suffix.chars();
    let power = match (chars.next()?, unit) {
        // Case tells milli from mega only for ohms: no LED driver deals in megaamperes or millihertz.
        ('M', Unit::Ohms) | ('m' | 'M', Unit::Hertz | Unit::Rate) => 6,
        ('m' | 'M', _) => -3,
        ('k' | 'K', _) => 3,
        ('u' | 'U', _) => -6,
        ('n' | 'N', _) => -9,
        ('p' | 'P', Unit::Farads) => -12,
        _ => return None,
    };
    (chars.as_str().is_empty() || is_symbol(chars.as_str())).then_some(power)
}

fn unit_named(suffix: &str) -> Option<&'static str> {
    match suffix.to_ascii_lowercase().as_str() {
        "w" | "mw" => Some("a power"),
        "f" | "°f" => Some("in Fahrenheit"),
        "k" | "m" | "u" | "n" | "p" => None,
        _ => Unit::ALL.iter().find(|&&unit| power_of(suffix, unit).is_some()).map(|unit| unit.noun()),
    }
}
