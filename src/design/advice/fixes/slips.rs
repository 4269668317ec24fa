//! One-click answers to the warnings about inputs.

use super::change::{Change, Proposal};
use crate::design::CheckedDriver;
use crate::design::checks::facts::{Facts, InputFacts};
use crate::design::file::DropFile;
use crate::design::file::keys::{driver_key, load_key};
use crate::design::operating::LoadPoint;
use crate::units::{Ratio, Scan};

pub fn proposals(checked: &CheckedDriver, index: usize) -> Vec<Proposal> {
    let point = &checked.point;
    let set_drop = |load: &LoadPoint, drop: DropFile| load_key::DROP.set(index, load.index, drop);
    let mut proposals = Vec::new();
    let mut propose = |change, edits| proposals.push(Proposal { change, edits });
    for check in &checked.checks {
        match &check.facts {
            &Facts::Inputs(InputFacts::DutyScan { rows, .. }) => {
                let edits = vec![driver_key::DUTY.set(index, Ratio(1.0)), driver_key::SCAN.set(index, Scan(rows))];
                propose(Change::DutyIsScan(rows), edits);
            }
            Facts::Inputs(InputFacts::Added { parts, .. }) => {
                let added = || point.loads.iter().filter(|load| point.is_added(load));
                let as_solved = added().map(|load| set_drop(load, load.circuit.dropper.into()));
                propose(Change::BoardHas(parts.clone()), as_solved.collect());
                propose(Change::BoardHasNoResistors, added().map(|load| set_drop(load, DropFile::None)).collect());
            }
            Facts::Inputs(InputFacts::Parallel { .. }) => {
                let unshared = || point.loads.iter().filter(|load| load.circuit.imbalance().is_none());
                if unshared().all(|load| load.circuit.dropper.is_none() && load.spare_volts() > 0.1) {
                    let edits = unshared().map(|load| set_drop(load, DropFile::Resistor(None))).collect();
                    propose(Change::ResistorForEachString, edits);
                }
            }
            _ => {}
        }
    }
    proposals
}
