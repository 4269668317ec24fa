//
// A module for a `no_std` crate that depends on `embedded-hal = "1"`.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

const DESIGN_LEVEL: u8 = {{ own.level }};
/// Each high and low of a burst. With the pin write, it may take at most {{ own.longest_us }} us.
const PULSE_US: u32 = {{ waits.half.div_ceil(1000) }};
/// A low that resets the chip, or a high that ends a burst.
const STEADY_US: u32 = {{ waits.enable.div_ceil(1000) }};

/// Runs a burst with interrupts held off, because a stretched pulse would end it early.
/// For example `|burst| critical_section::with(|_| burst())`.
pub type Guard = fn(&mut dyn FnMut());

pub struct Leds<En, Delay> {
    en: En,
    delay: Delay,
    guard: Guard,
    level: u8,
    blanked: bool,
}

impl<En: OutputPin, Delay: DelayNs> Leds<En, Delay> {
    /// Pull EN down and start it low, so that the LEDs stay dark until `init`.
    pub fn new(en: En, delay: Delay, guard: Guard) -> Self {
        Self {
            en,
            delay,
            guard,
            level: DESIGN_LEVEL,
            blanked: false,
        }
    }

    pub fn release(self) -> (En, Delay) {
        (self.en, self.delay)
    }

    /// Lights the LEDs at the design's level, or the one last set. Safe to repeat.
    pub fn init(&mut self) -> Result<(), En::Error> {
        self.blank(false)
    }

    /// Sets the current in fifteenths of the full current, from 0 (off) to 15.
    pub fn set_level(&mut self, fifteenths: u8) -> Result<(), En::Error> {
        self.level = fifteenths;
        self.send_level()
    }

    /// Darkens the LEDs, or lights them at their level again.
    pub fn blank(&mut self, dark: bool) -> Result<(), En::Error> {
        self.blanked = dark;
        self.send_level()
    }

    fn send_level(&mut self) -> Result<(), En::Error> {
        self.en.set_low()?;
        self.delay.delay_us(STEADY_US);
        if self.blanked || self.level == 0 {
            return Ok(());
        }
        let (guard, mut result) = (self.guard, Ok(()));
        guard(&mut || result = self.burst());
        self.delay.delay_us(STEADY_US);
        result
    }

    /// One rising edge gives the full current, and each further one takes a fifteenth off.
    fn burst(&mut self) -> Result<(), En::Error> {
        for _ in self.level..15 {
            self.en.set_high()?;
            self.delay.delay_us(PULSE_US);
            self.en.set_low()?;
            self.delay.delay_us(PULSE_US);
        }
        self.en.set_high()
    }
}
