//! A design's inputs as they were understood, defaults included, for the report.

use super::{Block, Row, Section};
use crate::design::model::{BoardInputs, Driver, DropChoice, Load, RealBoard};
use crate::units::show;

fn rows(entries: Vec<(&str, Option<String>)>) -> Block {
    Block::Rows(entries.into_iter().filter_map(|(label, value)| Some(Row::new(label, value?))).collect())
}

pub fn shared(board: &BoardInputs) -> Section {
    let controller = board.controller;
    let block = rows(vec![
        ("Ambient", Some(show::celsius(board.ambient))),
        ("Board", board.real.map(real_board)),
        ("Resistors", Some(format!("{}, ±{}", board.series.name(), show::percent(board.resistor_tolerance)))),
        ("MCU logic voltage", controller.logic.map(show::range)),
        ("Clock", controller.clock.map(|clock| show::hertz(clock.0))),
        ("GSCLK", controller.gsclk.map(|clock| show::hertz(clock.0))),
        ("I²C clock", controller.i2c_clock.map(|clock| show::hertz(clock.0))),
        ("Bus capacitance", controller.bus_capacitance.map(|farads| show::farads(farads.0))),
        ("Pull-up resistors", controller.pull_up.map(|ohms| show::ohms(ohms.0))),
        ("Bit depth", controller.bit_depth.map(|bits| bits.to_string())),
        ("Target refresh rate", controller.refresh.map(|rate| show::hertz(rate.0))),
    ]);
    Section::new("Board inputs", vec![block])
}

fn real_board(board: RealBoard) -> String {
    let pcb = board.pcb;
    format!(
        "{}, {}, {} of copper, {} pour, {} in free air{}",
        board.size,
        show::count(pcb.layers, "layer"),
        show::ounces(pcb.copper),
        show::percent(pcb.pour),
        show::count(pcb.open_faces, "face"),
        if board.carries_leds { "" } else { ", LEDs elsewhere" }
    )
}

pub fn driver(driver: &Driver) -> Section {
    let own = driver.overrides;
    let modes: Vec<&str> = driver.modes().iter().map(|mode| mode.name()).collect();
    let detection = if driver.needs_detection() {
        modes.join(" and ")
    } else if modes.is_empty() {
        "off".into()
    } else {
        "not asked for".into()
    };
    let codes: Vec<String> = driver.chip_gain_codes.iter().map(u32::to_string).collect();
    let addresses: Vec<String> = driver.bus.given.iter().map(|&address| show::hex(address, 8)).collect();
    let mut entries = vec![
        ("Part", Some(format!("{} × {}", driver.chips, driver.part.name))),
        ("Package", driver.package.map(|index| driver.part.packages[index].label())),
        (
            "Chain",
            driver.chain.name.as_ref().map(|name| format!("{name}, of {}", show::count(driver.chain_chips(), "chip"))),
        ),
        ("V_DD", Some(show::range(driver.vdd))),
        ("Supply mode", driver.vreg.map(|wiring| wiring.name().into())),
        ("I²C bus", driver.bus.name.clone()),
        ("I²C addresses", (!addresses.is_empty()).then(|| addresses.join(", "))),
        ("V_LED", driver.vled.map(show::range)),
        ("Row switch", (driver.vswitch.max > 0.0).then(|| show::range(driver.vswitch))),
        ("Target current", driver.current.map(show::set_amps)),
        ("R_ext", driver.rext.filter(|_| driver.is_built()).map(|rext| rext.to_string())),
        ("Trim down to", driver.trim_to.map(show::set_amps)),
        ("Gain code", driver.gain_code.map(|code| code.to_string())),
        ("Gain code per chip", (!codes.is_empty()).then(|| codes.join(", "))),
        ("Dim to", driver.dim_to.map(show::set_amps)),
        ("Duty and scan", Some(format!("{}, 1/{}", show::percent(driver.duty), driver.scan))),
        ("Period", driver.period.map(show::seconds)),
        ("Junction limit", Some(show::celsius(driver.junction_limit()))),
        ("Short detection", driver.part.short_threshold.as_ref().map(|_| detection)),
        ("Threshold code", driver.threshold_code.map(|code| code.to_string())),
        ("Custom θJA", own.theta_ja.map(|value| show::theta(value.0))),
        ("Custom headroom", own.headroom.map(|value| show::set_volts(value.0))),
        ("Custom I_DD", own.idd.map(|value| show::set_amps(value.0))),
        ("Custom chip tolerance", own.chip_tolerance.map(|value| show::percent(value.0))),
        ("Custom channel tolerance", own.channel_tolerance.map(|value| show::percent(value.0))),
    ];
    entries.retain(|(_, value)| value.is_some());
    Section::new("Inputs", vec![rows(entries), Block::Rows(driver.loads.iter().map(load).collect())])
}

fn load(load: &Load) -> Row {
    let dropper = match load.drop {
        DropChoice::Auto => "series resistor as needed".into(),
        DropChoice::Sized(kind) => format!("{} to be sized", kind.noun()),
        DropChoice::Given(dropper) => dropper.map_or("no series resistor".into(), |dropper| dropper.describe()),
    };
    let details = [
        (load.joined > 1).then(|| format!("joined {} at a time", load.joined)),
        (load.parallel > 1).then(|| format!("{} strings in parallel", load.parallel)),
        load.vled.filter(|_| load.has_own_rail).map(|rail| format!("V_LED {}", show::range(rail))),
        (load.leds > 0).then(|| load.vf.map_or("V_F not known yet".into(), |vf| format!("V_F {}", show::range(vf)))),
        (load.vf_short > 0.0).then(|| format!("shorted {}", show::set_volts(load.vf_short))),
        load.switched.then(|| "switched".into()),
        load.vf_test.filter(|_| load.leds > 0).map(|vf| format!("{} at the test current", show::range(vf))),
        load.led_max.map(|limit| format!("limit {}", show::set_amps(limit))),
        Some(dropper),
    ];
    let value = format!("{} × {}", show::count(load.channels, "channel"), show::count(load.leds, "LED"));
    Row::new(&load.name, value).detail(details.into_iter().flatten().collect::<Vec<_>>().join("; "))
}
