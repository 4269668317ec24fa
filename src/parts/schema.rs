//! The part file. Built-in parts and users' own parts have the same shape.

use serde::Deserialize;

use crate::units::{Amps, Celsius, Hertz, Ohms, Ratio, Seconds, Theta, Volts};

/// The newest part file format this build reads.
pub const FORMAT: u32 = 1;

file_types! {
    /// A constant-current LED driver chip.
    pub struct Part {
        /// The file format's version: 1.
        pub format: u32,
        /// Letters, digits and `-_./`, as a design file will name it.
        pub name: String,
        pub vendor: String,
        /// One line for the part picker.
        pub summary: String,
        /// What the `source` of each figure refers to.
        pub documents: Vec<Document>,
        pub channels: Figure<u32>,
        pub current_law: Figure<CurrentLaw>,
        pub gain_law: Option<Figure<GainLaw>>,
        /// The least R_ext, where the datasheet names one.
        pub rext_min: Option<Figure<Ohms>>,
        /// Largest error of a chip's mean current, by current.
        pub chip_tolerance: Figure<Vec<TolerancePoint>>,
        /// Largest error of a channel against its chip's mean, by current.
        pub channel_tolerance: Figure<Vec<TolerancePoint>>,
        /// True when `chip_tolerance` holds for every channel, so that channel skew does not come on top.
        #[serde(default)]
        pub chip_tolerance_includes_skew: bool,
        /// True when `current_min` and `current_max` are for the full-scale current that R_ext sets, and a gain code
        /// may go under the minimum.
        #[serde(default)]
        pub current_range_is_full_scale: bool,
        /// Change of current per volt of V_DD.
        pub supply_regulation: Option<Figure<Ratio>>,
        /// The V_DD ranges that the datasheet specifies, lowest first.
        pub supplies: Vec<Supply>,
        pub ratings: Ratings,
        pub short_threshold: Option<Figure<ShortThreshold>>,
        /// A lit pin below this voltage is reported as open.
        pub open_threshold: Option<Figure<Volts>>,
        /// The current of a test that runs with the LEDs dark.
        pub silent_test_current: Option<Figure<Amps>>,
        pub protocol: Figure<Protocol>,
        pub register: Option<Figure<Register>>,
        pub packages: Vec<Package>,
        pub pinouts: Vec<Pinout>,
        /// Where the documents contradict themselves, and which side is taken.
        #[serde(default)]
        pub conflicts: Vec<String>,
        #[serde(default)]
        pub notes: Vec<String>,
    }

    pub struct Document {
        /// The short name that a `source` starts with, such as `DS`.
        pub id: String,
        pub title: String,
        pub revision: String,
    }

    /// A figure and where it comes from.
    pub struct Figure<T> {
        pub value: T,
        /// A document's id and a page or section; for an assumed figure, the reason.
        pub source: String,
        pub kind: Kind,
    }

    #[derive(Copy, Eq)]
    pub enum Kind {
        Stated,
        /// Read from a graph.
        Graph,
        /// Calculated from stated figures.
        Derived,
        /// Not in the documents. Marked in every result that rests on it.
        Assumed,
    }

    pub enum CurrentLaw {
        /// I = reference × ratio × gain / R_ext.
        Formula { reference: Volts, ratio: f64 },
        /// Points in order of rising current, joined by straight lines on log-log axes.
        Table(Vec<LawPoint>),
        /// No R_ext: the full current is set inside the chip.
        Fixed(Amps),
    }

    pub struct LawPoint {
        pub current: Amps,
        pub rext: Ohms,
    }

    pub enum GainLaw {
        /// Macroblock's 64 codes: a band bit over five bits of mantissa.
        TwoBand,
        /// TI's configuration byte: bit 0 CM, bit 1 HC, and bits 2..7 a bit-reversed mantissa.
        ConfigByte {
            /// The most current that suits CM = 0.
            low_range_max: Amps,
            /// The least current that suits CM = 1.
            high_range_min: Amps,
        },
        /// 64 steps, code/63 of the full current.
        DotCorrection,
        /// Code 0 is off and code n gives (16 − n)/15 of the full current.
        PulseLevels,
    }

    /// Joined by straight lines, and level beyond the ends.
    pub struct TolerancePoint {
        pub current: Amps,
        pub tolerance: Ratio,
    }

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

    pub struct Timing {
        pub clock_max: Figure<Hertz>,
        /// The limit for two or more chips, where it is lower.
        pub clock_max_chain: Option<Figure<Hertz>>,
        /// Least high or low time of the clock.
        pub clock_pulse: Figure<Seconds>,
        pub latch_pulse: Figure<Seconds>,
        pub data_setup: Figure<Seconds>,
        pub data_hold: Figure<Seconds>,
        /// Least time between a latch edge and a rising clock, by the datasheet's set-up entry.
        pub latch_setup: Figure<Seconds>,
        /// The same, by its hold entry. Firmware keeps the larger of the two on both sides.
        pub latch_hold: Figure<Seconds>,
        /// Longest time from a clock edge to valid serial output.
        pub sdo_delay: Figure<Seconds>,
        /// Shortest pulse on /OE or BLANK.
        pub enable_pulse: Option<Figure<Seconds>>,
        /// Longest time from a command's falling latch edge to its answer.
        pub command_delay: Option<Figure<Seconds>>,
        /// Time that an LED test needs.
        pub detection_time: Option<Figure<Seconds>>,
        /// Longest set-up or hold time of a pin that selects a mode.
        pub mode_setup: Option<Figure<Seconds>>,
        /// The fastest grey-scale clock that can be counted on: an oscillator's minimum, or an input's maximum.
        pub pwm_clock: Option<Figure<Hertz>>,
    }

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

    pub enum Protocol {
        /// A shift register whose latch follows it while the latch pin is high.
        TransparentLatch,
        /// A shift register that is latched on the latch pin's rising edge.
        EdgeLatch,
        /// Clock edges under LE select configuration, read-back and tests, as on the MBI5039.
        LatchCommands,
        /// Clock edges under LE write or read a word that the vendor gives per LED colour.
        ColourWord { red: u32, green: u32, blue: u32 },
        /// A pattern on /OE and LE enters a mode for configuration and tests, as on the TLC5916.
        ModeSwitch,
        /// 12 bits a channel and an internal oscillator, as on the TLC5947.
        Greyscale,
        /// 12 bits a channel, 6 bits of dot correction and an external PWM clock, as on the TLC5940.
        GreyscaleDotCorrection,
        /// Pulses on one enable pin count up to a level.
        SingleWire {
            pulse_min: Seconds,
            pulse_max: Seconds,
            rate_max: Hertz,
            /// How long EN stays low after the supply is up.
            startup: Seconds,
        },
    }

    /// The configuration register.
    pub struct Register {
        pub bits: u32,
        /// Absent when the datasheet does not give it.
        pub power_on: Option<u32>,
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
        /// The chip drops a word unless this field has its power-on value.
        Check,
        Other,
    }

    pub struct Package {
        /// The vendor's name for it.
        pub name: String,
        /// Such as `HTSSOP-24, 7.8 × 4.4 mm, 0.65 mm pitch, thermal pad`, because vendors use the same names for
        /// different outlines. The family, pin count, body size and pad are read from it.
        pub outline: String,
        #[serde(default)]
        pub ordering: Vec<String>,
        /// Junction-to-ambient resistance by board. A design that names no board gets the highest.
        pub theta_ja: Vec<BoardTheta>,
        /// The name of an entry in `pinouts`; absent when the documents show none.
        pub pinout: Option<String>,
    }

    pub struct BoardTheta {
        pub board: Board,
        pub theta: Figure<Theta>,
    }

    /// The test board behind a θJA.
    #[derive(Copy, Eq)]
    pub enum Board {
        Unspecified,
        /// JEDEC's low-conductivity board, or any with one or two layers.
        SingleLayer,
        /// JEDEC's high-conductivity board.
        FourLayer,
        /// Four layers, with the thermal pad soldered to vias.
        ThermalVias,
    }

    pub struct Pinout {
        pub name: String,
        /// Pin 1 first. Shared functions have one name on every part, so that parts compare:
        /// GND, VDD, SDI, SDO, CLK, LE, /OE, REXT, OUT0.., NC.
        pub pins: Figure<Vec<String>>,
    }
}
