//! The result of one check, as data. `sheet::checks` puts it into words.

use super::facts::Facts;
use super::help::Help;
use super::id::CheckId;
use crate::calc::EPSILON;
use crate::design::operating::assumed::Topic;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Pass,
    Warn,
    Fail,
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Pass => "pass",
            Status::Warn => "warn",
            Status::Fail => "fail",
        }
    }

    /// `otherwise` when the margin is negative or not a number.
    pub fn of(margin: f64, otherwise: Status) -> Status {
        if margin >= -EPSILON { Status::Pass } else { otherwise }
    }
}

#[derive(Debug, Clone)]
pub struct Check {
    pub id: CheckId,
    pub status: Status,
    /// In base units; negative when the limit is broken.
    pub margin: f64,
    /// The value, the limit and the corner.
    pub facts: Facts,
    /// What would help, best first. It is empty on a pass, and where the facts leave only one thing to do.
    pub helps: Vec<Help>,
    pub rests_on: &'static [Topic],
}

/// Collects checks.
pub(super) struct Checks {
    pub list: Vec<Check>,
    /// A search does not ask what would help, which can take far longer to find than a status.
    pub wants_helps: bool,
}

/// The check that has just been added.
pub(super) struct Added<'a> {
    check: &'a mut Check,
    wants_helps: bool,
}

impl Checks {
    pub fn add(&mut self, id: CheckId, status: Status, margin: f64, facts: impl Into<Facts>) -> Added<'_> {
        let index = self.list.len();
        self.list.push(Check { id, status, margin, facts: facts.into(), helps: Vec::new(), rests_on: id.rests_on() });
        Added { check: &mut self.list[index], wants_helps: self.wants_helps }
    }

    /// A check that fails when its margin is negative.
    pub fn limit(&mut self, id: CheckId, margin: f64, facts: impl Into<Facts>) -> Added<'_> {
        self.add(id, Status::of(margin, Status::Fail), margin, facts)
    }

    /// A check that warns when its margin is negative.
    pub fn advice(&mut self, id: CheckId, margin: f64, facts: impl Into<Facts>) -> Added<'_> {
        self.add(id, Status::of(margin, Status::Warn), margin, facts)
    }
}

impl Added<'_> {
    pub fn helped_by(self, helps: impl FnOnce() -> Vec<Help>) -> Self {
        if self.wants_helps && self.check.status != Status::Pass {
            self.check.helps = helps();
        }
        self
    }

    /// In place of the topics that its declaration has.
    pub fn resting_on(self, topics: &'static [Topic]) {
        self.check.rests_on = topics;
    }
}

pub fn verdict(checks: &[Check]) -> Status {
    checks.iter().map(|check| check.status).max().unwrap_or(Status::Pass)
}

pub fn failing(checks: &[Check]) -> impl Iterator<Item = &Check> {
    checks.iter().filter(|check| check.status == Status::Fail)
}

/// A check that was not run counts as passed.
pub fn status_of(checks: &[Check], id: CheckId) -> Status {
    checks.iter().filter(|check| check.id == id).map(|check| check.status).max().unwrap_or(Status::Pass)
}
