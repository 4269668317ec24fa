//! A design with its defaults filled in and its parts looked up.

pub mod bus;
mod detection;
mod heat;
mod load;
pub mod logic;
pub mod presets;
pub mod resolve;
mod timing;

pub use self::heat::Pulses;
pub use self::load::{DropChoice, Load};

use std::sync::Arc;

use self::bus::BusPlace;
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
pub struct Chain {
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
    pub part: Arc<Part>,
    /// The part's law depends on V_F, and has been fixed for these LEDs.
    pub law_follows_vf: bool,
    pub package: Option<usize>,
    /// The one that the design names the part by.
    pub ordering_code: Option<String>,
    pub chips: u32,
    pub chain: Chain,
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
            law_follows_vf: false,
            package: None,
            ordering_code: None,
            chips: 1,
            chain: Chain::default(),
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
            scan: part.matrix.as_ref().map_or(1, |matrix| matrix.rows.value),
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

    /// The inputs that its loads still lack, each named once.
    pub fn missing(&self) -> Vec<&'static str> {
        let mut missing = Vec::new();
        for what in self.loads.iter().flat_map(Load::missing) {
            if !missing.contains(&what) {
                missing.push(what);
            }
        }
        missing
    }

    pub fn is_complete(&self) -> bool {
        self.missing().is_empty()
    }

    /// What feeds the LEDs. A matrix part feeds them from its own supply.
    pub fn rail_name(&self) -> &'static str {
        if self.part.matrix.is_some() { "V_DD" } else { "V_LED" }
    }

    /// The regulated current at a gain code. A matrix part allows less when few rows share the time.
    pub fn current_range(&self, code: Option<u32>) -> (f64, f64) {
        let (min, max) = self.limits().current_range(code);
        let by_rows = self.part.matrix.as_ref().and_then(|matrix| matrix.current_limit(self.scan));
        (min, by_rows.map_or(max, |limit| limit.min(max)))
    }

    /// Whether the chip can light its outputs before firmware has written the gain.
    pub fn has_power_on_current(&self) -> bool {
        self.part.has_rext() && self.part.gain().is_some_and(|law| !law.starts_dark())
    }

    /// Gives a driver that was read on its own the chain, the bus and the board that `present` has around it.
    pub fn take_place_of(&mut self, present: &Driver) {
        let chips = self.chips;
        let with_own_chips = |all: u32| all - present.chips + chips;
        self.chain = Chain { chips: with_own_chips(present.chain_chips()), ..present.chain.clone() };
        (self.bus.members, self.bus.index) = (present.bus.members.clone(), present.bus.index);
        if let (Some(board), Some(around)) = (&mut self.board.real, present.board.real) {
            (board.chips, board.other_watts) = (with_own_chips(around.chips), around.other_watts);
        }
    }

    /// On a matrix part, that of the source and the row's switch together.
    pub fn headroom(&self, amps: f64) -> f64 {
        self.overrides.headroom.map_or_else(|| self.limits().headroom(amps) + self.row_drop(amps), f64::from)
    }

    /// The pin voltage under which a typical sink stops regulating.
    pub fn knee(&self, amps: f64) -> f64 {
        (self.limits().knee(amps) + self.row_drop(amps)).min(self.headroom(amps))
    }

    /// Across a matrix part's own row switch, with a whole row lit.
    pub fn row_drop(&self, amps: f64) -> f64 {
        let Some(matrix) = &self.part.matrix else { return 0.0 };
        // A charlieplexed row has a switch for each block, and the LEDs in use may all be in one.
        let is_full = matrix.charlieplexed || self.loads.is_empty();
        matrix.row_drop_at(amps)
            * if is_full { 1.0 } else { f64::from(self.channels()) / f64::from(self.part.channels.value) }
    }

    pub fn idd(&self, amps: f64) -> f64 {
        self.overrides.idd.map_or_else(|| self.limits().idd(amps), f64::from)
    }

    pub fn output_max(&self) -> f64 {
        self.part.ratings.output_max.value.at(self.vdd.min)
    }

    /// The same for outputs on this rail. If it is V_DD too, its two ends cannot occur together.
    pub fn output_max_on(&self, rail: Range) -> f64 {
        self.part.ratings.output_max.value.at(if rail == self.vdd { self.vdd.max } else { self.vdd.min })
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
