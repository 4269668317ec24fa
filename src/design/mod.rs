//! Designs: reading one, solving what it leaves open, and checking the result.

// Each module uses only those above it.
pub mod file;

pub mod model;

pub mod operating;

pub mod checks;

pub mod solver;

pub mod totals;

pub mod unchecked;

pub mod advice;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use serde_json::Value;

use self::checks::{Check, Status};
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
        let mut design = Design::read(&document)?;
        share_the_board(&mut design.drivers);
        let checked = |(index, driver): (usize, &Driver)| {
            let kept =
                earlier.and_then(|earlier| earlier.drivers.get(index)).filter(|kept| kept.point.driver == *driver);
            kept.map_or_else(|| Arc::new(CheckedDriver::of(driver)), Arc::clone)
        };
        Ok(Evaluation { drivers: design.drivers.iter().enumerate().map(checked).collect(), design, document })
    }

    /// The drivers that one firmware serves together with driver `index`, nearest the controller first.
    pub fn chain(&self, index: usize) -> Vec<usize> {
        model::resolve::chains::members(&self.design.drivers, index)
    }

    pub fn verdict(&self) -> Status {
        self.drivers.iter().map(|checked| checked.verdict()).max().unwrap_or(Status::Pass)
    }
}

/// Tells each driver on a real board what the others' LEDs and resistors put into it.
///
/// A warmer board can call for resistors, which warm it further. They only take heat from the chips, so that settles.
fn share_the_board(drivers: &mut [Driver]) {
    if drivers.len() < 2 || drivers[0].board.real.is_none() {
        return;
    }
    let mut watts = vec![0.0; drivers.len()];
    for _ in 0..4 {
        let mut has_risen = false;
        for (driver, known) in drivers.iter().zip(&mut watts) {
            let now = f64::from(driver.chips) * solver::solve(driver).heat.load_watts();
            has_risen |= now > *known * 1.001;
            *known = now.max(*known);
        }
        let all: f64 = watts.iter().sum();
        for (driver, own) in drivers.iter_mut().zip(&watts) {
            driver.board.real.iter_mut().for_each(|board| board.other_watts = all - own);
        }
        if !has_risen {
            break;
        }
    }
}
