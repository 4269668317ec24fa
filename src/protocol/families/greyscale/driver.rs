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

{% include "../shared/wired_level.rs" %}
{%- endif %}

{% include "../shared/pins.rs" %}

pub struct Leds<Clk, Sdi, Le, Oe, Delay> {
    pins: Pins<Clk, Sdi, Le, Oe>,
    delay: Delay,
    blanked: bool,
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
        Self {
            pins,
            delay,
            blanked: true,
        }
    }

    pub fn release(self) -> (Pins<Clk, Sdi, Le, Oe>, Delay) {
        (self.pins, self.delay)
    }

    /// Turns every channel off and enables the outputs. Safe to repeat.
    pub fn init(&mut self) -> Result<(), E> {
        self.blank(true)?;
        self.pins.clk.set_low()?;
        self.pins.le.set_low()?;
        self.delay.delay_ns(LATCH_NS);
        self.fill(0)?;
        self.blank(false)
    }

{% include "../shared/write_levels.rs" %}

    /// Darkens all LEDs, or shows the latched outputs again.
    pub fn blank(&mut self, dark: bool) -> Result<(), E> {
        self.blanked = dark;
        self.drive_oe(dark)
    }

{% include "../shared/send_bits.rs" %}

    /// A latch turns the outputs off for the rest of the PWM cycle, which flickers. BLANK is high
    /// over it, so that a new cycle starts at once.
{% include "../shared/pulse_latch_dark.rs" %}

{% include "../shared/drive_oe.rs" %}
}
