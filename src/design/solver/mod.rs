//! Chooses together what a driver leaves open: R_ext, gain code, droppers, package and threshold.
//!
//! Among the choices that pass, it prefers a threshold that works, then the fewest parts, then the power-on gain,
//! then margin. When none passes it returns the preferred setting with the droppers that come closest.

pub mod droppers;

use crate::calc::{least_by, threshold};
use crate::design::checks;
use crate::design::model::Driver;
use crate::design::operating::setting::CurrentSetting;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::design::solver::droppers::{DropperSizer, SizedDroppers};

/// Lower is better: whether short detection is given up, then the resistors added.
type Cost = (bool, u32);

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
    let settings =
        std::iter::once(preferred).chain(others.map(|(rext, code)| CurrentSetting::new(driver, Some(rext), code)));
    let mut first_sound = None;
    let mut best: Option<(Cost, OperatingPoint)> = None;
    for setting in settings.filter(|setting| checks::setting_passes(driver, setting)) {
        first_sound.get_or_insert(setting);
        let to_beat = best.as_ref().map(|(cost, _)| *cost);
        best = complete(driver, &setting, to_beat).or(best);
        if !thorough || best.as_ref().is_some_and(|(cost, _)| *cost == (false, 0)) {
            break;
        }
    }
    best.map(|(_, point)| point).unwrap_or_else(|| {
        let setting = first_sound.unwrap_or(preferred);
        let closest = || point(driver, &setting, &DropperSizer::new(driver, &setting).best_effort());
        let cheapest = sized(driver, &setting, u32::MAX).into_iter().min_by_key(|(cost, ..)| *cost);
        cheapest.map_or_else(closest, |(_, sizer, mut sized)| {
            sizer.centre(&mut sized.loads);
            point(driver, &setting, &sized.loads)
        })
    })
}

/// The droppers for each threshold that can be made to work. Those that add `limit` resistors or more may be left out.
fn sized<'a>(
    driver: &'a Driver,
    setting: &'a CurrentSetting,
    limit: u32,
) -> Vec<(Cost, DropperSizer<'a>, SizedDroppers)> {
    let wanted = !driver.modes().is_empty();
    let codes = match driver.threshold_code {
        _ if !wanted => 0..0,
        Some(code) => code..code + 1,
        None => 0..threshold::count(&driver.limits()),
    };
    let plain = DropperSizer::new(driver, setting);
    let size = |threshold: Option<u32>| {
        let mut sizer = plain;
        sizer.threshold = threshold;
        let sized = sizer.size(limit)?;
        Some(((wanted && threshold.is_none(), sized.added), sizer, sized))
    };
    // Without a threshold there are fewer limits, so if that fails they all do.
    let Some(without) = size(None) else { return Vec::new() };
    let mut found: Vec<_> = codes.filter_map(|code| size(Some(code))).collect();
    if !driver.needs_detection() {
        found.push(without);
    }
    found
}

/// The best design on this setting, if it costs less than `to_beat`.
fn complete(driver: &Driver, setting: &CurrentSetting, to_beat: Option<Cost>) -> Option<(Cost, OperatingPoint)> {
    let limit = if let Some((false, added)) = to_beat { added } else { u32::MAX };
    let options = sized(driver, setting, limit);
    let cost = options.iter().map(|(cost, ..)| *cost).min().filter(|&cost| to_beat.is_none_or(|other| cost < other))?;
    let centred = options.into_iter().filter(|(other, ..)| *other == cost).map(|(_, sizer, mut sized)| {
        // The largest droppers give the least current, should centring take a current past its limit.
        let largest = point(driver, setting, &sized.loads);
        let margin = sizer.centre(&mut sized.loads);
        (margin, [point(driver, setting, &sized.loads), largest])
    });
    let passing =
        centred.filter_map(|(margin, points)| Some((margin, points.into_iter().find(checks::currents_pass)?)));
    least_by(passing, |(margin, _)| -margin).map(|(_, point)| (cost, point))
}

fn point(driver: &Driver, setting: &CurrentSetting, loads: &[LoadPoint]) -> OperatingPoint {
    let droppers: Vec<_> = loads.iter().map(|load| load.circuit.dropper).collect();
    OperatingPoint::new(driver.clone(), *setting, &droppers)
}
