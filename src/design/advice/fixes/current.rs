//! Fixes that change the current, or share it among more outputs.

use serde_json::Value;

use super::Ways;
use super::search::{Search, set};
use crate::calc::gain;
use crate::design::advice::layout::Layout;
use crate::design::file::edit::Action;
use crate::units::show;

pub fn knobs(search: &Search) -> Vec<Ways> {
    let (driver, setting) = (&search.point.driver, &search.point.setting);
    let present = driver.current.unwrap_or(setting.amps);
    let is_pinned = driver.is_built() || driver.gain_code.is_some() || !driver.chip_gain_codes.is_empty();
    let instead =
        if driver.is_built() && setting.trim_range(driver).is_some() { ", in place of the trimmer" } else { "" };
    let label = format!("Choose R_ext and the gain anew for {}{instead}", show::set_amps(present));
    let resized = if is_pinned { search.single(Action { label, ..with_current(search, present) }) } else { Vec::new() };
    vec![
        if resized.is_empty() { other_current(search, present) } else { resized },
        joined(search, present),
        dimming(search),
    ]
}

/// Leaves R_ext and the gain code to the solver.
fn with_current(search: &Search, amps: f64) -> Action {
    let mut action = set("the current", search.edit("current", show::set_amps(amps)));
    action.edits.extend(["rext", "gain_code", "chip_gain_codes"].map(|key| search.edit(key, Value::Null)));
    if let Some(rext) = search.point.driver.rext.filter(|_| search.point.driver.is_built()) {
        action.label +=
            if rext.has_trimmer() { ", with a fixed R_ext in place of the trimmer" } else { ", with a new R_ext" };
    }
    action
}

fn other_current(search: &Search, present: f64) -> Ways {
    let point = search.point;
    let (driver, limits) = (&point.driver, point.driver.limits());
    let (min, max) = driver.current_range(driver.gain_code);
    let step = if present < 0.005 { 1e-4 } else { 5e-4 };
    let floor = match driver.part.has_rext() {
        true => min.max(present / 20.0).min(max),
        false => gain::reach(&gain::steps(&limits, None)).0,
    };
    let floor = floor.max(driver.dim_to.or(driver.trim_to).unwrap_or(0.0));
    if present < floor {
        return search.slid(present, floor + step * 0.999, step, &|amps| with_current(search, amps));
    }
    // A new R_ext can pass a little above the maximum that the results show. The fix keeps to what they show.
    let shown = match search.fails_any(&["junction-temperature", "ground-current"]) {
        true => point.max_current(point.cooling, driver.thermal_duty()),
        false => f64::INFINITY,
    };
    // The lowest current may bring a warning or a failure of its own, so a few between are tried as the start.
    let mut starts = [0.0, 0.3, 0.6].into_iter().map(|share| floor + share * (present.min(max) - floor));
    let Some(found) = starts.find_map(|start| search.slide(present, start, step, &|amps| with_current(search, amps)))
    else {
        return Vec::new();
    };
    let capped = found.value.min(show::down(shown, step));
    [capped, found.value].into_iter().filter(|&amps| amps >= floor).map(|amps| with_current(search, amps)).collect()
}

/// The fewest outputs that carry a string's current between them.
fn joined(search: &Search, present: f64) -> Ways {
    let driver = &search.point.driver;
    let most = driver.limits().current_range(None).1;
    if present <= most || !search.fails("current-range") || driver.part.matrix.is_some() {
        return Vec::new();
    }
    let mut best: Option<(usize, Action)> = None;
    for factor in ((present / most).ceil() as u32..=driver.part.channels.value).take(4) {
        let Some(layout) = Layout::of(driver, driver.part.channels.value, factor) else { break };
        let each = present / f64::from(factor);
        let mut action = with_current(search, each);
        action.edits.extend(layout.edits(search.index));
        let outputs = driver.loads.iter().map(|load| load.joined * factor).max().unwrap_or(factor);
        let chips = if layout.chips == driver.chips {
            String::new()
        } else {
            format!(", on {}", show::count(layout.chips, "chip"))
        };
        let (had, has) =
            (driver.loads.iter().map(|load| load.strings()).sum::<u32>() * driver.chips, layout.strings(driver));
        let chips = if has > had { format!("{chips}, with room for {has} strings in place of {had}") } else { chips };
        action.label = format!("Join {outputs} outputs for each string, at {} each{chips}", show::set_amps(each));
        match search.attempt(&action) {
            Some(0) => return vec![action],
            Some(left) if best.as_ref().is_none_or(|(fewest, _)| left < *fewest) => best = Some((left, action)),
            _ => {}
        }
    }
    best.map(|(_, action)| action).into_iter().collect()
}

fn dimming(search: &Search) -> Ways {
    let steps = gain::steps(&search.point.driver.limits(), search.point.setting.rext);
    let Some(lowest) = steps.iter().find(|step| step.regulated).filter(|_| search.fails("dimming-range")) else {
        return Vec::new();
    };
    search.single(set("the dimming floor", search.edit("dim_to", show::set_amps(show::up(lowest.amps, 1e-4)))))
}
