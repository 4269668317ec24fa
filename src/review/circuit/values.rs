//! What can be read from the free text of values and net names.

use crate::units::{self, Bare, Unit};

/// The runs of letters and digits in a text, in capitals.
pub fn words(text: &str) -> Vec<String> {
    text.split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_ascii_uppercase)
        .collect()
}

fn terms(value: &str) -> Vec<String> {
    let mut terms: Vec<String> = Vec::new();
    let value = value.replace(", ", " ");
    for term in value.split([' ', '/', '=', '_', '-', '(', ')', ';', '@', '*', '±']).filter(|term| !term.is_empty()) {
        // A unit that stands apart belongs to the number before it.
        let is_unit = ["k", "kohm", "kohms", "kω", "r", "ohm", "ohms", "ω", "%", "ma"].contains(&&*term.to_lowercase());
        match terms.last_mut() {
            Some(last) if is_unit && last.starts_with(|c: char| c.is_ascii_digit()) => last.push_str(term),
            _ => terms.push(term.to_owned()),
        }
    }
    terms
}

/// The resistance in `R 3.3kOhm`, `2k0=20mA` or `0603 470R 1%`. There is none in `R`, `R2` or `1k-10k`.
pub fn ohms(value: &str) -> Option<f64> {
    const SIZES: [&str; 8] = ["0201", "0402", "0603", "0805", "1206", "1210", "2010", "2512"];
    let (mut with_unit, mut bare) = (Vec::new(), Vec::new());
    for term in terms(value).iter().filter(|term| !SIZES.contains(&term.as_str())) {
        // 470E is 470 Ω in much of Europe. A small m may be meant as mega or as milli.
        let term = term.strip_suffix('E').map_or_else(|| term.clone(), |digits| format!("{digits}R"));
        let term = term.trim_start_matches('~');
        if let Ok(ohms) = units::parse(term, Unit::Ohms, Bare::Shown)
            && (0.0..1e9).contains(&ohms)
            && !term.ends_with(['u', 'U', 'n', 'N'])
            && (!term.contains('m') || term.to_lowercase().contains("ohm"))
        {
            if term.contains(char::is_alphabetic) { &mut with_unit } else { &mut bare }.push(ohms);
        }
    }
    match (&with_unit[..], &bare[..]) {
        ([ohms], _) | ([], [ohms]) => Some(*ohms),
        _ => None,
    }
}

/// A trimmer is often valued as it is marked: 502 is 5 kΩ.
pub fn trimmer_ohms(value: &str) -> Option<f64> {
    match value.as_bytes() {
        &[first @ b'1'..=b'9', b'0', zeros @ b'1'..=b'5'] => {
            Some(f64::from(first - b'0') * 10f64.powi(i32::from(zeros - b'0') + 1))
        }
        _ => ohms(value),
    }
}

pub fn tolerance(value: &str) -> Option<f64> {
    let percent = terms(value).into_iter().find(|term| term.ends_with('%'))?;
    units::parse(&percent, Unit::Ratio, Bare::Shown).ok().filter(|ratio| (0.0..=0.3).contains(ratio))
}

/// The current that a resistor's value says it sets, as in `2k0=20mA`.
pub fn stated_amps(value: &str) -> Option<f64> {
    let term = terms(value).into_iter().find(|term| term.to_ascii_lowercase().ends_with("ma"))?;
    units::parse(&term, Unit::Amps, Bare::Shown).ok().filter(|amps| *amps > 0.0)
}

/// The voltage in a name such as `+5V`, `3V3`, `ext5v`, `VDD_3.3V`, `P3V3` or `+12V_LED`.
pub fn volts_in_name(name: &str) -> Option<f64> {
    let name = name.to_ascii_uppercase().replace(',', ".");
    if name.starts_with('-') {
        return None;
    }
    let is_numeric = |c: char| c.is_ascii_digit() || c == '.';
    for (at, _) in name.match_indices('V') {
        let (before, after) = (&name[..at], &name[at + 1..]);
        let whole = &before[before.trim_end_matches(is_numeric).len()..];
        let decimals = &after[..after.len() - after.trim_start_matches(|c: char| c.is_ascii_digit()).len()];
        // In LED1VCC the digit numbers the LED.
        if after.starts_with("CC") || after.starts_with("DD") || after.starts_with("SS") {
            continue;
        }
        let number =
            if decimals.is_empty() || whole.contains('.') { whole.to_owned() } else { format!("{whole}.{decimals}") };
        if let Some(volts) = number.parse().ok().filter(|volts| !whole.is_empty() && (1.0..=60.0).contains(volts)) {
            return Some(volts);
        }
    }
    name.strip_prefix('+')?.parse().ok().filter(|volts| (1.0..=60.0).contains(volts))
}

pub fn is_ground_name(name: &str) -> bool {
    let is_ground =
        |word: &String| word.contains("GND") || word.starts_with("VSS") || matches!(&**word, "GROUND" | "0V" | "EARTH");
    words(name).iter().any(is_ground)
}

pub fn is_rail_name(name: &str) -> bool {
    const SUPPLIES: [&str; 12] =
        ["VCC", "VDD", "VIN", "VBAT", "VBUS", "VUSB", "VLED", "LEDVCC", "VSYS", "PVCC", "AVCC", "PWR"];
    const SIGNALS: [&str; 22] = [
        "CLK", "SCK", "SCLK", "SCL", "SDA", "SDI", "SDO", "SIN", "DIN", "DATA", "MOSI", "MISO", "LE", "LAT", "LATCH",
        "LOAD", "CS", "OE", "EN", "BLANK", "SENSE", "PWM",
    ];
    let words = words(name);
    let names_a_supply = words.iter().any(|word| SUPPLIES.iter().any(|supply| word.starts_with(supply)));
    let is_supply =
        names_a_supply || name.starts_with('+') || name.eq_ignore_ascii_case("V+") || volts_in_name(name).is_some();
    is_supply && !is_ground_name(name) && !words.iter().any(|word| SIGNALS.contains(&&**word))
}

/// Whether the CAD program made the name up, which each does in its own way.
pub fn is_automatic_name(name: &str) -> bool {
    let is_numbered = |prefix| name.strip_prefix(prefix).is_some_and(|rest: &str| rest.parse::<u32>().is_ok());
    name.is_empty()
        || name.starts_with("Net-(")
        || name.starts_with("unconnected-(")
        || name.starts_with('$')
        || name.contains("N$")
        || is_numbered("N-")
        || is_numbered("S$")
        || name.strip_prefix("Net").is_some_and(|rest| rest.starts_with(char::is_uppercase) && rest.contains('_'))
}

pub fn says_unfitted(value: &str) -> bool {
    let is_mark = |word: &String| matches!(&**word, "DNP" | "DNF" | "DNI" | "DNM" | "NOFIT" | "NOPOP" | "NOSTUFF");
    let words = words(value);
    words.iter().any(is_mark)
        || matches!(&*words.concat(), "NP" | "NF" | "NM" | "NC" | "NOTFITTED" | "DONOTPOPULATE" | "DONOTFIT")
}

/// The colour that a value names.
pub fn colour(value: &str) -> Option<&'static str> {
    const COLOURS: [&str; 9] =
        ["red", "green", "blue", "yellow", "amber", "orange", "white", "infrared", "ultraviolet"];
    let words = words(value);
    let short = |word: &str| match word {
        "IR" => "infrared".to_owned(),
        "UV" => "ultraviolet".to_owned(),
        word => word.trim_start_matches("LED").trim_end_matches("LED").to_ascii_lowercase(),
    };
    words.iter().find_map(|word| COLOURS.into_iter().find(|colour| *colour == short(word)))
}

/// Whether a value looks like something to order, and not like a label such as `LED12` or `FUEL PUMP`.
pub fn is_part_number(value: &str) -> bool {
    let first = value.split([' ', '_']).next().unwrap_or_default();
    let is_label =
        first.trim_end_matches(|c: char| c.is_ascii_digit()).chars().all(char::is_alphabetic) && first.len() < 7;
    let digits = first.chars().filter(char::is_ascii_digit).count();
    digits >= 2 && first.len() >= 5 && !is_label && !first.to_ascii_uppercase().starts_with("LED")
}
