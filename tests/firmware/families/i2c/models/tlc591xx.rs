//! TLC59116 (SLDS157D p10-19) and TLC59108 (SLDS156B p19-27). One map serves both: each block follows the one before.

use super::{Byte, Chip, Part, Rule, require, store};

pub const TLC59116: Part = Part {
    name: "TLC59116",
    channels: 16,
    rows: None,
    addresses: &[0x6F, 0x60, 0x65],
    gain_codes: Some(256),
    rext: 720.0,
    fastest_hertz: 1_000_000,
    new: |address| Box::new(Tlc::new(16, address)),
};

pub const TLC59108: Part = Part {
    name: "TLC59108",
    channels: 8,
    addresses: &[0x4F, 0x40, 0x45],
    new: |address| Box::new(Tlc::new(8, address)),
    ..TLC59116
};

const MODE1: usize = 0;
const MODE2: usize = 1;
const PWM0: usize = 2;
const OSCILLATOR_OFF: u8 = 0x10;
const OSCILLATOR_START_NS: u64 = 500_000;

struct Tlc {
    address: u8,
    channels: usize,
    registers: Vec<u8>,
    control: u8,
    oscillator_ready: u64,
}

impl Tlc {
    fn new(channels: usize, address: u8) -> Tlc {
        let family = address << 1 & 0xE0;
        let mut registers = vec![OSCILLATOR_OFF | 1, 0];
        registers.extend(vec![0; channels]);
        registers.extend([0xFF, 0]); // GRPPWM, GRPFREQ
        registers.extend(vec![0; channels / 4]); // LEDOUT
        registers.extend([family | 0x12, family | 0x14, family | 0x18, family | 0x10]); // SUBADR1-3, ALLCALLADR
        registers.push(0xFF); // IREF
        registers.extend(vec![0; channels / 8]); // EFLAG
        Tlc { address, channels, registers, control: 0, oscillator_ready: 0 }
    }

    fn grppwm(&self) -> usize {
        PWM0 + self.channels
    }

    fn ledout0(&self) -> usize {
        self.grppwm() + 2
    }

    fn iref(&self) -> usize {
        self.ledout0() + self.channels / 4 + 4
    }

    /// The register that is pointed to. The pointer then moves as the three auto-increment bits say.
    fn access(&mut self) -> usize {
        let (register, options) = (usize::from(self.control & 0x1F), self.control >> 5);
        let (first, last) = match options {
            0b100 => (0, self.iref() - 1),
            0b101 => (PWM0, self.grppwm() - 1),
            0b110 => (self.grppwm(), self.grppwm() + 1),
            0b111 => (PWM0, self.grppwm() + 1),
            _ => return register,
        };
        let next = match register {
            _ if register == last => first,
            _ if register >= self.iref() - 1 => 0,
            _ => register + 1,
        };
        self.control = options << 5 | next as u8;
        register
    }
}

impl Chip for Tlc {
    fn answers(&self, address: u8) -> bool {
        // MODE1's bits 0 to 3 enable ALLCALLADR and the subaddresses before it.
        let calls =
            |bit: usize| self.registers[MODE1] >> bit & 1 == 1 && self.registers[self.iref() - 1 - bit] >> 1 == address;
        address == self.address || (0..4).any(calls)
    }

    fn write(&mut self, Byte { value, position, now }: Byte) -> Result<(), Rule> {
        if position == 0 {
            self.control = value;
            return require(!matches!(value >> 5, 0b001..=0b011), Rule::Reserved);
        }
        let register = self.access();
        require(register < self.registers.len(), Rule::NoSuchRegister)?;
        require(register <= self.iref(), Rule::ReadOnly)?;
        match register {
            MODE1 => {
                if self.registers[MODE1] & !value & OSCILLATOR_OFF != 0 {
                    self.oscillator_ready = now + OSCILLATOR_START_NS;
                }
                // The top three bits only mirror the control register.
                self.registers[MODE1] = value & 0x1F;
            }
            MODE2 => store(&mut self.registers[MODE2], value, 0b1010_1000)?,
            _ => self.registers[register] = value,
        }
        require(position == 1 || self.control & 0x80 != 0, Rule::Overwritten)?;
        require(now >= self.oscillator_ready || !(PWM0..self.ledout0()).contains(&register), Rule::TooEarly)
    }

    fn read(&mut self) -> Option<u8> {
        let register = self.access();
        self.registers.get(register).copied()
    }

    fn duty(&self, led: usize) -> Option<u16> {
        let pwm = u16::from(self.registers[PWM0 + led]);
        let is_blinking = self.registers[MODE2] & 0x20 != 0;
        match self.registers[self.ledout0() + led / 4] >> (led % 4 * 2) & 3 {
            _ if self.registers[MODE1] & OSCILLATOR_OFF != 0 => Some(0),
            0b00 => Some(0),
            0b01 => Some(256),
            0b10 => Some(pwm),
            _ => (!is_blinking).then(|| pwm * u16::from(self.registers[self.grppwm()]) / 256),
        }
    }

    fn gain_code(&self, _: usize) -> Option<u8> {
        Some(self.registers[self.iref()])
    }

    fn amps(&self, _: usize, rext: f64) -> f64 {
        let iref = self.registers[self.iref()];
        // CC0 weighs 32, and CC5 weighs 1.
        let d: u8 = (0..6).map(|cc| (iref >> cc & 1) * (32 >> cc)).sum();
        let voltage_gain = f64::from(1 + (iref >> 6 & 1)) * (1.0 + f64::from(d) / 64.0) / 4.0;
        1.26 * voltage_gain / rext * if iref & 0x80 == 0 { 5.0 } else { 15.0 }
    }
}
