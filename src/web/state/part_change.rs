//! Putting the chosen driver on another part.

use leptos::prelude::*;
use serde_json::Value;

use super::document::list;
use super::workspace::Workspace;
use crate::calc::limits::Limits;
use crate::design::file::edit::Edit;
use crate::parts::Part;
use crate::read;
use crate::units::{Range, show};

/// They belong to one part, whatever the next one is.
const OWN_KEYS: &[&str] =
    &["package", "gain_code", "chip_gain_codes", "measured", "threshold_code", "colour", "overrides"];

/// Drops what belongs to the present part or cannot work on the new one.
pub fn edits(workspace: Workspace, part: &Part) -> Vec<Edit> {
    let index = workspace.driver.get_untracked();
    let document = workspace.document.get_untracked();
    let driver = &document["drivers"][index];

    let vdd = read::whole::<Range>(&driver["vdd"]);
    let in_message = driver["detection"].as_str().is_some_and(|mode| mode.to_ascii_lowercase().starts_with("in"));
    let unfit = [
        ("rext", !part.has_rext()),
        ("dim_to", part.gain().is_none()),
        ("vdd", vdd.is_ok_and(|vdd| Limits::new(part, vdd).vdd_margin() < 0.0)),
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
    edits
}
