//! A part's figures at a design's V_DD. Where V_DD touches two specified ranges, the worse figure holds.

use super::{EPSILON, greatest, interpolate, least};
use crate::parts::{Figure, GainLaw, Part, Supply, Timing};
use crate::units::{Range, Seconds};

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
        let minima = self.supplies.iter().filter_map(|supply| supply.current_min.as_ref());
        let min = greatest(minima.map(|figure| figure.value.0)).max(0.0);
        let max = least(self.supplies.iter().map(|supply| supply.current_max.value.0));
        match self.part.gain() {
            Some(law @ GainLaw::ConfigByte { low_range_max, high_range_min }) => {
                if law.in_force(code) & 1 == 1 {
                    (min.max(high_range_min.0), max)
                } else {
                    (min, max.min(low_range_max.0))
                }
            }
            _ => (min, max),
        }
    }

    pub fn regulates(&self, amps: f64, code: Option<u32>) -> bool {
        let (min, max) = self.current_range(code);
        amps > 0.0 && amps >= min - EPSILON && amps <= max + EPSILON
    }

    pub fn rext_min(&self) -> f64 {
        self.part.rext_min.as_ref().map_or(0.0, |figure| figure.value.0)
    }

    /// The least pin voltage that regulates this current.
    pub fn headroom(&self, amps: f64) -> f64 {
        greatest(self.supplies.iter().map(|supply| {
            let margin = supply.headroom_margin.as_ref().map_or(0.0, |figure| figure.value.0);
            extrapolate(&supply.headroom.value, |point| (point.current.0, point.volts.0), amps) + margin
        }))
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

    /// The current's stated change over the stated pin voltages, plus that for V_DD's distance from the test supply.
    pub fn regulation(&self) -> f64 {
        let per_vdd = self.part.supply_regulation.as_ref().map_or(0.0, |figure| figure.value.0);
        let total = greatest(self.supplies.iter().map(|supply| {
            let load = supply.load_regulation.as_ref().map(|figure| &figure.value);
            let test = supply.vdd.value.typ.0;
            load.map_or(0.0, |load| load.per_volt.0 * (load.to.0 - load.from.0))
                + per_vdd * (self.vdd.max - test).max(test - self.vdd.min)
        }));
        total.min(0.5)
    }

    /// The factor by which the current goes on rising above the pin voltages that `regulation` covers.
    pub fn rise_at(&self, pin_volts: f64) -> f64 {
        let loads = self.supplies.iter().filter_map(|supply| supply.load_regulation.as_ref());
        1.0 + greatest(loads.map(|load| load.value.per_volt.0 * (pin_volts - load.value.to.0))).max(0.0)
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
