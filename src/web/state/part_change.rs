//! Putting the chosen driver on another part.

use leptos::prelude::*;
use serde_json::Value;

use super::document::list;
use super::workspace::Workspace;
use crate::calc::limits::Limits;
use crate::design::file::edit::{self, Edit};
use crate::design::file::keys::{Key, driver_key, driver_path, load_key, load_path};
use crate::design::model::Design;
use crate::parts::Part;
use crate::read;
use crate::units::Amps;

/// If the new part refuses one of these, the user must see why.
const KEPT: [Key; 5] =
    [driver_key::PART.key, driver_key::CURRENT.key, driver_key::REXT.key, driver_key::CHIPS.key, load_key::VF.key];

/// Drops what belongs to the present part or cannot work on the new one.
pub fn edits(workspace: Workspace, part: &Part) -> Vec<Edit> {
    let index = workspace.driver.get_untracked();
    let document = workspace.document.get_untracked();
    let solved = workspace.solved.get_untracked();
    let point = solved.as_ref().map(|solved| &solved.driver().point);

    let unfit = driver_key::ALL.iter().filter(|key| key.is_part_specific || !key.is_allowed_on(part));
    let mut edits: Vec<Edit> = unfit.map(|key| key.clear_in(&driver_path(index))).collect();
    if point.is_some_and(|point| Limits::new(part, point.driver.vdd).vdd_margin() < 0.0) {
        edits.push(driver_key::VDD.clear(index));
    }

    let loads = 0..list(&document["drivers"][index], "loads").len();
    let given = loads.clone().filter_map(|load| load_key::CHANNELS.typed(&document, index, load).as_u64());
    let channels = given.fold(0, u64::saturating_add);
    let old_part = workspace.part.get_untracked();
    let filled_chip = old_part.is_some_and(|old| loads.len() == 1 && channels == u64::from(old.channels.value));
    if filled_chip || channels > u64::from(part.channels.value) {
        edits.extend(loads.map(|load| load_key::CHANNELS.clear(index, load)));
    }

    let is_unset =
        driver_key::CURRENT.typed(&document, index).is_null() && driver_key::REXT.typed(&document, index).is_null();
    if part.has_rext() && is_unset {
        edits.push(driver_key::CURRENT.set_or_clear(index, point.map(|point| Amps(point.setting.amps))));
    }
    edits.push(driver_key::PART.set(index, &part.name));
    edits.extend(refused(&document, &edits, index));
    edits
}

/// Removes the values that the reader accepts now but would refuse after `edits`, such as more rows than the part scans.
fn refused(document: &Value, edits: &[Edit], index: usize) -> Vec<Edit> {
    let mut changed = document.clone();
    edit::apply(&mut changed, edits);
    let Err(faults) = Design::read(&changed) else { return Vec::new() };
    let earlier = Design::read(document).err().unwrap_or_default();
    let mut removals = Vec::new();
    let mut look_through = |scope: String, keys: &[Key]| {
        for key in keys.iter().filter(|key| KEPT.iter().all(|kept| kept.name != key.name)) {
            let path = read::join(&scope, key.name);
            if faults.iter().any(|fault| fault.path == path) && earlier.iter().all(|fault| fault.path != path) {
                removals.push(key.clear_in(&scope));
            }
        }
    };
    look_through(driver_path(index), driver_key::ALL);
    for load in 0..list(&document["drivers"][index], "loads").len() {
        look_through(load_path(index, load), load_key::ALL);
    }
    removals
}
