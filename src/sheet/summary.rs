//! The verdict and what it rests on, the values for the schematic, the checks with their fixes, and the assumptions.

use super::{Block, CheckLine, Line, Row, Section, Table, per_load};
use crate::calc::dropper::DropKind;
use crate::design::advice::fixes::{self, Fix};
use crate::design::checks::{self, Check, Status, Subject, and_list};
use crate::design::file::edit::Action;
use crate::design::operating::LoadPoint;
use crate::design::operating::assumed::{Assumptions, Topic};
use crate::design::solver::droppers::DropperSizer;
use crate::design::{CheckedDriver, Evaluation, unchecked};
use crate::parts::RextReturn;
use crate::protocol::register;
use crate::units::show;

/// One sentence on a list of checks.
pub fn verdict<'a>(checks: impl Iterator<Item = &'a Check>) -> String {
    let (mut failed, mut warned, mut is_incomplete) = (Vec::new(), Vec::new(), false);
    for check in checks.filter(|check| check.status != Status::Pass) {
        let titles = if check.status == Status::Fail { &mut failed } else { &mut warned };
        if check.subject.id == "incomplete" {
            is_incomplete = true;
        } else if !titles.contains(&check.subject.title) {
            titles.push(check.subject.title);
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
        parts.extend(point.added_parts(true).into_iter().map(|part| part + &whose));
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
    let (added, unchecked) = (added_parts(evaluation), unchecked::not_checked(evaluation));
    let mut missing = Vec::new();
    for what in evaluation.design.drivers.iter().flat_map(|driver| driver.missing()) {
        if !missing.contains(&what) {
            missing.push(what);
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

/// What goes on the schematic and into the firmware.
pub fn values(checked: &CheckedDriver) -> Vec<Row> {
    let point = &checked.point;
    let (driver, setting, part) = (&point.driver, &point.setting, &point.driver.part);
    let mut rows = Vec::new();
    if let Some(rext) = point.rext() {
        let has_own = rext.elements().iter().any(|element| element.tolerance.is_some() || element.is_trimmer());
        let tolerance =
            if has_own { String::new() } else { format!("±{}", show::percent(driver.board.resistor_tolerance)) };
        let rail = (part.rext_return() == RextReturn::Vdd).then(|| "to V_DD".to_owned());
        let detail: Vec<String> = [tolerance].into_iter().filter(|text| !text.is_empty()).chain(rail).collect();
        rows.push(Row::new("R_ext", rext.to_string()).detail(detail.join(", ")).resting_on(checked, &[Topic::Law]));
    }
    let band = match setting.trim_range(driver) {
        _ if checks::status_of(&checked.checks, "headroom") == Status::Fail => "not held: too little headroom".into(),
        Some((least, most)) => format!("trimmer: {}", show::span(least, most, show::amps)),
        None => show::span(point.min_amps(), point.max_amps(), show::amps),
    };
    let is_switch = !driver.loads.is_empty() && driver.loads.iter().all(|load| load.switched);
    let label = match () {
        _ if part.matrix.is_some() => "Peak current",
        _ if is_switch => "Current limit",
        _ => "Current",
    };
    rows.push(Row::new(label, show::amps(setting.amps)).detail(band).resting_on(checked, Topic::BAND));
    if part.matrix.is_some() {
        let row = Row::new("Mean current", show::amps(point.average_amps())).detail("of a lit LED".into());
        rows.push(row.resting_on(checked, &[Topic::Law]));
    }
    for load in point.loads.iter().filter(|load| load.is_in_dropout() || load.circuit.string_share() != 1.0) {
        rows.push(super::voltage::string_current(checked, load));
    }
    if let Some(law) = part.gain() {
        let (code, label) = (law.in_force(setting.code), if part.has_rext() { "Gain code" } else { "Level code" });
        let unset = show::amps(setting.power_on_amps(driver));
        rows.push(match setting.code {
            _ if !driver.chip_gain_codes.is_empty() => Row::new(label, "per chip".into()),
            Some(_) if driver.has_power_on_current() => {
                Row::new(label, code.to_string()).detail(format!("{unset} until written"))
            }
            Some(_) => Row::new(label, code.to_string()),
            None => Row::new(label, code.to_string()).detail("default".into()),
        });
    }
    let heat = match point.junction() {
        Some(junction) => format!("T_J {}", show::celsius(junction)),
        None => format!("V_DS up to {}", show::volts(show::down(point.max_vds(point.cooling), 0.01))),
    };
    rows.push(
        Row::new("Package", part.packages[point.package].label()).detail(heat).resting_on(checked, Topic::JUNCTION),
    );
    let may_drop = point.loads.iter().filter(|load| part.matrix.is_none() || load.circuit.dropper.is_some());
    rows.extend(may_drop.map(|load| dropper_row(checked, load)));
    rows.extend(threshold_row(checked));
    rows.extend(super::bus::address_row(driver));
    rows.extend(driver.vreg_wiring().map(|wiring| Row::new("Logic supply", wiring.name().into())));
    if let Some((word, register)) = register::words(point).first().zip(part.register.as_ref()) {
        let detail = if driver.chip_gain_codes.is_empty() { "" } else { "first chip" };
        let row = Row::new("Config word", show::hex(*word, register.value.bits)).detail(detail.into());
        rows.push(row.resting_on(checked, &[Topic::Protocol]));
    }
    rows
}

/// "Series resistor", or "Voltage drop" for a zener or diodes.
pub fn dropper_label(load: &LoadPoint) -> &'static str {
    match load.circuit.dropper.map(|dropper| dropper.kind) {
        Some(DropKind::Zener | DropKind::Diodes) => "Voltage drop",
        _ => "Series resistor",
    }
}

fn dropper_row(checked: &CheckedDriver, load: &LoadPoint) -> Row {
    let point = &checked.point;
    let label = per_load(point, load.index, dropper_label(load));
    let Some(dropper) = load.circuit.dropper else { return Row::new(&label, "none".into()) };
    let is_for_detection =
        point.driver.needs_detection() && DropperSizer::of(point).serves_only_detection(&point.loads, load);
    let detail = dropper.size(load.dropper_watts()) + if is_for_detection { ", for short detection" } else { "" };
    Row::new(&label, load.circuit.describe(dropper)).detail(detail).resting_on(checked, Topic::LOW_CORNER)
}

/// For a design that asks for detection or names a threshold.
fn threshold_row(checked: &CheckedDriver) -> Option<Row> {
    let (point, driver) = (&checked.point, &checked.point.driver);
    let (_, margins) = point.threshold().filter(|_| driver.needs_detection() || driver.threshold_code.is_some())?;
    let value = match point.threshold_code() {
        Some(code) => format!("code {code}"),
        None => (if margins.separates() { "fixed" } else { "none works" }).to_owned(),
    };
    let modes: Vec<&str> = driver.modes().iter().map(|mode| mode.name()).collect();
    let margin = match checks::status_of(&checked.checks, "headroom") {
        Status::Fail => "needs headroom".into(),
        _ => format!("margin {}", show::volts(margins.smaller())),
    };
    let check = checked.checks.iter().find(|check| check.subject.id == "short-threshold");
    let row = Row::new("Short threshold", value).detail(format!("{}; {margin}", and_list(&modes)));
    Some(row.resting_on(checked, check.map_or(&[], |check| check.subject.rests_on)))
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

pub fn checks(checked: &CheckedDriver) -> Section {
    Section::new("Checks", vec![check_lines(&checked.checks, &checked.assumptions)])
}

/// `None` for a driver that passes, unless a warning on its inputs has an answer.
pub fn fixes(evaluation: &Evaluation, index: usize) -> Option<Section> {
    let (answers, changes): (Vec<Fix>, Vec<Fix>) =
        fixes::fixes(evaluation, index).into_iter().partition(|fix| fix.corrects_input);
    let mut blocks = Vec::new();
    if !answers.is_empty() {
        blocks.push(Block::Note("To settle the warning on the inputs:".into()));
        blocks.push(Block::Actions(answers.into_iter().map(|fix| labelled(fix, "then fails")).collect()));
    }
    if evaluation.drivers[index].verdict() == Status::Fail {
        let note = match changes.first() {
            None => "No single change corrects a failing check. Change two things together, or compare other parts.",
            Some(fix) if !fix.remaining.is_empty() => {
                "No single change corrects everything. Each of these corrects something and breaks nothing."
            }
            Some(_) if evaluation.drivers.len() > 1 => {
                "Each of these, on its own, makes this driver pass and breaks no other."
            }
            Some(_) => "Each of these, on its own, makes the design pass.",
        };
        blocks.push(Block::Note(note.into()));
        blocks.push(Block::Actions(changes.into_iter().map(|fix| labelled(fix, "still fails")).collect()));
    }
    (!blocks.is_empty()).then(|| Section::new("Fixes", blocks))
}

fn labelled(fix: Fix, fails: &str) -> Action {
    let note = |lead: &str, subjects: &[&Subject]| {
        let titles: Vec<&str> = subjects.iter().map(|subject| subject.title).collect();
        if titles.is_empty() { String::new() } else { format!(" ({lead}: {})", titles.join(", ")) }
    };
    Action { label: fix.action.label + &note(fails, &fix.remaining) + &note("warns", &fix.warnings), ..fix.action }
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
