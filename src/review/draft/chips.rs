//! What is settled for each chip: which part and package it is, its R_ext and its address.

use std::collections::BTreeMap;

use crate::review::answers::{self, Answer, Answers, Guess, Question, Topic};
use crate::review::circuit::chip::Chip;
use crate::review::circuit::rext::Doubt;
use crate::review::circuit::{Circuit, signals};
use crate::review::names::list;
use crate::units::{Resistance, show};

pub struct Setting {
    pub rext: Option<Resistance>,
    /// One for each element of `rext`, or none.
    pub rext_components: Vec<usize>,
    /// Where it is certain.
    pub address: Option<u32>,
}

pub fn settings(circuit: &Circuit, answers: &Answers, questions: &mut Vec<Question>) -> Vec<Setting> {
    let shared = ask_rext(circuit, answers, questions);
    let mut settings = Vec::new();
    for (index, chip) in circuit.chips.iter().enumerate() {
        ask_part(chip, questions);
        ask_package(chip, answers, questions);
        let found = &circuit.rexts[index];
        let own = answers.first(Topic::Rext, [&*chip.reference]);
        let answer = own
            .or(shared[index])
            .or_else(|| answers.first(Topic::Rext, [answers::ALL]))
            .filter(|_| chip.part().has_rext());
        let rext = answer.and_then(|answer| answers::resistance(&answer.text).ok()).or(found.resistance);
        let is_as_drawn = rext.is_some_and(|rext| rext.elements().len() == found.components.len());
        let rext_components = if is_as_drawn { found.components.clone() } else { Vec::new() };
        settings.push(Setting { rext, rext_components, address: address(circuit, chip, answers, questions) });
    }
    settings
}

fn about(chip: &Chip, topic: Topic, text: String) -> Question {
    Question { refs: vec![chip.reference.clone()], ..Question::new(topic, &chip.reference, text) }
}

fn ask_part(chip: &Chip, questions: &mut Vec<Question>) {
    if let Some(doubt) = chip.known.doubt {
        let guess = Guess::new(&chip.part().name, format!("from \"{}\"; {doubt}", chip.known.text));
        questions.push(Question { guess, ..about(chip, Topic::Value, format!("Which part is {}?", chip.reference)) });
    }
}

/// One question serves all the chips of a part.
fn ask_package(chip: &Chip, answers: &Answers, questions: &mut Vec<Question>) {
    let part = chip.part();
    let answer = answers.first(Topic::Package, [&*chip.reference, &part.name, answers::ALL]);
    let outline = |package: usize| &part.packages[package].outline;
    // Packages of one outline differ in their grade alone.
    if chip.packages.iter().all(|&other| outline(other) == outline(chip.package)) && answer.is_none()
        || chip.mismatch.is_some() && answer.is_none()
    {
        return;
    }
    let question = Question {
        guess: Guess::new(&part.packages[chip.package].name, "the hottest of those that the footprint could take"),
        choices: part.packages.iter().map(|package| package.name.clone()).collect(),
        ..Question::new(Topic::Package, &part.name, format!("Which package of the {} is fitted?", part.name))
    };
    let question = question.answered_by(answer);
    let at = questions.iter().position(|other| other.topic == question.topic && other.subject == question.subject);
    let at = at.unwrap_or_else(|| {
        questions.push(question);
        questions.len() - 1
    });
    questions[at].refs.push(chip.reference.clone());
}

/// One question serves the chips of a part whose R_ext is drawn alike. Returns the answer to each chip's question.
fn ask_rext<'a>(circuit: &Circuit, answers: &'a Answers, questions: &mut Vec<Question>) -> Vec<Option<&'a Answer>> {
    let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for (index, chip) in circuit.chips.iter().enumerate() {
        if let Some(question) = rext_question(circuit, &[index]) {
            let named =
                circuit.rexts[index].doubt.iter().flat_map(Doubt::components).chain(&circuit.rexts[index].components);
            let values: Vec<&str> = named.map(|&component| &*circuit.graph.component(component).value).collect();
            groups
                .entry((&chip.part().name, values, question.guess.map(|guess| guess.reason)))
                .or_default()
                .push(index);
        }
    }
    let mut shared = vec![None; circuit.chips.len()];
    for chips in groups.into_values() {
        let subjects = chips.iter().map(|&index| &*circuit.chips[index].reference).chain([answers::ALL]);
        let answer = answers.first(Topic::Rext, subjects);
        chips.iter().for_each(|&index| shared[index] = answer);
        questions.extend(rext_question(circuit, &chips).map(|question| question.answered_by(answer)));
    }
    shared
}

/// The first of the chips stands for them all.
fn rext_question(circuit: &Circuit, chips: &[usize]) -> Option<Question> {
    let (chip, rext) = (&circuit.chips[chips[0]], &circuit.rexts[chips[0]]);
    let names = |components: &[usize]| list(&circuit.references(components));
    let (cause, reason, others): (String, &str, &[usize]) = match &rext.doubt {
        Some(Doubt::NoValue(blank)) => (format!("The file gives no resistance for {}.", names(blank)), "", blank),
        Some(Doubt::LeftOut(blank)) => (
            format!("{} is in parallel with it, but has no value.", names(blank)),
            "with that position left empty",
            blank,
        ),
        Some(Doubt::Alternatives) => (
            format!("{} are in parallel, but may be alternatives.", names(&rext.components)),
            "with all of them fitted, which gives the most current",
            &rext.components,
        ),
        Some(Doubt::Choice(each)) => {
            let (each, all) = (show::ohms(*each), show::ohms(each / rext.components.len() as f64));
            (
                format!(
                    "{} are in parallel, but look like alternatives: one gives {each}, and all give {all}.",
                    names(&rext.components)
                ),
                "",
                &rext.components,
            )
        }
        Some(Doubt::SetBy(controls)) => {
            (format!("It also depends on {}.", names(controls)), "from its fixed resistors alone", controls)
        }
        Some(Doubt::Unreadable) => ("It cannot be read from the wiring.".into(), "from a part of its network", &[]),
        None if rext.resistance.is_none() && chip.part().has_rext() => {
            ("The rest of the review needs it.".into(), "", &[])
        }
        None => return None,
    };
    let references: Vec<String> = chips.iter().map(|&index| circuit.chips[index].reference.clone()).collect();
    let mut question = about(chip, Topic::Rext, format!("What is the R_ext of {}? {cause}", list(&references)));
    question.refs = [references, circuit.references(others)].concat();
    question.guess = rext.resistance.and_then(|resistance| Guess::new(resistance.to_string(), reason));
    Some(question)
}

fn address(circuit: &Circuit, chip: &Chip, answers: &Answers, questions: &mut Vec<Question>) -> Option<u32> {
    let signals::WiredAddress { selected: wired, is_settable } =
        signals::address(&circuit.graph, chip, &circuit.signals)?;
    let (certain, answer) = (wired.filter(|_| !is_settable), answers.first(Topic::Address, [&*chip.reference]));
    if certain.is_none() {
        let usually =
            wired.map_or_else(String::new, |wired| format!(" Left alone, they give {}.", show::hex(wired, 7)));
        let text =
            format!("What is the I²C address of {}? The board does not fix its address pins.{usually}", chip.reference);
        let guess = Guess::new("a free one", "so that no clash is reported");
        questions.push(Question { guess, ..about(chip, Topic::Address, text) }.answered_by(answer));
    }
    answer.and_then(|answer| answers::whole(&answer.text, 0, 127).ok()).or(certain)
}
