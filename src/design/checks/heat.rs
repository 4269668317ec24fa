//! Checks on heat: the junction, long pulses, the ambient, and the board that θJA is for.

use super::{Checks, Status, Subject, for_load, or_list};
use crate::calc::least_by;
use crate::calc::thermal::{Heat, LONG_PULSE, SHORT_PULSE};
use crate::design::model::{Driver, DropChoice, Pulses};
use crate::design::operating::assumed::Topic;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::parts::Board;
use crate::units::show::{self, celsius, seconds, set_volts, volts, watts};

const JUNCTION: Subject =
    Subject { id: "junction-temperature", title: "Junction temperature", show: celsius, rests_on: Topic::JUNCTION };
const PULSE: Subject = Subject { id: "pulse-heat", title: "Pulse heating", ..JUNCTION };
const BOARD: Subject = Subject { id: "board-type", title: "Board type", ..JUNCTION };
const AMBIENT: Subject =
    Subject { id: "ambient-range", title: "Ambient range", show: celsius, rests_on: &[Topic::Rating] };

pub fn all(checks: &mut Checks, point: &OperatingPoint) {
    // Loads that are not known yet can only add heat, so a failure stands without them.
    if point.driver.is_complete() || point.heat.margin(point.cooling) < 0.0 {
        junction(checks, point);
    }
    if point.driver.is_complete() {
        pulse(checks, point);
        board(checks, point);
    }
    ambient(checks, &point.driver, point.package);
}

fn junction(checks: &mut Checks, point: &OperatingPoint) {
    let (heat, margin) = (point.heat, point.heat.margin(point.cooling));
    checks.limit(&JUNCTION, margin, &|| {
        let hottest = least_by(&point.loads, |load| -load.sink_watts());
        let corner = hottest.map_or("With no load,".into(), |load| {
            let vf =
                if load.circuit.leds > 0 { format!(" V_F {},", set_volts(load.circuit.vf.min)) } else { String::new() };
            let (vled, vds) = (set_volts(load.circuit.vled.max), volts(load.vds().max));
            format!(
                "At the high corner ({} {vled},{vf} V_DS {vds}{})",
                point.driver.rail_name(),
                for_load(point, load.index)
            )
        });
        let place = if point.is_by_estimate() { " on this board, by estimate" } else { "" };
        let steady = match point.driver.pulses() {
            Pulses::Long => format!(" Pulses of {} or more are judged as steady.", seconds(LONG_PULSE)),
            _ => String::new(),
        };
        let message = format!(
            "{corner} the {} dissipates {} and reaches {}{place}; the limit is {}.{steady}",
            point.driver.part.packages[point.package].label(),
            watts(heat.watts()),
            celsius(heat.junction(point.cooling)),
            celsius(heat.junction_limit)
        );
        (message, if margin < 0.0 { cooling_remedy(point, hottest) } else { String::new() })
    });
}

fn cooling_remedy(point: &OperatingPoint, hottest: Option<&LoadPoint>) -> String {
    let (driver, heat) = (&point.driver, point.heat);
    let mut helps = Vec::new();
    let mut lead = String::new();
    if let Some(load) = hottest {
        let (circuit, rail) = (load.circuit, load.circuit.vled);
        let lower =
            || format!("Lower the highest {} to {}.", driver.rail_name(), volts(point.window(rail, true).shown().max));
        lead = super::voltage::no_supply(point, rail).unwrap_or_else(lower) + " ";
        if matches!(driver.loads[load.index].drop, DropChoice::Given(_))
            && load.spare_volts() > 0.1
            && driver.part.matrix.is_none()
        {
            let kind = circuit.dropper.map(|dropper| format!("a larger {}", dropper.kind.noun()));
            helps.push(kind.unwrap_or("a series resistor".into()));
        }
        if circuit.vf.max - circuit.vf.min > super::NARROWEST_BIN {
            helps.push("a tighter V_F bin".into());
        }
    }
    let is_cooler = |&package: &usize| heat.junction(driver.cooling(package)) < heat.junction(point.cooling) - 1.0;
    if driver.packages_on_offer().iter().any(is_cooler) {
        helps.push("a cooler package".into());
    }
    if point.setting.amps > 1.05 * driver.limits().current_range(None).0 {
        helps.push("less current".into());
    }
    let duty = show::down(heat.max_duty(point.cooling), 0.01);
    if duty >= 0.01 && driver.part.matrix.is_some() {
        helps.push(format!("a duty of {} or less", show::percent(duty)));
    } else if duty >= 0.01 {
        helps.push(format!("PWM at {} or less with pulses up to {}", show::percent(duty), seconds(SHORT_PULSE)));
    }
    if point.is_by_estimate() {
        helps.push("a larger board".into());
    }
    if heat.ambient > 25.0 {
        helps.push("a lower ambient".into());
    }
    (lead + &or_list(helps, "also helps")).trim_end().to_owned()
}

/// Averaging holds only for short pulses, so a doubtful one is held against the absolute maximum as if it never ended.
fn pulse(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    if driver.pulses() != Pulses::Doubtful {
        return;
    }
    let (lit, absolute) = (Heat { duty: 1.0, ..point.heat }, driver.part.ratings.junction_max.value.0);
    checks.advice(&PULSE, absolute - lit.junction(point.cooling), &|| {
        let length = match driver.period {
            Some(period) => format!("Each pulse lasts {}", seconds(period * driver.duty)),
            None => "The period is not given".into(),
        };
        if lit.junction(point.cooling) <= absolute {
            let (steady, absolute) = (celsius(lit.junction(point.cooling)), celsius(absolute));
            return (format!("{length}. Even staying lit the chip would reach {steady}, under its absolute maximum of {absolute}."), String::new());
        }
        let message = format!(
            "{length}, and heat averages only over pulses up to {}. While lit the chip dissipates {}; staying lit it \
             would reach {}, and the absolute maximum is {}.",
            seconds(SHORT_PULSE),
            watts(lit.watts()),
            celsius(lit.junction(point.cooling)),
            celsius(absolute)
        );
        let longest = seconds(SHORT_PULSE / driver.duty);
        let remedy = match driver.period {
            Some(_) => format!("Repeat the duty every {longest} or faster, or lower the dissipation while lit."),
            None => format!("Give the period. Up to {longest}, the average holds."),
        };
        (message, remedy)
    });
}

fn ambient(checks: &mut Checks, driver: &Driver, package: usize) {
    let ((min, max), ambient) = (driver.part.ambient_range(&driver.part.packages[package]), driver.board.ambient);
    checks.limit(&AMBIENT, (max - ambient).min(ambient - min), &|| {
        (
            format!("The ambient is {}; the part is rated for {}.", celsius(ambient), show::span(min, max, celsius)),
            "Use a part that is rated for this temperature.".into(),
        )
    });
}

fn board(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    let stand_in = driver.other_boards_theta(point.package);
    let Some(listed) = stand_in.filter(|_| driver.board.kind == Board::SingleLayer) else { return };
    checks.add(&BOARD, Status::Warn, point.heat.margin(point.cooling), &|| {
        (
            format!(
                "The vendor gives no θJA for a 1-layer board. T_J uses that for a {}, and may be far too low.",
                listed.board.name()
            ),
            "Give your board's size and layers, or a θJA that you measured.".into(),
        )
    });
}
