//! An axis's range, ticks and mapping to pixels. Whatever the data, the range is finite and not empty.

use super::Spacing;
use crate::calc::{greatest, least};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Scale {
    /// Logarithms on a log axis.
    ends: (f64, f64),
    spacing: Spacing,
    pixels: (f64, f64),
}

impl Scale {
    /// Spans `values`, with `padding` of the span added at each end that is not zero.
    pub fn new(values: &[f64], spacing: Spacing, padding: f64, pixels: (f64, f64)) -> Scale {
        let is_log = spacing == Spacing::Log;
        let placed =
            || values.iter().map(|&value| if is_log { value.log10() } else { value }).filter(|value| value.is_finite());
        let (min, max) = if placed().next().is_some() { (least(placed()), greatest(placed())) } else { (0.0, 1.0) };
        let is_flat = max - min <= max.abs().max(1.0) * 1e-6;
        let pad = if is_flat { max.abs().max(5.0) / 10.0 } else { (max - min) * padding };
        let low_pad = if min == 0.0 && spacing == Spacing::Linear { 0.0 } else { pad };
        Scale { ends: (min - low_pad, max + pad), spacing, pixels }
    }

    /// Widened to round ends, so that the axis stays as it is while the data moves a little.
    pub fn rounded(self, gap: f64) -> Scale {
        let half_step = self.step(gap) / 2.0;
        Scale {
            ends: ((self.ends.0 / half_step).floor() * half_step, (self.ends.1 / half_step).ceil() * half_step),
            ..self
        }
    }

    fn most_ticks(&self, gap: f64) -> usize {
        ((self.pixels.1 - self.pixels.0).abs() / gap).clamp(3.0, 12.0) as usize
    }

    /// 1, 2 or 5 times a power of ten.
    fn step(&self, gap: f64) -> f64 {
        let least = (self.ends.1 - self.ends.0) / self.most_ticks(gap) as f64;
        let least = if self.spacing == Spacing::Whole { least.max(1.0) } else { least };
        let decade = 10f64.powi(least.log10().floor() as i32);
        [1.0, 2.0, 5.0].into_iter().map(|digit| digit * decade).find(|&step| step >= least).unwrap_or(10.0 * decade)
    }

    /// Values beyond the range land on its edge.
    pub fn pixel(&self, value: f64) -> f64 {
        let value = if self.spacing == Spacing::Log { value.max(f64::MIN_POSITIVE).log10() } else { value };
        let share = ((value - self.ends.0) / (self.ends.1 - self.ends.0)).clamp(0.0, 1.0);
        self.pixels.0 + (self.pixels.1 - self.pixels.0) * share
    }

    /// `None` beyond the ends.
    pub fn value(&self, pixel: f64) -> Option<f64> {
        let share = (pixel - self.pixels.0) / (self.pixels.1 - self.pixels.0);
        let value = self.ends.0 + (self.ends.1 - self.ends.0) * share;
        (0.0..=1.0)
            .contains(&share)
            .then(|| if self.spacing == Spacing::Log { (value * std::f64::consts::LN_10).exp() } else { value })
    }

    /// Round values, at most one for every `gap` pixels.
    pub fn ticks(&self, gap: f64) -> Vec<f64> {
        let most = self.most_ticks(gap);
        let (min, max) = self.ends;
        if self.spacing != Spacing::Log {
            let step = self.step(gap);
            let ticks = (0..=most).map(|index| ((min / step).ceil() + index as f64) * step);
            return ticks.filter(|&tick| tick <= max + step * 1e-9).collect();
        }
        let digits: &[f64] = if (max - min) * 3.0 > most as f64 { &[1.0] } else { &[1.0, 2.0, 5.0] };
        let decades = (min.floor() as i32..=max.floor() as i32).take(40);
        let ticks = decades.flat_map(|power| digits.iter().map(move |digit| digit * 10f64.powi(power)));
        ticks.filter(|tick| (min..=max).contains(&tick.log10())).collect()
    }
}
