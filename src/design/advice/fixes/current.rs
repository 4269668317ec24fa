//! Fixes that change the current, or share it among more outputs.

use super::change::{Alternatives, Change, Proposal};
use super::search::{Search, Travel};
use crate::calc::gain;
use crate::design::advice::layout::Layout;
use crate::design::checks::CheckId;
use crate::design::file::edit::Edit;
use crate::design::file::keys::driver_key;
use crate::units::{Amps, show};

pub fn changes(search: &Search) -> Vec<Alternatives> {
    let driver = &search.point.driver;
    let present = driver.current.unwrap_or(search.point.setting.amps);
    let mut setting = Vec::new();
    if driver.is_built() || driver.gain_code.is_some() || !driver.chip_gain_codes.is_empty() {
        setting = search.if_it_helps(Change::SettingAnew(present), aim_at(search, present));
    }
    if setting.is_empty() {
        setting = other_current(search, present);
    }
    vec![setting, joined(search, present), dimming(search)]
}

/// Leaves R_ext and the gain code to the solver.
fn aim_at(search: &Search, amps: f64) -> Vec<Edit> {
    vec![
        driver_key::CURRENT.set(search.index, Amps(amps)),
        driver_key::REXT.clear(search.index),
        driver_key::GAIN_CODE.clear(search.index),
        driver_key::CHIP_GAIN_CODES.clear(search.index),
    ]
}

fn other_current(search: &Search, present: f64) -> Alternatives {
    let point = search.point;
    let driver = &point.driver;
    let propose = |amps| Proposal { change: Change::Current(amps), edits: aim_at(search, amps) };
    let (min, max) = driver.current_range(driver.gain_code);
    let step = if present < 0.005 { 1e-4 } else { 5e-4 };
    let floor = if driver.part.has_rext() {
        min.max(present / 20.0).min(max)
    } else {
        gain::reach(&gain::steps(&driver.limits(), None)).0
    };
    let floor = floor.max(driver.dim_to.or(driver.trim_to).unwrap_or(0.0));
    if present < floor {
        return search.smallest_change(Travel { present, furthest: floor + step * 0.999, step }, &propose);
    }
    // The lowest current may bring a warning or a failure of its own, so a few between are tried as the start.
    let found = [0.0, 0.3, 0.6].into_iter().find_map(|share| {
        let furthest = floor + share * (present.min(max) - floor);
        search.nearest_value(Travel { present, furthest, step }, &|amps| aim_at(search, amps))
    });
    let Some(found) = found else { return Vec::new() };
    // A new R_ext can pass a little above the maximum that the results show. The fix keeps to what they show.
    let mut capped = found.value;
    if search.fails_any(&[CheckId::JunctionTemperature, CheckId::GroundCurrent]) {
        capped = capped.min(show::down(point.max_current(point.cooling), step));
    }
    [capped, found.value].into_iter().filter(|&amps| amps >= floor).map(propose).collect()
}

/// The fewest outputs that carry a string's current between them.
fn joined(search: &Search, present: f64) -> Alternatives {
    let driver = &search.point.driver;
    let most = driver.limits().current_range(None).1;
    if present <= most || !search.fails(CheckId::CurrentRange) || !driver.stage.drives_strings() {
        return Vec::new();
    }
    let available = driver.part.channels.value;
    let propose = |factor: u32| {
        let layout = Layout::of(driver, available, factor)?;
        let amps_each = present / f64::from(factor);
        let change = Change::JoinOutputs {
            outputs: driver.loads.iter().map(|load| load.joined * factor).max().unwrap_or(factor),
            amps_each,
            chips: layout.chips,
            strings: layout.strings(driver),
            strings_before: driver.loads.iter().map(|load| load.strings()).sum::<u32>() * driver.chips,
        };
        Some(Proposal { change, edits: [aim_at(search, amps_each), layout.edits(search.index)].concat() })
    };
    let factors = (present / most).ceil() as u32..=available;
    search.first_best(factors.take(4).map_while(propose))
}

fn dimming(search: &Search) -> Alternatives {
    if !search.fails(CheckId::DimmingRange) {
        return Vec::new();
    }
    let steps = gain::steps(&search.point.driver.limits(), search.point.setting.rext);
    let Some(lowest) = steps.iter().find(|step| step.regulated) else { return Vec::new() };
    let floor = show::up(lowest.amps, 1e-4);
    search.if_it_helps(Change::DimmingFloor(floor), vec![driver_key::DIM_TO.set(search.index, Amps(floor))])
}
