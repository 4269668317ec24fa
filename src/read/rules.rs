//! Bounds on input values. They are far wider than any real design and keep all arithmetic finite.

use super::{Fault, Faults};
use crate::units::{Range, Resistance, show};

#[derive(Clone, Copy)]
pub struct Bounds {
    pub min: f64,
    pub max: f64,
    pub show: fn(f64) -> String,
}

impl Bounds {
    pub const CURRENT: Bounds = Bounds { min: 1e-6, max: 10.0, show: show::amps };
    pub const IDD: Bounds = Bounds { min: 0.0, ..Bounds::CURRENT };
    pub const SUPPLY: Bounds = Bounds { min: 0.1, max: 1000.0, show: show::set_volts };
    pub const VOLTS: Bounds = Bounds { min: 0.0, ..Bounds::SUPPLY };
    pub const REXT: Bounds = Bounds { min: 1.0, max: 1e7, show: show::ohms };
    pub const DROP: Bounds = Bounds { min: 0.0, max: 1e6, show: show::ohms };
    pub const CELSIUS: Bounds = Bounds { min: -273.0, max: 500.0, show: show::celsius };
    pub const THETA: Bounds = Bounds { min: 0.1, max: 2000.0, show: show::theta };
    pub const DUTY: Bounds = Bounds { min: 1e-4, max: 1.0, show: show::percent };
    pub const TOLERANCE: Bounds = Bounds { min: 0.0, max: 0.5, show: show::percent };
    pub const REGULATION: Bounds = Bounds { min: 0.0, max: 0.1, show: show::percent };
    pub const FREQUENCY: Bounds = Bounds { min: 1.0, max: 1e9, show: show::hertz };
    pub const PERIOD: Bounds = Bounds { min: 1e-7, max: 1e6, show: show::seconds };
    pub const COPPER: Bounds = Bounds { min: 0.25, max: 10.0, show: show::ounces };
    pub const TIME: Bounds = Bounds { min: 0.0, max: 0.01, show: show::seconds };

    pub const fn plain(min: f64, max: f64) -> Bounds {
        Bounds { min, max, show: |value| show::significant(value, 6) }
    }

    /// NaN passes: it stands in for a value whose fault has been reported.
    pub fn check(self, value: f64) -> Result<f64, String> {
        if value < self.min || value > self.max {
            let given = if value.abs() < 1e12 { format!(", not {}", (self.show)(value)) } else { String::new() };
            return Err(format!("must be from {} to {}{given}", (self.show)(self.min), (self.show)(self.max)));
        }
        Ok(value)
    }

    /// Holds both ends of a trimmer to the bounds.
    pub fn check_resistance(self, network: Resistance) -> Result<Resistance, String> {
        self.check(network.ohms()).and(self.check(network.high_ohms())).map(|_| network)
    }
}

/// Collects the faults of validation.
#[derive(Default)]
pub struct Rules {
    pub faults: Faults,
}

impl Rules {
    pub fn refuse(&mut self, path: &str, key: &str, message: &str) {
        self.faults.push(Fault::new(super::join(path, key), message));
    }

    pub fn refuse_if(&mut self, broken: bool, path: &str, key: &str, message: &str) {
        if broken {
            self.refuse(path, key, message);
        }
    }

    pub fn bound(&mut self, path: &str, key: &str, value: Option<f64>, bounds: Bounds) {
        if let Some(value) = value {
            self.take(path, key, bounds.check(value));
        }
    }

    /// Checks an optional quantity and hands it over in base units.
    pub fn quantity(&mut self, path: &str, key: &str, value: Option<impl Into<f64>>, bounds: Bounds) -> Option<f64> {
        let value = value.map(Into::into);
        self.bound(path, key, value, bounds);
        value
    }

    /// The value of a look-up, or `None` with its error recorded.
    pub fn take<T>(&mut self, path: &str, key: &str, result: Result<T, String>) -> Option<T> {
        result.map_err(|message| self.refuse(path, key, &message)).ok()
    }

    pub fn bound_count(&mut self, path: &str, key: &str, value: Option<u32>, min: u32, max: u32) {
        self.bound(path, key, value.map(f64::from), Bounds::plain(min.into(), max.into()));
    }

    pub fn bound_range(&mut self, path: &str, key: &str, range: Option<Range>, bounds: Bounds) {
        let worst = range.map(|range| if range.min < bounds.min { range.min } else { range.max });
        self.bound(path, key, worst, bounds);
    }
}
