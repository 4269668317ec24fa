//! The circuit as an ordinary design, with a question for whatever the file does not say.

// Each module uses only those above it.
mod rext;

mod chips;

mod rails;

mod leds;

mod load_answers;

mod loads;

mod drivers;

mod conditions;

mod document;

use serde_json::Value;

use self::chips::SettledChip;
use self::conditions::Conditions;
use self::drivers::DriverDraft;
use self::leds::ForwardVoltages;
use self::load_answers::LoadAnswers;
use self::loads::LoadDrafter;
pub use self::rails::ELSEWHERE;
use self::rails::RailVoltages;
use super::answers::{Answers, Question};
use super::circuit::Circuit;
use super::findings::Observation;
use super::findings::cause::Cause;
use crate::design::Evaluation;
use crate::design::file::keys;
use crate::design::model::resolve::MAX_DRIVERS;
use crate::read::Fault;

pub struct Draft {
    /// One for each chip of the circuit.
    pub chips: Vec<SettledChip>,
    /// A chip whose current is not known is in none.
    pub drivers: Vec<DriverDraft>,
    pub questions: Vec<Question>,
    conditions: Conditions,
}

impl Draft {
    pub fn of(circuit: &Circuit, answers: &Answers) -> Draft {
        let mut questions = Vec::new();
        let chips = chips::settle(circuit, answers, &mut questions);
        let rails = RailVoltages::ask(circuit, answers, &mut questions);
        let voltages = ForwardVoltages::ask(circuit, answers, &mut questions);
        let load_answers = LoadAnswers::ask(circuit, answers, &mut questions);
        questions.sort_by_key(|question| question.topic);

        let loads = LoadDrafter::new(circuit, &rails, &voltages, &load_answers);
        let drivers = drivers::group(circuit, &chips, &rails, &loads, answers);
        Draft { chips, drivers, questions, conditions: Conditions::of(circuit, answers) }
    }

    /// Writes the design, with the files of the user's `own_parts` in it, and evaluates it. A driver that a design
    /// cannot hold is taken out with an observation, so that the others are still checked. `None` if none is left.
    pub fn evaluate(
        &mut self,
        name: &str,
        own_parts: &[&Value],
        circuit: &Circuit,
        seen: &mut Vec<Observation>,
    ) -> Option<Evaluation> {
        while self.drivers.len() > MAX_DRIVERS {
            for chip in self.drivers.pop()?.chips {
                seen.push(Observation::of_chip(&circuit.chips[chip].reference, Cause::TooManyUnlikeDrivers));
            }
        }
        while !self.drivers.is_empty() {
            let document = document::write(name, &self.conditions, &self.drivers, own_parts, circuit);
            match Evaluation::after(None, document.into()) {
                Ok(evaluation) => return Some(evaluation),
                Err(faults) => self.take_out_unfit(&faults, circuit, seen),
            }
        }
        None
    }

    /// A fault that lies in no driver counts for them all.
    fn take_out_unfit(&mut self, faults: &[Fault], circuit: &Circuit, seen: &mut Vec<Observation>) {
        let first_fault = |driver| faults.iter().find(|fault| fault.is_within(&keys::driver_path(driver)));
        let mut of_drivers: Vec<Option<&Fault>> = (0..self.drivers.len()).map(first_fault).collect();
        if of_drivers.iter().all(Option::is_none) {
            of_drivers.fill(faults.first());
        }
        for (driver, fault) in of_drivers.into_iter().enumerate().rev() {
            let Some(fault) = fault else { continue };
            for chip in self.drivers.remove(driver).chips {
                let cause = Cause::NoDesign { key: fault.key().to_owned(), message: fault.message.clone() };
                seen.push(Observation::of_chip(&circuit.chips[chip].reference, cause));
            }
        }
    }
}
