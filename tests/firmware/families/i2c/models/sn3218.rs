//! SN3218 (P0.1 p6-9). It cannot be read.

use super::{Byte, Chip, Part, Rule, step, store};

pub const SN3218: Part = Part {
    name: "SN3218",
    channels: 18,
    rows: None,
    addresses: &[0b1010_1000 >> 1],
    gain_codes: None,
    rext: 3300.0,
    fastest_hertz: 400_000,
    new: |_| Box::<Sn3218>::default(),
};

const SHUTDOWN: usize = 0x00;
const PWM: usize = 0x01;
const CONTROL: usize = 0x13;
const UPDATE: usize = 0x16;
const RESET: usize = 0x17;

#[derive(Default)]
struct Sn3218 {
    pointer: u8,
    written: [u8; UPDATE],
    /// The PWM and LED control registers act as they were at the last update.
    updated: [u8; UPDATE],
}

impl Chip for Sn3218 {
    fn answers(&self, address: u8) -> bool {
        address == SN3218.addresses[0]
    }

    fn write(&mut self, byte: Byte) -> Result<(), Rule> {
        let Some(register) = step(&mut self.pointer, &byte) else { return Ok(()) };
        match register {
            SHUTDOWN => store(&mut self.written[register], byte.value, 0b1)?,
            PWM..CONTROL => self.written[register] = byte.value,
            CONTROL..UPDATE => store(&mut self.written[register], byte.value, 0b11_1111)?,
            UPDATE => self.updated = self.written,
            RESET => *self = Sn3218 { pointer: self.pointer, ..Sn3218::default() },
            _ => return Err(Rule::NoSuchRegister),
        }
        Ok(())
    }

    fn duty(&self, led: usize) -> Option<u16> {
        let is_on = self.written[SHUTDOWN] == 1 && self.updated[CONTROL + led / 6] >> (led % 6) & 1 == 1;
        Some(if is_on { self.updated[PWM + led].into() } else { 0 })
    }

    fn amps(&self, _: usize, rext: f64) -> f64 {
        58.5 * 1.3 / rext
    }
}
