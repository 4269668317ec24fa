${header}
//
// A module for a `no_std` crate that depends on `embedded-hal = "1"`.
// In every array, chip 0 is the one nearest the controller.

use embedded_hal::delay::DelayNs;
//% if reads
use embedded_hal::digital::{InputPin, OutputPin};
//% else
use embedded_hal::digital::OutputPin;
//% end

pub const CHIPS: usize = ${chips};
pub const CHANNELS: usize = ${channels};

const HALF_CLOCK_NS: u32 = ${half};
/// Before, during and after a latch pulse.
const LATCH_NS: u32 = ${latch};
//% if register
/// From LE falling until an answer is on SDO.
const ANSWER_NS: u32 = ${answer};
//% end
/// After a change of /OE.
const ENABLE_NS: u32 = ${enable};
//% if commands|switch
const TEST_NS: u32 = ${test};
//% end
//% if config
//% if gain
/// Without the gain code.
//% else
/// The vendor's word for this colour of LED.
//% end
const CONFIG: u16 = ${config};
//% end
//% if gain

#[rustfmt::skip]
static DESIGN_GAINS: [u8; CHIPS] = [
${gains}
];
//% end
//% if register

// A command is the number of rising clocks while LE is high.
//% if commands
const TEST_OPEN: usize = 1;
const TEST_SHORT: usize = 2;
const TEST_THERMAL: usize = 3;
//% end
const WRITE_CONFIG: usize = 4;
const READ_CONFIG: usize = 5;
//% end

pub struct Pins<${pins}> {
    pub clk: Clk,
    pub sdi: Sdi,
    pub le: Le,
    /// /OE or BLANK. Pull it up and start it high, so that the LEDs stay dark until `init`.
    pub oe: Oe,
//% if reads
    /// Of the last chip. Only the methods that read use it.
    pub sdo: Sdo,
//% end
//% if dots
    /// Tie DCPRG high, or the chip uses its EEPROM instead.
    pub vprg: Vprg,
    pub gsclk: Gsclk,
//% end
}

pub struct Leds<${pins}, Delay> {
    pins: Pins<${pins}>,
    delay: Delay,
//% if gain
    gains: [u8; CHIPS],
    blanked: bool,
//% end
//% if dots
    extra_clock_due: bool,
//% end
}

impl<E, ${pins}, Delay> Leds<${pins}, Delay>
where
    Clk: OutputPin<Error = E>,
    Sdi: OutputPin<Error = E>,
    Le: OutputPin<Error = E>,
    Oe: OutputPin<Error = E>,
//% if reads
    Sdo: InputPin<Error = E>,
//% end
//% if dots
    Vprg: OutputPin<Error = E>,
    Gsclk: OutputPin<Error = E>,
//% end
    Delay: DelayNs,
{
    pub fn new(pins: Pins<${pins}>, delay: Delay) -> Self {
//% if gain
        Self {
            pins,
            delay,
            gains: DESIGN_GAINS,
            blanked: true,
//% if dots
            extra_clock_due: false,
//% end
        }
//% else
        Self { pins, delay }
//% end
    }

    pub fn release(self) -> (Pins<${pins}>, Delay) {
        (self.pins, self.delay)
    }

//% if reads|dots
    /// Configures the chips, turns every channel off and enables the outputs. Safe to repeat.
//% else
    /// Turns every channel off and enables the outputs. Safe to repeat.
//% end
    pub fn init(&mut self) -> Result<(), E> {
        self.blank(true)?;
        self.pins.clk.set_low()?;
        self.pins.le.set_low()?;
//% if dots
        self.pins.gsclk.set_low()?;
//% end
//% if commands
        self.delay.delay_ns(TEST_NS); // after a reset in mid-command, LE falling can start a test
//% else
        self.delay.delay_ns(LATCH_NS);
//% end
//% if switch
        self.fill(0)?; // the mode switch pulses /OE, which shows whatever is latched
        self.configure()?;
        self.fill(0)?; // a chip that was left in special mode missed the first
//% else
//% if reads|dots
        self.configure()?;
//% end
        self.fill(0)?;
//% end
        self.blank(false)
    }

//% if grey
    /// Sets each channel's duty, from 0 to 4095.
    pub fn write(&mut self, levels: &[[u16; CHANNELS]; CHIPS]) -> Result<(), E> {
        for &level in levels.iter().flatten().rev() {
            self.send_bits(level.min(4095), 12)?;
        }
        self.pulse_latch()
    }

    /// Gives every channel the same duty.
    pub fn fill(&mut self, level: u16) -> Result<(), E> {
        for _ in 0..CHIPS * CHANNELS {
            self.send_bits(level.min(4095), 12)?;
        }
        self.pulse_latch()
    }
//% else
    /// Bit n of a chip's word lights OUTn.
    pub fn write(&mut self, outputs: &[u${word}; CHIPS]) -> Result<(), E> {
        for &word in outputs.iter().rev() {
            self.send_bits(word, CHANNELS)?;
        }
        self.pulse_latch()
    }

    /// Gives every chip the same word.
    pub fn fill(&mut self, outputs: u${word}) -> Result<(), E> {
        for _ in 0..CHIPS {
            self.send_bits(outputs, CHANNELS)?;
        }
        self.pulse_latch()
    }
//% end

    /// Darkens all LEDs, or shows the latched outputs again.
    pub fn blank(&mut self, dark: bool) -> Result<(), E> {
//% if gain
        self.blanked = dark;
        self.drive_oe(dark)
//% else
        self.pins.oe.set_state(dark.into())?;
        self.delay.delay_ns(ENABLE_NS);
        Ok(())
//% end
    }
//% if gain

//% if switch
    /// Sets the configuration byte of all chips; `init` keeps it. The codes are not in order of
    /// current. The mode switch pulses /OE, so lit channels flash for one clock even when blanked.
//% else
    /// Sets the gain code, from 0 to 63, of all chips; `init` keeps it.
//% end
    pub fn set_gain(&mut self, code: u8) -> Result<(), E> {
        self.gains.fill(code);
        self.configure()
    }

    /// Like `set_gain`, with a code for each chip.
    pub fn set_chip_gains(&mut self, codes: &[u8; CHIPS]) -> Result<(), E> {
        self.gains = *codes;
        self.configure()
    }
//% end
//% if dots

    /// Sets each channel's current, from 0 to 63, until the next `init` or change of gain.
    pub fn write_dot_correction(&mut self, codes: &[[u8; CHANNELS]; CHIPS]) -> Result<(), E> {
        self.send_dots(codes.iter().flatten().rev().copied())
    }

    /// The outputs light only while GSCLK runs. This makes one PWM cycle: call it without pause,
    /// or let timers make GSCLK and a BLANK pulse after every 4096 periods.
    pub fn pwm_cycle(&mut self) -> Result<(), E> {
        for _ in 0..4096 {
            self.pins.gsclk.set_high()?;
            self.delay.delay_ns(HALF_CLOCK_NS);
            self.pins.gsclk.set_low()?;
            self.delay.delay_ns(HALF_CLOCK_NS);
        }
        self.drive_oe(true)?;
        self.drive_oe(self.blanked)
    }
//% end
//% if register

    /// The datasheet has no figure of this read-out, so its timing is inferred.
    pub fn read_config(&mut self) -> Result<[u16; CHIPS], E> {
        self.send_command(READ_CONFIG, 0)?;
        self.receive_report()
    }

    /// Noise can rewrite the configuration register: if this returns false, repeat `init`.
    pub fn verify(&mut self) -> Result<bool, E> {
        let words = self.read_config()?;
//% if gain
        Ok((0..CHIPS).all(|chip| words[chip] == self.config(chip)))
//% else
        Ok(words == [CONFIG; CHIPS])
//% end
    }
//% end
//% if commands

    /// A 0 bit is an open LED. Blanks the LEDs, and holds only after every one has been lit once.
    pub fn test_open(&mut self) -> Result<[u16; CHIPS], E> {
        self.test_leds(TEST_OPEN)
    }

    /// Like `test_open`, for shorted LEDs.
    pub fn test_short(&mut self) -> Result<[u16; CHIPS], E> {
        self.test_leds(TEST_SHORT)
    }

    /// 0x7FFF is a hot chip, and 0xFFFF a cool one.
    pub fn test_thermal(&mut self) -> Result<[u16; CHIPS], E> {
        self.send_command(TEST_THERMAL, 0)?;
        self.receive_report()
    }
//% if in_message

    /// Call straight after a write. A 0 bit is an open or shorted LED in the frame before that one.
    pub fn read_errors(&mut self) -> Result<[u16; CHIPS], E> {
        self.receive_report()
    }
//% end

    fn test_leds(&mut self, command: usize) -> Result<[u16; CHIPS], E> {
        self.drive_oe(true)?;
        self.send_command(command, 0)?;
        self.delay.delay_ns(TEST_NS);
        let report = self.receive_report()?;
        self.drive_oe(self.blanked)?;
        Ok(report)
    }

    fn config(&self, chip: usize) -> u16 {
        CONFIG | u16::from(self.gains[chip].min(63))
    }
//% end
//% if register

    /// LE is high over the last four data clocks. A pulse after them would latch outputs instead.
    fn configure(&mut self) -> Result<(), E> {
//% if gain
        for chip in (0..CHIPS).skip(1).rev() {
            self.send_bits(self.config(chip), 16)?;
        }
        self.send_bits(self.config(0) >> 4, 12)?;
        self.send_command(WRITE_CONFIG, self.config(0))
//% else
        for _ in (0..CHIPS).skip(1) {
            self.send_bits(CONFIG, 16)?;
        }
        self.send_bits(CONFIG >> 4, 12)?;
        self.send_command(WRITE_CONFIG, CONFIG)
//% end
    }

    /// Sends a command, with the low bits of `data` on SDI.
    fn send_command(&mut self, command: usize, data: u16) -> Result<(), E> {
        self.pins.le.set_high()?;
        self.send_bits(data, command)?;
        self.pins.le.set_low()?;
        self.delay.delay_ns(ANSWER_NS);
        Ok(())
    }
//% end
//% if switch

    /// Lights the latched outputs for the test. A 0 bit is a channel that is faulty or off.
    pub fn read_errors(&mut self) -> Result<[u${word}; CHIPS], E> {
        self.drive_oe(true)?;
        self.switch_mode(true)?;
        self.pins.oe.set_low()?;
        self.pulse_clock()?;
        self.pulse_clock()?;
        self.delay.delay_ns(TEST_NS);
        self.pulse_clock()?; // the third clock with /OE low loads the report
        self.drive_oe(true)?;
        let report = self.receive_report()?;
        self.switch_mode(false)?;
        self.drive_oe(self.blanked)?;
        Ok(report)
    }

    fn configure(&mut self) -> Result<(), E> {
        self.drive_oe(true)?;
        self.switch_mode(true)?;
        for chip in (0..CHIPS).rev() {
//% if config
            self.send_bits(CONFIG | u16::from(self.gains[chip]), CHANNELS)?;
//% else
            self.send_bits(self.gains[chip]${widen}, CHANNELS)?;
//% end
        }
        self.pulse_latch()?;
        self.switch_mode(false)?;
        self.drive_oe(self.blanked)
    }

    /// Five clocks see /OE at 1 0 1 1 1. LE at the fourth selects special mode.
    fn switch_mode(&mut self, special: bool) -> Result<(), E> {
        for clock in 1..=5 {
            self.pins.oe.set_state((clock != 2).into())?;
            self.pins.le.set_state((special && clock == 4).into())?;
            self.pulse_clock()?;
        }
        Ok(())
    }
//% end
//% if dots

    fn configure(&mut self) -> Result<(), E> {
        let gains = self.gains;
        self.send_dots(gains.iter().rev().flat_map(|&code| [code; CHANNELS]))
    }

    fn send_dots(&mut self, codes: impl Iterator<Item = u8>) -> Result<(), E> {
        self.extra_clock_due = false;
        self.pins.vprg.set_high()?;
        self.delay.delay_ns(LATCH_NS);
        for code in codes {
            self.send_bits(code.min(63).into(), 6)?;
        }
        self.pulse_latch()?;
        self.pins.vprg.set_low()?;
        self.delay.delay_ns(LATCH_NS);
        self.extra_clock_due = true;
        Ok(())
    }
//% end
//% if reads

    /// The highest bit is already on SDO, so each bit is read before its rising clock.
    fn receive_report(&mut self) -> Result<[u${word}; CHIPS], E> {
        let mut report = [0; CHIPS];
        for word in report.iter_mut().rev() {
            for _ in 0..CHANNELS {
                self.delay.delay_ns(HALF_CLOCK_NS);
                *word = (*word << 1) | u${word}::from(self.pins.sdo.is_high()?);
                self.pins.clk.set_high()?;
                self.delay.delay_ns(HALF_CLOCK_NS);
                self.pins.clk.set_low()?;
            }
        }
        Ok(report)
    }
//% end

    /// Sends the low bits of a value, highest first.
    fn send_bits(&mut self, value: u${word}, bits: usize) -> Result<(), E> {
        for bit in (0..bits).rev() {
            self.pins.sdi.set_state(((value >> bit) & 1 == 1).into())?;
            self.pulse_clock()?;
        }
        Ok(())
    }

    fn pulse_clock(&mut self) -> Result<(), E> {
        self.delay.delay_ns(HALF_CLOCK_NS);
        self.pins.clk.set_high()?;
        self.delay.delay_ns(HALF_CLOCK_NS);
        self.pins.clk.set_low()
    }

    fn pulse_latch(&mut self) -> Result<(), E> {
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_high()?;
        self.delay.delay_ns(LATCH_NS);
        self.pins.le.set_low()?;
//% if register
        self.delay.delay_ns(ANSWER_NS);
//% else
        self.delay.delay_ns(LATCH_NS);
//% end
//% if dots
        // The first grey-scale frame after dot correction takes one more clock.
        if core::mem::take(&mut self.extra_clock_due) {
            self.pulse_clock()?;
        }
//% end
        Ok(())
    }
//% if gain

    fn drive_oe(&mut self, high: bool) -> Result<(), E> {
        self.pins.oe.set_state(high.into())?;
        self.delay.delay_ns(ENABLE_NS);
        Ok(())
    }
//% end
}
