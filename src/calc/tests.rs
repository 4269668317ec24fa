use super::e_series::{Series, Wiring};
use super::limits::Limits;
use super::timing::Modulation;
use super::*;
use crate::parts::{Catalogue, GainLaw};
use crate::units::{Amps, Range};

#[test]
fn series_follow_the_standard_tables() {
    let decade = |series: Series| series.between(100.0, 999.0);
    assert_eq!(
        decade(Series::E12),
        [100.0, 120.0, 150.0, 180.0, 220.0, 270.0, 330.0, 390.0, 470.0, 560.0, 680.0, 820.0]
    );
    assert_eq!(decade(Series::E24).len(), 24);
    // IEC 60063 rounds 10^(i/n) to three figures, except that E192 has 920 for 919.
    for (series, count) in [(Series::E48, 48), (Series::E96, 96), (Series::E192, 192)] {
        let rounded = (0..count).map(|step| (100.0 * 10f64.powf(f64::from(step) / f64::from(count))).round());
        assert_eq!(decade(series), rounded.map(|value| if value == 919.0 { 920.0 } else { value }).collect::<Vec<_>>());
    }
    assert_eq!(Series::E96.neighbours(701.5), [698.0, 715.0]);
    assert_eq!(Series::E24.neighbours(0.47), [0.47, 0.51]);
    assert_eq!([true, false].map(|up| Series::E96.next(1000.0, up)), [Some(1020.0), Some(976.0)]);
}

#[test]
fn pairs_match_trying_every_pair() {
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..120 {
        let (series, target) = ([Series::E12, Series::E24][round % 2], 10f64.powf(1.0 + 4.0 * random.f64()));
        for wiring in [Wiring::Series, Wiring::Parallel] {
            let join = |a: f64, b: f64| if wiring == Wiring::Series { a + b } else { 1.0 / (1.0 / a + 1.0 / b) };
            let values = series.values();
            let every = values.iter().flat_map(|&a| values.iter().map(move |&b| (join(a, b) - target).abs()));
            let found = series.pairs_around(target, wiring).into_iter().flatten();
            let errors = found.map(|pair| (join(pair.values[0], pair.values[1]) - target).abs());
            assert!((least(errors) - least(every)).abs() < target * 1e-12, "{target} in {series:?} {wiring:?}");
        }
    }
}

#[test]
fn every_law_inverts_and_falls_with_the_resistor() {
    let mut random = fastrand::Rng::with_seed(4);
    for part in Catalogue::with(Vec::new()).parts().filter(|part| part.has_rext()) {
        for _ in 0..100 {
            let (amps, gain) = (0.001 + 0.15 * random.f64(), 0.1 + random.f64());
            let ohms = current::rext(part, amps, gain).unwrap();
            assert!((current::amps(part, Some(ohms), gain) / amps - 1.0).abs() < 1e-9, "{}", part.name);
            assert!(current::amps(part, Some(ohms * 1.01), gain) < amps, "{}", part.name);
        }
    }
}

#[test]
fn the_configuration_byte_is_bit_reversed() {
    let law = GainLaw::ConfigByte { low_range_max: Amps(0.04), high_range_min: Amps(0.01) };
    // TLC5917 datasheet p24: three examples, then CC0 (bit 2) weighing 32 and CC5 (bit 7) weighing 1.
    let cases =
        [(0xFF, 127.0 / 128.0), (0x03, 0.5), (0x00, 1.0 / 12.0), (0x07, 0.75), (0x83, 65.0 / 128.0), (0x01, 0.25)];
    for (code, gain) in cases {
        assert!((law.gain(code) - gain).abs() < 1e-12, "{code:#x}");
    }
    assert_eq!(law.codes()[..3], [0x00, 0x80, 0x40]);
    assert!(law.codes().len() == 256 && law.codes().is_sorted_by_key(|&code| law.gain(code)));
}

#[test]
fn a_supply_in_a_gap_takes_the_worse_figures_of_both_ranges() {
    let catalogue = Catalogue::with(Vec::new());
    let part = catalogue.find("MBI5039").unwrap().0.part();
    let at = |min, max| Limits::new(part, Range::new(min, None, max).unwrap());
    assert_eq!(at(4.0, 4.0).current_range(None), (0.008, 0.07));
    assert_eq!(at(3.3, 3.3).current_range(None), (0.003, 0.07));
    assert_eq!(at(4.0, 4.0).clock_max(1), Some(25e6));
    assert!(at(4.0, 4.0).vdd_margin() < 0.0 && at(3.3, 5.0).vdd_margin() < 0.0 && at(4.5, 5.5).vdd_margin() == 0.0);
    // Halfway between the knees at 20 and 30 mA, plus 0.2 V.
    assert!((at(5.0, 5.0).headroom(0.025) - 0.65).abs() < 1e-9);
}

#[test]
fn refresh_under_binary_coded_modulation() {
    // 64 bits at 16 MHz take 4 µs. With a 1 µs pulse, four planes take 4 + 4 + 4 + 8 µs, for each of 8 rows.
    let modulation = Modulation::new(64, 16e6, 8, 4);
    assert!((modulation.refresh(1e-6) - 6250.0).abs() < 1e-6);
    assert!((modulation.lit_share(1e-6) - 0.75).abs() < 1e-9);
    assert!((modulation.pulse_at(6250.0).unwrap() - 1e-6).abs() < 1e-12);
    assert_eq!(modulation.pulse_at(7900.0), None);
}
