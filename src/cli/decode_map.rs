//! `ledsink decode` for a part whose registers have addresses: what a run of writes does.

use serde_json::{Value, json};

use super::{Answer, at};
use crate::design::checks::Status;
use crate::parts::Part;
use crate::protocol::register::{self, Reading};
use crate::protocol::traffic::{self, Access};
use crate::read::Faults;
use crate::sheet::{Block, Line, Section, Table, wire};
use crate::units::{self, show};

/// Whether the text is register traffic, and not a bare gain code.
pub fn applies(part: &Part, text: &str) -> bool {
    let is_one_word = !text.trim().contains([' ', ',', ';', '=']);
    let is_gain_code = part.gain().is_some() && is_one_word;
    !part.registers.is_empty() && !is_gain_code
}

pub fn decode(part: &Part, text: &str) -> Result<Answer, Faults> {
    let accesses = at("WORD", accesses(part, text))?;
    let is_valid = accesses.iter().all(|access| readings(part, access).iter().all(|reading| reading.problem.is_none()));
    let mut blocks =
        vec![Block::Table(Table::new("", &["Address", "Register", "Value", "Meaning"], lines(part, &accesses)))];
    if let [Access { register: Some(register), value, .. }] = accesses[..]
        && register.fields.len() > 1
    {
        blocks.extend(wire::word_blocks(part, register, value));
    }
    let writes: Vec<Value> = accesses.iter().map(|access| keys(part, access)).collect();
    let status = if is_valid { Status::Pass } else { Status::Fail };
    Answer::results(status, vec![Section::new(&part.name, blocks)], json!({"valid": is_valid, "writes": writes}))
}

/// `NAME=VALUE`, 16-bit words of address and data, or I²C transfers with a semicolon between them.
fn accesses<'a>(part: &'a Part, text: &str) -> Result<Vec<Access<'a>>, String> {
    if let Some((name, value)) = text.split_once('=') {
        return Ok(vec![traffic::named(part, name.trim(), units::parse_word(value)?)?]);
    }
    if part.i2c.is_none() {
        return traffic::of_words(part, &units::parse_words(text)?);
    }
    let transfers = text.split(';').filter(|transfer| !transfer.trim().is_empty()).map(units::parse_words);
    traffic::of_transfers(part, &transfers.collect::<Result<Vec<_>, _>>()?)
}

fn readings<'a>(part: &Part, access: &Access<'a>) -> Vec<Reading<'a>> {
    access.register.map_or_else(Vec::new, |register| register::decode(part, register, access.value))
}

/// One line for each run of like registers that get the same value.
fn lines(part: &Part, accesses: &[Access]) -> Vec<Line> {
    let continues =
        |a: &Access, b: &Access| a.register == b.register && a.value == b.value && a.address + 1 == b.address;
    let mut lines = Vec::new();
    for run in accesses.chunk_by(continues) {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let page = first.page.map_or_else(String::new, |page| format!("page {page}, "));
        let end = if run.len() > 1 { format!(" to {}", show::hex(last.address, 8)) } else { String::new() };
        let name = match first.register {
            Some(_) if run.len() > 1 => format!("{} to {}", first.name(), last.index()),
            _ => first.name(),
        };
        let readings = readings(part, first);
        let has_problem = readings.iter().any(|reading| reading.problem.is_some());
        let cells = vec![
            format!("{page}{}{end}", show::hex(first.address, 8)),
            name,
            show::hex(first.value, 8),
            summary(&readings),
        ];
        lines.push(Line { status: has_problem.then_some(Status::Fail), ..Line::new(cells) });
    }
    lines
}

/// The fields in a line, with those that mean the same named together.
fn summary(readings: &[Reading]) -> String {
    let is_alike = |a: &Reading, b: &Reading| !a.meaning.is_empty() && a.meaning == b.meaning && a.problem.is_none();
    let mut parts = Vec::new();
    for run in readings.chunk_by(is_alike) {
        parts.push(match run {
            [only] if readings.len() == 1 && only.problem.is_none() && !only.meaning.is_empty() => only.meaning.clone(),
            [one] => meaning(one),
            _ if run.len() == readings.len() => format!("all {}", run[0].meaning),
            _ => {
                let names: Vec<&str> = run.iter().map(|reading| &*reading.field.name).collect();
                format!("{}: {}", names.join(", "), run[0].meaning)
            }
        });
    }
    parts.join("; ")
}

fn meaning(reading: &Reading) -> String {
    let name = &reading.field.name;
    match &reading.problem {
        Some(problem) => format!("{name}: {} {problem}", reading.value),
        None if reading.meaning.is_empty() => format!("{name}: {}", reading.value),
        None => format!("{name}: {}", reading.meaning),
    }
}

fn keys(part: &Part, access: &Access) -> Value {
    let field = |reading: &Reading| json!({"name": reading.field.name, "value": reading.value, "meaning": reading.meaning, "problem": reading.problem});
    json!({
        "page": access.page,
        "address": access.address,
        "register": access.register.map(|_| access.name()),
        "word": access.value,
        "fields": readings(part, access).iter().map(field).collect::<Vec<_>>(),
    })
}
