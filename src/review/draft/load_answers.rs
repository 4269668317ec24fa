//! What the file does not say about the loads: resistors without a value, LEDs beyond a connector, and row switches.

use std::collections::BTreeSet;

use crate::read::Bounds;
use crate::review::answers::{self, Answer, Answers, Guess, Question, Topic};
use crate::review::circuit::Circuit;
use crate::review::circuit::loads::WiredLoad;
use crate::review::names::list;
use crate::units::{self, Range, Unit};

pub struct LoadAnswers<'a> {
    answers: &'a Answers,
    /// For the resistors that have no answer of their own.
    resistor: Option<&'a Answer>,
    /// For the chips and connectors that have no answer of their own.
    leds: Option<&'a Answer>,
    /// The drop across each switch in the LEDs' supply.
    pub vswitch: Option<Range>,
}

impl<'a> LoadAnswers<'a> {
    /// One question of each kind serves the whole board.
    pub fn ask(circuit: &Circuit, answers: &'a Answers, questions: &mut Vec<Question>) -> LoadAnswers<'a> {
        let mut blank_resistors = BTreeSet::new();
        let mut chips_with_leds_elsewhere = BTreeSet::new();
        let mut switches = BTreeSet::new();
        for (chip, loads) in circuit.chips.iter().zip(&circuit.loads) {
            for load in loads {
                if load.ohms.is_none() {
                    blank_resistors.extend(&load.resistors);
                }
                if load.connector.is_some() {
                    chips_with_leds_elsewhere.insert(chip.component);
                }
                switches.extend(load.feed.switch);
            }
        }
        let mut ask = |components: BTreeSet<usize>, question: fn(&[String]) -> Question| {
            if components.is_empty() {
                return None;
            }
            let refs = circuit.references(&Vec::from_iter(components));
            let question = question(&refs);
            let answer = answers.first(question.topic, refs.iter().map(String::as_str).chain([answers::ALL]));
            questions.push(Question { refs, ..question }.answered_by(answer));
            answer
        };
        let resistor = ask(blank_resistors, resistor_question);
        let leds = ask(chips_with_leds_elsewhere, leds_question);
        let vswitch = ask(switches, switch_question).and_then(|answer| units::parse_range(&answer.text).ok());
        LoadAnswers { answers, resistor, leds, vswitch }
    }

    /// The resistance in series with each string of a load, from the file or else from an answer.
    pub fn ohms(&self, circuit: &Circuit, load: &WiredLoad) -> Option<f64> {
        if load.ohms.is_some() {
            return load.ohms;
        }
        let own =
            self.answers.first(Topic::Resistor, load.resistors.iter().map(|&index| circuit.graph.reference(index)));
        answers::quantity(&own.or(self.resistor)?.text, Unit::Ohms, Bounds::DROP).ok()
    }

    /// The LEDs in series on each of a chip's outputs that leave through this connector.
    pub fn leds_beyond(&self, circuit: &Circuit, connector: usize, chip: usize) -> u32 {
        let own = self.answers.first(Topic::Leds, [circuit.graph.reference(connector), &circuit.chips[chip].reference]);
        own.or(self.leds).and_then(|answer| answers::whole(&answer.text, 1, 100).ok()).unwrap_or(1)
    }
}

fn resistor_question(resistors: &[String]) -> Question {
    let text = format!("What is the resistance of {}, on the outputs? The file gives none.", list(resistors));
    Question::new(Topic::Resistor, &resistors[0], text)
}

fn leds_question(chips: &[String]) -> Question {
    let text = format!("How many LEDs are in series on each output of {}?", list(chips));
    let guess = Guess::new("1", "as they are not on the board");
    Question { guess: Some(guess), ..Question::new(Topic::Leds, &chips[0], text) }
}

fn switch_question(switches: &[String]) -> Question {
    let text = format!("What is the drop across {}, in the LEDs' supply?", list(switches));
    let guess = Guess::new("0 V", "which gives the most heat, but also the most headroom");
    Question { guess: Some(guess), ..Question::new(Topic::Vswitch, &switches[0], text) }
}
