//! What would help a check that does not pass.

use crate::calc::EPSILON;
use crate::calc::dropper::DropKind;
use crate::calc::pin::Circuit;
use crate::design::operating::{OperatingPoint, SupplyWindow};
use crate::units::Range;

/// LEDs are not sold in V_F bins narrower than this, so no advice asks for one.
pub const NARROWEST_BIN: f64 = 0.1 + EPSILON;

/// Figures are in base units, and rounded so that they work as they are shown.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Help {
    /// What to do with the LEDs' rail, or why moving it is not enough.
    Supply(SupplyHelp),
    /// The resistor seems meant to set the current.
    MarkAsSwitched,
    TighterRail,
    SeriesResistor,
    LargerDropper(DropKind),
    SmallerDropper(DropKind),
    TighterBin,
    LowerBin,
    ShorterString,
    OneStringAnOutput,
    ChipForEachLed,
    LessCurrent,
    CoolerPackage,
    LargerBoard,
    LowerAmbient,
    /// On a chip that makes the duty itself.
    Duty(f64),
    /// With pulses that are short enough for their heat to average.
    Pwm(f64),
    FasterClock,
    FasterGsclk,
    Clock(f64),
    ShorterChain,
    FewerRows,
    LowerBitDepth,
    WriteOnlyChanges,
    SecondBus,
    BusBuffer,
    PullUp(f64),
    AnotherPart,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum SupplyHelp {
    RaiseLowestTo(f64),
    LowerHighestTo(f64),
    /// The window is empty, and no series part of the solver's could open it.
    NoneWorks(SupplyWindow),
    /// With the present series parts the window is empty, or narrower than the rail's tolerance.
    TooNarrow {
        window: SupplyWindow,
        has_sized_parts: bool,
    },
}

/// Those whose condition holds.
pub(super) fn applying<const N: usize>(helps: [(bool, Help); N]) -> Vec<Help> {
    helps.into_iter().filter(|(applies, _)| *applies).map(|(_, help)| help).collect()
}

pub(super) fn has_wide_bin(circuit: &Circuit) -> bool {
    circuit.vf.max - circuit.vf.min > NARROWEST_BIN
}

/// `moved` is the help where the rail, at its present tolerance, fits between what headroom needs and heat allows.
pub(super) fn supply(point: &OperatingPoint, rail: Range, moved: fn(SupplyWindow) -> SupplyHelp) -> Help {
    let window = point.window(rail, true).shown();
    Help::Supply(if point.no_supply_works(window) {
        SupplyHelp::NoneWorks(window)
    } else if window.max - window.min < rail.max - rail.min {
        // A fix may resize what the solver chose, and so reach a voltage outside this window.
        SupplyHelp::TooNarrow { window, has_sized_parts: !point.sized_parts().is_empty() }
    } else {
        moved(window)
    })
}
