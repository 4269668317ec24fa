//! The init sequence, register words and read-backs.

use super::{Block, Line, Section, Table, assumed_mark};
use crate::design::Evaluation;
use crate::design::checks::Status;
use crate::design::operating::assumed::Topic;
use crate::parts::{Part, Register, Role};
use crate::protocol::chain::Chain;
use crate::protocol::families::{self, InitTable};
use crate::protocol::readback::ChipReport;
use crate::protocol::register;
use crate::protocol::sequence::Step;
use crate::units::show;

/// For the whole chain that the driver belongs to.
pub fn init_section(evaluation: &Evaluation, index: usize) -> Section {
    let chain = Chain::of(evaluation, index);
    let family = families::of(chain.part());
    let mut blocks = Vec::new();
    if let Some(register) = &chain.part().register {
        let mut words = chain.words();
        let is_uniform = words.iter().all(|word| Some(word) == words.first());
        words.truncate(if is_uniform { 1 } else { words.len() });
        let label = if is_uniform { "Configuration word" } else { "Configuration words, nearest chip first" };
        let words: Vec<String> = words.iter().map(|&word| show::hex(word, register.value.bits)).collect();
        blocks.push(Block::Code { label: label.into(), text: words.join(", ") });
    }
    blocks.extend(family.word_notes(&chain).into_iter().map(Block::Note));
    if let Some(InitTable { caption, columns, rows }) = family.init_table(&chain) {
        blocks.push(Block::Table(Table::new(&caption, columns, rows.into_iter().map(Line::new).collect())));
    } else {
        blocks.extend((1..).zip(family.init(&chain).steps).map(|(number, step)| step_block(number, &step)));
    }
    blocks.extend(family.cautions(&chain).into_iter().map(Block::Note));
    let mark = assumed_mark(&evaluation.drivers[index].assumptions.under(&[Topic::Protocol]));
    blocks.extend((!mark.is_empty()).then(|| Block::Note(format!("This sequence rests on an {mark}."))));
    Section::new("Init sequence", blocks)
}

fn step_block(number: u32, step: &Step) -> Block {
    let label = format!("{number}. {}: {}", step.label, step.action.note());
    match step.action.bytes() {
        [] => Block::Note(label),
        bytes => Block::Code { label, text: show::hex_bytes(bytes) },
    }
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
    let modes = match register.field(Role::Detection).map(|field| field.get(word)) {
        Some(0) => ", for compulsory mode only, as in-message detection is off",
        Some(_) => ", for in-message and compulsory mode",
        None => "",
    };
    let line = |reading: register::Reading| {
        let field = reading.field;
        let cells = vec![
            field.name.clone(),
            format!("{}..{}", field.high, field.low),
            format!("{} = {}", show::binary(reading.value, field.high - field.low + 1), reading.value),
            reading.problem.clone().unwrap_or(reading.meaning) + if field.role == Role::Threshold { modes } else { "" },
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
