//! What is wrong with the wiring, or worth knowing about it.

// Each module uses only those above it.
mod kind;

pub mod cause;

mod wording;

#[cfg(test)]
mod tests;

use std::collections::HashMap;

use self::cause::Cause;
pub use self::kind::{FindingKind, Severity};
use super::names::list;

/// What one check has seen on one chip, or on the board as a whole.
pub struct Observation {
    pub cause: Cause,
    pub severity: Severity,
    pub chip: Option<String>,
    /// The other components that it names.
    pub others: Vec<String>,
}

impl Observation {
    /// It has the severity that its kind is declared with.
    pub fn of_board(cause: Cause) -> Observation {
        Observation { severity: cause.kind().severity(), cause, chip: None, others: Vec::new() }
    }

    pub fn of_chip(reference: &str, cause: Cause) -> Observation {
        Observation { chip: Some(reference.to_owned()), ..Observation::of_board(cause) }
    }

    pub fn with_severity(self, severity: Severity) -> Observation {
        Observation { severity, ..self }
    }

    pub fn naming(self, others: Vec<String>) -> Observation {
        Observation { others, ..self }
    }
}

/// All the observations that have one cause.
#[derive(Debug, Clone, PartialEq)]
pub struct Finding {
    pub kind: FindingKind,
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

/// Failures first. Observations share a finding only where they agree in cause and in severity.
pub fn gather(observations: Vec<Observation>) -> Vec<Finding> {
    let mut findings: Vec<Finding> = Vec::new();
    let mut by_cause: HashMap<(Cause, Severity), usize> = HashMap::new();
    for Observation { cause, severity, chip, others } in observations {
        let index = *by_cause.entry((cause, severity)).or_insert_with_key(|(cause, _)| {
            let text = cause.to_string();
            findings.push(Finding { kind: cause.kind(), severity, chips: Vec::new(), others: Vec::new(), text });
            findings.len() - 1
        });
        let finding = &mut findings[index];
        if let Some(chip) = chip
            && finding.chips.last() != Some(&chip)
        {
            finding.chips.push(chip);
        }
        finding.others.extend(others);
    }
    findings.sort_by_key(|finding| std::cmp::Reverse(finding.severity));
    findings
}
