//! The smallest single changes that mend a failing driver.
//!
//! Each knob is tried at its most helpful value, then moved back towards the present value for as long as it still
//! mends the same checks. What is found is applied to the design file, read back and solved; only that result is shown.

mod change;

use self::change::Change;
use crate::calc::dropper::DropKind;
use crate::calc::{gain, greatest};
use crate::design::checks::{self, Check, Subject};
use crate::design::file::edit::{self, Action};
use crate::design::model::{Design, DropChoice};
use crate::design::operating::OperatingPoint;
use crate::design::solver::{solve, solve_quickly};
use crate::design::{CheckedDriver, Evaluation};
use crate::units::{Range, show};

#[derive(Debug, Clone)]
pub struct Fix {
    pub action: Action,
    /// The checks that still fail after it.
    pub remaining: Vec<&'static Subject>,
}

/// Those that mend everything, or failing that, those that mend something and break nothing.
pub fn fixes(evaluation: &Evaluation, index: usize) -> Vec<Fix> {
    let CheckedDriver { point, checks, .. } = &*evaluation.drivers[index];
    let search = Search { point, failing: failures(checks) };
    if search.failing.is_empty() {
        return Vec::new();
    }
    let alone = edit::only_driver(&evaluation.document, index);
    let verify = |change: Change| {
        let mut document = alone.clone();
        edit::apply(&mut document, &change.action(point, 0).edits);
        let remaining = failures(&checks::statuses(&solve(Design::read(&document).ok()?.drivers.first()?)));
        search.mends(&remaining).then(|| Fix { action: change.action(point, index), remaining })
    };
    let found = search.changes();
    let fewest = found.iter().map(|(_, left)| *left).min();
    let wanted = found.into_iter().filter(|(_, left)| fewest != Some(0) || *left == 0);
    wanted.filter_map(|(change, _)| verify(change)).collect()
}

fn failures(checks: &[Check]) -> Vec<&'static Subject> {
    checks::failing(checks).map(|check| check.subject).collect()
}

struct Search<'a> {
    point: &'a OperatingPoint,
    failing: Vec<&'static Subject>,
}

/// A change, and how many checks still fail after it.
type Found = Option<(Change, usize)>;

impl Search<'_> {
    fn mends(&self, remaining: &[&Subject]) -> bool {
        remaining.len() < self.failing.len() && remaining.iter().all(|left| self.fails(left.id))
    }

    fn fails(&self, id: &str) -> bool {
        self.failing.iter().any(|subject| subject.id == id)
    }

    fn solved(&self, change: Change) -> OperatingPoint {
        let mut driver = self.point.driver.clone();
        change.apply(&mut driver);
        solve_quickly(&driver)
    }

    fn attempt(&self, change: Change) -> Found {
        let remaining = failures(&checks::statuses(&self.solved(change)));
        self.mends(&remaining).then_some((change, remaining.len()))
    }

    /// The multiple of `step` nearest to `present` that mends as much as `best` does.
    fn slide(&self, present: f64, best: f64, step: f64, change: &dyn Fn(f64) -> Change) -> Found {
        let towards =
            |value: f64| if best < present { (value / step - 1e-6).ceil() } else { (value / step + 1e-6).floor() };
        let (mut good, mut bad) = (towards(best), towards(present));
        let at = |steps: f64| self.attempt(change(steps * step));
        let mut found = if good == bad || !good.is_finite() { None } else { at(good) }?;
        while (good - bad).abs() > 1.0 {
            let middle = ((good + bad) / 2.0).floor();
            match at(middle).filter(|(_, left)| *left <= found.1) {
                Some(better) => (good, found) = (middle, better),
                None => bad = middle,
            }
        }
        Some(found)
    }

    fn changes(&self) -> Vec<(Change, usize)> {
        let any = |ids: &[&str]| ids.iter().any(|id| self.fails(id));
        let mut found = Vec::new();
        if any(&["headroom", "output-voltage", "junction-temperature", "short-threshold", "open-threshold"]) {
            found.extend(self.supply());
            found.extend(self.loads());
        }
        found.extend(self.current());
        found.extend(self.others());
        found.into_iter().flatten().collect()
    }

    fn supply(&self) -> Vec<Found> {
        const STEP: f64 = 0.05;
        let (point, vled) = (self.point, self.point.driver.vled);
        // A dropper that the solver sizes gives way to a lower supply; one that is given stays.
        let needs = point.each_load().map(|(load, at)| {
            let drop = if matches!(load.drop, DropChoice::Given(_)) { at.vds.min } else { at.circuit.spare().min };
            vled.min - drop + point.headroom
        });
        let shift = show::up(greatest(needs) - vled.min, STEP);
        let moved = |by| Change::Vled(vled.shifted(by));
        let raised = || (1..=30).find_map(|steps| self.attempt(moved(f64::from(steps) * 2.0 * STEP)));
        let shifted = self.slide(0.0, shift, STEP, &moved).or_else(|| self.fails("short-threshold").then(raised)?);
        let floor = vled.min + shift.max(0.0);
        let tight = |width: f64| Change::Vled(Range { min: floor, typ: floor + width / 2.0, max: floor + width });
        let tightened = || self.slide(vled.max - vled.min, 0.0, STEP, &tight);
        vec![shifted.or_else(tightened)]
    }

    fn loads(&self) -> Vec<Found> {
        let loads = &self.point.driver.loads;
        let widest = greatest(loads.iter().map(|load| load.vf.max - load.vf.min));
        let mut found =
            vec![self.slide(widest, 0.05, 0.05, &Change::HighBin), self.slide(widest, 0.05, 0.05, &Change::LowBin)];
        // Each is offered only where it is what the solver would fit.
        for drop in [DropChoice::Given(None), DropChoice::Auto, DropChoice::Sized(DropKind::Zener)] {
            let fitted: Vec<bool> =
                self.solved(Change::Droppers(drop)).loads.iter().map(|load| load.circuit.dropper.is_some()).collect();
            let is_real = match drop {
                DropChoice::Given(_) => true,
                DropChoice::Auto => fitted.contains(&true),
                DropChoice::Sized(_) => !fitted.contains(&false),
            };
            found.push(is_real.then(|| self.attempt(Change::Droppers(drop))).flatten());
        }
        if self.fails("output-voltage") {
            let shortest = loads.iter().map(|load| load.leds).min().unwrap_or(1);
            found.push((1..shortest).find_map(|fewer| self.attempt(Change::Shorter(fewer))));
        }
        for (index, (load, at)) in self.point.each_load().enumerate() {
            let most = at.circuit.most_leds(self.point.headroom);
            if most > 0 && most < load.leds {
                found.push(self.attempt(Change::Leds(index, most)));
            }
        }
        found
    }

    fn current(&self) -> Vec<Found> {
        let (driver, setting) = (&self.point.driver, &self.point.setting);
        let present = driver.current.unwrap_or(setting.amps);
        let (min, max) = driver.limits().current_range(driver.gain_code);
        let step = if present < 0.005 { 1e-4 } else { 5e-4 };
        let steps = gain::steps(&driver.limits(), setting.rext);
        let floor = if driver.part.has_rext() { min.max(present / 20.0).min(max) } else { gain::reach(&steps).0 };
        let floor = floor.max(driver.dim_to.unwrap_or(0.0));
        let best = if present < floor { floor + step * 0.999 } else { floor };
        let is_pinned = driver.rext.is_some() || driver.gain_code.is_some() || !driver.chip_gain_codes.is_empty();
        let resized = is_pinned.then(|| self.attempt(Change::Resize(present))).flatten();
        let lowest = steps.iter().find(|step| step.regulated).map(|step| (step.amps * 1e4).ceil() / 1e4);
        let dimming = lowest.filter(|_| self.fails("dimming-range")).and_then(|amps| self.attempt(Change::DimTo(amps)));
        vec![resized.or_else(|| self.slide(present, best, step, &Change::Current)), dimming]
    }

    fn others(&self) -> Vec<Found> {
        let driver = &self.point.driver;
        let controller = driver.board.controller;
        let mut found = Vec::new();
        if self.fails("junction-temperature") || self.fails("led-current") {
            found.push(self.slide(driver.duty, 0.01, 0.01, &Change::Duty));
            let others = (0..driver.part.packages.len()).filter(|&package| package != self.point.package);
            found.extend(others.map(|package| self.attempt(Change::Package(package))));
        }
        if self.fails("junction-temperature") || self.fails("ambient-range") {
            found.push(self.slide(driver.board.ambient, 25.0, 1.0, &Change::Ambient));
        }
        let supplies = driver.part.supplies.iter().map(|supply| Range::exactly(supply.vdd.value.typ.0));
        let mut supplies = controller.logic.into_iter().chain(supplies.rev()).filter(|&vdd| vdd != driver.vdd);
        if !self.fails("junction-temperature") || self.failing.len() > 1 {
            found.push(supplies.find_map(|vdd| self.attempt(Change::Vdd(vdd))));
        }
        if self.fails("short-threshold") || self.fails("open-threshold") {
            found.push(driver.threshold_code.and_then(|_| self.attempt(Change::OpenThreshold)));
            found.push(self.attempt(Change::NoDetection));
        }
        if let (Some(clock), Some(limit)) = (controller.clock, driver.limits().clock_max(driver.chips)) {
            found.push(
                (self.fails("clock") || self.fails("refresh-rate"))
                    .then(|| self.slide(clock.0, limit, 1e5, &Change::Clock))
                    .flatten(),
            );
        }
        if let Some(rate) = controller.refresh.filter(|_| self.fails("refresh-rate") || self.fails("enable-pulse")) {
            found.push(self.slide(rate.0, 1.0, 1.0, &Change::Refresh));
        }
        found
    }
}
