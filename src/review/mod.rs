//! The review of a schematic, layout or netlist: its drivers, their wiring, and the design that they make.

// Each module uses only those above it.
mod sets;

mod names;

mod board;

pub mod readers;

pub mod answers;

pub mod findings;

mod circuit;

mod wiring;

mod draft;

mod refusals;

pub mod summary;

#[cfg(test)]
mod tests;

use std::borrow::Cow;

use serde_json::Value;

use self::answers::{Answers, Question, Topic};
pub use self::board::Board;
use self::circuit::{Circuit, values};
use self::findings::cause::Cause;
use self::findings::{Finding, Observation, Severity};
use self::names::list;
pub use self::refusals::Refusal;
use crate::design::Evaluation;
use crate::design::checks::Status;
use crate::design::file::edit;
use crate::design::model::resolve::MAX_DRIVERS;
use crate::parts::Catalogue;
use crate::read::Fault;
use crate::units::{Resistance, show};

/// The parts that a review can find: the catalogue, and the file of each of the user's own parts in it by name.
pub struct Parts<'a> {
    pub catalogue: &'a Catalogue,
    pub own: &'a [(String, Value)],
}

#[derive(Debug, Clone)]
pub struct Review {
    pub chips: Vec<ReviewedChip>,
    /// References, nearest the controller first.
    pub chains: Vec<Vec<String>>,
    pub findings: Vec<Finding>,
    /// Those that have been answered too.
    pub questions: Vec<Question>,
    /// Answers that cannot be used.
    pub refused: Vec<Refusal>,
    /// The design that was made; `None` while no chip's current is known.
    pub evaluation: Option<Evaluation>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct ReviewedChip {
    pub reference: String,
    pub part: String,
    pub package: String,
    /// With its outline's name.
    pub package_label: String,
    pub rext: Option<Resistance>,
    pub rext_references: Vec<String>,
    pub address: Option<u32>,
    /// Its driver in the design.
    pub driver: Option<usize>,
}

impl Review {
    pub fn of(name: &str, board: &Board, answers: &Answers, parts: &Parts) -> Review {
        let board = with_values(board, answers);
        let circuit = Circuit::find(&board, parts.catalogue, answers);
        let mut design = draft::write(name, &circuit, answers);
        let mut seen = Vec::new();
        wiring::check(&circuit, parts.catalogue, &design.addresses, &mut seen);
        if !circuit.lacking.is_empty() {
            wiring::check_stand_ins(&Circuit::with_stand_ins(&board, parts.catalogue, answers), &mut seen);
        }
        for (_, file) in parts.own.iter().filter(|(name, _)| circuit.chips.iter().any(|chip| chip.part().name == *name))
        {
            let carry = edit::carry_part(&design.document, file.clone());
            edit::apply(&mut design.document, &[carry]);
        }
        let evaluation = evaluate(&circuit, &mut design, &mut seen);

        let describe = |(index, chip): (usize, &circuit::chip::Chip)| ReviewedChip {
            reference: chip.reference.clone(),
            part: chip.part().name.clone(),
            package: chip.part().packages[chip.package].name.clone(),
            package_label: chip.part().packages[chip.package].label(),
            rext: design.rexts[index],
            rext_references: circuit.references(&circuit.rexts[index].components),
            address: design.addresses[index],
            driver: None,
        };
        let mut chips: Vec<ReviewedChip> = circuit.chips.iter().enumerate().map(describe).collect();
        for (driver, members) in design.drivers.iter().enumerate() {
            members.iter().for_each(|&index| chips[index].driver = Some(driver));
        }
        if let Some(evaluation) = &evaluation {
            compare_with_notes(&circuit, &chips, evaluation, &mut seen);
        }
        let shifted = circuit.chains.iter().filter(|chain| circuit.chips[chain.chips[0]].part().i2c.is_none());
        Review {
            chains: shifted.map(|chain| circuit.chip_references(&chain.chips)).collect(),
            chips,
            findings: findings::gather(seen),
            refused: refusals::find(&circuit, answers),
            questions: design.questions,
            evaluation,
        }
    }

    /// A note or an open question is no fault.
    pub fn verdict(&self) -> Status {
        let wiring = match self.findings.iter().map(|finding| finding.severity).max() {
            Some(Severity::Fail) => Status::Fail,
            Some(Severity::Warn) => Status::Warn,
            _ => Status::Pass,
        };
        let is_open = self.questions.iter().any(Question::is_open);
        wiring.max(self.evaluation.as_ref().map_or(Status::Warn, Evaluation::verdict)).max(if is_open {
            Status::Warn
        } else {
            Status::Pass
        })
    }
}

/// The board with the values that the user has put in place of the file's.
fn with_values<'a>(board: &'a Board, answers: &Answers) -> Cow<'a, Board> {
    let mut changed = Cow::Borrowed(board);
    for (index, component) in board.components.iter().enumerate() {
        if let Some(answer) = answers.first(Topic::Value, [&*component.reference]) {
            let component = &mut changed.to_mut().components[index];
            component.value = show::one_line(answer.text.trim());
            component.part_numbers.clear();
            component.unfitted = false;
        }
    }
    changed
}

/// A driver that a design cannot hold is left out with a finding, so that the others are still checked.
fn evaluate(circuit: &Circuit, design: &mut draft::Design, seen: &mut Vec<Observation>) -> Option<Evaluation> {
    while design.drivers.len() > MAX_DRIVERS {
        for index in design.drivers.pop()? {
            seen.push(Observation::of_chip(&circuit.chips[index].reference, Cause::TooManyUnlikeDrivers));
        }
        design.document["drivers"].as_array_mut()?.pop();
    }
    while !design.drivers.is_empty() {
        let faults = match Evaluation::after(None, design.document.clone().into()) {
            Ok(evaluation) => return Some(evaluation),
            Err(faults) => faults,
        };
        let fault_of = |driver: usize| faults.iter().find(|fault| fault.is_within(&format!("drivers[{driver}]")));
        let is_general = (0..design.drivers.len()).all(|driver| fault_of(driver).is_none());
        for driver in (0..design.drivers.len()).rev() {
            let Some(Fault { path, message }) = fault_of(driver).or(faults.first().filter(|_| is_general)) else {
                continue;
            };
            let field = path.rsplit('.').next().unwrap_or_default();
            for index in design.drivers.remove(driver) {
                let cause = Cause::NoDesign { key: field.to_owned(), message: message.clone() };
                seen.push(Observation::of_chip(&circuit.chips[index].reference, cause));
            }
            design.document["drivers"].as_array_mut()?.remove(driver);
        }
    }
    None
}

/// A value such as `2k0=20mA` says what its author expected.
fn compare_with_notes(circuit: &Circuit, chips: &[ReviewedChip], evaluation: &Evaluation, seen: &mut Vec<Observation>) {
    const CLOSE_ENOUGH: f64 = 0.1;
    for (chip, rext) in chips.iter().zip(&circuit.rexts).filter(|(chip, rext)| chip.rext == rext.resistance) {
        let stated =
            rext.components.iter().find_map(|&index| values::stated_amps(&circuit.graph.component(index).value));
        let (Some(stated), Some(driver)) = (stated, chip.driver) else { continue };
        let set = evaluation.drivers[driver].point.setting.amps;
        if (set / stated - 1.0).abs() > CLOSE_ENOUGH && evaluation.design.drivers[driver].current.is_none() {
            let cause = Cause::RextMislabelled {
                resistors: list(&chip.rext_references),
                stated: show::set_amps(stated),
                set: show::amps(set),
            };
            seen.push(Observation::of_chip(&chip.reference, cause).naming(chip.rext_references.clone()));
        }
    }
}
