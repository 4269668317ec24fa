//! Designs: reading one, solving what it leaves open, and checking the result.

// Each module uses only those above it.
pub mod file;

pub mod model;

pub mod operating;

pub mod checks;

pub mod solver;

pub mod totals;

pub mod advice;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde_json::Value;

use self::checks::{Check, Status};
use self::file::edit;
use self::model::{Design, Driver};
use self::operating::OperatingPoint;
use self::operating::assumed::Assumptions;
use crate::read::Faults;

/// One driver, solved and checked.
#[derive(Debug, Clone)]
pub struct CheckedDriver {
    pub point: OperatingPoint,
    pub checks: Vec<Check>,
    pub assumptions: Assumptions,
}

impl CheckedDriver {
    pub fn of(driver: &Driver) -> CheckedDriver {
        let point = solver::solve(driver);
        CheckedDriver { checks: checks::all(&point), assumptions: Assumptions::of(&point), point }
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
    pub drivers: Vec<Arc<CheckedDriver>>,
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
            kept.map_or_else(|| Arc::new(CheckedDriver::of(driver)), Arc::clone)
        };
        Ok(Evaluation { drivers: design.drivers.iter().enumerate().map(outcome).collect(), design, document })
    }

    pub fn verdict(&self) -> Status {
        self.drivers.iter().map(|outcome| outcome.verdict()).max().unwrap_or(Status::Pass)
    }
}
