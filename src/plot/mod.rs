//! Charts as data, and their drawing on any plotters backend: a canvas on the page, SVG in reports.

mod draw;
mod scale;
#[cfg(test)]
mod tests;

pub use draw::{Frame, GRID, Theme, draw, svg};

use crate::units::show;

#[derive(Debug, Clone, PartialEq)]
pub struct Chart {
    /// For file names.
    pub id: &'static str,
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
}

/// An axis spans its data; a linear y axis also takes in zero.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Axis {
    pub name: &'static str,
    pub unit: &'static str,
    pub spacing: Spacing,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Spacing {
    Linear,
    Log,
    /// Linear, with whole-number ticks.
    Whole,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Series {
    pub name: String,
    pub shape: Shape,
    pub ink: Ink,
    /// x, then the low and high y, which are equal unless the shape has a height. All are finite.
    pub points: Vec<[f64; 3]>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Line,
    Dashed,
    Dots,
    Band,
    Bars,
    /// The operating point.
    Marker,
    /// Shades the whole height between its first and last x.
    Window,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    /// One of the palette's distinct colours.
    Nth(usize),
    Good,
    Bad,
    Muted,
    Text,
}

impl Axis {
    pub const fn linear(name: &'static str, unit: &'static str) -> Axis {
        Axis { name, unit, spacing: Spacing::Linear }
    }

    pub fn label(&self) -> String {
        if self.unit.is_empty() { self.name.to_owned() } else { format!("{} ({})", self.name, self.unit) }
    }

    fn show(&self, value: f64) -> String {
        format!("{} {}", show::significant(value, 4), self.unit).trim_end().to_owned()
    }
}

impl Series {
    /// Drops what is not finite.
    pub fn spans(name: &str, shape: Shape, ink: Ink, mut points: Vec<[f64; 3]>) -> Series {
        points.retain(|point| point.iter().all(|value| value.abs() < 1e15));
        Series { name: name.to_owned(), shape, ink, points }
    }

    /// A function sampled at `xs`.
    pub fn curve(name: &str, shape: Shape, ink: Ink, xs: &[f64], y: &dyn Fn(f64) -> f64) -> Series {
        Series::spans(name, shape, ink, xs.iter().map(|&x| (x, y(x))).map(|(x, y)| [x, y, y]).collect())
    }

    pub fn marker(name: &str, points: &[(f64, f64)]) -> Series {
        Series::spans(name, Shape::Marker, Ink::Text, points.iter().map(|&(x, y)| [x, y, y]).collect())
    }

    /// The low and high y at `x`, where the series has them.
    fn at(&self, x: f64) -> Option<(f64, f64)> {
        match self.shape {
            Shape::Marker | Shape::Window => None,
            Shape::Dots | Shape::Bars => {
                self.points.iter().find(|point| point[0] == x).map(|point| (point[1], point[2]))
            }
            Shape::Line | Shape::Dashed | Shape::Band => {
                let pair = self
                    .points
                    .windows(2)
                    .find(|pair| pair[0][0] <= x && x <= pair[1][0] && pair[0][0] < pair[1][0])?;
                let share = (x - pair[0][0]) / (pair[1][0] - pair[0][0]);
                let mix = |index: usize| pair[0][index] + (pair[1][index] - pair[0][index]) * share;
                Some((mix(1), mix(2)))
            }
        }
    }
}

impl Chart {
    /// The values at one x, for the pointer.
    pub fn readout(&self, x: f64) -> Vec<String> {
        let x = if self.x.spacing == Spacing::Whole { x.round() } else { x };
        let value = |series: &Series| {
            let (low, high) = series.at(x)?;
            let from = if low == high { String::new() } else { format!("{} to ", show::significant(low, 4)) };
            Some(format!("{}: {from}{}", series.name, self.y.show(high)))
        };
        [format!("{} {}", self.x.name, self.x.show(x))]
            .into_iter()
            .chain(self.series.iter().filter_map(value))
            .collect()
    }

    /// A heading row, then one row for each point.
    pub fn table(&self) -> Vec<Vec<String>> {
        let mut rows = vec![vec!["Series".to_owned(), self.x.label(), self.y.label(), "Up to".to_owned()]];
        for series in &self.series {
            for &[x, low, high] in &series.points {
                let cell = |value: f64, shown: bool| if shown { show::significant(value, 5) } else { String::new() };
                rows.push(vec![
                    series.name.clone(),
                    cell(x, true),
                    cell(low, series.shape != Shape::Window),
                    cell(high, high != low),
                ]);
            }
        }
        rows
    }
}

/// `count` evenly spaced values, both ends included.
pub fn spaced(from: f64, to: f64, count: u32) -> Vec<f64> {
    (0..count).map(|index| from + (to - from) * f64::from(index) / f64::from(count - 1)).collect()
}
