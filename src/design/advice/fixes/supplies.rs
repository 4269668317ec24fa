//! What fixes take a supply to be able to do.

use crate::units::Range;

/// A range wider than ±10 % that is not typed as a tolerance is a battery's.
const WIDEST_SUPPLY: f64 = 0.205;

pub fn is_wider_than_a_supply(rail: Range) -> bool {
    rail.max - rail.min > WIDEST_SUPPLY * rail.typ
}

/// At another voltage, with the same tolerance.
pub fn scaled(rail: Range, typ: f64) -> Range {
    Range { min: rail.min * typ / rail.typ, typ, max: rail.max * typ / rail.typ }
}

pub fn tolerance(rail: Range) -> f64 {
    (rail.max - rail.min) / 2.0 / rail.typ
}

pub fn is_tighter(tolerance: f64, rail: Range) -> bool {
    tolerance < self::tolerance(rail) - 1e-6
}

/// The tolerances that a tighter supply is offered in, widest first.
pub fn tighter_tolerances(rail: Range) -> impl Iterator<Item = f64> {
    [0.05, 0.03, 0.02, 0.01].into_iter().filter(move |&tolerance| is_tighter(tolerance, rail))
}
