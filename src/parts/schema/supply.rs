//! The figures that depend on V_DD.

use serde::Deserialize;

use super::{Figure, Timing};
use crate::units::{Amps, Ohms, Ratio, Volts};

file_types! {
    /// The figures that hold over one range of V_DD.
    pub struct Supply {
        pub vdd: Figure<SupplyRange>,
        pub current_min: Option<Figure<Amps>>,
        pub current_max: Figure<Amps>,
        /// Least pin voltage that regulates, in order of rising current.
        pub headroom: Figure<Vec<HeadroomPoint>>,
        /// Added to `headroom` where that is a knee voltage or a typical figure.
        pub headroom_margin: Option<Figure<Volts>>,
        pub load_regulation: Option<Figure<LoadRegulation>>,
        /// Supply current with the outputs on, in order of rising output current.
        pub idd: Figure<Idd>,
        /// Tabulated output current limits, in order of rising R_ext.
        pub current_limits: Option<Figure<CurrentLimits>>,
        /// Where the tolerances and limits hold. Without it, they are taken to hold at the typical V_DD, and at an
        /// unknown pin voltage in the span of `load_regulation`.
        pub test_conditions: Option<Figure<TestConditions>>,
        /// Absent on a part without a shift register.
        pub timing: Option<Timing>,
    }

    pub struct SupplyRange {
        pub min: Volts,
        /// The nominal supply; without `test_conditions`, the one at which the current's accuracy is specified.
        pub typ: Volts,
        pub max: Volts,
    }

    pub enum LogicSupply {
        /// VREG: an internal regulator's output, or V_DD itself when the two pins are tied.
        Regulator {
            /// The least V_DD for the regulator.
            input_min: Volts,
            output: SupplyRange,
            /// The most V_DD with VREG tied to it.
            tied_max: Volts,
        },
        /// A pin of its own, VIO, for the controller's supply. `input_max` still follows V_DD.
        OwnPin,
    }

    /// How VREG is wired, on a part with a regulator.
    #[derive(Copy, Eq)]
    pub enum Vreg {
        /// The regulator makes it from V_DD.
        Internal,
        /// It is tied to V_DD.
        Tied,
    }

    /// Joined by straight lines; level below the first point, extrapolated above the last.
    pub struct HeadroomPoint {
        pub current: Amps,
        pub volts: Volts,
    }

    /// Change of current per volt at the pin, specified between two pin voltages.
    pub struct LoadRegulation {
        pub per_volt: Ratio,
        pub from: Volts,
        pub to: Volts,
    }

    /// The conditions under which the current's accuracy is specified.
    pub struct TestConditions {
        /// Equal to `vdd_max` where the figures are for one supply voltage.
        pub vdd_min: Volts,
        pub vdd_max: Volts,
        /// In order of rising current. The nearest one applies.
        pub points: Vec<TestPoint>,
    }

    pub struct TestPoint {
        pub current: Amps,
        /// The pin voltage of the test.
        pub pin: Volts,
        /// Change of current per volt at the pin, where the datasheet gives it for this current.
        pub load_regulation: Option<Ratio>,
    }

    pub struct Idd {
        /// True when the datasheet gives no maximum.
        #[serde(default)]
        pub typical_only: bool,
        pub points: Vec<IddPoint>,
    }

    pub struct IddPoint {
        /// The current per channel that the test's R_ext sets; 0 for R_ext open.
        pub current: Amps,
        pub idd: Amps,
    }

    pub struct CurrentLimits {
        /// True when the limits are for a chip's mean, so that channel skew comes on top.
        #[serde(default)]
        pub chip_mean: bool,
        pub points: Vec<LimitPoint>,
    }

    pub struct LimitPoint {
        pub rext: Ohms,
        pub min: Amps,
        pub typ: Amps,
        pub max: Amps,
    }
}

impl Vreg {
    pub fn name(self) -> &'static str {
        match self {
            Vreg::Internal => "VREG from the internal regulator",
            Vreg::Tied => "VREG tied to V_DD",
        }
    }

    /// As a design file spells it.
    pub fn key(self) -> &'static str {
        match self {
            Vreg::Internal => "internal",
            Vreg::Tied => "tied",
        }
    }
}
