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

/// Outputs that firmware must not switch one by one: each takes the highest value among `follows`.
#[derive(Debug, Clone, PartialEq)]
pub struct Tie {
    pub first_chip: u32,
    pub last_chip: u32,
    pub outputs: u32,
    /// The same outputs where they are joined, and none on a chip with nothing on it.
    pub follows: u32,
}

impl<'a> Chain<'a> {
    /// The chain that a driver belongs to.
    pub fn of(evaluation: &'a Evaluation, index: usize) -> Chain<'a> {
        let own = &evaluation.drivers[index].point.driver;
        let drivers = evaluation.chain(index).into_iter().map(|member| &*evaluation.drivers[member]).collect();
        Chain { name: own.chain.name.as_ref().unwrap_or(&own.name), drivers }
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

    /// A value for each chip, nearest the controller first, where the chips of one driver share it.
    pub fn each_chip<T: Clone>(&self, value: impl Fn(&'a OperatingPoint) -> T) -> Vec<T> {
        self.points().flat_map(|point| vec![value(point); point.driver.chips as usize]).collect()
    }

    /// For each chip, a one for each output that has nothing on it.
    pub fn empty_outputs(&self) -> Vec<u32> {
        let used = |point: &OperatingPoint| point.driver.loads.iter().fold(0, |all, load| all | mask(&load.outputs));
        self.each_chip(|point| self.all_outputs() & !used(point))
    }

    pub fn ties(&self) -> Vec<Tie> {
        let mut ties = Vec::new();
        let mut first_chip = 0;
        for driver in self.points().map(|point| &point.driver) {
            let last_chip = first_chip + driver.chips - 1;
            if driver.loads.is_empty() {
                ties.push(Tie { first_chip, last_chip, outputs: self.all_outputs(), follows: 0 });
            }
            for load in driver.loads.iter().filter(|load| load.joined > 1) {
                for outputs in load.outputs.chunks(load.joined as usize).map(mask) {
                    ties.push(Tie { first_chip, last_chip, outputs, follows: outputs });
                }
            }
            first_chip = last_chip + 1;
        }
        ties
    }

    /// A one for each channel, up to 32.
    pub fn all_outputs(&self) -> u32 {
        u32::MAX >> 32u32.saturating_sub(self.channels())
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

fn mask(outputs: &[u32]) -> u32 {
    outputs.iter().fold(0, |mask, &output| mask | 1u32.checked_shl(output).unwrap_or(0))
}
