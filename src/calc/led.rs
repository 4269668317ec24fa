//! How an LED's forward voltage moves with its current. No figure here is from a datasheet, so all are marked.
//!
//! In six published SPICE models, V_F at 0.25 mA lies 0.3-0.4 V under V_F at 20 mA for 2 V LEDs, and 0.6-1.3 V under
//! it for 3 V LEDs. Each diode law below is fitted to one end of those spans.

use crate::units::Range;

/// ΔV_F = `per_fold` × ln(I / I₀) + `ohms` × (I − I₀).
#[derive(Clone, Copy)]
struct Slope {
    per_fold: f64,
    ohms: f64,
}

const TWO_VOLT: [Slope; 2] = [Slope { per_fold: 0.05, ohms: 4.0 }, Slope { per_fold: 0.05, ohms: 9.0 }];
const THREE_VOLT: [Slope; 2] = [Slope { per_fold: 0.12, ohms: 4.0 }, Slope { per_fold: 0.25, ohms: 10.0 }];

/// V_F is used as stated at a current this close to its test current.
const NEAR: f64 = 0.1;

/// Tells red and yellow LEDs from green, blue and white ones.
pub fn is_two_volt(vf: Range) -> bool {
    vf.typ < 2.6
}

/// V_F at `amps`, given V_F at `test_amps`. Each limit moves by the slope that takes it further out.
pub fn vf_at(vf: Range, test_amps: f64, amps: f64) -> Range {
    if (amps / test_amps - 1.0).abs() <= NEAR {
        return vf;
    }
    let slopes = if is_two_volt(vf) { TWO_VOLT } else { THREE_VOLT };
    let amps = amps.max(1e-6);
    let [a, b] = slopes.map(|slope| slope.per_fold * (amps / test_amps).ln() + slope.ohms * (amps - test_amps));
    let to_10_mv = |volts: f64| (volts.max(0.1) * 100.0).round() / 100.0;
    Range { min: to_10_mv(vf.min + a.min(b)), typ: to_10_mv(vf.typ + (a + b) / 2.0), max: to_10_mv(vf.max + a.max(b)) }
}

/// V_F at a silent test's fraction of a milliampere, where the user gives none.
pub fn assumed_test_vf(vf: Range) -> Range {
    let (least, most) = if is_two_volt(vf) { (0.3, 0.4) } else { (0.6, 1.3) };
    let lower = |volts: f64, by: f64| (volts - by).max(0.0);
    Range { min: lower(vf.min, most), typ: lower(vf.typ, (least + most) / 2.0), max: lower(vf.max, least) }
}
