//! A driver with every choice made, and the figures that follow from it.

pub mod assumed;
pub mod detection;
mod load;
pub mod setting;
mod window;

pub use self::load::LoadPoint;
pub use self::window::{SupplyWindow, WindowLimit};

use self::setting::CurrentSetting;
use crate::calc::dropper::FittedDroppers;
use crate::calc::thermal::{Cooling, Heat};
use crate::calc::{bisect, greatest, least, least_by};
use crate::design::model::{Driver, DropChoice, Load};
use crate::units::{Resistance, show};

#[derive(Debug, Clone)]
pub struct OperatingPoint {
    pub driver: Driver,
    pub setting: CurrentSetting,
    pub package: usize,
    pub cooling: Cooling,
    /// Those of the driver's loads that lack no input.
    pub loads: Vec<LoadPoint>,
    /// At the high corner, from those loads.
    pub heat: Heat,
}

/// One chip's heat at the high corner.
pub fn heat(driver: &Driver, setting: &CurrentSetting, loads: &[LoadPoint]) -> Heat {
    let supplied = |load: &LoadPoint| {
        let off_board = if driver.board.leds_heat_the_board() { 0.0 } else { load.brightest().string_volts };
        load.ground_amps() * (load.circuit.vled.max - off_board).max(0.0)
    };
    let heat = driver.heat(setting.bias_amps, loads.iter().map(LoadPoint::sink_watts).sum());
    Heat { supplied: loads.iter().map(supplied).sum(), ..heat }
}

impl OperatingPoint {
    pub fn new(driver: Driver, setting: CurrentSetting, loads: Vec<LoadPoint>) -> OperatingPoint {
        let package = driver.package_index();
        let (cooling, heat) = (driver.cooling(package), heat(&driver, &setting, &loads));
        OperatingPoint { driver, setting, package, cooling, loads, heat }
    }

    /// The same board at its power-on gain.
    pub fn unconfigured(&self) -> OperatingPoint {
        let driver = Driver { chip_gain_codes: Vec::new(), dim_to: None, ..self.driver.clone() };
        let setting = CurrentSetting::new(&driver, self.setting.rext, None);
        let loads =
            self.loads.iter().filter_map(|load| LoadPoint::of(&driver, &setting, load.index, load.circuit.dropper));
        let loads = loads.collect();
        OperatingPoint::new(driver, setting, loads)
    }

    /// The same board without the resistors that the solver added unasked.
    pub fn without_added_parts(&self) -> OperatingPoint {
        let bare = |load: &LoadPoint| {
            if self.is_added(load) { load.with_dropper(&self.driver, None) } else { *load }
        };
        OperatingPoint::new(self.driver.clone(), self.setting, self.loads.iter().map(bare).collect())
    }

    /// Whether the load has a resistor that the design does not mention.
    pub fn is_added(&self, load: &LoadPoint) -> bool {
        load.circuit.dropper.is_some() && self.driver.loads[load.index].drop == DropChoice::Auto
    }

    /// Whether a series part is worth a line for this load: it has one, or could be given one.
    pub fn can_have_dropper(&self, load: &LoadPoint) -> bool {
        self.driver.stage.drives_strings() || load.circuit.dropper.is_some()
    }

    /// The droppers that the design does not mention.
    pub fn added_parts(&self) -> Vec<FittedDroppers> {
        self.loads.iter().filter(|load| self.is_added(load)).filter_map(|load| load.fitted(self.driver.chips)).collect()
    }

    /// Those, and the droppers whose value it leaves open.
    pub fn sized_parts(&self) -> Vec<FittedDroppers> {
        let sized = self.each_load().filter(|(load, _)| !matches!(load.drop, DropChoice::Given(_)));
        sized.filter_map(|(_, load)| load.fitted(self.driver.chips)).collect()
    }

    /// As it is built: the given network, or the chosen resistor.
    pub fn rext(&self) -> Option<Resistance> {
        self.driver.rext.or(self.setting.rext.map(Resistance::fixed))
    }

    /// Whether the estimate for the real board is hotter than the vendor's figure, and so decides.
    pub fn is_by_estimate(&self) -> bool {
        self.cooling.on_board == Some(self.heat.path(self.cooling))
    }

    /// The loads that lack no input.
    pub fn each_load(&self) -> impl Iterator<Item = (&Load, &LoadPoint)> {
        self.loads.iter().map(|load| (&self.driver.loads[load.index], load))
    }

    /// `None` for a load that lacks an input.
    pub fn load(&self, index: usize) -> Option<&LoadPoint> {
        self.loads.iter().find(|load| load.index == index)
    }

    /// The load with the least margin among those that have one, and that margin.
    pub fn tightest(&self, margin: &dyn Fn(&LoadPoint) -> Option<f64>) -> Option<(&LoadPoint, f64)> {
        least_by(self.loads.iter().filter_map(|load| Some((load, margin(load)?))), |(_, margin)| *margin)
    }

    /// The outputs whose loads lack an input.
    pub fn unsolved_channels(&self) -> u32 {
        self.driver.channels() - self.loads.iter().map(|load| load.circuit.channels).sum::<u32>()
    }

    /// The worst case; `None` while a load lacks an input.
    pub fn junction(&self) -> Option<f64> {
        self.driver.is_complete().then(|| self.heat.junction(self.cooling))
    }

    /// Whether the design gives every series part, so that the solver sizes none.
    pub fn has_fixed_droppers(&self) -> bool {
        self.each_load().all(|(load, _)| matches!(load.drop, DropChoice::Given(_)))
    }

    /// The most that any sink is set to.
    pub fn max_amps(&self) -> f64 {
        greatest(self.loads.iter().map(|load| load.band.max)).max(self.setting.band.max)
    }

    /// The least that any sink is set to.
    pub fn min_amps(&self) -> f64 {
        least(self.loads.iter().map(|load| load.band.min)).min(self.setting.band.min)
    }

    /// The further end of one channel's band, against the nominal current.
    pub fn accuracy(&self) -> f64 {
        (self.max_amps() / self.setting.amps - 1.0).max(1.0 - self.min_amps() / self.setting.amps)
    }

    /// The most that one chip's outputs carry together. Those whose resistor is not known yet are left out.
    pub fn ground_amps(&self) -> f64 {
        let each = self.driver.loads.iter().enumerate().map(|(index, load)| match self.load(index) {
            Some(solved) => solved.ground_amps(),
            None if load.switched => 0.0,
            None => f64::from(load.channels) * self.setting.band.mean_max,
        });
        each.sum()
    }

    /// The most in one string of a load; `None` while that depends on an input that is missing.
    pub fn string_peak(&self, index: usize) -> Option<f64> {
        let load = &self.driver.loads[index];
        let regulated = (!load.switched).then(|| self.setting.band.max * load.string_share());
        self.load(index).map(|solved| solved.amps().max).or(regulated)
    }

    /// An output's nominal current averaged over duty and scan.
    pub fn average_amps(&self) -> f64 {
        self.setting.average_amps(&self.driver)
    }

    /// At the high corner, if the outputs stayed on.
    pub fn steady_heat(&self) -> Heat {
        Heat { duty: 1.0, ..self.heat }
    }

    /// With typical voltages, the nominal current and every output lit.
    pub fn nominal_heat(&self) -> Heat {
        let supplied = |load: &LoadPoint| {
            let flow = load.nominal();
            let off_board = if self.driver.board.leds_heat_the_board() { 0.0 } else { flow.leds };
            f64::from(load.circuit.channels) * flow.amps * (load.circuit.vled.typ - off_board)
        };
        Heat {
            quiescent: self.driver.vdd.typ * self.driver.idd(self.setting.bias_amps),
            sinks: self.loads.iter().map(LoadPoint::nominal_sink_watts).sum(),
            supplied: self.loads.iter().map(supplied).sum(),
            ..self.heat
        }
    }

    /// The highest nominal current that heat, the channel rating and the ground pin allow.
    pub fn max_current(&self, cooling: Cooling) -> f64 {
        self.max_current_at(cooling, self.heat.duty)
    }

    /// The same at another duty.
    pub fn max_current_at(&self, cooling: Cooling, duty: f64) -> f64 {
        let CurrentSetting { amps, bias_amps, code, .. } = self.setting;
        let cap = self.driver.current_cap(code, self.ground_amps() / amps);
        self.driver.max_current(Heat { duty, ..self.heat }, cooling, amps, bias_amps, cap)
    }

    /// `max_vds`, rounded down so that it works as it is shown.
    pub fn shown_max_vds(&self, cooling: Cooling) -> f64 {
        show::down(self.max_vds(cooling), 0.01)
    }

    /// The most V_DS that heat and the output rating allow on the outputs whose loads lack an input, or else on all.
    pub fn max_vds(&self, cooling: Cooling) -> f64 {
        let (limits, unsolved) = (self.driver.limits(), self.unsolved_channels());
        let (channels, base) = match unsolved {
            0 => (self.driver.channels(), Heat { sinks: 0.0, supplied: 0.0, ..self.heat }),
            _ => (unsolved, self.heat),
        };
        bisect(0.0, self.driver.output_max(), &|vds| {
            let amps = self.setting.band.mean_max * limits.pin_factors(self.setting.amps, vds, vds).1;
            let watts = f64::from(channels) * amps * vds;
            Heat { sinks: base.sinks + watts, supplied: base.supplied + watts, ..base }.margin(cooling) >= 0.0
        })
    }
}
