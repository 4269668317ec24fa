//! A board's totals with every channel lit: current and power per rail, and where the power goes.

use std::sync::Arc;

use crate::design::CheckedDriver;
use crate::units::Range;

/// Drivers with the same voltage range are taken to share a rail.
#[derive(Debug, Clone, PartialEq)]
pub struct Rail {
    pub name: &'static str,
    pub volts: Range,
    /// Nominal, averaged over the duty.
    pub amps: f64,
    /// Worst case while the outputs conduct: what the supply must deliver.
    pub max_amps: f64,
}

impl Rail {
    pub fn watts(&self) -> f64 {
        self.volts.typ * self.amps
    }

    pub fn max_watts(&self) -> f64 {
        self.volts.max * self.max_amps
    }
}

/// Nominal watts, averaged over the duty.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Totals {
    pub rails: Vec<Rail>,
    pub leds: f64,
    pub droppers: f64,
    pub switches: f64,
    pub sinks: f64,
    pub logic: f64,
}

impl Totals {
    pub fn of(drivers: &[Arc<CheckedDriver>]) -> Totals {
        let mut totals = Totals::default();
        for point in drivers.iter().map(|outcome| &outcome.point) {
            let (driver, setting, chips) = (&point.driver, &point.setting, f64::from(point.driver.chips));
            let per_channel = chips * setting.amps * driver.duty;
            for load in &point.loads {
                let (circuit, amps) = (load.circuit, per_channel * f64::from(load.circuit.channels));
                totals.leds += amps * f64::from(circuit.leds) * circuit.vf.typ;
                totals.droppers += amps * circuit.drop(setting.band, setting.amps).typ;
                totals.switches += amps * circuit.vswitch.typ;
                totals.sinks += amps * load.vds.typ.max(0.0);
            }
            let idd = chips * driver.idd(setting.bias_amps);
            totals.logic += idd * driver.vdd.typ;
            totals.draw("V_LED", driver.vled, per_channel * f64::from(driver.channels()), chips * point.ground_amps());
            totals.draw("V_DD", driver.vdd, idd, idd);
        }
        totals
    }

    fn draw(&mut self, name: &'static str, volts: Range, amps: f64, max_amps: f64) {
        match self.rails.iter_mut().find(|rail| rail.name == name && rail.volts == volts) {
            Some(rail) => (rail.amps, rail.max_amps) = (rail.amps + amps, rail.max_amps + max_amps),
            None => self.rails.push(Rail { name, volts, amps, max_amps }),
        }
    }

    pub fn watts(&self) -> f64 {
        self.leds + self.droppers + self.switches + self.sinks + self.logic
    }

    /// The share of the power that reaches the LEDs.
    pub fn efficiency(&self) -> f64 {
        self.leds / self.watts()
    }
}
