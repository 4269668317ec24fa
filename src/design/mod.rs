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

use std::sync::Arc;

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
    pub document: Arc<Value>,
    pub design: Design,
    pub drivers: Vec<Arc<Outcome>>,
}

impl Evaluation {
    #[cfg(not(target_arch = "wasm32"))]
    pub fn of(document: Value) -> Result<Evaluation, Faults> {
        Evaluation::after(None, document.into())
    }

    /// A driver is not solved again if nothing that it rests on has changed since `earlier`.
    pub fn after(earlier: Option<&Evaluation>, document: Arc<Value>) -> Result<Evaluation, Faults> {
        let design = Design::read(&document)?;
        let earlier = earlier.filter(|earlier| edit::same_but_drivers(&earlier.document, &document));
        let outcome = |(index, driver): (usize, &Driver)| {
            let kept = earlier.filter(|earlier| earlier.document["drivers"][index] == document["drivers"][index]);
            // An own part is read anew each time, and a comparison knows the present part by its address.
            let kept = kept.and_then(|earlier| earlier.drivers.get(index));
            let kept = kept.filter(|outcome| Arc::ptr_eq(&outcome.point.driver.part, &driver.part));
            kept.map_or_else(|| Arc::new(Outcome::of(driver)), Arc::clone)
        };
        Ok(Evaluation { drivers: design.drivers.iter().enumerate().map(outcome).collect(), design, document })
    }

    pub fn verdict(&self) -> Status {
        self.drivers.iter().map(|outcome| outcome.verdict()).max().unwrap_or(Status::Pass)
    }
}
