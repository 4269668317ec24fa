//! The healthy and shorted bands against the thresholds, in each detection mode.

use super::{Block, INPUTS, Line, Row, Section, Table, assumed_mark, charts, per_load};
use crate::calc::threshold::{self, Mode};
use crate::design::CheckedDriver;
use crate::design::checks::Status;
use crate::design::file::edit::{Action, Edit};
use crate::design::operating::assumed::Topic;
use crate::parts::ShortThreshold;
use crate::units::show::{self, set_volts, volts};

pub fn section(outcome: &CheckedDriver, index: usize) -> Option<Section> {
    let point = &outcome.point;
    let driver = &point.driver;
    let (code, _) = point.threshold()?;
    let modes: &[Mode] = if driver.part.silent_test_current.is_some() {
        &[Mode::InMessage, Mode::Compulsory]
    } else {
        &[Mode::InMessage]
    };
    let mut rows: Vec<Row> = driver.modes().iter().flat_map(|&mode| band_rows(outcome, mode)).collect();
    rows.extend(driver.modes().iter().filter_map(|&mode| threshold_row(outcome, code, mode)));
    let mut blocks = vec![Block::Rows(rows)];
    blocks.extend(modes.iter().map(|&mode| Block::Table(table(outcome, index, mode))));
    blocks.push(Block::Charts(modes.iter().map(|&mode| charts::thresholds(point, mode)).collect()));
    if modes.len() > 1 {
        blocks.push(Block::Note(
            "Compulsory detection runs at a tiny current: a drop resistor drops almost nothing and V_F is lower, so a healthy LED can read as shorted. The vendor advises the highest threshold for it.".into(),
        ));
    }
    Some(Section::new("Short detection", blocks))
}

fn topics(mode: Mode) -> &'static [Topic] {
    if mode == Mode::Compulsory {
        &[Topic::Pin, Topic::Threshold, Topic::TestVf]
    } else {
        &[Topic::Pin, Topic::Threshold]
    }
}

fn in_mode(outcome: &CheckedDriver, label: &str, mode: Mode) -> String {
    if outcome.point.driver.modes().len() > 1 { format!("{label} ({})", mode.name()) } else { label.to_owned() }
}

fn band_rows(outcome: &CheckedDriver, mode: Mode) -> Vec<Row> {
    let point = &outcome.point;
    let mut rows = Vec::new();
    for (index, (load, at)) in point.each_load().enumerate() {
        let (healthy, shorted) = at.bands(&point.driver, load, mode);
        let label = |label: &str| per_load(point, index, &in_mode(outcome, label, mode));
        let formula = match (mode, &point.driver.part.silent_test_current) {
            (Mode::Compulsory, Some(test)) => {
                format!("V_DS at {}, with V_F {}", show::set_amps(test.value.0), show::range(load.test_vf()))
            }
            _ => format!("V_DS at the set current, with V_F {}", show::range(load.vf)),
        };
        let row = Row::new(&label("Healthy pin"), show::span(healthy.min, healthy.max, volts));
        rows.push(row.how(formula, "low to high", INPUTS.into()).resting_on(outcome, topics(mode)));
        let lost = shorted.min - healthy.min + load.vf_short;
        let formula = format!(
            "V_DS min + V_F max − V_F(short) = {} + {} − {}",
            volts(healthy.min),
            volts(lost),
            set_volts(load.vf_short)
        );
        let row = Row::new(&label("Shorted pin"), format!("{} or more", volts(shorted.min)))
            .detail("one LED of the string shorted".into());
        rows.push(row.how(formula, "low", INPUTS.into()).resting_on(outcome, topics(mode)));
    }
    rows
}

fn threshold_row(outcome: &CheckedDriver, code: u32, mode: Mode) -> Option<Row> {
    let point = &outcome.point;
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
    let label = in_mode(outcome, if margins.separates() { "Threshold" } else { "Nearest threshold" }, mode);
    let row = Row::new(&label, format!("{name}{}", volts(level.typ)));
    let row = row.detail(format!(
        "{} over healthy, {} under shorted",
        volts(margins.over_healthy),
        volts(margins.under_shorted)
    ));
    Some(
        row.how(formula, "both ends of the threshold's and V_DD's tolerance", figure.citation())
            .resting_on(outcome, topics(mode)),
    )
}

fn table(outcome: &CheckedDriver, index: usize, mode: Mode) -> Table {
    let point = &outcome.point;
    let (limits, gap) = (point.driver.limits(), point.gap(mode));
    let (count, is_used) = (threshold::count(&limits), point.driver.modes().contains(&mode));
    let line = |code: u32| {
        let level = threshold::volts(&limits, code, mode)?;
        let margins = gap.margins(level);
        let result = match () {
            _ if margins.separates() => "separates",
            _ if margins.over_healthy < 0.0 => "healthy reads as shorted",
            _ => "a short is missed",
        };
        let chosen = is_used && point.threshold_code() == Some(code);
        let action =
            Action { label: format!("Use threshold {code}"), edits: vec![Edit::driver(index, "threshold_code", code)] };
        let name = if count > 1 { code.to_string() } else { "fixed".into() };
        Some(Line {
            cells: vec![
                name,
                show::span(level.min, level.max, volts),
                volts(margins.over_healthy),
                volts(margins.under_shorted),
                result.into(),
            ],
            status: Some(Status::of(margins.smaller(), Status::Fail)),
            chosen,
            action: Some(action).filter(|_| count > 1 && is_used && !chosen && margins.separates()),
        })
    };
    let mark = assumed_mark(&outcome.assumptions.under(topics(mode)));
    let caption =
        format!("Thresholds in {} mode{}", mode.name(), if mark.is_empty() { mark } else { format!(" ({mark})") });
    let table = Table::new(
        &caption,
        &["Code", "Threshold", "Over healthy", "Under shorted", "Result"],
        (0..count).filter_map(line).collect(),
    );
    Table { folded: !is_used, ..table }
}
