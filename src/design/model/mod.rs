//! A design with its defaults filled in and its parts looked up.

pub mod presets;
pub mod resolve;

use std::sync::Arc;

use crate::calc::dropper::{DropKind, Dropper};
use crate::calc::e_series::Series;
use crate::calc::limits::Limits;
use crate::calc::pin::{self, Circuit};
use crate::calc::thermal::Heat;
use crate::calc::threshold::Mode;
use crate::calc::timing::Modulation;
use crate::calc::{least_by, thermal};
use crate::design::file::{Colour, Controller, Detection, Overrides};
use crate::design::model::presets::Preset;
use crate::parts::{Board, BoardTheta, Catalogue, Part};
use crate::units::Range;

#[derive(Debug, Clone)]
pub struct Design {
    pub name: String,
    pub drivers: Vec<Driver>,
    /// The built-in parts and the design's own.
    pub catalogue: Catalogue,
}

/// What all drivers of a board share.
#[derive(Debug, Clone, Copy)]
pub struct BoardInputs {
    pub ambient: f64,
    pub tj_max: Option<f64>,
    pub kind: Board,
    pub series: Series,
    pub resistor_tolerance: f64,
    pub controller: Controller,
}

/// One chain, with everything that solving it needs. The fields are those of `DriverFile`.
#[derive(Debug, Clone)]
pub struct Driver {
    pub name: String,
    pub board: BoardInputs,
    pub part: Arc<Part>,
    pub package: Option<usize>,
    pub chips: u32,
    pub vdd: Range,
    pub current: Option<f64>,
    pub rext: Option<f64>,
    pub gain_code: Option<u32>,
    pub chip_gain_codes: Vec<u32>,
    pub dim_to: Option<f64>,
    pub duty: f64,
    pub scan: u32,
    pub vled: Range,
    pub vswitch: Range,
    pub detection: Option<Detection>,
    pub threshold_code: Option<u32>,
    pub colour: Option<Colour>,
    pub overrides: Overrides,
    pub light: Option<Light>,
    pub measured: Vec<f64>,
    pub loads: Vec<Load>,
}

#[derive(Debug, Clone, Copy)]
pub struct Light {
    pub per_amp: f64,
    pub share: f64,
}

#[derive(Debug, Clone)]
pub struct Load {
    pub name: String,
    pub channels: u32,
    pub leds: u32,
    pub preset: Option<&'static Preset>,
    pub vf: Range,
    pub vf_short: f64,
    pub vf_test: Option<Range>,
    pub led_max: Option<f64>,
    pub drop: DropChoice,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum DropChoice {
    /// A resistor per channel if one is needed.
    Auto,
    /// This kind, sized by the solver.
    Sized(DropKind),
    Given(Option<Dropper>),
}

impl Load {
    /// V_F at the compulsory test's current: the given one, or else assumed.
    pub fn test_vf(&self) -> Range {
        self.vf_test.unwrap_or_else(|| pin::assumed_test_vf(self.vf))
    }
}

impl Default for BoardInputs {
    fn default() -> BoardInputs {
        BoardInputs {
            ambient: 25.0,
            tj_max: None,
            kind: Board::Unspecified,
            series: Series::E96,
            resistor_tolerance: 0.01,
            controller: Controller::default(),
        }
    }
}

impl Driver {
    /// One chip with every default and no load.
    pub fn new(part: Arc<Part>, board: BoardInputs) -> Driver {
        Driver {
            name: part.name.clone(),
            board,
            package: None,
            chips: 1,
            vdd: Range::exactly(part.default_vdd()),
            current: None,
            rext: None,
            gain_code: None,
            chip_gain_codes: Vec::new(),
            dim_to: None,
            duty: 1.0,
            scan: 1,
            vled: Range::exactly(0.0),
            vswitch: Range::exactly(0.0),
            detection: None,
            threshold_code: None,
            colour: None,
            overrides: Overrides::default(),
            light: None,
            measured: Vec::new(),
            loads: Vec::new(),
            part,
        }
    }

    pub fn limits(&self) -> Limits<'_> {
        Limits::new(&self.part, self.vdd)
    }

    pub fn channels(&self) -> u32 {
        self.loads.iter().map(|load| load.channels).sum()
    }

    pub fn junction_limit(&self) -> f64 {
        self.board.tj_max.unwrap_or(thermal::DEFAULT_JUNCTION_LIMIT).min(self.part.ratings.junction_max.value.0)
    }

    /// The given package, or else the coolest, which needs the fewest droppers and leaves the most margin.
    pub fn package_index(&self) -> usize {
        let coolest = || least_by(0..self.part.packages.len(), |&index| self.listed_theta(index));
        self.package.or_else(coolest).unwrap_or(0)
    }

    fn listed_theta(&self, package: usize) -> f64 {
        self.part.packages[package].theta(self.board.kind).theta.value.0
    }

    pub fn theta(&self, package: usize) -> f64 {
        let own = self.overrides.theta_ja.filter(|_| package == self.package_index());
        own.map_or_else(|| self.listed_theta(package), f64::from)
    }

    /// The vendor's figure, unless the user's takes its place.
    pub fn vendor_theta(&self, package: usize) -> Option<&BoardTheta> {
        let is_own = self.overrides.theta_ja.is_some() && package == self.package_index();
        (!is_own).then(|| self.part.packages[package].theta(self.board.kind))
    }

    /// The figure that stands in when the vendor gives none for the design's board.
    pub fn other_boards_theta(&self, package: usize) -> Option<&BoardTheta> {
        self.vendor_theta(package).filter(|listed| ![listed.board, Board::Unspecified].contains(&self.board.kind))
    }

    pub fn theta_is_assumed(&self, package: usize) -> bool {
        self.vendor_theta(package).is_some_and(|listed| listed.theta.is_assumed())
            || self.other_boards_theta(package).is_some()
    }

    pub fn headroom(&self, amps: f64) -> f64 {
        self.overrides.headroom.map_or_else(|| self.limits().headroom(amps), f64::from)
    }

    pub fn idd(&self, amps: f64) -> f64 {
        self.overrides.idd.map_or_else(|| self.limits().idd(amps), f64::from)
    }

    /// Heat at the highest V_DD, given the current that I_DD follows and what the loads put into the chip.
    pub fn heat(&self, bias_amps: f64, sinks: f64) -> Heat {
        Heat {
            quiescent: self.vdd.max * self.idd(bias_amps),
            sinks,
            duty: self.duty,
            ambient: self.board.ambient,
            junction_limit: self.junction_limit(),
        }
    }

    /// The most that the channel rating and the ground pin allow, when the pin carries `ground_ratio` times as much.
    pub fn current_cap(&self, code: Option<u32>, ground_ratio: f64) -> f64 {
        let ground = self.part.ratings.ground_max.as_ref().map_or(f64::INFINITY, |max| max.value.0 / ground_ratio);
        self.limits().current_range(code).1.min(ground)
    }

    /// The highest set current up to `cap`, given the heat at `amps`.
    pub fn max_current(&self, heat: Heat, theta: f64, amps: f64, bias_amps: f64, cap: f64) -> f64 {
        heat.max_current(theta, amps, cap, &|trial| self.vdd.max * self.idd(bias_amps * trial / amps))
    }

    pub fn output_max(&self) -> f64 {
        self.part.ratings.output_max.value.at(self.vdd.min)
    }

    /// The modes in which the threshold must work.
    pub fn modes(&self) -> &'static [Mode] {
        match self.detection {
            _ if self.part.short_threshold.is_none() => &[],
            None | Some(Detection::InMessage) => &[Mode::InMessage],
            Some(Detection::Compulsory) => &[Mode::Compulsory],
            Some(Detection::Both) => &[Mode::InMessage, Mode::Compulsory],
            Some(Detection::Off) => &[],
        }
    }

    /// Whether the design asks for detection, so that it fails without a threshold that works.
    pub fn needs_detection(&self) -> bool {
        self.detection.map_or(self.threshold_code.is_some(), |detection| detection != Detection::Off)
    }

    /// The given colour; otherwise red for 2 V LEDs and green for 3 V ones.
    pub fn led_colour(&self) -> Colour {
        let is_red = self.loads.iter().all(|load| pin::is_two_volt_led(load.vf));
        self.colour.unwrap_or(if is_red { Colour::Red } else { Colour::Green })
    }

    pub fn circuit(&self, load: &Load, dropper: Option<Dropper>) -> Circuit {
        Circuit {
            vled: self.vled,
            vswitch: self.vswitch,
            channels: load.channels,
            fills_chip: load.channels == self.part.channels.value,
            leds: load.leds,
            vf: load.vf,
            vf_short: load.vf_short,
            dropper,
            resistor_tolerance: self.board.resistor_tolerance,
        }
    }

    /// The design's clock, or else the part's limit; `None` for a part without a clock.
    pub fn clock(&self) -> Option<f64> {
        let limit = self.limits().clock_max(self.chips)?;
        Some(self.board.controller.clock.map_or(limit, f64::from))
    }

    pub fn modulation(&self) -> Option<Modulation> {
        let (bits, clock) = (self.chips * self.part.frame_bits(), self.clock()?);
        let pwm_clocks = self.limits().timings().filter_map(|timing| Some(timing.pwm_clock.as_ref()?.value.0));
        Some(match pwm_clocks.reduce(f64::min).filter(|_| self.part.has_greyscale()) {
            Some(pwm_clock) => Modulation::greyscale(bits, clock, self.scan, pwm_clock),
            None => Modulation::new(bits, clock, self.scan, self.board.controller.bit_depth.unwrap_or(1)),
        })
    }

    /// The shortest /OE pulse that modulation may use; 0 where the part sets no limit.
    pub fn shortest_pulse(&self) -> f64 {
        let pulse = self.limits().time(|timing| timing.enable_pulse.as_ref());
        pulse.filter(|_| !self.part.has_greyscale()).unwrap_or(0.0)
    }
}
