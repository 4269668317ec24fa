//! One load over its tolerances: the corners that decide its pin voltage, its current and its heat.
//! V_DS = V_LED − V_switch − n × V_F − V_drop.

use super::band::Band;
use super::corner::Corner;
use super::dropper::{DropKind, Dropper};
use crate::units::Range;

/// One load of one chip. Each group of `joined` outputs drives `parallel` strings of `leds` LEDs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Circuit {
    pub vled: Range,
    pub vswitch: Range,
    pub channels: u32,
    pub joined: u32,
    pub parallel: u32,
    /// Channel skew cancels in a sum over a whole chip, but not over some of its channels.
    pub fills_chip: bool,
    pub leds: u32,
    pub vf: Range,
    pub vf_short: f64,
    /// The resistor is meant to set the current.
    pub switched: bool,
    pub dropper: Option<Dropper>,
    pub resistor_tolerance: f64,
}

/// Which way every voltage of a corner leans.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CornerKind {
    /// V_LED min, V_F max, most drop.
    Low,
    Nominal,
    /// V_LED max, V_F min, least drop.
    High,
}

#[derive(Debug, Clone, Copy)]
pub struct Hottest {
    /// Outputs that conduct.
    pub lit: u32,
    pub corner: Corner,
    pub watts: f64,
}

impl Circuit {
    pub fn strings(&self) -> u32 {
        self.channels / self.joined * self.parallel
    }

    /// A string's current for each ampere in one output.
    pub fn string_share(&self) -> f64 {
        f64::from(self.joined) / f64::from(self.parallel)
    }

    /// Whether the strings have one dropper between them.
    pub fn is_shared(&self) -> bool {
        self.dropper.is_some_and(|dropper| dropper.kind != DropKind::Resistor)
    }

    /// "82 Ω per channel", or "per string" where strings and outputs are not one to one.
    pub fn describe(&self, dropper: Dropper) -> String {
        match dropper.kind {
            DropKind::Resistor if self.joined > 1 || self.parallel > 1 => {
                format!("{} per string", dropper.kind.show(dropper.value))
            }
            _ => dropper.describe(),
        }
    }

    pub fn ohms(&self) -> Range {
        Range::around(self.dropper.and_then(Dropper::ohms).unwrap_or(0.0), self.resistor_tolerance)
    }

    /// The current in the dropper when `lit` outputs carry `amps` each.
    pub fn through(&self, amps: f64, lit: u32) -> f64 {
        amps * if self.is_shared() { f64::from(lit) } else { self.string_share() }
    }

    /// The most that the sinks ask of the dropper.
    pub fn most_through(&self, band: Band) -> f64 {
        let averages = self.is_shared() && self.fills_chip && self.channels > 1;
        self.through(if averages { band.mean_max } else { band.max }, self.channels)
    }

    /// An output set to `set_amps`, behind a dropper that would then carry `through`.
    pub fn corner(&self, kind: CornerKind, set_amps: f64, through: f64, knee: f64) -> Corner {
        let fixed = self.dropper.map_or(Range::exactly(0.0), |dropper| dropper.fixed_volts(through));
        let loss = |range: Range| match kind {
            CornerKind::Low => range.max,
            CornerKind::Nominal => range.typ,
            CornerKind::High => range.min,
        };
        Corner {
            vled: match kind {
                CornerKind::Low => self.vled.min,
                CornerKind::Nominal => self.vled.typ,
                CornerKind::High => self.vled.max,
            },
            vswitch: loss(self.vswitch),
            fixed_drop: loss(fixed),
            ohms: if set_amps > 0.0 { loss(self.ohms()) * through / set_amps } else { 0.0 },
            string_volts: f64::from(self.leds) * loss(self.vf),
            holds_vf: self.switched,
            set_amps,
            knee,
        }
    }

    /// The least pin voltage: the highest current, every string lit, and a sink with no resistance of its own.
    pub fn low(&self, band: Band) -> Corner {
        self.corner(CornerKind::Low, band.max, self.most_through(band), 0.0)
    }

    pub fn nominal(&self, amps: f64, knee: f64) -> Corner {
        self.corner(CornerKind::Nominal, amps, self.through(amps, self.channels), knee)
    }

    /// The most pin voltage: the lowest current, one group lit, and a sink that needs all its headroom.
    pub fn high(&self, band: Band, headroom: f64) -> Corner {
        self.corner(CornerKind::High, band.min, self.through(band.min, self.joined), headroom)
    }

    /// The least current.
    pub fn dimmest(&self, band: Band, headroom: f64) -> Corner {
        self.corner(CornerKind::Low, band.min, self.through(band.min, self.channels), headroom)
    }

    /// The most current.
    pub fn brightest(&self, band: Band) -> Corner {
        self.corner(CornerKind::High, band.max, self.through(band.max, self.joined), 0.0)
    }

    /// The pin at the low corner, nominal and the high corner, if the set current flowed.
    pub fn regulated_pin(&self, band: Band, nominal: f64) -> Range {
        Range {
            min: self.low(band).regulated_pin(),
            typ: self.nominal(nominal, 0.0).regulated_pin(),
            max: self.high(band, 0.0).regulated_pin(),
        }
    }

    /// The pin when one LED has fallen to V_F(short). Strings beside it hold the pin back.
    pub fn shorted(&self, healthy: Range) -> Range {
        let lost = |vf: f64| vf - self.vf_short;
        let held_back = f64::from(self.parallel);
        Range {
            min: (healthy.min + lost(self.vf.max) / held_back).max(0.0),
            typ: (healthy.typ + lost(self.vf.typ) / held_back).max(0.0),
            max: (healthy.max + lost(self.vf.min)).max(0.0),
        }
    }

    /// Where these outputs put the most into the chip. A shared dropper drops less with fewer lit, so each number is tried.
    pub fn hottest(&self, band: Band, headroom: f64) -> Hottest {
        let mut most = self.hottest_with(self.channels, band, headroom);
        if self.is_shared() {
            for lit in (self.joined..self.channels).step_by(self.joined as usize) {
                let fewer = self.hottest_with(lit, band, headroom);
                if fewer.watts > most.watts {
                    most = fewer;
                }
            }
        }
        most
    }

    /// Behind a resistor, I × (V − I × R) peaks at I = V / 2R, which can lie inside the band.
    fn hottest_with(&self, lit: u32, band: Band, headroom: f64) -> Hottest {
        // Some of a chip's channels can all lie on one side of its mean.
        let (low, high) = if lit < self.channels { (band.min, band.max) } else { (band.mean_min, band.mean_max) };
        let weakest = self.corner(CornerKind::High, low, self.through(low, lit), headroom);
        let peak = if weakest.ohms > 0.0 { weakest.spare() / (2.0 * weakest.ohms) } else { high };
        let at = |corner: Corner| Hottest { lit, corner, watts: f64::from(lit) * corner.flow().sink_watts() };
        let regulating = Corner { set_amps: peak.max(low).min(high), ..weakest };
        if regulating.regulated_pin() >= headroom {
            return at(regulating);
        }
        // In dropout the current also depends on the sink's resistance, which lies between none and its most.
        let sharp = Corner { set_amps: peak.max(weakest.flow().amps).max(1e-9).min(high), knee: 0.0, ..weakest };
        let others = [Corner { set_amps: high, ..weakest }, sharp].map(at);
        others.into_iter().fold(at(weakest), |most, other| if other.watts > most.watts { other } else { most })
    }

    /// How far one of several parallel strings can lie from an even share, from the spread of V_F over its resistor.
    /// `None` without resistors, where nothing holds the strings together.
    pub fn imbalance(&self) -> Option<f64> {
        let (spread, strings) = (f64::from(self.leds) * (self.vf.max - self.vf.min), f64::from(self.parallel));
        if self.parallel == 1 {
            return Some(0.0);
        }
        (!self.is_shared() && self.ohms().min > 0.0).then(|| spread / self.ohms().min * (strings - 1.0) / strings)
    }

    /// The most LEDs in series that leave `headroom` with no dropper; 0 for a load without LEDs.
    pub fn most_leds(&self, headroom: f64) -> u32 {
        if self.leds == 0 {
            return 0;
        }
        ((self.vled.min - self.vswitch.max - headroom) / self.vf.max + super::EPSILON).floor() as u32
    }
}
