//! One-click answers to the warnings about inputs.

use serde_json::{Value, json};

use crate::design::CheckedDriver;
use crate::design::advice::lock::drop_value;
use crate::design::checks::{self, Status};
use crate::design::file::edit::{Action, Edit};
use crate::design::operating::LoadPoint;

pub fn actions(checked: &CheckedDriver, index: usize) -> Vec<Action> {
    let (point, driver) = (&checked.point, &checked.point.driver);
    let warns = |id| checks::status_of(&checked.checks, id) == Status::Warn;
    let drop = |load: &LoadPoint, value: Value| Edit::driver(index, &format!("loads[{}].drop", load.index), value);
    let mut actions = Vec::new();
    if let Some(rows) = checks::rows_taken_for_duty(driver) {
        let scan = if driver.scan == rows { String::new() } else { format!(" and the scan to 1/{rows}") };
        let edits = vec![Edit::driver(index, "duty", "100 %"), Edit::driver(index, "scan", rows)];
        actions.push(Action { label: format!("Set the duty to 100 %{scan}"), edits });
    }
    if warns("added-parts") {
        let added = || point.loads.iter().filter(|load| point.is_added(load));
        actions.push(Action {
            label: format!("The board has {}", checks::and_list(&point.added_parts(false))),
            edits: added().map(|load| drop(load, drop_value(load.circuit.dropper))).collect(),
        });
        let edits = added().map(|load| drop(load, "none".into())).collect();
        actions.push(Action { label: "The board has no series resistors".into(), edits });
    }
    let unshared = || point.loads.iter().filter(|load| load.circuit.imbalance().is_none());
    if warns("parallel-strings") && unshared().all(|load| load.circuit.dropper.is_none() && load.spare_volts() > 0.1) {
        let edits = unshared().map(|load| drop(load, json!({"resistor": null}))).collect();
        actions.push(Action { label: "Give each string a series resistor".into(), edits });
    }
    actions
}
