//! LP5009 and LP5012 (SLVSEH2B p9 and p14-26). EN rises at power-on.

use super::{Byte, Chip, Part, Rule, require, store};

pub const LP5012: Part = Part {
    name: "LP5012",
    channels: 12,
    rows: None,
    addresses: &[0b001_0111, 0b001_0100, 0b001_0110],
    gain_codes: None,
    rext: 4900.0,
    fastest_hertz: 400_000,
    new: |address| Box::new(Lp::new(4, address)),
};

pub const LP5009: Part = Part { name: "LP5009", channels: 9, new: |address| Box::new(Lp::new(3, address)), ..LP5012 };

const BROADCAST: u8 = 0b000_1100;
const CONFIG0: usize = 0x00;
const CONFIG1: usize = 0x01;
const LED_CONFIG: usize = 0x02;
const BANK_BRIGHTNESS: usize = 0x03;
const BANK_COLOR: usize = 0x04;
const BRIGHTNESS: usize = 0x07;
const COLOR: usize = 0x0B;
const RESET: usize = 0x17;
const CHIP_EN: u8 = 0x40;
const LOG_SCALE: u8 = 0x20;
const AUTO_INCREMENT: u8 = 0x08;
const MAX_CURRENT: u8 = 0x02;
const GLOBAL_OFF: u8 = 0x01;
const FIRST_ACCESS_NS: u64 = 500_000;

struct Lp {
    address: u8,
    /// Of three outputs each.
    modules: usize,
    pointer: u8,
    registers: [u8; RESET],
}

impl Lp {
    fn new(modules: usize, address: u8) -> Lp {
        let mut registers = [0; RESET];
        registers[CONFIG1] = 0x3C;
        registers[BANK_BRIGHTNESS] = 0xFF;
        registers[BRIGHTNESS..COLOR].fill(0xFF);
        Lp { address, modules, pointer: 0, registers }
    }

    fn has(&self, flag: u8) -> bool {
        self.registers[CONFIG1] & flag != 0
    }

    fn access(&mut self) -> usize {
        let register = self.pointer;
        self.pointer = register.wrapping_add(self.has(AUTO_INCREMENT).into());
        register.into()
    }
}

impl Chip for Lp {
    fn answers(&self, address: u8) -> bool {
        address == self.address || address == BROADCAST
    }

    fn write(&mut self, Byte { value, position, now }: Byte) -> Result<(), Rule> {
        require(now >= FIRST_ACCESS_NS, Rule::TooEarly)?;
        if position == 0 {
            self.pointer = value;
            return Ok(());
        }
        let register = self.access();
        let mask = match register {
            CONFIG0 => CHIP_EN,
            CONFIG1 => 0x3F,
            LED_CONFIG => (1 << self.modules) - 1,
            RESET => {
                require(value == 0xFF, Rule::Reserved)?;
                *self = Lp::new(self.modules, self.address);
                return Ok(());
            }
            _ if register < BRIGHTNESS + self.modules || (COLOR..COLOR + 3 * self.modules).contains(&register) => 0xFF,
            _ => return Err(Rule::NoSuchRegister),
        };
        store(&mut self.registers[register], value, mask)?;
        require(position == 1 || self.has(AUTO_INCREMENT), Rule::Overwritten)
    }

    fn duty(&self, led: usize) -> Option<u16> {
        let is_banked = self.registers[LED_CONFIG] >> (led / 3) & 1 == 1;
        let colour = self.registers[if is_banked { BANK_COLOR + led % 3 } else { COLOR + led }];
        let brightness = self.registers[if is_banked { BANK_BRIGHTNESS } else { BRIGHTNESS + led / 3 }];
        if self.registers[CONFIG0] != CHIP_EN || self.has(GLOBAL_OFF) || colour == 0 {
            return Some(0);
        }
        // The logarithmic curve is only drawn, so all that is known of it is its ends.
        let is_known = !self.has(LOG_SCALE) || matches!(brightness, 0 | 0xFF);
        is_known.then(|| u16::from(colour) * u16::from(brightness) / 0xFF)
    }

    fn amps(&self, _: usize, rext: f64) -> f64 {
        (105.0 * 0.7 / rext).min(if self.has(MAX_CURRENT) { 0.035 } else { 0.0255 })
    }
}
