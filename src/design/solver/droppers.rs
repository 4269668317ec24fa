//! Sizes the droppers of one driver for one current setting.
//!
//! A larger dropper lowers the pin at every corner. So headroom and the shorted band set a largest value, heat and the
//! healthy band a smallest, and if the largest value does not work then none does.

use crate::calc::dropper::{DropKind, Dropper};
use crate::calc::thermal::Heat;
use crate::calc::{EPSILON, least, least_by};
use crate::design::model::{Driver, DropChoice};
use crate::design::operating::setting::CurrentSetting;
use crate::design::operating::{LoadPoint, OperatingPoint};

/// Margins beyond these earn nothing, so a dropper is not traded down further than is useful.
const AMPLE_HEADROOM: f64 = 0.25;
const AMPLE_THRESHOLD: f64 = 0.5;
const AMPLE_DEGREES: f64 = 25.0;

#[derive(Clone, Copy)]
pub struct DropperSizer<'a> {
    driver: &'a Driver,
    setting: &'a CurrentSetting,
    /// The threshold that must separate the bands, if any.
    pub threshold: Option<u32>,
    /// The least pin voltage: headroom, or the open threshold if detection is asked for and that is higher.
    floor: f64,
    theta: f64,
    idle: Heat,
}

/// Droppers that pass.
pub struct SizedDroppers {
    pub loads: Vec<LoadPoint>,
    /// Resistors per chip that were added without being asked for.
    pub added: u32,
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
    pub fn new(driver: &'a Driver, setting: &'a CurrentSetting) -> DropperSizer<'a> {
        let open = driver.part.open_threshold.as_ref().filter(|_| driver.needs_detection());
        DropperSizer {
            driver,
            setting,
            threshold: None,
            floor: driver.headroom(setting.band.max).max(open.map_or(0.0, |figure| figure.value.0)),
            theta: driver.theta(driver.package_index()),
            idle: driver.heat(setting.bias_amps, 0.0),
        }
    }

    /// For the windows of a finished design, with its threshold if that works.
    pub fn of(point: &'a OperatingPoint) -> DropperSizer<'a> {
        let threshold = point.threshold().filter(|(_, margins)| margins.separates()).map(|(code, _)| code);
        DropperSizer { threshold, ..DropperSizer::new(&point.driver, &point.setting) }
    }

    pub fn load(&self, index: usize, dropper: Option<Dropper>) -> LoadPoint {
        LoadPoint::new(self.driver, self.setting, self.driver.circuit(&self.driver.loads[index], dropper))
    }

    /// The margins that a larger dropper uses up, and the one that it gains, each against its ample value.
    fn margins(&self, index: usize, load: &LoadPoint) -> (f64, f64) {
        let headroom = (load.vds.min - self.floor + EPSILON) / AMPLE_HEADROOM;
        match self.threshold.and_then(|code| load.margins(self.driver, &self.driver.loads[index], code)) {
            Some(margins) => (
                headroom.min((margins.under_shorted + EPSILON) / AMPLE_THRESHOLD),
                (margins.over_healthy + EPSILON) / AMPLE_THRESHOLD,
            ),
            None => (headroom, f64::INFINITY),
        }
    }

    fn fits(&self, index: usize, load: &LoadPoint) -> bool {
        let (low, high) = self.margins(index, load);
        low >= 0.0 && high >= 0.0
    }

    fn degrees_left(&self, sinks: f64) -> f64 {
        Heat { sinks, ..self.idle }.margin(self.theta) + EPSILON
    }

    /// The values that are not too large.
    fn small_enough(&self, index: usize, kind: DropKind) -> &'static [f64] {
        let values = kind.values();
        &values
            [..values.partition_point(|&value| self.margins(index, &self.load(index, Some(kind.of(value)))).0 >= 0.0)]
    }

    fn largest(&self, index: usize, kind: DropKind) -> Option<Dropper> {
        self.small_enough(index, kind).last().map(|&value| kind.of(value))
    }

    /// The fewest added resistors that pass, each dropper at its largest value. It may give up once they number `limit`.
    pub fn size(&self, limit: u32) -> Option<SizedDroppers> {
        let mut loads = Vec::with_capacity(self.driver.loads.len());
        let (mut added, mut optional) = (0, Vec::new());
        for (index, load) in self.driver.loads.iter().enumerate() {
            let mut point = self.load(
                index,
                match load.drop {
                    DropChoice::Given(dropper) => dropper,
                    DropChoice::Sized(kind) => self.largest(index, kind),
                    DropChoice::Auto => None,
                },
            );
            if load.drop == DropChoice::Auto && self.fits(index, &point) {
                optional.push(index);
            } else if load.drop == DropChoice::Auto && self.margins(index, &point).0 >= 0.0 {
                added += load.channels;
                if added >= limit {
                    return None;
                }
                point = self.load(index, self.largest(index, DropKind::Resistor));
            }
            if !self.fits(index, &point) {
                return None;
            }
            loads.push(point);
        }
        let sinks = total(&loads);
        if self.degrees_left(sinks) < 0.0 {
            let fewest = optional.iter().map(|&index| self.driver.loads[index].channels).min()?;
            if added + fewest >= limit {
                return None;
            }
            added += self.cool(&mut loads, &optional, sinks)?;
        }
        Some(SizedDroppers { loads, added })
    }

    /// Gives resistors to the fewest channels among the `optional` loads that bring the heat down: a knapsack.
    fn cool(&self, loads: &mut [LoadPoint], optional: &[usize], sinks: f64) -> Option<u32> {
        let dropped: Vec<LoadPoint> =
            optional.iter().map(|&index| self.load(index, self.largest(index, DropKind::Resistor))).collect();
        // By the number of resistors: the least heat, and the set of loads that gives it.
        let mut best = vec![(sinks, 0u64); self.driver.channels() as usize + 1];
        for (bit, (&index, load)) in optional.iter().zip(&dropped).enumerate() {
            let (cost, saving) = (load.circuit.channels as usize, loads[index].sink_watts - load.sink_watts);
            for count in (cost..best.len()).rev() {
                let (watts, set) = best[count - cost];
                if watts - saving < best[count].0 {
                    best[count] = (watts - saving, set | 1 << bit);
                }
            }
        }
        let count = best.iter().position(|&(watts, _)| self.degrees_left(watts) >= 0.0)?;
        for (bit, (&index, load)) in optional.iter().zip(dropped).enumerate() {
            if best[count].1 >> bit & 1 == 1 {
                loads[index] = load;
            }
        }
        Some(count as u32)
    }

    /// Moves each sized dropper to the value with the largest least margin, and returns the design's least margin.
    pub fn centre(&self, loads: &mut [LoadPoint]) -> f64 {
        let score = |index: usize, load: &LoadPoint, others: f64| {
            let (low, high) = self.margins(index, load);
            low.min(high).min(self.degrees_left(others + load.sink_watts) / AMPLE_DEGREES)
        };
        for index in 0..loads.len() {
            let is_given = matches!(self.driver.loads[index].drop, DropChoice::Given(_));
            let Some(Dropper { kind, .. }) = loads[index].circuit.dropper.filter(|_| !is_given) else { continue };
            let others = total(loads) - loads[index].sink_watts;
            let values = self.small_enough(index, kind).iter().rev().take(24);
            let trials = values.map(|&value| self.load(index, Some(kind.of(value))));
            let scored = trials.map(|load| (score(index, &load, others).min(1.0), load));
            if let Some((_, load)) = least_by(scored, |(score, _)| -score) {
                loads[index] = load;
            }
        }
        let sinks = total(loads);
        least(loads.iter().enumerate().map(|(index, load)| score(index, load, sinks - load.sink_watts)))
    }

    /// For a design that cannot pass: droppers as large as headroom allows, where heat calls for them.
    pub fn best_effort(&self) -> Vec<LoadPoint> {
        let with = |auto: bool| -> Vec<LoadPoint> {
            let dropper = |index: usize| match self.driver.loads[index].drop {
                DropChoice::Given(dropper) => dropper,
                DropChoice::Sized(kind) => self.largest(index, kind),
                DropChoice::Auto => self.largest(index, DropKind::Resistor).filter(|_| auto),
            };
            (0..self.driver.loads.len()).map(|index| self.load(index, dropper(index))).collect()
        };
        let bare = with(false);
        if self.degrees_left(total(&bare)) >= 0.0 { bare } else { with(true) }
    }

    /// Whether heat and the healthy band allow this dropper on one load, with the others as in `loads`.
    pub fn suffices(&self, loads: &[LoadPoint], index: usize, dropper: Option<Dropper>) -> bool {
        let load = self.load(index, dropper);
        let sinks = total(loads) - loads[index].sink_watts + load.sink_watts;
        self.margins(index, &load).1 >= 0.0 && self.degrees_left(sinks) >= 0.0
    }

    /// The same without short detection.
    pub fn without_threshold(&self) -> DropperSizer<'a> {
        DropperSizer { threshold: None, ..*self }
    }

    /// Whether the load's dropper is there for short detection alone.
    pub fn serves_only_detection(&self, loads: &[LoadPoint], index: usize) -> bool {
        !self.suffices(loads, index, None) && self.without_threshold().suffices(loads, index, None)
    }

    pub fn window(&self, loads: &[LoadPoint], index: usize, kind: DropKind) -> DropWindow {
        let values = kind.values();
        let first = values.partition_point(|&value| !self.suffices(loads, index, Some(kind.of(value))));
        DropWindow { largest: self.small_enough(index, kind).last().copied(), smallest: values.get(first).copied() }
    }
}

fn total(loads: &[LoadPoint]) -> f64 {
    loads.iter().map(|load| load.sink_watts).sum()
}
