//! What happens when one rail moves, and the range of V_LED that works.

use super::{LoadPoint, OperatingPoint};
use crate::calc::pin::Circuit;
use crate::calc::thermal::Heat;
use crate::calc::{bisect, greatest};
use crate::parts::Feed;
use crate::units::{Range, show};

/// The V_LED that headroom, heat and the output rating allow. It is empty when `min` is above `max`.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct SupplyWindow {
    pub min: f64,
    pub max: f64,
    pub lower: WindowLimit,
    pub upper: WindowLimit,
}

/// What sets one end of the window.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WindowLimit {
    /// The chip's own, where it feeds the LEDs.
    LowestSupply,
    /// Of strings whose resistors set the current.
    ForwardVoltage,
    Headroom,
    Heat,
    SupplyRating,
    OutputRating,
    ShortDetection,
}

impl SupplyWindow {
    pub fn is_empty(self) -> bool {
        self.min > self.max
    }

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
        let dropper = if with_dropper || load.circuit.switched { load.circuit.dropper } else { None };
        let circuit = Circuit { vled: Range::exactly(volts), dropper, ..load.circuit };
        LoadPoint::new(&self.driver, load.index, load.set, circuit)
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
        let driver = &self.driver;
        let (lowest_vdd, highest_vdd) = driver.part.vdd_span();
        let (floor, rating, rated_by) = match driver.stage.feed {
            Feed::Vdd => (lowest_vdd, highest_vdd, WindowLimit::SupplyRating),
            Feed::Vled => {
                // On one rail with V_DD, a rating that follows V_DD rises with the rail.
                let vdd = if rail == driver.vdd { highest_vdd } else { driver.vdd.min };
                (f64::NEG_INFINITY, driver.part.ratings.output_max.value.at(vdd), WindowLimit::OutputRating)
            }
        };
        let max = bisect(0.0, rating, &|volts| self.heat_at(rail, volts, with_droppers).margin(self.cooling) >= 0.0);
        let needed = greatest(self.loads_on(rail).map(|load| self.least_supply(load, with_droppers)));
        let lower = if needed < floor {
            WindowLimit::LowestSupply
        } else if self.loads_on(rail).all(|load| load.circuit.switched) {
            WindowLimit::ForwardVoltage
        } else {
            WindowLimit::Headroom
        };
        let upper = if max < rating { WindowLimit::Heat } else { rated_by };
        SupplyWindow { min: needed.max(floor), max, lower, upper }
    }

    /// Whether no voltage on this rail passes, so that moving it is no fix. `window` is that rail's, as it is shown.
    pub fn no_supply_works(&self, window: SupplyWindow) -> bool {
        // Droppers that the solver sizes change with the rail, and may open a window elsewhere.
        window.is_empty() && window.upper == WindowLimit::Heat && self.has_fixed_droppers()
    }

    /// The window with the droppers, narrowed to where the threshold works if the design needs one.
    pub fn designed_window(&self, rail: Range) -> SupplyWindow {
        let mut window = self.window(rail, true);
        let Some(code) = self.relied_on_threshold() else { return window };
        for margins in self.loads_on(rail).filter_map(|load| load.margins(&self.driver, self.driver.modes(), code)) {
            let (min, max) = (rail.min - margins.under_shorted, rail.max + margins.over_healthy);
            if min > window.min {
                (window.min, window.lower) = (min, WindowLimit::ShortDetection);
            }
            if max < window.max {
                (window.max, window.upper) = (max, WindowLimit::ShortDetection);
            }
        }
        window
    }
}
