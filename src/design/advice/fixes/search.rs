//! Tries changes on one driver alone, which is quick enough to slide a value.

use serde_json::Value;

use crate::design::Evaluation;
use crate::design::checks::{self, Check, Status};
use crate::design::file::edit::{self, Action, Edit};
use crate::design::model::Design;
use crate::design::operating::OperatingPoint;
use crate::design::solver::solve_quickly;

/// A change that brings one of these warnings has only hidden the failure, or has landed on a rating.
const BARRED_WARNINGS: [&str; 9] = [
    "pulse-heat",
    "duty-scan",
    "units",
    "added-parts",
    "current-range",
    "logic-level",
    "dropper",
    "headroom",
    "low-level",
];

pub struct Search<'a> {
    pub evaluation: &'a Evaluation,
    pub index: usize,
    pub point: &'a OperatingPoint,
    /// The design file with this driver alone.
    alone: Value,
}

/// A value that helps, and how many checks still fail with it.
#[derive(Clone, Copy)]
pub struct Found {
    pub value: f64,
    pub left: usize,
}

/// Whether nothing fails that did not, no barred warning appears, and no output has come to sit on its rating.
pub fn no_worse(before: &[Check], after: &[Check]) -> bool {
    after.iter().all(|check| {
        let id = check.subject.id;
        let was = checks::status_of(before, id);
        match check.status {
            Status::Fail => was == Status::Fail,
            Status::Warn => was == Status::Warn || !BARRED_WARNINGS.contains(&id),
            Status::Pass => {
                let is_on_rating = |check: &Check| check.subject.id == "output-voltage" && check.margin.abs() < 1e-6;
                !is_on_rating(check) || before.iter().any(is_on_rating)
            }
        }
    })
}

impl<'a> Search<'a> {
    pub fn new(evaluation: &'a Evaluation, index: usize) -> Search<'a> {
        let alone = edit::only_driver(&evaluation.document, index);
        Search { evaluation, index, point: &evaluation.drivers[index].point, alone }
    }

    fn checks(&self) -> &[Check] {
        &self.evaluation.drivers[self.index].checks
    }

    pub fn fails(&self, id: &str) -> bool {
        checks::status_of(self.checks(), id) == Status::Fail
    }

    pub fn fails_any(&self, ids: &[&str]) -> bool {
        ids.iter().any(|id| self.fails(id))
    }

    pub fn corrects(&self, after: &[Check]) -> bool {
        checks::failing(after).count() < checks::failing(self.checks()).count() && no_worse(self.checks(), after)
    }

    pub fn edit(&self, key: &str, value: impl Into<Value>) -> Edit {
        Edit::driver(self.index, key, value)
    }

    pub fn load_edit(&self, load: usize, key: &str, value: impl Into<Value>) -> Edit {
        self.edit(&format!("loads[{load}].{key}"), value)
    }

    /// The driver after an action, in its present place on the board.
    pub fn solved(&self, action: &Action) -> Option<OperatingPoint> {
        let prefix = format!("drivers[{}].", self.index);
        let moved = |edit: &Edit| match edit.path.strip_prefix(&prefix) {
            Some(key) => Some(Edit::driver(0, key, edit.value.clone())),
            None => (!edit.path.starts_with("drivers[")).then(|| edit.clone()),
        };
        let mut document = self.alone.clone();
        edit::apply(&mut document, &action.edits.iter().filter_map(moved).collect::<Vec<_>>());
        let mut driver = Design::read_with(&document, &self.evaluation.design.catalogue).ok()?.drivers.pop()?;
        driver.take_place_of(&self.point.driver);
        Some(solve_quickly(&driver))
    }

    /// How many checks still fail after an action; `None` unless it helps.
    pub fn attempt(&self, action: &Action) -> Option<usize> {
        let after = checks::statuses(&self.solved(action)?);
        self.corrects(&after).then(|| checks::failing(&after).count())
    }

    /// The action as the only way, if it helps.
    pub fn single(&self, action: Action) -> Vec<Action> {
        self.attempt(&action).map(|_| action).into_iter().collect()
    }

    /// The multiple of `step` nearest to `present` that corrects as much as `best` does.
    pub fn slide(&self, present: f64, best: f64, step: f64, action: &dyn Fn(f64) -> Action) -> Option<Found> {
        let steps = |value: f64| value / step;
        let (mut good, mut bad) = match best < present {
            true => ((steps(best) - 1e-6).ceil(), (steps(present) - 1e-6).ceil()),
            false => ((steps(best) + 1e-6).floor(), (steps(present) + 1e-6).floor()),
        };
        if good == bad || !good.is_finite() {
            return None;
        }
        let at = |steps: f64| Some(Found { value: steps * step, left: self.attempt(&action(steps * step))? });
        let mut found = at(good)?;
        while (good - bad).abs() > 1.0 {
            let middle = ((good + bad) / 2.0).floor();
            match at(middle).filter(|better| better.left <= found.left) {
                Some(better) => (good, found) = (middle, better),
                None => bad = middle,
            }
        }
        Some(found)
    }

    /// What `slide` finds, as the only way.
    pub fn slid(&self, present: f64, best: f64, step: f64, action: &dyn Fn(f64) -> Action) -> Vec<Action> {
        self.slide(present, best, step, action).map(|found| action(found.value)).into_iter().collect()
    }
}

/// "Set the duty to 40 %".
pub fn set(what: &str, edit: Edit) -> Action {
    Action { label: format!("Set {what} to {}", edit.value.as_str().unwrap_or_default()), edits: vec![edit] }
}
