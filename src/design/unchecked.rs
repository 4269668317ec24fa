//! What a verdict does not cover. Each item applies to this design, and is said once for the whole board.

use super::Evaluation;
use super::operating::OperatingPoint;
use super::operating::detection::{LedFault, TestVerdict};
use crate::units::Range;

pub fn not_checked(evaluation: &Evaluation) -> Vec<String> {
    let points = || evaluation.drivers.iter().map(|checked| &checked.point);
    let any = |applies: &dyn Fn(&OperatingPoint) -> bool| points().any(applies);
    let is_exact = |range: Range| range.min == range.max;
    let mut items = Vec::new();

    if any(&|point| point.cooling.on_board.is_none() && point.driver.own_theta(point.package).is_none()) {
        items.push("heat on your own board (θJA is the vendor's, for one chip)".to_owned());
    }
    let exact_rail = any(&|point| point.loads.iter().any(|load| is_exact(load.circuit.vled)));
    let exact_vf = any(&|point| point.loads.iter().any(|load| load.circuit.leds > 0 && is_exact(load.circuit.vf)));
    match (exact_rail, exact_vf) {
        (true, true) => items.push("supply and V_F tolerances".into()),
        (true, false) => items.push("supply tolerance".into()),
        (false, true) => items.push("V_F spread".into()),
        (false, false) => {}
    }
    if any(&|point| point.driver.loads.iter().any(|load| load.leds > 0 && load.led_max.is_none())) {
        items.push("LED current limit".into());
    }
    if any(&|point| point.driver.board.controller.logic.is_none()) {
        items.push("MCU logic levels".into());
    }
    let longest = points().map(|point| point.driver.chain_chips()).max().unwrap_or(1);
    if any(&|point| point.driver.part.i2c.is_some()) {
        let has_pull_ups = any(&|point| point.driver.board.controller.pull_up.is_some());
        items.push(format!("{}other devices on the I²C bus", if has_pull_ups { "" } else { "pull-up resistors and " }));
    }
    if longest > 1 {
        items.push(format!("signals and supply drop along the cables between {longest} chips"));
    }
    if any(&|point| point.driver.scan > 1 && point.driver.stage.drives_strings()) {
        items.push("row ghosting".into());
    }
    if any(&|point| point.driver.loads.iter().any(|load| load.vled.is_some_and(|rail| rail != point.driver.vdd))) {
        items.push("V_LED present while V_DD is off".into());
    }
    let cannot_find_shorts = |point: &OperatingPoint| {
        let tests = point.fault_tests();
        tests.iter().any(|test| test.fault == LedFault::Short && test.verdict == TestVerdict::Fails)
    };
    if any(&|point| point.driver.detection.is_none() && cannot_find_shorts(point)) {
        items.push("short detection (not asked for; it would not work here)".into());
    }
    items
}
