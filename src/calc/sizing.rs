//! Standard resistors, single and in pairs, for a target current.

use super::current::{amps, rext};
use super::e_series::{Pair, Series, Wiring};
use super::limits::Limits;
use super::{EPSILON, gain, least_by};
use crate::units::{Element, Resistance, TRIMMER_TOLERANCE};

/// The values in which trimmers are sold.
const TRIMMERS: [f64; 17] =
    [10.0, 20.0, 50.0, 100.0, 200.0, 500.0, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5, 1e6, 2e6];

/// A resistance and what it gives.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Candidate {
    pub ohms: f64,
    pub amps: f64,
    /// Of the current, against the target.
    pub error: f64,
    /// In the regulated range and not under the least R_ext.
    pub allowed: bool,
}

/// The search for resistors that give a target current at one gain code.
#[derive(Clone, Copy)]
pub struct Sizing<'a> {
    limits: Limits<'a>,
    series: Series,
    code: Option<u32>,
    target: f64,
    pub ideal: f64,
}

impl<'a> Sizing<'a> {
    /// `None` for a part without R_ext, and for a code that turns the outputs off.
    pub fn new(limits: Limits<'a>, series: Series, code: Option<u32>, target: f64) -> Option<Sizing<'a>> {
        let gain = gain::headline(limits.part, code);
        let ideal = rext(limits.part, target, gain).filter(|_| gain > 0.0)?;
        Some(Sizing { limits, series, code, target, ideal })
    }

    pub fn candidate(&self, ohms: f64) -> Candidate {
        let amps = amps(self.limits.part, Some(ohms), gain::headline(self.limits.part, self.code));
        let allowed = self.limits.regulates(amps, self.code)
            && self.limits.regulates(self.target, self.code)
            && ohms >= self.limits.rext_min() - EPSILON;
        Candidate { ohms, amps, error: amps / self.target - 1.0, allowed }
    }

    /// The standard value on each side, in rising ohms.
    pub fn neighbours(&self) -> impl Iterator<Item = Candidate> {
        self.series.neighbours(self.ideal).iter().map(|&ohms| self.candidate(ohms))
    }

    /// The allowed neighbour with the least current error.
    pub fn best(&self) -> Option<Candidate> {
        least_by(self.neighbours().filter(|candidate| candidate.allowed), |candidate| candidate.error.abs())
    }

    /// `best`, or else the nearest value, so that a design out of range still has numbers to show.
    pub fn best_or_nearest(&self) -> Candidate {
        let nearest = || least_by(self.neighbours(), |candidate| candidate.error.abs());
        self.best().or_else(nearest).unwrap_or_else(|| self.candidate(self.ideal))
    }

    pub fn pair(&self, wiring: Wiring) -> Option<(Pair, Candidate)> {
        // Where the ideal value is a little under the least R_ext, the best allowed pair lies just above that.
        let aim = self.ideal.max(self.limits.rext_min());
        let pairs = self.series.pairs_around(aim, wiring).into_iter().flatten();
        let allowed = pairs.map(|pair| (pair, self.candidate(pair.ohms))).filter(|(_, candidate)| candidate.allowed);
        least_by(allowed, |(_, candidate)| candidate.error.abs()).filter(|_| self.best().is_some())
    }

    /// A resistor and a trimmer in series that reach from the target down to `least` amps.
    ///
    /// The resistor alone sets the highest current, so that no turn of the trimmer can overdrive the LEDs. The trimmer
    /// is the smallest that reaches `least` at the low end of its tolerance, unless that takes the chip out of its
    /// regulated range and a smaller one, at its nominal value, does not.
    pub fn with_trimmer(&self, least: f64) -> Option<Resistance> {
        let reaching = self.neighbours().find(|candidate| candidate.allowed && candidate.error >= -EPSILON);
        let fixed = reaching.unwrap_or_else(|| self.best_or_nearest()).ohms;
        let needed = rext(self.limits.part, least, gain::headline(self.limits.part, self.code))? - fixed;
        let smallest = |share: f64| TRIMMERS.into_iter().find(|ohms| ohms * share >= needed - EPSILON);
        let (sure, nominal) = (smallest(1.0 - TRIMMER_TOLERANCE), smallest(1.0));
        let regulates = |ohms: &f64| self.limits.regulates(self.candidate(fixed + ohms).amps, self.code);
        let trimmer = sure.filter(regulates).or(nominal.filter(regulates)).or(nominal)?;
        Some(Resistance::pair(Wiring::Series, Element::fixed(fixed), Element::trimmer(trimmer)))
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn best_pair(&self) -> Option<(Pair, Candidate)> {
        let pairs = [Wiring::Series, Wiring::Parallel].into_iter().filter_map(|wiring| self.pair(wiring));
        least_by(pairs, |(_, candidate)| candidate.error.abs())
    }
}
