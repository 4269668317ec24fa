//! Chooses together what a driver leaves open: R_ext, gain code, droppers, package and threshold.
//!
//! Among the choices that pass, it prefers the fewest parts, then the power-on gain, then margin. When none passes it
//! returns the preferred setting with the droppers that come closest.

pub mod droppers;

use self::droppers::{DropperSizer, SizedDroppers};
use crate::calc::least_by;
use crate::design::checks;
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::setting::CurrentSetting;

/// A design that passes.
struct Solution {
    point: OperatingPoint,
    /// Resistors on each chip that were not asked for.
    added: u32,
    margin: f64,
}

pub fn solve(driver: &Driver) -> OperatingPoint {
    search(driver, true)
}

/// Tries other settings only if the preferred one fails its own checks. It may miss a marginal solution.
pub fn solve_quickly(driver: &Driver) -> OperatingPoint {
    search(driver, false)
}

fn search(driver: &Driver, thorough: bool) -> OperatingPoint {
    let preferred = CurrentSetting::preferred(driver);
    let others = std::iter::once_with(|| CurrentSetting::alternatives(driver)).flatten();
    let others = others.map(|(rext, code)| CurrentSetting::new(driver, Some(rext), code));
    let mut first_sound = None;
    let mut best: Option<Solution> = None;
    for setting in std::iter::once(preferred).chain(others).filter(|setting| checks::setting_passes(driver, setting)) {
        first_sound.get_or_insert(setting);
        let to_beat = best.as_ref().map_or(u32::MAX, |best| best.added);
        best = complete(driver, &setting, to_beat).or(best);
        if !thorough || best.as_ref().is_some_and(|best| best.added == 0) {
            break;
        }
    }
    best.map_or_else(|| closest(driver, &first_sound.unwrap_or(preferred)), |best| best.point)
}

/// The droppers for each threshold that can be made to work, if they add fewer than `limit` resistors.
fn options<'a>(plain: &DropperSizer<'a>, driver: &Driver, limit: u32) -> Vec<(DropperSizer<'a>, SizedDroppers)> {
    // Without a threshold there are fewer limits, so if that fails they all do.
    let Some(without) = plain.size(limit) else { return Vec::new() };
    if !driver.needs_detection() || !driver.is_complete() {
        return vec![(plain.clone(), without)];
    }
    let codes = driver.threshold_code.map_or(0..driver.part.threshold_count(), |code| code..code + 1);
    let sizers = codes.map(|code| plain.with_threshold(Some(code)));
    sizers.filter_map(|sizer| sizer.size(limit).map(|sized| (sizer, sized))).collect()
}

/// The best design on this setting, if it adds fewer resistors than `to_beat`.
fn complete(driver: &Driver, setting: &CurrentSetting, to_beat: u32) -> Option<Solution> {
    let options = options(&DropperSizer::new(driver, setting), driver, to_beat);
    let added = options.iter().map(|(_, sized)| sized.added).min().filter(|&added| added < to_beat)?;
    let mut passing = Vec::new();
    for (sizer, mut sized) in options.into_iter().filter(|(_, sized)| sized.added == added) {
        // The largest droppers give the least current, should centring take a current past its limit.
        let largest = sized.loads.clone();
        let margin = sizer.centre(&mut sized.loads);
        let mut points =
            [sized.loads, largest].into_iter().map(|loads| OperatingPoint::new(driver.clone(), *setting, loads));
        passing.extend(points.find(checks::currents_pass).map(|point| Solution { point, added, margin }));
    }
    least_by(passing, |solution| -solution.margin)
}

/// For a design that cannot pass: the droppers that satisfy headroom and heat if any do.
fn closest(driver: &Driver, setting: &CurrentSetting) -> OperatingPoint {
    let plain = DropperSizer::new(driver, setting);
    let cheapest = options(&plain, driver, u32::MAX).into_iter().min_by_key(|(_, sized)| sized.added);
    let loads = match cheapest.or_else(|| plain.size(u32::MAX).map(|sized| (plain.clone(), sized))) {
        Some((sizer, mut sized)) => {
            sizer.centre(&mut sized.loads);
            sized.loads
        }
        None => plain.best_effort(),
    };
    OperatingPoint::new(driver.clone(), *setting, loads)
}
