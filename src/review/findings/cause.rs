//! What a check can see, as data.

use super::kind::FindingKind;

/// Chips with equal causes share a finding. So that no two findings read alike, a cause holds just what its message
/// names, in the form in which it is named: a pin as "SCLK (pin 4)", several references as `names::list` gives them.
#[derive(PartialEq, Eq, Hash)]
pub enum Cause {
    /// A supply or ground pin is on no net, or on one that nothing feeds.
    Unpowered {
        pin: String,
        is_ground: bool,
        net: Option<String>,
    },
    /// A supply pin is on ground, or a ground pin on a supply.
    WrongSupply {
        pin: String,
        is_ground: bool,
        net: String,
    },
    NoCapacitor {
        net: String,
    },

    RextMissing {
        pin: String,
        rail: ReturnRail,
    },
    RextUnfitted {
        pin: String,
        resistors: String,
    },
    RextShorted {
        pin: String,
        net: String,
        rail: ReturnRail,
    },
    RextWrongReturn {
        pin: String,
        resistors: Option<String>,
        net: String,
        rail: ReturnRail,
    },
    RextOpen {
        pin: String,
        resistor: String,
        rail: ReturnRail,
    },
    RextShared {
        net: String,
    },
    /// Its value names another current than it sets.
    RextMislabelled {
        resistors: String,
        stated: String,
        set: String,
    },

    /// An input is on no net, or on one that nothing drives.
    Floating {
        pin: String,
        net: Option<String>,
        input: Input,
    },
    /// Nothing drives an input, and it rests on a supply.
    Held {
        pin: String,
        hold: Hold,
        net: String,
        effect: Effect,
    },

    SerialOutputTied {
        pin: String,
        net: String,
    },
    SerialOutputsJoined {
        net: String,
    },
    ChainLoops {
        first: String,
    },
    ClockAndLatchCrossed {
        previous: String,
    },
    OtherShiftRegisters {
        registers: String,
    },

    AddressPinFloats {
        pin: String,
    },
    SameAddress {
        address: u32,
        bus: String,
    },
    ReservedAddress {
        address: u32,
        purpose: String,
        bus: String,
    },
    NoPullUps,

    LedsGrounded {
        leds: String,
        outputs: String,
        ground: String,
    },
    LedsWithoutSupply {
        leds: String,
        outputs: String,
    },
    UnknownLoad {
        components: String,
        outputs: String,
    },
    OutputsOfTwoChips,
    OutputsOnSupply {
        outputs: String,
    },

    NoPinout {
        part: String,
        package: String,
    },
    /// The pads are wired as for another package than the footprint is for, or without one, the part number.
    OtherNumbering {
        part: String,
        package: String,
        wired_as: String,
        footprint: Option<FootprintName>,
    },
    /// The part number is for another package than the footprint takes.
    OtherPackage {
        package: String,
        named: String,
        footprint: FootprintName,
        misfit: String,
    },
    NoPackageFits {
        part: String,
        package: String,
        all_packages: String,
        footprint: FootprintName,
        misfit: String,
    },
    UnknownNumbering {
        part: String,
        package: String,
        footprint: FootprintName,
    },
    PadNotShown {
        package: String,
    },
    PadNotGrounded {
        package: String,
        net: Option<String>,
        is_only_ground: bool,
    },

    UnknownDriver {
        part_number: String,
        nearest: Option<String>,
    },
    /// It is seen on a driver that the catalogue lacks, whose pinout is inferred.
    OnUsualPinout(Box<Cause>),
    NoDriver {
        components: usize,
    },
    Module,
    Fragment,
    TooManyChips {
        left_over: usize,
    },
    TooManyUnlikeDrivers,
    /// A design file refuses the value of this key.
    NoDesign {
        key: String,
        message: String,
    },
}

/// Where R_ext has to go.
#[derive(PartialEq, Eq, Hash)]
pub enum ReturnRail {
    Ground,
    /// With its net, if the supply pin is on one.
    Supply(Option<String>),
}

/// What a floating pin is for.
#[derive(PartialEq, Eq, Hash)]
pub enum Input {
    OutputEnable,
    /// With a chip whose serial output is free to feed it.
    Data {
        free_chip: Option<String>,
    },
    /// A clock, a latch or a line of a bus.
    Signal,
    /// An enable or a reset, which is high in normal use.
    Run,
    /// Either level will do.
    Mode,
}

#[derive(PartialEq, Eq, Hash)]
pub enum Hold {
    Tied,
    /// Through a resistor.
    Pulled,
}

/// What comes of an input that is held.
#[derive(PartialEq, Eq, Hash)]
pub enum Effect {
    NoSignal,
    NeverLights,
    OutputsOff,
    NoPulses,
}

/// It is empty where the file gives none.
#[derive(PartialEq, Eq, Hash)]
pub struct FootprintName(pub String);

impl Cause {
    pub fn kind(&self) -> FindingKind {
        match self {
            Cause::RextMissing { .. }
            | Cause::RextUnfitted { .. }
            | Cause::RextShorted { .. }
            | Cause::RextWrongReturn { .. }
            | Cause::RextOpen { .. }
            | Cause::RextShared { .. } => FindingKind::RextReturn,
            Cause::RextMislabelled { .. } => FindingKind::RextValue,
            Cause::Floating { input: Input::OutputEnable, .. } => FindingKind::FloatingOe,
            Cause::Unpowered { .. }
            | Cause::Floating { .. }
            | Cause::Held { hold: Hold::Pulled, .. }
            | Cause::AddressPinFloats { .. } => FindingKind::UnconnectedInput,
            Cause::WrongSupply { .. } | Cause::Held { hold: Hold::Tied, .. } | Cause::SerialOutputTied { .. } => {
                FindingKind::TiedPin
            }
            Cause::SerialOutputsJoined { .. }
            | Cause::ChainLoops { .. }
            | Cause::ClockAndLatchCrossed { .. }
            | Cause::OtherShiftRegisters { .. } => FindingKind::Chain,
            Cause::OtherNumbering { .. }
            | Cause::OtherPackage { .. }
            | Cause::NoPackageFits { .. }
            | Cause::UnknownNumbering { .. } => FindingKind::Footprint,
            Cause::PadNotShown { .. } | Cause::PadNotGrounded { .. } => FindingKind::ThermalPad,
            Cause::SameAddress { .. } | Cause::ReservedAddress { .. } => FindingKind::Address,
            Cause::LedsGrounded { .. }
            | Cause::LedsWithoutSupply { .. }
            | Cause::OutputsOfTwoChips
            | Cause::OutputsOnSupply { .. } => FindingKind::Load,
            Cause::NoCapacitor { .. } => FindingKind::Decoupling,
            Cause::NoPullUps => FindingKind::PullUp,
            Cause::UnknownDriver { .. } => FindingKind::UnknownDriver,
            Cause::NoDriver { .. } => FindingKind::NoDriver,
            Cause::UnknownLoad { .. }
            | Cause::NoPinout { .. }
            | Cause::Module
            | Cause::Fragment
            | Cause::TooManyChips { .. }
            | Cause::TooManyUnlikeDrivers
            | Cause::NoDesign { .. } => FindingKind::NotChecked,
            Cause::OnUsualPinout(cause) => cause.kind(),
        }
    }
}
