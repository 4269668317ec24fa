//! Checks on supplies and pin voltages.

use super::{Checks, Status, Subject, for_load, or_list, tightest};
use crate::calc::pin::Lean;
use crate::calc::{EPSILON, least_by};
use crate::design::model::{Driver, DropChoice};
use crate::design::operating::assumed::Topic;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::units::Range;
use crate::units::show::{self, set_volts, volts};

const RATED: &[Topic] = &[Topic::Rating];
const VDD: Subject = Subject { id: "vdd-range", title: "V_DD range", show: volts, rests_on: RATED };
const HEADROOM: Subject = Subject { id: "headroom", title: "Headroom", show: volts, rests_on: Topic::LOW_CORNER };
const LOW_LEVEL: Subject = Subject { id: "low-level", title: "Low level", show: volts, rests_on: Topic::FLOW };
const OUTPUT: Subject = Subject { id: "output-voltage", title: "Output voltage", show: volts, rests_on: RATED };
const ON: Subject =
    Subject { id: "on-voltage", title: "On-state pin voltage", show: volts, rests_on: &[Topic::Rating, Topic::Pin] };

pub fn all(checks: &mut Checks, point: &OperatingPoint) {
    vdd(checks, &point.driver);
    headroom(checks, point);
    low_level(checks, point);
    output(checks, point);
    on_state(checks, point);
}

pub fn vdd(checks: &mut Checks, driver: &Driver) {
    let limits = driver.limits();
    checks.limit(&VDD, limits.vdd_margin(), &|| {
        let spans: Vec<String> = limits.vdd_spans().iter().map(|&(min, max)| show::span(min, max, set_volts)).collect();
        (
            format!("V_DD is {}; the part is specified for {}.", show::range(driver.vdd), spans.join(" or ")),
            "Use a supply that stays in a specified range, tolerance included.".into(),
        )
    });
}

/// Whether no voltage on this rail passes, so that moving it is no fix.
pub fn no_supply_works(point: &OperatingPoint, rail: Range) -> bool {
    let window = point.window(rail, true).shown();
    // Droppers that the solver sizes change with the rail, and may open a window elsewhere.
    let is_fixed = point.each_load().all(|(load, _)| matches!(load.drop, DropChoice::Given(_)));
    window.min > window.max && is_fixed && window.upper == "heat"
}

/// Says so when the rail, at its present tolerance, cannot lie between what headroom needs and heat allows.
pub fn no_supply(point: &OperatingPoint, rail: Range) -> Option<String> {
    let window = point.window(rail, true).shown();
    let (need, allow, lower, upper) = (volts(window.min), volts(window.max), window.lower, window.upper);
    let name = point.driver.rail_name();
    // A fix may resize what the solver chose, and so reach a voltage outside this window.
    let lead = if point.added_parts(true).is_empty() { "As the load stands" } else { "With these series parts" };
    if no_supply_works(point, rail) {
        Some(format!("No {name} works: {lower} fails under {need}, and {upper} fails above {allow}."))
    } else if window.min > window.max {
        Some(format!("{lead}, {lower} needs at least {need}, and {upper} allows at most {allow}."))
    } else if window.max - window.min < rail.max - rail.min {
        Some(format!("{lead}, {name} must stay between {need} ({lower}) and {allow} ({upper}), and it varies by more."))
    } else {
        None
    }
}

fn headroom(checks: &mut Checks, point: &OperatingPoint) {
    let regulated = tightest(point, &|load| (!load.circuit.switched).then(|| load.spare_volts()));
    let switched = tightest(point, &|load| load.circuit.switched.then(|| load.resistor_volts()));
    // One result stands for all loads: a failure before a warning.
    let dim = switched.filter(|(_, margin)| *margin < -EPSILON);
    if let Some((load, margin)) = dim.filter(|_| regulated.is_none_or(|(_, margin)| margin >= -EPSILON)) {
        return resistor_headroom(checks, point, load, margin);
    }
    let Some((load, margin)) = regulated else { return };
    checks.limit(&HEADROOM, margin, &|| {
        let circuit = load.circuit;
        let corner = format!(
            "At the low corner ({} {}, V_F {})",
            point.driver.rail_name(),
            set_volts(circuit.vled.min),
            set_volts(circuit.vf.max)
        );
        let whose = for_load(point, load.index);
        let needs = format!("{} needs {}", show::amps(point.setting.band.max), volts(point.setting.headroom));
        let has_words =
            if point.driver.part.matrix.is_some() { "the source and the row switch have" } else { "the pin has" };
        let message = if margin >= 0.0 {
            format!("{corner} {has_words} {}{whose}; {needs}.", volts(load.vds().min))
        } else {
            let (pin, left) = (load.vds().min, show::amps(load.amps().min));
            let has = if pin > 0.0 {
                format!("{has_words} {}", volts(pin))
            } else {
                "no voltage is left for the chip".into()
            };
            format!("{corner} {has}{whose}; {needs}. The current can fall to {left}.")
        };
        (message, if margin < 0.0 { headroom_remedy(point, load) } else { String::new() })
    });
}

/// A switched load needs no headroom at the pin, but its rail must still light its LEDs.
fn resistor_headroom(checks: &mut Checks, point: &OperatingPoint, load: &LoadPoint, margin: f64) {
    let is_dark = |load: &LoadPoint| load.circuit.switched && load.corner(Lean::Nominal).spare() <= EPSILON;
    let dark = point.loads.iter().find(|load| is_dark(load));
    let load = dark.unwrap_or(load);
    checks.add(&HEADROOM, if dark.is_some() { Status::Fail } else { Status::Warn }, margin, &|| {
        let (circuit, whose, corner) = (load.circuit, for_load(point, load.index), load.dimmest());
        let lead = format!(
            "At the low corner the string{whose} needs {} of the rail's {}",
            volts(corner.string_volts),
            set_volts(circuit.vled.min)
        );
        let message = match corner.spare() > EPSILON {
            true => format!("{lead}. So little is left for the resistor that V_F sets the current, and it can be dim."),
            false => format!("{lead}, so it goes dark."),
        };
        (message, headroom_remedy(point, load))
    });
}

/// A resistor on its own is there to be pulled low, which takes more current than the sink is set to here.
fn low_level(checks: &mut Checks, point: &OperatingPoint) {
    let is_pull_up = |load: &LoadPoint| load.circuit.leds == 0 && load.circuit.ohms().typ > 0.0;
    let margin = |load: &LoadPoint| is_pull_up(load).then(|| point.setting.headroom - load.vds().max);
    let Some((load, margin)) = tightest(point, &margin) else { return };
    checks.advice(&LOW_LEVEL, margin, &|| {
        let (pin, whose) = (volts(load.vds().max), for_load(point, load.index));
        let cause = if margin < 0.0 { ": the resistor passes more than the sink is set to" } else { "" };
        (
            format!("With the output on, its pin stays at up to {pin}{whose}{cause}."),
            "Use a larger resistor, or set more current.".into(),
        )
    });
}

fn headroom_remedy(point: &OperatingPoint, load: &LoadPoint) -> String {
    let (circuit, rail) = (load.circuit, load.circuit.vled);
    let raise =
        || format!("Raise the lowest {} to {}.", point.driver.rail_name(), volts(point.window(rail, true).shown().min));
    let mut helps = Vec::new();
    if point.driver.part.matrix.is_some() {
        helps.push("less current".into());
    }
    if let Some(dropper) = circuit.dropper.filter(|_| !circuit.switched) {
        helps.push(format!("a smaller {}", dropper.kind.noun()));
    }
    if circuit.vf.max - circuit.vf.min > super::NARROWEST_BIN {
        helps.push("a lower V_F bin".into());
    }
    if circuit.leds > 1 {
        helps.push("a shorter string".into());
    }
    let is_resistor_limited = load.looks_switched();
    let switched = if is_resistor_limited {
        " If the resistor is meant to set the current, mark the load as switched."
    } else {
        ""
    };
    format!("{} {}", no_supply(point, rail).unwrap_or_else(raise), or_list(helps, "also helps")).trim_end().to_owned()
        + switched
}

fn output(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    let rails = driver.loads.iter().enumerate().filter_map(|(index, load)| Some((index, load.vled?)));
    let margin = |rail: Range| driver.output_max_on(rail) - rail.max;
    let Some((index, rail)) = least_by(rails, |(_, rail)| margin(*rail)).filter(|_| driver.part.matrix.is_none())
    else {
        return;
    };
    checks.limit(&OUTPUT, margin(rail), &|| {
        let (load, rating, highest) = (&driver.loads[index], set_volts(driver.output_max_on(rail)), rail.max);
        let whose = if load.has_own_rail { for_load(point, index) } else { String::new() };
        let needed = point.load(index).map_or(0.0, |solved| point.least_supply(solved, false));
        let shorter =
            if load.leds > 1 && needed >= driver.output_max_on(rail) { ", with a shorter string" } else { "" };
        let leak = if load.leds > 0 { " A series resistor does not help: LEDs leak." } else { "" };
        (
            format!(
                "An output that is off can rise to the highest V_LED, {}{whose}; its rating is {rating}.",
                set_volts(highest)
            ),
            format!("Keep V_LED under {rating}{shorter}.{leak}"),
        )
    });
}

fn on_state(checks: &mut Checks, point: &OperatingPoint) {
    let Some(level) = &point.driver.part.ratings.output_on_max else { return };
    let limit = level.value.at(point.driver.vdd.min);
    let Some((load, margin)) = tightest(point, &|load| Some(limit - load.vds().max)) else { return };
    checks.advice(&ON, margin, &|| {
        let (pin, whose) = (volts(load.vds().max), for_load(point, load.index));
        let more = load
            .circuit
            .dropper
            .map_or("add a series resistor".into(), |dropper| format!("use a larger {}", dropper.kind.noun()));
        (
            format!(
                "At the high corner a lit pin has {pin}{whose}; the vendor recommends at most {}.",
                set_volts(limit)
            ),
            format!("Lower V_LED, or {more}."),
        )
    });
}
