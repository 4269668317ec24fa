//! A design with its defaults filled in and its parts looked up.

pub mod bus;
mod load;
pub mod logic;
pub mod presets;
pub mod resolve;

pub use self::load::{DropChoice, Load};

use std::sync::Arc;

use self::bus::BusPlace;
use crate::calc::board_heat::Pcb;
use crate::calc::e_series::Series;
use crate::calc::limits::Limits;
use crate::calc::thermal::{self, Cooling, Heat, Scanning, ThermalPath};
use crate::calc::threshold::Mode;
use crate::calc::timing::Modulation;
use crate::calc::{EPSILON, least_by, led};
use crate::design::file::{Colour, Controller, Detection, DriverReferences, Overrides};
use crate::parts::{Board, BoardTheta, Catalogue, Part, Protocol, Vreg};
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

/// How long the sinks conduct at a time, against how fast a chip heats.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pulses {
    /// The duty is 100 %.
    None,
    /// Heat averages over the duty.
    Short,
    /// Between the two, or of unknown length.
    Doubtful,
    /// The chip reaches the temperature of staying lit.
    Long,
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

    pub fn scanning(&self) -> Scanning {
        self.part.matrix.as_ref().map_or(Scanning::NONE, |matrix| Scanning {
            most_duty: matrix.on_fraction.value.0,
            rows_used: f64::from(self.scan) / f64::from(matrix.scanned(self.scan)),
        })
    }

    /// An LED's mean current over its peak, at this duty.
    pub fn led_share(&self, duty: f64) -> f64 {
        self.scanning().on_share(duty) / f64::from(self.scan)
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

    pub fn pulses(&self) -> Pulses {
        match self.period.map(|period| period * self.duty) {
            _ if self.duty >= 1.0 => Pulses::None,
            Some(lit) if lit <= thermal::SHORT_PULSE + EPSILON => Pulses::Short,
            Some(lit) if lit >= thermal::LONG_PULSE - EPSILON => Pulses::Long,
            _ => Pulses::Doubtful,
        }
    }

    /// The duty that heat is averaged over.
    pub fn thermal_duty(&self) -> f64 {
        if self.pulses() == Pulses::Long { 1.0 } else { self.duty }
    }

    pub fn junction_limit(&self) -> f64 {
        self.board.tj_max.unwrap_or(thermal::DEFAULT_JUNCTION_LIMIT).min(self.part.ratings.junction_max.value.0)
    }

    /// The packages that may be chosen for the user: through-hole ones only if there is no other, or one is in use.
    pub fn packages_on_offer(&self) -> Vec<usize> {
        let packages = &self.part.packages;
        let any_will_do = self.package.is_some_and(|index| packages[index].is_through_hole())
            || packages.iter().all(|package| package.is_through_hole());
        (0..packages.len()).filter(|&index| any_will_do || !packages[index].is_through_hole()).collect()
    }

    /// The given package, or else the coolest on offer, which needs the fewest droppers and leaves the most margin.
    pub fn package_index(&self) -> usize {
        let theta = |&index: &usize| {
            let cooling = self.cooling_on(index, self.board.real);
            cooling.on_board.map_or(cooling.listed, |path| path.theta.max(cooling.listed))
        };
        let coolest = || least_by(self.packages_on_offer(), theta);
        self.package.or_else(coolest).unwrap_or(0)
    }

    fn listed_theta(&self, package: usize) -> f64 {
        self.part.packages[package].theta(self.board.kind).theta.value.0
    }

    /// The user's θJA, if it is for this package.
    pub fn own_theta(&self, package: usize) -> Option<f64> {
        self.overrides.theta_ja.filter(|_| package == self.package_index()).map(f64::from)
    }

    /// A θJA that the user measured takes the place of the vendor's and of the estimate.
    pub fn cooling(&self, package: usize) -> Cooling {
        match self.own_theta(package) {
            Some(theta) => Cooling { listed: theta, on_board: None },
            None => self.cooling_on(package, self.board.real),
        }
    }

    pub fn cooling_on(&self, package: usize, board: Option<RealBoard>) -> Cooling {
        let on_board = board.map(|board| ThermalPath {
            theta: board.pcb.theta(&self.part.packages[package], board.chips),
            load_theta: board.pcb.rise(self.chips.into()),
            rise: board.pcb.rise(board.other_watts),
        });
        Cooling { listed: self.listed_theta(package), on_board }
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

    /// The vendor's figure, unless the user's takes its place.
    pub fn vendor_theta(&self, package: usize) -> Option<&BoardTheta> {
        self.own_theta(package).is_none().then(|| self.part.packages[package].theta(self.board.kind))
    }

    /// The figure that stands in when the vendor gives none for the design's board.
    pub fn other_boards_theta(&self, package: usize) -> Option<&BoardTheta> {
        let is_for_another = |listed: &&BoardTheta| ![listed.board, Board::Unspecified].contains(&self.board.kind);
        self.vendor_theta(package).filter(is_for_another).filter(|_| self.board.real.is_none())
    }

    pub fn theta_is_assumed(&self, package: usize) -> bool {
        self.vendor_theta(package).is_some_and(|listed| listed.theta.is_assumed() || self.board.real.is_some())
            || self.other_boards_theta(package).is_some()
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

    /// Heat at the highest V_DD, given the current that I_DD follows and what the loads put into the chip.
    pub fn heat(&self, bias_amps: f64, sinks: f64) -> Heat {
        Heat {
            quiescent: self.vdd.max * self.idd(bias_amps),
            sinks,
            supplied: sinks,
            duty: self.thermal_duty(),
            scanning: self.scanning(),
            ambient: self.board.ambient,
            junction_limit: self.junction_limit(),
        }
    }

    /// The most that the channel rating and the ground pin allow, when the pin carries `ground_ratio` times as much.
    pub fn current_cap(&self, code: Option<u32>, ground_ratio: f64) -> f64 {
        let ground = self.part.ratings.ground_max.as_ref().map_or(f64::INFINITY, |max| max.value.0 / ground_ratio);
        // Where the range is for the full scale, another gain code reaches the rest of it.
        self.current_range(code.filter(|_| !self.part.current_range_is_full_scale)).1.min(ground)
    }

    /// The highest set current up to `cap`, given the heat at `amps`.
    pub fn max_current(&self, heat: Heat, cooling: Cooling, amps: f64, bias_amps: f64, cap: f64) -> f64 {
        heat.max_current(cooling, amps, cap, &|trial| self.vdd.max * self.idd(bias_amps * trial / amps))
    }

    pub fn output_max(&self) -> f64 {
        self.part.ratings.output_max.value.at(self.vdd.min)
    }

    /// The same for outputs on this rail. If it is V_DD too, its two ends cannot occur together.
    pub fn output_max_on(&self, rail: Range) -> f64 {
        self.part.ratings.output_max.value.at(if rail == self.vdd { self.vdd.max } else { self.vdd.min })
    }

    /// The modes in which the chip can test its LEDs, as the firmware sets it up.
    pub fn exported_modes(&self) -> &'static [Mode] {
        match self.detection {
            _ if self.part.silent_test_current.is_none() => &[Mode::InMessage],
            Some(Detection::InMessage | Detection::Both) => &[Mode::InMessage, Mode::Compulsory],
            _ => &[Mode::Compulsory],
        }
    }

    /// The modes that the word's threshold is chosen for. With `detection` left out, that is the one the firmware offers.
    pub fn modes(&self) -> &'static [Mode] {
        match self.detection {
            _ if self.part.short_threshold.is_none() => &[],
            None => self.exported_modes(),
            Some(Detection::InMessage) => &[Mode::InMessage],
            Some(Detection::Compulsory) => &[Mode::Compulsory],
            Some(Detection::Both) => &[Mode::InMessage, Mode::Compulsory],
            Some(Detection::Off) => &[],
        }
    }

    /// Whether the design asks for detection, so that it fails without a threshold that works.
    pub fn needs_detection(&self) -> bool {
        self.detection.is_some_and(|detection| detection != Detection::Off)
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

    /// The chips that share its clock and data.
    pub fn chain_chips(&self) -> u32 {
        self.chain.chips.max(self.chips)
    }

    /// The design's clock, or else the part's limit; `None` for a part without a clock.
    pub fn clock(&self) -> Option<f64> {
        let limit = self.limits().clock_max(self.chain_chips())?;
        Some(self.board.controller.clock.map_or(limit, f64::from))
    }

    /// Whether the PWM clock comes from the controller, on GSCLK.
    pub fn takes_gsclk(&self) -> bool {
        self.part.protocol.value == Protocol::GreyscaleDotCorrection
    }

    /// GSCLK's limit, or the slowest that the chip's own oscillator runs.
    pub fn listed_pwm_clock(&self) -> Option<f64> {
        let clocks = self.limits().timings().filter_map(|timing| Some(timing.pwm_clock.as_ref()?.value.0));
        clocks.reduce(f64::min).filter(|_| self.part.has_greyscale())
    }

    pub fn pwm_clock(&self) -> Option<f64> {
        self.board.controller.gsclk.filter(|_| self.takes_gsclk()).map(f64::from).or(self.listed_pwm_clock())
    }

    /// `None` for a part that has no clock, or that scans by itself.
    pub fn modulation(&self) -> Option<Modulation> {
        if self.part.matrix.is_some() {
            return None;
        }
        let (bits, clock) = (self.chain_chips() * self.part.frame_bits(), self.clock()?);
        Some(match self.pwm_clock() {
            Some(pwm_clock) => {
                let own = Modulation::greyscale(bits, clock, self.scan, f64::from(self.picture_clocks()) / pwm_clock);
                Modulation { frame: own.frame + self.latch_pause().map_or(0.0, |pause| pause.needed), ..own }
            }
            None => Modulation::new(bits, clock, self.scan, self.board.controller.bit_depth.unwrap_or(1)),
        })
    }

    /// The shortest /OE pulse that modulation may use; 0 where the part sets no limit.
    pub fn shortest_pulse(&self) -> f64 {
        let pulse = self.limits().time(|timing| timing.enable_pulse.as_ref());
        pulse.filter(|_| !self.part.has_greyscale()).unwrap_or(0.0)
    }
}
