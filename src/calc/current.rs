//! The current law: current from R_ext, and R_ext from current.

use super::interpolate;
use crate::parts::{CurrentLaw, Part};

/// Nominal current of a channel. `rext` is `None` only for a part without one.
pub fn amps(part: &Part, rext: Option<f64>, gain: f64) -> f64 {
    let rext = rext.unwrap_or(f64::INFINITY);
    gain * match &part.current_law.value {
        CurrentLaw::Formula { reference, ratio } => reference.0 * ratio / rext,
        CurrentLaw::Table(points) => {
            product(points.iter().rev().map(|point| (point.rext.0, point.current.0)), rext) / rext
        }
        CurrentLaw::Fixed(amps) => amps.0,
    }
}

/// The exact R_ext for a current; `None` for a part without one.
pub fn rext(part: &Part, amps: f64, gain: f64) -> Option<f64> {
    let amps = amps / gain;
    match &part.current_law.value {
        CurrentLaw::Formula { reference, ratio } => Some(reference.0 * ratio / amps),
        CurrentLaw::Table(points) => {
            Some(product(points.iter().map(|point| (point.current.0, point.rext.0)), amps) / amps)
        }
        CurrentLaw::Fixed(_) => None,
    }
}

/// I × R at `x`, on straight log-log lines between the points and constant beyond them. It inverts exactly.
fn product(points: impl Iterator<Item = (f64, f64)>, x: f64) -> f64 {
    interpolate(points.map(|(x, y)| (x.ln(), (x * y).ln())), x.ln()).exp()
}

/// Whether a table law is used beyond its first or last point.
pub fn is_extrapolated(part: &Part, rext: f64) -> bool {
    let CurrentLaw::Table(points) = &part.current_law.value else { return false };
    points.iter().all(|point| rext > point.rext.0 * 1.02) || points.iter().all(|point| rext < point.rext.0 * 0.98)
}
