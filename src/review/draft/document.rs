//! Writes a draft as a design file. The keys appear in the order in which they are set here.

use std::collections::HashSet;

use serde_json::Value;

use super::conditions::Conditions;
use super::drivers::DriverDraft;
use super::loads::{LoadDraft, MAX_REFERENCES};
use crate::design::file::FORMAT;
use crate::design::file::edit::{self, Edit};
use crate::design::file::keys::{self, design_key, driver_key, load_key};
use crate::design::file::written::{Address, FittedDrop, Voltage};
use crate::review::circuit::Circuit;
use crate::review::names::list;

pub fn write(
    name: &str,
    conditions: &Conditions,
    drivers: &[DriverDraft],
    own_parts: &[&Value],
    circuit: &Circuit,
) -> Value {
    let mut document = Value::Null;
    edit::apply(&mut document, &[design_key::FORMAT.set(FORMAT), design_key::NAME.set(name)]);
    edit::apply(&mut document, &condition_edits(conditions));
    for (index, driver) in drivers.iter().enumerate() {
        edit::apply(&mut document, &driver_edits(index, driver, circuit));
        for (position, load) in driver.loads.iter().flatten().enumerate() {
            edit::apply(&mut document, &load_edits(index, position, load, circuit));
        }
    }
    for &part in own_parts {
        let carry = edit::carry_part(&document, part.clone());
        edit::apply(&mut document, &[carry]);
    }
    document
}

fn condition_edits(conditions: &Conditions) -> Vec<Edit> {
    let mut edits = Vec::new();
    if let Some(ambient) = conditions.ambient {
        edits.push(design_key::AMBIENT.set(ambient));
    }
    if let Some(logic) = conditions.logic {
        edits.push(design_key::LOGIC.set(logic));
    }
    if let Some(pcb) = &conditions.pcb {
        edits.push(design_key::PCB_SIZE.set(pcb.size));
        edits.push(design_key::PCB_LAYERS.set(pcb.layers));
        if !pcb.has_leds {
            edits.push(design_key::PCB_LEDS_ON_BOARD.set(false));
        }
    }
    edits
}

fn driver_edits(index: usize, driver: &DriverDraft, circuit: &Circuit) -> Vec<Edit> {
    let references = circuit.chip_references(&driver.chips);
    let settings = &driver.settings;
    let addresses = driver.addresses.as_ref().map(|all| all.iter().copied().map(Address::Decimal).collect());
    let rext_references = driver.rext_components.as_ref().map(|components| circuit.references(components));
    let mut edits = vec![
        driver_key::NAME.set(index, driver_name(&references)),
        driver_key::PART.set(index, &settings.part),
        driver_key::PACKAGE.set(index, &settings.package),
        driver_key::CHIPS.set(index, driver.chips.len() as u32),
        driver_key::VLED.set_or_clear(index, settings.vled.map(Voltage::from)),
        driver_key::SCAN.set_or_clear(index, settings.scan),
        driver_key::VSWITCH.set_or_clear(index, settings.vswitch.map(Voltage::from)),
        driver_key::VDD.set_or_clear(index, settings.vdd.map(Voltage::from)),
        driver_key::VREG.set_or_clear(index, settings.vreg),
        driver_key::BUS.set_or_clear(index, settings.bus.clone()),
        driver_key::REXT.set_or_clear(index, settings.rext),
        driver_key::CURRENT.set_or_clear(index, settings.current),
        driver_key::DUTY.set_or_clear(index, settings.duty),
        driver_key::CHAIN.set_or_clear(index, driver.chain.clone()),
        driver_key::ADDRESSES.set_or_clear(index, addresses),
        driver_key::CHIP_REFERENCES.set(index, references),
        driver_key::REXT_REFERENCES.set_or_clear(index, rext_references),
    ];
    if driver.loads.as_ref().is_some_and(Vec::is_empty) {
        edits.push(keys::no_loads(index));
    }
    edits
}

fn driver_name(references: &[String]) -> String {
    match references {
        [first, _, .., last] => format!("{first} to {last}"),
        _ => list(references),
    }
}

fn load_edits(driver: usize, index: usize, load: &LoadDraft, circuit: &Circuit) -> Vec<Edit> {
    let strings = &load.strings;
    let leds = distinct_references(&load.leds, circuit);
    let resistors = distinct_references(&load.resistors, circuit);
    let name = match load.connector {
        Some(connector) if leds.is_empty() => format!("LEDs beyond {}", circuit.graph.reference(connector)),
        None if leds.is_empty() => load_name(&resistors),
        _ => load_name(&leds),
    };
    let mut edits = vec![
        load_key::NAME.set(driver, index, name),
        load_key::CHANNELS.set(driver, index, load.outputs.len() as u32),
        load_key::OUTPUTS.set(driver, index, load.outputs.clone()),
    ];
    if load.wiring.joined > 1 {
        edits.push(load_key::JOINED.set(driver, index, load.wiring.joined));
    }
    if load.wiring.parallel > 1 {
        edits.push(load_key::PARALLEL.set(driver, index, load.wiring.parallel));
    }
    edits.push(load_key::LEDS.set(driver, index, strings.leds));
    if let Some(vled) = load.wiring.vled {
        edits.push(load_key::VLED.set(driver, index, vled));
    }
    if let Some(vf) = strings.vf {
        edits.push(load_key::VF.set(driver, index, vf));
    }
    edits.push(load_key::FITTED_DROP.set(driver, index, FittedDrop(load.drop())));
    if (1..=MAX_REFERENCES).contains(&leds.len()) {
        edits.push(load_key::LED_REFERENCES.set(driver, index, leds));
    }
    if (1..=MAX_REFERENCES).contains(&resistors.len()) {
        edits.push(load_key::DROP_REFERENCES.set(driver, index, resistors));
    }
    edits
}

fn load_name(references: &[String]) -> String {
    match references {
        [first, _, ..] => format!("{first} and others"),
        _ => list(references),
    }
}

fn distinct_references(components: &[usize], circuit: &Circuit) -> Vec<String> {
    let mut seen = HashSet::new();
    let distinct: Vec<usize> = components.iter().copied().filter(|&index| seen.insert(index)).collect();
    circuit.references(&distinct)
}
