//! Checks on short and open detection. Where the design does not ask for it, they appear only when they pass.

use super::check::{Checks, Status};
use super::facts::{DetectionFacts, ShortFacts};
use super::help::{self, Help};
use super::id::CheckId;
use crate::calc::threshold::{self, Gap, Margins, Mode};
use crate::calc::{EPSILON, least, least_by};
use crate::design::file::Detection;
use crate::design::operating::assumed::Topic;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::units::Range;

pub fn all(checks: &mut Checks, point: &OperatingPoint) {
    if let Some((code, margins)) = point.threshold() {
        short(checks, point, code, margins);
    }
    if point.driver.detection != Some(Detection::Off) {
        open(checks, point);
    }
}

fn open(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    let Some(level) = driver.part.open_threshold.as_ref().map(|figure| figure.value.0) else { return };
    let modes = if driver.modes().is_empty() { driver.exported_modes() } else { driver.modes() };
    let lowest = |load: &LoadPoint| least(modes.iter().map(|&mode| load.fault_bands(driver, mode).0.min));
    let Some((load, margin)) = point.tightest(&|load| Some(lowest(load) - level)) else { return };
    if margin < -EPSILON && !driver.needs_detection() {
        return;
    }
    let dropper = load.circuit.dropper.map(|dropper| dropper.kind);
    let facts = DetectionFacts::Open { load: load.index, modes, pin: lowest(load), level, dropper };
    checks.limit(CheckId::OpenThreshold, margin, facts);
}

/// A threshold against the pin voltages of one mode.
struct InMode {
    mode: Mode,
    gap: Gap,
    level: Range,
}

impl InMode {
    fn margins(&self) -> Margins {
        self.gap.margins(self.level)
    }
}

fn short(checks: &mut Checks, point: &OperatingPoint, code: u32, margins: Margins) {
    let driver = &point.driver;
    let limits = driver.limits();
    let in_mode = |&mode| Some(InMode { mode, gap: point.gap(mode), level: threshold::volts(&limits, code, mode)? });
    let modes: Vec<InMode> = driver.modes().iter().filter_map(in_mode).collect();
    let Some(worst) = least_by(&modes, |each| each.margins().smaller()) else { return };
    let advised = threshold::advised_margin(&limits);
    let misses_advice = |each: &InMode| each.mode == Mode::InMessage && each.margins().over_healthy < advised - EPSILON;
    let is_close = driver.needs_detection() && modes.iter().any(misses_advice);
    let status = if margins.separates() {
        if is_close { Status::Warn } else { Status::Pass }
    } else if driver.needs_detection() {
        Status::Fail
    } else if driver.threshold_code.is_some() {
        Status::Warn
    } else {
        return;
    };
    let facts = ShortFacts {
        mode: worst.mode,
        code: (driver.part.threshold_count() > 1).then_some(code),
        level: worst.level,
        gap: worst.gap,
        margins,
        advised: is_close.then_some(advised),
        loads: point.loads.len(),
        loads_with_dropper: point.loads.iter().filter(|load| load.circuit.dropper.is_some()).count(),
    };
    let added = checks.add(CheckId::ShortThreshold, status, margins.smaller(), DetectionFacts::Short(facts));
    added.helped_by(|| wider_gap(point, margins)).resting_on(Topic::of_short_test(driver.modes()));
}

/// Empty where the bands are far enough apart, so that the pin only has to move.
fn wider_gap(point: &OperatingPoint, margins: Margins) -> Vec<Help> {
    if margins.lacking() <= 0.0 {
        return Vec::new();
    }
    let circuits = || point.loads.iter().map(|load| &load.circuit);
    help::applying([
        (circuits().any(help::has_wide_bin), Help::TighterBin),
        (circuits().any(|circuit| circuit.vled.max > circuit.vled.min), Help::TighterRail),
        (circuits().any(|circuit| circuit.leds > 1), Help::ShorterString),
        (circuits().any(|circuit| circuit.parallel > 1), Help::OneStringAnOutput),
        (point.loads.len() > 1, Help::ChipForEachLed),
    ])
}
