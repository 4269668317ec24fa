//! Warnings on what a verdict rests on: inputs that are missing or look like a slip, and parts that were not asked for.

use super::check::{Check, Checks, Status, failing};
use super::facts::{InputFacts, Steady};
use super::id::CheckId;
use crate::design::model::{Driver, DropChoice};
use crate::design::operating::OperatingPoint;

/// Panels are sold by these scan ratios, so such a duty is suspect however it is typed.
const USUAL_SCANS: [f64; 4] = [8.0, 16.0, 32.0, 64.0];

/// Runs every check on another board.
type Recheck = fn(&OperatingPoint) -> Vec<Check>;

pub fn all(checks: &mut Checks, point: &OperatingPoint, recheck: Recheck) {
    incomplete(checks, &point.driver);
    duty_scan(checks, point);
    units(checks, &point.driver);
    added(checks, point, recheck);
    unfitted(checks, point);
    parallel(checks, point);
}

fn incomplete(checks: &mut Checks, driver: &Driver) {
    if !driver.is_complete() {
        let loads = (0..driver.loads.len()).filter(|&index| !driver.loads[index].is_complete()).collect();
        checks.add(CheckId::Incomplete, Status::Warn, 0.0, InputFacts::Incomplete { loads, missing: driver.missing() });
    }
}

fn duty_scan(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    let rows = (1.0 / driver.duty).round();
    let is_ratio = (2.0..=256.0).contains(&rows) && (driver.duty * rows - 1.0).abs() < 0.011;
    let is_suspect = match driver.scan {
        1 => driver.duty_is_fraction || USUAL_SCANS.contains(&rows) && driver.period.is_none(),
        scan => f64::from(scan) == rows,
    };
    if !is_ratio || !is_suspect {
        return;
    }
    let heat = point.steady_heat();
    let steady = driver.is_complete().then(|| Steady { watts: heat.watts(), celsius: heat.junction(point.cooling) });
    let facts = InputFacts::DutyScan { rows: rows as u32, steady };
    checks.add(CheckId::DutyScan, Status::Warn, heat.margin(point.cooling), facts);
}

/// A fraction that was typed where a percentage is read.
fn units(checks: &mut Checks, driver: &Driver) {
    let tolerance = driver.board.resistor_tolerance;
    if driver.duty < 0.01 && driver.period.is_none() {
        checks.add(CheckId::Units, Status::Warn, 0.0, InputFacts::LowDuty(driver.duty));
    } else if tolerance > 0.0 && tolerance < 0.000_6 && driver.part.has_rext() {
        checks.add(CheckId::Units, Status::Warn, 0.0, InputFacts::LowTolerance(tolerance));
    }
}

/// A board whose R_ext is given may exist already, without what the solver would add.
fn added(checks: &mut Checks, point: &OperatingPoint, recheck: Recheck) {
    if !point.driver.is_built() || !point.loads.iter().any(|load| point.is_added(load)) {
        return;
    }
    let bare = point.without_added_parts();
    let facts = InputFacts::Added {
        parts: point.added_parts(),
        celsius: bare.heat.junction(bare.cooling),
        failing: failing(&recheck(&bare)).map(|check| check.id).collect(),
    };
    checks.add(CheckId::AddedParts, Status::Warn, bare.heat.margin(bare.cooling), facts);
}

fn unfitted(checks: &mut Checks, point: &OperatingPoint) {
    for (load, at) in point.each_load() {
        if let (DropChoice::Sized(kind), None) = (load.drop, at.circuit.dropper) {
            checks.add(CheckId::Dropper, Status::Warn, at.spare_volts(), InputFacts::Unfitted { load: at.index, kind });
            return;
        }
    }
}

fn parallel(checks: &mut Checks, point: &OperatingPoint) {
    if let Some(load) = point.loads.iter().find(|load| load.circuit.imbalance().is_none() && load.circuit.leds > 0) {
        let strings = load.circuit.parallel;
        let facts = InputFacts::Parallel { load: load.index, strings, amps: load.amps().max * f64::from(strings) };
        checks.add(CheckId::ParallelStrings, Status::Warn, 0.0, facts);
    }
}
