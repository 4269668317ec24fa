//! From a file's bytes to typed data, with every fault listed by path.

mod decode;
mod json;
mod rules;
mod shape;
mod typed;

pub use decode::{Strictness, decode};
pub use json::parse_json;
pub use rules::{Bounds, Rules};
pub use typed::{whole, with_faults};

use std::fmt;

use serde_json::Value;

use crate::units::parse_word;

/// The largest design or part file, in bytes.
pub const MAX_BYTES: usize = 1 << 20;

/// One thing wrong with the input.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fault {
    /// Such as `drivers[0].loads[1].vf`; empty for the file as a whole.
    pub path: String,
    pub message: String,
}

pub type Faults = Vec<Fault>;

impl Fault {
    pub fn new(path: impl Into<String>, message: impl Into<String>) -> Fault {
        Fault { path: path.into(), message: message.into() }
    }

    /// The last key of its path.
    pub fn key(&self) -> &str {
        self.path.rsplit('.').next().unwrap_or_default()
    }

    /// Whether the fault is at `path` or inside it.
    pub fn is_within(&self, path: &str) -> bool {
        self.path.strip_prefix(path).is_some_and(|rest| rest.is_empty() || rest.starts_with(['.', '[']))
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.path.is_empty() { f.write_str(&self.message) } else { write!(f, "{}: {}", self.path, self.message) }
    }
}

/// The form in which the names of choices are compared.
pub fn fold_name(name: &str) -> String {
    name.trim().to_ascii_lowercase().replace(['-', ' '], "_")
}

pub fn join(path: &str, key: &str) -> String {
    if path.is_empty() { key.to_owned() } else { format!("{path}.{key}") }
}

/// Reads a file in any supported encoding into a JSON object with lower-case keys.
pub fn document(bytes: &[u8]) -> Result<Value, Faults> {
    let fault = |message| vec![Fault::new("", message)];
    if bytes.len() > MAX_BYTES {
        return Err(fault(format!("the file is larger than the limit of {} MiB", MAX_BYTES >> 20)));
    }
    let text = decode(bytes, Strictness::Strict).map_err(fault)?;
    parse_json(&text).map_err(fault)
}

/// Refuses a newer format outright, because its other faults would mislead.
pub fn check_format(document: &Value, newest: u32) -> Result<(), Faults> {
    let format = &document["format"];
    let version = format.as_f64().or_else(|| parse_word(format.as_str()?).ok().map(f64::from));
    match version {
        Some(version) if version > f64::from(newest) => Err(vec![Fault::new(
            "format",
            format!("this file has format {version}, from a newer ledsink; this one reads up to format {newest}"),
        )]),
        Some(version) if version < 1.0 => Err(vec![Fault::new("format", "formats are numbered from 1")]),
        _ => Ok(()),
    }
}

/// Adds what validation found, except where it only echoes a value that could not be read.
pub fn merge(mut unread: Faults, invalid: Faults) -> Result<(), Faults> {
    let echoes =
        |fault: &Fault| unread.iter().any(|first| fault.is_within(&first.path) || first.is_within(&fault.path));
    let fresh: Faults = invalid.into_iter().filter(|fault| !echoes(fault)).collect();
    unread.extend(fresh);
    if unread.is_empty() { Ok(()) } else { Err(unread) }
}

/// "; did you mean …?" where one of the known names is near, and otherwise the list of them.
pub fn suggestion<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let known: Vec<&str> = known.into_iter().collect();
    match nearest(typed, &known) {
        Some(name) => format!("; did you mean \"{name}\"?"),
        None => format!("; choose from {}", known.join(", ")),
    }
}

/// The known name that was most likely meant, if any is near enough.
pub fn nearest<'a>(typed: &str, known: &[&'a str]) -> Option<&'a str> {
    let typed: String = fold_name(typed).chars().take(64).collect();
    let distance = |name: &&str| {
        let name = fold_name(name);
        let is_related = typed.len().min(name.len()) > 2 && (name.contains(&typed) || typed.contains(&name));
        strsim::osa_distance(&typed, &name).min(if is_related { 2 } else { usize::MAX })
    };
    let most = if typed.len() > 2 { 2 } else { 1 };
    known.iter().copied().min_by_key(distance).filter(|name| distance(name) <= most)
}
