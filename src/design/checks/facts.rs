//! What each check found: its value, its limit and its corner. Figures are in base units, and loads are by index.

use super::id::CheckId;
use crate::calc::dropper::{DropKind, FittedDroppers};
use crate::calc::i2c;
use crate::calc::threshold::{Gap, Margins, Mode};
use crate::design::model::Missing;
use crate::design::model::bus::PullUps;
use crate::parts::{Board, Vreg};
use crate::units::Range;

/// Declares `Facts`, with a variant for each group of checks.
macro_rules! groups {
    ($($group:ident($facts:ident),)*) => {
        #[derive(Debug, Clone)]
        pub enum Facts { $($group($facts)),* }

        $(impl From<$facts> for Facts {
            fn from(facts: $facts) -> Facts {
                Facts::$group(facts)
            }
        })*
    };
}

groups! {
    Range(RangeFacts),
    Current(CurrentFacts),
    Voltage(VoltageFacts),
    Heat(HeatFacts),
    Detection(DetectionFacts),
    Logic(LogicFacts),
    Timing(TimingFacts),
    Bus(BusFacts),
    Inputs(InputFacts),
}

#[derive(Debug, Clone, Copy)]
pub enum RangeFacts {
    /// So far under anything that the datasheet specifies that a unit may be wrong.
    FarUnder {
        amps: f64,
        specified: f64,
    },
    Compared(RangeComparison),
}

/// The current that lies worst in the regulated range.
#[derive(Debug, Clone, Copy)]
pub struct RangeComparison {
    pub amps: f64,
    /// The range is for the current that R_ext sets, so `amps` is that one.
    pub is_full_scale: bool,
    pub is_on_trimmer: bool,
    pub place: RangePlace,
    pub min: f64,
    pub max: f64,
    pub narrowed_by: Option<Narrowing>,
    /// R_ext, where it is under the least allowed.
    pub low_rext: Option<Excess>,
    /// The worst case, where it passes the absolute maximum.
    pub over_absolute: Option<Excess>,
    pub remedy: RangeRemedy,
}

#[derive(Debug, Clone, Copy)]
pub struct Excess {
    pub value: f64,
    pub limit: f64,
}

#[derive(Debug, Clone, Copy)]
pub enum RangePlace {
    Within,
    /// The chip regulates it, but the datasheet advises CM = 0 for it.
    UnderAdvised,
    /// By less than its own tolerance.
    JustOutside,
    Outside,
}

/// What the range depends on, beside V_DD.
#[derive(Debug, Clone, Copy)]
pub enum Narrowing {
    Multiplier(u32),
    Rows(u32),
}

#[derive(Debug, Clone, Copy)]
pub enum RangeRemedy {
    SmallerTrimmer,
    LargerFixedResistor,
    LowMultiplier,
    /// Up to the range's minimum.
    MoreCurrent,
    /// Down to the range's maximum.
    LessCurrent,
    JoinOutputs(u32),
    AnotherPart,
}

#[derive(Debug, Clone, Copy)]
pub enum CurrentFacts {
    TrimmerTarget {
        least: f64,
        most: f64,
        target: f64,
    },
    /// Of the gain codes.
    OutOfReach {
        least: f64,
        most: f64,
        target: f64,
    },
    Target {
        amps: f64,
        target: f64,
        error: f64,
        chosen: Chosen,
    },
    PowerOn {
        amps: f64,
        limit: f64,
        is_absolute: bool,
        overstress: Option<Overstress>,
    },
    Dimming {
        steps: u32,
        lowest: f64,
        target: f64,
    },
    Ground {
        outputs: u32,
        amps: f64,
        limit: f64,
        reduce: Reduce,
    },
    /// `mean` is `None` for an LED that is lit all the time.
    Led {
        load: usize,
        peak: f64,
        mean: Option<f64>,
        limit: f64,
        remedy: LedRemedy,
    },
}

/// What the solver chose to come near the target.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Chosen {
    Resistor,
    GainCode,
    Nothing,
    /// Nothing, as each chip has its own code.
    NothingPerChip,
}

/// What a chip would suffer if it were lit at its power-on gain.
#[derive(Debug, Clone, Copy)]
pub enum Overstress {
    Junction(f64),
    GroundAmps(f64),
    ChannelAmps(f64),
}

/// How the current is brought down. It has no figure: tolerances and regulation move with the current, so only a fix,
/// which is solved anew, can give one.
#[derive(Debug, Clone, Copy)]
pub enum Reduce {
    Setting,
    /// By the fixed resistor that is in series with the trimmer.
    Trimmer,
    SeriesResistor,
}

#[derive(Debug, Clone, Copy)]
pub enum LedRemedy {
    CheckPulseRating,
    GiveLimit,
    Reduce(Reduce),
}

/// The rail and the V_F of one LED at a corner.
#[derive(Debug, Clone, Copy)]
pub struct AtCorner {
    pub load: usize,
    pub rail: f64,
    /// `None` for a load without LEDs.
    pub vf: Option<f64>,
    pub pin: f64,
}

#[derive(Debug, Clone)]
pub enum VoltageFacts {
    Vdd {
        specified: Vec<(f64, f64)>,
    },
    /// `amps` needs `needed`, and `least_amps` flows.
    Headroom {
        low: AtCorner,
        amps: f64,
        needed: f64,
        least_amps: f64,
    },
    /// At the low corner, for a load whose resistor sets the current.
    ResistorHeadroom {
        load: usize,
        string: f64,
        rail: f64,
        is_dark: bool,
    },
    LowLevel {
        load: usize,
        pin: f64,
    },
    Output {
        load: usize,
        rail: f64,
        rating: f64,
    },
    OnState {
        load: usize,
        pin: f64,
        limit: f64,
        dropper: Option<DropKind>,
    },
}

#[derive(Debug, Clone, Copy)]
pub enum HeatFacts {
    /// `high` is for the load that heats most.
    Junction {
        high: Option<AtCorner>,
        package: usize,
        watts: f64,
        celsius: f64,
        limit: f64,
        is_by_estimate: bool,
    },
    /// For a chip that stayed lit.
    Pulse {
        watts: f64,
        celsius: f64,
        absolute: f64,
        longest_period: f64,
    },
    /// The test board whose θJA stands in.
    Board(Board),
    Ambient {
        min: f64,
        max: f64,
    },
}

#[derive(Debug, Clone, Copy)]
pub enum DetectionFacts {
    Open { load: usize, modes: &'static [Mode], pin: f64, level: f64, dropper: Option<DropKind> },
    Short(ShortFacts),
}

/// In the mode that has the least margin.
#[derive(Debug, Clone, Copy)]
pub struct ShortFacts {
    pub mode: Mode,
    /// `None` for a fixed threshold.
    pub code: Option<u32>,
    pub level: Range,
    pub gap: Gap,
    /// In the worst of all modes.
    pub margins: Margins,
    /// The advised margin, where it is missed.
    pub advised: Option<f64>,
    pub loads: usize,
    pub loads_with_dropper: usize,
}

#[derive(Debug, Clone, Copy)]
pub enum LogicFacts {
    Overdrive {
        driven: f64,
        borne: f64,
    },
    /// `shared_vdd` is the MCU's supply, if the chip could run from it.
    High {
        driven: f64,
        needed: f64,
        is_one_rail: bool,
        shared_vdd: Option<f64>,
    },
    Chain {
        sent: Range,
        needed: f64,
        borne: f64,
    },
    Sdo {
        lowest: f64,
        highest: f64,
        logic: Range,
        is_nearer_overdrive: bool,
    },
    /// `better` is the other wiring, where this one fails and that one works.
    SupplyMode {
        wiring: Vreg,
        least: f64,
        most: f64,
        better: Option<Vreg>,
    },
}

#[derive(Debug, Clone, Copy)]
pub enum TimingFacts {
    Clock {
        clock: f64,
        limit: f64,
    },
    SlowClock {
        clock: f64,
        least: f64,
    },
    Gsclk {
        clock: f64,
        limit: f64,
    },
    Refresh {
        most: f64,
        target: f64,
        limited_by: Bottleneck,
    },
    /// At the `target` rate. The part's shortest pulse allows `most`.
    EnablePulse {
        pulse: f64,
        needed: f64,
        target: f64,
        most: f64,
    },
}

#[derive(Debug, Clone, Copy)]
pub enum Bottleneck {
    Shifting,
    PwmCycle,
    OwnScan,
    Bus { chips: u32, clock: f64 },
}

#[derive(Debug, Clone)]
pub enum BusFacts {
    TooFewAddresses {
        usable: usize,
        free: usize,
    },
    /// `unused` is an address that would do.
    Clash {
        address: u32,
        with: Clash,
        unused: Option<u32>,
    },
    Reserved {
        address: u32,
        unused: Option<u32>,
    },
    Addresses {
        own: Vec<u32>,
        are_to_be_wired: bool,
    },
    /// `bus_limit` is that of the slowest chip on the bus.
    Clock {
        clock: f64,
        limit: f64,
        bus_limit: f64,
    },
    Capacitance {
        line: LineCapacitance,
        limit: f64,
    },
    PullUpRange {
        range: PullUps,
        clock: f64,
        line: LineCapacitance,
    },
    StrongPullUp {
        ohms: f64,
        volts: f64,
        drawn: f64,
        sink: f64,
    },
    RiseTime {
        ohms: f64,
        line: LineCapacitance,
        rise: f64,
        mode: i2c::Mode,
    },
}

#[derive(Debug, Clone)]
pub enum Clash {
    /// Such as the all-call address of a part.
    Shared {
        name: String,
        part: String,
    },
    /// Two of this driver's, counted from 0.
    Chips {
        first: usize,
        second: usize,
    },
    Driver {
        name: String,
        part: String,
    },
}

#[derive(Debug, Clone, Copy)]
pub struct LineCapacitance {
    pub farads: f64,
    /// Otherwise only what the pins add is held against the bus.
    pub is_given: bool,
}

#[derive(Debug, Clone)]
pub enum InputFacts {
    Incomplete {
        loads: Vec<usize>,
        missing: Vec<Missing>,
    },
    /// `steady` is what the chip comes to if its sinks conduct on every row.
    DutyScan {
        rows: u32,
        steady: Option<Steady>,
    },
    LowDuty(f64),
    LowTolerance(f64),
    /// `celsius` and `failing` are for the board without the parts.
    Added {
        parts: Vec<FittedDroppers>,
        celsius: f64,
        failing: Vec<CheckId>,
    },
    Unfitted {
        load: usize,
        kind: DropKind,
    },
    /// `amps` is what all the strings carry together.
    Parallel {
        load: usize,
        strings: u32,
        amps: f64,
    },
}

#[derive(Debug, Clone, Copy)]
pub struct Steady {
    pub watts: f64,
    pub celsius: f64,
}
