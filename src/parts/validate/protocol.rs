//! The rules for a protocol, its timing and its registers.

use super::Check;
use crate::parts::*;
use crate::parts::{Link, Tests};
use crate::read::{Bounds, join};

impl Check<'_> {
    pub(super) fn timing(&mut self, timing: &Timing, key: &str) {
        self.scalar(&join(key, "clock_max"), Some(&timing.clock_max), Bounds::FREQUENCY);
        self.scalar(&join(key, "clock_max_chain"), timing.clock_max_chain.as_ref(), Bounds::FREQUENCY);
        self.scalar(&join(key, "pwm_clock"), timing.pwm_clock.as_ref(), Bounds::FREQUENCY);
        let lacks_pwm = self.part.has_greyscale() && timing.pwm_clock.is_none();
        self.refuse_if(lacks_pwm, &join(key, "pwm_clock"), "is missing; this protocol needs it");
        for (name, _, figure) in timing.times() {
            self.scalar(&join(key, name), figure, Bounds::TIME);
        }
        let abilities = self.part.abilities();
        let needs = [
            ("command_delay", &timing.command_delay, abilities.tests == Tests::ByCommand),
            ("detection_time", &timing.detection_time, abilities.tests != Tests::None),
            ("mode_setup", &timing.mode_setup, abilities.has_mode_pin),
        ];
        for (name, figure, needed) in needs {
            self.refuse_if(needed && figure.is_none(), &join(key, name), "is missing; this protocol needs it");
        }
    }

    /// Firmware for a protocol assumes that protocol's frame, gain law and register.
    pub(super) fn protocol(&mut self) {
        let part = self.part;
        self.sourced("protocol", &part.protocol);
        let channels = part.channels.value;
        let bits = part.register.as_ref().map(|register| register.value.bits);
        let (fits, needs) = match (&part.protocol.value, part.gain()) {
            (Protocol::TransparentLatch | Protocol::EdgeLatch | Protocol::DualLatch | Protocol::Greyscale, gain) => (
                gain.is_none() && bits.is_none() && channels.is_multiple_of(8) && channels <= 32,
                "8, 16, 24 or 32 channels, no gain law and no register",
            ),
            (Protocol::LatchCommands, gain) => (
                gain == Some(&GainLaw::TwoBand) && channels == 16 && bits == Some(16),
                "16 channels, the two_band gain law and a 16-bit register",
            ),
            (Protocol::ColourWord { red, green, blue }, gain) => (
                gain.is_none() && channels == 16 && bits == Some(16) && (red | green | blue) >> 16 == 0,
                "16 channels, no gain law, a 16-bit register and 16-bit words",
            ),
            (Protocol::ModeSwitch, gain) => (
                matches!(gain, Some(GainLaw::ConfigByte { .. }))
                    && matches!(channels, 8 | 16)
                    && bits == Some(channels),
                "8 or 16 channels, the config_byte gain law and a register with a bit for each channel",
            ),
            (Protocol::GreyscaleDotCorrection, gain) => (
                gain == Some(&GainLaw::DotCorrection) && channels == 16 && bits.is_none(),
                "16 channels, the dot_correction gain law and no register",
            ),
            (Protocol::SingleWire { pulse_min, pulse_max, rate_max, startup }, gain) => {
                let key = "protocol.value.single_wire";
                self.bound(key, "pulse_min", pulse_min.0, Bounds::TIME);
                self.bound(key, "pulse_max", pulse_max.0, Bounds::TIME);
                self.bound(key, "startup", startup.0, Bounds::TIME);
                self.bound(key, "rate_max", rate_max.0, Bounds::FREQUENCY);
                let tight = pulse_min.0.max(0.5 / rate_max.0) + 2e-6 > pulse_max.0;
                self.refuse_if(tight, &join(key, "pulse_max"), "must be 2 µs above pulse_min and half a period");
                (gain == Some(&GainLaw::PulseLevels) && bits.is_none(), "the pulse_levels gain law and no register")
            }
            (Protocol::DigitRegisters { intensity, .. }, gain) => {
                for (index, duty) in intensity.iter().enumerate() {
                    self.bound("protocol.value.digit_registers", &format!("intensity[{index}]"), duty.0, Bounds::DUTY);
                }
                let is_square = part.matrix.as_ref().is_some_and(|matrix| matrix.rows.value == 8) && channels == 8;
                (
                    is_square && intensity.len() == 16 && gain.is_none() && bits.is_none(),
                    "a matrix of 8 rows and 8 channels, 16 intensities, no gain law and no register",
                )
            }
            (Protocol::PauseLatch { periods, clock_min }, gain) => {
                self.bound("protocol.value.pause_latch", "periods", (*periods).into(), Bounds::plain(2.0, 1000.0));
                self.bound("protocol.value.pause_latch", "clock_min", clock_min.0, Bounds::FREQUENCY);
                (
                    matches!(gain, Some(GainLaw::Linear { bits: 7, .. })) && channels == 12 && bits == Some(32),
                    "12 channels, a linear gain law of 7 bits and a 32-bit register",
                )
            }
            (Protocol::I2c, _) => (part.i2c.is_some() && bits.is_none(), "i2c, and its registers in \"registers\""),
        };
        self.refuse_if(!fits, "protocol.value", &format!("this protocol needs {needs}"));
        let is_i2c = part.abilities().link == Link::I2c;
        let has_addresses = part.abilities().has_register_map();
        self.refuse_if(part.i2c.is_some() && !is_i2c, "i2c", "needs the protocol i2c");
        for (key, is_given) in [("matrix", part.matrix.is_some()), ("registers", !part.registers.is_empty())] {
            self.refuse_if(is_given && !has_addresses, key, "needs the protocol i2c or digit_registers");
        }
    }

    pub(super) fn register(&mut self) {
        let Some(register) = self.sourced("register", &self.part.register) else { return };
        self.bound("register.value", "bits", register.bits.into(), Bounds::plain(8.0, 32.0));
        let lacks_word = register.base().is_none() && !register.fields.is_empty();
        self.refuse_if(lacks_word, "register.value.power_on", "is missing; fields need it, or an advised word");
        self.fields(register, "register.value");
        if let Some(law) = self.part.gain() {
            let fits = register.fields.iter().any(|field| field.role == Role::Gain && field.low == 0);
            self.refuse_if(!fits, "register.value.fields", "needs a gain field from bit 0, as wide as the gain code");
            self.gain_fields(register, Some(law), "register.value");
        }
    }

    pub(super) fn register_map(&mut self) {
        let part = self.part;
        for (index, figure) in part.registers.iter().enumerate() {
            let (register, key) = (&figure.value, format!("registers[{index}].value"));
            self.sourced(&format!("registers[{index}]"), figure);
            self.refuse_if(register.name.is_none(), &join(&key, "name"), "is missing; a register of a map needs it");
            self.refuse_if(register.bits != 8, &join(&key, "bits"), "must be 8");
            let span = register.addresses();
            self.refuse_if(
                span.is_empty() || span.end > 256,
                &join(&key, "address"),
                "must lie from 0 to 0xFF, with all of \"count\"",
            );
            let overlaps = |other: &Figure<Register>| {
                let (other_span, other) = (other.value.addresses(), &other.value);
                let same_page = other.page.is_none() || register.page.is_none() || other.page == register.page;
                same_page && other_span.start < span.end && span.start < other_span.end
            };
            self.refuse_if(part.registers[..index].iter().any(overlaps), &join(&key, "address"), "is used twice");
            self.fields(register, &key);
            self.gain_fields(register, part.gain(), &key);
        }
    }

    fn fields(&mut self, register: &Register, key: &str) {
        for (name, word) in [("power_on", register.power_on), ("advised", register.advised)] {
            self.refuse_if(
                word.is_some_and(|word| word > register.max()),
                &join(key, name),
                "does not fit the register",
            );
        }
        let mut above = register.bits;
        for (index, field) in register.fields.iter().enumerate() {
            let key = format!("{key}.fields[{index}]");
            let misplaced = field.high >= above || field.low > field.high;
            self.refuse_if(misplaced, &key, "must have high ≥ low, and lie in the register under the field before it");
            let miscounted = !field.meanings.is_empty() && field.meanings.len() - 1 != field.max() as usize;
            self.refuse_if(miscounted, &join(&key, "meanings"), "needs one entry for each value of the field");
            above = field.low;
        }
    }

    fn gain_fields(&mut self, register: &Register, law: Option<&GainLaw>, key: &str) {
        let fits = |field: &Field| law.is_some_and(|law| field.max().count_ones() == law.bits());
        let misfits = register.fields.iter().any(|field| field.role == Role::Gain && !fits(field));
        self.refuse_if(misfits, &join(key, "fields"), "has a gain field that is not as wide as the gain code");
    }
}
