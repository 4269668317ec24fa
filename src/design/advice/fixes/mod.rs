//! The smallest single changes that correct a failing driver.
//!
//! Each value is tried where it helps most, then moved back towards the present one for as long as it still corrects
//! the same checks. What is found is applied to the design file, and the whole board is read back and solved; only a
//! change that breaks nothing anywhere is shown.

// Each module uses only those above it.
pub mod change;

mod search;

mod supplies;

mod conditions;
mod current;
mod loads;
mod rails;
mod slips;
mod vdd;

use self::change::{Change, Proposal};
use self::search::Search;
use crate::calc::dropper::FittedDroppers;
use crate::design::Evaluation;
use crate::design::checks::{self, CheckId, Status};
use crate::design::file::edit::{self, Edit};

#[derive(Debug, Clone)]
pub struct Fix {
    pub change: Change,
    pub edits: Vec<Edit>,
    /// The series parts of each driver whose parts it changes.
    pub parts: Vec<FittedDroppers>,
    /// The current of a string whose resistor sets it, if it moves that.
    pub string_amps: Option<f64>,
    /// The driver's checks that fail after it.
    pub remaining: Vec<CheckId>,
    /// The warnings that it brings.
    pub warnings: Vec<CheckId>,
    /// It answers a warning about an input. The result may be worse, since it is then the true one.
    pub corrects_input: bool,
}

/// The answers to warnings about inputs; then the changes that correct every failure, or if there are none, those that
/// correct some and break nothing.
pub fn fixes(evaluation: &Evaluation, index: usize) -> Vec<Fix> {
    let mut fixes = Vec::new();
    for proposal in slips::proposals(&evaluation.drivers[index], index) {
        if let Some(after) = applied(evaluation, &proposal.edits) {
            fixes.push(Fix { corrects_input: true, ..outcome(evaluation, &after, index, proposal) });
        }
    }
    if evaluation.drivers[index].verdict() != Status::Fail {
        return fixes;
    }
    let search = Search::new(evaluation, index);
    let mut found = Vec::new();
    for changes in [rails::changes, vdd::changes, loads::changes, current::changes, conditions::changes] {
        for alternatives in changes(&search) {
            found.extend(alternatives.into_iter().find_map(|proposal| verified(&search, proposal)));
        }
    }
    if found.iter().any(|fix| fix.remaining.is_empty()) {
        found.retain(|fix| fix.remaining.is_empty());
    }
    fixes.extend(found);
    fixes
}

fn applied(evaluation: &Evaluation, edits: &[Edit]) -> Option<Evaluation> {
    let mut document = (*evaluation.document).clone();
    edit::apply(&mut document, edits);
    Evaluation::after(Some(evaluation), document.into()).ok()
}

fn verified(search: &Search, proposal: Proposal) -> Option<Fix> {
    let before = search.evaluation;
    let after = applied(before, &proposal.edits)?;
    let pairs = || before.drivers.iter().zip(&after.drivers);
    let changed = &after.drivers[search.index];
    if !pairs().all(|(old, new)| search::no_worse(&old.checks, &new.checks)) || !search.corrects(&changed.checks) {
        return None;
    }
    let mut fix = outcome(before, &after, search.index, proposal);
    for (old, new) in pairs() {
        let parts = new.point.sized_parts();
        if parts != old.point.sized_parts() {
            fix.parts.extend(parts);
        }
    }
    fix.string_amps = search.point.loads.iter().zip(&changed.point.loads).find_map(|(old, new)| {
        let (was, now) = (old.amps().typ, new.amps().typ);
        (old.circuit.switched && old.circuit.leds > 0 && (now - was).abs() > 0.05 * was).then_some(now)
    });
    Some(fix)
}

fn outcome(before: &Evaluation, after: &Evaluation, index: usize, proposal: Proposal) -> Fix {
    let mut warnings = Vec::new();
    for (old, new) in before.drivers.iter().zip(&after.drivers) {
        for check in new.checks.iter().filter(|check| check.status == Status::Warn) {
            if checks::status_of(&old.checks, check.id) != Status::Warn && !warnings.contains(&check.id) {
                warnings.push(check.id);
            }
        }
    }
    Fix {
        change: proposal.change,
        edits: proposal.edits,
        parts: Vec::new(),
        string_amps: None,
        remaining: checks::failing(&after.drivers[index].checks).map(|check| check.id).collect(),
        warnings,
        corrects_input: false,
    }
}
