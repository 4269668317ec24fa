//! A driver's clocks, and the modulation that they allow.

use super::Driver;
use crate::calc::timing::Modulation;
use crate::parts::Protocol;

impl Driver {
    /// The chips that share its clock and data.
    pub fn chain_chips(&self) -> u32 {
        self.chain.chips.max(self.chips)
    }

    /// The design's clock, or else the part's limit; `None` for a part without a clock.
    pub fn clock(&self) -> Option<f64> {
        let limit = self.limits().clock_max(self.chain_chips())?;
        Some(self.board.controller.clock.map_or(limit, f64::from))
    }

    /// Whether the PWM clock comes from the controller, on GSCLK.
    pub fn takes_gsclk(&self) -> bool {
        self.part.protocol.value == Protocol::GreyscaleDotCorrection
    }

    /// GSCLK's limit, or the slowest that the chip's own oscillator runs.
    pub fn listed_pwm_clock(&self) -> Option<f64> {
        let clocks = self.limits().timings().filter_map(|timing| Some(timing.pwm_clock.as_ref()?.value.0));
        clocks.reduce(f64::min).filter(|_| self.part.has_greyscale())
    }

    pub fn pwm_clock(&self) -> Option<f64> {
        self.board.controller.gsclk.filter(|_| self.takes_gsclk()).map(f64::from).or(self.listed_pwm_clock())
    }

    /// `None` for a part that has no clock, or that scans by itself.
    pub fn modulation(&self) -> Option<Modulation> {
        if self.part.matrix.is_some() {
            return None;
        }
        let (bits, clock) = (self.chain_chips() * self.part.frame_bits(), self.clock()?);
        Some(match self.pwm_clock() {
            Some(pwm_clock) => {
                let own = Modulation::greyscale(bits, clock, self.scan, f64::from(self.picture_clocks()) / pwm_clock);
                Modulation { frame: own.frame + self.latch_pause().map_or(0.0, |pause| pause.needed), ..own }
            }
            None => Modulation::new(bits, clock, self.scan, self.board.controller.bit_depth.unwrap_or(1)),
        })
    }

    /// The shortest /OE pulse that modulation may use; 0 where the part sets no limit.
    pub fn shortest_pulse(&self) -> f64 {
        let pulse = self.limits().time(|timing| timing.enable_pulse.as_ref());
        pulse.filter(|_| !self.part.has_greyscale()).unwrap_or(0.0)
    }
}
