//! PCA9955B (Rev. 2.2 p12-21, p31-32 and p37).

use super::{Byte, Chip, Part, Rule, bit, require};

pub const PCA9955B: Part = Part {
    name: "PCA9955B",
    channels: 16,
    rows: None,
    addresses: &[0x77, 0x08, 0x3F],
    gain_codes: Some(256),
    rext: 2000.0,
    fastest_hertz: 1_000_000,
    new: |address| Box::new(Pca::new(address)),
};

const MODE1: usize = 0x00;
const MODE2: usize = 0x01;
const LEDOUT0: usize = 0x02;
const GRPPWM: usize = 0x06;
const PWM0: usize = 0x08;
const IREF0: usize = 0x18;
const GRAD_MODE_SEL0: usize = 0x38;
const ALLCALLADR: usize = 0x43;
const PWMALL: usize = 0x44;
const IREFALL: usize = 0x45;
const LAST_EFLAG: usize = 0x49;
const SLEEP: u8 = 0x10;
const WAKE_UP_NS: u64 = 2_000_000;
const OSCILLATOR_START_NS: u64 = 500_000;

struct Pca {
    address: u8,
    registers: [u8; LAST_EFLAG + 1],
    control: u8,
    oscillator_ready: u64,
}

impl Pca {
    fn new(address: u8) -> Pca {
        let mut registers = [0; LAST_EFLAG + 1];
        registers[..=GRPPWM].copy_from_slice(&[0x89, 0x01, 0xAA, 0xAA, 0xAA, 0xAA, 0xFF]);
        registers[0x3F..=ALLCALLADR].copy_from_slice(&[0x08, 0xEC, 0xEC, 0xEC, 0xE0]);
        Pca { address, registers, control: 0x80, oscillator_ready: 0 }
    }

    /// The register that is pointed to. The pointer then moves as its flag and two bits of MODE1 say.
    fn access(&mut self) -> usize {
        let register = self.control & 0x7F;
        if self.control & 0x80 != 0 {
            let ranges = [(0x00, 0x43), (0x08, 0x17), (0x00, 0x27), (0x06, 0x17)];
            let (first, last) = ranges[usize::from(self.registers[MODE1] >> 5 & 3)];
            let next = match register {
                _ if register == last => first,
                0x43 => 0,
                _ => register + 1,
            };
            self.control = 0x80 | next;
        }
        register.into()
    }
}

impl Chip for Pca {
    fn answers(&self, address: u8) -> bool {
        let calls =
            |bit: usize| self.registers[MODE1] >> bit & 1 == 1 && self.registers[ALLCALLADR - bit] >> 1 == address;
        address == self.address || (0..4).any(calls)
    }

    fn write(&mut self, Byte { value, position, now }: Byte) -> Result<(), Rule> {
        require(now >= WAKE_UP_NS, Rule::TooEarly)?;
        if position == 0 {
            self.control = value;
            return Ok(());
        }
        let register = self.access();
        require(register <= LAST_EFLAG, Rule::NoSuchRegister)?;
        require(register <= IREFALL, Rule::ReadOnly)?;
        if register == MODE1 && self.registers[MODE1] & !value & SLEEP != 0 {
            self.oscillator_ready = now + OSCILLATOR_START_NS;
        }
        match register {
            PWMALL => self.registers[PWM0..][..16].fill(value),
            IREFALL => self.registers[IREF0..][..16].fill(value),
            _ => self.registers[register] = value,
        }
        require(position == 1 || self.control & 0x80 != 0, Rule::Overwritten)?;
        require(now >= self.oscillator_ready || !(GRPPWM..IREF0).contains(&register), Rule::TooEarly)
    }

    fn duty(&self, led: usize) -> Option<u16> {
        let pwm = match self.registers[PWM0 + led] {
            0xFF => 256,
            steps => u16::from(steps),
        };
        let is_blinking = self.registers[MODE2] & 0x20 != 0;
        match self.registers[LEDOUT0 + led / 4] >> (led % 4 * 2) & 3 {
            0b00 => Some(0),
            _ if bit(&self.registers[GRAD_MODE_SEL0..], led) => None,
            0b01 => Some(256),
            _ if pwm == 0 => Some(0),
            _ if self.registers[MODE1] & SLEEP != 0 => None,
            0b10 => Some(pwm),
            _ => (!is_blinking).then(|| pwm * u16::from(self.registers[GRPPWM]) / 256),
        }
    }

    fn gain_code(&self, led: usize) -> Option<u8> {
        Some(self.registers[IREF0 + led])
    }

    fn amps(&self, led: usize, rext: f64) -> f64 {
        f64::from(self.registers[IREF0 + led]) * 0.9 / rext / 4.0
    }
}
