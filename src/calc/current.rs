//! The current law: current from R_ext, and R_ext from current.

use super::interpolate;
use crate::parts::{CurrentLaw, CurrentLimits, Kind, LawPoint, LimitPoint, Part, VfTable};
use crate::units::{Amps, Ohms, Range, show};

/// The forward voltage of a red LED, which most displays have.
const RED_VF: f64 = 2.0;

/// Nominal current of a channel. `rext` is `None` only for a part without one.
///
/// A law that depends on V_F gives its most current, that of the lowest V_F, until `Part::at_vf` fixes it.
pub fn amps(part: &Part, rext: Option<f64>, gain: f64) -> f64 {
    let rext = rext.unwrap_or(f64::INFINITY);
    gain * match &part.current_law.value {
        CurrentLaw::Formula { reference, ratio } => reference.0 * ratio / rext,
        CurrentLaw::Table(points) => table_amps(points, rext),
        CurrentLaw::TableByVf(tables) => table_amps(&tables[0].points, rext),
        CurrentLaw::Fixed(amps) => amps.0,
    }
}

/// The exact R_ext for a current; `None` for a part without one.
pub fn rext(part: &Part, amps: f64, gain: f64) -> Option<f64> {
    let amps = amps / gain;
    match &part.current_law.value {
        CurrentLaw::Formula { reference, ratio } => Some(reference.0 * ratio / amps),
        CurrentLaw::Table(points) => Some(table_rext(points, amps)),
        CurrentLaw::TableByVf(tables) => Some(table_rext(&tables[0].points, amps)),
        CurrentLaw::Fixed(_) => None,
    }
}

fn table_amps(points: &[LawPoint], rext: f64) -> f64 {
    product(points.iter().rev().map(|point| (point.rext.0, point.current.0)), rext) / rext
}

fn table_rext(points: &[LawPoint], amps: f64) -> f64 {
    product(points.iter().map(|point| (point.current.0, point.rext.0)), amps) / amps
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

impl Part {
    /// This part with its law fixed for LEDs of this forward voltage; unchanged unless it `needs_vf`.
    ///
    /// The law becomes the table for the typical V_F. The tabulated limits keep their proportion to it, and widen to
    /// the currents at the two ends of the range, so that the worst-case band covers every LED.
    pub fn at_vf(&self, vf: Range) -> Part {
        let mut part = self.clone();
        let CurrentLaw::TableByVf(tables) = &self.current_law.value else { return part };
        let (typical, least, most) = (table_at(tables, vf.typ), table_at(tables, vf.max), table_at(tables, vf.min));
        for limits in part.supplies.iter_mut().filter_map(|supply| supply.current_limits.as_mut()) {
            let mut points = Vec::new();
            for &LawPoint { rext, current } in typical.iter().rev() {
                let min = table_amps(&least, rext.0) * limit_ratio(&limits.value, rext.0, |point| point.min);
                let max = table_amps(&most, rext.0) * limit_ratio(&limits.value, rext.0, |point| point.max);
                points.push(LimitPoint { rext, min: Amps(min), typ: current, max: Amps(max) });
            }
            limits.value.points = points;
            limits.source += &format!(", in proportion for V_F {}", show::range(vf));
        }
        part.current_law.source += &format!(", at V_F {}", show::set_volts(vf.typ));
        part.current_law.value = CurrentLaw::Table(typical);
        part
    }

    /// `at_vf` for LEDs that are not known: the law is assumed for red ones, and the band covers every table.
    pub fn at_unknown_vf(&self) -> Part {
        let CurrentLaw::TableByVf(tables) = &self.current_law.value else { return self.clone() };
        let (min, max) = (tables[0].vf.0, tables[tables.len() - 1].vf.0);
        let mut part = self.at_vf(Range { min, typ: RED_VF.clamp(min, max), max });
        part.current_law.kind = Kind::Assumed;
        part.current_law.source += ", as V_F is not given";
        part
    }
}

/// The table between the two nearest forward voltages, or the nearest one beyond them.
fn table_at(tables: &[VfTable], vf: f64) -> Vec<LawPoint> {
    let mut points = tables[0].points.clone();
    for (row, point) in points.iter_mut().enumerate() {
        point.rext = Ohms(interpolate(tables.iter().map(|table| (table.vf.0, table.points[row].rext.0)), vf));
    }
    points
}

/// A column of the limits over their typical current.
fn limit_ratio(limits: &CurrentLimits, rext: f64, column: fn(&LimitPoint) -> Amps) -> f64 {
    interpolate(limits.points.iter().map(|point| (point.rext.0, column(point).0 / point.typ.0)), rext)
}
