//! What is settled for each chip: which part and package it is, its R_ext and its address.

use super::rext;
use crate::review::answers::{self, Answers, Guess, Question, Topic};
use crate::review::circuit::chip::Chip;
use crate::review::circuit::{Circuit, signals};
use crate::units::{Resistance, show};

pub struct SettledChip {
    pub rext: Option<Resistance>,
    /// One for each element of `rext`, where it has as many as are drawn.
    pub rext_components: Option<Vec<usize>>,
    /// Where it is certain.
    pub address: Option<u32>,
}

pub fn settle(circuit: &Circuit, answers: &Answers, questions: &mut Vec<Question>) -> Vec<SettledChip> {
    let rexts = rext::ask(circuit, answers, questions);
    let mut settled = Vec::new();
    for (index, chip) in circuit.chips.iter().enumerate() {
        ask_part(chip, questions);
        ask_package(chip, answers, questions);
        let rext = rexts[index];
        let drawn = &circuit.rexts[index].components;
        let is_as_drawn = rext.is_some_and(|rext| rext.elements().len() == drawn.len());
        settled.push(SettledChip {
            rext,
            rext_components: if is_as_drawn { Some(drawn.clone()) } else { None },
            address: ask_address(circuit, chip, answers, questions),
        });
    }
    settled
}

fn guess_about(chip: &Chip, topic: Topic, text: String, guess: Guess) -> Question {
    Question { refs: vec![chip.reference.clone()], guess: Some(guess), ..Question::new(topic, &chip.reference, text) }
}

fn ask_part(chip: &Chip, questions: &mut Vec<Question>) {
    if let Some(doubt) = chip.known.doubt {
        let guess = Guess::new(&chip.part().name, format!("from \"{}\"; {doubt}", chip.known.text));
        questions.push(guess_about(chip, Topic::Value, format!("Which part is {}?", chip.reference), guess));
    }
}

/// One question serves all the chips of a part.
fn ask_package(chip: &Chip, answers: &Answers, questions: &mut Vec<Question>) {
    let part = chip.part();
    let package = &part.packages[chip.package];
    let answer = answers.first(Topic::Package, [&*chip.reference, &part.name, answers::ALL]);
    // Packages of one outline differ in their grade alone.
    let is_certain = chip.packages.iter().all(|&other| part.packages[other].outline == package.outline);
    if answer.is_none() && (is_certain || chip.mismatch.is_some()) {
        return;
    }
    let question = Question {
        refs: vec![chip.reference.clone()],
        guess: Some(Guess::new(&package.name, "the hottest of those that the footprint could take")),
        choices: part.packages.iter().map(|package| package.name.clone()).collect(),
        ..Question::new(Topic::Package, &part.name, format!("Which package of the {} is fitted?", part.name))
    };
    let question = question.answered_by(answer);
    match questions.iter_mut().find(|earlier| earlier.topic == question.topic && earlier.subject == question.subject) {
        Some(earlier) => earlier.refs.extend(question.refs),
        None => questions.push(question),
    }
}

fn ask_address(circuit: &Circuit, chip: &Chip, answers: &Answers, questions: &mut Vec<Question>) -> Option<u32> {
    let wired = signals::address(&circuit.graph, chip, &circuit.signals)?;
    let certain = if wired.is_settable { None } else { wired.selected };
    let answer = answers.first(Topic::Address, [&*chip.reference]);
    if certain.is_none() {
        let mut text =
            format!("What is the I²C address of {}? The board does not fix its address pins.", chip.reference);
        if let Some(selected) = wired.selected {
            text += &format!(" Left alone, they give {}.", show::hex(selected, 7));
        }
        let guess = Guess::new("a free one", "so that no clash is reported");
        questions.push(guess_about(chip, Topic::Address, text, guess).answered_by(answer));
    }
    answer.and_then(|answer| answers::whole(&answer.text, 0, 127).ok()).or(certain)
}
