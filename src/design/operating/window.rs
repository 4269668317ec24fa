//! What happens when one rail moves, and the range of V_LED that works.

use super::{LoadPoint, OperatingPoint};
use crate::calc::pin::Circuit;
use crate::calc::thermal::Heat;
use crate::calc::{bisect, greatest};
use crate::units::{Range, show};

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

impl OperatingPoint {
    /// The rails of the solved loads. Equal ranges are one rail.
    pub fn rails(&self) -> Vec<Range> {
        let mut rails = Vec::new();
        for load in &self.loads {
            if !rails.contains(&load.circuit.vled) {
                rails.push(load.circuit.vled);
            }
        }
        rails
    }

    pub fn loads_on(&self, rail: Range) -> impl Iterator<Item = &LoadPoint> {
        self.loads.iter().filter(move |load| load.circuit.vled == rail)
    }

    /// A load if its rail were exactly `volts`.
    pub fn load_at(&self, load: &LoadPoint, volts: f64, with_dropper: bool) -> LoadPoint {
        let dropper = load.circuit.dropper.filter(|_| with_dropper || load.circuit.switched);
        let circuit = Circuit { vled: Range::exactly(volts), dropper, ..load.circuit };
        LoadPoint::new(&self.driver, &self.setting, load.index, circuit)
    }

    /// The high-corner heat if one rail were exactly `volts`.
    pub fn heat_at(&self, rail: Range, volts: f64, with_droppers: bool) -> Heat {
        let moved = |load: &LoadPoint| {
            if load.circuit.vled == rail { self.load_at(load, volts, with_droppers) } else { *load }
        };
        super::heat(&self.driver, &self.setting, &self.loads.iter().map(moved).collect::<Vec<_>>())
    }

    /// The least V_LED that regulates this load. A resistor-limited one only has to leave its resistor some voltage.
    pub fn least_supply(&self, load: &LoadPoint, with_dropper: bool) -> f64 {
        if load.circuit.switched {
            return load.circuit.vled.min - load.resistor_volts();
        }
        let estimate = -self.load_at(load, 0.0, with_dropper).spare_volts();
        // Regulation adds a little current at the headroom, and a resistor then takes a little more.
        bisect(estimate * 1.5, estimate, &|volts| self.load_at(load, volts, with_dropper).spare_volts() >= -1e-12)
    }

    pub fn window(&self, rail: Range, with_droppers: bool) -> SupplyWindow {
        // On one rail with V_DD, a rating that follows V_DD rises with the rail.
        let top_vdd = if rail == self.driver.vdd { self.driver.part.vdd_span().1 } else { self.driver.vdd.min };
        let rating = if self.driver.part.matrix.is_some() {
            top_vdd
        } else {
            self.driver.part.ratings.output_max.value.at(top_vdd)
        };
        let max = bisect(0.0, rating, &|volts| self.heat_at(rail, volts, with_droppers).margin(self.cooling) >= 0.0);
        let needed = greatest(self.loads_on(rail).map(|load| self.least_supply(load, with_droppers)));
        let floor = if self.driver.part.matrix.is_some() { self.driver.part.vdd_span().0 } else { f64::NEG_INFINITY };
        SupplyWindow {
            min: needed.max(floor),
            max,
            lower: match () {
                _ if needed < floor => "the lowest supply",
                _ if self.loads_on(rail).all(|load| load.circuit.switched) => "V_F",
                _ => "headroom",
            },
            upper: match () {
                _ if max < rating => "heat",
                _ if self.driver.part.matrix.is_some() => "the supply rating",
                _ => "the output rating",
            },
        }
    }

    /// The window with the droppers, narrowed to where the threshold works if the design needs one.
    pub fn designed_window(&self, rail: Range) -> SupplyWindow {
        let mut window = self.window(rail, true);
        let threshold = self.threshold().filter(|(_, margins)| margins.separates() && self.driver.needs_detection());
        let Some((code, _)) = threshold else { return window };
        for margins in self.loads_on(rail).filter_map(|load| load.margins(&self.driver, self.driver.modes(), code)) {
            let (min, max) = (rail.min - margins.under_shorted, rail.max + margins.over_healthy);
            if min > window.min {
                (window.min, window.lower) = (min, "short detection");
            }
            if max < window.max {
                (window.max, window.upper) = (max, "short detection");
            }
        }
        window
    }
}
