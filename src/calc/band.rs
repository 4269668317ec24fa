//! The worst-case band of a channel's current.

use super::current::amps;
use super::limits::Limits;
use super::{gain, interpolate};
use crate::parts::{LimitPoint, Part, TolerancePoint};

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
