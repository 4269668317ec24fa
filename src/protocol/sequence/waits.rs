//! The waits that keep firmware within the datasheet's timing, however fast its pins are.

use crate::calc::greatest;
use crate::parts::{Figure, Timing};
use crate::protocol::chain::Chain;
use crate::units::Seconds;

/// In nanoseconds. A wait that the part has no use for is never taken.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Waits {
    /// The clock's high time and its low time; on a single wire, those of a counting pulse.
    pub half: u32,
    /// Before, during and after a latch pulse.
    pub latch: u32,
    /// After a latch pulse or command that may load an answer into the shift register.
    pub answer: u32,
    /// After a change of /OE; on a single wire, the steady level before and after a burst.
    pub enable: u32,
    /// For an LED test.
    pub test: u32,
}

/// Arduino's `delayMicroseconds` is good to 16 ms, so a wait above this is taken in pieces.
const SLOW_NS: u32 = 4_000_000;

impl Waits {
    /// For shift registers whose latch pulse is clear of the clock.
    pub fn pulsed_latch(chain: &Chain) -> Waits {
        Waits::with_half(chain, 0.0)
    }

    /// For shift registers whose clock samples the latch pin.
    pub fn sampled_latch(chain: &Chain) -> Waits {
        Waits::with_half(chain, latch_margin(chain).max(longest(chain, |t| Some(&t.latch_pulse)) / 2.0))
    }

    /// For shift registers whose SDO changes on the falling clock, so that the next chip has half a period to read it.
    pub fn falling_sdo(chain: &Chain) -> Waits {
        Waits::with_half(chain, longest(chain, |t| Some(&t.sdo_delay)) + longest(chain, |t| Some(&t.data_setup)))
    }

    /// For shift registers that load an answer when a command ends.
    pub fn answering(chain: &Chain) -> Waits {
        let waits = Waits::sampled_latch(chain);
        let answer = longest(chain, |t| Some(&t.sdo_delay)).max(longest(chain, |t| t.command_delay.as_ref()));
        Waits { answer: waits.latch.max(nanos(answer)), ..waits }
    }

    fn with_half(chain: &Chain, least: f64) -> Waits {
        let time = |pick| longest(chain, pick);
        let setup = time(|t| Some(&t.data_setup));
        let mut half = greatest([
            least,
            setup,
            time(|t| Some(&t.data_hold)),
            time(|t| t.mode_setup.as_ref()),
            // The next chip, or the controller, reads SDO one period after the clock that changed it.
            (time(|t| Some(&t.sdo_delay)) + setup) / 2.0,
        ]);
        for driver in chain.points().map(|point| &point.driver) {
            for hertz in [driver.clock(), driver.limits().clock_max(chain.chips())].into_iter().flatten() {
                half = half.max(0.5 / hertz);
            }
        }
        let latch = greatest([half, latch_margin(chain), time(|t| Some(&t.latch_pulse))]);
        Waits {
            half: nanos(half),
            latch: nanos(latch),
            answer: nanos(latch),
            enable: nanos(latch.max(time(|t| t.enable_pulse.as_ref()))),
            test: nanos(latch.max(time(|t| t.detection_time.as_ref()))),
        }
    }

    /// The fastest clock that these waits give.
    pub fn hertz(&self) -> u32 {
        500_000_000 / self.half.max(1)
    }

    pub fn is_slow(&self) -> bool {
        self.answer.max(self.enable).max(self.test) > SLOW_NS
    }

    /// Under their keys in the JSON export.
    pub fn keyed(&self) -> Vec<(&'static str, u32)> {
        vec![
            ("half_period_ns", self.half),
            ("latch_ns", self.latch),
            ("after_latch_ns", self.answer),
            ("enable_ns", self.enable),
        ]
    }
}

/// The longest that any chip of the chain needs, in seconds.
fn longest(chain: &Chain, pick: fn(&Timing) -> Option<&Figure<Seconds>>) -> f64 {
    greatest(chain.points().map(|point| point.driver.limits().time(pick).unwrap_or(0.0)))
}

fn latch_margin(chain: &Chain) -> f64 {
    longest(chain, |t| Some(&t.latch_setup)).max(longest(chain, |t| Some(&t.latch_hold)))
}

/// Rounded up, but not for the last bit of a float.
pub fn nanos(seconds: f64) -> u32 {
    (seconds * 1e9 - 1e-3).ceil() as u32
}
