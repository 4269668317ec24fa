//
// A module for a `no_std` crate that depends on `embedded-hal = "1"`.
// In every array, chip 0 is the one nearest the controller. Every call sends a whole frame.
// There is no latch pin: the chips latch whenever the clock pauses for {{ own.periods }} of its periods.

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

pub const CHIPS: usize = {{ chips }};
pub const CHANNELS: usize = {{ channels }};

/// With this wait, the pins must make a clock of {{ own.least_hertz }} Hz or more.
const HALF_CLOCK_NS: u32 = {{ waits.half }};
/// After the pause, for the chips to latch.
const LATCH_NS: u32 = {{ waits.latch }};
const PACKET_BYTES: usize = 4 + 2 * CHANNELS;
const BLANK: u32 = 1 << 21;

/// From the highest bit: the write command, OUTTMG, EXTGCK, TMGRST, DSPRPT, BLANK, and seven bits
/// of brightness each for blue, green and red.
#[rustfmt::skip]
static DESIGN_HEADERS: [u32; CHIPS] = [
{{ own.headers }}
];
{%- if !ties.is_empty() %}

{% include "../shared/wired_level.rs" %}
{%- endif %}

/// Runs a frame with interrupts held off, because one in the middle could latch half of it.
/// For example `|frame| critical_section::with(|_| frame())`.
pub type Guard = fn(&mut dyn FnMut());

pub struct Pins<Clk, Sdi> {
    /// SCKI.
    pub clk: Clk,
    /// SDTI.
    pub sdi: Sdi,
}

pub struct Leds<Clk, Sdi, Delay> {
    pins: Pins<Clk, Sdi>,
    delay: Delay,
    guard: Guard,
    headers: [u32; CHIPS],
    /// Ready to send, so that nothing has to be worked out between two clocks.
    packets: [[u8; PACKET_BYTES]; CHIPS],
    blanked: bool,
}

impl<E, Clk, Sdi, Delay> Leds<Clk, Sdi, Delay>
where
    Clk: OutputPin<Error = E>,
    Sdi: OutputPin<Error = E>,
    Delay: DelayNs,
{
    pub fn new(pins: Pins<Clk, Sdi>, delay: Delay, guard: Guard) -> Self {
        Self {
            pins,
            delay,
            guard,
            headers: DESIGN_HEADERS,
            packets: [[0; PACKET_BYTES]; CHIPS],
            blanked: true,
        }
    }

    pub fn release(self) -> (Pins<Clk, Sdi>, Delay) {
        (self.pins, self.delay)
    }

    /// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
    pub fn init(&mut self) -> Result<(), E> {
        self.pins.clk.set_low()?;
        self.blanked = false;
        self.fill(0)
    }

    /// Sets each channel's duty. A chip's levels run OUTR0, OUTG0, OUTB0, OUTR1 and so on.
    pub fn write(&mut self, levels: &[[u16; CHANNELS]; CHIPS]) -> Result<(), E> {
        for (chip, &row) in levels.iter().enumerate() {
            self.store_levels(chip, row);
        }
        self.send_frame()
    }

    /// Gives every channel the same duty.
    pub fn fill(&mut self, level: u16) -> Result<(), E> {
        for chip in 0..CHIPS {
            self.store_levels(chip, [level; CHANNELS]);
        }
        self.send_frame()
    }

    /// Darkens all LEDs, or shows the levels again.
    pub fn blank(&mut self, dark: bool) -> Result<(), E> {
        self.blanked = dark;
        self.send_frame()
    }

    /// Sets the brightness code, from 0 to 127, of all chips; `init` keeps it.
    pub fn set_gain(&mut self, code: u8) -> Result<(), E> {
        self.set_colour_gains(&[code; 3])
    }

    /// Like `set_gain`, with a code for each chip.
    pub fn set_chip_gains(&mut self, codes: &[u8; CHIPS]) -> Result<(), E> {
        for (chip, &code) in codes.iter().enumerate() {
            self.store_gains(chip, [code; 3]);
        }
        self.send_frame()
    }

    /// Like `set_gain`, with a code each for red, green and blue.
    pub fn set_colour_gains(&mut self, codes: &[u8; 3]) -> Result<(), E> {
        for chip in 0..CHIPS {
            self.store_gains(chip, *codes);
        }
        self.send_frame()
    }

    fn store_levels(&mut self, chip: usize, levels: [u16; CHANNELS]) {
{%- if !ties.is_empty() %}
        let levels = wired(chip, levels);
{%- endif %}
        let slots = self.packets[chip].rchunks_exact_mut(2);
        for (slot, level) in slots.zip(levels) {
            slot.copy_from_slice(&level.to_be_bytes());
        }
    }

    fn store_gains(&mut self, chip: usize, codes: [u8; 3]) {
        let [red, green, blue] = codes.map(|code| u32::from(code.min(127)));
        self.headers[chip] &= !(BLANK - 1);
        self.headers[chip] |= (blue << 14) | (green << 7) | red;
    }

    fn send_frame(&mut self) -> Result<(), E> {
        let blank = if self.blanked { BLANK } else { 0 };
        for (packet, header) in self.packets.iter_mut().zip(&self.headers) {
            packet[..4].copy_from_slice(&((header & !BLANK) | blank).to_be_bytes());
        }
        let (guard, mut result) = (self.guard, Ok(()));
        guard(&mut || result = self.send_packets());
        for _ in 0..{{ own.idle_bytes }} {
            self.send_byte(0, false)?;
        }
        self.delay.delay_ns(LATCH_NS);
        result
    }

    fn send_packets(&mut self) -> Result<(), E> {
        for chip in (0..CHIPS).rev() {
            for index in 0..PACKET_BYTES {
                self.send_byte(self.packets[chip][index], true)?;
            }
        }
        Ok(())
    }

    /// Without clocks it takes just as long, which times the pause however slow the pins are.
    fn send_byte(&mut self, byte: u8, clocks: bool) -> Result<(), E> {
        for bit in (0..8).rev() {
            self.pins.sdi.set_state(((byte >> bit) & 1 == 1).into())?;
            self.delay.delay_ns(HALF_CLOCK_NS);
            self.pins.clk.set_state(clocks.into())?;
            self.delay.delay_ns(HALF_CLOCK_NS);
            self.pins.clk.set_low()?;
        }
        Ok(())
    }
}
