//! What the pin-level models in `families/*/model.rs` are built on. They are written from the vendors' documents
//! alone, and share no code or figure with the product, so that agreement between the two means something. No model
//! has been compared with hardware.
//!
//! Build a [`Chain`], feed it every pin change in time order with [`Chain::set`], read with [`Chain::sdo`], and then
//! look at the chips and at [`Chain::violations`]. A waveform can break no rule and still leave the wrong state, so
//! check both.
//!
//! - Time is in nanoseconds since the supply came up. Calls with the same time take effect in call order.
//! - At time 0, [`Pin::Oe`] is high, as a pull-up holds it, and all other pins are low.
//! - Chip 0 is nearest the controller. Bit `n` of a mask, or element `n` of a list, is output `n`.
//! - Registers hold garbage at power-up unless the datasheet promises a reset.
//! - Page numbers count PDF pages. What a document leaves open is marked "inferred" or "assumed".

pub mod state;
pub mod timing;
mod violation;

use state::State;
use timing::{Edge, Limit};
pub use violation::{Rule, Violation};

/// A controller output. A part ignores the pins it does not have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pin {
    Clk,
    Sdi,
    /// LE, LAT, LATCH or XLAT.
    Le,
    /// The level on /OE or BLANK: high is dark.
    Oe,
    /// TLC5940 only. Its DCPRG pin is taken to be tied high, so that the dot-correction register is in use.
    Vprg,
    /// TLC5940 only.
    Gsclk,
    /// BL8582 only.
    En,
}

/// Something wrong with a chip or its LEDs.
#[derive(Clone, Copy, Debug)]
pub enum Fault {
    /// The LED on this output is open, or not fitted.
    Open(usize),
    /// The LED on this output is shorted.
    Short(usize),
    /// The junction is above the flag or shutdown temperature.
    Hot,
    /// Noise has left this word in the configuration register.
    Config(u16),
    /// Noise has left a TLC5916, 5917, 5926 or 5927 in special mode. The mode pins are shared, so this affects the
    /// whole chain.
    SpecialMode,
}

/// The voltages on every chip at one corner of a design.
#[derive(Clone, Debug)]
pub struct Corner {
    pub vdd: f64,
    /// The short threshold is at the top of its tolerance, or else at the bottom.
    pub high_threshold: bool,
    /// For each output that has LEDs: at the set current, and at a compulsory test's.
    pub lit: Vec<PinVolts>,
    pub dark: Vec<PinVolts>,
}

#[derive(Clone, Copy, Debug)]
pub struct PinVolts {
    pub healthy: f64,
    /// With one LED of the string shorted.
    pub shorted: f64,
}

/// What one family of chips does with its pins.
pub trait Logic {
    /// Reacts to a pin change. The pin has its new level, but the wires do not yet count this edge as the latest.
    fn edge(&mut self, state: &mut State, edge: Edge);

    /// Completes whatever has fallen due by now.
    fn advance(&mut self, _state: &mut State) {}

    /// Whether an output with this non-zero latch value is on at the moment.
    fn drives(&self, state: &State, _value: u16) -> bool {
        !state.wires.level(Pin::Oe)
    }

    /// The rule that is broken if the waveform stops here.
    fn unfinished(&self) -> Option<(Rule, &'static str)> {
        None
    }
}

/// One or more chips of a kind, SDO to SDI, sharing all other pins.
pub struct Chain {
    pub state: State,
    pub limits: Vec<Limit>,
    pub logic: Box<dyn Logic>,
}

impl Chain {
    /// Powers up `chips` of `part`, such as `"MBI5039"`. A `vdd` of 4.5 V or more selects the 5 V timing, and a lower
    /// one the 3.3 V timing.
    ///
    /// # Panics
    /// If there are no chips, or no model of the part at that voltage.
    pub fn new(part: &str, chips: usize, vdd: f64) -> Chain {
        assert!(chips > 0, "a chain needs a chip");
        crate::families::find(part).0.model(part, chips, vdd >= 4.5)
    }

    /// Drives a pin. Repeating its present level only lets time pass.
    pub fn set(&mut self, time_ns: u64, pin: Pin, level: bool) {
        self.advance(time_ns);
        if !self.state.wires.drive(pin, level) {
            return;
        }
        let edge = (pin, level);
        self.state.check(&self.limits, edge);
        self.logic.edge(&mut self.state, edge);
        self.state.wires.record(edge, time_ns);
        self.watch_outputs();
    }

    /// Samples the last chip's serial output; doing so while it may still be changing is a violation. A controller
    /// that samples on a clock edge, as an SPI port does, calls this before it sets the clock.
    pub fn sdo(&mut self, time_ns: u64) -> bool {
        self.advance(time_ns);
        self.state.sample_sdo()
    }

    /// Lets time pass with the pins unchanged. A BL8582 takes its new level only after such a wait.
    ///
    /// # Panics
    /// If time runs backwards.
    pub fn advance(&mut self, time_ns: u64) {
        assert!(time_ns >= self.state.now, "time ran backwards, from {} to {time_ns} ns", self.state.now);
        self.state.now = time_ns;
        self.logic.advance(&mut self.state);
    }

    /// Gives a chip a fault, from now on.
    pub fn inject(&mut self, chip: usize, fault: Fault) {
        self.state.inject(chip, fault);
        self.watch_outputs();
    }

    /// The rules broken if the waveform ends here: one entry for each, in order of first occurrence.
    pub fn violations(&self) -> Vec<Violation> {
        let mut log = self.state.log.clone();
        if let Some((rule, detail)) = self.logic.unfinished() {
            log.add(self.state.now, rule, || detail.into());
        }
        log.into_entries()
    }

    /// The outputs whose latched value is not zero.
    pub fn latched(&self, chip: usize) -> u32 {
        self.state.outputs_where(chip, |value| value != 0)
    }

    /// Each output's latched value: its level on a grey-scale part, a digit's segments, or else 0 or 1.
    pub fn grey(&self, chip: usize) -> Vec<u16> {
        self.state.latch_values(chip).collect()
    }

    /// The outputs that are switched on now. A TLC5947 output counts as on throughout its free-running PWM.
    pub fn lit(&self, chip: usize) -> u32 {
        if self.state.shuts_down_when_hot && self.state.chips[chip].hot {
            return 0;
        }
        self.state.outputs_where(chip, |value| value != 0 && self.logic.drives(&self.state, value))
    }

    /// The configuration register, if the part has one and its contents are known.
    pub fn config(&self, chip: usize) -> Option<u16> {
        self.state.chips[chip].config
    }

    /// One of several registers, once it has a known value.
    pub fn register(&self, chip: usize, address: u8) -> Option<u32> {
        self.state.chips[chip].registers.get(&address).copied()
    }

    /// A TLC5940's dot correction, 0 to 63 for each output, once firmware has written all of it.
    pub fn dot_correction(&self, chip: usize) -> Option<Vec<u16>> {
        self.state.chips[chip].dot_correction.clone()
    }

    /// The number of GSCLK pulses in each TLC5940 PWM cycle that BLANK has ended.
    pub fn pwm_cycles(&self) -> &[u32] {
        &self.state.pwm_cycles
    }

    /// The BL8582's current, in fifteenths of full scale.
    pub fn level(&self) -> u8 {
        self.state.level
    }

    /// Whether a TLC5916, 5917, 5926 or 5927 chain is in special mode.
    pub fn special_mode(&self) -> bool {
        self.state.special_mode
    }

    /// Whether the outputs were ever enabled while a latch held power-up garbage or a status report. The /OE pulse of
    /// TI's mode switch counts, as it does enable the outputs.
    pub fn lit_unwritten(&self) -> bool {
        self.state.lit_unwritten
    }

    /// Whether an output was ever on while its chip's configuration or dot correction was not what firmware wrote.
    pub fn lit_unconfigured(&self) -> bool {
        self.state.lit_unconfigured
    }

    fn watch_outputs(&mut self) {
        if self.state.has_unseen_change() && self.logic.drives(&self.state, u16::MAX) {
            self.state.note_outputs_enabled();
        }
    }
}
