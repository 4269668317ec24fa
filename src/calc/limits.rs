//! A part's figures at a design's V_DD. Where V_DD touches two specified ranges, the worse figure holds.

use super::{EPSILON, greatest, interpolate, least, least_by};
use crate::parts::{Figure, Part, Supply, Timing};
use crate::units::{Range, Seconds};

/// The most that regulation takes off the current. A straight line means nothing beyond it.
const MAX_LOSS: f64 = 0.5;

const FAR_UNDER: f64 = 5.0;

/// How the current moves with the pin voltage, and from where.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PinSlope {
    pub per_volt: f64,
    /// The pin voltage of the test. The two differ only where the part file does not say it.
    pub test_min: f64,
    pub test_max: f64,
}

impl PinSlope {
    fn nearest(supply: &Supply, amps: f64) -> Option<PinSlope> {
        let general = supply.load_regulation.as_ref().map(|figure| &figure.value);
        let Some(conditions) = &supply.test_conditions else {
            return general.map(|load| PinSlope {
                per_volt: load.per_volt.0,
                test_min: load.from.0,
                test_max: load.to.0,
            });
        };
        let point = least_by(&conditions.value.points, |point| (point.current.0 - amps).abs())?;
        let per_volt = point.load_regulation.or(general.map(|load| load.per_volt))?;
        Some(PinSlope { per_volt: per_volt.0, test_min: point.pin.0, test_max: point.pin.0 })
    }
}

#[derive(Debug, Clone, Copy)]
pub struct Limits<'a> {
    pub part: &'a Part,
    pub vdd: Range,
    /// Never empty: outside every range, the nearest ones.
    pub supplies: &'a [Supply],
}

impl<'a> Limits<'a> {
    pub fn new(part: &'a Part, vdd: Range) -> Limits<'a> {
        let all = &part.supplies[..];
        let starts_by = |supply: &Supply| supply.vdd.value.min.0 <= vdd.min + EPSILON;
        let reaches = |supply: &Supply| supply.vdd.value.max.0 >= vdd.max - EPSILON;
        let last = all.iter().position(reaches).unwrap_or(all.len() - 1);
        let first = all[..=last].iter().rposition(starts_by).unwrap_or(0);
        Limits { part, vdd, supplies: &all[first..=last] }
    }

    /// How far V_DD stays inside specified voltages; negative outside them or in a gap between two ranges.
    pub fn vdd_margin(&self) -> f64 {
        greatest(self.vdd_spans().iter().map(|(min, max)| (self.vdd.min - min).min(max - self.vdd.max)))
    }

    /// The specified voltages, with ranges that touch joined.
    pub fn vdd_spans(&self) -> Vec<(f64, f64)> {
        let mut spans: Vec<(f64, f64)> = Vec::new();
        for vdd in self.part.supplies.iter().map(|supply| &supply.vdd.value) {
            match spans.last_mut() {
                Some(span) if vdd.min.0 <= span.1 + EPSILON => span.1 = vdd.max.0,
                _ => spans.push((vdd.min.0, vdd.max.0)),
            }
        }
        spans
    }

    /// The regulated current at a gain code; the least is 0 where none is stated.
    pub fn current_range(&self, code: Option<u32>) -> (f64, f64) {
        let min = self.current_min();
        let max = least(self.supplies.iter().map(|supply| supply.current_max.value.0));
        let Some(law) = self.part.gain() else { return (min, max) };
        let code = law.in_force(code);
        if let Some((least, most)) = law.current_span(code) {
            return (min.max(least), max.min(most));
        }
        let share = if self.part.current_range_is_full_scale { law.gain(code) / law.top_gain() } else { 1.0 };
        (min * share, max * share)
    }

    /// The least current of the recommended operating conditions, whatever the gain code; 0 where none is stated.
    fn current_min(&self) -> f64 {
        let minima = self.supplies.iter().filter_map(|supply| supply.current_min.as_ref());
        greatest(minima.map(|figure| figure.value.0)).max(0.0)
    }

    /// Whether the code selects CM = 1, and the chip as such regulates down to this current.
    pub fn has_low_multiplier_for(&self, amps: f64, code: Option<u32>) -> bool {
        let fields = self.part.gain().and_then(|law| law.config_fields(law.in_force(code)));
        fields.is_some_and(|fields| fields.cm == 1) && amps >= self.current_min()
    }

    pub fn regulates(&self, amps: f64, code: Option<u32>) -> bool {
        let (min, max) = self.current_range(code);
        amps > 0.0 && amps >= min - EPSILON && amps <= max + EPSILON
    }

    pub fn rext_min(&self) -> f64 {
        self.part.rext_min.as_ref().map_or(0.0, |figure| figure.value.0)
    }

    /// The lowest current at which the datasheet specifies anything.
    pub fn least_specified_amps(&self) -> f64 {
        let mut currents: Vec<f64> = self.part.chip_tolerance.value.iter().map(|point| point.current.0).collect();
        for supply in self.supplies {
            currents.extend(supply.current_min.iter().map(|figure| figure.value.0));
            currents.extend(supply.headroom.value.iter().map(|point| point.current.0));
            currents.extend(supply.idd.value.points.iter().map(|point| point.current.0));
            currents.push(supply.current_max.value.0);
        }
        least(currents.into_iter().filter(|&amps| amps > 0.0))
    }

    /// Whether a full-scale current is so small that it is more likely a slip of units than a design.
    pub fn is_far_under_specified(&self, amps: f64) -> bool {
        amps * FAR_UNDER < self.least_specified_amps()
    }

    /// The pin voltage under which this current starts to fall.
    pub fn knee(&self, amps: f64) -> f64 {
        greatest(self.supplies.iter().map(|supply| knee(supply, amps)))
    }

    /// The least pin voltage that regulates this current: the knee and its margin.
    pub fn headroom(&self, amps: f64) -> f64 {
        let margin = |supply: &Supply| supply.headroom_margin.as_ref().map_or(0.0, |figure| figure.value.0);
        greatest(self.supplies.iter().map(|supply| knee(supply, amps) + margin(supply)))
    }

    pub fn idd(&self, amps: f64) -> f64 {
        let idd = |supply: &Supply| extrapolate(&supply.idd.value.points, |point| (point.current.0, point.idd.0), amps);
        greatest(self.supplies.iter().map(idd))
    }

    pub fn headroom_is_extrapolated(&self, amps: f64) -> bool {
        self.supplies
            .iter()
            .any(|supply| matches!(&supply.headroom.value[..], [_, .., last] if amps > last.current.0 * 1.01))
    }

    pub fn idd_is_extrapolated(&self, amps: f64) -> bool {
        self.supplies
            .iter()
            .any(|supply| matches!(&supply.idd.value.points[..], [_, .., last] if amps > last.current.0 * 1.01))
    }

    /// The current's change, either way, for V_DD's distance from the supplies at which the accuracy is specified.
    pub fn supply_regulation(&self) -> f64 {
        let per_volt = self.part.supply_regulation.as_ref().map_or(0.0, |figure| figure.value.0);
        let mut distance: f64 = 0.0;
        for (index, supply) in self.supplies.iter().enumerate() {
            // Each range answers for V_DD up to where its neighbours take over.
            let lowest = self.supplies[..index].last().map_or(self.vdd.min, |below| below.vdd.value.max.0);
            let highest = self.supplies.get(index + 1).map_or(self.vdd.max, |above| above.vdd.value.min.0);
            let (test_min, test_max) = match &supply.test_conditions {
                Some(conditions) => (conditions.value.vdd_min.0, conditions.value.vdd_max.0),
                None => (supply.vdd.value.typ.0, supply.vdd.value.typ.0),
            };
            distance = distance.max(test_min - lowest.max(self.vdd.min)).max(highest.min(self.vdd.max) - test_max);
        }
        (per_volt * distance).min(MAX_LOSS)
    }

    /// The factors (≤ 1, ≥ 1) on the band's low and high ends, for a pin anywhere between two voltages.
    ///
    /// A sink's output resistance is positive, so its current rises with the pin voltage: the top of the band is
    /// charged for the distance above the test point, and the bottom for the distance under it.
    pub fn pin_factors(&self, amps: f64, low_pin: f64, high_pin: f64) -> (f64, f64) {
        let (mut fall, mut rise): (f64, f64) = (0.0, 0.0);
        for slope in self.pin_slopes(amps) {
            fall = fall.max(slope.per_volt * (slope.test_max - low_pin.max(0.0)));
            rise = rise.max(slope.per_volt * (high_pin - slope.test_min));
        }
        (1.0 - fall.min(MAX_LOSS), 1.0 + rise)
    }

    /// The load regulation of each V_DD range that states one, at the test point nearest this current.
    pub fn pin_slopes(&self, amps: f64) -> impl Iterator<Item = PinSlope> + use<'a> {
        self.supplies.iter().filter_map(move |supply| PinSlope::nearest(supply, amps))
    }

    pub fn timings(&self) -> impl Iterator<Item = &'a Timing> + use<'a> {
        self.supplies.iter().filter_map(|supply| supply.timing.as_ref())
    }

    /// The stated limit, or what the least clock pulse allows if that is lower; `None` for a part without a clock.
    pub fn clock_max(&self, chips: u32) -> Option<f64> {
        let limit = |timing: &Timing| {
            let chain = timing.clock_max_chain.as_ref().filter(|_| chips > 1);
            let by_pulse = 0.5 / timing.clock_pulse.value.0;
            chain.map_or(by_pulse, |figure| figure.value.0.min(by_pulse)).min(timing.clock_max.value.0)
        };
        self.timings().map(limit).reduce(f64::min)
    }

    /// The longest value of one timing figure, in seconds.
    pub fn time(&self, pick: fn(&Timing) -> Option<&Figure<Seconds>>) -> Option<f64> {
        self.timings().filter_map(pick).map(|figure| figure.value.0).reduce(f64::max)
    }
}

fn knee(supply: &Supply, amps: f64) -> f64 {
    extrapolate(&supply.headroom.value, |point| (point.current.0, point.volts.0), amps)
}

/// Like `interpolate`, but above the table a rising last segment goes on.
fn extrapolate<P>(points: &[P], xy: fn(&P) -> (f64, f64), x: f64) -> f64 {
    let beyond = match points {
        [.., before, last] => {
            let ((x0, y0), (x1, y1)) = (xy(before), xy(last));
            ((y1 - y0) / (x1 - x0)).max(0.0) * (x - x1).max(0.0)
        }
        _ => 0.0,
    };
    interpolate(points.iter().map(xy), x) + beyond
}
