//! Registers and their fields.

use serde::Deserialize;

file_types! {
    /// A configuration word, or an entry of a register map.
    pub struct Register {
        /// In a map.
        pub name: Option<String>,
        /// In a map, on a part with pages; absent for a register that every page shows.
        pub page: Option<u32>,
        /// In a map.
        pub address: Option<u32>,
        /// How many like registers follow each other from `address`. Default 1.
        pub count: Option<u32>,
        pub bits: u32,
        /// Absent when the datasheet does not give it.
        pub power_on: Option<u32>,
        /// The word that firmware starts from, where that is not the power-on one.
        pub advised: Option<u32>,
        /// From the highest bit down.
        #[serde(default)]
        pub fields: Vec<Field>,
    }

    pub struct Field {
        pub name: String,
        pub role: Role,
        pub high: u32,
        pub low: u32,
        /// What each value means, from 0 up.
        #[serde(default)]
        pub meanings: Vec<String>,
        /// Values that must not be written.
        #[serde(default)]
        pub reserved: Vec<u32>,
    }

    #[derive(Copy, Eq)]
    pub enum Role {
        Gain,
        Threshold,
        /// 0 turns in-message detection off, and 1 turns it on.
        Detection,
        /// The chip drops a word unless this field has its advised or power-on value.
        Check,
        Other,
    }
}

/// The largest value of `bits` bits.
fn all_ones(bits: u32) -> u32 {
    1u32.checked_shl(bits).map_or(u32::MAX, |above| above - 1)
}

impl Register {
    pub fn field(&self, role: Role) -> Option<&Field> {
        self.fields.iter().find(|field| field.role == role)
    }

    /// The word whose fields a design then sets.
    pub fn base(&self) -> Option<u32> {
        self.advised.or(self.power_on)
    }

    /// The addresses that this entry of a map covers.
    pub fn addresses(&self) -> std::ops::Range<u32> {
        self.address.map_or(0..0, |first| first..first.saturating_add(self.count.unwrap_or(1)))
    }

    pub fn max(&self) -> u32 {
        all_ones(self.bits)
    }
}

impl Field {
    pub fn max(&self) -> u32 {
        all_ones(self.high.saturating_sub(self.low).saturating_add(1))
    }

    pub fn get(&self, word: u32) -> u32 {
        word >> self.low & self.max()
    }

    pub fn set(&self, word: u32, value: u32) -> u32 {
        word & !(self.max() << self.low) | (value & self.max()) << self.low
    }
}
