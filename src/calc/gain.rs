//! The current at each gain code, and the code for a current.

use super::limits::Limits;
use super::{EPSILON, current, greatest, least};
use crate::parts::{GainLaw, Part};

/// A target this close to the end of the reachable range counts as reached.
pub const REACH: f64 = 0.01;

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
    law.codes().into_iter().map(step).collect()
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
