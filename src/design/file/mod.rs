//! The design file. What is left out is chosen by the solver or takes a default; what is given is checked as given.

pub mod edit;
pub mod keys;
pub mod link;
pub mod written;

use serde::Deserialize;

use crate::calc::e_series::Series;
use crate::parts::{Board, Part, Vreg};
use crate::units::{
    Amps, Celsius, Copper, Farads, Hertz, Intensity, Ohms, Period, Range, Rate, Ratio, Resistance, Scan, Size, Theta,
    Volts,
};

/// The newest design file format this build reads.
pub const FORMAT: u32 = 2;

file_types! {
    /// A board: chains of LED drivers and what they share.
    pub struct DesignFile {
        /// The file format's version: 1 or 2.
        pub format: Option<u32>,
        pub name: Option<String>,
        /// Air temperature at the chips. Default 25 °C.
        pub ambient: Option<Celsius>,
        /// Junction limit. Default 125 °C; never above a part's absolute maximum.
        pub tj_max: Option<Celsius>,
        /// Picks θJA where the vendor gives it by board. Default: the highest given.
        pub board: Option<Board>,
        /// The real board, for an estimate of θJA. Left out, θJA is for one chip on the vendor's test board.
        pub pcb: Option<PcbFile>,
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

    /// The board that all the chips sit on.
    #[derive(Copy)]
    pub struct PcbFile {
        pub size: Size,
        /// Of copper.
        pub layers: u32,
        /// Default 1 oz.
        pub copper: Option<Copper>,
        /// The share of the far side that copper covers. Default 50 %.
        pub pour: Option<Ratio>,
        /// Faces in free air: 1 or 2. Default 2.
        pub open_faces: Option<u32>,
        /// Whether the LEDs heat this board too. Default true.
        pub leds_on_board: Option<bool>,
    }

    /// A figure that is left out is not checked.
    #[derive(Copy, Default)]
    pub struct Controller {
        /// The controller's supply, which is also its high level.
        pub logic: Option<Range>,
        pub clock: Option<Hertz>,
        /// The PWM clock of a grey-scale part that takes it on a pin. Default: the part's limit, marked as assumed.
        pub gsclk: Option<Hertz>,
        /// The clock on SCL. Default: `clock` if that is 1 MHz or less, or else 400 kHz, or 100 kHz for weak pull-ups.
        pub i2c_clock: Option<Hertz>,
        /// Of one I²C line, with all pins and wiring. Default: estimated, and marked as assumed.
        pub bus_capacitance: Option<Farads>,
        /// On each I²C line.
        pub pull_up: Option<Ohms>,
        /// Bits of brightness made with /OE. Default 1.
        pub bit_depth: Option<u32>,
        /// Wanted pictures a second.
        pub refresh: Option<Rate>,
    }

    /// Identical chips with identical loads.
    pub struct DriverFile {
        pub name: Option<String>,
        /// A part's name, or an ordering code, which also selects the package.
        pub part: String,
        /// Default: the coolest surface-mount package.
        pub package: Option<String>,
        /// Default 1.
        pub chips: Option<u32>,
        /// Drivers with the same name here are one chain, nearest the controller first.
        pub chain: Option<String>,
        /// The 7-bit I²C address of each chip. Default: free ones are given out.
        #[serde(default)]
        pub addresses: Vec<u32>,
        /// I²C drivers with the same name here share a bus. Default: the one unnamed bus.
        pub bus: Option<String>,
        /// How VREG is wired, on a part with a regulator. Default: as V_DD and the MCU's level need.
        pub vreg: Option<Vreg>,
        /// Default: the part's typical supply.
        pub vdd: Option<Range>,
        /// Target current of a lit output.
        pub current: Option<Amps>,
        /// The resistor, pair or trimmer on a board that exists. With `current` too, the gain code is chosen.
        pub rext: Option<Resistance>,
        /// Sizes R_ext as a resistor and a trimmer that turn the current down to this.
        pub trim_to: Option<Amps>,
        pub gain_code: Option<u32>,
        /// One code for each chip, nearest the controller first. They replace `gain_code` in the firmware.
        #[serde(default)]
        pub chip_gain_codes: Vec<u32>,
        /// The lowest current that gain codes must reach in regulation.
        pub dim_to: Option<Amps>,
        /// Share of the time that the sinks conduct. Default 100 %.
        pub duty: Option<Ratio>,
        /// How often the duty repeats, which decides whether its heat may be averaged.
        pub period: Option<Period>,
        /// Rows that share the sinks. Default 1.
        pub scan: Option<Scan>,
        /// The LEDs' rail. Left out, the checks that need it are not run.
        pub vled: Option<Range>,
        /// Drop across a scan transistor. Default 0 V.
        pub vswitch: Option<Range>,
        /// Left out, nothing is added for fault detection and nothing fails for it.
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
        pub references: Option<DriverReferences>,
        /// Left out, the LEDs are not known yet. An empty list is a chip with nothing on it.
        pub loads: Option<Vec<LoadFile>>,
    }

    /// Designators for the bill of materials, nearest the controller first. Those left out are numbered.
    #[derive(Default)]
    pub struct DriverReferences {
        #[serde(default)]
        pub chips: Vec<String>,
        /// Chip by chip, and for each chip in the order of `rext`.
        #[serde(default)]
        pub rext: Vec<String>,
    }

    /// Designators for the bill of materials. Those left out are numbered.
    #[derive(Default)]
    pub struct LoadReferences {
        #[serde(default)]
        pub leds: Vec<String>,
        #[serde(default)]
        pub drop: Vec<String>,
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
        pub value: Option<Intensity>,
        /// The steady current at which `value` was measured or rated.
        pub at: Option<Amps>,
        /// This colour's wanted share of the light, such as 3, 6 and 1 for red, green and blue.
        pub share: Option<f64>,
    }

    /// The channels of each chip that drive the same kind of string.
    #[derive(Default)]
    pub struct LoadFile {
        pub name: Option<String>,
        /// Default: an equal share of the channels that other loads leave.
        pub channels: Option<u32>,
        /// Which outputs they are, `joined` at a time. Default: the next free ones.
        #[serde(default)]
        pub outputs: Vec<u32>,
        /// Outputs tied together for one load; `channels` still counts outputs. Default 1.
        pub joined: Option<u32>,
        /// Equal strings side by side on one load, each with its own series resistor. Default 1.
        pub parallel: Option<u32>,
        /// In series in each string. Default 1; 0 is a resistor alone, such as a pull-up.
        pub leds: Option<u32>,
        /// Its own rail. Default: the driver's.
        pub vled: Option<Range>,
        /// The resistor is meant to set the current, so lack of headroom is no failure.
        pub switched: Option<bool>,
        /// The name of an LED preset, which supplies `vf` and `led_max` where they are left out.
        pub led: Option<String>,
        /// Of one LED at its working current. Left out, the checks that need it are not run.
        pub vf: Option<Range>,
        /// Of an LED that has failed short. Default 0 V.
        pub vf_short: Option<Volts>,
        /// Of one LED at the compulsory test's current. Default: assumed from `vf`.
        pub vf_test: Option<Range>,
        /// The LED's DC current limit.
        pub led_max: Option<Amps>,
        /// Default `auto`.
        pub drop: Option<DropFile>,
        pub references: Option<LoadReferences>,
    }

    /// A kind with a null value is sized by the solver.
    #[derive(Copy)]
    pub enum DropFile {
        /// A resistor per channel if one is needed.
        Auto,
        None,
        /// One for each string.
        Resistor(Option<Ohms>),
        /// One resistor for the load's channels on a chip.
        Shared(Option<Ohms>),
        Zener(Option<Volts>),
        Diodes(Option<u32>),
    }
}
