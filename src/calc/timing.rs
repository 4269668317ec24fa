//! Frame time and refresh rate under binary-coded modulation.
//!
//! Each row shows `depth` bit planes; plane k is lit for 2^k of the shortest /OE pulse. The next plane is shifted in
//! meanwhile, so no plane takes less than one frame time.

use super::bisect;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Modulation {
    /// Seconds to shift one frame through the chain.
    pub frame: f64,
    pub scan: u32,
    pub depth: u32,
    /// A grey-scale part's own PWM cycle, which a row must also last; otherwise 0.
    pub cycle: f64,
}

impl Modulation {
    pub fn new(bits: u32, clock: f64, scan: u32, depth: u32) -> Modulation {
        Modulation { frame: f64::from(bits) / clock, scan, depth, cycle: 0.0 }
    }

    /// For a part that takes all bits in one frame and modulates by itself, in `cycle` seconds.
    pub fn greyscale(bits: u32, clock: f64, scan: u32, cycle: f64) -> Modulation {
        Modulation { cycle, ..Modulation::new(bits, clock, scan, 1) }
    }

    fn row_time(&self, pulse: f64) -> f64 {
        (0..self.depth).map(|plane| self.frame.max(pulse * f64::from(1u32 << plane))).sum::<f64>().max(self.cycle)
    }

    /// Whole pictures a second, when the lowest plane is lit for `pulse`.
    pub fn refresh(&self, pulse: f64) -> f64 {
        1.0 / (f64::from(self.scan) * self.row_time(pulse))
    }

    /// The share of the time that a fully bright LED's sink conducts.
    pub fn lit_share(&self, pulse: f64) -> f64 {
        pulse * f64::from((1u32 << self.depth) - 1) / self.row_time(pulse)
    }

    /// The longest that the lowest plane can be lit at this rate; `None` when shifting alone is too slow.
    pub fn pulse_at(&self, rate: f64) -> Option<f64> {
        let longest = 1.0 / (rate * f64::from(self.scan) * f64::from((1u32 << self.depth) - 1));
        (self.refresh(0.0) >= rate).then(|| bisect(0.0, longest, &|pulse| self.refresh(pulse) >= rate))
    }
}
