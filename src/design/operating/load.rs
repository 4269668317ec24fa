//! One load with its dropper chosen, on outputs with their current set.

use super::setting::{CurrentSetting, OutputCurrent};
use crate::calc::band::Band;
use crate::calc::bisect;
use crate::calc::corner::{Corner, Flow};
use crate::calc::dropper::{DropKind, Dropper, FittedDroppers};
use crate::calc::pin::{Circuit, CornerKind, Hottest};
use crate::design::model::{Driver, Load};
use crate::units::Range;

/// With less than this share of the string's voltage across it, a resistor no longer sets the current: V_F does.
const RESISTOR_SHARE: f64 = 0.05;

#[derive(Debug, Clone, Copy)]
pub struct LoadPoint {
    /// Its place among the driver's loads.
    pub index: usize,
    pub circuit: Circuit,
    /// The pin if the set current flowed. Its distance from the headroom says how many volts are spare or lacking.
    pub regulated_pin: Range,
    /// What its outputs are set to, at the datasheet's pin voltage.
    pub set: OutputCurrent,
    /// What an output is set to, over this load's pin voltages.
    pub band: Band,
    /// The same, widened down to the dimmed step.
    swing: Band,
    /// The swing's top at the low corner's pin voltage, and its bottom at the high corner's.
    at_corners: Band,
}

fn scaled(band: Band, (low, high): (f64, f64)) -> Band {
    Band { min: band.min * low, mean_min: band.mean_min * low, max: band.max * high, mean_max: band.mean_max * high }
}

/// The regulation factor at a corner's own pin voltage. Behind a resistor, each moves the other.
fn settle(corner: Corner, factor_at: &dyn Fn(f64) -> f64) -> f64 {
    let (pin, drop) = (corner.regulated_pin(), corner.ohms * corner.set_amps);
    let first = factor_at(pin);
    if drop == 0.0 || first == 1.0 {
        return first;
    }
    // Regulation is linear in the pin voltage, so a second point gives the crossing.
    let second = factor_at(pin - drop * (first - 1.0));
    1.0 + (first - 1.0).powi(2) / (2.0 * first - second - 1.0)
}

impl LoadPoint {
    /// `None` while the load lacks an input.
    pub fn of(driver: &Driver, setting: &CurrentSetting, index: usize, dropper: Option<Dropper>) -> Option<LoadPoint> {
        let load = &driver.loads[index];
        if !load.is_complete() {
            return None;
        }
        let set = setting.for_load(driver, index);
        let mut circuit = Circuit {
            vled: load.vled?,
            vswitch: driver.vswitch,
            channels: load.channels,
            joined: load.joined,
            parallel: load.parallel,
            fills_chip: load.channels == driver.part.channels.value,
            leds: load.leds,
            vf: load.vf_at(set.amps * load.string_share())?,
            vf_short: load.vf_short,
            switched: load.switched,
            dropper,
            resistor_tolerance: driver.board.resistor_tolerance,
        };
        if load.switched && load.preset_vf().is_some() {
            circuit.vf = switched_vf(load, circuit, set);
        }
        Some(LoadPoint::new(driver, index, set, circuit))
    }

    pub fn new(driver: &Driver, index: usize, set: OutputCurrent, circuit: Circuit) -> LoadPoint {
        let limits = driver.limits();
        let factors = |low_pin, high_pin| limits.pin_factors(set.amps, low_pin, high_pin);
        let fall = settle(circuit.high(set.swing, 0.0), &|pin| factors(pin.max(set.headroom), pin).0);
        let rise = settle(circuit.low(set.swing), &|pin| factors(pin, pin).1);
        let at_corners = scaled(set.swing, (fall, rise));
        let regulated_pin = circuit.regulated_pin(at_corners, set.amps);
        // Under the headroom it is the dropout that takes the current down, not the regulation.
        let over_the_pin = factors(regulated_pin.min.max(set.headroom), regulated_pin.max);
        LoadPoint {
            index,
            circuit,
            regulated_pin,
            band: scaled(set.band, over_the_pin),
            swing: scaled(set.swing, over_the_pin),
            at_corners,
            set,
        }
    }

    pub fn with_dropper(&self, driver: &Driver, dropper: Option<Dropper>) -> LoadPoint {
        LoadPoint::new(driver, self.index, self.set, Circuit { dropper, ..self.circuit })
    }

    pub fn corner(&self, kind: CornerKind) -> Corner {
        match kind {
            CornerKind::Low => self.circuit.low(self.at_corners),
            CornerKind::Nominal => self.circuit.nominal(self.set.amps, self.set.knee),
            CornerKind::High => self.circuit.high(self.at_corners, self.set.headroom),
        }
    }

    pub fn dimmest(&self) -> Corner {
        self.circuit.dimmest(self.band, self.set.headroom)
    }

    pub fn brightest(&self) -> Corner {
        self.circuit.brightest(self.band)
    }

    pub fn hottest(&self) -> Hottest {
        self.circuit.hottest(self.swing, self.set.headroom)
    }

    /// One output, with typical voltages and every output lit.
    pub fn nominal(&self) -> Flow {
        self.corner(CornerKind::Nominal).flow()
    }

    /// The pin of a healthy load.
    pub fn vds(&self) -> Range {
        let [min, typ, max] =
            [CornerKind::Low, CornerKind::Nominal, CornerKind::High].map(|kind| self.corner(kind).flow().vds);
        Range { min: min.min(typ), typ, max: max.max(typ) }
    }

    /// Across the dropper.
    pub fn drop(&self) -> Range {
        let [max, typ, min] =
            [CornerKind::Low, CornerKind::Nominal, CornerKind::High].map(|kind| self.corner(kind).flow().drop);
        Range { min: min.min(max).min(typ), typ, max: max.max(min).max(typ) }
    }

    /// The volts by which the low corner clears the headroom; negative where the current falls.
    pub fn spare_volts(&self) -> f64 {
        self.regulated_pin.min - self.set.headroom
    }

    /// For a switched load: the volts by which the low corner leaves its resistor enough to set the current.
    pub fn resistor_volts(&self) -> f64 {
        let corner = self.dimmest();
        corner.spare() - RESISTOR_SHARE * corner.string_volts
    }

    /// The most LEDs in series that its rail has room for.
    pub fn most_leds(&self) -> u32 {
        self.circuit.most_leds(self.set.headroom)
    }

    /// Whether the nominal current is under the set one.
    pub fn is_in_dropout(&self) -> bool {
        self.regulated_pin.typ < self.set.knee
    }

    /// Whether a resistor holds the current well under the set one, though the design does not say that it is meant to.
    pub fn looks_switched(&self) -> bool {
        let lights = self.resistor_volts() > 0.0 && self.circuit.ohms().typ > 0.0;
        !self.circuit.switched && lights && self.nominal().amps < 0.9 * self.set.amps
    }

    /// What really flows in one string.
    pub fn amps(&self) -> Range {
        let (circuit, share) = (&self.circuit, self.circuit.string_share());
        let (dimmest, brightest) = (self.dimmest(), self.brightest());
        let typ = self.nominal().amps * share;
        let (mut min, mut max) = (dimmest.flow().amps * share, brightest.flow().amps * share);
        if let Some(imbalance) = circuit.imbalance().filter(|&imbalance| imbalance > 0.0) {
            // A string's own resistor also bounds it, between the rail and the pin.
            let (vds, ohms) = (self.vds(), circuit.ohms());
            let whole = max * f64::from(circuit.parallel);
            min = (min - imbalance).max((dimmest.spare() - vds.max) / ohms.max).clamp(0.0, min);
            max = (max + imbalance).min((brightest.spare() - vds.min) / ohms.min).min(whole).max(max);
        }
        Range { min: min.min(typ), typ, max: max.max(typ) }
    }

    /// The most that its outputs carry together.
    pub fn ground_amps(&self) -> f64 {
        let (circuit, amps) = (&self.circuit, self.band.mean_max);
        let all_lit = circuit.corner(CornerKind::High, amps, circuit.through(amps, circuit.channels), 0.0);
        f64::from(circuit.channels) * all_lit.flow().amps
    }

    /// The most that it puts into the chip while it conducts.
    pub fn sink_watts(&self) -> f64 {
        self.hottest().watts
    }

    pub fn nominal_sink_watts(&self) -> f64 {
        f64::from(self.circuit.channels) * self.nominal().sink_watts()
    }

    pub fn fitted(&self, chips: u32) -> Option<FittedDroppers> {
        self.circuit.dropper.map(|dropper| dropper.fitted(self.circuit.strings(), chips))
    }

    /// The most current in the dropper.
    pub fn dropper_amps(&self) -> f64 {
        let circuit = &self.circuit;
        if circuit.dropper.is_none_or(|dropper| dropper.kind == DropKind::Resistor) {
            return self.amps().max;
        }
        let asked = circuit.most_through(self.band);
        asked * circuit.corner(CornerKind::High, self.band.max, asked, 0.0).flow().amps / self.band.max
    }

    /// The most in one component of the dropper, with its strings on all the time.
    pub fn dropper_watts(&self) -> f64 {
        let Some(dropper) = self.circuit.dropper else { return 0.0 };
        let amps = self.dropper_amps();
        (dropper.fixed_volts(amps).max + self.circuit.ohms().max * amps) * amps / f64::from(dropper.count(1))
    }
}

/// A preset's V_F at the current that its resistor lets through.
fn switched_vf(load: &Load, circuit: Circuit, set: OutputCurrent) -> Range {
    let vf_at = |amps: f64| load.vf_at(amps * load.string_share()).unwrap_or(circuit.vf);
    let flows = |amps: f64| Circuit { vf: vf_at(amps), ..circuit }.nominal(set.amps, set.knee).flow().amps;
    vf_at(bisect(0.0, set.amps, &|amps| flows(amps) >= amps))
}
