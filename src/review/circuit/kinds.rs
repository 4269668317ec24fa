//! What a component is. No one clue can be trusted (connectors are called `LED0`, and resistors sit on LED footprints),
//! so the footprint, the symbol, the value and the reference each have a vote.

use super::values::{self, words};
use crate::review::board::{Component, Pad};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// Alone or in an array.
    Resistor,
    Trimmer,
    Capacitor,
    Inductor,
    /// One LED, or a few of different colours in one body.
    Led,
    /// Digits, a bar or a dot matrix.
    Display,
    Diode,
    /// A fuse, a bead, a net tie, 0 Ω or a closed jumper.
    Link,
    /// A switch or an open jumper.
    Switch,
    Transistor,
    Connector,
    /// A pad for a probe, or a mounting hole.
    TestPoint,
    /// A single pad for a wire.
    WirePad,
    /// Not fitted.
    Absent,
    /// An IC, a module, or something unknown.
    Other,
}

/// A word that ends in `*` also stands for those that start with it. The first row that matches counts.
const BY_WORD: [(Kind, &[&str]); 12] = [
    (Kind::TestPoint, &["MOUNTINGHOLE*", "MOUNTING", "FIDUCIAL*"]),
    (Kind::Link, &["NETTIE*", "FUSE*", "POLYFUSE*", "POLYSWITCH", "FERRITE*", "BEAD", "BLM*"]),
    (Kind::Switch, &["SOLDERJUMPER*", "JUMPER*", "SJ", "SW", "SWITCH*", "BUTTON*", "PUSHBUTTON"]),
    (Kind::Trimmer, &["POT", "POTENTIOMETER*", "TRIM*", "3296*", "3362*", "3386*"]),
    (
        Kind::Display,
        &["DISPLAY*", "7SEG*", "SEGMENT*", "14SEG*", "16SEG*", "SEVENSEG*", "BARGRAPH*", "DOTMATRIX*", "LEDMATRIX*"],
    ),
    (
        Kind::Connector,
        &[
            "CONN*",
            "HEADER*",
            "HDR*",
            "PINHEAD*",
            "PINSOCKET*",
            "PINHD",
            "TERMINAL*",
            "JST*",
            "MOLEX",
            "USB",
            "RJ45",
            "JACK",
        ],
    ),
    (Kind::Led, &["LED*", "CHIPLED*", "RGB*", "PLCC*"]),
    (Kind::Diode, &["D", "DIODE*", "SCHOTTKY", "ZENER", "TVS", "SOD*", "1N*", "BAT5*", "BAV*", "PESD*"]),
    (Kind::Transistor, &["Q", "MOSFET*", "PMOS*", "NMOS*", "PNP", "NPN", "TRANSISTOR"]),
    (Kind::Resistor, &["R", "RES", "RESISTOR*", "RESC*", "R0*", "R1206"]),
    (Kind::Capacitor, &["C", "CP", "CAP", "CAPC*", "CAPACITOR*", "CPOL", "C0*", "C1206"]),
    (Kind::Inductor, &["L", "INDUCTOR*"]),
];

const BY_REFERENCE: [(Kind, &[&str]); 13] = [
    (Kind::Resistor, &["R", "RN", "RA", "RP", "REXT", "RSET", "RREF", "RIREF"]),
    (Kind::Trimmer, &["RV", "VR", "POT"]),
    (Kind::Capacitor, &["C", "CAP"]),
    (Kind::Inductor, &["L"]),
    (Kind::Led, &["LED", "LD", "DL", "HL"]),
    (Kind::Diode, &["D", "VD", "CR"]),
    (Kind::Display, &["DS", "DISP", "DIS", "SEG", "AFF", "HG", "BAR", "DIG"]),
    (Kind::Link, &["F", "FB", "NT"]),
    (Kind::Switch, &["SW", "S", "SJ"]),
    (Kind::Transistor, &["Q", "T", "VT", "FET"]),
    (Kind::Connector, &["J", "P", "JP", "CN", "CON", "CONN", "X", "SV", "XS", "XP"]),
    (Kind::Other, &["U", "IC", "A"]),
    (Kind::TestPoint, &["FID", "MH"]),
];

fn has_word(words: &[String], patterns: &[&str]) -> bool {
    let matches =
        |word: &str, pattern: &str| pattern.strip_suffix('*').map_or(word == pattern, |start| word.starts_with(start));
    words.iter().any(|word| patterns.iter().any(|pattern| matches(word, pattern)))
}

fn by_words(text: &str) -> Option<Kind> {
    let mut words = words(text);
    // A single letter names a kind only at the start, as in R_0603.
    let mut position = 0;
    words.retain(|word| {
        position += 1;
        position == 1 || word.len() > 1
    });
    let found = BY_WORD.iter().find(|(_, patterns)| has_word(&words, patterns)).map(|&(kind, _)| kind);
    let is_pin_grid = |word: &String| matches!(word.as_bytes(), [b'1' | b'2', b'X', b'0'..=b'9', ..]);
    found.or_else(|| words.first().is_some_and(is_pin_grid).then_some(Kind::Connector))
}

fn by_value(value: &str) -> Option<Kind> {
    let is_capacitance = |word: &String| {
        let unit = word.trim_matches(|c: char| c.is_ascii_digit());
        word.starts_with(|c: char| c.is_ascii_digit()) && matches!(unit, "U" | "N" | "P" | "UF" | "NF" | "PF")
    };
    if words(&value.replace(['µ', 'μ'], "u")).iter().any(is_capacitance) {
        return Some(Kind::Capacitor);
    }
    let is_resistance = values::ohms(value).is_some() && value.contains(char::is_alphabetic);
    by_words(value).or(values::colour(value).map(|_| Kind::Led)).or(is_resistance.then_some(Kind::Resistor))
}

/// Kinds that look alike vote together.
fn family(kind: Kind) -> Kind {
    match kind {
        Kind::Led | Kind::Display => Kind::Diode,
        Kind::Trimmer => Kind::Resistor,
        Kind::Link => Kind::Inductor,
        kind => kind,
    }
}

pub fn kind_of(component: &Component) -> Kind {
    let pads = component.pads.len();
    let letters: String = component.reference.chars().take_while(char::is_ascii_alphabetic).collect();
    let letters = letters.to_ascii_uppercase();
    // A library's name is a clue only in KiCad's own form, since projects name theirs after themselves.
    let library = component.footprint.split_once(':').map_or("", |(library, _)| library);
    let is_standard =
        ["Connector", "Display", "LED_SMD", "LED_THT", "Potentiometer"].iter().any(|name| library.starts_with(name));
    let footprint = by_words(component.footprint_name());
    let footprint = if is_standard { by_words(library) } else { footprint };
    let reference = BY_REFERENCE.iter().find(|(_, all)| all.contains(&&*letters)).map(|&(kind, _)| kind);
    // U says little about something with two pads, or about a display.
    let reference_weight = if reference == Some(Kind::Other) { 1 } else { 2 };
    let votes = [
        (footprint, 3),
        (by_words(&component.symbol), 2),
        (by_value(&component.value), 2),
        (reference, reference_weight),
    ];
    let support = |kind: Kind| {
        votes.iter().filter(|(vote, _)| vote.map(family) == Some(family(kind))).map(|(_, weight)| weight).sum::<u32>()
    };
    let says = |kind: Kind| votes.iter().any(|(vote, _)| *vote == Some(kind));
    let winner = votes.iter().rev().filter_map(|(vote, _)| *vote).max_by_key(|&kind| support(kind));
    let text = words(&format!("{} {} {}", component.footprint_name(), component.symbol, component.value));
    let is_zero = values::ohms(&component.value) == Some(0.0);
    let kind = match winner.map_or(Kind::Other, family) {
        Kind::TestPoint => Kind::TestPoint,
        _ if pads == 1 && (letters == "TP" || has_word(&text, &["TESTPOINT*", "TST", "TEST"]) && letters != "J") => {
            Kind::TestPoint
        }
        _ if pads == 1 => Kind::WirePad,
        Kind::Resistor if says(Kind::Trimmer) || pads == 3 => Kind::Trimmer,
        Kind::Resistor | Kind::Switch | Kind::Connector if is_zero && pads == 2 => Kind::Link,
        Kind::Switch if has_word(&text, &["BRIDGED*", "CLOSED", "TRACE", "SOLDERJUMPERTRACE"]) => Kind::Link,
        Kind::Diode if pads > 8 || pads > 2 && says(Kind::Display) => Kind::Display,
        Kind::Diode if says(Kind::Led) || says(Kind::Display) => Kind::Led,
        // A reference of D alone is an LED as often as not.
        Kind::Diode if support(Kind::Diode) == reference_weight && reference == Some(Kind::Diode) => Kind::Led,
        Kind::Transistor if pads == 2 => Kind::Other,
        Kind::Capacitor | Kind::Inductor if pads > 4 => Kind::Other,
        Kind::Inductor if says(Kind::Link) || is_zero => Kind::Link,
        kind => kind,
    };
    // LEDs, chips and connectors are often marked as not fitted only because they are soldered by hand.
    let is_passive =
        matches!(kind, Kind::Resistor | Kind::Trimmer | Kind::Capacitor | Kind::Diode) || kind == Kind::Link && is_zero;
    let is_absent =
        component.unfitted && is_passive || values::says_unfitted(&component.value) && kind != Kind::Connector;
    if is_absent { Kind::Absent } else { kind }
}

/// The pads that a link joins: all of them, or the two that a three-way jumper is made with.
pub fn linked_pads(component: &Component) -> &[Pad] {
    match (component.pads.len(), component.footprint.contains("Bridged123")) {
        (3, false) if component.footprint.contains("Bridged23") => &component.pads[1..],
        (3, false) => &component.pads[..2],
        _ => &component.pads,
    }
}

/// A resistor whose value is not its resistance in use.
pub fn is_sensor(component: &Component) -> bool {
    let text = words(&format!("{} {} {}", component.footprint_name(), component.symbol, component.value));
    has_word(&text, &["NTC*", "PTC*", "LDR*", "PHOTO*", "THERMISTOR*"])
}
