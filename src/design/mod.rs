//! Designs: reading one, solving what it leaves open, and checking the result.

pub mod assumed;
pub mod balance;
pub mod checks;
pub mod compare;
pub mod droppers;
pub mod edit;
pub mod file;
pub mod fixes;
pub mod leds;
pub mod link;
pub mod model;
pub mod point;
pub mod resolve;
pub mod setting;
pub mod solve;
pub mod totals;

#[cfg(test)]
mod tests;

use serde_json::Value;

use self::assumed::Assumptions;
use self::checks::{Check, Status};
use self::model::{Design, Driver};
use self::point::Point;
use crate::read::Faults;

/// One driver, solved and checked.
#[derive(Debug, Clone)]
pub struct Outcome {
    pub point: Point,
    pub checks: Vec<Check>,
    pub assumptions: Assumptions,
}

impl Outcome {
    pub fn of(driver: &Driver) -> Outcome {
        let point = solve::solve(driver);
        Outcome { checks: checks::all(&point), assumptions: Assumptions::of(&point), point }
    }

    pub fn verdict(&self) -> Status {
        checks::verdict(&self.checks)
    }
}

/// A whole board. The page and the command line both start from this.
#[derive(Debug, Clone)]
pub struct Evaluation {
    /// The design file that was evaluated.
    pub document: Value,
    pub design: Design,
    pub drivers: Vec<Outcome>,
}

impl Evaluation {
    pub fn of(document: Value) -> Result<Evaluation, Faults> {
        let design = Design::read(&document)?;
        Ok(Evaluation { drivers: design.drivers.iter().map(Outcome::of).collect(), design, document })
    }

    pub fn verdict(&self) -> Status {
        self.drivers.iter().map(Outcome::verdict).max().unwrap_or(Status::Pass)
    }
}
