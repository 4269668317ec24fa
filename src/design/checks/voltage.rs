//! Checks on supplies and pin voltages.

use super::check::{Checks, Status};
use super::facts::{AtCorner, VoltageFacts};
use super::help::{self, Help, SupplyHelp};
use super::id::CheckId;
use crate::calc::pin::CornerKind;
use crate::calc::{EPSILON, least_by};
use crate::design::model::Driver;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::parts::Feed;
use crate::units::Range;

pub fn all(checks: &mut Checks, point: &OperatingPoint) {
    vdd(checks, &point.driver);
    headroom(checks, point);
    low_level(checks, point);
    // Outputs that the chip feeds itself never see more than V_DD.
    if point.driver.stage.feed == Feed::Vled {
        output(checks, point);
    }
    on_state(checks, point);
}

pub fn vdd(checks: &mut Checks, driver: &Driver) {
    let limits = driver.limits();
    checks.limit(CheckId::VddRange, limits.vdd_margin(), VoltageFacts::Vdd { specified: limits.vdd_spans() });
}

/// One result stands for all loads: a failure before a warning.
fn headroom(checks: &mut Checks, point: &OperatingPoint) {
    let regulated = point.tightest(&|load| (!load.circuit.switched).then(|| load.spare_volts()));
    let switched = point.tightest(&|load| load.circuit.switched.then(|| load.resistor_volts()));
    if let Some((load, margin)) = switched
        && margin < -EPSILON
        && regulated.is_none_or(|(_, margin)| margin >= -EPSILON)
    {
        return resistor_headroom(checks, point, load, margin);
    }
    let Some((load, margin)) = regulated else { return };
    let circuit = &load.circuit;
    let facts = VoltageFacts::Headroom {
        low: AtCorner { load: load.index, rail: circuit.vled.min, vf: Some(circuit.vf.max), pin: load.vds().min },
        amps: load.set.band.max,
        needed: load.set.headroom,
        least_amps: load.amps().min,
    };
    checks.limit(CheckId::Headroom, margin, facts).helped_by(|| more_headroom(point, load));
}

/// A switched load needs no headroom at the pin, but its rail must still light its LEDs.
fn resistor_headroom(checks: &mut Checks, point: &OperatingPoint, tightest: &LoadPoint, margin: f64) {
    let is_never_lit = |load: &&LoadPoint| load.circuit.switched && load.corner(CornerKind::Nominal).spare() <= EPSILON;
    let never_lit = point.loads.iter().find(is_never_lit);
    let status = if never_lit.is_some() { Status::Fail } else { Status::Warn };
    let load = never_lit.unwrap_or(tightest);
    let corner = load.dimmest();
    let facts = VoltageFacts::ResistorHeadroom {
        load: load.index,
        string: corner.string_volts,
        rail: load.circuit.vled.min,
        is_dark: corner.spare() <= EPSILON,
    };
    checks.add(CheckId::Headroom, status, margin, facts).helped_by(|| more_headroom(point, load));
}

fn more_headroom(point: &OperatingPoint, load: &LoadPoint) -> Vec<Help> {
    let circuit = &load.circuit;
    let mut helps = vec![help::supply(point, circuit.vled, |window| SupplyHelp::RaiseLowestTo(window.min))];
    // The drop across the chip's own row switch falls with the current.
    if point.driver.stage.chip_scan().is_some() {
        helps.push(Help::LessCurrent);
    }
    if !circuit.switched {
        helps.extend(circuit.dropper.map(|dropper| Help::SmallerDropper(dropper.kind)));
    }
    helps.extend(help::applying([
        (help::has_wide_bin(circuit), Help::LowerBin),
        (circuit.leds > 1, Help::ShorterString),
        (load.looks_switched(), Help::MarkAsSwitched),
    ]));
    helps
}

/// A resistor on its own is there to be pulled low, which takes more current than the sink is set to here.
fn low_level(checks: &mut Checks, point: &OperatingPoint) {
    let is_pull_up = |load: &LoadPoint| load.circuit.leds == 0 && load.circuit.ohms().typ > 0.0;
    let margin = |load: &LoadPoint| is_pull_up(load).then(|| load.set.headroom - load.vds().max);
    if let Some((load, margin)) = point.tightest(&margin) {
        checks.advice(CheckId::LowLevel, margin, VoltageFacts::LowLevel { load: load.index, pin: load.vds().max });
    }
}

fn output(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    let rails = driver.loads.iter().enumerate().filter_map(|(index, load)| Some((index, load.vled?)));
    let margin = |rail: Range| driver.output_max_on(rail) - rail.max;
    let Some((load, rail)) = least_by(rails, |(_, rail)| margin(*rail)) else { return };
    let rating = driver.output_max_on(rail);
    let facts = VoltageFacts::Output { load, rail: rail.max, rating };
    checks.limit(CheckId::OutputVoltage, margin(rail), facts).helped_by(|| {
        let needed = point.load(load).map_or(0.0, |solved| point.least_supply(solved, false));
        help::applying([(driver.loads[load].leds > 1 && needed >= rating, Help::ShorterString)])
    });
}

fn on_state(checks: &mut Checks, point: &OperatingPoint) {
    let Some(level) = &point.driver.part.ratings.output_on_max else { return };
    let limit = level.value.at(point.driver.vdd.min);
    let Some((load, margin)) = point.tightest(&|load| Some(limit - load.vds().max)) else { return };
    let dropper = load.circuit.dropper.map(|dropper| dropper.kind);
    let facts = VoltageFacts::OnState { load: load.index, pin: load.vds().max, limit, dropper };
    checks.advice(CheckId::OnVoltage, margin, facts);
}
