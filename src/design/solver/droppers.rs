//! Sizes the droppers of one driver for one current setting.
//!
//! A larger dropper lowers the pin at every corner. So headroom and the shorted band set a largest value, heat and the
//! healthy band a smallest, and if the largest value does not work then none does.

use crate::calc::dropper::{DropKind, Dropper};
use crate::calc::thermal::{Cooling, Heat};
use crate::calc::{EPSILON, least, least_by};
use crate::design::model::{Driver, DropChoice};
use crate::design::operating::setting::CurrentSetting;
use crate::design::operating::{self, LoadPoint, OperatingPoint};

/// Margins beyond these earn nothing, so a dropper is not traded down further than is useful.
const AMPLE_HEADROOM: f64 = 0.25;
const AMPLE_THRESHOLD: f64 = 0.5;
const AMPLE_DEGREES: f64 = 25.0;

#[derive(Clone)]
pub struct DropperSizer<'a> {
    driver: &'a Driver,
    /// The threshold that must separate the bands, if any.
    threshold: Option<u32>,
    /// The open threshold if detection is asked for, which a pin must stay above as it must above its headroom.
    open_threshold: f64,
    cooling: Cooling,
    /// The loads that lack no input, with only the droppers that are given.
    bare: Vec<LoadPoint>,
    /// With those. A dropper moves heat out of the chip, but never makes the rails supply more.
    bare_heat: Heat,
}

/// Droppers that pass.
pub struct SizedDroppers {
    pub loads: Vec<LoadPoint>,
    /// Resistors per chip that were added without being asked for.
    pub added: u32,
}

/// A load's least margins, each against its ample value.
struct Slack {
    /// A larger dropper uses this up.
    below: f64,
    /// A larger dropper adds to this.
    above: f64,
}

/// The standard values of one kind that work for a load while the others stay as they are.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DropWindow {
    /// `None` when even the smallest value takes too much.
    pub largest: Option<f64>,
    /// `None` when no value is enough.
    pub smallest: Option<f64>,
}

impl DropWindow {
    /// The largest value, unless the window is empty.
    pub fn top(self) -> Option<f64> {
        self.largest.filter(|&largest| self.smallest.is_some_and(|smallest| smallest <= largest))
    }
}

impl<'a> DropperSizer<'a> {
    pub fn new(driver: &'a Driver, setting: &CurrentSetting) -> DropperSizer<'a> {
        let open_threshold = match &driver.part.open_threshold {
            Some(figure) if driver.needs_detection() => figure.value.0,
            _ => 0.0,
        };
        let mut bare = Vec::new();
        for (index, load) in driver.loads.iter().enumerate() {
            let given = if let DropChoice::Given(dropper) = load.drop { dropper } else { None };
            bare.extend(LoadPoint::of(driver, setting, index, given));
        }
        DropperSizer {
            driver,
            threshold: None,
            open_threshold,
            cooling: driver.cooling(driver.package_index()),
            bare_heat: operating::heat(driver, setting, &bare),
            bare,
        }
    }

    /// For the windows of a finished design, with its threshold if that is asked for and works.
    pub fn of(point: &'a OperatingPoint) -> DropperSizer<'a> {
        DropperSizer::new(&point.driver, &point.setting).with_threshold(point.relied_on_threshold())
    }

    pub fn with_threshold(&self, threshold: Option<u32>) -> DropperSizer<'a> {
        DropperSizer { threshold, ..self.clone() }
    }

    pub fn fitted(&self, load: &LoadPoint, dropper: Option<Dropper>) -> LoadPoint {
        load.with_dropper(self.driver, dropper)
    }

    fn choice(&self, load: &LoadPoint) -> DropChoice {
        self.driver.loads[load.index].drop
    }

    fn slack(&self, load: &LoadPoint) -> Slack {
        let floor = load.set.headroom.max(self.open_threshold);
        let spare = if load.circuit.switched { f64::INFINITY } else { load.regulated_pin.min - floor };
        let below = (spare + EPSILON) / AMPLE_HEADROOM;
        match self.threshold.and_then(|code| load.margins(self.driver, self.driver.modes(), code)) {
            Some(margins) => Slack {
                below: below.min((margins.under_shorted + EPSILON) / AMPLE_THRESHOLD),
                above: (margins.over_healthy + EPSILON) / AMPLE_THRESHOLD,
            },
            None => Slack { below, above: f64::INFINITY },
        }
    }

    fn fits(&self, load: &LoadPoint) -> bool {
        let slack = self.slack(load);
        slack.below >= 0.0 && slack.above >= 0.0
    }

    fn degrees_left(&self, sinks: f64) -> f64 {
        Heat { sinks, ..self.bare_heat }.margin(self.cooling) + EPSILON
    }

    /// The values that are not too large.
    fn small_enough(&self, load: &LoadPoint, kind: DropKind) -> &'static [f64] {
        let values = kind.values();
        let is_small_enough = |&value: &f64| {
            let trial = self.fitted(load, Some(kind.of(value)));
            trial.spare_volts() >= -EPSILON && self.slack(&trial).below >= 0.0
        };
        &values[..values.partition_point(is_small_enough)]
    }

    fn with_largest(&self, load: &LoadPoint, kind: DropKind) -> LoadPoint {
        self.fitted(load, self.small_enough(load, kind).last().map(|&value| kind.of(value)))
    }

    /// The fewest added resistors that pass, each dropper at its largest value. It may give up once they number `limit`.
    pub fn size(&self, limit: u32) -> Option<SizedDroppers> {
        let mut loads = Vec::with_capacity(self.bare.len());
        let (mut added, mut optional) = (0, Vec::new());
        for (slot, bare) in self.bare.iter().enumerate() {
            let load = match self.choice(bare) {
                DropChoice::Given(_) => *bare,
                DropChoice::Sized(kind) => self.with_largest(bare, kind),
                DropChoice::Auto if self.fits(bare) => {
                    optional.push(slot);
                    *bare
                }
                DropChoice::Auto => {
                    added += bare.circuit.strings();
                    if added >= limit || self.slack(bare).below < 0.0 {
                        return None;
                    }
                    self.with_largest(bare, DropKind::Resistor)
                }
            };
            if !self.fits(&load) {
                return None;
            }
            loads.push(load);
        }
        let sinks = total(&loads);
        if self.degrees_left(sinks) < 0.0 {
            let fewest = optional.iter().map(|&slot| loads[slot].circuit.strings()).min()?;
            if added + fewest >= limit {
                return None;
            }
            added += self.cool(&mut loads, &optional, sinks)?;
        }
        Some(SizedDroppers { loads, added })
    }

    /// Gives resistors to the fewest strings among the `optional` loads that bring the heat down: a knapsack.
    fn cool(&self, loads: &mut [LoadPoint], optional: &[usize], sinks: f64) -> Option<u32> {
        /// The least heat for some number of resistors, and the optional loads that get them, a bit each.
        #[derive(Clone, Copy)]
        struct Choice {
            watts: f64,
            loads: u64,
        }
        let dropped: Vec<LoadPoint> =
            optional.iter().map(|&slot| self.with_largest(&loads[slot], DropKind::Resistor)).collect();
        let most: u32 = dropped.iter().map(|load| load.circuit.strings()).sum();
        let mut best = vec![Choice { watts: sinks, loads: 0 }; most as usize + 1];
        for (bit, (&slot, load)) in optional.iter().zip(&dropped).enumerate() {
            let (cost, saving) = (load.circuit.strings() as usize, loads[slot].sink_watts() - load.sink_watts());
            for count in (cost..best.len()).rev() {
                let without = best[count - cost];
                if without.watts - saving < best[count].watts {
                    best[count] = Choice { watts: without.watts - saving, loads: without.loads | 1 << bit };
                }
            }
        }
        let count = best.iter().position(|choice| self.degrees_left(choice.watts) >= 0.0)?;
        for (bit, (&slot, load)) in optional.iter().zip(dropped).enumerate() {
            if best[count].loads >> bit & 1 == 1 {
                loads[slot] = load;
            }
        }
        Some(count as u32)
    }

    /// Moves each sized dropper to the value with the largest least margin, and returns the design's least margin.
    pub fn centre(&self, loads: &mut [LoadPoint]) -> f64 {
        let score = |load: &LoadPoint, others: f64| {
            let slack = self.slack(load);
            slack.below.min(slack.above).min(self.degrees_left(others + load.sink_watts()) / AMPLE_DEGREES)
        };
        for slot in 0..loads.len() {
            let present = loads[slot];
            let Some(Dropper { kind, .. }) = present.circuit.dropper else { continue };
            if matches!(self.choice(&present), DropChoice::Given(_)) {
                continue;
            }
            let others = total(loads) - present.sink_watts();
            let values = self.small_enough(&present, kind).iter().rev().take(24);
            let trials = values.map(|&value| self.fitted(&present, Some(kind.of(value))));
            let scored = trials.map(|load| (score(&load, others).min(1.0), load));
            if let Some((_, load)) = least_by(scored, |(score, _)| -score) {
                loads[slot] = load;
            }
        }
        let sinks = total(loads);
        least(loads.iter().map(|load| score(load, sinks - load.sink_watts())))
    }

    /// For a design that cannot pass: droppers as large as headroom allows, where heat calls for them.
    ///
    /// A board that exists gets none unasked, since they would not make it pass and would hide how hot it runs.
    pub fn best_effort(&self) -> Vec<LoadPoint> {
        let with = |auto: bool| -> Vec<LoadPoint> {
            let fit = |load: &LoadPoint| match self.choice(load) {
                DropChoice::Sized(kind) => self.with_largest(load, kind),
                DropChoice::Auto if auto => self.with_largest(load, DropKind::Resistor),
                DropChoice::Auto | DropChoice::Given(_) => *load,
            };
            self.bare.iter().map(fit).collect()
        };
        let asked = with(false);
        if self.degrees_left(total(&asked)) >= 0.0 || self.driver.is_built() { asked } else { with(true) }
    }

    /// Whether heat and the healthy band allow this dropper on one of `loads`, with the others as they are.
    pub fn suffices(&self, loads: &[LoadPoint], load: &LoadPoint, dropper: Option<Dropper>) -> bool {
        let trial = self.fitted(load, dropper);
        let sinks = total(loads) - load.sink_watts() + trial.sink_watts();
        self.slack(&trial).above >= 0.0 && self.degrees_left(sinks) >= 0.0
    }

    /// Whether the load's dropper is there for short detection alone.
    pub fn serves_only_detection(&self, loads: &[LoadPoint], load: &LoadPoint) -> bool {
        !self.suffices(loads, load, None) && self.with_threshold(None).suffices(loads, load, None)
    }

    pub fn window(&self, loads: &[LoadPoint], load: &LoadPoint, kind: DropKind) -> DropWindow {
        let values = kind.values();
        let first = values.partition_point(|&value| !self.suffices(loads, load, Some(kind.of(value))));
        DropWindow { largest: self.small_enough(load, kind).last().copied(), smallest: values.get(first).copied() }
    }
}

fn total(loads: &[LoadPoint]) -> f64 {
    loads.iter().map(LoadPoint::sink_watts).sum()
}
