//! The examples. Their LEDs are marked in each load's name, so the mark goes wherever the design goes: into its
//! link, report and bill of materials.

use serde_json::Value;

use super::document::list;
use crate::design::file::edit::{self, Edit};
use crate::read;

const ALL: &str = include_str!(concat!(env!("OUT_DIR"), "/examples.txt"));
const FIRST: &str = include_str!("../../../examples/first-design.json");
const UNNAMED: &str = "example LEDs";
const SUFFIX: &str = " (example)";

pub fn all() -> Vec<Value> {
    ALL.lines().map(marked).collect()
}

pub fn first() -> Value {
    marked(FIRST)
}

fn load_paths(document: &Value) -> Vec<String> {
    let mut paths = Vec::new();
    for (index, driver) in list(document, "drivers").iter().enumerate() {
        paths.extend((0..list(driver, "loads").len()).map(|load| format!("drivers[{index}].loads[{load}]")));
    }
    paths
}

fn marked(text: &str) -> Value {
    let mut document = read::parse_json(text).unwrap_or_default();
    for path in load_paths(&document) {
        let load = edit::get(&document, &path);
        if !load["vf"].is_null() || !load["led"].is_null() {
            let name = load["name"].as_str().map_or(UNNAMED.into(), |name| format!("{name}{SUFFIX}"));
            edit::apply(&mut document, &[Edit::new(format!("{path}.name"), name)]);
        }
    }
    document
}

/// Makes the load at `path` the user's own. `None` if it is already.
pub fn adopt(document: &Value, path: &str) -> Option<Edit> {
    let name = edit::get(document, path)["name"].as_str()?;
    let own = if name == UNNAMED { Value::Null } else { name.strip_suffix(SUFFIX)?.into() };
    Some(Edit::new(format!("{path}.name"), own))
}

/// Whether an example has this very V_LED.
pub fn has_rail(vled: &Value) -> bool {
    all().iter().any(|example| list(example, "drivers").iter().any(|driver| driver["vled"] == *vled))
}

/// Empty if no load has an example's LEDs.
pub fn adopt_all(document: &Value) -> Vec<Edit> {
    load_paths(document).iter().filter_map(|path| adopt(document, path)).collect()
}
