//! Fixes that change how the board is cooled or run.

use serde_json::Value;

use super::Ways;
use super::search::{Search, set};
use crate::calc::thermal::SHORT_PULSE;
use crate::design::advice::use_package;
use crate::design::file::edit::{Action, Edit};
use crate::units::show;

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
        knobs.push(search.slid(driver.duty, 0.01, 0.01, &|value| duty(search, value)));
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

/// A lower duty cools the chip only if its pulses are short, so a design without a period gets one.
fn duty(search: &Search, duty: f64) -> Action {
    let mut action = set("the duty", search.edit("duty", show::percent(duty)));
    if search.point.driver.period.is_none() {
        action.label += &format!(", by PWM at {} or faster", show::hertz(1.0 / SHORT_PULSE));
        action.edits.push(search.edit("period", show::seconds(SHORT_PULSE)));
    }
    action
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
