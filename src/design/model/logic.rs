//! The supply that a driver's logic levels follow, and the timing of parts that do not take a plain latch.

use super::Driver;
use super::stage::ChipScan;
use crate::calc::EPSILON;
use crate::parts::{Latch, LogicSupply, Vreg};
use crate::units::Range;

/// The times around the pause that latches, at one clock.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pause {
    /// Of the clock, that latch.
    pub periods: u32,
    /// A gap between rising clocks must stay under this inside a frame.
    pub gap_max: f64,
    /// From a frame's last clock until the next frame may start.
    pub needed: f64,
}

impl Driver {
    fn logic_supply(&self) -> Option<&LogicSupply> {
        self.part.logic_supply.as_ref().map(|figure| &figure.value)
    }

    /// The V_DD that this wiring of VREG takes; `None` for a part without a regulator.
    pub fn vdd_for(&self, wiring: Vreg) -> Option<(f64, f64)> {
        let LogicSupply::Regulator { input_min, tied_max, .. } = self.logic_supply()? else { return None };
        let (least, most) = self.part.vdd_span();
        Some(if wiring == Vreg::Tied { (least, tied_max.0) } else { (input_min.0, most) })
    }

    /// How far V_DD stays inside what this wiring takes.
    pub fn vreg_margin(&self, wiring: Vreg) -> Option<f64> {
        self.vdd_for(wiring).map(|(least, most)| (self.vdd.min - least).min(most - self.vdd.max))
    }

    /// The given wiring, or the one that V_DD needs. Where both work, VREG is tied unless the MCU needs the lower level.
    pub fn vreg_wiring(&self) -> Option<Vreg> {
        let must_regulate = self.vdd.max > self.vdd_for(Vreg::Tied)?.1 + EPSILON;
        let can_regulate = self.vreg_margin(Vreg::Internal)? >= -EPSILON;
        let tied_high = self.part.ratings.input_high.value.at(self.vdd.max);
        let is_mcu_low = self.board.controller.logic.is_some_and(|logic| logic.min < tied_high);
        Some(self.vreg.unwrap_or(if must_regulate || (can_regulate && is_mcu_low) {
            Vreg::Internal
        } else {
            Vreg::Tied
        }))
    }

    /// The supply that the input thresholds and the serial output follow.
    pub fn logic_rail(&self) -> Range {
        match self.logic_supply() {
            Some(LogicSupply::Regulator { output, .. }) if self.vreg_wiring() == Some(Vreg::Internal) => {
                Range { min: output.min.0, typ: output.typ.0, max: output.max.0 }
            }
            Some(LogicSupply::OwnPin) => self.board.controller.logic.unwrap_or(self.vdd),
            _ => self.vdd,
        }
    }

    /// The supply that the inputs' absolute maximum follows.
    pub fn clamp_rail(&self) -> Range {
        if self.logic_supply() == Some(&LogicSupply::OwnPin) { self.vdd } else { self.logic_rail() }
    }

    pub fn logic_rail_name(&self) -> &'static str {
        match self.logic_supply() {
            Some(LogicSupply::OwnPin) => "VIO",
            _ if self.vreg_wiring() == Some(Vreg::Internal) => "VREG",
            _ => "V_DD",
        }
    }

    /// The least input voltage that is sure to read as high.
    pub fn input_high(&self) -> f64 {
        self.part.ratings.input_high.value.at(self.logic_rail().max)
    }

    /// The most that an input is sure to bear.
    pub fn input_max(&self) -> f64 {
        self.part.ratings.input_max.value.at(self.clamp_rail().min)
    }

    /// `None` unless a pause of the clock latches the data.
    pub fn latch_pause(&self) -> Option<Pause> {
        let Latch::Pause { periods, .. } = self.part.abilities().latch else { return None };
        let limits = self.limits();
        let by_clock = f64::from(periods) / self.clock()?;
        let shortest = limits.timings().map(|timing| timing.latch_pulse.value.0).reduce(f64::min)?;
        let to_latch = by_clock.max(limits.time(|timing| Some(&timing.latch_hold))?);
        Some(Pause {
            periods,
            gap_max: by_clock.max(shortest),
            needed: to_latch + limits.time(|timing| Some(&timing.latch_setup))?,
        })
    }

    /// Seconds to write one picture to an I²C or a matrix part, which have no `modulation`.
    pub fn write_time(&self) -> Option<f64> {
        if let Some(bus) = self.i2c_bus() {
            return Some(bus.frame_time());
        }
        let bits = self.stage.chip_scan()?.rows_used * self.part.row_bits();
        Some(f64::from(self.chain_chips()) * f64::from(bits) / self.clock()?)
    }

    /// The fewest pictures a second that a matrix part scans.
    pub fn scan_rate(&self) -> Option<f64> {
        self.stage.chip_scan().map(ChipScan::rate)
    }

    /// New pictures a second on an I²C or a matrix part.
    pub fn picture_rate(&self) -> Option<f64> {
        Some((1.0 / self.write_time()?).min(self.scan_rate().unwrap_or(f64::INFINITY)))
    }

    /// The PWM clocks that one picture takes. A scanned row needs the whole cycle, or it loses its low bits.
    pub fn picture_clocks(&self) -> u32 {
        let segments = if self.scan == 1 { self.part.abilities().pwm_segments() } else { 1 };
        (1 << self.part.pwm_bits()) / segments
    }
}
