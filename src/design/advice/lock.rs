//! Writes the solver's choices into the design file, so that a later release has none left to make.

use serde_json::{Value, json};

use crate::calc::dropper::{DropKind, Dropper};
use crate::design::file::edit::{Action, Edit};
use crate::design::file::{Colour, FORMAT};
use crate::design::model::{Driver, DropChoice};
use crate::design::operating::OperatingPoint;
use crate::design::operating::setting::CurrentSetting;
use crate::design::{Evaluation, checks};
use crate::parts::{Protocol, Vreg};
use crate::units::show;

/// `None` when the file leaves nothing open.
pub fn action(evaluation: &Evaluation) -> Option<Action> {
    let mut edits = Vec::new();
    for (index, checked) in evaluation.drivers.iter().enumerate() {
        edits.extend(driver(&checked.point, index, &evaluation.document["drivers"][index]));
    }
    edits.first()?;
    edits.push(Edit::new("format", FORMAT));
    Some(Action { label: "Lock the design".into(), edits })
}

fn driver(point: &OperatingPoint, index: usize, file: &Value) -> Vec<Edit> {
    let (driver, setting) = (&point.driver, &point.setting);
    let mut edits = Vec::new();
    let mut set = |is_open: bool, key: &str, value: Value| {
        if is_open && !(value.is_null() && file[key].is_null()) {
            edits.push(Edit::driver(index, key, value));
        }
    };
    set(driver.package.is_none(), "package", driver.part.packages[point.package].name.clone().into());
    set(file["vdd"].is_null(), "vdd", show::range(driver.vdd).into());
    set(driver.vreg.is_none(), "vreg", driver.vreg_wiring().map(Vreg::key).into());
    let addresses: Vec<String> = driver.addresses().into_iter().map(|address| show::hex(address, 8)).collect();
    set(driver.bus.given.len() < addresses.len(), "addresses", addresses.into());
    set(!driver.is_built(), "rext", point.rext_text().into());
    set(true, "trim_to", Value::Null);
    set(driver.gain_code.is_none(), "gain_code", setting.code.into());
    set(!keeps_target(point), "current", Value::Null);
    set(driver.threshold_code.is_none(), "threshold_code", point.threshold_code().into());
    if driver.colour.is_none() && matches!(driver.part.protocol.value, Protocol::ColourWord { .. }) {
        set(driver.is_complete(), "colour", if driver.led_colour() == Colour::Red { "red" } else { "green" }.into());
    }
    for (load, at) in point.each_load() {
        if !matches!(load.drop, DropChoice::Given(_)) {
            edits.push(Edit::driver(index, &format!("loads[{}].drop", at.index), drop_value(at.circuit.dropper)));
        }
    }
    edits
}

/// The target current stays, unless with R_ext given it would call for another gain code or fail as missed.
fn keeps_target(point: &OperatingPoint) -> bool {
    let (driver, setting) = (&point.driver, &point.setting);
    let locked = Driver { rext: point.rext(), trim_to: None, gain_code: setting.code, ..driver.clone() };
    CurrentSetting::preferred(&locked).code == setting.code
        && checks::setting_passes(&locked, setting) == checks::setting_passes(driver, setting)
}

/// A load's `drop`, as a design file gives it.
pub fn drop_value(dropper: Option<Dropper>) -> Value {
    let Some(Dropper { kind, value }) = dropper else { return "none".into() };
    let value: Value = if kind == DropKind::Diodes { (value as u32).into() } else { kind.show(value).into() };
    json!({kind.key(): value})
}

/// The edits that give a driver this R_ext and gain code in place of its target current.
///
/// Resistors that the solver has added become ones that the design asks for, since the board is not one that exists.
pub fn pin_setting(point: &OperatingPoint, index: usize, rext: Option<String>, code: Option<u32>) -> Vec<Edit> {
    let edit = |key: &str, value: Value| Edit::driver(index, key, value);
    let mut edits = vec![edit("rext", rext.into()), edit("gain_code", code.into())];
    edits.extend(["current", "trim_to"].map(|key| edit(key, Value::Null)));
    let added = point.loads.iter().filter(|load| point.is_added(load) && !point.driver.is_built());
    edits.extend(added.map(|load| edit(&format!("loads[{}].drop", load.index), json!({"resistor": null}))));
    edits
}
