//! The init sequence as bytes: a listing, a binary and JSON.

use serde_json::{Value, json};

use super::header;
use crate::design::operating::OperatingPoint;
use crate::protocol::sequence::{Action, Sequence, Step};
use crate::units::show;

const ORDER: &str = "Bytes are in the order sent, highest bit first; the first ends in the farthest chip.";

pub fn hex(header: &[String], sequence: &Sequence) -> String {
    let mut text = header::comment("#", header) + "\n";
    if sequence.steps.iter().any(|step| !step.bytes().is_empty()) {
        text += &format!("# {ORDER}\n");
    }
    for (frame, step) in sequence.frames().iter().zip(&sequence.steps) {
        text += &format!("\n# {}: {}\n", frame.label, frame.note.replace('µ', "u"));
        for row in payload(step).chunks(16) {
            text += &show::hex_bytes(row);
            text.push('\n');
        }
    }
    text
}

pub fn bin(sequence: &Sequence) -> Vec<u8> {
    sequence.steps.iter().flat_map(payload).collect()
}

/// A frame's bytes, or a burst's count of rising edges.
fn payload(step: &Step) -> Vec<u8> {
    match step.action {
        Action::Burst { edges } => vec![edges as u8],
        _ => step.bytes().to_vec(),
    }
}

pub fn json(header: &[String], point: &OperatingPoint, sequence: &Sequence) -> String {
    let mut steps = Vec::new();
    for (frame, step) in sequence.frames().into_iter().zip(&sequence.steps) {
        let clocks = step.clocks();
        let mut entry = json!({"label": frame.label, "note": frame.note, "clocks": clocks});
        if let Action::Shift { latch_clocks, .. } = step.action {
            entry["bytes"] = frame.bytes.into_iter().map(u32::from).collect();
            entry["latch_rises_after_clock"] = (clocks - latch_clocks).into();
            entry["latch_clocks"] = latch_clocks.into();
        }
        steps.push(entry);
    }
    let about: Value = header.iter().filter(|line| !line.is_empty()).map(String::as_str).collect();
    let (driver, waits) = (&point.driver, sequence.waits);
    let document = json!({
        "about": about,
        "part": driver.part.name,
        "chips": driver.chips,
        "order": ORDER,
        "half_period_ns": waits.half,
        "latch_ns": waits.latch,
        "after_latch_ns": waits.answer,
        "enable_ns": waits.enable,
        "steps": Value::Array(steps),
    });
    format!("{document:#}\n")
}
