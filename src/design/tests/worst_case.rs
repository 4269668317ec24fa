//! Builds single boards from inside the input ranges, by Ohm's law alone, and holds them against the reported limits.

use super::*;
use crate::calc::dropper::DropKind;
use crate::design::Evaluation;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::design::totals::Totals;
use crate::units::Range;

const SLACK: f64 = 1e-7;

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

/// One real load: the pin voltage at a set current, with some of its groups lit.
struct Sampled {
    supply: f64,
    string: f64,
    lit: f64,
    drop: Box<dyn Fn(f64) -> f64>,
}

fn sampled(random: &mut Rng, point: &OperatingPoint, load: &LoadPoint) -> Sampled {
    let given = &point.driver.loads[load.index];
    let (joined, parallel) = (f64::from(given.joined), f64::from(given.parallel));
    let lit = joined * within(random, 1.0, f64::from(given.channels) / joined).round();
    let [resistor, zener, diode] = [0.01, 0.05, 0.1].map(|spread| within(random, -spread, spread));
    let dropper = load.circuit.dropper.map(|dropper| (dropper.kind, dropper.value));
    let drop = move |amps: f64| match dropper {
        None => 0.0,
        Some((DropKind::Resistor, ohms)) => amps * joined / parallel * ohms * (1.0 + resistor),
        Some((DropKind::Shared, ohms)) => lit * amps * ohms * (1.0 + resistor),
        Some((DropKind::Zener, volts)) => volts * (1.0 + zener),
        // The 1N4007's SPICE model: IS 7.03 nA, N 1.808, RS 34.2 mΩ.
        Some((DropKind::Diodes, count)) => {
            count * (1.808 * 0.025863 * (lit * amps / 7.03e-9).ln() + 0.0342 * lit * amps + 0.99 * diode)
        }
    };
    Sampled {
        supply: sample(random, given.vled.unwrap()) - sample(random, point.driver.vswitch),
        string: (0..given.leds).map(|_| sample(random, given.vf.unwrap())).sum(),
        lit,
        drop: Box::new(drop),
    }
}

/// Returns the board's dissipation as a share of the reported worst case.
fn check_board(random: &mut Rng, point: &OperatingPoint, document: &Value) -> f64 {
    let (driver, band) = (&point.driver, point.setting.band);
    let mean = within(random, band.mean_min, band.mean_max);
    let (mut sinks, mut ground) = (0.0, 0.0);
    for load in &point.loads {
        let real = sampled(random, point, load);
        // The current rises with the pin voltage, which a resistor takes back down: halve the interval until they agree.
        let solve = |set: f64| {
            let (mut low, mut high) = (0.0, 3.0 * set);
            for _ in 0..50 {
                let amps = (low + high) / 2.0;
                let pin = real.supply - real.string - (real.drop)(amps);
                let (fall, rise) =
                    driver.limits().pin_factors(point.setting.amps, pin.max(point.setting.headroom), pin);
                *(if amps < set * fall.min(1.0) * rise && pin > 0.0 { &mut low } else { &mut high }) = amps;
            }
            (low, (real.supply - real.string - (real.drop)(low.max(1e-9))).max(0.0))
        };
        let is_alone = !load.circuit.is_shared() || real.lit == 1.0;
        let (amps, vds) = solve(if is_alone { within(random, band.min, band.max) } else { mean });
        let (pins, strings) = (load.vds(), load.amps());
        assert!(vds >= pins.min - 0.002 && vds <= pins.max + 0.002, "{vds} V, not {pins:?} in {document}");
        let amps = amps * load.circuit.string_share();
        assert!(amps <= strings.max + SLACK, "{amps} A, not {strings:?} in {document}");
        assert!(load.spare_volts() < 0.0 || amps >= strings.min - SLACK, "{amps} A, not {strings:?} in {document}");
        let (amps, vds) = solve(mean);
        sinks += real.lit * amps * vds;
        ground += real.lit * amps;
    }
    let watts = sample(random, driver.vdd) * driver.idd(point.setting.bias_amps)
        + sinks * driver.stage.scanning().on_share(driver.duty);
    assert!(
        watts <= point.heat.watts() * 1.0001 && ground <= point.ground_amps() * 1.002,
        "{watts} W, {ground} A in {document}"
    );
    assert!(driver.board.ambient + point.cooling.listed * watts <= point.junction().unwrap() + 0.05, "{document}");
    watts / point.heat.watts()
}

#[test]
fn no_board_inside_the_ranges_is_outside_the_worst_case() {
    let mut near_misses = 0;
    for seed in rounds(300) {
        let random = &mut Rng::with_seed(seed);
        let document = any_circuit(random);
        let evaluation = Evaluation::of(document.clone()).unwrap();
        let closest = (0..40).map(|_| check_board(random, &evaluation.drivers[0].point, &document)).fold(0.0, f64::max);
        near_misses += u64::from(closest > 0.8);
    }
    // A worst case that no board comes near would pass the test above and still be useless.
    assert!(near_misses > rounds(300).end / 2, "{near_misses}");
}

#[test]
fn no_pin_is_negative_and_the_powers_add_up_to_what_the_rails_give() {
    let mut in_dropout = 0;
    for seed in rounds(600) {
        let document = any_circuit(&mut Rng::with_seed(seed));
        let evaluation = Evaluation::of(document.clone()).unwrap();
        let point = &evaluation.drivers[0].point;
        for load in &point.loads {
            let (vds, amps) = (load.vds(), load.amps());
            assert!(0.0 <= vds.min && vds.max <= load.circuit.vled.max, "{vds:?} in {document}");
            assert!(
                0.0 <= amps.min && amps.typ <= point.setting.amps * load.circuit.string_share(),
                "{amps:?} in {document}"
            );
            assert!(load.nominal_sink_watts() <= load.sink_watts() + SLACK, "{document}");
            in_dropout += u64::from(load.is_in_dropout());
        }
        let totals = Totals::of(&evaluation.drivers);
        let given: f64 = totals.rails.iter().map(|rail| rail.watts()).sum();
        assert!((totals.watts() - given).abs() < 1e-6, "{} W of {given} W in {document}", totals.watts());
        assert!([totals.leds, totals.droppers, totals.switches, totals.sinks].iter().all(|&watts| watts >= 0.0));
    }
    assert!(in_dropout > rounds(600).end / 4, "{in_dropout}");
}
