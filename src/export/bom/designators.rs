//! Reference designators: those that the design gives, and numbers for the rest.

use std::collections::{HashMap, HashSet};

use crate::design::model::Design;

/// More than this many in one line are written as ranges, which keeps a cell within a spreadsheet's limit.
const LONGEST_LIST: u64 = 1000;

pub struct Designators {
    /// The next free number for each prefix.
    next: HashMap<&'static str, u64>,
}

impl Designators {
    /// Numbering starts above every designator that the design gives.
    pub fn new(design: &Design) -> Designators {
        let mut given: HashSet<&String> = HashSet::new();
        for driver in &design.drivers {
            given.extend(driver.references.chips.iter().chain(&driver.references.rext));
            for load in &driver.loads {
                given.extend(load.references.leds.iter().chain(&load.references.drop));
            }
        }
        let after = |prefix: &str| {
            let numbers =
                given.iter().filter_map(|name| name.to_ascii_uppercase().strip_prefix(prefix)?.parse::<u32>().ok());
            u64::from(numbers.max().unwrap_or(0)) + 1
        };
        Designators { next: ["U", "R", "RV", "D"].into_iter().map(|prefix| (prefix, after(prefix))).collect() }
    }

    /// `given`, or if there are none, `count` new ones. One package can hold several LEDs, so a shorter list stands.
    pub fn list(&mut self, given: &[String], prefix: &'static str, count: u64) -> String {
        if !given.is_empty() {
            return given.join(", ");
        }
        let next = self.next.entry(prefix).or_insert(1);
        let numbers = *next..*next + count;
        *next += count;
        if count > LONGEST_LIST {
            return format!("{prefix}{}-{prefix}{}", numbers.start, numbers.end - 1);
        }
        numbers.map(|number| format!("{prefix}{number}")).collect::<Vec<_>>().join(", ")
    }
}
