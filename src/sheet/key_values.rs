//! What goes on the schematic and into the firmware.

use super::wording::{dropper_label, per_load};
use super::{Row, bus, voltage};
use crate::design::CheckedDriver;
use crate::design::checks::{self, CheckId, Status};
use crate::design::operating::LoadPoint;
use crate::design::operating::assumed::Topic;
use crate::design::solver::droppers::DropperSizer;
use crate::parts::RextReturn;
use crate::protocol::register;
use crate::units::show::{self, and_list};

#[derive(Debug, Clone, PartialEq)]
pub struct KeyValue {
    pub kind: ValueKind,
    pub row: Row,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ValueKind {
    Rext,
    Current,
    GainCode,
    Package,
    Dropper,
    Threshold,
    Address,
    LogicSupply,
    ConfigWord,
}

pub fn of(checked: &CheckedDriver) -> Vec<KeyValue> {
    let point = &checked.point;
    let driver = &point.driver;
    let shown_droppers = point.loads.iter().filter(|load| point.can_have_dropper(load));
    let groups: [(ValueKind, Vec<Row>); 9] = [
        (ValueKind::Rext, Vec::from_iter(rext(checked))),
        (ValueKind::Current, currents(checked)),
        (ValueKind::GainCode, Vec::from_iter(gain_code(checked))),
        (ValueKind::Package, vec![package(checked)]),
        (ValueKind::Dropper, shown_droppers.map(|load| dropper(checked, load)).collect()),
        (ValueKind::Threshold, Vec::from_iter(threshold(checked))),
        (ValueKind::Address, Vec::from_iter(bus::address_row(driver))),
        (ValueKind::LogicSupply, Vec::from_iter(logic_supply(checked))),
        (ValueKind::ConfigWord, Vec::from_iter(config_word(checked))),
    ];
    groups.into_iter().flat_map(|(kind, rows)| rows.into_iter().map(move |row| KeyValue { kind, row })).collect()
}

pub fn rows(checked: &CheckedDriver) -> Vec<Row> {
    of(checked).into_iter().map(|value| value.row).collect()
}

fn lacks_headroom(checked: &CheckedDriver) -> bool {
    checks::status_of(&checked.checks, CheckId::Headroom) == Status::Fail
}

pub fn rext(checked: &CheckedDriver) -> Option<Row> {
    let driver = &checked.point.driver;
    let rext = checked.point.rext()?;
    let mut details = Vec::new();
    if rext.elements().iter().all(|element| element.tolerance.is_none() && !element.is_trimmer()) {
        details.push(format!("±{}", show::percent(driver.board.resistor_tolerance)));
    }
    if driver.part.rext_return() == RextReturn::Vdd {
        details.push("to V_DD".into());
    }
    Some(Row::new("R_ext", rext.to_string()).detail(details.join(", ")).resting_on(checked, &[Topic::Law]))
}

fn currents(checked: &CheckedDriver) -> Vec<Row> {
    let point = &checked.point;
    let driver = &point.driver;
    let band = if lacks_headroom(checked) {
        "not held: too little headroom".into()
    } else if let Some((least, most)) = point.setting.trim_range(driver) {
        format!("trimmer: {}", show::span(least, most, show::amps))
    } else {
        show::span(point.min_amps(), point.max_amps(), show::amps)
    };
    let set = |label| Row::new(label, show::amps(point.setting.amps)).detail(band).resting_on(checked, Topic::BAND);
    let mut rows = if driver.stage.chip_scan().is_some() {
        let mean = Row::new("Mean current", show::amps(point.average_amps())).detail("of a lit LED".into());
        vec![set("Peak current"), mean.resting_on(checked, &[Topic::Law])]
    } else if !driver.loads.is_empty() && driver.loads.iter().all(|load| load.switched) {
        vec![set("Current limit")]
    } else {
        vec![set("Current")]
    };
    let differing = point.loads.iter().filter(|load| load.is_in_dropout() || load.circuit.string_share() != 1.0);
    rows.extend(differing.map(|load| voltage::string_current(checked, load)));
    rows
}

fn gain_code(checked: &CheckedDriver) -> Option<Row> {
    let (driver, setting) = (&checked.point.driver, &checked.point.setting);
    let code = driver.part.gain()?.in_force(setting.code);
    let label = if driver.part.has_rext() { "Gain code" } else { "Level code" };
    if !driver.chip_gain_codes.is_empty() {
        return Some(Row::new(label, "per chip".into()));
    }
    let detail = match setting.code {
        Some(_) if driver.has_power_on_current() => {
            format!("{} until written", show::amps(setting.power_on_amps(driver)))
        }
        Some(_) => String::new(),
        None => "default".into(),
    };
    Some(Row::new(label, code.to_string()).detail(detail))
}

pub fn package(checked: &CheckedDriver) -> Row {
    let point = &checked.point;
    let heat = match point.junction() {
        Some(junction) => format!("T_J {}", show::celsius(junction)),
        None => format!("V_DS up to {}", show::volts(point.shown_max_vds(point.cooling))),
    };
    let label = point.driver.part.packages[point.package].label();
    Row::new("Package", label).detail(heat).resting_on(checked, Topic::JUNCTION)
}

fn dropper(checked: &CheckedDriver, load: &LoadPoint) -> Row {
    let point = &checked.point;
    let label = per_load(point, load.index, dropper_label(load));
    let Some(dropper) = load.circuit.dropper else { return Row::new(&label, "none".into()) };
    let is_for_detection =
        point.driver.needs_detection() && DropperSizer::of(point).serves_only_detection(&point.loads, load);
    let detail = dropper.size(load.dropper_watts()) + if is_for_detection { ", for short detection" } else { "" };
    Row::new(&label, load.circuit.describe(dropper)).detail(detail).resting_on(checked, Topic::LOW_CORNER)
}

/// For a design that asks for detection or names a threshold.
fn threshold(checked: &CheckedDriver) -> Option<Row> {
    let point = &checked.point;
    let driver = &point.driver;
    if !driver.needs_detection() && driver.threshold_code.is_none() {
        return None;
    }
    let (_, margins) = point.threshold()?;
    let value = match point.threshold_code() {
        Some(code) => format!("code {code}"),
        None if margins.separates() => "fixed".into(),
        None => "none works".into(),
    };
    let modes: Vec<&str> = driver.modes().iter().map(|mode| mode.name()).collect();
    let margin = if lacks_headroom(checked) {
        "needs headroom".into()
    } else {
        format!("margin {}", show::volts(margins.smaller()))
    };
    let row = Row::new("Short threshold", value).detail(format!("{}; {margin}", and_list(&modes)));
    Some(row.resting_on(checked, Topic::of_short_test(driver.modes())))
}

fn logic_supply(checked: &CheckedDriver) -> Option<Row> {
    checked.point.driver.vreg_wiring().map(|wiring| Row::new("Logic supply", wiring.name().into()))
}

fn config_word(checked: &CheckedDriver) -> Option<Row> {
    let driver = &checked.point.driver;
    let bits = driver.part.register.as_ref()?.value.bits;
    let word = *register::words(&checked.point).first()?;
    let detail = if driver.chip_gain_codes.is_empty() { "" } else { "first chip" };
    Some(Row::new("Config word", show::hex(word, bits)).detail(detail.into()).resting_on(checked, &[Topic::Protocol]))
}
