//! How a controller talks to the chip, and how fast.

use serde::Deserialize;

use super::Figure;
use crate::units::show::{self, hertz, seconds};
use crate::units::{Hertz, Ratio, Seconds};

file_types! {
    pub enum Protocol {
        /// A shift register whose latch follows it while the latch pin is high.
        TransparentLatch,
        /// A shift register that is latched on the latch pin's rising edge.
        EdgeLatch,
        /// Clock edges under LE select configuration, read-back and tests, as on the MBI5039.
        LatchCommands,
        /// Clock edges under LE write or read a word that the vendor gives per LED colour.
        ColourWord { red: u32, green: u32, blue: u32 },
        /// A pattern on /OE and LE enters a mode for configuration and tests, as on the TLC5916.
        ModeSwitch,
        /// 12 bits a channel and an internal oscillator, as on the TLC5947.
        Greyscale,
        /// 12 bits a channel, 6 bits of dot correction and an external PWM clock, as on the TLC5940.
        GreyscaleDotCorrection,
        /// Pulses on one enable pin count up to a level.
        SingleWire {
            pulse_min: Seconds,
            pulse_max: Seconds,
            rate_max: Hertz,
            /// How long EN stays low after the supply is up.
            startup: Seconds,
        },
        /// A transparent latch, and behind it a second one that takes the data as /OE falls, as on the ICN2037.
        DualLatch,
        /// 16-bit words of address and data that a rising latch takes, as on the MAX7219.
        DigitRegisters {
            /// True when the latch pin is a chip select, which must be low for the clock to count.
            #[serde(default)]
            chip_select: bool,
            /// The duty at each of the 16 intensity codes.
            intensity: Vec<Ratio>,
        },
        /// 224 bits a chip with 16-bit PWM, latched by a pause of the clock, as on the TLC5971. In `timing`,
        /// `latch_pulse` is the shortest pause that can latch, `latch_hold` the longest that a fast clock needs, and
        /// `latch_setup` the time from the latch to the next clock.
        PauseLatch {
            /// The pause, in periods of the last clock.
            periods: u32,
            clock_min: Hertz,
        },
        /// Register writes over I²C, as the part's `i2c` describes them.
        I2c,
    }

    pub struct Timing {
        pub clock_max: Figure<Hertz>,
        /// The limit for two or more chips, where it is lower.
        pub clock_max_chain: Option<Figure<Hertz>>,
        /// Least high or low time of the clock.
        pub clock_pulse: Figure<Seconds>,
        pub latch_pulse: Figure<Seconds>,
        pub data_setup: Figure<Seconds>,
        pub data_hold: Figure<Seconds>,
        /// Least time between a latch edge and a rising clock, by the datasheet's set-up entry.
        pub latch_setup: Figure<Seconds>,
        /// The same, by its hold entry. Firmware keeps the larger of the two on both sides.
        pub latch_hold: Figure<Seconds>,
        /// Longest time from a clock edge to valid serial output.
        pub sdo_delay: Figure<Seconds>,
        /// Shortest pulse on /OE or BLANK.
        pub enable_pulse: Option<Figure<Seconds>>,
        /// Longest time from a command's falling latch edge to its answer.
        pub command_delay: Option<Figure<Seconds>>,
        /// Time that an LED test needs.
        pub detection_time: Option<Figure<Seconds>>,
        /// Longest set-up or hold time of a pin that selects a mode.
        pub mode_setup: Option<Figure<Seconds>>,
        /// The fastest grey-scale clock that can be counted on: an oscillator's minimum, or an input's maximum.
        pub pwm_clock: Option<Figure<Hertz>>,
    }
}

impl Protocol {
    /// For a part's page.
    pub fn describe(&self) -> String {
        match self {
            Protocol::TransparentLatch => "shift register, transparent latch".into(),
            Protocol::EdgeLatch => "shift register, edge-triggered latch".into(),
            Protocol::DualLatch => "shift register, with a second latch that falling /OE loads".into(),
            Protocol::DigitRegisters { .. } => "16-bit words of address and data".into(),
            Protocol::PauseLatch { periods, clock_min } => {
                format!(
                    "16-bit grey scale, latched by a pause of {periods} clock periods; clock from {}",
                    hertz(clock_min.0)
                )
            }
            Protocol::I2c => "I²C, 8-bit grey scale".into(),
            Protocol::LatchCommands | Protocol::ColourWord { .. } => {
                "shift register, commands by clock edges under LE".into()
            }
            Protocol::ModeSwitch => "shift register with a special mode".into(),
            Protocol::Greyscale => "12-bit grey scale".into(),
            Protocol::GreyscaleDotCorrection => "12-bit grey scale with dot correction".into(),
            Protocol::SingleWire { pulse_min, pulse_max, .. } => {
                format!("pulses of {} on EN", show::span(pulse_min.0, pulse_max.0, seconds))
            }
        }
    }
}

impl Timing {
    /// Every time in the table: its key, its label and the figure.
    pub fn times(&self) -> [(&'static str, &'static str, Option<&Figure<Seconds>>); 11] {
        [
            ("clock_pulse", "Clock pulse", Some(&self.clock_pulse)),
            ("latch_pulse", "Latch pulse", Some(&self.latch_pulse)),
            ("data_setup", "Data set-up", Some(&self.data_setup)),
            ("data_hold", "Data hold", Some(&self.data_hold)),
            ("latch_setup", "Latch set-up", Some(&self.latch_setup)),
            ("latch_hold", "Latch hold", Some(&self.latch_hold)),
            ("sdo_delay", "Clock to SDO", Some(&self.sdo_delay)),
            ("enable_pulse", "Enable pulse", self.enable_pulse.as_ref()),
            ("command_delay", "Command to answer", self.command_delay.as_ref()),
            ("detection_time", "LED test", self.detection_time.as_ref()),
            ("mode_setup", "Mode set-up", self.mode_setup.as_ref()),
        ]
    }
}
