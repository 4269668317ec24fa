//! Answers that are no value of their kind, or are about nothing on the board.

use std::collections::HashSet;

use super::answers::{self, Answer, Answers, Topic};
use super::circuit::Circuit;
use super::circuit::chip::Chip;
use super::draft;
use crate::read::suggestion;
use crate::units::show;

#[derive(Debug, Clone, PartialEq)]
pub struct Refusal {
    pub topic: Topic,
    pub subject: String,
    pub cause: String,
}

pub fn find(circuit: &Circuit, answers: &Answers) -> Vec<Refusal> {
    if answers.iter().next().is_none() {
        return Vec::new();
    }
    let graph = &circuit.graph;
    let references = || graph.board.components.iter().map(|component| &*component.reference);
    let chips = || circuit.chips.iter().map(|chip| &*chip.reference);
    let nets: Vec<String> = (0..graph.nodes.len())
        .flat_map(|node| [vec![graph.name(node)], graph.nodes[node].names.clone()])
        .flatten()
        .collect();
    let mut refused = Vec::new();
    for answer in answers.iter() {
        let (noun, known): (&str, Vec<&str>) = match answer.topic {
            Topic::Rail => {
                ("net", nets.iter().map(String::as_str).chain(chips()).chain([draft::ELSEWHERE, "VLED"]).collect())
            }
            Topic::Value => ("component", references().collect()),
            Topic::Vf | Topic::Leds | Topic::Resistor | Topic::Vswitch => {
                ("component", references().chain([answers::ALL]).collect())
            }
            Topic::Package => (
                "driver",
                chips().chain(circuit.chips.iter().map(|chip| &*chip.part().name)).chain([answers::ALL]).collect(),
            ),
            Topic::Address => ("driver", chips().collect()),
            _ => ("driver", chips().chain([answers::ALL]).collect()),
        };
        let folded: HashSet<String> = known.iter().map(|name| name.to_lowercase()).collect();
        let subject = answer.subject.to_lowercase();
        let cause = if folded.contains(&subject) || answer.topic == Topic::Vf && is_pad(circuit, &subject) {
            answer.topic.check(&answer.text).and_then(|()| check_package(circuit, answer)).err()
        } else {
            Some(format!(
                "the board has no {noun} called {}{}",
                show::quote(&answer.subject),
                suggestion(&subject, known)
            ))
        };
        refused.extend(cause.map(|cause| Refusal { topic: answer.topic, subject: answer.subject.clone(), cause }));
    }
    refused
}

/// Such as `D1.3`, for one colour of an LED.
fn is_pad(circuit: &Circuit, subject: &str) -> bool {
    let Some((reference, number)) = subject.rsplit_once('.') else { return false };
    let mut named =
        circuit.graph.board.components.iter().filter(|component| component.reference.eq_ignore_ascii_case(reference));
    named.any(|component| component.pads.iter().any(|pad| pad.number.eq_ignore_ascii_case(number)))
}

fn check_package(circuit: &Circuit, answer: &Answer) -> Result<(), String> {
    if answer.topic != Topic::Package {
        return Ok(());
    }
    let is_meant = |chip: &&Chip| {
        [&*chip.reference, &chip.part().name, answers::ALL]
            .iter()
            .any(|name| name.eq_ignore_ascii_case(&answer.subject))
    };
    let mut chips = circuit.chips.iter().filter(is_meant);
    let Some(chip) = chips.find(|chip| chip.part().package_index(answer.text.trim()).is_none()) else { return Ok(()) };
    let names: Vec<&str> = chip.part().packages.iter().map(|package| &*package.name).collect();
    Err(format!(
        "{} is not a package of {}, which has {}",
        show::quote(&answer.text),
        chip.part().name,
        names.join(", ")
    ))
}
