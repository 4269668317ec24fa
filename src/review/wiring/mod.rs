//! The wiring checks. Each adds what it sees to `seen`.

mod bus;
mod chains;
mod inputs;
mod outputs;
mod package;
mod power;

use std::collections::HashSet;

use super::circuit::Circuit;
use super::findings::cause::Cause;
use super::findings::{Observation, Severity};
use crate::parts::Catalogue;
use crate::read;

/// `addresses` has an entry for each chip: its I²C address, where that is certain.
pub fn check(circuit: &Circuit, catalogue: &Catalogue, addresses: &[Option<u32>], seen: &mut Vec<Observation>) {
    for (index, chip) in circuit.chips.iter().enumerate() {
        package::footprint(circuit, chip, seen);
        if !chip.pins.is_empty() {
            package::thermal_pad(circuit, chip, seen);
            power::supplies(circuit, chip, seen);
            power::rext(circuit, index, seen);
            outputs::check(circuit, index, seen);
            inputs::check(circuit, index, seen);
        }
    }
    chains::check(circuit, seen);
    bus::check(circuit, addresses, seen);
    unreviewed(circuit, catalogue, seen);
}

/// Checks the pins of the drivers that the catalogue lacks. Their pinout is inferred, so a fault is only a warning.
pub fn check_stand_ins(circuit: &Circuit, seen: &mut Vec<Observation>) {
    let lacking: HashSet<usize> = circuit.lacking.iter().map(|driver| driver.component).collect();
    let mut inferred = Vec::new();
    for (index, chip) in circuit.chips.iter().enumerate().filter(|(_, chip)| lacking.contains(&chip.component)) {
        power::supplies(circuit, chip, &mut inferred);
        power::rext(circuit, index, &mut inferred);
        inputs::check(circuit, index, &mut inferred);
    }
    for observation in inferred {
        if observation.severity == Severity::Fail {
            let cause = Cause::OnUsualPinout(Box::new(observation.cause));
            seen.push(Observation { cause, severity: Severity::Warn, ..observation });
        }
    }
}

fn unreviewed(circuit: &Circuit, catalogue: &Catalogue, seen: &mut Vec<Observation>) {
    let graph = &circuit.graph;
    for driver in &circuit.lacking {
        let part_number = driver.part_number.clone();
        let nearest = nearest_part(&part_number, catalogue);
        seen.push(Observation::of_chip(
            graph.reference(driver.component),
            Cause::UnknownDriver { part_number, nearest },
        ));
    }
    for &index in &circuit.modules {
        seen.push(Observation::of_chip(graph.reference(index), Cause::Module).with_severity(Severity::Note));
    }
    if circuit.is_fragment {
        seen.push(Observation::of_board(Cause::Fragment).with_severity(Severity::Note));
    }
    if circuit.left_over > 0 {
        seen.push(Observation::of_board(Cause::TooManyChips { left_over: circuit.left_over }));
    }
    if circuit.chips.is_empty() && circuit.lacking.is_empty() {
        seen.push(Observation::of_board(Cause::NoDriver { components: graph.board.components.len() }));
    }
}

/// A part whose name, but for its last character, starts the number.
fn nearest_part(number: &str, catalogue: &Catalogue) -> Option<String> {
    let is_near = |name: &&str| name.len() > 2 && number.starts_with(&name[..name.len() - 1]);
    let names: Vec<&str> = catalogue.parts().map(|part| &*part.name).filter(is_near).collect();
    read::nearest(number, &names).map(str::to_owned)
}
