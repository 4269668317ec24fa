//! IS31FL3731 (Rev. G p6-14). Only picture mode gives a steady duty.

use super::{Byte, Chip, Part, Rule, require, step, store};

pub const IS31FL3731: Part = Part {
    name: "IS31FL3731",
    channels: 16,
    rows: Some(9),
    addresses: &[0b111_0111, 0b111_0100, 0b111_0101],
    gain_codes: None,
    rext: 20e3,
    fastest_hertz: 400_000,
    new: |address| {
        Box::new(Is3731 { address, pointer: 0, page: None, frames: [[None; FRAME_END]; 8], functions: [0; 13] })
    },
};

const COMMAND: usize = 0xFD;
const FUNCTION_PAGE: u8 = 0x0B;
const BLINK: usize = 0x12;
const PWM: usize = 0x24;
const FRAME_END: usize = 0xB4;

const CONFIGURATION: usize = 0x00;
const PICTURE: usize = 0x01;
const DISPLAY_OPTION: usize = 0x05;
const AUDIO_SYNC: usize = 0x06;
const FRAME_STATE: usize = 0x07;
const BREATH2: usize = 0x09;
const SHUTDOWN: usize = 0x0A;
/// The bits that each function register has.
const FUNCTION_BITS: [u8; 13] = [0x1F, 0x07, 0x77, 0x3F, 0xFF, 0x2F, 0x01, 0x00, 0x77, 0x17, 0x01, 0x1F, 0xFF];

struct Is3731 {
    address: u8,
    pointer: u8,
    page: Option<u8>,
    /// Undefined until written.
    frames: [[Option<u8>; FRAME_END]; 8],
    functions: [u8; 13],
}

impl Is3731 {
    /// The LED's bit among the registers from `first` on, in the frame on show.
    fn bit(&self, first: usize, led: usize) -> Option<bool> {
        Some(self.frames[usize::from(self.functions[PICTURE])][first + led / 8]? >> (led % 8) & 1 == 1)
    }

    fn shows_undefined(&self) -> bool {
        let is_undefined = |led| self.bit(0, led).is_none_or(|is_on| is_on && self.pwm(led).is_none());
        self.functions[SHUTDOWN] == 1 && (0..144).any(is_undefined)
    }

    fn pwm(&self, led: usize) -> Option<u8> {
        let takes_first_frame = self.functions[DISPLAY_OPTION] & 0x20 != 0;
        self.frames[if takes_first_frame { 0 } else { self.functions[PICTURE].into() }][PWM + led]
    }
}

impl Chip for Is3731 {
    fn answers(&self, address: u8) -> bool {
        address == self.address
    }

    fn write(&mut self, byte: Byte) -> Result<(), Rule> {
        let Some(register) = step(&mut self.pointer, &byte) else { return Ok(()) };
        if register == COMMAND {
            self.page = Some(byte.value).filter(|&page| page < 8 || page == FUNCTION_PAGE);
            return require(self.page.is_some(), Rule::Reserved);
        }
        let page = self.page.ok_or(Rule::NoPage)?;
        if page != FUNCTION_PAGE {
            *self.frames[usize::from(page)].get_mut(register).ok_or(Rule::NoSuchRegister)? = Some(byte.value);
            return Ok(());
        }
        require(register != FRAME_STATE, Rule::ReadOnly)?;
        let bits = *FUNCTION_BITS.get(register).ok_or(Rule::NoSuchRegister)?;
        store(&mut self.functions[register], byte.value, bits)?;
        require(!self.shows_undefined(), Rule::Undefined)
    }

    fn duty(&self, led: usize) -> Option<u16> {
        let functions = &self.functions;
        if functions[SHUTDOWN] == 0 || !self.bit(0, led)? {
            return Some(0);
        }
        let is_animated =
            functions[CONFIGURATION] >> 3 != 0 || functions[AUDIO_SYNC] == 1 || functions[BREATH2] & 0x10 != 0;
        let blinks = functions[DISPLAY_OPTION] & 0x08 != 0 && self.bit(BLINK, led)?;
        self.pwm(led).filter(|_| !is_animated && !blinks).map(u16::from)
    }

    /// The datasheet's law gives the mean, which is the peak over 10.5.
    fn amps(&self, _: usize, rext: f64) -> f64 {
        64.7 / rext * 10.5
    }

    fn is_switched_on(&self, led: usize) -> Option<bool> {
        self.bit(0, led)
    }
}
