//
// A module for a `no_std` crate that depends on `embedded-hal = "1"`.
// In every array, chip 0 is the one nearest the controller.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

pub const CHIPS: usize = {{ chips }};
pub const CHANNELS: usize = {{ channels }};

const HALF_CLOCK_NS: u32 = {{ waits.half }};
/// Before, during and after a latch pulse.
const LATCH_NS: u32 = {{ waits.latch }};
/// After a change of /OE.
const ENABLE_NS: u32 = {{ waits.enable }};
{%- if !ties.is_empty() %}

{% include "../shared/wired_word.rs" %}
{%- endif %}

{% include "../shared/pins.rs" %}

pub struct Leds<Clk, Sdi, Le, Oe, Delay> {
    pins: Pins<Clk, Sdi, Le, Oe>,
    delay: Delay,
}

impl<E, Clk, Sdi, Le, Oe, Delay> Leds<Clk, Sdi, Le, Oe, Delay>
where
    Clk: OutputPin<Error = E>,
    Sdi: OutputPin<Error = E>,
    Le: OutputPin<Error = E>,
    Oe: OutputPin<Error = E>,
    Delay: DelayNs,
{
    pub fn new(pins: Pins<Clk, Sdi, Le, Oe>, delay: Delay) -> Self {
        Self { pins, delay }
    }

    pub fn release(self) -> (Pins<Clk, Sdi, Le, Oe>, Delay) {
        (self.pins, self.delay)
    }

{% include "../shared/init_dark.rs" %}

{% include "../shared/write_words.rs" %}

    /// Darkens all LEDs, or shows the latched outputs again.
    pub fn blank(&mut self, dark: bool) -> Result<(), E> {
        self.pins.oe.set_state(dark.into())?;
        self.delay.delay_ns(ENABLE_NS);
        Ok(())
    }

{% include "../shared/send_bits.rs" %}

{% include "../shared/pulse_latch.rs" %}
}
