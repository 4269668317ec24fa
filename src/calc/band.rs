//! The worst-case band of a channel's current.

use super::current::amps;
use super::limits::Limits;
use super::{gain, interpolate};
use crate::parts::{CurrentLimits, LimitPoint, Part, TolerancePoint};

#[cfg(test)]
mod tests;

/// What makes the current differ from nominal, each as a ratio.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Tolerances {
    pub chip: f64,
    pub channel: f64,
    pub resistor: f64,
    /// For V_DD's distance from the test supply. That for the pin voltage is `Limits::pin_factors`.
    pub regulation: f64,
}

impl Tolerances {
    pub fn at(limits: &Limits, amps: f64, resistor: f64) -> Tolerances {
        Tolerances {
            chip: tolerance_at(&limits.part.chip_tolerance.value, amps),
            channel: tolerance_at(&limits.part.channel_tolerance.value, amps),
            resistor: if limits.part.has_rext() { resistor } else { 0.0 },
            regulation: limits.supply_regulation(),
        }
    }
}

fn tolerance_at(points: &[TolerancePoint], amps: f64) -> f64 {
    interpolate(points.iter().map(|point| (point.current.0, point.tolerance.0)), amps)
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

    /// The band at one gain and at the datasheet's test pin voltage, over the design's V_DD.
    pub fn new(limits: &Limits, rext: Option<f64>, gain: f64, tolerances: Tolerances) -> Band {
        let low = Corner { limits, side: Side::Low, gain, tolerances }.end(rext);
        let high = Corner { limits, side: Side::High, gain, tolerances }.end(rext);
        Band { min: low.channel, max: high.channel, mean_min: low.mean, mean_max: high.mean }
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

#[derive(Clone, Copy)]
enum Side {
    Low,
    High,
}

impl Side {
    fn factor(self, tolerance: f64) -> f64 {
        match self {
            Side::Low => 1.0 - tolerance,
            Side::High => 1.0 + tolerance,
        }
    }

    fn outer(self, a: f64, b: f64) -> f64 {
        match self {
            Side::Low => a.min(b),
            Side::High => a.max(b),
        }
    }

    fn inner(self, a: f64, b: f64) -> f64 {
        match self {
            Side::Low => a.max(b),
            Side::High => a.min(b),
        }
    }

    fn column(self) -> fn(&LimitPoint) -> f64 {
        match self {
            Side::Low => |point| point.min.0,
            Side::High => |point| point.max.0,
        }
    }
}

/// One end of the band.
#[derive(Clone, Copy)]
struct End {
    mean: f64,
    channel: f64,
}

/// Every tolerance at the same end.
struct Corner<'a> {
    limits: &'a Limits<'a>,
    side: Side,
    gain: f64,
    tolerances: Tolerances,
}

impl Corner<'_> {
    fn end(&self, rext: Option<f64>) -> End {
        let (part, side, tolerances) = (self.limits.part, self.side, self.tolerances);
        let listed = Tolerances::at(self.limits, amps(part, rext, self.gain), tolerances.resistor);
        let rext = rext.map(|rext| rext * side.factor(-tolerances.resistor));
        let nominal = amps(part, rext, self.gain);
        let mean = nominal * side.factor(tolerances.chip);
        let by_law = End { mean, channel: mean * self.skew(!part.chip_tolerance_includes_skew) };
        // A table replaces the datasheet's own tolerances, but not wider ones that the user gave.
        let is_widened = tolerances.chip > listed.chip || tolerances.channel > listed.channel;
        let mut end = if is_widened { by_law } else { End { mean: nominal, channel: nominal } };
        for supply in self.limits.supplies {
            let next = match (&supply.current_limits, rext) {
                (Some(table), Some(rext)) => self.by_table(&table.value, rext, nominal),
                _ => by_law,
            };
            end = End { mean: side.outer(end.mean, next.mean), channel: side.outer(end.channel, next.channel) };
        }
        let regulation = side.factor(tolerances.regulation);
        End { mean: end.mean * regulation, channel: end.channel * regulation }
    }

    fn skew(&self, comes_on_top: bool) -> f64 {
        if comes_on_top { self.side.factor(self.tolerances.channel) } else { 1.0 }
    }

    fn by_table(&self, table: &CurrentLimits, rext: f64, nominal: f64) -> End {
        let (part, side) = (self.limits.part, self.side);
        let by_law = |point: &LimitPoint| amps(part, Some(point.rext.0), gain::headline(part, None));
        let between = |value: &dyn Fn(&LimitPoint) -> f64| {
            interpolate(table.points.iter().map(|point| (point.rext.0, value(point))), rext)
        };
        // Away from the test points the limit follows I × R or the law's own curve, whichever lies further out.
        let along_law = nominal * between(&|point| side.column()(point) / by_law(point));
        let scaled = side.outer(along_law, tabulated(part, &table.points, side.column(), rext, self.gain));
        // It widens by as much as the tolerances at this current exceed those at the test points.
        let spread = |chip, channel| side.factor(chip) * if table.chip_mean { 1.0 } else { side.factor(channel) };
        let tested = between(&|point| {
            let at = |points| tolerance_at(points, by_law(point));
            spread(at(&part.chip_tolerance.value), at(&part.channel_tolerance.value))
        });
        let limit = scaled * side.outer(1.0, spread(self.tolerances.chip, self.tolerances.channel) / tested);
        if table.chip_mean {
            return End { mean: limit, channel: limit * self.skew(true) };
        }
        // Limits for any channel include the skew, which a chip's mean does not have.
        let typical = tabulated(part, &table.points, |point| point.typ.0, rext, self.gain);
        let mean = side.outer(nominal, typical) * side.factor(self.tolerances.chip);
        End { mean: side.inner(mean, limit), channel: limit }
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
