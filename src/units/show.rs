//! Numbers as engineers write them. Display only: results are never rounded before this point.

use std::fmt::Display;

use super::Range;

/// At most `decimals` places, without trailing zeros.
pub fn number(value: f64, decimals: usize) -> String {
    let text = fixed(value, decimals);
    if text.contains('.') { text.trim_end_matches('0').trim_end_matches('.').to_owned() } else { text }
}

pub fn fixed(value: f64, decimals: usize) -> String {
    let text = format!("{value:.decimals$}");
    match text.strip_prefix('-') {
        Some(rest) if rest.chars().all(|c| matches!(c, '0' | '.')) => rest.to_owned(),
        _ => text,
    }
}

/// `digits` significant figures, without trailing zeros.
pub fn significant(value: f64, digits: i32) -> String {
    if value == 0.0 || !value.is_finite() {
        return number(value, 0);
    }
    let decimals = digits - 1 - value.abs().log10().floor() as i32;
    number(value, decimals.clamp(0, 12) as usize)
}

/// Rounds a limit up to a multiple of `step`, so that the figure shown still meets it.
pub fn up(value: f64, step: f64) -> f64 {
    (value / step - 1e-4).ceil() * step
}

pub fn down(value: f64, step: f64) -> f64 {
    -up(-value, step)
}

fn si(value: f64, digits: i32, symbol: &str) -> String {
    const PREFIXES: [(f64, &str); 6] = [(1e6, "M"), (1e3, "k"), (1.0, ""), (1e-3, "m"), (1e-6, "µ"), (1e-9, "n")];
    let (scale, prefix) = PREFIXES.into_iter().find(|(scale, _)| value.abs() >= scale * 0.9995).unwrap_or((1.0, ""));
    format!("{} {prefix}{symbol}", significant(value / scale, digits))
}

pub fn amps(value: f64) -> String {
    match value.abs() {
        2.0.. => si(value, 4, "A"),
        0.1.. => format!("{} mA", number(value * 1e3, 1)),
        0.001.. => format!("{} mA", fixed(value * 1e3, 2)),
        _ => format!("{} mA", significant(value * 1e3, 3)),
    }
}

/// A current that was typed or tabulated, rather than calculated.
pub fn set_amps(value: f64) -> String {
    format!("{} mA", significant(value * 1e3, 4))
}

pub fn volts(value: f64) -> String {
    format!("{} V", fixed(value, 2))
}

/// A voltage that was typed or tabulated, rather than calculated.
pub fn set_volts(value: f64) -> String {
    format!("{} V", number(value, 3))
}

pub fn ohms(value: f64) -> String {
    if value < 1.0 { format!("{} Ω", significant(value, 3)) } else { si(value, 4, "Ω") }
}

pub fn watts(value: f64) -> String {
    if value.abs() >= 1.0 { format!("{} W", fixed(value, 2)) } else { si(value, 3, "W") }
}

pub fn hertz(value: f64) -> String {
    si(value, 3, "Hz")
}

pub fn seconds(value: f64) -> String {
    si(value, 3, "s")
}

pub fn farads(value: f64) -> String {
    if value < 1e-9 { format!("{} pF", significant(value * 1e12, 3)) } else { si(value, 3, "F") }
}

pub fn ounces(value: f64) -> String {
    format!("{} oz", number(value, 2))
}

pub fn celsius(value: f64) -> String {
    format!("{} °C", number(value, 1))
}

pub fn theta(value: f64) -> String {
    format!("{} °C/W", number(value, 2))
}

pub fn percent(ratio: f64) -> String {
    format!("{} %", number(ratio * 100.0, if ratio.abs() < 0.1 { 2 } else { 1 }))
}

pub fn signed_percent(ratio: f64) -> String {
    let text = percent(ratio);
    if text.starts_with('-') || text == "0 %" { text } else { format!("+{text}") }
}

/// "1.00 to 1.80 V", or one value where both ends show the same.
pub fn span(low: f64, high: f64, show: fn(f64) -> String) -> String {
    let (low, high) = (show(low), show(high));
    match (low.split_once(' '), high.split_once(' ')) {
        _ if low == high => high,
        (Some((digits, unit)), Some((_, high_unit))) if unit == high_unit => format!("{digits} to {high}"),
        _ => format!("{low} to {high}"),
    }
}

/// A tabulated range of current, whose least is 0 where none is stated.
pub fn current_range(least: f64, most: f64) -> String {
    if least > 0.0 { span(least, most, set_amps) } else { format!("up to {}", set_amps(most)) }
}

/// A range as it would be typed, to the microvolt.
pub fn range(range: Range) -> String {
    let [min, typ, max] = [range.min, range.typ, range.max].map(|value| number(value, 6));
    if min == max {
        format!("{min} V")
    } else if typ == number((range.min + range.max) / 2.0, 6) {
        format!("{min}..{max} V")
    } else {
        format!("{min}..{typ}..{max} V")
    }
}

pub fn hex(word: u32, bits: u32) -> String {
    format!("0x{word:0width$X}", width = bits.div_ceil(4) as usize)
}

pub fn hex_bytes(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

pub fn binary(word: u32, bits: u32) -> String {
    format!("0b{word:0width$b}", width = bits as usize)
}

/// "1 chip", "4 chips".
pub fn count(n: u32, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

/// "red, green and blue".
pub fn and_list(items: &[impl Display]) -> String {
    list(items.iter().map(ToString::to_string).collect(), "and")
}

/// "red, green or blue".
pub fn or_list(items: &[impl Display]) -> String {
    list(items.iter().map(ToString::to_string).collect(), "or")
}

fn list(mut items: Vec<String>, word: &str) -> String {
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {word} {last}", items.join(", ")) }
}

/// A user's text for a message: quoted, shortened, and without control characters.
pub fn quote(text: &str) -> String {
    let text = text.trim();
    let short: String = text.chars().take(40).collect();
    format!("\"{}{}\"", one_line(&short), if short.len() < text.len() { "…" } else { "" })
}

/// Replaces what could start a new line, move a terminal's cursor or reverse the text.
pub fn one_line(text: &str) -> String {
    let unsafe_char = |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(unsafe_char, " ")
}
