//! The verdict and what it rests on, the list of checks, and the assumptions.

use super::{Block, Line, Row, Section, Table};
use crate::design::checks::{Check, CheckId, Status};
use crate::design::{CheckedDriver, Evaluation, unchecked};
use crate::units::show::and_list;

/// One sentence on a list of checks.
pub fn verdict<'a>(checks: impl Iterator<Item = &'a Check>) -> String {
    let mut failed = Vec::new();
    let mut warned = Vec::new();
    let mut is_incomplete = false;
    for check in checks.filter(|check| check.status != Status::Pass) {
        let titles = if check.status == Status::Fail { &mut failed } else { &mut warned };
        if check.id == CheckId::Incomplete {
            is_incomplete = true;
        } else if !titles.contains(&check.id.title()) {
            titles.push(check.id.title());
        }
    }
    match (&failed[..], &warned[..]) {
        ([], []) if is_incomplete => "Not fully checked: inputs are missing".into(),
        ([], _) if is_incomplete => format!("Not fully checked, and with a warning on: {}", warned.join(", ")),
        ([], []) => "Passes every check".into(),
        ([], _) => format!("Passes, with a warning on: {}", warned.join(", ")),
        _ => format!("Fails: {}", failed.join(", ")),
    }
}

/// The parts that the solver put on the board, with whose they are where there are several drivers.
pub fn added_parts(evaluation: &Evaluation) -> Vec<String> {
    let mut parts = Vec::new();
    for point in evaluation.drivers.iter().map(|checked| &checked.point) {
        let whose = if evaluation.drivers.len() > 1 { format!(" for {}", point.driver.name) } else { String::new() };
        parts.extend(point.sized_parts().iter().map(|part| format!("{part}{whose}")));
    }
    parts
}

/// A verdict that rests on added parts names them.
pub fn board_verdict(evaluation: &Evaluation) -> String {
    let verdict = verdict(evaluation.drivers.iter().flat_map(|checked| &checked.checks));
    match &added_parts(evaluation)[..] {
        [] => verdict,
        _ if evaluation.verdict() == Status::Fail => verdict,
        parts @ ([_] | [_, _] | [_, _, _]) => format!("{verdict}; needs {}", and_list(parts)),
        parts => format!("{verdict}; needs series parts for {} loads", parts.len()),
    }
}

/// What stands under the verdict: added parts that it does not name itself, missing inputs, and what is not checked.
pub fn basis(evaluation: &Evaluation) -> Vec<Row> {
    let added = added_parts(evaluation);
    let unchecked = unchecked::not_checked(evaluation);
    let mut missing = Vec::new();
    for what in evaluation.design.drivers.iter().flat_map(|driver| driver.missing()) {
        if !missing.contains(&what.name()) {
            missing.push(what.name());
        }
    }
    let mut rows = Vec::new();
    if added.len() > 3 || !added.is_empty() && evaluation.verdict() == Status::Fail {
        rows.push(Row::new("Added", added.join("; ")));
    }
    if !missing.is_empty() {
        rows.push(Row::new("Still to give", and_list(&missing)));
    }
    if !unchecked.is_empty() {
        rows.push(Row::new("Not checked", unchecked.join("; ")));
    }
    rows
}

/// "green: 4 × MBI5039"
pub fn title(checked: &CheckedDriver) -> String {
    let driver = &checked.point.driver;
    format!("{}: {} × {}", driver.name, driver.chips, driver.part.name)
}

pub fn checks(checked: &CheckedDriver) -> Section {
    Section::new("Checks", vec![super::checks::block(&checked.checks, &checked.point.driver, &checked.assumptions)])
}

pub fn assumptions(checked: &CheckedDriver) -> Section {
    let part = &checked.point.driver.part;
    let lines: Vec<Line> =
        checked.assumptions.0.iter().map(|item| Line::new(vec![item.what.into(), item.why.clone()])).collect();
    let documents: Vec<String> = part
        .documents
        .iter()
        .map(|document| format!("{} is {} ({}).", document.id, document.title, document.revision))
        .collect();
    let mut blocks = Vec::new();
    if !lines.is_empty() {
        blocks.push(Block::Table(Table::new("Figures that no datasheet states", &["Figure", "Basis"], lines)));
    }
    blocks.push(Block::Note(format!("{} Nothing here has been tried on hardware.", documents.join(" "))));
    Section::new("Assumptions and sources", blocks)
}
