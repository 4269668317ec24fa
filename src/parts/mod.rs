//! Driver chips as data: the schema, its validation, and the catalogue.

mod catalogue;
mod names;
mod outline;
mod schema;
mod stage;
mod validate;

pub use catalogue::{Catalogue, Entry};
pub use outline::Body;
pub use schema::*;
pub use stage::Feed;
pub use validate::{CAPACITANCE, MAX_CHANNELS, validate};

use serde_json::Value;

use crate::read::{self, Faults, Rules};

impl Part {
    /// Reads and validates a part file.
    pub fn read(document: &Value) -> Result<Part, Faults> {
        read::check_format(document, FORMAT)?;
        let (part, unread) = read::with_faults(document)?;
        let mut rules = Rules::default();
        validate(&part, "", &mut rules);
        read::merge(unread, rules.faults).map(|()| part)
    }

    pub fn abilities(&self) -> Abilities<'_> {
        self.protocol.value.abilities()
    }

    pub fn has_regulator(&self) -> bool {
        matches!(self.logic_supply.as_ref().map(|figure| &figure.value), Some(LogicSupply::Regulator { .. }))
    }

    /// The short thresholds that firmware can choose from; 1 for a fixed one.
    pub fn threshold_count(&self) -> u32 {
        match self.short_threshold.as_ref().map(|figure| &figure.value) {
            None => 0,
            Some(ShortThreshold::Fixed { .. }) => 1,
            Some(ShortThreshold::Selectable { of_vdd, .. }) => of_vdd.len() as u32,
        }
    }

    /// Whether it has a test for open LEDs that a design can be checked against.
    pub fn tests_for_opens(&self) -> bool {
        self.open_threshold.is_some() || self.abilities().tests == Tests::BySpecialMode
    }

    pub fn has_rext(&self) -> bool {
        !matches!(self.current_law.value, CurrentLaw::Fixed(_))
    }

    /// Whether the current depends on the LEDs' forward voltage, so that `at_vf` must come first.
    pub fn needs_vf(&self) -> bool {
        matches!(self.current_law.value, CurrentLaw::TableByVf(_))
    }

    pub fn rext_return(&self) -> RextReturn {
        self.rext_return.as_ref().map_or(RextReturn::Gnd, |rail| rail.value)
    }

    pub fn gain(&self) -> Option<&GainLaw> {
        self.gain_law.as_ref().map(|law| &law.value)
    }

    /// The V_DD of a design that names none: the highest typical supply that needs no internal regulator.
    pub fn default_vdd(&self) -> f64 {
        let most = match self.logic_supply.as_ref().map(|figure| &figure.value) {
            Some(LogicSupply::Regulator { tied_max, .. }) => tied_max.0,
            _ => f64::INFINITY,
        };
        let typical = |supply: &Supply| supply.vdd.value.typ.0;
        let direct = self.supplies.iter().rfind(|supply| typical(supply) <= most);
        direct.or(self.supplies.last()).map_or(0.0, typical)
    }

    /// The regulated current over all supplies; the least is 0 where none is stated.
    pub fn current_span(&self) -> (f64, f64) {
        self.supplies.iter().fold((f64::MAX, 0.0), |(min, max), supply| {
            let least = supply.current_min.as_ref().map_or(0.0, |figure| figure.value.0);
            (min.min(least), max.max(supply.current_max.value.0))
        })
    }

    pub fn vdd_span(&self) -> (f64, f64) {
        let limits = self.supplies.iter().map(|supply| &supply.vdd.value);
        limits.fold((f64::MAX, 0.0), |(min, max), vdd| (min.min(vdd.min.0), max.max(vdd.max.0)))
    }

    /// The output rating at the default V_DD.
    pub fn output_rating(&self) -> f64 {
        self.ratings.output_max.value.at(self.default_vdd())
    }

    /// Bits that one chip takes for a frame of output data.
    pub fn frame_bits(&self) -> u32 {
        let levels = self.rows() * self.channels.value * self.pwm_bits();
        match self.abilities().frame {
            Frame::Levels | Frame::AddressedLevels => levels,
            Frame::WordAndLevels => self.register.as_ref().map_or(0, |register| register.value.bits) + levels,
            Frame::AddressedRows { bits } => bits * self.rows(),
        }
    }

    /// Bits that one chip takes for one row.
    pub fn row_bits(&self) -> u32 {
        self.frame_bits() / self.rows()
    }

    /// The bits of a channel's brightness; 1 for a channel that is on or off.
    pub fn pwm_bits(&self) -> u32 {
        self.abilities().pwm_bits()
    }

    /// Whether the chip makes each channel's PWM itself.
    pub fn has_greyscale(&self) -> bool {
        self.pwm_bits() > 1
    }

    /// Whether the two have the same protocol. I²C parts must have the same register writes too.
    pub fn takes_the_data_of(&self, other: &Part) -> bool {
        let (own, others) = (self.i2c.as_ref(), other.i2c.as_ref());
        self.protocol.value == other.protocol.value
            && own.map(|i2c| &i2c.writes.value) == others.map(|i2c| &i2c.writes.value)
    }

    /// What the picker filters on, in the order of `FEATURES`.
    pub fn features(&self) -> Vec<&'static str> {
        let detects = |fault| self.detects.as_ref().is_some_and(|faults| faults.value.contains(&fault));
        let has = [
            self.gain_law.is_some(),
            self.tests_for_opens() || detects(LedFault::Open),
            self.short_threshold.is_some() || detects(LedFault::Short),
            self.has_greyscale(),
            self.abilities().link == Link::SingleWire,
            self.i2c.is_some(),
            self.scans_itself(),
        ];
        FEATURES.into_iter().zip(has).filter_map(|(name, has)| has.then_some(name)).collect()
    }

    /// Finds a package by its name or one of its ordering codes, in any letter case.
    pub fn package_index(&self, name: &str) -> Option<usize> {
        let same = |other: &str| other.eq_ignore_ascii_case(name);
        let listed = |package: &Package| same(&package.name) || package.ordering.iter().any(|code| same(code));
        self.packages.iter().position(listed).or_else(|| self.package_of_code(name))
    }

    /// The lowest and the highest ambient for a package's ordering codes.
    pub fn ambient_range(&self, package: &Package) -> (f64, f64) {
        match &package.ambient {
            Some(range) => (range.value.min.0, range.value.max.0),
            None => (self.ratings.ambient_min.value.0, self.ratings.ambient_max.value.0),
        }
    }

    /// How to wire the address pins for an I²C address, under the vendor's names: "AD1 to GND, AD0 open".
    pub fn address_wiring(&self, address: u32) -> String {
        let Some(rule) = self.i2c.as_ref().map(|i2c| &i2c.address.value) else { return String::new() };
        let label = |pin: &String| {
            let pinout = self.pinouts.first()?;
            pinout.labels.get(pinout.pins.value.iter().position(|name| name == pin)?)
        };
        let mut wires = Vec::new();
        for (pin, strap) in rule.pins.iter().zip(rule.straps_of(address).unwrap_or_default()).rev() {
            wires.push(format!("{} {}", label(pin).unwrap_or(pin), strap.name()));
        }
        if wires.is_empty() { "none".into() } else { wires.join(", ") }
    }

    pub fn pins(&self, package: &Package) -> Option<&Figure<Vec<String>>> {
        self.pinouts.iter().find(|pinout| Some(&pinout.name) == package.pinout.as_ref()).map(|pinout| &pinout.pins)
    }
}

pub const FEATURES: [&str; 7] =
    ["gain", "open detection", "short detection", "grey scale", "single wire", "I²C", "matrix"];
