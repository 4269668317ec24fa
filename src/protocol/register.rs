//! The configuration word: building it from a design, and reading one back into fields.

use crate::design::file::{Colour, Detection};
use crate::design::operating::OperatingPoint;
use crate::parts::{Field, Part, Protocol, Register, Role};
use crate::units::show;

/// The word for a chip at `gain_code`; `None` for a part without a register.
///
/// Fields that the design does not decide keep their power-on values, so in-message detection is on only if asked for.
pub fn word(point: &OperatingPoint, gain_code: Option<u32>) -> Option<u32> {
    let driver = &point.driver;
    let register = &driver.part.register.as_ref()?.value;
    if let Protocol::ColourWord { red, green, blue } = driver.part.protocol.value {
        return Some(match driver.led_colour() {
            Colour::Red => red,
            Colour::Green => green,
            Colour::Blue => blue,
        });
    }
    let in_message = matches!(driver.detection, Some(Detection::InMessage | Detection::Both));
    let mut word = register.base()?;
    for field in &register.fields {
        let decided = match field.role {
            Role::Gain => gain_code,
            Role::Threshold => point.threshold_code(),
            Role::Detection => Some(in_message.into()),
            Role::Check | Role::Other => None,
        };
        if let Some(value) = decided {
            word = field.set(word, value);
        }
    }
    Some(word)
}

/// The word of each chip, nearest the controller first; empty for a part without a register.
pub fn words(point: &OperatingPoint) -> Vec<u32> {
    let Some(common) = word(point, point.setting.code) else { return Vec::new() };
    match &point.driver.chip_gain_codes[..] {
        [] => vec![common; point.driver.chips as usize],
        codes => {
            let fields = point.driver.part.register.iter().flat_map(|register| &register.value.fields);
            let gains: Vec<&Field> = fields.filter(|field| field.role == Role::Gain).collect();
            codes.iter().map(|&code| gains.iter().fold(common, |word, field| field.set(word, code))).collect()
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Reading<'a> {
    pub field: &'a Field,
    pub value: u32,
    pub meaning: String,
    /// Why the value must not be written.
    pub problem: Option<String>,
}

/// The part's register, if the word fits it.
#[cfg(not(target_arch = "wasm32"))]
pub fn holding(part: &Part, word: u32) -> Result<&Register, String> {
    let register = &part.register.as_ref().ok_or_else(|| format!("{} has no configuration register", part.name))?.value;
    if word > register.max() {
        return Err(format!("{} does not fit the register's {} bits", show::hex(word, 0), register.bits));
    }
    Ok(register)
}

pub fn decode<'a>(part: &Part, register: &'a Register, word: u32) -> Vec<Reading<'a>> {
    let reading = |field: &'a Field| {
        let value = field.get(word);
        let width = field.high - field.low + 1;
        let required = field.get(register.base().unwrap_or(0));
        let problem = if field.role == Role::Check && value != required {
            Some(format!("must be {}, or the chip ignores the word", show::binary(required, width)))
        } else if field.reserved.contains(&value) {
            Some("is a reserved value".to_owned())
        } else {
            None
        };
        let meaning = match (field.role, part.gain()) {
            (Role::Gain, Some(law)) => format!("gain {}", show::number(law.gain(value), 4)),
            (Role::Check, _) => (if problem.is_none() { "correct" } else { "wrong" }).to_owned(),
            _ => field.meanings.get(value as usize).cloned().unwrap_or_default(),
        };
        Reading { field, value, meaning, problem }
    };
    register.fields.iter().map(reading).collect()
}

/// The colour for which the vendor advises this word, on a part whose bits are not documented.
pub fn advised_for(part: &Part, word: u32) -> Option<&'static str> {
    let Protocol::ColourWord { red, green, blue } = part.protocol.value else { return None };
    if word == red {
        Some("red")
    } else if word == green {
        Some("green")
    } else if word == blue {
        Some("blue")
    } else {
        None
    }
}
