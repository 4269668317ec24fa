//! The healthy and shorted bands against the thresholds, in each detection mode.

use super::{Block, INPUTS, Line, Row, Section, Table, assumed_mark, charts, per_load};
use crate::calc::threshold::{self, Mode};
use crate::design::CheckedDriver;
use crate::design::checks::Status;
use crate::design::file::Detection;
use crate::design::file::edit::Action;
use crate::design::file::keys::driver_key;
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::design::operating::detection::{FaultTest, LedFault, TestVerdict};
use crate::design::solver::solve_quickly;
use crate::parts::ShortThreshold;
use crate::units::show::{self, and_list, set_volts, volts};

pub fn section(checked: &CheckedDriver, index: usize) -> Option<Section> {
    let (point, driver) = (&checked.point, &checked.point.driver);
    let tests = point.fault_tests();
    tests.first()?;
    let mut blocks = vec![Block::Table(tests_table(checked, &tests))];
    if let Some((code, _)) = point.threshold() {
        let modes = driver.possible_modes();
        if driver.detection.is_none() {
            blocks.extend(what_it_would_take(point, index));
        }
        let mut rows: Vec<Row> = driver.modes().iter().flat_map(|&mode| band_rows(checked, mode)).collect();
        rows.extend(driver.modes().iter().filter_map(|&mode| threshold_row(checked, code, mode)));
        blocks.push(Block::Rows(rows));
        blocks.extend(modes.iter().map(|&mode| Block::Table(table(checked, index, mode))));
        blocks.push(charts::of_detection(point));
        if modes.len() > 1 {
            blocks.push(Block::Note(
                "Compulsory detection runs at a tiny current: a series resistor drops almost nothing and V_F is lower, so a healthy LED can read as shorted. The vendor advises the highest threshold for it.".into(),
            ));
        }
    }
    Some(Section::new("Fault detection", blocks))
}

/// A test that cannot work is no failure unless the design asks for it, so these lines carry no status.
fn tests_table(checked: &CheckedDriver, tests: &[FaultTest]) -> Table {
    let line = |test: &FaultTest| {
        let result = match test.verdict {
            TestVerdict::Works => "works",
            TestVerdict::Fails => "cannot work on this board",
            TestVerdict::Unknown => "not known yet",
        };
        let name = if test.fault == LedFault::Open { "Open LED" } else { "Shorted LED" };
        Line::new(vec![name.into(), test.mode.name().into(), result.into(), test.reason.clone()])
    };
    let widest = tests.last().map_or(Mode::InMessage, |test| test.mode);
    let mark = assumed_mark(&checked.assumptions.under(topics(widest)));
    let caption = format!(
        "The chip's tests, as the firmware sets it up{}",
        if mark.is_empty() { mark } else { format!(" ({mark})") }
    );
    Table::new(&caption, &["Test", "Mode", "Result", "Why"], tests.iter().map(line).collect())
}

/// For a design that does not ask for detection: what asking for it would add.
fn what_it_would_take(point: &OperatingPoint, index: usize) -> Vec<Block> {
    let asked = solve_quickly(&Driver { detection: Some(Detection::InMessage), ..point.driver.clone() });
    let Some((code, _)) = asked.threshold().filter(|(_, margins)| margins.separates()) else {
        return vec![Block::Note(
            "In-message short detection is not asked for. No series resistor would make it work here.".into(),
        )];
    };
    let threshold = if asked.threshold_code().is_some() { format!(" with threshold {code}") } else { String::new() };
    let parts = match asked.sized_parts() {
        parts if parts == point.sized_parts() => "needs no more parts".into(),
        parts => format!("would take {}", and_list(&parts)),
    };
    let edits = vec![driver_key::DETECTION.set(index, Detection::InMessage)];
    vec![
        Block::Note(format!("In-message short detection is not asked for. It would work{threshold}, and {parts}.")),
        Block::Apply(Action { label: "Design for in-message detection".into(), edits }),
    ]
}

fn topics(mode: Mode) -> &'static [Topic] {
    Topic::of_short_test(&[mode])
}

fn in_mode(label: &str, mode: Mode) -> String {
    format!("{label} ({})", mode.name())
}

fn band_rows(checked: &CheckedDriver, mode: Mode) -> Vec<Row> {
    let point = &checked.point;
    let mut rows = Vec::new();
    for (load, at) in point.each_load() {
        let (healthy, shorted) = at.fault_bands(&point.driver, mode);
        let label = |label: &str| per_load(point, at.index, &in_mode(label, mode));
        let (current, vf) = match point.driver.test_amps(mode).zip(load.test_vf()) {
            Some((amps, vf)) => (show::set_amps(amps), vf),
            None => ("the set current".into(), at.circuit.vf),
        };
        let formula = format!("V_DS at {current}, with V_F {}", show::range(vf));
        let row = Row::new(&label("Normal pin"), show::span(healthy.min, healthy.max, volts));
        rows.push(row.how(formula, "low to high", INPUTS.into()).resting_on(checked, topics(mode)));
        if load.leds == 0 {
            continue;
        }
        let shared =
            if load.parallel > 1 { format!(", over {} strings in parallel", load.parallel) } else { String::new() };
        let formula = format!(
            "The lowest V_DS, plus V_F max − V_F(short) = {} − {}{shared}",
            set_volts(vf.max),
            set_volts(load.vf_short)
        );
        let row = Row::new(&label("Shorted pin"), format!("{} or more", volts(shorted.min)))
            .detail("one LED of the string shorted".into());
        rows.push(row.how(formula, "low", INPUTS.into()).resting_on(checked, topics(mode)));
    }
    rows
}

fn threshold_row(checked: &CheckedDriver, code: u32, mode: Mode) -> Option<Row> {
    let point = &checked.point;
    let (driver, figure) = (&point.driver, point.driver.part.short_threshold.as_ref()?);
    let level = threshold::volts(&driver.limits(), code, mode)?;
    let margins = point.gap(mode).margins(level);
    let (name, formula) = match &figure.value {
        ShortThreshold::Selectable { of_vdd, tolerance, .. } => {
            let fraction = of_vdd[code as usize];
            let boost = level.typ - fraction * driver.vdd.typ;
            let boost = if boost > 1e-6 { format!(" + {}", set_volts(boost)) } else { String::new() };
            let formula = format!(
                "{fraction} × {}{boost} ± {}\nThe best code is the one whose smaller margin is largest",
                show::range(driver.vdd),
                set_volts(tolerance.0)
            );
            (format!("code {code}, "), formula)
        }
        ShortThreshold::Fixed { .. } => (String::new(), "The datasheet's limits".into()),
    };
    let label = in_mode(if margins.separates() { "Threshold" } else { "Nearest threshold" }, mode);
    let row = Row::new(&label, format!("{name}{}", volts(level.typ)));
    let row = row.detail(format!(
        "margin to normal {}, to short {}",
        volts(margins.over_healthy),
        volts(margins.under_shorted)
    ));
    Some(
        row.how(formula, "both ends of the threshold's and V_DD's tolerance", figure.citation())
            .resting_on(checked, topics(mode)),
    )
}

fn table(checked: &CheckedDriver, index: usize, mode: Mode) -> Table {
    let point = &checked.point;
    let (limits, gap) = (point.driver.limits(), point.gap(mode));
    let (count, is_used) = (limits.part.threshold_count(), point.driver.modes().contains(&mode));
    let is_asked = point.driver.needs_detection();
    let line = |code: u32| {
        let level = threshold::volts(&limits, code, mode)?;
        let margins = gap.margins(level);
        let result = if margins.separates() {
            "separates"
        } else if margins.over_healthy < 0.0 {
            "normal reads as shorted"
        } else {
            "a short is missed"
        };
        let chosen = point.code_in(mode) == Some(code);
        let action =
            Action { label: format!("Use threshold {code}"), edits: vec![driver_key::THRESHOLD_CODE.set(index, code)] };
        let name = if count > 1 { code.to_string() } else { "fixed".into() };
        Some(Line {
            cells: vec![
                name,
                show::span(level.min, level.max, volts),
                volts(margins.over_healthy),
                volts(margins.under_shorted),
                result.into(),
            ],
            status: (is_used && is_asked).then(|| Status::of(margins.smaller(), Status::Fail)),
            chosen,
            action: (count > 1 && is_used && !chosen && margins.separates()).then_some(action),
        })
    };
    let mark = assumed_mark(&checked.assumptions.under(topics(mode)));
    let caption =
        format!("Thresholds in {} mode{}", mode.name(), if mark.is_empty() { mark } else { format!(" ({mark})") });
    let table = Table::new(
        &caption,
        &["Code", "Threshold", "Margin to normal", "Margin to short", "Result"],
        (0..count).filter_map(line).collect(),
    );
    Table { folded: !(is_used && is_asked), ..table }
}
