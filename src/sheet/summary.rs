//! The verdict, the values for the schematic, the checks with their fixes, and the assumptions.

use super::{Block, CheckLine, Line, Row, Section, Table, per_load};
use crate::design::advice::fixes;
use crate::design::checks::{self, Check, Status};
use crate::design::file::edit::Action;
use crate::design::operating::assumed::{Assumptions, Topic};
use crate::design::solver::droppers::DropperSizer;
use crate::design::{CheckedDriver, Evaluation};
use crate::protocol::register;
use crate::units::show;

/// One sentence on a list of checks.
pub fn verdict<'a>(checks: impl Iterator<Item = &'a Check>) -> String {
    let mut titles: [Vec<&str>; 3] = Default::default();
    for check in checks {
        let same = &mut titles[check.status as usize];
        if !same.contains(&check.subject.title) {
            same.push(check.subject.title);
        }
    }
    match &titles {
        [_, _, failed] if !failed.is_empty() => format!("Fails: {}", failed.join(", ")),
        [_, warned, _] if !warned.is_empty() => format!("Passes, with a warning on: {}", warned.join(", ")),
        _ => "Passes every check".into(),
    }
}

pub fn board_verdict(evaluation: &Evaluation) -> String {
    verdict(evaluation.drivers.iter().flat_map(|outcome| &outcome.checks))
}

/// "green: 4 × MBI5039"
pub fn title(outcome: &CheckedDriver) -> String {
    let driver = &outcome.point.driver;
    format!("{}: {} × {}", driver.name, driver.chips, driver.part.name)
}

/// What goes on the schematic and into the firmware.
pub fn values(outcome: &CheckedDriver) -> Vec<Row> {
    let point = &outcome.point;
    let (driver, setting, part) = (&point.driver, &point.setting, &point.driver.part);
    let mut rows = Vec::new();
    if let Some(rext) = setting.rext {
        let tolerance = format!("±{}", show::percent(driver.board.resistor_tolerance));
        rows.push(Row::new("R_ext", show::ohms(rext)).detail(tolerance).resting_on(outcome, &[Topic::Law]));
    }
    let is_starved = checks::failing(&outcome.checks).any(|check| check.subject.id == "headroom");
    let band = if is_starved {
        "not reached: no headroom".into()
    } else {
        show::span(setting.band.min, point.max_amps(), show::amps)
    };
    rows.push(Row::new("Current", show::amps(setting.amps)).detail(band).resting_on(outcome, Topic::BAND));
    if let Some(law) = part.gain() {
        let (code, label) = (law.in_force(setting.code), if part.has_rext() { "Gain code" } else { "Level code" });
        let unset = show::amps(setting.power_on_amps(driver));
        rows.push(match setting.code {
            _ if !driver.chip_gain_codes.is_empty() => Row::new(label, "per chip".into()),
            Some(_) if part.has_rext() => Row::new(label, code.to_string()).detail(format!("{unset} until written")),
            Some(_) => Row::new(label, code.to_string()),
            None if unset == show::amps(setting.amps) => Row::new(label, code.to_string()).detail("default".into()),
            None => Row::new(label, code.to_string()).detail(format!("default, gives {unset}")),
        });
    }
    let junction = format!("T_J {}", show::celsius(point.junction()));
    rows.push(
        Row::new("Package", part.packages[point.package].name.clone())
            .detail(junction)
            .resting_on(outcome, Topic::JUNCTION),
    );
    for (index, load) in point.loads.iter().enumerate() {
        let label = per_load(point, index, "Dropper");
        rows.push(match load.circuit.dropper {
            Some(dropper) => {
                let reason = if DropperSizer::of(point).serves_only_detection(&point.loads, index) {
                    ", for short detection"
                } else {
                    ""
                };
                let row = Row::new(&label, dropper.describe()).detail(dropper.size(load.dropper_watts()) + reason);
                row.resting_on(outcome, Topic::LOW_CORNER)
            }
            None => Row::new(&label, "none".into()),
        });
    }
    if let Some((_, margins)) = point.threshold() {
        let value = match point.threshold_code() {
            Some(code) => format!("code {code}"),
            None => (if margins.separates() { "fixed" } else { "none works" }).to_owned(),
        };
        let check = outcome.checks.iter().find(|check| check.subject.id == "short-threshold");
        let row = Row::new("Short threshold", value).detail(if is_starved {
            "needs headroom".into()
        } else {
            format!("margin {}", show::volts(margins.smaller()))
        });
        rows.push(row.resting_on(outcome, check.map_or(&[], |check| check.subject.rests_on)));
    }
    if let Some((word, register)) = register::words(point).first().zip(part.register.as_ref()) {
        let detail = if driver.chip_gain_codes.is_empty() { "" } else { "first chip" };
        rows.push(Row::new("Config word", show::hex(*word, register.value.bits)).detail(detail.into()));
    }
    rows
}

/// Failures first.
pub fn check_lines(checks: &[Check], assumptions: &Assumptions) -> Block {
    let line = |check: &Check| CheckLine {
        id: check.subject.id,
        status: check.status,
        title: check.subject.title,
        margin: (check.subject.show)(check.margin),
        message: check.message.clone(),
        remedy: check.remedy.clone(),
        assumed: assumptions.under(check.subject.rests_on),
    };
    let of_status = |status| checks.iter().filter(move |check| check.status == status);
    Block::Checks([Status::Fail, Status::Warn, Status::Pass].into_iter().flat_map(of_status).map(line).collect())
}

pub fn checks(outcome: &CheckedDriver) -> Section {
    Section::new("Checks", vec![check_lines(&outcome.checks, &outcome.assumptions)])
}

/// `None` for a driver that passes.
pub fn fixes(evaluation: &Evaluation, index: usize) -> Option<Section> {
    if evaluation.drivers[index].verdict() != Status::Fail {
        return None;
    }
    let found = fixes::fixes(evaluation, index);
    let note = match found.first() {
        None => "No single change mends a failing check. Change two things together, or compare other parts.",
        Some(_) if found.iter().all(|fix| fix.remaining.is_empty()) => {
            "Each of these, on its own, makes this driver pass."
        }
        Some(_) => "No single change mends everything. Each of these mends something and breaks nothing.",
    };
    let action = |fix: fixes::Fix| {
        let titles: Vec<&str> = fix.remaining.iter().map(|subject| subject.title).collect();
        let rest = if titles.is_empty() { String::new() } else { format!(" (still fails: {})", titles.join(", ")) };
        Action { label: fix.action.label + &rest, ..fix.action }
    };
    Some(Section::new("Fixes", vec![Block::Note(note.into()), Block::Actions(found.into_iter().map(action).collect())]))
}

pub fn assumptions(outcome: &CheckedDriver) -> Section {
    let part = &outcome.point.driver.part;
    let lines: Vec<Line> =
        outcome.assumptions.0.iter().map(|item| Line::new(vec![item.what.into(), item.why.clone()])).collect();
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
