//! The record of broken datasheet rules.

use std::fmt;

/// A kind of datasheet rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    ClockRate,
    ClockWidth,
    DataSetup,
    DataHold,
    LatchWidth,
    /// The time from a latch edge to the next clock.
    LatchToClock,
    /// The time from a clock edge to the next latch edge.
    ClockToLatch,
    /// The width of a pulse on /OE or BLANK, or its distance from the latch pulse.
    EnableTiming,
    /// Set-up or hold of a pin that selects a mode: VPRG, or /OE and LE in TI's mode switch and error read.
    ModeTiming,
    /// The rate or width of GSCLK, or its distance from BLANK or XLAT.
    GreyClockTiming,
    SdoNotValid,
    /// A clock came before a test result or register read-out had reached the shift register.
    ClockBeforeReport,
    /// /OE was low during a compulsory open or short test.
    TestWithOutputsOn,
    /// A compulsory open or short test ran before every channel had been on.
    TestBeforeLit,
    /// A command or register value that the vendor reserves.
    Reserved,
    /// TI's error detection got too little time or too few clocks.
    ErrorReadTooShort,
    /// SCLK or SIN changed while XLAT was high.
    ChangeDuringLatch,
    /// Grey-scale data was latched with BLANK low, which cuts a PWM cycle short or changes it half way.
    LatchWhileLit,
    /// The clock paused long enough to latch before the frame was complete.
    PauseInFrame,
    /// The latch rose after a number of clocks that is not a whole word for each chip.
    PartialWord,
    MissingExtraClock,
    /// Grey-scale data was latched while the power-up mode was still undefined, or came in the wrong order.
    ModeUndefined,
    StartUpDelay,
    /// The length of a high or low on EN.
    PulseWidth,
    /// The frequency of counting pulses, or of PWM, on EN.
    PulseRate,
}

/// A broken rule: when and how it first happened, and how often in all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    pub rule: Rule,
    pub time_ns: u64,
    pub detail: String,
    pub count: u64,
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{:?} at {} ns: {}", self.rule, self.time_ns, self.detail)?;
        if self.count > 1 {
            write!(f, " ({} times in all)", self.count)?;
        }
        Ok(())
    }
}

/// Holds one entry for each rule, so that a fast clock on a long chain does not bury everything else.
#[derive(Clone, Default)]
pub struct Log(Vec<Violation>);

impl Log {
    pub fn add(&mut self, time_ns: u64, rule: Rule, detail: impl FnOnce() -> String) {
        match self.0.iter_mut().find(|entry| entry.rule == rule) {
            Some(entry) => entry.count += 1,
            None => self.0.push(Violation { rule, time_ns, detail: detail(), count: 1 }),
        }
    }

    pub fn into_entries(self) -> Vec<Violation> {
        self.0
    }
}
