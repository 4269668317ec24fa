//! The chips that one firmware drives.

use super::register;
use crate::design::operating::OperatingPoint;
use crate::design::{CheckedDriver, Evaluation};
use crate::parts::Part;

/// One or more drivers on the same wires. Their parts are of one family, and have as many channels.
pub struct Chain<'a> {
    pub name: &'a str,
    /// Nearest the controller first; never empty.
    pub drivers: Vec<&'a CheckedDriver>,
}

impl<'a> Chain<'a> {
    /// The chain that a driver belongs to.
    pub fn of(evaluation: &'a Evaluation, index: usize) -> Chain<'a> {
        let own = &*evaluation.drivers[index];
        Chain { name: &own.point.driver.name, drivers: vec![own] }
    }

    /// The nearest chip's part, for what all have in common.
    pub fn part(&self) -> &'a Part {
        &self.drivers[0].point.driver.part
    }

    pub fn channels(&self) -> u32 {
        self.part().channels.value
    }

    pub fn points(&self) -> impl Iterator<Item = &'a OperatingPoint> {
        self.drivers.iter().map(|checked| &checked.point)
    }

    pub fn chips(&self) -> u32 {
        self.points().map(|point| point.driver.chips).sum()
    }

    /// Each chip's gain code; empty for parts without gain.
    pub fn gain_codes(&self) -> Vec<u32> {
        self.points().flat_map(|point| point.setting.chip_codes(&point.driver)).collect()
    }

    /// Each chip's configuration word; empty for parts without a register.
    pub fn words(&self) -> Vec<u32> {
        self.points().flat_map(register::words).collect()
    }

    /// Such as "2 x MBI5026 + 1 x CAT4016".
    pub fn contents(&self) -> String {
        let count = |point: &OperatingPoint| format!("{} x {}", point.driver.chips, point.driver.part.name);
        self.points().map(count).collect::<Vec<_>>().join(" + ")
    }

    /// The name as the start of an identifier: lower-case ASCII words joined by `_`, beginning with a letter.
    pub fn identifier(&self) -> String {
        let mut name = String::new();
        for c in self.name.chars() {
            if c.is_ascii_alphabetic() || c.is_ascii_digit() && !name.is_empty() {
                name.push(c.to_ascii_lowercase());
            } else if !name.is_empty() && !name.ends_with('_') {
                name.push('_');
            }
        }
        name.truncate(24);
        if name.ends_with('_') {
            name.pop();
        }
        if name.is_empty() { "chain".into() } else { name }
    }
}
