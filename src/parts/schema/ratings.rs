//! Limits on voltage, current and temperature, and the thresholds of fault detection.

use serde::Deserialize;

use super::Figure;
use crate::units::{Amps, Celsius, Volts};

file_types! {
    pub struct Ratings {
        /// Highest voltage on an output that is off.
        pub output_max: Figure<Level>,
        /// Highest recommended voltage on an output that is on.
        pub output_on_max: Option<Figure<Level>>,
        /// Absolute maximum current of one channel.
        pub current_absolute: Option<Figure<Amps>>,
        pub ground_max: Option<Figure<Amps>>,
        /// Absolute maximum junction temperature.
        pub junction_max: Figure<Celsius>,
        pub ambient_min: Figure<Celsius>,
        pub ambient_max: Figure<Celsius>,
        /// Least input voltage that reads as high.
        pub input_high: Figure<Level>,
        /// Absolute maximum voltage on a logic input.
        pub input_max: Figure<Level>,
        /// How far the serial output's high level may lie under V_DD.
        pub sdo_drop: Option<Figure<Volts>>,
    }

    /// `volts` + `of_vdd` × V_DD; either may be left out.
    pub struct Level {
        pub volts: Option<Volts>,
        pub of_vdd: Option<f64>,
    }

    /// A lit pin above this voltage is reported as shorted.
    pub enum ShortThreshold {
        /// The threshold code picks a fraction of V_DD.
        Selectable {
            of_vdd: Vec<f64>,
            tolerance: Volts,
            /// Added to the highest code while the LEDs are lit, from `boost_from_vdd` up.
            boost: Volts,
            boost_from_vdd: Volts,
            /// Advised distance between the healthy band and the threshold.
            advised_margin: Volts,
        },
        Fixed { min: Volts, typ: Volts, max: Volts },
    }

    #[derive(Copy, Eq)]
    pub enum LedFault {
        Open,
        Short,
    }
}

impl Level {
    pub fn at(&self, vdd: f64) -> f64 {
        self.volts.map_or(0.0, f64::from) + self.of_vdd.unwrap_or(0.0) * vdd
    }
}
