//! Every key of the design file, for those who write one: its type, and the parts that it applies to.
//!
//! `driver_key::CURRENT.set(0, Amps(0.02))` is the edit that gives the first driver a target of 20 mA.

// The page's form has a field for every key, and the command line writes only some of them.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

/// Declares a constant for each key, and `ALL`, which lists them without their types.
macro_rules! keys {
    ($scope:ident: $($name:ident: $type:ty = $key:expr;)*) => {
        $(pub const $name: $scope<$type> = $scope { key: $key, value: std::marker::PhantomData };)*

        #[allow(dead_code, reason = "only the tests go through the keys of every scope")]
        pub const ALL: &[Key] = &[$($name.key),*];
    };
}

pub mod design_key;
pub mod driver_key;
pub mod load_key;
#[cfg(test)]
mod tests;

use std::marker::PhantomData;

use serde_json::Value;

use super::edit::{self, Edit};
use super::written::Written;
use crate::parts::{Feed, Link, Part};
use crate::read;

#[derive(Debug, Clone, Copy)]
pub struct Key {
    /// Its path from the design, a driver or a load.
    pub name: &'static str,
    allowed: fn(&Part) -> bool,
    useful: fn(&Part) -> bool,
    /// Its value means nothing on another part.
    pub is_part_specific: bool,
}

const fn key(name: &'static str) -> Key {
    Key { name, allowed: |_| true, useful: |_| true, is_part_specific: false }
}

impl Key {
    const fn allowed_if(self, allowed: fn(&Part) -> bool) -> Key {
        Key { allowed, ..self }
    }

    const fn useful_if(self, useful: fn(&Part) -> bool) -> Key {
        Key { useful, ..self }
    }

    const fn part_specific(self) -> Key {
        Key { is_part_specific: true, ..self }
    }

    /// Removes it from the driver or the load at `scope`.
    pub fn clear_in(self, scope: &str) -> Edit {
        Edit::new(read::join(scope, self.name), Value::Null)
    }

    /// On any other part, the reader refuses a value that asks for something.
    pub fn is_allowed_on(self, part: &Part) -> bool {
        (self.allowed)(part)
    }

    /// Whether it is worth offering for this part.
    pub fn applies_to(self, part: &Part) -> bool {
        self.is_allowed_on(part) && (self.useful)(part)
    }
}

pub fn driver_path(driver: usize) -> String {
    format!("drivers[{driver}]")
}

pub fn load_path(driver: usize, load: usize) -> String {
    format!("drivers[{driver}].loads[{load}]")
}

/// Says that a driver has nothing on its outputs. Without a list of loads, they are not known.
pub fn no_loads(driver: usize) -> Edit {
    Edit::new(format!("{}.loads", driver_path(driver)), Value::Array(Vec::new()))
}

/// A key of the design as a whole, whose value is a `T`.
pub struct DesignKey<T> {
    pub key: Key,
    value: PhantomData<T>,
}

pub struct DriverKey<T> {
    pub key: Key,
    value: PhantomData<T>,
}

pub struct LoadKey<T> {
    pub key: Key,
    value: PhantomData<T>,
}

impl<T: Written> DesignKey<T> {
    pub fn set(&self, value: impl Into<T>) -> Edit {
        Edit::new(self.key.name, value.into().written())
    }
}

impl<T: Written> DriverKey<T> {
    pub fn set(&self, driver: usize, value: impl Into<T>) -> Edit {
        self.set_or_clear(driver, Some(value.into()))
    }

    pub fn set_or_clear(&self, driver: usize, value: Option<T>) -> Edit {
        Edit::new(read::join(&driver_path(driver), self.key.name), value.written())
    }

    pub fn clear(&self, driver: usize) -> Edit {
        self.set_or_clear(driver, None)
    }

    /// Its value as it was typed; null where it is not given.
    pub fn typed<'a>(&self, document: &'a Value, driver: usize) -> &'a Value {
        edit::get(&document["drivers"][driver], self.key.name)
    }
}

impl<T: Written> LoadKey<T> {
    pub fn set(&self, driver: usize, load: usize, value: impl Into<T>) -> Edit {
        self.set_in(&load_path(driver, load), value)
    }

    /// For the load at the path `scope`.
    pub fn set_in(&self, scope: &str, value: impl Into<T>) -> Edit {
        Edit::new(read::join(scope, self.key.name), value.into().written())
    }

    pub fn clear(&self, driver: usize, load: usize) -> Edit {
        self.key.clear_in(&load_path(driver, load))
    }

    pub fn typed<'a>(&self, document: &'a Value, driver: usize, load: usize) -> &'a Value {
        edit::get(&document["drivers"][driver]["loads"][load], self.key.name)
    }
}

fn has_gain(part: &Part) -> bool {
    part.gain().is_some()
}

fn is_shifted(part: &Part) -> bool {
    part.abilities().is_shifted()
}

fn is_i2c(part: &Part) -> bool {
    part.abilities().link == Link::I2c
}

/// Chips on a single wire have no clock, and cannot be told apart.
fn has_clock(part: &Part) -> bool {
    part.abilities().link != Link::SingleWire
}

fn drives_strings(part: &Part) -> bool {
    !part.scans_itself()
}

fn has_led_rail(part: &Part) -> bool {
    part.feed() == Feed::Vled
}

fn detects_shorts(part: &Part) -> bool {
    part.threshold_count() > 0
}
