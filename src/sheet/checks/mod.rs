//! The checks in words. Every figure in them comes from the check itself, or is an input of the design.

// Each module uses only those above it.
pub mod phrases;

mod bus;
mod current;
mod detection;
mod heat;
mod inputs;
mod logic;
mod range;
mod timing;
mod voltage;

use self::phrases::Words;
use super::{Block, CheckLine};
use crate::design::checks::facts::Facts;
use crate::design::checks::{Check, Measure, Status};
use crate::design::model::Driver;
use crate::design::operating::assumed::Assumptions;
use crate::units::show;

pub fn words(check: &Check, driver: &Driver) -> Words {
    let words = match &check.facts {
        Facts::Range(facts) => range::words(facts, driver),
        Facts::Current(facts) => current::words(facts, driver),
        Facts::Voltage(facts) => voltage::words(facts, check, driver),
        Facts::Heat(facts) => heat::words(facts, check, driver),
        Facts::Detection(facts) => detection::words(facts, check, driver),
        Facts::Logic(facts) => logic::words(facts, check, driver),
        Facts::Timing(facts) => timing::words(facts, check, driver),
        Facts::Bus(facts) => bus::words(facts, check, driver),
        Facts::Inputs(facts) => inputs::words(facts, driver),
    };
    if check.status == Status::Pass { Words { remedy: String::new(), ..words } } else { words }
}

fn margin(check: &Check) -> String {
    match check.id.measure() {
        Measure::Amps => show::amps(check.margin),
        Measure::Volts => show::volts(check.margin),
        Measure::Celsius => show::celsius(check.margin),
        Measure::Hertz => show::hertz(check.margin),
        Measure::Seconds => show::seconds(check.margin),
        Measure::Farads => show::farads(check.margin),
        Measure::Ohms => show::ohms(check.margin),
        Measure::FreeAddresses => format!("{} free", check.margin),
        Measure::Nothing => String::new(),
    }
}

/// Failures first.
pub fn lines(checks: &[Check], driver: &Driver, assumptions: &Assumptions) -> Vec<CheckLine> {
    let line = |check: &Check| {
        let Words { message, remedy } = words(check, driver);
        CheckLine {
            id: check.id.key(),
            status: check.status,
            title: check.id.title(),
            margin: margin(check),
            message,
            remedy,
            assumed: assumptions.under(check.rests_on),
        }
    };
    let of_status = |status| checks.iter().filter(move |check| check.status == status);
    [Status::Fail, Status::Warn, Status::Pass].into_iter().flat_map(of_status).map(line).collect()
}

pub fn block(checks: &[Check], driver: &Driver, assumptions: &Assumptions) -> Block {
    Block::Checks(lines(checks, driver, assumptions))
}
