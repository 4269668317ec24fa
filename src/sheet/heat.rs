//! Dissipation and junction temperature, for the chosen package and for every package.

use super::{Block, Line, OWN_FIGURE, Row, Section, Table, charts, per_load, sources};
use crate::calc::pin::Hottest;
use crate::calc::thermal::{Heat, allowed_watts};
use crate::design::CheckedDriver;
use crate::design::checks::Status;
use crate::design::file::edit::{Action, Edit};
use crate::design::model::Driver;
use crate::design::operating::assumed::Topic;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::units::show::{self, amps, celsius, percent, theta, volts, watts};

const HIGH: &str = "high: V_DD max, V_LED max, V_F min, and the current in the band that heats most";

pub fn section(outcome: &CheckedDriver, index: usize) -> Section {
    let point = &outcome.point;
    let mut rows = power_rows(outcome);
    rows.extend(package_rows(point).into_iter().map(|row| row.resting_on(outcome, Topic::JUNCTION)));
    let driver = &point.driver;
    let line = |package: usize| {
        let name = &driver.part.packages[package].name;
        let edits = vec![
            Edit::driver(index, "part", driver.part.name.clone()),
            Edit::driver(index, "package", name.clone()),
            Edit::driver(index, "overrides.theta_ja", serde_json::Value::Null),
        ];
        let chosen = package == point.package;
        let max_current = point.max_current(driver.theta(package), driver.duty);
        let action = (!chosen).then(|| Action { label: format!("Use {name}"), edits });
        Line { chosen, action, ..package_line(driver, point.heat, package, max_current) }
    };
    let caption = format!("Every package at {}", watts(point.heat.watts()));
    let table = Table::new(&caption, PACKAGE_HEAD, (0..driver.part.packages.len()).map(line).collect());
    Section::new(
        "Heat",
        vec![Block::Rows(rows), Block::Table(table), Block::Charts(vec![charts::derating(point), charts::duty(point)])],
    )
}

pub const PACKAGE_HEAD: &[&str] =
    &["Package", "Outline", "θJA", "T_J", "Max duty", "Max current", "Max ambient", "Margin"];

pub fn package_line(driver: &Driver, heat: Heat, index: usize, max_current: f64) -> Line {
    let (package, value) = (&driver.part.packages[index], driver.theta(index));
    let listed = &package.theta(driver.board.kind).theta;
    let mark = if value != listed.value.0 {
        " (yours)"
    } else if driver.theta_is_assumed(index) {
        " (assumed)"
    } else {
        ""
    };
    let cells = vec![
        package.name.clone(),
        package.outline.clone(),
        theta(value) + mark,
        celsius(heat.junction(value)),
        percent(heat.max_duty(value)),
        amps(max_current),
        celsius(heat.max_ambient(value)),
        celsius(heat.margin(value)),
    ];
    Line { status: Some(Status::of(heat.margin(value), Status::Fail)), ..Line::new(cells) }
}

fn power_rows(outcome: &CheckedDriver) -> Vec<Row> {
    let point = &outcome.point;
    let (driver, setting, heat) = (&point.driver, &point.setting, point.heat);
    let supplies = driver.limits().supplies;
    let (idd, is_own) = (driver.idd(setting.bias_amps), driver.overrides.idd.is_some());
    let source =
        if is_own { OWN_FIGURE.into() } else { sources(supplies.iter().map(|supply| supply.idd.citation()).collect()) };
    let kind = match () {
        _ if is_own => "as you gave it",
        _ if supplies.iter().any(|supply| supply.idd.value.typical_only) => "typical: the datasheet gives no maximum",
        _ => "maximum",
    };
    let sum = |load: &LoadPoint| {
        let Hottest { lit, amps: current, watts: power } = load.circuit.hottest(load.band);
        let peak = if load.circuit.ohms().typ > 0.0 { ", the peak behind the resistor" } else { "" };
        format!("\n{lit} × {} × {} = {}{peak}", amps(current), volts(power / current / f64::from(lit)), watts(power))
    };
    let formula = format!(
        "P = V_DD × I_DD + Σ I × V_DS × duty = {} × {} + {} × {}{}",
        show::set_volts(driver.vdd.max),
        amps(idd),
        watts(heat.sinks),
        percent(driver.duty),
        point.loads.iter().map(sum).collect::<String>()
    );
    let mut rows = vec![
        Row::new("I_DD", amps(idd))
            .detail(kind.into())
            .how(
                format!("Interpolated in the datasheet's table at a set current of {}", amps(setting.bias_amps)),
                "outputs on",
                source.clone(),
            )
            .resting_on(outcome, &[Topic::Idd]),
        Row::new("Dissipation per chip", watts(heat.watts()))
            .detail(format!("worst case; {} nominal", watts(point.nominal_heat().watts())))
            .how(formula, HIGH, source.clone())
            .resting_on(outcome, Topic::POWER),
    ];
    for (index, load) in point.loads.iter().enumerate().filter(|_| point.loads.len() > 1) {
        let row = Row::new(&per_load(point, index, "Heat"), watts(load.sink_watts * driver.duty));
        let row = row.detail(format!("worst case; {} nominal", watts(point.nominal_sink_watts(load) * driver.duty)));
        let formula = format!("{}, times a duty of {}", sum(load).trim_start(), percent(driver.duty));
        rows.push(row.how(formula, HIGH, super::INPUTS.into()).resting_on(outcome, Topic::POWER));
    }
    rows
}

fn package_rows(point: &OperatingPoint) -> Vec<Row> {
    let (driver, heat, value) = (&point.driver, point.heat, point.theta);
    let package = &driver.part.packages[point.package];
    let listed = package.theta(driver.board.kind);
    let source = if driver.overrides.theta_ja.is_some() {
        OWN_FIGURE.into()
    } else {
        format!("θJA on the {}: {}", listed.board.name(), listed.theta.citation())
    };
    let (ambient, limit, power) = (celsius(heat.ambient), celsius(heat.junction_limit), watts(heat.watts()));
    let (allowed, absolute) = (watts(heat.allowed(value)), driver.part.ratings.junction_max.value.0);
    let left = format!("({allowed} − {})", watts(heat.quiescent));
    let row = |label: &str, text: String, detail: String, formula: String| {
        Row::new(label, text).detail(detail).how(formula, HIGH, source.clone())
    };
    let rated = driver.part.ratings.ambient_max.value.0;
    vec![
        row(
            &format!("T_J in {}", package.name),
            celsius(point.junction()),
            format!("worst case; {} nominal; limit {limit}", celsius(point.nominal_heat().junction(value))),
            format!("T_J = T_A + θJA × P = {ambient} + {} × {power}", theta(value)),
        ),
        row(
            "Allowed dissipation",
            allowed.clone(),
            format!(
                "{} at the absolute maximum of {}",
                watts(allowed_watts(absolute, heat.ambient, value)),
                celsius(absolute)
            ),
            format!("P_max = (T_J limit − T_A) / θJA = ({limit} − {ambient}) / {}", theta(value)),
        ),
        row(
            "Max duty",
            percent(heat.max_duty(value)),
            String::new(),
            format!("(P_max − V_DD × I_DD) / Σ I × V_DS = {left} / {}, kept within 0 to 100 %", watts(heat.sinks)),
        ),
        row(
            "Max current",
            amps(point.max_current(value, driver.duty)),
            "at these pin voltages".into(),
            format!(
                "{} × {left} / {}, with I_DD following the current\nCapped by the channel rating and the ground pin",
                amps(point.setting.amps),
                watts(heat.sinks * heat.duty)
            ),
        ),
        row(
            "Max ambient",
            celsius(heat.max_ambient(value)),
            if heat.max_ambient(value) > rated {
                format!("by heat; the part is rated to {}", celsius(rated))
            } else {
                String::new()
            },
            format!("T_J limit − θJA × P = {limit} − {} × {power}", theta(value)),
        ),
    ]
}
