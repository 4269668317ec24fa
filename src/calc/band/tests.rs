//! Every built-in part's band against what its datasheet guarantees, from both sides.

use super::*;
use crate::parts::{Catalogue, Supply};
use crate::read;
use crate::units::Range;

fn built_in(name: &str) -> std::sync::Arc<Part> {
    Catalogue::with(Vec::new()).find(name).unwrap().0.part().clone()
}

/// The band in mA with an exact resistor, at one V_DD and one pin voltage.
fn band(part: &Part, rext: Option<f64>, vdd: f64, pin: f64) -> (f64, f64) {
    let limits = Limits::new(part, Range::exactly(vdd));
    let gain = gain::headline(part, None);
    let nominal = amps(part, rext, gain);
    let band = Band::new(&limits, rext, gain, Tolerances::at(&limits, nominal, 0.0));
    assert!(band.min <= band.mean_min && band.mean_min <= nominal, "{} at {rext:?}: {band:?}", part.name);
    assert!(nominal <= band.mean_max && band.mean_max <= band.max, "{} at {rext:?}: {band:?}", part.name);
    let (low, high) = limits.pin_factors(nominal, pin, pin);
    (band.min * low * 1e3, band.max * high * 1e3)
}

#[track_caller]
fn assert_band(what: &str, found: (f64, f64), wanted: (f64, f64)) {
    let near = |a: f64, b: f64| (a / b - 1.0).abs() < 5e-4;
    assert!(near(found.0, wanted.0) && near(found.1, wanted.1), "{what}: {found:?} is not {wanted:?}");
}

/// A V_DD inside this range at which the accuracy is specified.
fn test_vdd(supply: &Supply) -> f64 {
    let vdd = &supply.vdd.value;
    let middle = (vdd.min.0 + vdd.max.0) / 2.0;
    supply.test_conditions.as_ref().map_or(vdd.typ.0, |test| middle.clamp(test.value.vdd_min.0, test.value.vdd_max.0))
}

#[test]
fn every_band_is_the_tabulated_limits_at_every_test_point() {
    let mut checked = 0;
    // A law that depends on V_F is tested where it is fixed, in `calc::current`.
    for part in Catalogue::with(Vec::new()).parts().filter(|part| !part.needs_vf()) {
        for supply in &part.supplies {
            let Some(table) = &supply.current_limits else { continue };
            let test = supply.test_conditions.as_ref().unwrap_or_else(|| panic!("{} lacks test_conditions", part.name));
            for point in &table.value.points {
                let nearest = crate::calc::least_by(&test.value.points, |test| (test.current.0 - point.typ.0).abs());
                let skew = tolerance_at(&part.channel_tolerance.value, point.typ.0);
                let skew = if table.value.chip_mean { skew } else { 0.0 };
                assert_band(
                    &format!("{} at {} Ω and {} V", part.name, point.rext.0, test_vdd(supply)),
                    band(part, Some(point.rext.0), test_vdd(supply), nearest.unwrap().pin.0),
                    (point.min.0 * 1e3 * (1.0 - skew), point.max.0 * 1e3 * (1.0 + skew)),
                );
                checked += 1;
            }
        }
    }
    assert!(checked >= 39, "{checked}");
}

#[test]
fn bands_match_the_datasheets_own_rows() {
    // Part, R_ext, V_DD, pin voltage, and the limits in mA as printed or multiplied out by hand.
    let rows = [
        ("TLC5947", 1600.0, 3.3, 1.0, (27.7, 33.8)),
        ("TLC5947", 1600.0, 5.5, 1.0, (27.7, 33.8)),
        ("TLC5940", 640.0, 5.0, 1.0, (54.0, 69.0)),
        ("TLC59282", 1500.0, 3.0, 1.0, (32.1, 35.3)),
        ("BL8589", 910.0, 5.0, 1.0, (19.8, 22.8)),
        ("BL8589", 374.0, 3.3, 1.0, (46.5, 53.5)),
        ("CAT4016", 3000.0, 5.0, 1.0, (18.0, 22.0)),
        ("STP16CP05", 1000.0, 5.0, 0.3, (19.0, 21.0)),
        ("STP16CP05", 200.0, 3.3, 1.3, (96.0, 104.0)),
        ("STP16CPC26", 360.0, 5.0, 0.6, (55.0 * 0.94 * 0.97, 55.0 * 1.06 * 1.03)),
        ("LP135", 1260.0, 5.0, 1.2, (9.38 * 0.96, 11.46 * 1.04)),
        ("MBI5039", 700.0, 5.0, 1.0, (20.043 * 0.94 * 0.97, 20.043 * 1.06 * 1.03)),
        ("TLC5916", 720.0, 3.0, 0.6, (26.045 * 0.94 * 0.97, 26.045 * 1.06 * 1.03)),
    ];
    for (name, rext, vdd, pin, wanted) in rows {
        assert_band(name, band(&built_in(name), Some(rext), vdd, pin), wanted);
    }
    assert_band("BL8582", band(&built_in("BL8582"), None, 3.7, 1.0), (18.0, 22.0));
}

#[test]
fn regulation_is_charged_for_the_distance_from_the_test_point() {
    let rows = [
        // 6 %/V for 2 V above the test's 1 V, and for 0.25 V under it.
        ("TLC5947", 1600.0, 5.0, 3.0, (27.7, 33.8 * 1.12)),
        ("TLC5947", 1600.0, 5.0, 0.75, (27.7 * 0.985, 33.8)),
        // 6 %/V is given at 61 mA, and 8 %/V at 122 mA.
        ("TLC5940", 2000.0, 5.0, 2.0, (54.0 * 0.32, 69.0 * 0.32 * 1.06)),
        ("TLC5940", 320.0, 5.0, 2.0, (108.0, 138.0 * 1.08)),
        // 1.5 %/V for 0.5 V from the test's 5 V.
        ("LP135", 1260.0, 4.5, 1.2, (9.38 * 0.96 * 0.9925, 11.46 * 1.04 * 1.0075)),
    ];
    for (name, rext, vdd, pin, wanted) in rows {
        assert_band(name, band(&built_in(name), Some(rext), vdd, pin), wanted);
    }
}

#[test]
fn a_part_file_without_test_conditions_gets_a_band_that_is_no_narrower() {
    let file = include_bytes!("../../../tests/frozen/v1/parts/TLC5947.json");
    let old = Part::read(&read::document(file).unwrap()).unwrap();
    for vdd in [3.0, 3.3, 4.0, 5.0, 5.5] {
        for pin in [0.6, 1.0, 2.0, 3.0, 9.0] {
            let (old, new) = (band(&old, Some(2400.0), vdd, pin), band(&built_in("TLC5947"), Some(2400.0), vdd, pin));
            assert!(old.0 <= new.0 && old.1 >= new.1, "{old:?} against {new:?}");
        }
    }
}

#[test]
fn a_wider_tolerance_of_the_users_counts_in_full() {
    let part = built_in("TLC5947");
    let limits = Limits::new(&part, Range::exactly(5.0));
    let band = Band::new(&limits, Some(1600.0), 1.0, Tolerances { chip: 0.2, ..Tolerances::at(&limits, 0.03, 0.0) });
    assert_band("±20 %", (band.min * 1e3, band.max * 1e3), (30.75 * 0.8 * 0.96, 30.75 * 1.2 * 1.04));
}

#[test]
fn no_band_is_narrower_than_the_skew_anywhere_in_the_range() {
    for part in Catalogue::with(Vec::new()).parts() {
        let (least, most) = part.current_span();
        for step in 1..=40 {
            let target = least + (most - least) * f64::from(step) / 40.0;
            let rext = crate::calc::current::rext(part, target, gain::headline(part, None));
            let (min, max) = band(part, rext, part.default_vdd(), 1.0);
            let skew = tolerance_at(&part.channel_tolerance.value, target);
            assert!(max / min >= (1.0 + skew) / (1.0 - skew) - 1e-9, "{} at {target} A", part.name);
        }
    }
}
