//! What is wrong with the wiring, or worth knowing about it.

use std::collections::HashMap;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Note,
    Warn,
    Fail,
}

impl Severity {
    pub fn name(self) -> &'static str {
        ["note", "warn", "fail"][self as usize]
    }
}

/// What a finding is about. Its id is part of the command line's JSON.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Subject {
    pub id: &'static str,
    pub title: &'static str,
}

pub const REXT_RETURN: Subject = Subject { id: "rext-return", title: "R_ext's connection" };
pub const REXT_VALUE: Subject = Subject { id: "rext-value", title: "R_ext's value" };
pub const UNCONNECTED: Subject = Subject { id: "unconnected-input", title: "Unconnected pin" };
pub const TIED: Subject = Subject { id: "tied-pin", title: "Pin on the wrong rail" };
pub const CHAIN: Subject = Subject { id: "chain", title: "Chain" };
pub const FOOTPRINT: Subject = Subject { id: "footprint", title: "Footprint" };
pub const THERMAL_PAD: Subject = Subject { id: "thermal-pad", title: "Thermal pad" };
pub const ADDRESS: Subject = Subject { id: "address", title: "I²C address" };
pub const PULL_UP: Subject = Subject { id: "pull-up", title: "I²C pull-ups" };
pub const DECOUPLING: Subject = Subject { id: "decoupling", title: "Decoupling" };
pub const FLOATING_OE: Subject = Subject { id: "floating-oe", title: "Output enable" };
pub const LOAD: Subject = Subject { id: "load", title: "Load" };
pub const UNKNOWN_DRIVER: Subject = Subject { id: "unknown-driver", title: "Driver not in the catalogue" };
pub const NO_DRIVER: Subject = Subject { id: "no-driver", title: "No driver" };
pub const NOT_CHECKED: Subject = Subject { id: "not-checked", title: "Not checked" };

#[derive(Debug, Clone, PartialEq)]
pub struct Finding {
    pub subject: Subject,
    pub severity: Severity,
    /// The chips that it is about.
    pub chips: Vec<String>,
    /// The other components that it names.
    pub others: Vec<String>,
    /// Follows the chips' references and a colon.
    pub text: String,
}

impl Finding {
    /// Each once.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn references(&self) -> Vec<&String> {
        let mut seen = std::collections::HashSet::new();
        self.chips.iter().chain(&self.others).filter(|reference| seen.insert(*reference)).collect()
    }

    pub fn message(&self) -> String {
        if self.chips.is_empty() { self.text.clone() } else { format!("{}: {}", list(&self.chips), self.text) }
    }
}

/// The same words about several chips are one finding.
#[derive(Debug, Default)]
pub struct Findings {
    list: Vec<Finding>,
    by_text: HashMap<String, usize>,
}

impl Findings {
    /// An empty `chip` is the board as a whole.
    pub fn add(&mut self, subject: Subject, severity: Severity, chip: &str, text: String) -> &mut Finding {
        let index = *self.by_text.entry(text.clone()).or_insert(self.list.len());
        if index == self.list.len() {
            self.list.push(Finding { subject, severity, chips: Vec::new(), others: Vec::new(), text });
        }
        let finding = &mut self.list[index];
        if !chip.is_empty() && finding.chips.last().is_none_or(|last| last != chip) {
            finding.chips.push(chip.to_owned());
        }
        finding
    }

    /// Failures first.
    pub fn into_list(mut self) -> Vec<Finding> {
        self.list.sort_by_key(|finding| std::cmp::Reverse(finding.severity));
        self.list
    }
}

/// "U1", "U1 and U2", "U1, U2, U3 and 13 more".
pub fn list(names: &[impl AsRef<str>]) -> String {
    let names: Vec<&str> = names.iter().map(AsRef::as_ref).collect();
    match &names[..] {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [first @ .., last] if first.len() < 4 => format!("{} and {last}", first.join(", ")),
        _ => format!("{} and {} more", names[..3].join(", "), names.len() - 3),
    }
}
