//! IS31FL3733 (Rev. B p9-20).

use super::{Byte, Chip, Part, Rule, bit, require, step, store};

pub const IS31FL3733: Part = Part {
    name: "IS31FL3733",
    channels: 16,
    rows: Some(12),
    addresses: &[0b101_1111, 0b101_0000, 0b101_0110],
    gain_codes: Some(256),
    rext: 20e3,
    fastest_hertz: 1_000_000,
    new: |address| Box::new(Is3733::new(address)),
};

const INTERRUPT_MASK: usize = 0xF0;
const COMMAND: usize = 0xFD;
const WRITE_LOCK: usize = 0xFE;
const KEY: u8 = 0xC5;

const CONFIGURATION: usize = 0x00;
const GLOBAL_CURRENT: usize = 0x01;
const RESET: usize = 0x11;

struct Is3733 {
    address: u8,
    pointer: u8,
    is_unlocked: bool,
    /// The datasheet gives the page at power-on both as undefined and as 0.
    page: Option<u8>,
    on: [u8; 0x18],
    pwm: [u8; 0xC0],
    breath_modes: [u8; 0xC0],
    functions: [u8; RESET],
}

impl Is3733 {
    fn new(address: u8) -> Is3733 {
        let (on, pwm, breath_modes, functions) = ([0; 0x18], [0; 0xC0], [0; 0xC0], [0; RESET]);
        Is3733 { address, pointer: 0, is_unlocked: false, page: None, on, pwm, breath_modes, functions }
    }

    fn write_on_page(&mut self, register: usize, value: u8) -> Result<(), Rule> {
        match (self.page.ok_or(Rule::NoPage)?, register) {
            (0, 0x00..=0x17) => store(&mut self.on[register], value, 0xFF),
            (0, 0x18..=0x47) | (3, RESET) => Err(Rule::ReadOnly),
            (1, 0x00..=0xBF) => store(&mut self.pwm[register], value, 0xFF),
            (2, 0x00..=0xBF) => store(&mut self.breath_modes[register], value, 0b11),
            (3, CONFIGURATION) => store(&mut self.functions[register], value, 0b1100_0111),
            (3, 0x01..=0x0E) => store(&mut self.functions[register], value, 0xFF),
            (3, 0x0F | 0x10) => store(&mut self.functions[register], value, 0b111),
            _ => Err(Rule::NoSuchRegister),
        }
    }
}

impl Chip for Is3733 {
    fn answers(&self, address: u8) -> bool {
        address == self.address
    }

    fn write(&mut self, byte: Byte) -> Result<(), Rule> {
        match step(&mut self.pointer, &byte) {
            None => Ok(()),
            Some(INTERRUPT_MASK) => require(byte.value < 0x10, Rule::Reserved),
            Some(WRITE_LOCK) => {
                self.is_unlocked = byte.value == KEY;
                require(matches!(byte.value, 0 | KEY), Rule::Reserved)
            }
            Some(COMMAND) => {
                require(std::mem::take(&mut self.is_unlocked), Rule::Locked)?;
                self.page = Some(byte.value).filter(|&page| page < 4);
                require(self.page.is_some(), Rule::Reserved)
            }
            Some(register) => self.write_on_page(register, byte.value),
        }
    }

    fn duty(&self, led: usize) -> Option<u16> {
        let configuration = self.functions[CONFIGURATION];
        if configuration & 1 == 0 || !bit(&self.on, led) {
            return Some(0);
        }
        let breathes = configuration & 0b10 != 0 && self.breath_modes[led] != 0;
        let awaits_clock = configuration >> 6 == 0b10;
        (!breathes && !awaits_clock).then_some(self.pwm[led].into())
    }

    fn gain_code(&self, _: usize) -> Option<u8> {
        Some(self.functions[GLOBAL_CURRENT])
    }

    fn amps(&self, _: usize, rext: f64) -> f64 {
        840.0 / rext * f64::from(self.functions[GLOBAL_CURRENT]) / 256.0
    }

    fn is_switched_on(&self, led: usize) -> Option<bool> {
        Some(bit(&self.on, led))
    }
}
