//! How a driver sheds heat: its package, its θJA, and the time for which it conducts.

use super::{Driver, RealBoard};
use crate::calc::thermal::{self, Cooling, Heat, ThermalPath};
use crate::calc::{EPSILON, least_by};
use crate::parts::{Board, BoardTheta};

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

impl Driver {
    /// An LED's mean current over its peak, at this duty.
    pub fn led_share(&self, duty: f64) -> f64 {
        self.stage.scanning().on_share(duty) / f64::from(self.scan)
    }

    /// How long the outputs conduct at a time; `None` without a period.
    pub fn pulse_length(&self) -> Option<f64> {
        self.period.map(|period| period * self.duty)
    }

    pub fn pulses(&self) -> Pulses {
        if self.duty >= 1.0 {
            return Pulses::None;
        }
        match self.pulse_length() {
            // A chip that scans makes its duty within each row's turn.
            None if self.stage.chip_scan().is_some() => Pulses::Short,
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
        let theta = self.overrides.theta_ja?;
        (package == self.package_index()).then_some(theta.0)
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

    /// The vendor's figure, unless the user's takes its place.
    pub fn vendor_theta(&self, package: usize) -> Option<&BoardTheta> {
        self.own_theta(package).is_none().then(|| self.part.packages[package].theta(self.board.kind))
    }

    /// The figure that stands in when the vendor gives none for the design's board.
    pub fn other_boards_theta(&self, package: usize) -> Option<&BoardTheta> {
        let listed = self.vendor_theta(package)?;
        let is_for_another = ![listed.board, Board::Unspecified].contains(&self.board.kind);
        (is_for_another && self.board.real.is_none()).then_some(listed)
    }

    pub fn theta_is_assumed(&self, package: usize) -> bool {
        self.vendor_theta(package).is_some_and(|listed| listed.theta.is_assumed() || self.board.real.is_some())
            || self.other_boards_theta(package).is_some()
    }

    /// Heat at the highest V_DD, given the current that I_DD follows and what the loads put into the chip.
    pub fn heat(&self, bias_amps: f64, sinks: f64) -> Heat {
        Heat {
            quiescent: self.vdd.max * self.idd(bias_amps),
            sinks,
            supplied: sinks,
            duty: self.thermal_duty(),
            scanning: self.stage.scanning(),
            ambient: self.board.ambient,
            junction_limit: self.junction_limit(),
        }
    }

    /// The most that the channel rating and the ground pin allow, when the pin carries `ground_ratio` times as much.
    pub fn current_cap(&self, code: Option<u32>, ground_ratio: f64) -> f64 {
        let ground = self.part.ratings.ground_max.as_ref().map_or(f64::INFINITY, |max| max.value.0 / ground_ratio);
        // Where the range is for the full scale, another gain code reaches the rest of it.
        let code = if self.part.current_range_is_full_scale { None } else { code };
        self.current_range(code).1.min(ground)
    }

    /// The highest set current up to `cap`, given the heat at `amps`.
    pub fn max_current(&self, heat: Heat, cooling: Cooling, amps: f64, bias_amps: f64, cap: f64) -> f64 {
        heat.max_current(cooling, amps, cap, &|trial| self.vdd.max * self.idd(bias_amps * trial / amps))
    }
}
