//! The design checks. Each yields data: its status and margin, what it found, and what would help.

// Each module uses only those above it.
mod id;

pub mod facts;

mod help;

mod check;

mod range;

mod current;

mod voltage;

mod heat;

mod detection;

mod logic;

mod timing;

mod bus;

mod inputs;

#[cfg(test)]
mod tests;

pub use self::check::{Check, Status, failing, status_of, verdict};
pub use self::help::{Help, NARROWEST_BIN, SupplyHelp};
pub use self::id::{CheckId, Measure};

use self::check::Checks;
use crate::calc::EPSILON;
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::setting::CurrentSetting;

fn run(wants_helps: bool, add: impl FnOnce(&mut Checks)) -> Vec<Check> {
    let mut checks = Checks { list: Vec::new(), wants_helps };
    add(&mut checks);
    checks.list
}

fn everything(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    range::check(checks, driver, &point.setting);
    current::setting(checks, driver, &point.setting, Some(point));
    current::totals(checks, point);
    voltage::all(checks, point);
    heat::all(checks, point);
    detection::all(checks, point);
    logic::controller(checks, driver);
    timing::clock(checks, driver);
    logic::chain(checks, driver);
    timing::rates(checks, driver);
    logic::supply_mode(checks, driver);
    timing::slow_clock(checks, driver);
    bus::all(checks, driver);
    inputs::all(checks, point, statuses);
}

pub fn all(point: &OperatingPoint) -> Vec<Check> {
    run(true, |checks| everything(checks, point))
}

/// Every check, without what would help.
pub fn statuses(point: &OperatingPoint) -> Vec<Check> {
    run(false, |checks| everything(checks, point))
}

fn of_current(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting) {
    range::check(checks, driver, setting);
    current::setting(checks, driver, setting, None);
}

/// The checks that need no load: V_DD and the current setting.
#[cfg(not(target_arch = "wasm32"))]
pub fn of_setting(driver: &Driver, setting: &CurrentSetting) -> Vec<Check> {
    run(true, |checks| {
        of_current(checks, driver, setting);
        voltage::vdd(checks, driver);
    })
}

/// Whether the solver may choose this setting: a current just outside its range warns, but is not chosen.
pub fn setting_passes(driver: &Driver, setting: &CurrentSetting) -> bool {
    let checks = run(false, |checks| of_current(checks, driver, setting));
    let is_outside = |check: &Check| check.id == CheckId::CurrentRange && check.margin < -EPSILON;
    verdict(&checks) != Status::Fail && (driver.rext.is_some() || !checks.iter().any(is_outside))
}

/// Whether the ground pin and the LEDs bear the current.
pub fn currents_pass(point: &OperatingPoint) -> bool {
    verdict(&run(false, |checks| current::totals(checks, point))) != Status::Fail
}
