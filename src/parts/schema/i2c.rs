//! An I²C part: its address, its bus pins, and the register writes that drive it.

use serde::Deserialize;

use super::{Figure, Level};
use crate::units::{Amps, Farads, Hertz, Seconds};

file_types! {
    pub struct I2c {
        pub address: Figure<AddressRule>,
        pub clock_max: Figure<Hertz>,
        /// The current that SDA can sink at a low level of 0.4 V.
        pub sda_sink: Figure<Amps>,
        /// What one chip adds to SCL or SDA, whichever is more.
        pub pin_capacitance: Figure<Farads>,
        /// The most on one bus line.
        pub bus_capacitance_max: Figure<Farads>,
        /// Highest input voltage that reads as low.
        pub input_low: Figure<Level>,
        pub writes: Figure<Writes>,
    }

    /// The 7-bit address is `base` plus a number that has a digit for each pin, in base "number of straps".
    pub struct AddressRule {
        pub base: u32,
        /// The address pins as the pinouts name them, lowest weight first. None for a fixed address.
        #[serde(default)]
        pub pins: Vec<String>,
        /// What a pin can be wired to, from digit 0 up.
        #[serde(default)]
        pub straps: Vec<Strap>,
        /// Addresses that every such chip answers from power-on, whatever its pins say.
        #[serde(default)]
        pub shared: Vec<SharedAddress>,
    }

    #[derive(Copy, Eq)]
    pub enum Strap {
        Gnd,
        Vdd,
        Scl,
        Sda,
        /// Through a resistor to ground.
        PullDown,
        /// Through a resistor to V_DD.
        PullUp,
        Open,
    }

    pub struct SharedAddress {
        pub address: u32,
        /// Such as `all-call`.
        pub name: String,
    }

    /// Every transfer is a register's number followed by data for that register and the ones after it.
    pub struct Writes {
        /// Bits to set in the register's number when more than one byte follows.
        pub auto_increment: Option<u32>,
        pub paging: Option<Paging>,
        /// From power-on to a running chip with every LED dark.
        pub init: Vec<InitStep>,
        /// The first of the 8-bit PWM registers. They run by channel, and on a matrix row after row.
        pub pwm: Location,
        pub gain: Option<GainRegisters>,
        /// The write that makes new PWM and gain values take effect.
        pub commit: Option<Poke>,
        pub blank: Blank,
    }

    /// `count` registers that darken every LED and keep the picture. `init` must leave them at `shown`.
    pub struct Blank {
        pub page: Option<u32>,
        pub register: u32,
        /// Default 1.
        pub count: Option<u32>,
        pub dark: u32,
        pub shown: u32,
    }

    pub struct Paging {
        /// Takes the page's number.
        pub register: u32,
        /// Comes before every change of page.
        pub unlock: Option<Poke>,
    }

    /// One byte for a register that is on no page.
    #[derive(Copy)]
    pub struct Poke {
        pub register: u32,
        pub value: u32,
    }

    #[derive(Copy)]
    pub struct Location {
        pub page: Option<u32>,
        pub register: u32,
    }

    /// Each of `count` registers takes (gain code << `shift`) | `set`.
    pub struct GainRegisters {
        pub page: Option<u32>,
        pub register: u32,
        /// Default 1.
        pub count: Option<u32>,
        pub shift: Option<u32>,
        pub set: Option<u32>,
    }

    pub enum InitStep {
        Write(Write),
        /// A pause before the next transfer.
        Wait(Seconds),
        /// Writes 0 to every PWM register.
        ClearPwm,
        /// Writes the gain code.
        Gain,
        Commit,
    }

    /// The same byte for each of `count` registers.
    pub struct Write {
        pub page: Option<u32>,
        pub register: u32,
        /// Default 1.
        pub count: Option<u32>,
        pub value: u32,
        /// What it does, for the table of writes and the firmware's comments.
        pub purpose: String,
        /// Written only when the design's current is above this.
        pub only_above: Option<Amps>,
        /// Each bit stands for one LED, lowest bit first and in the order of the PWM registers. The bits of LEDs that
        /// the design does not have are written as 0.
        #[serde(default)]
        pub bit_per_led: bool,
    }
}

impl AddressRule {
    /// How many addresses the pins can select, usable or not.
    pub fn count(&self) -> u32 {
        (self.straps.len() as u32).saturating_pow(self.pins.len() as u32)
    }

    /// The address for one strap a pin, lowest weight first; `None` if the part has no such wiring.
    pub fn address_of(&self, straps: &[Strap]) -> Option<u32> {
        if straps.len() != self.pins.len() {
            return None;
        }
        let mut number = 0;
        for strap in straps.iter().rev() {
            let digit = self.straps.iter().position(|known| known == strap)?;
            number = number * self.straps.len() + digit;
        }
        Some(self.base + number as u32)
    }

    /// The strap of each pin, lowest weight first; `None` if the pins cannot select this address.
    pub fn straps_of(&self, address: u32) -> Option<Vec<Strap>> {
        let mut number = address.checked_sub(self.base).filter(|&number| number < self.count())? as usize;
        let mut straps = Vec::new();
        for _ in &self.pins {
            straps.push(self.straps[number % self.straps.len()]);
            number /= self.straps.len();
        }
        Some(straps)
    }
}

impl Strap {
    /// As a part file spells it.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn key(self) -> &'static str {
        match self {
            Strap::Gnd => "gnd",
            Strap::Vdd => "vdd",
            Strap::Scl => "scl",
            Strap::Sda => "sda",
            Strap::PullDown => "pull_down",
            Strap::PullUp => "pull_up",
            Strap::Open => "open",
        }
    }

    /// Follows a pin's name: "A0 to GND".
    pub fn name(self) -> &'static str {
        match self {
            Strap::Gnd => "to GND",
            Strap::Vdd => "to V_DD",
            Strap::Scl => "to SCL",
            Strap::Sda => "to SDA",
            Strap::PullDown => "pulled down",
            Strap::PullUp => "pulled up",
            Strap::Open => "open",
        }
    }
}
