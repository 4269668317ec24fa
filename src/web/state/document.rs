//! Questions about a design document that may have faults in it.

use serde_json::Value;

use crate::design::file::edit;

/// Empty where there is no list.
pub fn list<'a>(document: &'a Value, path: &str) -> &'a [Value] {
    edit::get(document, path).as_array().map_or(&[], Vec::as_slice)
}

pub fn name(document: &Value) -> String {
    document["name"].as_str().filter(|name| !name.trim().is_empty()).unwrap_or("Untitled design").to_owned()
}

pub fn driver_name(document: &Value, index: usize) -> String {
    document["drivers"][index]["name"].as_str().map_or_else(|| format!("driver {}", index + 1), str::to_owned)
}

/// The first few parts, to tell designs apart in a list.
pub fn part_names(document: &Value) -> String {
    let mut parts: Vec<&str> =
        list(document, "drivers").iter().filter_map(|driver| driver["part"].as_str()).take(4).collect();
    parts.dedup();
    parts.join(", ")
}
