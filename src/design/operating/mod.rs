//! A driver with every choice made, and the figures that follow from it.

pub mod assumed;
pub mod setting;

use crate::calc::band::Band;
use crate::calc::dropper::Dropper;
use crate::calc::pin::Circuit;
use crate::calc::thermal::Heat;
use crate::calc::threshold::{self, Gap, Margins, Mode};
use crate::calc::{bisect, greatest};
use crate::design::model::{Driver, Load};
use crate::design::operating::setting::CurrentSetting;
use crate::units::{Range, show};

/// One load at its corners.
#[derive(Debug, Clone, Copy)]
pub struct LoadPoint {
    pub circuit: Circuit,
    pub vds: Range,
    /// The setting's swing, with the rise above the pin voltages that the datasheet specifies.
    pub band: Band,
    /// The most that it puts into the chip while it conducts.
    pub sink_watts: f64,
}

impl LoadPoint {
    pub fn new(driver: &Driver, setting: &CurrentSetting, circuit: Circuit) -> LoadPoint {
        let vds = circuit.vds(setting.swing, setting.amps);
        let rise = driver.limits().rise_at(vds.max);
        let band = Band { max: setting.swing.max * rise, mean_max: setting.swing.mean_max * rise, ..setting.swing };
        LoadPoint { circuit, vds, band, sink_watts: circuit.hottest(band).watts }
    }

    /// The healthy and the shorted pin voltages that a test in this mode sees.
    pub fn bands(&self, driver: &Driver, load: &Load, mode: Mode) -> (Range, Range) {
        match (mode, &driver.part.silent_test_current) {
            (Mode::Compulsory, Some(test)) => {
                let circuit = Circuit { vf: load.test_vf(), ..self.circuit };
                let healthy = circuit.vds(Band::exactly(test.value.0), test.value.0);
                (healthy, circuit.shorted(healthy))
            }
            _ => (self.vds, self.circuit.shorted(self.vds)),
        }
    }

    pub fn gap(&self, driver: &Driver, load: &Load, mode: Mode) -> Gap {
        let (healthy, shorted) = self.bands(driver, load, mode);
        Gap { healthy_max: healthy.max, shorted_min: shorted.min }
    }

    /// A threshold's margins in the worst of the driver's modes; `None` without detection.
    pub fn margins(&self, driver: &Driver, load: &Load, code: u32) -> Option<Margins> {
        let limits = driver.limits();
        let in_mode = |&mode: &Mode| Some(self.gap(driver, load, mode).margins(threshold::volts(&limits, code, mode)?));
        driver.modes().iter().filter_map(in_mode).reduce(Margins::worse)
    }

    pub fn dropper_amps(&self) -> f64 {
        self.circuit.dropper_amps(self.band)
    }

    pub fn dropper_watts(&self) -> f64 {
        self.circuit.dropper_watts(self.band)
    }
}

/// The V_LED that headroom, heat and the output rating allow. It is empty when `min` is above `max`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SupplyWindow {
    pub min: f64,
    pub max: f64,
    /// What sets each end.
    pub lower: &'static str,
    pub upper: &'static str,
}

impl SupplyWindow {
    /// Rounded inwards to 10 mV, so that both ends work as they are shown.
    pub fn shown(self) -> SupplyWindow {
        SupplyWindow { min: show::up(self.min, 0.01), max: show::down(self.max, 0.01), ..self }
    }
}

#[derive(Debug, Clone)]
pub struct OperatingPoint {
    pub driver: Driver,
    pub setting: CurrentSetting,
    pub package: usize,
    pub theta: f64,
    /// The pin voltage that the band's highest current needs.
    pub headroom: f64,
    pub loads: Vec<LoadPoint>,
    /// At the high corner.
    pub heat: Heat,
}

impl OperatingPoint {
    pub fn new(driver: Driver, setting: CurrentSetting, droppers: &[Option<Dropper>]) -> OperatingPoint {
        let load = |(load, &dropper)| LoadPoint::new(&driver, &setting, driver.circuit(load, dropper));
        let loads: Vec<LoadPoint> = driver.loads.iter().zip(droppers).map(load).collect();
        let package = driver.package_index();
        OperatingPoint {
            package,
            theta: driver.theta(package),
            headroom: driver.headroom(setting.band.max),
            heat: driver.heat(setting.bias_amps, loads.iter().map(|load| load.sink_watts).sum()),
            loads,
            setting,
            driver,
        }
    }

    /// The same board at its power-on gain.
    pub fn unconfigured(&self) -> OperatingPoint {
        let driver = Driver { chip_gain_codes: Vec::new(), dim_to: None, ..self.driver.clone() };
        let setting = CurrentSetting::new(&driver, self.setting.rext, None);
        OperatingPoint::new(driver, setting, &self.loads.iter().map(|load| load.circuit.dropper).collect::<Vec<_>>())
    }

    pub fn each_load(&self) -> impl Iterator<Item = (&Load, &LoadPoint)> {
        self.driver.loads.iter().zip(&self.loads)
    }

    pub fn junction(&self) -> f64 {
        self.heat.junction(self.theta)
    }

    /// The most current in any channel.
    pub fn max_amps(&self) -> f64 {
        greatest(self.loads.iter().map(|load| load.band.max)).max(self.setting.band.max)
    }

    /// The further end of one channel's band, against the nominal current.
    pub fn accuracy(&self) -> f64 {
        (self.max_amps() / self.setting.amps - 1.0).max(1.0 - self.setting.band.min / self.setting.amps)
    }

    /// The most that one chip's channels carry together.
    pub fn ground_amps(&self) -> f64 {
        self.loads.iter().map(|load| f64::from(load.circuit.channels) * load.band.mean_max).sum()
    }

    /// Each LED's nominal current averaged over duty and scan.
    pub fn average_amps(&self) -> f64 {
        self.setting.amps * self.driver.duty / f64::from(self.driver.scan)
    }

    /// With typical voltages, the nominal current and every channel lit.
    pub fn nominal_heat(&self) -> Heat {
        let sinks = self.loads.iter().map(|load| self.nominal_sink_watts(load)).sum();
        Heat { quiescent: self.driver.vdd.typ * self.driver.idd(self.setting.bias_amps), sinks, ..self.heat }
    }

    pub fn nominal_sink_watts(&self, load: &LoadPoint) -> f64 {
        Heat::sinks_at(load.circuit.channels, self.setting.amps, load.vds.typ)
    }

    /// The highest nominal current that heat, the channel rating and the ground pin allow.
    pub fn max_current(&self, theta: f64, duty: f64) -> f64 {
        let CurrentSetting { amps, bias_amps, code, .. } = self.setting;
        let cap = self.driver.current_cap(code, self.ground_amps() / amps);
        self.driver.max_current(Heat { duty, ..self.heat }, theta, amps, bias_amps, cap)
    }

    pub fn gap(&self, mode: Mode) -> Gap {
        Gap::common(&self.each_load().map(|(load, point)| point.gap(&self.driver, load, mode)).collect::<Vec<_>>())
    }

    /// The given threshold, or else the best one, with its margins over all loads and modes; it may not work.
    pub fn threshold(&self) -> Option<(u32, Margins)> {
        let margins = |code| {
            self.each_load().filter_map(|(load, point)| point.margins(&self.driver, load, code)).reduce(Margins::worse)
        };
        match self.driver.threshold_code {
            Some(code) => Some((code, margins(code)?)),
            None => threshold::best(&self.driver.limits(), &margins),
        }
    }

    /// The code for the register: the given one, or the best if it works. `None` too where there is no choice.
    pub fn threshold_code(&self) -> Option<u32> {
        let best = || self.threshold().filter(|(_, margins)| margins.separates()).map(|(code, _)| code);
        self.driver.threshold_code.or_else(best).filter(|_| threshold::count(&self.driver.limits()) > 1)
    }

    /// The least margin over the headroom, and the high-corner heat, if V_LED were exactly `volts`.
    pub fn at_supply(&self, volts: f64, with_droppers: bool) -> (f64, Heat) {
        let (mut lowest, mut sinks) = (f64::INFINITY, 0.0);
        for load in &self.loads {
            let dropper = load.circuit.dropper.filter(|_| with_droppers);
            let circuit = Circuit { vled: Range::exactly(volts), dropper, ..load.circuit };
            let moved = LoadPoint::new(&self.driver, &self.setting, circuit);
            lowest = lowest.min(moved.vds.min);
            sinks += moved.sink_watts;
        }
        (lowest - self.headroom, Heat { sinks, ..self.heat })
    }

    pub fn window(&self, with_droppers: bool) -> SupplyWindow {
        let rating = self.driver.output_max();
        let max = bisect(0.0, rating, &|volts| self.at_supply(volts, with_droppers).1.margin(self.theta) >= 0.0);
        SupplyWindow {
            min: -self.at_supply(0.0, with_droppers).0,
            max,
            lower: "headroom",
            upper: if max < rating { "heat" } else { "the output rating" },
        }
    }

    /// The window with the droppers, narrowed to where the threshold works if the design needs one.
    pub fn designed_window(&self) -> SupplyWindow {
        let mut window = self.window(true);
        if let Some((_, margins)) =
            self.threshold().filter(|(_, margins)| margins.separates() && self.driver.needs_detection())
        {
            let (min, max) =
                (self.driver.vled.min - margins.under_shorted, self.driver.vled.max + margins.over_healthy);
            if min > window.min {
                (window.min, window.lower) = (min, "short detection");
            }
            if max < window.max {
                (window.max, window.upper) = (max, "short detection");
            }
        }
        window
    }

    /// The lowest voltage that regulates when one cell feeds both the chip and the LEDs.
    pub fn lowest_battery(&self) -> f64 {
        self.window(true).min.max(self.driver.part.vdd_span().0)
    }
}
