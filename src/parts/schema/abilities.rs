//! What each protocol family can do. The rest of the program asks these, and never names a family.

use super::Protocol;
use crate::units::Ratio;

/// No field has a default, so that a new family must answer every question.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Abilities<'a> {
    pub link: Link,
    pub frame: Frame,
    pub dimming: Dimming<'a>,
    pub latch: Latch,
    pub tests: Tests,
    /// Firmware has something to read from SDO.
    pub reads_sdo: bool,
    /// /OE cannot be tied low, as its pulses start each PWM cycle or pass the data on.
    pub needs_enable_pulses: bool,
    /// The configuration word depends on the LEDs' colour.
    pub has_colour_word: bool,
    /// How long the pin that selects a mode must be steady is part of its timing.
    pub has_mode_pin: bool,
}

/// How data reaches the chip.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Link {
    /// It is clocked through a chain of shift registers.
    Shifted,
    /// Pulses on one pin, which all chips share.
    SingleWire,
    I2c,
}

/// What the data for one picture is made of.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Frame {
    /// A value for each LED.
    Levels,
    /// The configuration word, and then a value for each LED.
    WordAndLevels,
    /// A word of this many bits for each row, which holds its register's address too.
    AddressedRows { bits: u32 },
    /// A register with an address for each LED.
    AddressedLevels,
}

/// How the chip shortens the time for which an LED is lit.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Dimming<'a> {
    /// It does not. The controller may do so with /OE.
    None,
    /// All LEDs together, at one of these duties.
    Intensity(&'a [Ratio]),
    /// Each LED by PWM, from the chip's own oscillator. Each of the cycle's equal `segments` is a picture to the eye.
    OwnPwm { bits: u32, segments: u32 },
    /// Each LED by PWM, from the controller's clock on GSCLK.
    ClockedPwm { bits: u32 },
}

/// What moves the data to the outputs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Latch {
    /// A high level on the latch pin, which may stay high.
    Level,
    /// An edge or a pulse on the latch pin.
    Pulse,
    /// A pause of this many clock periods. The clock, in hertz, must not be slower than `clock_min`.
    Pause { periods: u32, clock_min: f64 },
    /// The end of the transfer.
    Transfer,
}

/// The LED tests that firmware starts and waits for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Tests {
    None,
    /// A command starts each, and has its answer after a delay.
    ByCommand,
    /// They run in a special mode, which finds an open LED by its current and so needs no threshold.
    BySpecialMode,
}

impl Protocol {
    pub fn abilities(&self) -> Abilities<'_> {
        match self {
            Protocol::TransparentLatch | Protocol::EdgeLatch => Abilities {
                link: Link::Shifted,
                frame: Frame::Levels,
                dimming: Dimming::None,
                latch: if *self == Protocol::TransparentLatch { Latch::Level } else { Latch::Pulse },
                tests: Tests::None,
                reads_sdo: true,
                needs_enable_pulses: false,
                has_colour_word: false,
                has_mode_pin: false,
            },
            Protocol::LatchCommands => Abilities {
                link: Link::Shifted,
                frame: Frame::Levels,
                dimming: Dimming::None,
                latch: Latch::Pulse,
                tests: Tests::ByCommand,
                reads_sdo: true,
                needs_enable_pulses: false,
                has_colour_word: false,
                has_mode_pin: false,
            },
            Protocol::ColourWord { .. } => Abilities {
                link: Link::Shifted,
                frame: Frame::Levels,
                dimming: Dimming::None,
                latch: Latch::Pulse,
                tests: Tests::None,
                reads_sdo: true,
                needs_enable_pulses: false,
                has_colour_word: true,
                has_mode_pin: false,
            },
            Protocol::ModeSwitch => Abilities {
                link: Link::Shifted,
                frame: Frame::Levels,
                dimming: Dimming::None,
                latch: Latch::Level,
                tests: Tests::BySpecialMode,
                reads_sdo: true,
                needs_enable_pulses: false,
                has_colour_word: false,
                has_mode_pin: true,
            },
            Protocol::Greyscale => Abilities {
                link: Link::Shifted,
                frame: Frame::Levels,
                dimming: Dimming::OwnPwm { bits: 12, segments: 1 },
                latch: Latch::Pulse,
                tests: Tests::None,
                reads_sdo: true,
                needs_enable_pulses: false,
                has_colour_word: false,
                has_mode_pin: false,
            },
            Protocol::GreyscaleDotCorrection => Abilities {
                link: Link::Shifted,
                frame: Frame::Levels,
                dimming: Dimming::ClockedPwm { bits: 12 },
                latch: Latch::Pulse,
                tests: Tests::None,
                reads_sdo: true,
                needs_enable_pulses: true,
                has_colour_word: false,
                has_mode_pin: true,
            },
            Protocol::SingleWire { .. } => Abilities {
                link: Link::SingleWire,
                frame: Frame::Levels,
                dimming: Dimming::None,
                latch: Latch::Transfer,
                tests: Tests::None,
                reads_sdo: false,
                needs_enable_pulses: false,
                has_colour_word: false,
                has_mode_pin: false,
            },
            Protocol::DualLatch => Abilities {
                link: Link::Shifted,
                frame: Frame::Levels,
                dimming: Dimming::None,
                latch: Latch::Pulse,
                tests: Tests::None,
                reads_sdo: true,
                needs_enable_pulses: true,
                has_colour_word: false,
                has_mode_pin: false,
            },
            Protocol::DigitRegisters { intensity, .. } => Abilities {
                link: Link::Shifted,
                frame: Frame::AddressedRows { bits: 16 },
                dimming: Dimming::Intensity(intensity),
                latch: Latch::Pulse,
                tests: Tests::None,
                reads_sdo: false,
                needs_enable_pulses: false,
                has_colour_word: false,
                has_mode_pin: false,
            },
            Protocol::PauseLatch { periods, clock_min } => Abilities {
                link: Link::Shifted,
                frame: Frame::WordAndLevels,
                dimming: Dimming::OwnPwm { bits: 16, segments: 128 },
                latch: Latch::Pause { periods: *periods, clock_min: clock_min.0 },
                tests: Tests::None,
                reads_sdo: false,
                needs_enable_pulses: false,
                has_colour_word: false,
                has_mode_pin: false,
            },
            Protocol::I2c => Abilities {
                link: Link::I2c,
                frame: Frame::AddressedLevels,
                dimming: Dimming::OwnPwm { bits: 8, segments: 1 },
                latch: Latch::Transfer,
                tests: Tests::None,
                reads_sdo: false,
                needs_enable_pulses: false,
                has_colour_word: false,
                has_mode_pin: false,
            },
        }
    }

    /// Whether one firmware can drive both in one chain.
    pub fn is_same_family(&self, other: &Protocol) -> bool {
        let is_plain = |protocol: &Protocol| matches!(protocol, Protocol::TransparentLatch | Protocol::EdgeLatch);
        std::mem::discriminant(self) == std::mem::discriminant(other) || is_plain(self) && is_plain(other)
    }
}

impl Abilities<'_> {
    pub fn is_shifted(&self) -> bool {
        self.link == Link::Shifted
    }

    /// Whether the PWM clock comes from the controller.
    pub fn takes_gsclk(&self) -> bool {
        match self.dimming {
            Dimming::ClockedPwm { .. } => true,
            Dimming::None | Dimming::Intensity(_) | Dimming::OwnPwm { .. } => false,
        }
    }

    /// The bits of a channel's brightness; 1 for a channel that is on or off.
    pub fn pwm_bits(&self) -> u32 {
        match self.dimming {
            Dimming::OwnPwm { bits, .. } | Dimming::ClockedPwm { bits } => bits,
            Dimming::None | Dimming::Intensity(_) => 1,
        }
    }

    pub fn pwm_segments(&self) -> u32 {
        match self.dimming {
            Dimming::OwnPwm { segments, .. } => segments,
            Dimming::None | Dimming::Intensity(_) | Dimming::ClockedPwm { .. } => 1,
        }
    }

    pub fn has_register_map(&self) -> bool {
        match self.frame {
            Frame::AddressedRows { .. } | Frame::AddressedLevels => true,
            Frame::Levels | Frame::WordAndLevels => false,
        }
    }
}
