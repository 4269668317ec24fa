//! `ledsink decode`: a configuration word, a bare gain code, or a read-back.

use serde_json::{Value, json};

use super::{Answer, at, decode_map, flag};
use crate::design::checks::Status;
use crate::design::model::resolve;
use crate::parts::{Part, Register, Role};
use crate::protocol::readback::{self, ChipReport, Test};
use crate::protocol::register;
use crate::read::Faults;
use crate::sheet::{Block, Row, Section, wire};
use crate::units::{self, show};

fn status(is_good: bool) -> Status {
    if is_good { Status::Pass } else { Status::Fail }
}

pub fn decode(part: &Part, text: &str, test: Option<Test>, nearest_first: bool) -> Result<Answer, Faults> {
    match test {
        Some(test) => read_back(part, test, &at("WORD", units::parse_words(text))?, nearest_first),
        None if decode_map::applies(part, text) => decode_map::decode(part, text),
        None => word(part, text),
    }
}

/// Datasheets print register words in hexadecimal, so digits alone may not have been meant as decimal.
fn read_as_decimal(text: &str, word: u32, register: &Register) -> Option<String> {
    let digits = Some(text.trim()).filter(|text| text.chars().all(|c| c.is_ascii_digit()))?;
    u32::from_str_radix(digits, 16).ok().filter(|&hex| hex != word && hex <= register.max())?;
    Some(format!(
        "{digits} was read as decimal, which is {}. For hexadecimal, write 0x{digits}.",
        show::hex(word, register.bits)
    ))
}

fn word(part: &Part, text: &str) -> Result<Answer, Faults> {
    let word = at("WORD", units::parse_word(text))?;
    if part.register.is_none()
        && let Some(law) = part.gain()
    {
        let gain = law.gain(at("WORD", resolve::gain_code(part, word))?);
        let rows = vec![Row::new(&format!("Gain at code {word}"), show::number(gain, 4))];
        let json = json!({
            "word": word,
            "valid": true,
            "gain_code": word,
            "gain": gain,
            "threshold_code": null,
            "fields": [],
            "warnings": [],
        });
        return Answer::results(Status::Pass, vec![Section::new(&part.name, vec![Block::Rows(rows)])], json);
    }
    let register = at("WORD", register::holding(part, word))?;
    let readings = register::decode(part, register, word);
    let value = |role| register.field(role).map(|field| field.get(word));
    let is_advised = !register.fields.is_empty() || register::advised_for(part, word).is_some();
    let valid = is_advised && readings.iter().all(|reading| reading.problem.is_none());
    let field = |reading: &register::Reading| json!({"name": reading.field.name, "value": reading.value, "meaning": reading.meaning, "problem": reading.problem});
    let mut json = json!({
        "word": word,
        "valid": valid,
        "gain_code": value(Role::Gain),
        "gain": value(Role::Gain).zip(part.gain()).map(|(code, law)| law.gain(code)),
        "threshold_code": value(Role::Threshold),
        "fields": readings.iter().map(field).collect::<Vec<_>>(),
    });
    let mut blocks = flag::warn(&mut json, read_as_decimal(text, word, register).as_slice());
    blocks.extend(wire::word_blocks(part, register, word));
    let mut sections = vec![Section::new(&part.name, blocks)];
    // All ones and all zeros are far more often a test's answer than a configuration.
    let may_be_read_back = !valid && (word == 0 || word == register.max());
    let tests = if may_be_read_back { readback::tests_of(part) } else { &[] };
    for &test in tests {
        let notes = at("WORD", readback::decode(part, test, &[word], false))?
            .into_iter()
            .map(|report| Block::Note(report.meaning));
        sections.push(Section::new(&format!("If this was read back with --test {}", test.name()), notes.collect()));
    }
    Answer::results(status(valid), sections, json)
}

fn read_back(part: &Part, test: Test, words: &[u32], nearest_first: bool) -> Result<Answer, Faults> {
    let reports = at("WORD", readback::decode(part, test, words, nearest_first))?;
    let chip = |report: &ChipReport| -> Value {
        json!({"chip": report.chip, "word": report.word, "faulty_channels": report.faulty, "hot": report.hot, "meaning": report.meaning})
    };
    let json = json!({"valid": reports.iter().all(|report| report.valid), "chips": reports.iter().map(chip).collect::<Vec<_>>()});
    let section =
        Section::new(&format!("{}, {} test", part.name, test.name()), vec![wire::readback_table(part, &reports)]);
    Answer::results(status(reports.iter().all(ChipReport::is_healthy)), vec![section], json)
}
