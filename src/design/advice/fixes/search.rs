//! Tries changes on one driver alone, which is quick enough to search for a value.

use serde_json::Value;

use super::change::{Alternatives, Change, Proposal};
use crate::design::Evaluation;
use crate::design::checks::{self, Check, CheckId, Status};
use crate::design::file::edit::{self, Edit};
use crate::design::model::Design;
use crate::design::operating::OperatingPoint;
use crate::design::solver::solve_quickly;

/// A change that brings one of these warnings has only hidden the failure, or has landed on a rating.
const BARRED_WARNINGS: [CheckId; 9] = [
    CheckId::PulseHeat,
    CheckId::DutyScan,
    CheckId::Units,
    CheckId::AddedParts,
    CheckId::CurrentRange,
    CheckId::LogicLevel,
    CheckId::Dropper,
    CheckId::Headroom,
    CheckId::LowLevel,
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
    pub still_failing: usize,
}

/// The multiples of `step` from the `present` value to the one that helps most.
#[derive(Clone, Copy)]
pub struct Travel {
    pub present: f64,
    pub furthest: f64,
    pub step: f64,
}

/// Whether nothing fails that did not, no barred warning appears, and no output has come to sit on its rating.
pub fn no_worse(before: &[Check], after: &[Check]) -> bool {
    let is_on_rating = |check: &Check| check.id == CheckId::OutputVoltage && check.margin.abs() < 1e-6;
    after.iter().all(|check| {
        let was = checks::status_of(before, check.id);
        match check.status {
            Status::Fail => was == Status::Fail,
            Status::Warn => was == Status::Warn || !BARRED_WARNINGS.contains(&check.id),
            Status::Pass => !is_on_rating(check) || before.iter().any(is_on_rating),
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

    pub fn fails(&self, id: CheckId) -> bool {
        checks::status_of(self.checks(), id) == Status::Fail
    }

    pub fn fails_any(&self, ids: &[CheckId]) -> bool {
        ids.iter().any(|&id| self.fails(id))
    }

    pub fn corrects(&self, after: &[Check]) -> bool {
        checks::failing(after).count() < checks::failing(self.checks()).count() && no_worse(self.checks(), after)
    }

    /// The driver after some edits, in its present place on the board.
    pub fn solved(&self, edits: &[Edit]) -> Option<OperatingPoint> {
        let mut document = self.alone.clone();
        edit::apply(&mut document, &edit::for_only_driver(edits, self.index));
        let mut driver = Design::read_with(&document, &self.evaluation.design.catalogue).ok()?.drivers.pop()?;
        driver.take_place_of(&self.point.driver);
        Some(solve_quickly(&driver))
    }

    /// How many checks still fail after some edits; `None` unless they help.
    pub fn attempt(&self, edits: &[Edit]) -> Option<usize> {
        let after = checks::statuses(&self.solved(edits)?);
        self.corrects(&after).then(|| checks::failing(&after).count())
    }

    /// The change as the only alternative, if it helps.
    pub fn if_it_helps(&self, change: Change, edits: Vec<Edit>) -> Alternatives {
        if self.attempt(&edits).is_some() { vec![Proposal { change, edits }] } else { Vec::new() }
    }

    /// The value nearest to the present one that corrects as much as the furthest does.
    pub fn nearest_value(&self, travel: Travel, edits: &dyn Fn(f64) -> Vec<Edit>) -> Option<Found> {
        let in_steps = |value: f64| {
            let steps = value / travel.step;
            if travel.furthest < travel.present { (steps - 1e-6).ceil() } else { (steps + 1e-6).floor() }
        };
        let mut good = in_steps(travel.furthest);
        let mut bad = in_steps(travel.present);
        if good == bad || !good.is_finite() {
            return None;
        }
        let at = |steps: f64| {
            let value = steps * travel.step;
            Some(Found { value, still_failing: self.attempt(&edits(value))? })
        };
        let mut found = at(good)?;
        while (good - bad).abs() > 1.0 {
            let middle = ((good + bad) / 2.0).floor();
            match at(middle) {
                Some(nearer) if nearer.still_failing <= found.still_failing => {
                    good = middle;
                    found = nearer;
                }
                _ => bad = middle,
            }
        }
        Some(found)
    }

    /// The proposal for `nearest_value`, as the only alternative.
    pub fn smallest_change(&self, travel: Travel, propose: &dyn Fn(f64) -> Proposal) -> Alternatives {
        let found = self.nearest_value(travel, &|value| propose(value).edits);
        found.map(|found| propose(found.value)).into_iter().collect()
    }

    /// The first of those that correct the most, as the only alternative.
    pub fn first_best(&self, proposals: impl Iterator<Item = Proposal>) -> Alternatives {
        let mut best: Option<(usize, Proposal)> = None;
        for proposal in proposals {
            match self.attempt(&proposal.edits) {
                Some(0) => return vec![proposal],
                Some(failing) if best.as_ref().is_none_or(|(fewest, _)| failing < *fewest) => {
                    best = Some((failing, proposal));
                }
                _ => {}
            }
        }
        best.map(|(_, proposal)| proposal).into_iter().collect()
    }
}
