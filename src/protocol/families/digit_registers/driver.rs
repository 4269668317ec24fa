//
// A module for a `no_std` crate that depends on `embedded-hal = "1"`.
// In every array, chip 0 is the one nearest the controller.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

pub const CHIPS: usize = {{ chips }};
/// Digits, or rows of a matrix.
pub const ROWS: usize = {{ own.rows }};

const HALF_CLOCK_NS: u32 = {{ waits.half }};
/// Between an edge of LE and anything else.
const LATCH_NS: u32 = {{ waits.latch }};
{{ own.scan_limit.declare("Fewer rows give each a larger share of the time, so do not lower this to blank some.") }}

#[rustfmt::skip]
static DESIGN_INTENSITIES: [u8; CHIPS] = [
{{ own.intensities }}
];

const FIRST_ROW: u8 = 1;
const DECODE_MODE: u8 = 9;
const INTENSITY: u8 = 10;
const SCAN_LIMIT: u8 = 11;
const SHUTDOWN: u8 = 12;
const DISPLAY_TEST: u8 = 15;
{%- if !ties.is_empty() %}

{% include "../shared/wired_word.rs" %}
{%- endif %}

pub struct Pins<Clk, Sdi, Le> {
    pub clk: Clk,
    /// DIN.
    pub sdi: Sdi,
    /// LOAD or /CS. Pull it down and start it low, so that noise cannot load a command.
    pub le: Le,
}

pub struct Leds<Clk, Sdi, Le, Delay> {
    pins: Pins<Clk, Sdi, Le>,
    delay: Delay,
    intensities: [u8; CHIPS],
}

impl<E, Clk, Sdi, Le, Delay> Leds<Clk, Sdi, Le, Delay>
where
    Clk: OutputPin<Error = E>,
    Sdi: OutputPin<Error = E>,
    Le: OutputPin<Error = E>,
    Delay: DelayNs,
{
    pub fn new(pins: Pins<Clk, Sdi, Le>, delay: Delay) -> Self {
        Self {
            pins,
            delay,
            intensities: DESIGN_INTENSITIES,
        }
    }

    pub fn release(self) -> (Pins<Clk, Sdi, Le>, Delay) {
        (self.pins, self.delay)
    }

    /// Writes every register, turns every LED off and starts the scan. Safe to repeat.
    pub fn init(&mut self) -> Result<(), E> {
        self.pins.clk.set_low()?;
        self.write_each(DISPLAY_TEST, |_| 0)?; // the test lights every LED, even in shutdown
        self.blank(true)?;
        self.write_each(SCAN_LIMIT, |{% if own.scan_limit.is_uniform() %}_{% else %}chip{% endif %}| {{ own.scan_limit.at("chip") }})?;
        self.set_decode(0)?;
        let intensities = self.intensities;
        self.write_each(INTENSITY, |chip| intensities[chip])?;
        self.fill(0)?;
        self.blank(false)
    }

    /// DIGn of a chip shows `rows[chip][n]`. From bit 7 down, the segments are DP and A to G.
    pub fn write(&mut self, rows: &[[u8; ROWS]; CHIPS]) -> Result<(), E> {
        for (row, address) in (0..ROWS).zip(FIRST_ROW..) {
{%- if ties.is_empty() %}
            self.write_each(address, |chip| rows[chip][row])?;
{%- else %}
            self.write_each(address, |chip| wired(chip, rows[chip][row]))?;
{%- endif %}
        }
        Ok(())
    }

    /// Gives every row the same byte.
    pub fn fill(&mut self, segments: u8) -> Result<(), E> {
        for address in (FIRST_ROW..).take(ROWS) {
{%- if ties.is_empty() %}
            self.write_each(address, |_| segments)?;
{%- else %}
            self.write_each(address, |chip| wired(chip, segments))?;
{%- endif %}
        }
        Ok(())
    }

    /// Shuts the chips down, or shows the rows again.
    pub fn blank(&mut self, dark: bool) -> Result<(), E> {
        self.write_each(SHUTDOWN, |_| u8::from(!dark))
    }

    /// Sets the duty, from 0 (dim) to 15, in place of the design's; `init` keeps it.
    pub fn set_intensity(&mut self, code: u8) -> Result<(), E> {
        self.intensities.fill(code.min(15));
        self.write_each(INTENSITY, |_| code.min(15))
    }

    /// With bit n set, DIGn shows its low four bits in the Code B font, until the next `init`.
    pub fn set_decode(&mut self, digits: u8) -> Result<(), E> {
        self.write_each(DECODE_MODE, |_| digits)
    }

    /// LE is low while every chip gets an address and a value, and its rise loads them.
    fn write_each(&mut self, address: u8, value: impl Fn(usize) -> u8) -> Result<(), E> {
        self.drive_le(false)?;
        for chip in (0..CHIPS).rev() {
            self.send_bits(address, 8)?;
            self.send_bits(value(chip), 8)?;
        }
        self.drive_le(true)
    }

    fn drive_le(&mut self, high: bool) -> Result<(), E> {
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_state(high.into())?;
        self.delay.delay_ns(LATCH_NS);
        Ok(())
    }

{% include "../shared/send_bits.rs" %}
}
