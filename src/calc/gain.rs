//! Gain codes, both ways.

use std::sync::OnceLock;

use super::limits::Limits;
use super::{EPSILON, current, greatest, least};
use crate::parts::{GainLaw, Part};

/// A target this close to the end of the reachable range counts as reached.
pub const REACH: f64 = 0.01;

impl GainLaw {
    pub fn gain(&self, code: u32) -> f64 {
        match self {
            // MBI5039 datasheet p23.
            GainLaw::TwoBand if code & 32 == 0 => f64::from(32 + 3 * (code & 31)) / 256.0,
            GainLaw::TwoBand => f64::from(33 + 3 * (code & 31)) / 65.0,
            GainLaw::ConfigByte { .. } => self.bias(code) / if code & 1 == 1 { 1.0 } else { 3.0 },
            GainLaw::DotCorrection => f64::from(code) / 63.0,
            GainLaw::PulseLevels => f64::from((16 - code) % 16) / 15.0,
        }
    }

    /// The part of the gain that scales the current in R_ext, which I_DD follows.
    pub fn bias(&self, code: u32) -> f64 {
        match self {
            GainLaw::TwoBand => self.gain(code),
            // TLC5916 datasheet p24: VG = (1 + HC)(1 + D/64)/4.
            GainLaw::ConfigByte { .. } => {
                let [_, hc, mantissa] = config_byte_fields(code).map(f64::from);
                (1.0 + hc) * (1.0 + mantissa / 64.0) / 4.0
            }
            GainLaw::DotCorrection | GainLaw::PulseLevels => 1.0,
        }
    }

    pub fn power_on_code(&self) -> u32 {
        match self {
            GainLaw::TwoBand => 0b101011,
            GainLaw::ConfigByte { .. } => 0xFF,
            GainLaw::DotCorrection => 63,
            GainLaw::PulseLevels => 1,
        }
    }

    /// The chosen code, or else the power-on one.
    pub fn in_force(&self, chosen: Option<u32>) -> u32 {
        chosen.unwrap_or(self.power_on_code())
    }

    pub fn code_count(&self) -> u32 {
        1 << self.bits()
    }

    /// Every code, in order of rising current.
    pub fn codes(&self) -> &'static [u32] {
        static CODES: [OnceLock<Vec<u32>>; 4] = [const { OnceLock::new() }; 4];
        let slot = match self {
            GainLaw::TwoBand => 0,
            GainLaw::ConfigByte { .. } => 1,
            GainLaw::DotCorrection => 2,
            GainLaw::PulseLevels => 3,
        };
        CODES[slot].get_or_init(|| self.codes_by(&|gain| gain))
    }

    /// Every code, in order of a key on its gain.
    pub fn codes_by(&self, key: &dyn Fn(f64) -> f64) -> Vec<u32> {
        let mut keyed: Vec<(f64, u32)> = Vec::new();
        for code in 0..self.code_count() {
            let key = key(self.gain(code));
            keyed.insert(keyed.partition_point(|&(other, _)| other <= key), (key, code));
        }
        keyed.into_iter().map(|(_, code)| code).collect()
    }
}

/// CM, HC and D of TI's configuration byte. Bit 2 is the highest bit of D, and bit 7 its lowest.
pub fn config_byte_fields(code: u32) -> [u32; 3] {
    [code & 1, code >> 1 & 1, ((code as u8).reverse_bits() & 63).into()]
}

/// The gain behind the headline current. With no code chosen it is the one the vendor sizes R_ext with.
pub fn headline(part: &Part, code: Option<u32>) -> f64 {
    match (part.gain(), code) {
        (Some(law), Some(code)) => law.gain(code),
        (None | Some(GainLaw::TwoBand), _) => 1.0,
        (Some(law), None) => law.gain(law.power_on_code()),
    }
}

/// The gain until firmware sets one.
pub fn at_power_on(part: &Part) -> f64 {
    part.gain().map_or(1.0, |law| law.gain(law.power_on_code()))
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Step {
    pub code: u32,
    pub gain: f64,
    pub amps: f64,
    pub regulated: bool,
}

/// The current at every code, rising; empty for a part without gain.
pub fn steps(limits: &Limits, rext: Option<f64>) -> Vec<Step> {
    let Some(law) = limits.part.gain() else { return Vec::new() };
    let unity = current::amps(limits.part, rext, 1.0);
    let step = |code| {
        let gain = law.gain(code);
        Step { code, gain, amps: unity * gain, regulated: limits.regulates(unity * gain, Some(code)) }
    };
    law.codes().iter().copied().map(step).collect()
}

/// The least and the most current that a lit code gives.
pub fn reach(steps: &[Step]) -> (f64, f64) {
    let lit = || steps.iter().map(|step| step.amps).filter(|&amps| amps > 0.0);
    (least(lit()), greatest(lit()))
}

pub fn reaches(steps: &[Step], target: f64) -> bool {
    let (min, max) = reach(steps);
    target >= min * (1.0 - REACH) && target <= max * (1.0 + REACH)
}

/// The lit step nearest the target; a tie goes to the higher current, as in the MBI5039 application note p17.
///
/// A step that is out of regulation gives way to one in regulation that is within a step of the target.
pub fn nearest(limits: &Limits, steps: &[Step], target: f64) -> Option<Step> {
    let among = |keep: &dyn Fn(&Step) -> bool| {
        let better = |best: Step, step: Step| {
            if (step.amps - target).abs() <= (best.amps - target).abs() + target * EPSILON { step } else { best }
        };
        steps.iter().copied().filter(|step| step.amps > 0.0 && keep(step)).reduce(better)
    };
    let regulated = among(&|step| step.regulated && limits.regulates(target, Some(step.code)));
    regulated.filter(|step| (step.amps / target - 1.0).abs() < 0.05).or_else(|| among(&|_| true))
}
