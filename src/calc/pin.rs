//! The voltage at an output pin, and the power on either side of it:
//! V_DS = V_LED − V_switch − n × V_F − V_drop.

use super::band::Band;
use super::dropper::{DropKind, Dropper};
use crate::units::Range;

/// One load of one chip: `channels` equal strings.
#[derive(Debug, Clone, Copy)]
pub struct Circuit {
    pub vled: Range,
    pub vswitch: Range,
    pub channels: u32,
    /// Channel skew cancels in a sum over a whole chip, but not over some of its channels.
    pub fills_chip: bool,
    pub leds: u32,
    pub vf: Range,
    pub vf_short: f64,
    pub dropper: Option<Dropper>,
    pub resistor_tolerance: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct Hottest {
    pub lit: u32,
    /// In each lit channel.
    pub amps: f64,
    pub watts: f64,
}

impl Circuit {
    pub fn is_shared(&self) -> bool {
        self.dropper.is_some_and(|dropper| dropper.kind == DropKind::Shared)
    }

    pub fn ohms(&self) -> Range {
        Range::around(self.dropper.and_then(Dropper::ohms).unwrap_or(0.0), self.resistor_tolerance)
    }

    pub fn fixed_drop(&self) -> Range {
        self.dropper.map_or(Range::exactly(0.0), Dropper::fixed_volts)
    }

    /// Across the dropper. A shared resistor drops most with every channel lit, and least with one.
    pub fn drop(&self, band: Band, nominal: f64) -> Range {
        let (ohms, fixed) = (self.ohms(), self.fixed_drop());
        let typical = if self.is_shared() { f64::from(self.channels) * nominal } else { nominal };
        Range {
            min: fixed.min + ohms.min * band.min,
            typ: fixed.typ + ohms.typ * typical,
            max: fixed.max + ohms.max * self.dropper_amps(band),
        }
    }

    /// What the supply leaves for dropper and pin together.
    pub fn spare(&self) -> Range {
        let leds = f64::from(self.leds);
        Range {
            min: self.vled.min - self.vswitch.max - leds * self.vf.max,
            typ: self.vled.typ - self.vswitch.typ - leds * self.vf.typ,
            max: self.vled.max - self.vswitch.min - leds * self.vf.min,
        }
    }

    /// The pin of a healthy string at the low corner, nominal, and the high corner.
    pub fn vds(&self, band: Band, nominal: f64) -> Range {
        let (spare, drop) = (self.spare(), self.drop(band, nominal));
        Range { min: spare.min - drop.max, typ: spare.typ - drop.typ, max: spare.max - drop.min }
    }

    /// The pin when one LED of the string has fallen to V_F(short).
    pub fn shorted(&self, healthy: Range) -> Range {
        Range {
            min: healthy.min + self.vf.max - self.vf_short,
            typ: healthy.typ + self.vf.typ - self.vf_short,
            max: healthy.max + self.vf.min - self.vf_short,
        }
    }

    /// Where these channels put the most into the chip while they conduct.
    ///
    /// Behind a resistor, I × (V − I × R) peaks at I = V / 2R, which can lie inside the band. A shared resistor
    /// carries every lit channel, so each number of lit channels is tried.
    pub fn hottest(&self, band: Band) -> Hottest {
        let volts = self.spare().max - self.fixed_drop().min;
        let at = |lit: u32| {
            // Some of a chip's channels can all lie on one side of its mean.
            let (low, high) = if lit < self.channels { (band.min, band.max) } else { (band.mean_min, band.mean_max) };
            let ohms = self.ohms().min * if self.is_shared() { f64::from(lit) } else { 1.0 };
            let amps = if ohms > 0.0 { (volts / (2.0 * ohms)).max(low).min(high) } else { high };
            Hottest { lit, amps, watts: (f64::from(lit) * amps * (volts - amps * ohms)).max(0.0) }
        };
        let fewer = (1..if self.is_shared() { self.channels } else { 1 }).map(at);
        fewer.fold(at(self.channels), |most, other| if other.watts > most.watts { other } else { most })
    }

    /// The most current through the dropper.
    pub fn dropper_amps(&self, band: Band) -> f64 {
        let per_channel = self.dropper.is_none_or(|dropper| dropper.kind == DropKind::Resistor);
        let each = if self.fills_chip && self.channels > 1 { band.mean_max } else { band.max };
        if per_channel { band.max } else { f64::from(self.channels) * each }
    }

    /// The most in one component of the dropper, with its channels on all the time.
    pub fn dropper_watts(&self, band: Band) -> f64 {
        let in_series = self.dropper.map_or(1, |dropper| dropper.count(1));
        self.drop(band, 0.0).max * self.dropper_amps(band) / f64::from(in_series)
    }

    /// The most LEDs in series that leave `headroom` with no dropper.
    pub fn most_leds(&self, headroom: f64) -> u32 {
        ((self.vled.min - self.vswitch.max - headroom) / self.vf.max + super::EPSILON).floor() as u32
    }
}

/// Tells red and yellow LEDs from green, blue and white ones.
pub fn is_two_volt_led(vf: Range) -> bool {
    vf.typ < 2.6
}

/// V_F at a silent test's fraction of a milliampere, where the user gives none.
///
/// In six published SPICE models, V_F at 0.25 mA lies 0.3-0.4 V under V_F at 20 mA for 2 V LEDs, and 0.6-1.3 V under
/// it for 3 V LEDs.
pub fn assumed_test_vf(vf: Range) -> Range {
    let (least, most) = if is_two_volt_led(vf) { (0.3, 0.4) } else { (0.6, 1.3) };
    let lower = |volts: f64, by: f64| (volts - by).max(0.0);
    Range { min: lower(vf.min, most), typ: lower(vf.typ, (least + most) / 2.0), max: lower(vf.max, least) }
}
