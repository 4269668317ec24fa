//! A board's totals with every output lit: current and power per rail, and where the power goes.

use std::sync::Arc;

use crate::design::CheckedDriver;
use crate::parts::Feed;
use crate::units::Range;

/// Loads with the same voltage range are taken to share a rail.
#[derive(Debug, Clone, PartialEq)]
pub struct RailTotal {
    pub feed: Feed,
    pub volts: Range,
    /// Nominal, averaged over the duty.
    pub amps: f64,
    /// Worst case while the outputs conduct: what the supply must deliver.
    pub max_amps: f64,
}

impl RailTotal {
    pub fn watts(&self) -> f64 {
        self.volts.typ * self.amps
    }

    pub fn max_watts(&self) -> f64 {
        self.volts.max * self.max_amps
    }
}

/// Nominal watts, averaged over the duty. Loads that lack an input are left out.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Totals {
    pub rails: Vec<RailTotal>,
    pub leds: f64,
    pub droppers: f64,
    pub switches: f64,
    pub sinks: f64,
    pub logic: f64,
}

impl Totals {
    pub fn of(drivers: &[Arc<CheckedDriver>]) -> Totals {
        let mut totals = Totals::default();
        for point in drivers.iter().map(|checked| &checked.point) {
            let (driver, chips) = (&point.driver, f64::from(point.driver.chips));
            for load in &point.loads {
                let flow = load.nominal();
                let amps = chips
                    * f64::from(load.circuit.channels)
                    * flow.amps
                    * driver.stage.scanning().on_share(driver.duty);
                totals.leds += amps * flow.leds;
                totals.droppers += amps * flow.drop;
                totals.switches += amps * flow.switch;
                totals.sinks += amps * flow.vds;
                totals.draw(driver.stage.feed, load.circuit.vled, amps, chips * load.ground_amps());
            }
            let idd = chips * driver.idd(point.setting.bias_amps);
            totals.logic += idd * driver.vdd.typ;
            totals.draw(Feed::Vdd, driver.vdd, idd, idd);
        }
        totals
    }

    fn draw(&mut self, feed: Feed, volts: Range, amps: f64, max_amps: f64) {
        match self.rails.iter_mut().find(|rail| rail.feed == feed && rail.volts == volts) {
            Some(rail) => (rail.amps, rail.max_amps) = (rail.amps + amps, rail.max_amps + max_amps),
            None => self.rails.push(RailTotal { feed, volts, amps, max_amps }),
        }
    }

    pub fn watts(&self) -> f64 {
        self.leds + self.droppers + self.switches + self.sinks + self.logic
    }

    /// The share of the power that reaches the LEDs.
    pub fn efficiency(&self) -> f64 {
        if self.leds > 0.0 { self.leds / self.watts() } else { 0.0 }
    }
}
