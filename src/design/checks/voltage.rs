//! Checks on supplies, pin voltages and heat.

use super::{Checks, Status, Subject, for_load, tightest};
use crate::design::model::{Driver, DropChoice, Load};
use crate::design::operating::assumed::Topic;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::parts::Board;
use crate::units::show::{self, celsius, set_volts, volts};

const RATED: &[Topic] = &[Topic::Rating];
const VDD: Subject = Subject { id: "vdd-range", title: "V_DD range", show: volts, rests_on: RATED };
const HEADROOM: Subject = Subject { id: "headroom", title: "Headroom", show: volts, rests_on: Topic::LOW_CORNER };
const OUTPUT: Subject = Subject { id: "output-voltage", title: "Output voltage", show: volts, rests_on: RATED };
const ON: Subject =
    Subject { id: "on-voltage", title: "Lit pin voltage", show: volts, rests_on: &[Topic::Rating, Topic::Pin] };
const JUNCTION: Subject =
    Subject { id: "junction-temperature", title: "Junction temperature", show: celsius, rests_on: Topic::JUNCTION };
const AMBIENT: Subject = Subject { id: "ambient-range", title: "Ambient range", show: celsius, rests_on: RATED };

const BOARD: Subject = Subject { id: "board-type", title: "Board type", ..JUNCTION };
const DROPPER: Subject = Subject { id: "dropper", title: "Dropper", ..HEADROOM };

pub fn all(checks: &mut Checks, point: &OperatingPoint) {
    vdd(checks, &point.driver);
    headroom(checks, point);
    output(checks, point);
    junction(checks, point);
    ambient(checks, &point.driver);
    stand_ins(checks, point);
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

/// Says so when headroom and heat leave no supply that works.
fn no_supply(point: &OperatingPoint) -> Option<String> {
    let (window, vled) = (point.window(true).shown(), point.driver.vled);
    let (need, allow) = (volts(window.min), volts(window.max));
    let upper = window.upper;
    if window.min > window.max {
        Some(format!("No V_LED works: headroom fails under {need}, and {upper} fails above {allow}."))
    } else {
        let message =
            format!("V_LED must stay between {need} (headroom) and {allow} ({upper}), and it varies by more.");
        (window.max - window.min < vled.max - vled.min).then_some(message)
    }
}

fn headroom(checks: &mut Checks, point: &OperatingPoint) {
    let (index, margin) = tightest(point, &|index| point.loads[index].vds.min - point.headroom);
    checks.limit(&HEADROOM, margin, &|| {
        let load = &point.loads[index];
        let message = format!(
            "At the low corner (V_LED {}, V_F {}) the pin has {}{}; {} needs {}.",
            set_volts(point.driver.vled.min),
            set_volts(load.circuit.vf.max),
            volts(load.vds.min),
            for_load(point, index),
            show::amps(point.setting.band.max),
            volts(point.headroom)
        );
        let other = if load.circuit.dropper.is_some() { "a smaller dropper" } else { "fewer LEDs in series" };
        let raise = || format!("Raise the lowest V_LED to {}.", volts(point.window(true).shown().min));
        let lead = if margin < 0.0 { no_supply(point).unwrap_or_else(raise) } else { String::new() };
        (message, format!("{lead} A lower V_F bin or {other} also helps."))
    });
}

fn output(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    checks.limit(&OUTPUT, driver.output_max() - driver.vled.max, &|| {
        let (supply, rating) = (set_volts(driver.vled.max), set_volts(driver.output_max()));
        (
            format!("An output that is off can rise to the highest V_LED, {supply}, against its rating of {rating}."),
            format!("Keep V_LED at or under {rating}, with fewer LEDs in series. A dropper does not help: LEDs leak."),
        )
    });
    let Some(level) = &driver.part.ratings.output_on_max else { return };
    let limit = level.value.at(driver.vdd.min);
    let (index, margin) = tightest(point, &|index| limit - point.loads[index].vds.max);
    checks.advice(&ON, margin, &|| {
        let (pin, load) = (volts(point.loads[index].vds.max), for_load(point, index));
        (
            format!(
                "At the high corner a lit pin has {pin}{load}; the vendor recommends at most {}.",
                set_volts(limit)
            ),
            "Lower V_LED, or add a dropper.".into(),
        )
    });
}

fn junction(checks: &mut Checks, point: &OperatingPoint) {
    let (heat, theta) = (point.heat, point.theta);
    checks.limit(&JUNCTION, heat.margin(theta), &|| {
        let (index, _) = tightest(point, &|index| -point.loads[index].vds.max);
        let load = &point.loads[index];
        let message = format!(
            "At the high corner (V_LED {}, V_F {}, V_DS {}{}) {} dissipates {} and reaches {}, against {}.",
            set_volts(point.driver.vled.max),
            set_volts(load.circuit.vf.min),
            volts(load.vds.max),
            for_load(point, index),
            point.driver.part.packages[point.package].name,
            show::watts(heat.watts()),
            celsius(point.junction()),
            celsius(heat.junction_limit)
        );
        if heat.margin(theta) >= 0.0 {
            return (message, String::new());
        }
        let lower = || {
            format!("Lower the highest V_LED to {}, or use a larger dropper.", volts(point.window(true).shown().max))
        };
        let duty = show::percent(show::down(heat.max_duty(theta), 0.01));
        let duty =
            if heat.max_duty(theta) >= 0.01 { format!("a duty of {duty} or less") } else { "a lower ambient".into() };
        let lead = no_supply(point).unwrap_or_else(lower);
        (message, format!("{lead} A tighter V_F bin, a cooler package, less current or {duty} also helps."))
    });
}

fn ambient(checks: &mut Checks, driver: &Driver) {
    let ratings = &driver.part.ratings;
    let (min, max, ambient) = (ratings.ambient_min.value.0, ratings.ambient_max.value.0, driver.board.ambient);
    checks.limit(&AMBIENT, (max - ambient).min(ambient - min), &|| {
        (
            format!("The ambient is {}; the part is rated for {}.", celsius(ambient), show::span(min, max, celsius)),
            "Use a part that is rated for this temperature.".into(),
        )
    });
}

/// Warns where the design asks for something and gets another.
fn stand_ins(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    if let Some(listed) = driver.other_boards_theta(point.package).filter(|_| driver.board.kind == Board::SingleLayer) {
        checks.add(&BOARD, Status::Warn, point.heat.margin(point.theta), &|| {
            (
                format!(
                    "The vendor gives no θJA for a 1-layer board. T_J uses that for a {}, and may be far too low.",
                    listed.board.name()
                ),
                "Override θJA with a figure for your board.".into(),
            )
        });
    }
    let unfitted = |(load, at): (&Load, &LoadPoint)| match load.drop {
        DropChoice::Sized(kind) if at.circuit.dropper.is_none() => Some((kind, at.vds.min - point.headroom)),
        _ => None,
    };
    if let Some((kind, spare)) = point.each_load().find_map(unfitted) {
        checks.add(&DROPPER, Status::Warn, spare, &|| {
            (
                format!("{}: even the smallest takes too much from the pin, so none is fitted.", kind.name()),
                "Choose no dropper, or another kind.".into(),
            )
        });
    }
}
