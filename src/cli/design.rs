//! The commands on a design file: design, compare and export.

use serde_json::json;

use super::{Answer, at, keys, tell};
use crate::design::Evaluation;
use crate::design::advice::compare;
use crate::design::advice::lock;
use crate::design::checks::Status;
use crate::design::file::edit;
use crate::design::file::link;
use crate::export::firmware::{self, Format};
use crate::export::{bom, report, spice};
use crate::read::Faults;
use crate::sheet::{self, Block, Section, board, summary};
use crate::units::show::quote;

pub fn design(evaluation: &Evaluation, as_json: bool) -> Result<Answer, Faults> {
    if as_json {
        return Answer::results(evaluation.verdict(), Vec::new(), keys::design(evaluation));
    }
    let mut sections = vec![Section::new(
        &evaluation.design.name,
        vec![Block::Note(summary::board_verdict(evaluation)), Block::Rows(summary::basis(evaluation))],
    )];
    for (index, checked) in evaluation.drivers.iter().enumerate() {
        sections.push(Section::new(&summary::title(checked), vec![Block::Rows(sheet::key_values::rows(checked))]));
        let details =
            [Some(summary::checks(checked)), sheet::fixes::section(evaluation, index), board::trim(checked, index)];
        let details = details.into_iter().flatten().chain(sheet::driver(evaluation, index));
        let name = &checked.point.driver.name;
        sections.extend(details.map(|section| Section { title: format!("{name}: {}", section.title), ..section }));
    }
    sections.push(board::totals(evaluation));
    sections.extend(board::white_balance(evaluation));
    Answer::results(evaluation.verdict(), sections, json!(null))
}

fn pick(evaluation: &Evaluation, wanted: Option<&str>) -> Result<usize, Faults> {
    let drivers = &evaluation.design.drivers;
    let Some(wanted) = wanted else {
        if drivers.len() > 1 {
            tell(&format!(
                "note: this is for the first of {} drivers, {}; --driver picks another",
                drivers.len(),
                quote(&drivers[0].name)
            ));
        }
        return Ok(0);
    };
    let named: Vec<usize> =
        (0..drivers.len()).filter(|&index| drivers[index].name.to_lowercase() == wanted.to_lowercase()).collect();
    let numbered = wanted.parse::<usize>().ok().filter(|number| (1..=drivers.len()).contains(number));
    let found = match (&named[..], numbered) {
        ([index], _) => Ok(*index),
        (_, Some(number)) => Ok(number - 1),
        ([], None) => {
            Err(format!("no driver is called {}; give a name, or a number from 1 to {}", quote(wanted), drivers.len()))
        }
        _ => Err(format!("several drivers are called {}; give a number from 1 to {}", quote(wanted), drivers.len())),
    };
    at("--driver", found)
}

/// Passes if any part does.
pub fn compare(evaluation: &Evaluation, driver: Option<&str>) -> Result<Answer, Faults> {
    let index = pick(evaluation, driver)?;
    let point = &evaluation.drivers[index].point;
    let rows = compare::compare(point, &evaluation.design.catalogue);
    let status = rows.iter().map(|row| sheet::compare::reason(row).0).min().unwrap_or(Status::Fail);
    let sections = vec![sheet::compare::section(point, index, &rows), sheet::compare::swap_section(point, &rows)];
    Answer::results(
        status,
        sections,
        json!({"driver": point.driver.name, "rows": rows.iter().map(keys::comparison).collect::<Vec<_>>()}),
    )
}

/// The design with the solver's choices written in.
pub fn locked(evaluation: Evaluation) -> Result<Evaluation, Faults> {
    let mut document = (*evaluation.document).clone();
    edit::apply(&mut document, &lock::edits(&evaluation));
    Evaluation::of(document)
}

pub fn export(evaluation: &Evaluation, format: &str, driver: Option<&str>) -> Result<Answer, Faults> {
    let (format, name) = (format.to_ascii_lowercase(), &evaluation.design.name);
    let checked = || pick(evaluation, driver).map(|index| &evaluation.drivers[index]);
    let bytes = match (Format::ALL.iter().find(|known| known.name() == format), &*format) {
        (Some(&format), _) => firmware::export(evaluation, pick(evaluation, driver)?, format).bytes,
        (_, "spice") => spice::netlist(name, &checked()?.point).into(),
        _ if driver.is_some() => return at("--driver", Err(format!("{format} covers the whole design"))),
        (_, "html") => report::report(evaluation).into(),
        (_, "bom") => bom::bom(evaluation).into(),
        (_, "link") => format!("#{}\n", at("FILE", link::encode(&evaluation.document))?).into(),
        _ => format!("{:#}\n", evaluation.document).into(),
    };
    if evaluation.verdict() != Status::Pass {
        tell(&format!("warning: {}", summary::board_verdict(evaluation)));
    }
    Answer::bytes(evaluation.verdict(), bytes)
}
