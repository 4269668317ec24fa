//! What a fix changes, as data. `sheet::fixes` puts it into words. Drivers, loads and packages are by index.

use crate::calc::dropper::{DropKind, Dropper, FittedDroppers};
use crate::design::file::edit::Edit;
use crate::design::file::written::Voltage;
use crate::units::Range;

/// A change, and the edits that make it in the design file.
#[derive(Debug, Clone)]
pub struct Proposal {
    pub change: Change,
    pub edits: Vec<Edit>,
}

/// The ways to make one change, best first. Only the first that holds for the whole board is shown.
pub type Alternatives = Vec<Proposal>;

#[derive(Debug, Clone)]
pub enum Change {
    /// `fewer_leds` are taken from every string on it.
    Rail {
        how: RailMove,
        to: Voltage,
        users: RailUsers,
        fewer_leds: u32,
    },
    /// For this many drivers, which is all that have this V_DD.
    Vdd {
        to: Voltage,
        is_tightened: bool,
        drivers: usize,
        relation: VddRelation,
    },
    /// For this driver alone, where others share it now.
    OwnVdd {
        to: Voltage,
        is_tighter: bool,
    },
    LargerResistor {
        load: usize,
        resistor: Dropper,
    },
    Bins(Vec<Bin>),
    RemoveDroppers(DropKind),
    FitDroppers(Vec<Fitting>),
    MarkAsSwitched {
        load: usize,
        amps: f64,
    },
    StringLength {
        load: usize,
        leds: u32,
    },
    Current(f64),
    /// R_ext and the gain code are left to the solver, for the same current.
    SettingAnew(f64),
    JoinOutputs {
        outputs: u32,
        amps_each: f64,
        chips: u32,
        strings: u32,
        strings_before: u32,
    },
    DimmingFloor(f64),
    Package(usize),
    FourLayers,
    /// `period` is given where the design had none.
    Duty {
        duty: f64,
        period: Option<f64>,
    },
    Intensity {
        code: usize,
        duty: f64,
    },
    Ambient(f64),
    ThresholdAnew,
    DetectionOff,
    Clock(f64),
    Gsclk(f64),
    Refresh(f64),
    /// The duty was meant as a scan of this many rows.
    DutyIsScan(u32),
    BoardHas(Vec<FittedDroppers>),
    BoardHasNoResistors,
    ResistorForEachString,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum RailMove {
    Set,
    Tighten,
    SetAndTighten,
    /// A battery is switched off at this voltage.
    CutOff(f64),
}

#[derive(Debug, Clone)]
pub enum RailUsers {
    /// Every driver with LEDs on the rail. `loads` are this driver's on it, if it has others elsewhere.
    All { drivers: Vec<usize>, loads: Vec<usize>, vdd: SharedVdd },
    /// This driver gets a rail of its own.
    Own,
}

/// What happens to chips that run from the LEDs' rail.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SharedVdd {
    NoneDo,
    Follows,
    FollowsWithMcu,
    Stays,
}

/// How a new V_DD stands to the board's other rails.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum VddRelation {
    Unrelated,
    McuFollows,
    McuRail,
    TighterMcuRail,
    LeavesLedRail,
}

#[derive(Debug, Clone, Copy)]
pub struct Bin {
    pub load: usize,
    pub vf: Range,
}

#[derive(Debug, Clone, Copy)]
pub struct Fitting {
    pub load: usize,
    pub parts: Option<FittedDroppers>,
}
