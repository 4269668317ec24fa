//! Checks on heat: the junction, long pulses, the ambient, and the board that θJA is for.

use super::check::{Checks, Status};
use super::facts::{AtCorner, HeatFacts};
use super::help::{self, Help, SupplyHelp};
use super::id::CheckId;
use crate::calc::least_by;
use crate::calc::thermal::SHORT_PULSE;
use crate::design::model::stage::Scanner;
use crate::design::model::{DropChoice, Pulses};
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::parts::Board;
use crate::units::show;

pub fn all(checks: &mut Checks, point: &OperatingPoint) {
    // Loads that are not known yet can only add heat, so a failure stands without them.
    if point.driver.is_complete() || point.heat.margin(point.cooling) < 0.0 {
        junction(checks, point);
    }
    if point.driver.is_complete() {
        pulse(checks, point);
        board(checks, point);
    }
    ambient(checks, point);
}

fn junction(checks: &mut Checks, point: &OperatingPoint) {
    let heat = point.heat;
    let hottest = least_by(&point.loads, |load| -load.sink_watts());
    let high = hottest.map(|load| AtCorner {
        load: load.index,
        rail: load.circuit.vled.max,
        vf: (load.circuit.leds > 0).then_some(load.circuit.vf.min),
        pin: load.vds().max,
    });
    let facts = HeatFacts::Junction {
        high,
        package: point.package,
        watts: heat.watts(),
        celsius: heat.junction(point.cooling),
        limit: heat.junction_limit,
        is_by_estimate: point.is_by_estimate(),
    };
    checks.limit(CheckId::JunctionTemperature, heat.margin(point.cooling), facts).helped_by(|| {
        let mut helps = hottest.map_or(Vec::new(), |load| less_pin_voltage(point, load));
        helps.extend(cooler_chip(point));
        helps
    });
}

fn less_pin_voltage(point: &OperatingPoint, load: &LoadPoint) -> Vec<Help> {
    let circuit = &load.circuit;
    let is_given = matches!(point.driver.loads[load.index].drop, DropChoice::Given(_));
    let can_drop_more = is_given && load.spare_volts() > 0.1 && point.driver.stage.drives_strings();
    help::applying([
        (true, help::supply(point, circuit.vled, |window| SupplyHelp::LowerHighestTo(window.max))),
        (can_drop_more, circuit.dropper.map_or(Help::SeriesResistor, |dropper| Help::LargerDropper(dropper.kind))),
        (help::has_wide_bin(circuit), Help::TighterBin),
    ])
}

fn cooler_chip(point: &OperatingPoint) -> Vec<Help> {
    let driver = &point.driver;
    let heat = point.heat;
    let is_cooler = |&package: &usize| heat.junction(driver.cooling(package)) < heat.junction(point.cooling) - 1.0;
    let duty = show::down(heat.max_duty(point.cooling), 0.01);
    let lower_duty = match driver.stage.scanner {
        Scanner::Chip(_) => Help::Duty(duty),
        Scanner::Controller => Help::Pwm(duty),
    };
    help::applying([
        (driver.packages_on_offer().iter().any(is_cooler), Help::CoolerPackage),
        (point.setting.amps > 1.05 * driver.limits().current_range(None).0, Help::LessCurrent),
        (duty >= 0.01, lower_duty),
        (point.is_by_estimate(), Help::LargerBoard),
        (heat.ambient > 25.0, Help::LowerAmbient),
    ])
}

/// Averaging holds only for short pulses, so a doubtful one is held against the absolute maximum as if it never ended.
fn pulse(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    if driver.pulses() != Pulses::Doubtful {
        return;
    }
    let steady = point.steady_heat();
    let celsius = steady.junction(point.cooling);
    let absolute = driver.part.ratings.junction_max.value.0;
    let facts =
        HeatFacts::Pulse { watts: steady.watts(), celsius, absolute, longest_period: SHORT_PULSE / driver.duty };
    checks.advice(CheckId::PulseHeat, absolute - celsius, facts);
}

fn ambient(checks: &mut Checks, point: &OperatingPoint) {
    let part = &point.driver.part;
    let (min, max) = part.ambient_range(&part.packages[point.package]);
    let ambient = point.driver.board.ambient;
    checks.limit(CheckId::AmbientRange, (max - ambient).min(ambient - min), HeatFacts::Ambient { min, max });
}

fn board(checks: &mut Checks, point: &OperatingPoint) {
    if point.driver.board.kind == Board::SingleLayer
        && let Some(listed) = point.driver.other_boards_theta(point.package)
    {
        checks.add(CheckId::BoardType, Status::Warn, point.heat.margin(point.cooling), HeatFacts::Board(listed.board));
    }
}
