//! The smallest single changes that correct a failing driver.
//!
//! Each knob is tried at its most helpful value, then moved back towards the present value for as long as it still
//! corrects the same checks. What is found is applied to the design file, and the whole board is read back and solved;
//! only a change that breaks nothing anywhere is shown.

mod conditions;
mod current;
mod loads;
mod rails;
mod search;
mod slips;

use self::search::Search;
use crate::design::Evaluation;
use crate::design::checks::{self, Status, Subject};
use crate::design::file::edit::{self, Action};
use crate::units::show;

#[derive(Debug, Clone)]
pub struct Fix {
    pub action: Action,
    /// The driver's checks that fail after it.
    pub remaining: Vec<&'static Subject>,
    /// The warnings that it brings.
    pub warnings: Vec<&'static Subject>,
    /// It answers a warning about an input. The result may be worse, since it is then the true one.
    pub corrects_input: bool,
}

/// The answers to warnings about inputs; then the changes that correct every failure, or if there are none, those that
/// correct some and break nothing.
pub fn fixes(evaluation: &Evaluation, index: usize) -> Vec<Fix> {
    let mut fixes = Vec::new();
    for action in slips::actions(&evaluation.drivers[index], index) {
        let after = applied(evaluation, &action);
        fixes.extend(after.map(|after| Fix { corrects_input: true, ..described(evaluation, &after, index, action) }));
    }
    if evaluation.drivers[index].verdict() != Status::Fail {
        return fixes;
    }
    let search = Search::new(evaluation, index);
    let mut found = Vec::new();
    for knobs in [rails::knobs, loads::knobs, current::knobs, conditions::knobs] {
        for ways in knobs(&search) {
            found.extend(ways.into_iter().find_map(|action| verified(&search, action)));
        }
    }
    if found.iter().any(|fix| fix.remaining.is_empty()) {
        found.retain(|fix| fix.remaining.is_empty());
    }
    fixes.extend(found);
    fixes
}

/// The ways to make one change, best first. Only the first that holds for the whole board is shown.
type Ways = Vec<Action>;

fn applied(evaluation: &Evaluation, action: &Action) -> Option<Evaluation> {
    let mut document = (*evaluation.document).clone();
    edit::apply(&mut document, &action.edits);
    Evaluation::after(Some(evaluation), document.into()).ok()
}

fn verified(search: &Search, action: Action) -> Option<Fix> {
    let (before, index) = (search.evaluation, search.index);
    let after = applied(before, &action)?;
    let breaks_nothing =
        before.drivers.iter().zip(&after.drivers).all(|(old, new)| search::no_worse(&old.checks, &new.checks));
    if !breaks_nothing || !search.corrects(&after.drivers[index].checks) {
        return None;
    }
    // Parts that the change brings with it are part of the change.
    let mut parts = Vec::new();
    for (old, new) in before.drivers.iter().zip(&after.drivers) {
        if new.point.added_parts(true) != old.point.added_parts(true) {
            parts.extend(new.point.added_parts(true));
        }
    }
    let mut with = if parts.is_empty() { String::new() } else { format!("; this takes {}", checks::and_list(&parts)) };
    // So is the current of a load whose resistor sets it.
    for (old, new) in search.point.loads.iter().zip(&after.drivers[index].point.loads) {
        let (was, now) = (old.amps().typ, new.amps().typ);
        if old.circuit.switched && old.circuit.leds > 0 && (now - was).abs() > 0.05 * was {
            with += &format!("; a string then carries {}", show::amps(now));
            break;
        }
    }
    Some(described(before, &after, index, Action { label: action.label + &with, ..action }))
}

fn described(before: &Evaluation, after: &Evaluation, index: usize, action: Action) -> Fix {
    let mut warnings: Vec<&'static Subject> = Vec::new();
    for (old, new) in before.drivers.iter().zip(&after.drivers) {
        for check in new.checks.iter().filter(|check| check.status == Status::Warn) {
            let id = check.subject.id;
            if checks::status_of(&old.checks, id) != Status::Warn && warnings.iter().all(|known| known.id != id) {
                warnings.push(check.subject);
            }
        }
    }
    let remaining = checks::failing(&after.drivers[index].checks).map(|check| check.subject).collect();
    Fix { action, remaining, warnings, corrects_input: false }
}
