//! Changes to a design document, by the same paths that faults use: `drivers[0].loads[1].vf`.

use serde_json::{Map, Value};

/// Sets the value at a path; null removes it.
#[derive(Debug, Clone, PartialEq)]
pub struct Edit {
    pub path: String,
    pub value: Value,
}

impl Edit {
    /// For text as it is typed, and for paths that a fault names. `keys` makes the edits that set a known value.
    pub fn new(path: impl Into<String>, value: impl Into<Value>) -> Edit {
        Edit { path: path.into(), value: value.into() }
    }

    pub fn changes(&self, document: &Value) -> bool {
        *get(document, &self.path) != self.value
    }
}

/// A named set of edits that the page applies with one click.
#[derive(Debug, Clone, PartialEq)]
pub struct Action {
    pub label: String,
    pub edits: Vec<Edit>,
}

fn steps(path: &str) -> impl Iterator<Item = &str> {
    path.split(['.', '[']).filter(|step| !step.is_empty())
}

fn index(step: &str) -> Option<usize> {
    step.strip_suffix(']')?.parse().ok()
}

/// Null where there is nothing.
pub fn get<'a>(document: &'a Value, path: &str) -> &'a Value {
    steps(path).fold(document, |value, step| index(step).map_or(&value[step], |index| &value[index]))
}

pub fn apply(document: &mut Value, edits: &[Edit]) {
    for edit in edits {
        set(document, &steps(&edit.path).collect::<Vec<_>>(), &edit.value);
    }
}

/// Creates what is missing on the way, and removes an object that the edit leaves empty. An index past the end appends.
fn set(node: &mut Value, steps: &[&str], value: &Value) {
    let Some((&step, rest)) = steps.split_first() else { return node.clone_from(value) };
    if value.is_null() && get(node, step).is_null() && !node.is_array() {
        return;
    }
    match (index(step), &mut *node) {
        (Some(index), Value::Array(items)) if value.is_null() && rest.is_empty() => {
            if index < items.len() {
                items.remove(index);
            }
        }
        (Some(index), Value::Array(items)) => {
            if index >= items.len() && !value.is_null() {
                items.push(Value::Null);
            }
            let last = items.len().saturating_sub(1);
            if let Some(item) = items.get_mut(if value.is_null() { index } else { index.min(last) }) {
                set(item, rest, value);
            }
        }
        (None, Value::Object(object)) => {
            let child = object.entry(step).or_insert(Value::Null);
            set(child, rest, value);
            if value.is_null() && (child.is_null() || child.as_object().is_some_and(Map::is_empty)) {
                object.shift_remove(step);
            }
        }
        _ if value.is_null() => {}
        (index, _) => {
            *node = if index.is_some() { Value::Array(Vec::new()) } else { Value::Object(Map::new()) };
            set(node, steps, value);
        }
    }
}

/// The document with only one of its drivers, which becomes the first, and without its own parts.
pub fn only_driver(document: &Value, index: usize) -> Value {
    let entry = |(key, value): (&String, &Value)| {
        (key.clone(), if key == "drivers" { Value::Array(vec![value[index].clone()]) } else { value.clone() })
    };
    Value::Object(document.as_object().into_iter().flatten().filter(|(key, _)| *key != "parts").map(entry).collect())
}

/// The edits as they apply to `only_driver`. Those to other drivers are left out.
pub fn for_only_driver(edits: &[Edit], index: usize) -> Vec<Edit> {
    let prefix = format!("drivers[{index}].");
    let moved = |edit: &Edit| match edit.path.strip_prefix(&prefix) {
        Some(key) => Some(Edit::new(format!("drivers[0].{key}"), edit.value.clone())),
        None if edit.path.starts_with("drivers[") => None,
        None => Some(edit.clone()),
    };
    edits.iter().filter_map(moved).collect()
}

/// Puts a part file into the design, in place of one that it carries under the same name.
pub fn carry_part(document: &Value, part: Value) -> Edit {
    let name = |part: &Value| part["name"].as_str().map(|name| name.trim().to_ascii_lowercase());
    let carried = document["parts"].as_array().map_or(&[][..], Vec::as_slice);
    let index = carried.iter().position(|other| name(other) == name(&part)).unwrap_or(carried.len());
    Edit::new(format!("parts[{index}]"), part)
}
