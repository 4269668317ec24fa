//! The init sequence as bytes: a listing, a binary and JSON.

use serde_json::{Value, json};

use crate::protocol::chain::Chain;
use crate::protocol::sequence::{Sequence, Step};
use crate::protocol::source::comment;
use crate::units::show;

pub fn hex(header: &[String], sequence: &Sequence) -> String {
    let mut text = comment("#", header) + "\n";
    if sequence.steps.iter().any(|step| !step.action.bytes().is_empty()) {
        text += &format!("# {}\n", sequence.order);
    }
    for Step { label, action } in &sequence.steps {
        text += &format!("\n# {label}: {}\n", action.note().replace('µ', "u"));
        for row in action.payload().chunks(16) {
            text += &show::hex_bytes(row);
            text.push('\n');
        }
    }
    text
}

pub fn bin(sequence: &Sequence) -> Vec<u8> {
    sequence.steps.iter().flat_map(|step| step.action.record()).collect()
}

pub fn json(header: &[String], chain: &Chain, sequence: &Sequence) -> String {
    let mut steps = Vec::new();
    for Step { label, action } in &sequence.steps {
        let mut entry = json!({"label": label, "note": action.note(), "clocks": action.clocks()});
        if !action.bytes().is_empty() {
            entry["bytes"] = action.bytes().into();
        }
        for (key, value) in action.details() {
            entry[key] = value.into();
        }
        steps.push(entry);
    }
    let about: Value = header.iter().filter(|line| !line.is_empty()).map(String::as_str).collect();
    let mut document =
        json!({"about": about, "part": chain.part().name, "chips": chain.chips(), "order": sequence.order});
    for &(key, nanos) in &sequence.times {
        document[key] = nanos.into();
    }
    document["steps"] = steps.into();
    format!("{document:#}\n")
}
