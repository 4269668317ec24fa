//! A design with its defaults filled in and its parts looked up.

pub mod bus;
mod detection;
mod heat;
mod load;
pub mod logic;
pub mod presets;
pub mod resolve;
pub mod stage;
mod timing;

pub use self::heat::Pulses;
pub use self::load::{DropChoice, Load, Missing};

use std::sync::Arc;

use self::bus::BusPlace;
use self::stage::OutputStage;
use crate::calc::board_heat::Pcb;
use crate::calc::e_series::Series;
use crate::calc::led;
use crate::calc::limits::Limits;
use crate::design::file::{Colour, Controller, Detection, DriverReferences, Overrides};
use crate::parts::{Board, Catalogue, Part, Vreg};
use crate::units::{Range, Resistance, Size};

#[derive(Debug, Clone)]
pub struct Design {
    pub name: String,
    pub drivers: Vec<Driver>,
    /// The built-in parts and the design's own.
    pub catalogue: Catalogue,
}

/// What all drivers of a board share.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct BoardInputs {
    pub ambient: f64,
    pub tj_max: Option<f64>,
    /// The test board whose θJA is taken.
    pub kind: Board,
    pub real: Option<RealBoard>,
    pub series: Series,
    pub resistor_tolerance: f64,
    pub controller: Controller,
}

/// The user's own board, as one driver finds it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct RealBoard {
    pub pcb: Pcb,
    pub size: Size,
    /// Of all drivers. Each gets an equal share of the area.
    pub chips: u32,
    pub carries_leds: bool,
    /// What the other drivers' LEDs and resistors put into it.
    pub other_watts: f64,
}

/// A driver's place in its chain of shift registers.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct ChainPlace {
    pub name: Option<String>,
    /// In the whole chain, where that is named.
    pub chips: u32,
    /// The high level that the driver before this one sends.
    pub upstream_high: Option<Range>,
}

/// Identical chips with identical loads, and everything that solving them needs. The fields are those of `DriverFile`.
#[derive(Debug, Clone, PartialEq)]
pub struct Driver {
    pub name: String,
    pub board: BoardInputs,
    /// A current law that depends on V_F has been read at that of these LEDs.
    pub part: Arc<Part>,
    pub stage: OutputStage,
    pub package: Option<usize>,
    /// The one that the design names the part by.
    pub ordering_code: Option<String>,
    pub chips: u32,
    pub chain: ChainPlace,
    pub bus: BusPlace,
    pub vdd: Range,
    pub vreg: Option<Vreg>,
    pub current: Option<f64>,
    /// The given one, or the resistor and trimmer that `trim_to` asks for.
    pub rext: Option<Resistance>,
    pub trim_to: Option<f64>,
    pub gain_code: Option<u32>,
    pub chip_gain_codes: Vec<u32>,
    pub dim_to: Option<f64>,
    pub duty: f64,
    /// Typed as 1/8 is, rather than as a percentage.
    pub duty_is_fraction: bool,
    pub period: Option<f64>,
    pub scan: u32,
    pub vled: Option<Range>,
    pub vswitch: Range,
    pub detection: Option<Detection>,
    pub threshold_code: Option<u32>,
    pub colour: Option<Colour>,
    pub overrides: Overrides,
    pub light: Option<Light>,
    pub measured: Vec<f64>,
    pub references: DriverReferences,
    pub loads: Vec<Load>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Light {
    pub per_amp: f64,
    pub share: f64,
}

impl Default for BoardInputs {
    fn default() -> BoardInputs {
        BoardInputs {
            ambient: 25.0,
            tj_max: None,
            kind: Board::Unspecified,
            real: None,
            series: Series::E96,
            resistor_tolerance: 0.01,
            controller: Controller::default(),
        }
    }
}

impl BoardInputs {
    pub fn leds_heat_the_board(&self) -> bool {
        self.real.is_none_or(|board| board.carries_leds)
    }
}

impl Driver {
    /// One chip with every default and no load.
    pub fn new(part: Arc<Part>, board: BoardInputs) -> Driver {
        Driver {
            name: part.name.clone(),
            board,
            stage: OutputStage::new(&part, part.rows(), 1.0),
            package: None,
            ordering_code: None,
            chips: 1,
            chain: ChainPlace::default(),
            bus: BusPlace::default(),
            vreg: None,
            vdd: Range::exactly(part.default_vdd()),
            current: None,
            rext: None,
            trim_to: None,
            gain_code: None,
            chip_gain_codes: Vec::new(),
            dim_to: None,
            duty: 1.0,
            duty_is_fraction: false,
            period: None,
            scan: part.rows(),
            vled: None,
            vswitch: Range::exactly(0.0),
            detection: None,
            threshold_code: None,
            colour: None,
            overrides: Overrides::default(),
            light: None,
            measured: Vec::new(),
            references: DriverReferences::default(),
            loads: Vec::new(),
            part,
        }
    }

    pub fn limits(&self) -> Limits<'_> {
        Limits::new(&self.part, self.vdd)
    }

    /// The outputs of each chip that are in use.
    pub fn channels(&self) -> u32 {
        self.loads.iter().map(|load| load.channels).sum()
    }

    /// Whether R_ext is given, as on a board that exists.
    pub fn is_built(&self) -> bool {
        self.rext.is_some() && self.trim_to.is_none()
    }

    /// Whether R_ext is given with a trimmer in it.
    pub fn has_built_trimmer(&self) -> bool {
        self.is_built() && self.rext.is_some_and(|rext| rext.has_trimmer())
    }

    /// The inputs that its loads still lack, each named once.
    pub fn missing(&self) -> Vec<Missing> {
        let mut missing = Vec::new();
        for what in self.loads.iter().flat_map(Load::missing) {
            if !missing.contains(&what) {
                missing.push(what);
            }
        }
        missing
    }

    pub fn is_complete(&self) -> bool {
        self.loads.iter().all(Load::is_complete)
    }

    /// Whether the chip can light its outputs before firmware has written the gain.
    pub fn has_power_on_current(&self) -> bool {
        self.part.has_rext() && self.part.gain().is_some_and(|law| !law.starts_dark())
    }

    /// Gives a driver that was read on its own the chain, the bus and the board that `present` has around it.
    pub fn take_place_of(&mut self, present: &Driver) {
        let chips = self.chips;
        let with_own_chips = |all: u32| all - present.chips + chips;
        self.chain = ChainPlace { chips: with_own_chips(present.chain_chips()), ..present.chain.clone() };
        self.bus.members = present.bus.members.clone();
        self.bus.index = present.bus.index;
        if let (Some(board), Some(around)) = (&mut self.board.real, present.board.real) {
            board.chips = with_own_chips(around.chips);
            board.other_watts = around.other_watts;
        }
    }

    pub fn idd(&self, amps: f64) -> f64 {
        self.overrides.idd.map_or_else(|| self.limits().idd(amps), f64::from)
    }

    /// The given colour; otherwise red for 2 V LEDs and green for any others.
    pub fn led_colour(&self) -> Colour {
        let is_red = self.loads.iter().all(|load| load.vf.is_some_and(led::is_two_volt));
        self.colour.unwrap_or(if is_red { Colour::Red } else { Colour::Green })
    }

    /// The high level on SDO.
    pub fn sdo_high(&self) -> Range {
        let drop = self.part.ratings.sdo_drop.as_ref().map_or(0.0, |figure| figure.value.0);
        let rail = self.logic_rail();
        Range { min: rail.min - drop, ..rail }
    }
}
