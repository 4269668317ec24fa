//! Each chip's R_ext: as it is drawn, or as it is answered where the file leaves a doubt.

use std::collections::BTreeMap;

use crate::review::answers::{self, Answer, Answers, Guess, Question, Topic};
use crate::review::circuit::Circuit;
use crate::review::circuit::rext::{Doubt, Rext};
use crate::review::names::list;
use crate::units::{Resistance, show};

/// Chips that agree in all of this share a question. The questions are in this order too.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Drawing<'a> {
    part: &'a str,
    /// Of the components that are in doubt, and then of those in R_ext.
    values: Vec<&'a str>,
    assumption: Option<Assumption>,
}

/// What a doubtful R_ext is worked out from until it is answered.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Assumption {
    PartOfNetwork,
    FixedResistors,
    AllFitted,
    BlankLeftEmpty,
}

impl Assumption {
    /// `None` where the file gives nothing to go on with.
    fn of(rext: &Rext) -> Option<Assumption> {
        rext.resistance?;
        match rext.doubt.as_ref()? {
            Doubt::Unreadable => Some(Assumption::PartOfNetwork),
            Doubt::SetBy(_) => Some(Assumption::FixedResistors),
            Doubt::Alternatives => Some(Assumption::AllFitted),
            Doubt::LeftOut(_) => Some(Assumption::BlankLeftEmpty),
            Doubt::NoValue(_) | Doubt::Choice(_) => None,
        }
    }

    fn reason(self) -> &'static str {
        match self {
            Assumption::PartOfNetwork => "from a part of its network",
            Assumption::FixedResistors => "from its fixed resistors alone",
            Assumption::AllFitted => "with all of them fitted, which gives the most current",
            Assumption::BlankLeftEmpty => "with that position left empty",
        }
    }
}

/// One for each chip; `None` where it is not known, or the part has none.
pub fn ask(circuit: &Circuit, answers: &Answers, questions: &mut Vec<Question>) -> Vec<Option<Resistance>> {
    let mut shared_answers: Vec<Option<&Answer>> = vec![None; circuit.chips.len()];
    for chips in doubtful_chips(circuit).into_values() {
        let subjects = chips.iter().map(|&index| &*circuit.chips[index].reference).chain([answers::ALL]);
        let answer = answers.first(Topic::Rext, subjects);
        for &index in &chips {
            shared_answers[index] = answer;
        }
        questions.push(question(circuit, &chips).answered_by(answer));
    }
    let mut resistances = Vec::new();
    for (index, chip) in circuit.chips.iter().enumerate() {
        let mut resistance = circuit.rexts[index].resistance;
        let own = answers.first(Topic::Rext, [&*chip.reference]);
        if chip.part().has_rext()
            && let Some(answer) = own.or(shared_answers[index]).or_else(|| answers.first(Topic::Rext, [answers::ALL]))
        {
            resistance = answers::resistance(&answer.text).ok();
        }
        resistances.push(resistance);
    }
    resistances
}

fn doubtful_chips<'a>(circuit: &'a Circuit) -> BTreeMap<Drawing<'a>, Vec<usize>> {
    let mut groups: BTreeMap<Drawing, Vec<usize>> = BTreeMap::new();
    for (index, chip) in circuit.chips.iter().enumerate() {
        let rext = &circuit.rexts[index];
        let is_missing = rext.resistance.is_none() && chip.part().has_rext();
        if rext.doubt.is_some() || is_missing {
            let components = rext.doubt.iter().flat_map(Doubt::components).chain(&rext.components);
            let values = components.map(|&component| &*circuit.graph.component(component).value).collect();
            let drawing = Drawing { part: &chip.part().name, values, assumption: Assumption::of(rext) };
            groups.entry(drawing).or_default().push(index);
        }
    }
    groups
}

/// The first of the chips stands for them all.
fn question(circuit: &Circuit, chips: &[usize]) -> Question {
    let rext = &circuit.rexts[chips[0]];
    let references = circuit.chip_references(chips);
    let doubtful = circuit.references(match &rext.doubt {
        Some(Doubt::Alternatives | Doubt::Choice(_)) => &rext.components,
        Some(doubt) => doubt.components(),
        None => &[],
    });
    let text = format!("What is the R_ext of {}? {}", list(&references), why_it_is_asked(rext, &list(&doubtful)));
    let mut question = Question::new(Topic::Rext, &references[0], text);
    question.refs = [references, doubtful].concat();
    if let (Some(resistance), Some(assumption)) = (rext.resistance, Assumption::of(rext)) {
        question.guess = Some(Guess::new(resistance.to_string(), assumption.reason()));
    }
    question
}

/// `doubtful` lists the components that the doubt is about.
fn why_it_is_asked(rext: &Rext, doubtful: &str) -> String {
    match rext.doubt {
        Some(Doubt::NoValue(_)) => format!("The file gives no resistance for {doubtful}."),
        Some(Doubt::LeftOut(_)) => format!("{doubtful} is in parallel with it, but has no value."),
        Some(Doubt::Alternatives) => format!("{doubtful} are in parallel, but may be alternatives."),
        Some(Doubt::Choice(ohms)) => {
            let each = show::ohms(ohms);
            let all = show::ohms(ohms / rext.components.len() as f64);
            format!("{doubtful} are in parallel, but look like alternatives: one gives {each}, and all give {all}.")
        }
        Some(Doubt::SetBy(_)) => format!("It also depends on {doubtful}."),
        Some(Doubt::Unreadable) => "It cannot be read from the wiring.".into(),
        None => "The rest of the review needs it.".into(),
    }
}
