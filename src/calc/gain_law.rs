//! The gain at each code of a gain law.

use crate::parts::GainLaw;

/// The fields of TI's configuration byte.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct ConfigFields {
    /// The current multiplier: 1 for the high range.
    pub cm: u32,
    pub hc: u32,
    pub mantissa: u32,
}

impl ConfigFields {
    /// TLC5916 datasheet p24: VG = (1 + HC)(1 + D/64)/4.
    fn voltage_gain(self) -> f64 {
        f64::from(1 + self.hc) * (1.0 + f64::from(self.mantissa) / 64.0) / 4.0
    }
}

impl GainLaw {
    pub fn gain(&self, code: u32) -> f64 {
        match self {
            // MBI5039 datasheet p23.
            GainLaw::TwoBand if code & 32 == 0 => f64::from(32 + 3 * (code & 31)) / 256.0,
            GainLaw::TwoBand => f64::from(33 + 3 * (code & 31)) / 65.0,
            GainLaw::ConfigByte { .. } | GainLaw::IrefByte { .. } => {
                let is_high = self.config_fields(code).is_some_and(|fields| fields.cm == 1);
                self.bias(code) / if is_high { 1.0 } else { 3.0 }
            }
            GainLaw::DotCorrection => f64::from(code) / 63.0,
            GainLaw::PulseLevels => f64::from((16 - code) % 16) / 15.0,
            GainLaw::Linear { full_scale, .. } => f64::from(code) / f64::from(*full_scale),
            GainLaw::Divider { .. } => 1.0 / f64::from(code + 1),
        }
    }

    /// How `gain` comes about, with the code's numbers in it.
    pub fn formula(&self, code: u32) -> String {
        match self {
            GainLaw::TwoBand if code < 32 => format!("HC = 0, so G = (32 + 3 × {code}) / 256"),
            GainLaw::TwoBand => format!("HC = 1, so G = (33 + 3 × {}) / 65", code - 32),
            GainLaw::ConfigByte { .. } | GainLaw::IrefByte { .. } => {
                self.config_fields(code).map_or_else(String::new, |ConfigFields { cm, hc, mantissa }| {
                    let bits = if matches!(self, GainLaw::ConfigByte { .. }) { "2..7" } else { "0..5" };
                    format!(
                        "G = (1 + HC {hc}) × (1 + D {mantissa} / 64) / 4 × 3^(CM {cm} − 1); D is bits {bits} reversed"
                    )
                })
            }
            GainLaw::DotCorrection => format!("G = {code} / 63"),
            GainLaw::PulseLevels => format!("G = (16 − {code}) / 15"),
            GainLaw::Linear { full_scale, .. } => format!("G = {code} / {full_scale}"),
            GainLaw::Divider { .. } => format!("G = 1 / ({code} + 1)"),
        }
    }

    /// `None` unless the code is TI's configuration byte. In both of its orders the mantissa is bit-reversed.
    pub fn config_fields(&self, code: u32) -> Option<ConfigFields> {
        let reversed = u32::from((code as u8).reverse_bits());
        match self {
            GainLaw::ConfigByte { .. } => {
                Some(ConfigFields { cm: code & 1, hc: code >> 1 & 1, mantissa: reversed & 63 })
            }
            GainLaw::IrefByte { .. } => {
                Some(ConfigFields { cm: code >> 7 & 1, hc: code >> 6 & 1, mantissa: reversed >> 2 })
            }
            _ => None,
        }
    }

    /// The least and the most current that suit a code's multiplier; `None` for a law without one.
    pub fn current_span(&self, code: u32) -> Option<(f64, f64)> {
        let (GainLaw::ConfigByte { low_range_max, high_range_min }
        | GainLaw::IrefByte { low_range_max, high_range_min }) = self
        else {
            return None;
        };
        Some(if self.config_fields(code)?.cm == 1 { (high_range_min.0, f64::INFINITY) } else { (0.0, low_range_max.0) })
    }

    /// The part of the gain that scales the current in R_ext, which I_DD follows.
    pub fn bias(&self, code: u32) -> f64 {
        match self {
            GainLaw::TwoBand => self.gain(code),
            _ => self.config_fields(code).map_or(1.0, ConfigFields::voltage_gain),
        }
    }

    /// The code in force when a design chooses none. A chip that `starts_dark` gets it from firmware.
    pub fn power_on_code(&self) -> u32 {
        match self {
            GainLaw::TwoBand => 0b101011,
            GainLaw::ConfigByte { .. } | GainLaw::IrefByte { .. } => 0xFF,
            GainLaw::DotCorrection | GainLaw::Linear { .. } => self.code_count() - 1,
            GainLaw::PulseLevels => 1,
            GainLaw::Divider { .. } => 0,
        }
    }

    /// Whether the outputs stay off until firmware writes a code, so that no power-on current ever flows.
    pub fn starts_dark(&self) -> bool {
        matches!(self, GainLaw::Linear { .. } | GainLaw::Divider { .. } | GainLaw::IrefByte { .. })
    }

    /// The chosen code, or else the power-on one.
    pub fn in_force(&self, chosen: Option<u32>) -> u32 {
        chosen.unwrap_or(self.power_on_code())
    }

    pub fn code_count(&self) -> u32 {
        1 << self.bits()
    }

    /// The most gain that any code gives.
    pub fn top_gain(&self) -> f64 {
        self.gain(if *self == GainLaw::TwoBand { 63 } else { self.power_on_code() })
    }

    /// Every code, in order of rising current.
    pub fn codes(&self) -> Vec<u32> {
        self.codes_by(&|gain| gain)
    }

    /// Every code, in order of a key on its gain.
    pub fn codes_by(&self, key: &dyn Fn(f64) -> f64) -> Vec<u32> {
        let mut keyed: Vec<(f64, u32)> = (0..self.code_count()).map(|code| (key(self.gain(code)), code)).collect();
        keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        keyed.into_iter().map(|(_, code)| code).collect()
    }
}
