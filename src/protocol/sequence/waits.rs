//! The waits that keep firmware within the datasheet's timing, however fast its pins are.

use crate::calc::greatest;
use crate::design::model::Driver;
use crate::parts::Protocol;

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

/// Keeps a counting pulse clear of its limits, which a pulse must not merely equal.
const PULSE_MARGIN: f64 = 1e-6;

/// A steady level lasts this many of the longest pulses. The BL8582 then cannot take bursts in a row for PWM, whose
/// period must exceed 200 µs.
const STEADY_PULSES: f64 = 6.0;

impl Waits {
    pub fn of(driver: &Driver) -> Waits {
        let protocol = &driver.part.protocol.value;
        if let Protocol::SingleWire { pulse_min, pulse_max, rate_max, startup } = protocol {
            let whole_micros = |seconds| nanos(seconds).div_ceil(1000).saturating_mul(1000);
            return Waits {
                half: whole_micros(pulse_min.0.max(0.5 / rate_max.0) + PULSE_MARGIN),
                enable: whole_micros(startup.0.max(STEADY_PULSES * pulse_max.0)),
                ..Waits::default()
            };
        }
        let limits = driver.limits();
        let time = |pick| limits.time(pick).unwrap_or(0.0);
        let (setup, sdo) = (time(|t| Some(&t.data_setup)), time(|t| Some(&t.sdo_delay)));
        let margin = time(|t| Some(&t.latch_setup)).max(time(|t| Some(&t.latch_hold)));
        let pulse = time(|t| Some(&t.latch_pulse));
        let clock_samples_latch =
            matches!(protocol, Protocol::LatchCommands | Protocol::ColourWord { .. } | Protocol::ModeSwitch);
        let half = greatest([
            driver.clock().map_or(0.0, |hertz| 0.5 / hertz),
            limits.clock_max(driver.chips).map_or(0.0, |hertz| 0.5 / hertz),
            setup,
            time(|t| Some(&t.data_hold)),
            time(|t| t.mode_setup.as_ref()),
            // The next chip, or the controller, reads SDO one period after the clock that changed it.
            (sdo + setup) / 2.0,
            if clock_samples_latch { margin.max(pulse / 2.0) } else { 0.0 },
        ]);
        let latch = greatest([half, margin, pulse]);
        let answer = match protocol {
            Protocol::LatchCommands | Protocol::ColourWord { .. } => sdo.max(time(|t| t.command_delay.as_ref())),
            _ => 0.0,
        };
        Waits {
            half: nanos(half),
            latch: nanos(latch),
            answer: nanos(latch.max(answer)),
            enable: nanos(latch.max(time(|t| t.enable_pulse.as_ref()))),
            test: nanos(latch.max(time(|t| t.detection_time.as_ref()))),
        }
    }

    /// The fastest clock that these waits give.
    pub fn hertz(&self) -> u32 {
        500_000_000 / self.half.max(1)
    }
}

/// Rounded up, but not for the last bit of a float.
fn nanos(seconds: f64) -> u32 {
    (seconds * 1e9 - 1e-3).ceil() as u32
}
