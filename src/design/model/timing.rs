//! A driver's clocks, and the modulation that they allow.

use super::Driver;
use crate::calc::timing::Modulation;

impl Driver {
    /// The chips that share its clock and data.
    pub fn chain_chips(&self) -> u32 {
        self.chain.chips.max(self.chips)
    }

    /// The fastest clock for the whole chain; `None` for a part without a clock.
    pub fn clock_limit(&self) -> Option<f64> {
        self.limits().clock_max(self.chain_chips())
    }

    /// The design's clock, or else the part's limit; `None` for a part without a clock.
    pub fn clock(&self) -> Option<f64> {
        let limit = self.clock_limit()?;
        Some(self.board.controller.clock.map_or(limit, f64::from))
    }

    /// The design's clock on GSCLK, if the part has that pin.
    pub fn given_gsclk(&self) -> Option<f64> {
        let given = self.board.controller.gsclk?;
        self.part.abilities().takes_gsclk().then_some(given.0)
    }

    /// GSCLK's limit, or the slowest that the chip's own oscillator runs.
    pub fn listed_pwm_clock(&self) -> Option<f64> {
        if !self.part.has_greyscale() {
            return None;
        }
        self.limits().timings().filter_map(|timing| Some(timing.pwm_clock.as_ref()?.value.0)).reduce(f64::min)
    }

    pub fn pwm_clock(&self) -> Option<f64> {
        self.given_gsclk().or(self.listed_pwm_clock())
    }

    /// `None` for a part that has no clock, or that scans by itself.
    pub fn modulation(&self) -> Option<Modulation> {
        if self.stage.chip_scan().is_some() {
            return None;
        }
        let bits = self.chain_chips() * self.part.frame_bits();
        let clock = self.clock()?;
        Some(match self.pwm_clock() {
            Some(pwm_clock) => {
                let own = Modulation::greyscale(bits, clock, self.scan, f64::from(self.picture_clocks()) / pwm_clock);
                Modulation { frame: own.frame + self.latch_pause().map_or(0.0, |pause| pause.needed), ..own }
            }
            None => Modulation::new(bits, clock, self.scan, self.board.controller.bit_depth.unwrap_or(1)),
        })
    }

    /// The pulse of the lowest bit that keeps the LEDs lit all the time.
    pub fn full_brightness_pulse(&self, modulation: Modulation) -> f64 {
        modulation.frame.max(self.shortest_pulse())
    }

    /// The shortest /OE pulse that modulation may use; 0 where the part sets no limit.
    pub fn shortest_pulse(&self) -> f64 {
        if self.part.has_greyscale() {
            return 0.0;
        }
        self.limits().time(|timing| timing.enable_pulse.as_ref()).unwrap_or(0.0)
    }
}
