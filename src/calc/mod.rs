//! The formulas, on plain numbers in base units. docs/method.md gives the reasoning.

pub mod band;
pub mod board_heat;
pub mod corner;
pub mod current;
pub mod dropper;
pub mod e_series;
pub mod gain;
mod gain_law;
pub mod i2c;
pub mod led;
pub mod limits;
pub mod pin;
pub mod sizing;
pub mod thermal;
pub mod threshold;
pub mod timing;

#[cfg(test)]
mod tests;

/// Slack for comparing figures that are equal on paper but not in floating point.
pub const EPSILON: f64 = 1e-9;

/// Straight lines between points of rising x, level beyond the ends.
fn interpolate(points: impl IntoIterator<Item = (f64, f64)>, x: f64) -> f64 {
    let mut before: Option<(f64, f64)> = None;
    for (x1, y1) in points {
        if x <= x1 {
            return before.map_or(y1, |(x0, y0)| y0 + (y1 - y0) * (x - x0) / (x1 - x0));
        }
        before = Some((x1, y1));
    }
    before.map_or(0.0, |(_, y)| y)
}

/// The point nearest `bad` where `holds`, given that it holds at `good` and changes once between them.
pub fn bisect(mut good: f64, mut bad: f64, holds: &dyn Fn(f64) -> bool) -> f64 {
    if holds(bad) {
        return bad;
    }
    for _ in 0..40 {
        let middle = (good + bad) / 2.0;
        *(if holds(middle) { &mut good } else { &mut bad }) = middle;
    }
    good
}

pub fn least(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::INFINITY, f64::min)
}

pub fn greatest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

/// The first item with the least key.
pub fn least_by<T>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> f64) -> Option<T> {
    items.into_iter().min_by(|a, b| key(a).total_cmp(&key(b)))
}
