//! A design's inputs as they were understood, defaults included, for the report.

use super::{Block, Row, Section};
use crate::design::model::{BoardInputs, Driver, DropChoice, Load};
use crate::units::show;

fn rows(entries: Vec<(&str, Option<String>)>) -> Block {
    Block::Rows(entries.into_iter().filter_map(|(label, value)| Some(Row::new(label, value?))).collect())
}

pub fn shared(board: &BoardInputs) -> Section {
    let controller = board.controller;
    let block = rows(vec![
        ("Ambient", Some(show::celsius(board.ambient))),
        ("Resistors", Some(format!("{}, ±{}", board.series.name(), show::percent(board.resistor_tolerance)))),
        ("Controller level", controller.logic.map(show::range)),
        ("Clock", controller.clock.map(|clock| show::hertz(clock.0))),
        ("Bit depth", controller.bit_depth.map(|bits| bits.to_string())),
        ("Wanted refresh", controller.refresh.map(|rate| show::hertz(rate.0))),
    ]);
    Section::new("Board inputs", vec![block])
}

pub fn driver(driver: &Driver) -> Section {
    let own = driver.overrides;
    let modes: Vec<&str> = driver.modes().iter().map(|mode| mode.name()).collect();
    let detection = match () {
        _ if driver.needs_detection() => modes.join(" and "),
        _ if modes.is_empty() => "off".into(),
        _ => "not decided".into(),
    };
    let codes: Vec<String> = driver.chip_gain_codes.iter().map(u32::to_string).collect();
    let mut entries = vec![
        ("Part", Some(format!("{} × {}", driver.chips, driver.part.name))),
        ("Package", driver.package.map(|index| driver.part.packages[index].name.clone())),
        ("V_DD", Some(show::range(driver.vdd))),
        ("V_LED", Some(show::range(driver.vled))),
        ("Row switch", (driver.vswitch.max > 0.0).then(|| show::range(driver.vswitch))),
        ("Wanted current", driver.current.map(show::set_amps)),
        ("R_ext", driver.rext.map(show::ohms)),
        ("Gain code", driver.gain_code.map(|code| code.to_string())),
        ("Gain code per chip", (!codes.is_empty()).then(|| codes.join(", "))),
        ("Dim to", driver.dim_to.map(show::set_amps)),
        ("Duty and scan", Some(format!("{}, 1/{}", show::percent(driver.duty), driver.scan))),
        ("Junction limit", Some(show::celsius(driver.junction_limit()))),
        ("Short detection", driver.part.short_threshold.as_ref().map(|_| detection)),
        ("Threshold code", driver.threshold_code.map(|code| code.to_string())),
        ("Own θJA", own.theta_ja.map(|value| show::theta(value.0))),
        ("Own headroom", own.headroom.map(|value| show::set_volts(value.0))),
        ("Own I_DD", own.idd.map(|value| show::set_amps(value.0))),
        ("Own chip tolerance", own.chip_tolerance.map(|value| show::percent(value.0))),
        ("Own channel tolerance", own.channel_tolerance.map(|value| show::percent(value.0))),
    ];
    entries.retain(|(_, value)| value.is_some());
    Section::new("Inputs", vec![rows(entries), Block::Rows(driver.loads.iter().map(load).collect())])
}

fn load(load: &Load) -> Row {
    let dropper = match load.drop {
        DropChoice::Auto => "dropper as needed".into(),
        DropChoice::Sized(kind) => format!("{} to be sized", kind.name().to_ascii_lowercase()),
        DropChoice::Given(dropper) => dropper.map_or("no dropper".into(), |dropper| dropper.describe()),
    };
    let details = [
        Some(format!("V_F {}", show::range(load.vf))),
        Some(format!("shorted {}", show::set_volts(load.vf_short))),
        load.vf_test.map(|vf| format!("{} at the test current", show::range(vf))),
        load.led_max.map(|limit| format!("limit {}", show::set_amps(limit))),
        Some(dropper),
    ];
    let value = format!("{} × {}", show::count(load.channels, "channel"), show::count(load.leds, "LED"));
    Row::new(&load.name, value).detail(details.into_iter().flatten().collect::<Vec<_>>().join("; "))
}
