//! Fixes that change how the board is cooled or run.

use serde_json::Value;

use super::Ways;
use super::search::{Search, set};
use crate::calc::thermal::SHORT_PULSE;
use crate::design::advice::use_package;
use crate::design::file::edit::{Action, Edit};
use crate::parts::Protocol;
use crate::units::{Ratio, show};

pub fn knobs(search: &Search) -> Vec<Ways> {
    let driver = &search.point.driver;
    let mut knobs = Vec::new();
    if search.fails("junction-temperature") {
        let others = driver.packages_on_offer().into_iter().filter(|&package| package != search.point.package);
        knobs.extend(others.map(|index| search.single(package(search, index))));
        if driver.board.real.is_some_and(|board| board.pcb.layers < 4) {
            knobs.push(
                search.single(Action { label: "Use a 4-layer board".into(), edits: vec![Edit::new("pcb.layers", 4)] }),
            );
        }
    }
    if search.fails_any(&["junction-temperature", "led-current"]) {
        knobs.push(match &driver.part.protocol.value {
            Protocol::DigitRegisters { intensity, .. } => lower_intensity(search, intensity),
            _ => search.slid(driver.duty, 0.01, 0.01, &|value| duty(search, value)),
        });
    }
    if search.fails_any(&["junction-temperature", "ambient-range"]) {
        let ambient = |celsius| set("the ambient", Edit::new("ambient", show::celsius(celsius)));
        knobs.push(search.slid(driver.board.ambient, 25.0, 1.0, &ambient));
    }
    if search.fails_any(&["short-threshold", "open-threshold"]) {
        let anew = vec![search.edit("threshold_code", Value::Null)];
        let off = vec![search.edit("detection", "off"), anew[0].clone()];
        if driver.threshold_code.is_some() {
            knobs.push(search.single(Action { label: "Choose the threshold anew".into(), edits: anew }));
        }
        knobs.push(search.single(Action { label: "Turn fault detection off".into(), edits: off }));
    }
    knobs.extend(timing(search));
    knobs
}

fn package(search: &Search, index: usize) -> Action {
    let part = &search.point.driver.part;
    Action {
        label: format!("Set the package to {}", part.packages[index].label()),
        edits: use_package(part, index, search.index),
    }
}

/// A lower duty cools the chip only if its pulses are short, so a design without a period gets one: 1 ms, or the chip's
/// own PWM cycle if that is longer.
fn duty(search: &Search, duty: f64) -> Action {
    let driver = &search.point.driver;
    let mut action = set("the duty", search.edit("duty", show::percent(duty)));
    if driver.period.is_none() && driver.part.matrix.is_none() {
        let period = show::up(driver.modulation().map_or(0.0, |modulation| modulation.cycle), 1e-4).max(SHORT_PULSE);
        action.label += &format!(", by PWM at {} or faster", show::hertz(1.0 / period));
        action.edits.push(search.edit("period", show::seconds(period)));
    }
    action
}

/// The highest of the chip's own steps that corrects the most.
fn lower_intensity(search: &Search, steps: &[Ratio]) -> Ways {
    let mut found = Vec::new();
    for (code, step) in steps.iter().enumerate().rev().filter(|(_, step)| step.0 < search.point.driver.duty) {
        let duty = format!("{} %", show::number(step.0 * 100.0, 4));
        let action = Action {
            label: format!("Keep the intensity at code {code} or under, a duty of {duty}"),
            edits: vec![search.edit("duty", duty)],
        };
        found.extend(search.attempt(&action).map(|left| (left, action)));
    }
    found.into_iter().min_by_key(|(left, _)| *left).map(|(_, action)| action).into_iter().collect()
}

fn timing(search: &Search) -> Vec<Ways> {
    let driver = &search.point.driver;
    let controller = driver.board.controller;
    let mut knobs = Vec::new();
    let clocks = [
        ("clock", "the clock", "controller.clock", controller.clock, driver.limits().clock_max(driver.chain_chips())),
        ("pwm-clock", "GSCLK", "controller.gsclk", controller.gsclk, driver.listed_pwm_clock()),
    ];
    for (id, what, path, given, limit) in clocks {
        if let Some((given, limit)) = given.zip(limit).filter(|_| search.fails_any(&[id, "refresh-rate"])) {
            knobs.push(search.slid(given.0, limit, 1e5, &|hertz| set(what, Edit::new(path, show::hertz(hertz)))));
        }
    }
    if let Some(rate) = controller.refresh.filter(|_| search.fails_any(&["refresh-rate", "enable-pulse"])) {
        let refresh =
            |hertz| set("the refresh rate", Edit::new("controller.refresh", format!("{} Hz", show::number(hertz, 0))));
        knobs.push(search.slid(rate.0, 1.0, 1.0, &refresh));
    }
    knobs
}
