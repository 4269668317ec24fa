//! Putting the chosen driver on another part.

use leptos::prelude::*;
use serde_json::Value;

use super::document::list;
use super::workspace::Workspace;
use crate::calc::limits::Limits;
use crate::design::file::edit::{self, Edit};
use crate::design::model::Design;
use crate::parts::Part;
use crate::read::Fault;
use crate::units::show;

/// They belong to one part, whatever the next one is.
const OWN_KEYS: &[&str] =
    &["package", "gain_code", "chip_gain_codes", "measured", "threshold_code", "colour", "overrides", "addresses"];

/// If the new part refuses one of these, the user must see why.
const KEPT_KEYS: &[&str] = &["part", "current", "rext", "chips", "loads", "vf"];

/// Drops what belongs to the present part or cannot work on the new one.
pub fn edits(workspace: Workspace, part: &Part) -> Vec<Edit> {
    let index = workspace.driver.get_untracked();
    let document = workspace.document.get_untracked();
    let driver = &document["drivers"][index];

    let vdd = workspace.solved.get_untracked().map(|solved| solved.driver().point.driver.vdd);
    let in_message = driver["detection"].as_str().is_some_and(|mode| mode.to_ascii_lowercase().starts_with("in"));
    let unfit = [
        ("rext", !part.has_rext()),
        ("vled", part.matrix.is_some()),
        ("dim_to", part.gain().is_none()),
        ("vdd", vdd.is_some_and(|vdd| Limits::new(part, vdd).vdd_margin() < 0.0)),
        ("detection", part.short_threshold.is_none() || !in_message && part.silent_test_current.is_none()),
    ];
    let dropped = unfit.into_iter().filter_map(|(key, is_unfit)| is_unfit.then_some(key));
    let mut edits: Vec<Edit> =
        dropped.chain(OWN_KEYS.iter().copied()).map(|key| Edit::driver(index, key, Value::Null)).collect();

    let loads = list(driver, "loads");
    let channels = loads.iter().filter_map(|load| load["channels"].as_u64()).fold(0, u64::saturating_add);
    let old_part = workspace.part.get_untracked();
    let filled_chip = old_part.is_some_and(|old| loads.len() == 1 && channels == u64::from(old.channels.value));
    if filled_chip || channels > u64::from(part.channels.value) {
        edits.extend((0..loads.len()).map(|load| Edit::driver(index, &format!("loads[{load}].channels"), Value::Null)));
    }
    if part.has_rext() && driver["current"].is_null() && driver["rext"].is_null() {
        let amps = workspace.solved.get_untracked().map(|solved| solved.driver().point.setting.amps);
        edits.push(Edit::driver(index, "current", amps.map(show::set_amps)));
    }
    edits.push(Edit::driver(index, "part", part.name.clone()));
    edits.extend(refused(&document, &edits, index));
    edits
}

/// Removes the driver's settings that the reader accepts now, but would refuse after `edits`.
fn refused(document: &Value, edits: &[Edit], index: usize) -> Vec<Edit> {
    let mut changed = document.clone();
    edit::apply(&mut changed, edits);
    let Err(faults) = Design::read(&changed) else { return Vec::new() };
    let (earlier, driver) = (Design::read(document).err().unwrap_or_default(), format!("drivers[{index}]"));
    let is_setting = |fault: &&Fault| {
        let is_new = earlier.iter().all(|old| old.path != fault.path);
        let key = fault.path.rsplit('.').next().unwrap_or_default();
        is_new && fault.is_within(&driver) && !KEPT_KEYS.contains(&key) && !key.ends_with(']')
    };
    faults.iter().filter(is_setting).map(|fault| Edit::new(&fault.path, Value::Null)).collect()
}
