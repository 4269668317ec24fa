//! IS31FL3236A (Rev. G p7-11). It cannot be read.

use super::{Byte, Chip, Part, Rule, require, step, store};

pub const IS31FL3236A: Part = Part {
    name: "IS31FL3236A",
    channels: 36,
    rows: None,
    addresses: &[0x3F, 0x3C, 0x3D],
    gain_codes: Some(4),
    rext: 3300.0,
    fastest_hertz: 400_000,
    new: |address| Box::new(Is3236::new(address)),
};

const SHUTDOWN: usize = 0x00;
const PWM: usize = 0x01;
const UPDATE: usize = 0x25;
const CONTROL: usize = 0x26;
const GLOBAL_OFF: usize = 0x4A;
const FREQUENCY: usize = 0x4B;
const RESET: usize = 0x4F;

struct Is3236 {
    address: u8,
    pointer: u8,
    written: [u8; FREQUENCY + 1],
    /// The PWM and LED control registers act as they were at the last update.
    updated: [u8; FREQUENCY + 1],
}

impl Is3236 {
    fn new(address: u8) -> Is3236 {
        Is3236 { address, pointer: 0, written: [0; FREQUENCY + 1], updated: [0; FREQUENCY + 1] }
    }
}

impl Chip for Is3236 {
    fn answers(&self, address: u8) -> bool {
        address == self.address
    }

    fn write(&mut self, byte: Byte) -> Result<(), Rule> {
        let Some(register) = step(&mut self.pointer, &byte) else { return Ok(()) };
        match register {
            SHUTDOWN | GLOBAL_OFF | FREQUENCY => store(&mut self.written[register], byte.value, 0b1)?,
            PWM..UPDATE => self.written[register] = byte.value,
            CONTROL..GLOBAL_OFF => store(&mut self.written[register], byte.value, 0b111)?,
            UPDATE => {
                // The datasheet asks for 0. QMK's keyboards write 1, so other values are taken to work too.
                self.updated = self.written;
                require(byte.value == 0, Rule::Reserved)?;
            }
            RESET => {
                require(byte.value == 0, Rule::Reserved)?;
                *self = Is3236 { pointer: self.pointer, ..Is3236::new(self.address) };
            }
            _ => return Err(Rule::NoSuchRegister),
        }
        Ok(())
    }

    fn duty(&self, led: usize) -> Option<u16> {
        let is_on =
            self.written[SHUTDOWN] == 1 && self.written[GLOBAL_OFF] == 0 && self.updated[CONTROL + led] & 1 == 1;
        Some(if is_on { self.updated[PWM + led].into() } else { 0 })
    }

    fn gain_code(&self, led: usize) -> Option<u8> {
        Some(self.updated[CONTROL + led] >> 1)
    }

    fn amps(&self, led: usize, rext: f64) -> f64 {
        58.5 * 1.3 / rext / f64::from(1 + (self.updated[CONTROL + led] >> 1))
    }
}
