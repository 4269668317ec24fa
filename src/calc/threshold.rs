//! Short-detection thresholds against the healthy and shorted pin voltages.

use super::limits::Limits;
use super::{EPSILON, greatest, least, least_by};
use crate::parts::ShortThreshold;
use crate::units::Range;

/// When the chip looks at its pins.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// With the LEDs lit at the set current.
    InMessage,
    /// With the LEDs dark, at the part's small test current.
    Compulsory,
}

impl Mode {
    pub fn name(self) -> &'static str {
        match self {
            Mode::InMessage => "in-message",
            Mode::Compulsory => "compulsory",
        }
    }
}

/// The number of thresholds to choose from: 0 without short detection, 1 for a fixed one.
/// Where a code's threshold can lie, over its own tolerance and V_DD's.
pub fn volts(limits: &Limits, code: u32, mode: Mode) -> Option<Range> {
    match &limits.part.short_threshold.as_ref()?.value {
        ShortThreshold::Fixed { min, typ, max } => Some(Range { min: min.0, typ: typ.0, max: max.0 }),
        ShortThreshold::Selectable { of_vdd, tolerance, boost, boost_from_vdd, .. } => {
            let fraction = of_vdd.get(code as usize)?;
            let boosts = mode == Mode::InMessage && code as usize + 1 == of_vdd.len();
            let at =
                |vdd: f64| fraction * vdd + if boosts && vdd >= boost_from_vdd.0 - EPSILON { boost.0 } else { 0.0 };
            let vdd = limits.vdd;
            Some(Range { min: at(vdd.min) - tolerance.0, typ: at(vdd.typ), max: at(vdd.max) + tolerance.0 })
        }
    }
}

/// The distance over the healthy band under which in-message detection gets a warning.
pub fn advised_margin(limits: &Limits) -> f64 {
    match limits.part.short_threshold.as_ref().map(|figure| &figure.value) {
        Some(ShortThreshold::Selectable { advised_margin, .. }) => advised_margin.0,
        _ => 0.0,
    }
}

/// The pin voltages that a threshold must lie between.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Gap {
    pub healthy_max: f64,
    pub shorted_min: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Margins {
    pub over_healthy: f64,
    pub under_shorted: f64,
}

impl Gap {
    /// One threshold serves the whole chip.
    pub fn common(gaps: &[Gap]) -> Gap {
        Gap {
            healthy_max: greatest(gaps.iter().map(|gap| gap.healthy_max)),
            shorted_min: least(gaps.iter().map(|gap| gap.shorted_min)),
        }
    }

    pub fn margins(self, threshold: Range) -> Margins {
        Margins { over_healthy: threshold.min - self.healthy_max, under_shorted: self.shorted_min - threshold.max }
    }
}

impl Margins {
    pub fn smaller(self) -> f64 {
        self.over_healthy.min(self.under_shorted)
    }

    /// The volts by which the bands are too close together for any threshold of this width; negative if one fits.
    pub fn lacking(self) -> f64 {
        -(self.over_healthy + self.under_shorted)
    }

    pub fn separates(self) -> bool {
        self.smaller() >= -EPSILON
    }

    pub fn worse(self, other: Margins) -> Margins {
        Margins {
            over_healthy: self.over_healthy.min(other.over_healthy),
            under_shorted: self.under_shorted.min(other.under_shorted),
        }
    }
}

/// The code whose smaller margin is largest, whether or not it separates the bands.
pub fn best(limits: &Limits, margins: &dyn Fn(u32) -> Option<Margins>) -> Option<(u32, Margins)> {
    least_by((0..limits.part.threshold_count()).filter_map(|code| Some((code, margins(code)?))), |(_, margins)| {
        -margins.smaller()
    })
}
