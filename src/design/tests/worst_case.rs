//! Builds single boards from inside the input ranges, by Ohm's law alone, and holds them against the reported limits.

use super::*;
use crate::calc::current;
use crate::calc::dropper::DropKind;
use crate::design::Evaluation;
use crate::design::operating::OperatingPoint;
use crate::parts::TolerancePoint;
use crate::units::Range;

const SLACK: f64 = 1e-9;

/// Half of all samples lie on an end, where a wrong corner would show.
fn within(random: &mut Rng, low: f64, high: f64) -> f64 {
    match random.u8(..4) {
        0 => low,
        1 => high,
        _ => between(random, low, high),
    }
}

fn sample(random: &mut Rng, range: Range) -> f64 {
    within(random, range.min, range.max)
}

fn factor(random: &mut Rng, tolerance: f64) -> f64 {
    within(random, 1.0 - tolerance, 1.0 + tolerance)
}

fn tightest(points: &[TolerancePoint]) -> f64 {
    points.iter().map(|point| point.tolerance.0).fold(1.0, f64::min)
}

/// Returns the board's dissipation as a share of the reported worst case.
fn check_board(random: &mut Rng, point: &OperatingPoint, document: &Value) -> f64 {
    let (driver, part) = (&point.driver, &point.driver.part);
    let gain = part.gain().map_or(1.0, |law| law.gain(point.setting.code.unwrap_or(law.power_on_code())));
    let rext = point.setting.rext.map(|rext| rext * factor(random, 0.01));
    // A chip outside its datasheet's tabulated limits is not shipped.
    let shipped = point.setting.band;
    let mean = current::amps(part, rext, gain) * factor(random, tightest(&part.chip_tolerance.value));
    let mean = mean.clamp(shipped.mean_min, shipped.mean_max);
    let supply = sample(random, driver.vled) - sample(random, driver.vswitch);
    let (mut sinks, mut ground) = (0.0, 0.0);
    for (load, reported) in point.each_load() {
        let one = (mean * factor(random, tightest(&part.channel_tolerance.value))).clamp(shipped.min, shipped.max);
        let lit = within(random, 1.0, load.channels.into()).round();
        let string: f64 = (0..load.leds).map(|_| sample(random, load.vf)).sum();
        let (resistor, zener) = (factor(random, 0.01), factor(random, 0.05));
        let drop = |amps: f64| match reported.circuit.dropper.map(|dropper| (dropper.kind, dropper.value)) {
            None => 0.0,
            Some((DropKind::Resistor, ohms)) => amps * ohms * resistor,
            Some((DropKind::Shared, ohms)) => {
                lit * if lit == 1.0 || load.channels < part.channels.value { amps } else { mean } * ohms * resistor
            }
            Some((DropKind::Zener, volts)) => volts * zener,
            Some((DropKind::Diodes, count)) => 0.7 * count,
        };
        let vds = supply - string - drop(one);
        assert!(vds >= reported.vds.min - SLACK && vds <= reported.vds.max + SLACK, "{vds} in {document}");
        let shorted = supply - f64::from(load.leds - 1) * sample(random, load.vf) - load.vf_short - drop(one);
        assert!(shorted >= reported.circuit.shorted(reported.vds).min - SLACK, "{document}");
        sinks += lit * mean * (supply - string - drop(mean)).max(0.0);
        ground += lit * mean;
    }
    let watts = sample(random, driver.vdd) * driver.idd(point.setting.bias_amps) + sinks * driver.duty;
    assert!(watts <= point.heat.watts() + SLACK && ground <= point.ground_amps() + SLACK, "{watts} in {document}");
    assert!(driver.board.ambient + point.theta * watts <= point.junction() + SLACK, "{document}");
    watts / point.heat.watts()
}

#[test]
fn no_board_inside_the_ranges_is_outside_the_worst_case() {
    let mut near_misses = 0;
    for seed in rounds(400) {
        let random = &mut Rng::with_seed(seed);
        let document = any_design(random);
        let evaluation = Evaluation::of(document.clone()).unwrap();
        let closest =
            (0..150).map(|_| check_board(random, &evaluation.drivers[0].point, &document)).fold(0.0, f64::max);
        near_misses += u64::from(closest > 0.85);
    }
    // A worst case that no board comes near would pass the test above and still be useless.
    assert!(near_misses > rounds(400).end / 2, "{near_misses}");
}
