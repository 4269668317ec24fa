//! Current from R_ext, R_ext from current, and the worst-case band.

use super::e_series::{Pair, Series, Wiring};
use super::limits::Limits;
use super::{EPSILON, gain, interpolate, least_by};
use crate::parts::{CurrentLaw, LimitPoint, Part, TolerancePoint};

/// Nominal current of a channel. `rext` is `None` only for a part without one.
pub fn amps(part: &Part, rext: Option<f64>, gain: f64) -> f64 {
    let rext = rext.unwrap_or(f64::INFINITY);
    gain * match &part.current_law.value {
        CurrentLaw::Formula { reference, ratio } => reference.0 * ratio / rext,
        CurrentLaw::Table(points) => {
            product(points.iter().rev().map(|point| (point.rext.0, point.current.0)), rext) / rext
        }
        CurrentLaw::Fixed(amps) => amps.0,
    }
}

/// The exact R_ext for a current; `None` for a part without one.
pub fn rext(part: &Part, amps: f64, gain: f64) -> Option<f64> {
    let amps = amps / gain;
    match &part.current_law.value {
        CurrentLaw::Formula { reference, ratio } => Some(reference.0 * ratio / amps),
        CurrentLaw::Table(points) => {
            Some(product(points.iter().map(|point| (point.current.0, point.rext.0)), amps) / amps)
        }
        CurrentLaw::Fixed(_) => None,
    }
}

/// I × R at `x`, on straight log-log lines between the points and constant beyond them. It inverts exactly.
fn product(points: impl Iterator<Item = (f64, f64)>, x: f64) -> f64 {
    interpolate(points.map(|(x, y)| (x.ln(), (x * y).ln())), x.ln()).exp()
}

/// Whether a table law is used beyond its first or last point.
pub fn is_extrapolated(part: &Part, rext: f64) -> bool {
    let CurrentLaw::Table(points) = &part.current_law.value else { return false };
    points.iter().all(|point| rext > point.rext.0 * 1.02) || points.iter().all(|point| rext < point.rext.0 * 0.98)
}

/// What makes the current differ from nominal, each as a ratio.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tolerances {
    pub chip: f64,
    pub channel: f64,
    pub resistor: f64,
    pub regulation: f64,
}

impl Tolerances {
    pub fn at(limits: &Limits, amps: f64, resistor: f64) -> Tolerances {
        let at = |points: &[TolerancePoint]| {
            interpolate(points.iter().map(|point| (point.current.0, point.tolerance.0)), amps)
        };
        Tolerances {
            chip: at(&limits.part.chip_tolerance.value),
            channel: at(&limits.part.channel_tolerance.value),
            resistor: if limits.part.has_rext() { resistor } else { 0.0 },
            regulation: limits.regulation(),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Band {
    /// One channel.
    pub min: f64,
    pub max: f64,
    /// The mean over a chip's channels, which is what heat and ground current follow.
    pub mean_min: f64,
    pub mean_max: f64,
}

impl Band {
    pub fn exactly(amps: f64) -> Band {
        Band { min: amps, max: amps, mean_min: amps, mean_max: amps }
    }

    /// The band at one gain.
    pub fn new(limits: &Limits, rext: Option<f64>, gain: f64, tolerances: Tolerances) -> Band {
        let Tolerances { chip, channel, resistor, regulation } = tolerances;
        // (mean, channel) on one side: `sign` is −1 for the low side, and `worse` picks the further of two currents.
        let side = |sign: f64, worse: fn(f64, f64) -> f64, limit: fn(&LimitPoint) -> f64| {
            let rext = rext.map(|rext| rext * (1.0 - sign * resistor));
            let mut mean = amps(limits.part, rext, gain) * (1.0 + sign * chip);
            let mut one = mean * (1.0 + sign * channel);
            for table in limits.supplies.iter().filter_map(|supply| supply.current_limits.as_ref()) {
                let listed = tabulated(limits.part, &table.value.points, limit, rext.unwrap_or(f64::INFINITY), gain);
                mean = worse(mean, listed);
                one = worse(one, if table.value.chip_mean { listed * (1.0 + sign * channel) } else { listed });
            }
            (mean * (1.0 + sign * regulation), one * (1.0 + sign * regulation))
        };
        let (mean_min, min) = side(-1.0, f64::min, |point| point.min.0);
        let (mean_max, max) = side(1.0, f64::max, |point| point.max.0);
        Band { min, max, mean_min, mean_max }
    }

    pub fn union(self, other: Band) -> Band {
        Band {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
            mean_min: self.mean_min.min(other.mean_min),
            mean_max: self.mean_max.max(other.mean_max),
        }
    }
}

/// A column of the datasheet's current table, scaled as I × R between and beyond its test points.
fn tabulated(part: &Part, points: &[LimitPoint], column: fn(&LimitPoint) -> f64, rext: f64, gain: f64) -> f64 {
    let volts = interpolate(points.iter().map(|point| (point.rext.0, column(point) * point.rext.0)), rext);
    volts / rext * gain / gain::headline(part, None)
}

/// The table's typical current, for a part that has such a table.
pub fn table_typical(limits: &Limits, rext: f64, gain: f64) -> Option<f64> {
    let table = limits.supplies.iter().rev().find_map(|supply| supply.current_limits.as_ref())?;
    Some(tabulated(limits.part, &table.value.points, |point| point.typ.0, rext, gain))
}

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

    #[cfg(not(target_arch = "wasm32"))]
    pub fn best_pair(&self) -> Option<(Pair, Candidate)> {
        let pairs = [Wiring::Series, Wiring::Parallel].into_iter().filter_map(|wiring| self.pair(wiring));
        least_by(pairs, |(_, candidate)| candidate.error.abs())
    }
}
