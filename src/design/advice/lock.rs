//! Writes the solver's choices into the design file, so that a later release has none left to make.

use serde_json::Value;

use crate::design::file::edit::Edit;
use crate::design::file::keys::{design_key, driver_key, load_key};
use crate::design::file::written::Address;
use crate::design::file::{DropFile, FORMAT};
use crate::design::model::{Driver, DropChoice};
use crate::design::operating::OperatingPoint;
use crate::design::operating::setting::CurrentSetting;
use crate::design::{Evaluation, checks};
use crate::units::Resistance;

/// Empty when the file leaves nothing open.
pub fn edits(evaluation: &Evaluation) -> Vec<Edit> {
    let mut edits = Vec::new();
    for (index, checked) in evaluation.drivers.iter().enumerate() {
        edits.extend(of_driver(&checked.point, index, &evaluation.document));
    }
    if !edits.is_empty() {
        edits.push(design_key::FORMAT.set(FORMAT));
    }
    edits
}

fn of_driver(point: &OperatingPoint, index: usize, document: &Value) -> Vec<Edit> {
    let driver = &point.driver;
    let mut edits = Vec::new();
    if driver.package.is_none() {
        edits.push(driver_key::PACKAGE.set(index, &driver.part.packages[point.package].name));
    }
    if driver_key::VDD.typed(document, index).is_null() {
        edits.push(driver_key::VDD.set(index, driver.vdd));
    }
    if driver.vreg.is_none() {
        edits.push(driver_key::VREG.set_or_clear(index, driver.vreg_wiring()));
    }
    let addresses: Vec<Address> = driver.addresses().into_iter().map(Address::Hex).collect();
    if driver.bus.given.len() < addresses.len() {
        edits.push(driver_key::ADDRESSES.set(index, addresses));
    }
    if !driver.is_built() {
        edits.push(driver_key::REXT.set_or_clear(index, point.rext()));
    }
    edits.push(driver_key::TRIM_TO.clear(index));
    if driver.gain_code.is_none() {
        edits.push(driver_key::GAIN_CODE.set_or_clear(index, point.setting.code));
    }
    if !keeps_target(point) {
        edits.push(driver_key::CURRENT.clear(index));
    }
    if driver.threshold_code.is_none() {
        edits.push(driver_key::THRESHOLD_CODE.set_or_clear(index, point.threshold_code()));
    }
    if driver.colour.is_none() && driver_key::COLOUR.key.applies_to(&driver.part) && driver.is_complete() {
        edits.push(driver_key::COLOUR.set(index, driver.led_colour()));
    }
    for (load, at) in point.each_load() {
        if !matches!(load.drop, DropChoice::Given(_)) {
            edits.push(load_key::DROP.set(index, at.index, at.circuit.dropper));
        }
    }
    edits.retain(|edit| edit.changes(document));
    edits
}

/// The target current stays, unless with R_ext given it would call for another gain code or fail as missed.
fn keeps_target(point: &OperatingPoint) -> bool {
    let (driver, setting) = (&point.driver, &point.setting);
    let locked = Driver { rext: point.rext(), trim_to: None, gain_code: setting.code, ..driver.clone() };
    CurrentSetting::preferred(&locked).code == setting.code
        && checks::setting_passes(&locked, setting) == checks::setting_passes(driver, setting)
}

/// The edits that give a driver this R_ext and gain code in place of its target current.
///
/// Resistors that the solver has added become ones that the design asks for, since the board is not one that exists.
pub fn pin_setting(point: &OperatingPoint, index: usize, rext: Option<Resistance>, code: Option<u32>) -> Vec<Edit> {
    let mut edits = vec![
        driver_key::REXT.set_or_clear(index, rext),
        driver_key::GAIN_CODE.set_or_clear(index, code),
        driver_key::CURRENT.clear(index),
        driver_key::TRIM_TO.clear(index),
    ];
    if !point.driver.is_built() {
        let added = point.loads.iter().filter(|load| point.is_added(load));
        edits.extend(added.map(|load| load_key::DROP.set(index, load.index, DropFile::Resistor(None))));
    }
    edits
}
