//! Which components are LED drivers, from the part numbers in their values and fields.

use std::sync::Arc;

use super::values;
use crate::parts::{Catalogue, Part};
use crate::review::board::Component;

/// How the numbers of other LED drivers start. It serves only to say that a driver is not in the catalogue. The longest
/// match counts, so a variant that is no constant-current driver, such as the TLC59116F, is not taken for its namesake.
const OTHER_DRIVERS: [&str; 58] = [
    "A627",
    "A628",
    "AL588",
    "AS110",
    "AS111",
    "AS113",
    "AW200",
    "AW210",
    "AW9523",
    "CAT400",
    "CAT410",
    "CAT955",
    "DM13",
    "DM16",
    "DM63",
    "FM61",
    "HT1632",
    "HT16K",
    "HT16D",
    "ICN20",
    "ICND2",
    "IS31FL",
    "IS32FL",
    "LED1202",
    "LED1642",
    "LED2472",
    "LP50",
    "LP55",
    "LP58",
    "LP886",
    "MAX695",
    "MAX696",
    "MAX697",
    "MAX72",
    "MBI5",
    "MBI6",
    "MY92",
    "MY93",
    "PCA953",
    "PCA962",
    "PCA963",
    "PCA9685",
    "PCA995",
    "SCT20",
    "SM16",
    "SN32",
    "STP04C",
    "STP08",
    "STP16C",
    "STP16D",
    "STP24D",
    "TB627",
    "TLC59",
    "TLC59108F",
    "TLC59116F",
    "TLC6",
    "TM16",
    "WS280",
];

pub enum Identity {
    Known(Known),
    /// An LED driver that the catalogue lacks, with its number.
    Lacking(String),
}

#[derive(Clone)]
pub struct Known {
    pub part: Arc<Part>,
    /// The text that names it.
    pub text: String,
    /// What follows the part's name in each text that has it, in capitals.
    pub suffixes: Vec<String>,
    /// Why it may be another part.
    pub doubt: Option<&'static str>,
}

pub fn identify(component: &Component, catalogue: &Catalogue) -> Option<Identity> {
    if component.pads.len() < 4 {
        return None;
    }
    let mut texts = vec![&*component.value];
    texts.extend(component.part_numbers.iter().map(String::as_str));
    // A symbol or footprint is often borrowed from a like part, so it counts last, and only as a guess.
    let own_texts = texts.len();
    texts.extend([&*component.symbol, component.footprint_name()]);
    for (position, text) in texts.iter().enumerate() {
        if position == own_texts
            && let Some(part) = mistyped(&component.value, catalogue)
        {
            let text = component.value.clone();
            let doubt = Some("it differs by one letter");
            return Some(Identity::Known(Known { part: part.clone(), text, suffixes: Vec::new(), doubt }));
        }
        let named =
            catalogue.parts().filter(|part| suffix(text, &part.name).is_some()).max_by_key(|part| part.name.len());
        let other = values::words(text).into_iter().find_map(|word| {
            let start =
                OTHER_DRIVERS.into_iter().filter(|start| word.starts_with(start)).max_by_key(|start| start.len())?;
            Some((start.len(), word))
        });
        match (named, other) {
            (Some(part), other) if other.as_ref().is_none_or(|(length, _)| *length <= part.name.len()) => {
                let suffixes: Vec<String> = texts[position..own_texts.max(position + 1)]
                    .iter()
                    .chain([&component.footprint_name()])
                    .filter_map(|text| suffix(text, &part.name))
                    .collect();
                let doubt = if position >= own_texts {
                    Some("only its symbol or footprint names it")
                } else {
                    let is_alternative =
                        |suffix: &String| matches!(suffix.as_bytes(), [b'/', b'0'..=b'9' | b'A'..=b'Z', ..]);
                    suffixes.first().is_some_and(is_alternative).then_some("its value names more than one part")
                };
                return Some(Identity::Known(Known { part: part.clone(), text: (*text).to_owned(), suffixes, doubt }));
            }
            (_, Some((_, number))) => return Some(Identity::Lacking(number)),
            _ => {}
        }
    }
    None
}

/// A part with the pinout that most shift-register drivers of this many pins share, whoever makes them.
pub fn stand_in(pins: usize, catalogue: &Catalogue) -> Option<Known> {
    let shifted = || catalogue.parts().filter(|part| part.abilities().is_shifted() && !part.scans_itself());
    let sharers = |part: &&Arc<Part>| {
        let own = &part.pinouts[0].pins.value;
        shifted().filter(|other| other.pinouts.iter().any(|pinout| pinout.pins.value == *own)).count()
    };
    let suits = |part: &&Arc<Part>| matches!(&part.pinouts[..], [only] if only.pins.value.len() == pins);
    let part = shifted().filter(suits).max_by_key(sharers).filter(|part| sharers(part) >= 3)?;
    Some(Known { part: part.clone(), text: String::new(), suffixes: Vec::new(), doubt: None })
}

/// The part with the same digits and nearly the same letters, as SN3218 is for SM3218.
fn mistyped<'a>(value: &str, catalogue: &'a Catalogue) -> Option<&'a Arc<Part>> {
    let digits = |text: &str| text.matches(|c: char| c.is_ascii_digit()).collect::<String>();
    let words = values::words(value);
    let is_near = |word: &String, name: &str| {
        word.len() == name.len() && digits(word) == digits(name) && strsim::osa_distance(word, name) == 1
    };
    catalogue.parts().find(|part| part.name.len() >= 6 && words.iter().any(|word| is_near(word, &part.name)))
}

/// What follows `name` in `text`. A further digit makes it another part: a TLC59401 is no TLC5940.
fn suffix(text: &str, name: &str) -> Option<String> {
    if !name.split(|c: char| !c.is_ascii_digit()).all(|digits| text.contains(digits)) {
        return None;
    }
    let text = text.to_ascii_uppercase();
    let name = name.to_ascii_uppercase();
    let digits_from = name.find(|c: char| c.is_ascii_digit()).unwrap_or(0);
    let (letters, digits) = name.split_at(digits_from);
    let spellings = [name.clone(), format!("{letters} {digits}"), format!("{letters}-{digits}")];
    spellings.iter().find_map(|spelling| {
        let (before, after) = text.split_once(spelling)?;
        let stands_alone =
            !before.ends_with(|c: char| c.is_ascii_alphanumeric()) && !after.starts_with(|c: char| c.is_ascii_digit());
        stands_alone.then(|| after.to_owned())
    })
}

impl Known {
    /// The package that an ordering code or a suffix such as `-RHB` names.
    pub fn named_package(&self) -> Option<usize> {
        let codes = self
            .suffixes
            .iter()
            .map(|suffix| format!("{}{}", self.part.name, suffix.split(' ').next().unwrap_or_default()));
        codes.into_iter().find_map(|code| self.part.package_of_code(&code))
    }
}
