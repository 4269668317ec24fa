//! The init sequence, register words and read-backs.

use super::{Block, Line, Section, Table, assumed_mark};
use crate::design::CheckedDriver;
use crate::design::checks::Status;
use crate::design::operating::assumed::Topic;
use crate::parts::{Part, Register};
use crate::protocol::readback::ChipReport;
use crate::protocol::{register, sequence};
use crate::units::show;

pub fn init_section(outcome: &CheckedDriver) -> Section {
    let point = &outcome.point;
    let mut blocks = Vec::new();
    if let Some(register) = &point.driver.part.register {
        let mut words = register::words(point);
        let is_uniform = words.iter().all(|word| Some(word) == words.first());
        words.truncate(if is_uniform { 1 } else { words.len() });
        let label = if is_uniform { "Configuration word" } else { "Configuration words, nearest chip first" };
        let words: Vec<String> = words.iter().map(|&word| show::hex(word, register.value.bits)).collect();
        blocks.push(Block::Code { label: label.into(), text: words.join(", ") });
    }
    for (step, frame) in (1..).zip(sequence::init(point).frames()) {
        let label = format!("{step}. {}: {}", frame.label, frame.note);
        blocks.push(if frame.bytes.is_empty() {
            Block::Note(label)
        } else {
            Block::Code { label, text: show::hex_bytes(&frame.bytes) }
        });
    }
    let mark = assumed_mark(&outcome.assumptions.under(&[Topic::Protocol]));
    blocks.extend((!mark.is_empty()).then(|| Block::Note(format!("This sequence rests on an {mark}."))));
    Section::new("Init sequence", blocks)
}

/// What a word means, field by field.
pub fn word_blocks(part: &Part, register: &Register, word: u32) -> Vec<Block> {
    if register.fields.is_empty() {
        let advice = register::advised_for(part, word)
            .map_or("is not one of the vendor's advised words".into(), |colour| {
                format!("is the vendor's word for {colour} LEDs")
            });
        return vec![Block::Note(format!(
            "The datasheet does not say what the bits mean. {} {advice}.",
            show::hex(word, register.bits)
        ))];
    }
    let line = |reading: register::Reading| {
        let field = reading.field;
        let cells = vec![
            field.name.clone(),
            format!("{}..{}", field.high, field.low),
            format!("{} = {}", show::binary(reading.value, field.high - field.low + 1), reading.value),
            reading.problem.clone().unwrap_or(reading.meaning),
        ];
        Line { status: reading.problem.map(|_| Status::Fail), ..Line::new(cells) }
    };
    let lines = register::decode(part, register, word).into_iter().map(line).collect();
    vec![Block::Table(Table::new(
        &format!("{} means", show::hex(word, register.bits)),
        &["Field", "Bits", "Value", "Meaning"],
        lines,
    ))]
}

pub fn readback_table(part: &Part, reports: &[ChipReport]) -> Block {
    let line = |report: &ChipReport| Line {
        status: Some(if report.is_healthy() { Status::Pass } else { Status::Fail }),
        ..Line::new(vec![report.chip.to_string(), show::hex(report.word, part.channels.value), report.meaning.clone()])
    };
    let caption = "Chip 1 is nearest the controller";
    Block::Table(Table::new(caption, &["Chip", "Word", "Meaning"], reports.iter().map(line).collect()))
}
