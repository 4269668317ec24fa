//! The design file. What is left out is chosen by the solver or takes a default; what is given is checked as given.

pub mod edit;
pub mod link;

use serde::Deserialize;

use crate::calc::e_series::Series;
use crate::parts::{Board, Part};
use crate::units::{Amps, Celsius, Hertz, Ohms, Range, Rate, Ratio, Scan, Theta, Volts};

/// The newest design file format this build reads.
pub const FORMAT: u32 = 1;

file_types! {
    /// A board: chains of LED drivers and what they share.
    pub struct DesignFile {
        /// The file format's version: 1.
        pub format: Option<u32>,
        pub name: Option<String>,
        /// Air temperature at the chips. Default 25 °C.
        pub ambient: Option<Celsius>,
        /// Junction limit. Default 125 °C; never above a part's absolute maximum.
        pub tj_max: Option<Celsius>,
        /// Picks θJA where the vendor gives it by board. Default: the highest given.
        pub board: Option<Board>,
        /// Standard values for R_ext. Default E96.
        pub series: Option<Series>,
        /// Of R_ext and drop resistors. Default 1 %.
        pub resistor_tolerance: Option<Ratio>,
        pub controller: Option<Controller>,
        pub drivers: Vec<DriverFile>,
        /// Own parts that the drivers name. One with a built-in part's name takes its place.
        #[serde(default)]
        pub parts: Vec<Part>,
    }

    /// A figure that is left out is not checked.
    #[derive(Copy, Default)]
    pub struct Controller {
        /// The controller's supply, which is also its high level.
        pub logic: Option<Range>,
        pub clock: Option<Hertz>,
        /// Bits of brightness made with /OE. Default 1.
        pub bit_depth: Option<u32>,
        /// Wanted pictures a second.
        pub refresh: Option<Rate>,
    }

    /// A chain of identical chips.
    pub struct DriverFile {
        pub name: Option<String>,
        /// A part's name, or an ordering code, which also selects the package.
        pub part: String,
        /// Default: the coolest.
        pub package: Option<String>,
        /// Default 1.
        pub chips: Option<u32>,
        /// Default: the part's typical supply.
        pub vdd: Option<Range>,
        /// Wanted current of a lit channel.
        pub current: Option<Amps>,
        /// The resistor on a board that exists. With `current` too, the gain code is chosen.
        pub rext: Option<Ohms>,
        pub gain_code: Option<u32>,
        /// One code for each chip, nearest the controller first. They replace `gain_code` in the firmware.
        #[serde(default)]
        pub chip_gain_codes: Vec<u32>,
        /// The lowest current that gain codes must reach in regulation.
        pub dim_to: Option<Amps>,
        /// Share of the time that the sinks conduct. Default 100 %.
        pub duty: Option<Ratio>,
        /// Rows that share the sinks. Default 1.
        pub scan: Option<Scan>,
        pub vled: Range,
        /// Drop across a scan transistor. Default 0 V.
        pub vswitch: Option<Range>,
        /// Left out, the threshold is chosen for in-message detection, but finding none is only a warning.
        pub detection: Option<Detection>,
        pub threshold_code: Option<u32>,
        /// For a part whose configuration word depends on the LED's colour. Default: from V_F.
        pub colour: Option<Colour>,
        pub overrides: Option<Overrides>,
        /// For white balance.
        pub brightness: Option<Brightness>,
        /// For trimming: each chip's measured current at the driver's gain code, nearest the controller first.
        #[serde(default)]
        pub measured: Vec<Amps>,
        pub loads: Vec<LoadFile>,
    }

    #[derive(Copy, Eq)]
    pub enum Detection {
        #[serde(rename = "in-message")]
        InMessage,
        Compulsory,
        /// One threshold that suits both modes.
        Both,
        Off,
    }

    #[derive(Copy, Eq)]
    pub enum Colour {
        Red,
        Green,
        Blue,
    }

    /// The user's figures in place of the part's.
    #[derive(Copy, Default)]
    pub struct Overrides {
        /// For the design's package.
        pub theta_ja: Option<Theta>,
        pub headroom: Option<Volts>,
        pub idd: Option<Amps>,
        pub chip_tolerance: Option<Ratio>,
        pub channel_tolerance: Option<Ratio>,
    }

    #[derive(Copy)]
    pub struct Brightness {
        /// Of this colour in one pixel, in any unit that all drivers share.
        pub value: Option<f64>,
        /// The steady current at which `value` was measured or rated.
        pub at: Option<Amps>,
        /// This colour's wanted share of the light, such as 3, 6 and 1 for red, green and blue.
        pub share: Option<f64>,
    }

    /// The channels of each chip that drive the same kind of string.
    pub struct LoadFile {
        pub name: Option<String>,
        /// Default: an equal share of the channels that other loads leave.
        pub channels: Option<u32>,
        /// In series on each channel. Default 1.
        pub leds: Option<u32>,
        /// The name of an LED preset, which supplies `vf` and `led_max` where they are left out.
        pub led: Option<String>,
        /// Of one LED at the set current.
        pub vf: Option<Range>,
        /// Of an LED that has failed short. Default 0 V.
        pub vf_short: Option<Volts>,
        /// Of one LED at the compulsory test's current. Default: assumed from `vf`.
        pub vf_test: Option<Range>,
        /// The LED's DC current limit.
        pub led_max: Option<Amps>,
        /// Default `auto`.
        pub drop: Option<DropFile>,
    }

    /// A kind with a null value is sized by the solver.
    #[derive(Copy)]
    pub enum DropFile {
        /// A resistor per channel if one is needed.
        Auto,
        None,
        /// One for each channel.
        Resistor(Option<Ohms>),
        /// One resistor for the load's channels on a chip.
        Shared(Option<Ohms>),
        Zener(Option<Volts>),
        Diodes(Option<u32>),
    }
}
