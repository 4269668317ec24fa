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
use self::draft::Draft;
use self::findings::cause::Cause;
use self::findings::{Finding, Observation, Severity};
use self::names::list;
pub use self::refusals::Refusal;
use crate::design::Evaluation;
use crate::design::checks::Status;
use crate::parts::Catalogue;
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
        let mut draft = Draft::of(&circuit, answers);

        let mut seen = Vec::new();
        let addresses: Vec<Option<u32>> = draft.chips.iter().map(|chip| chip.address).collect();
        wiring::check(&circuit, parts.catalogue, &addresses, &mut seen);
        if !circuit.lacking.is_empty() {
            wiring::check_stand_ins(&Circuit::with_stand_ins(&board, parts.catalogue, answers), &mut seen);
        }
        let evaluation = draft.evaluate(name, &parts.own_files_on(&circuit), &circuit, &mut seen);
        let chips = reviewed_chips(&circuit, &draft);
        if let Some(evaluation) = &evaluation {
            compare_with_notes(&circuit, &chips, evaluation, &mut seen);
        }

        let shifted = circuit.chains.iter().filter(|chain| circuit.chips[chain.chips[0]].part().i2c.is_none());
        Review {
            chips,
            chains: shifted.map(|chain| circuit.chip_references(&chain.chips)).collect(),
            findings: findings::gather(seen),
            questions: draft.questions,
            refused: refusals::find(&circuit, answers),
            evaluation,
        }
    }

    /// A note is no fault, and an open question only keeps the verdict from being a pass.
    pub fn verdict(&self) -> Status {
        let wiring = match self.findings.iter().map(|finding| finding.severity).max() {
            Some(Severity::Fail) => Status::Fail,
            Some(Severity::Warn) => Status::Warn,
            Some(Severity::Note) | None => Status::Pass,
        };
        let design = self.evaluation.as_ref().map_or(Status::Warn, Evaluation::verdict);
        let questions = if self.questions.iter().any(Question::is_open) { Status::Warn } else { Status::Pass };
        wiring.max(design).max(questions)
    }
}

impl Parts<'_> {
    fn own_files_on(&self, circuit: &Circuit) -> Vec<&Value> {
        let is_used = |name: &str| circuit.chips.iter().any(|chip| chip.part().name == name);
        self.own.iter().filter(|(name, _)| is_used(name)).map(|(_, file)| file).collect()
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

fn reviewed_chips(circuit: &Circuit, draft: &Draft) -> Vec<ReviewedChip> {
    let mut chips = Vec::new();
    for (index, chip) in circuit.chips.iter().enumerate() {
        let package = &chip.part().packages[chip.package];
        chips.push(ReviewedChip {
            reference: chip.reference.clone(),
            part: chip.part().name.clone(),
            package: package.name.clone(),
            package_label: package.label(),
            rext: draft.chips[index].rext,
            rext_references: circuit.references(&circuit.rexts[index].components),
            address: draft.chips[index].address,
            driver: None,
        });
    }
    for (index, driver) in draft.drivers.iter().enumerate() {
        for &chip in &driver.chips {
            chips[chip].driver = Some(index);
        }
    }
    chips
}

/// A value such as `2k0=20mA` says what its author expected.
fn compare_with_notes(circuit: &Circuit, chips: &[ReviewedChip], evaluation: &Evaluation, seen: &mut Vec<Observation>) {
    const CLOSE_ENOUGH: f64 = 0.1;
    for (chip, drawn) in chips.iter().zip(&circuit.rexts) {
        let Some(driver) = chip.driver else { continue };
        // The note is about the resistor as it is drawn, with no gain code chosen.
        if chip.rext != drawn.resistance || evaluation.design.drivers[driver].current.is_some() {
            continue;
        }
        let note = |&index: &usize| values::stated_amps(&circuit.graph.component(index).value);
        let Some(stated) = drawn.components.iter().find_map(note) else { continue };
        let set = evaluation.drivers[driver].point.setting.amps;
        if (set / stated - 1.0).abs() > CLOSE_ENOUGH {
            let resistors = list(&chip.rext_references);
            let cause = Cause::RextMislabelled { resistors, stated: show::set_amps(stated), set: show::amps(set) };
            seen.push(Observation::of_chip(&chip.reference, cause).naming(chip.rext_references.clone()));
        }
    }
}
