//
// A module for a `no_std` crate that depends on `embedded-hal = "1"`.
// In every array, chip 0 is the one nearest the controller.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::{InputPin, OutputPin};

pub const CHIPS: usize = {{ chips }};
pub const CHANNELS: usize = {{ channels }};

const HALF_CLOCK_NS: u32 = {{ waits.half }};
/// Before, during and after a latch pulse.
const LATCH_NS: u32 = {{ waits.latch }};
/// From LE falling until an answer is on SDO.
const ANSWER_NS: u32 = {{ waits.answer }};
/// After a change of /OE.
const ENABLE_NS: u32 = {{ waits.enable }};
{{ own.config.declare("The vendor's word for the colour of the LEDs.") }}

// A command is the number of rising clocks while LE is high.
const WRITE_CONFIG: usize = 4;
const READ_CONFIG: usize = 5;
{%- if !ties.is_empty() %}

{% include "../shared/wired_word.rs" %}
{%- endif %}

{% include "../shared/pins_with_sdo.rs" %}

pub struct Leds<Clk, Sdi, Le, Oe, Sdo, Delay> {
    pins: Pins<Clk, Sdi, Le, Oe, Sdo>,
    delay: Delay,
}

impl<E, Clk, Sdi, Le, Oe, Sdo, Delay> Leds<Clk, Sdi, Le, Oe, Sdo, Delay>
where
    Clk: OutputPin<Error = E>,
    Sdi: OutputPin<Error = E>,
    Le: OutputPin<Error = E>,
    Oe: OutputPin<Error = E>,
    Sdo: InputPin<Error = E>,
    Delay: DelayNs,
{
    pub fn new(pins: Pins<Clk, Sdi, Le, Oe, Sdo>, delay: Delay) -> Self {
        Self { pins, delay }
    }

    pub fn release(self) -> (Pins<Clk, Sdi, Le, Oe, Sdo>, Delay) {
        (self.pins, self.delay)
    }

    /// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
    pub fn init(&mut self) -> Result<(), E> {
        self.blank(true)?;
        self.pins.clk.set_low()?;
        self.pins.le.set_low()?;
        self.delay.delay_ns(LATCH_NS);
        self.configure()?;
        self.fill(0)?;
        self.blank(false)
    }

{% include "../shared/write_words.rs" %}

    /// Darkens all LEDs, or shows the latched outputs again.
    pub fn blank(&mut self, dark: bool) -> Result<(), E> {
        self.pins.oe.set_state(dark.into())?;
        self.delay.delay_ns(ENABLE_NS);
        Ok(())
    }

    /// The datasheet has no figure of this read-out, so its timing is inferred.
    pub fn read_config(&mut self) -> Result<[u16; CHIPS], E> {
        self.send_command(READ_CONFIG, 0)?;
        self.receive_words()
    }

    /// Noise can rewrite the configuration register: if this returns false, repeat `init`.
    pub fn verify(&mut self) -> Result<bool, E> {
        let words = self.read_config()?;
        Ok(words == {% if own.config.is_uniform() %}[CONFIG; CHIPS]{% else %}CONFIG{% endif %})
    }

    /// LE is high over the last four data clocks. A pulse after them would latch outputs instead.
    fn configure(&mut self) -> Result<(), E> {
        for {% if own.config.is_uniform() %}_{% else %}chip{% endif %} in (0..CHIPS).skip(1).rev() {
            self.send_bits({{ own.config.at("chip") }}, 16)?;
        }
        self.send_bits({{ own.config.at("0") }} >> 4, 12)?;
        self.send_command(WRITE_CONFIG, {{ own.config.at("0") }})
    }

{% include "../shared/send_command.rs" %}

{% include "../shared/receive.rs" %}

{% include "../shared/send_bits.rs" %}

    fn pulse_latch(&mut self) -> Result<(), E> {
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_high()?;
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_low()?;
        self.delay.delay_ns(ANSWER_NS);
        Ok(())
    }
}
