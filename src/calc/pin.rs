//! The voltage at an output pin, and the power on either side of it:
//! V_DS = V_LED − V_switch − n × V_F − V_drop.

use super::current::Band;
use super::dropper::{DropKind, Dropper};
use super::greatest;
use crate::units::Range;

/// One load of one chip: `channels` equal strings.
#[derive(Debug, Clone, Copy)]
pub struct Circuit {
    pub vled: Range,
    pub vswitch: Range,
    pub channels: u32,
    pub leds: u32,
    pub vf: Range,
    pub vf_short: f64,
    pub dropper: Option<Dropper>,
    pub resistor_tolerance: f64,
}

impl Circuit {
    pub fn with(self, dropper: Option<Dropper>) -> Circuit {
        Circuit { dropper, ..self }
    }

    fn is_shared(&self) -> bool {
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
        let (ohms, fixed, channels) = (self.ohms(), self.fixed_drop(), f64::from(self.channels));
        let (typical, most) = if self.is_shared() && self.channels > 1 {
            (channels * nominal, channels * band.mean_max)
        } else {
            (nominal, band.max)
        };
        Range {
            min: fixed.min + ohms.min * band.min,
            typ: fixed.typ + ohms.typ * typical,
            max: fixed.max + ohms.max * most,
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

    /// The most that these channels put into the chip while they conduct.
    ///
    /// Behind a resistor, I × (V − I × R) peaks at I = V / 2R, which can lie inside the band. A shared resistor
    /// carries every lit channel, so each number of lit channels is tried.
    pub fn sink_watts(&self, band: Band) -> f64 {
        let volts = self.spare().max - self.fixed_drop().min;
        let ohms = self.ohms().min;
        let peak = |low: f64, high: f64| {
            let amps = if ohms > 0.0 { (volts / (2.0 * ohms)).max(low).min(high) } else { high };
            (amps * (volts - amps * ohms)).max(0.0)
        };
        if self.is_shared() {
            // Some of a chip's channels can all lie on one side of its mean.
            let lit = |count: u32| {
                let (low, high) =
                    if count < self.channels { (band.min, band.max) } else { (band.mean_min, band.mean_max) };
                peak(f64::from(count) * low, f64::from(count) * high)
            };
            greatest((1..=self.channels).map(lit))
        } else {
            f64::from(self.channels) * peak(band.mean_min, band.mean_max)
        }
    }

    /// The most in one component of the dropper, with its channels on all the time.
    pub fn dropper_watts(&self, band: Band) -> f64 {
        let Some(dropper) = self.dropper else { return 0.0 };
        let volts = self.drop(band, 0.0).max;
        match dropper.kind {
            _ if dropper.kind == DropKind::Resistor || self.channels == 1 => {
                volts * band.max / f64::from(dropper.count(1))
            }
            _ => volts * band.mean_max * f64::from(self.channels) / f64::from(dropper.count(self.channels)),
        }
    }

    /// The most LEDs in series that leave `headroom` with no dropper.
    pub fn most_leds(&self, headroom: f64) -> u32 {
        ((self.vled.min - self.vswitch.max - headroom) / self.vf.max + super::EPSILON).floor() as u32
    }
}

/// V_F at a silent test's fraction of a milliampere, where the user gives none.
///
/// In six published SPICE models, V_F at 0.25 mA lies 0.3-0.4 V under V_F at 20 mA for 2 V LEDs, and 0.6-1.3 V under
/// it for 3 V LEDs.
pub fn assumed_test_vf(vf: Range) -> Range {
    let (least, most) = if vf.typ < 2.6 { (0.3, 0.4) } else { (0.6, 1.3) };
    let lower = |volts: f64, by: f64| (volts - by).max(0.0);
    Range { min: lower(vf.min, most), typ: lower(vf.typ, (least + most) / 2.0), max: lower(vf.max, least) }
}
