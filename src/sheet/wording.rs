//! Words that several sections share.

use crate::calc::dropper::DropKind;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::units::Range;
use crate::units::show::and_list;

pub const OWN_FIGURE: &str = "your override";
pub const INPUTS: &str = "your inputs";

/// A row's label, with the load's name where a driver has several.
pub fn per_load(point: &OperatingPoint, load: usize, label: &str) -> String {
    if point.driver.loads.len() > 1 { format!("{label}, {}", point.driver.loads[load].name) } else { label.to_owned() }
}

/// " for red and green" where a driver has several rails.
pub fn for_rail(point: &OperatingPoint, rail: Range) -> String {
    let names: Vec<&str> = point.loads_on(rail).map(|load| &*point.driver.loads[load.index].name).collect();
    if point.rails().len() > 1 { format!(" for {}", and_list(&names)) } else { String::new() }
}

/// "Series resistor", or "Voltage drop" for a zener or diodes.
pub fn dropper_label(load: &LoadPoint) -> &'static str {
    match load.circuit.dropper.map(|dropper| dropper.kind) {
        Some(DropKind::Zener | DropKind::Diodes) => "Voltage drop",
        Some(DropKind::Resistor | DropKind::Shared) | None => "Series resistor",
    }
}

/// The citations of some figures, each once.
pub fn sources(citations: Vec<String>) -> String {
    let mut distinct: Vec<String> = Vec::new();
    for citation in citations {
        if !distinct.contains(&citation) {
            distinct.push(citation);
        }
    }
    distinct.join("; ")
}
