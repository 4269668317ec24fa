//! Pin edges, and the least time that a datasheet allows between two of them.

use super::{Pin, Rule};

/// A pin and the level it changes to.
pub type Edge = (Pin, bool);

pub const CLK_RISE: Edge = (Pin::Clk, true);
pub const CLK_FALL: Edge = (Pin::Clk, false);
pub const LE_RISE: Edge = (Pin::Le, true);
pub const LE_FALL: Edge = (Pin::Le, false);
pub const OE_RISE: Edge = (Pin::Oe, true);
pub const OE_FALL: Edge = (Pin::Oe, false);

const PINS: usize = Pin::En as usize + 1;

/// The level of each pin, and when it last rose and fell.
pub struct Wires {
    levels: [bool; PINS],
    latest: [[Option<u64>; 2]; PINS],
}

impl Wires {
    pub fn at_power_up() -> Wires {
        let mut levels = [false; PINS];
        levels[Pin::Oe as usize] = true;
        Wires { levels, latest: [[None; 2]; PINS] }
    }

    pub fn level(&self, pin: Pin) -> bool {
        self.levels[pin as usize]
    }

    /// Sets a level, and tells whether that is a change.
    pub fn drive(&mut self, pin: Pin, level: bool) -> bool {
        std::mem::replace(&mut self.levels[pin as usize], level) != level
    }

    pub fn record(&mut self, (pin, level): Edge, time_ns: u64) {
        self.latest[pin as usize][usize::from(level)] = Some(time_ns);
    }

    pub fn latest(&self, (pin, level): Edge) -> Option<u64> {
        self.latest[pin as usize][usize::from(level)]
    }
}

/// `to` must come at least `min_ns` after the latest `from`.
#[derive(Clone, Copy)]
pub struct Limit {
    pub rule: Rule,
    pub from: Edge,
    pub to: Edge,
    pub min_ns: u64,
}

impl Limit {
    pub fn describe(&self, actual_ns: u64) -> String {
        let name = |(pin, level): Edge| format!("{pin:?} {}", if level { "rise" } else { "fall" });
        format!("{} to {} took {actual_ns} ns, under the {} ns minimum", name(self.from), name(self.to), self.min_ns)
    }
}

/// The shortest whole-nanosecond period that does not exceed a frequency.
pub fn mhz(frequency: u64) -> u64 {
    1000_u64.div_ceil(frequency)
}

/// A part's timing table, built row by row. All times are in nanoseconds.
#[derive(Default)]
pub struct Table(pub Vec<Limit>);

impl Table {
    pub fn gap(mut self, rule: Rule, from: Edge, to: Edge, min_ns: u64) -> Table {
        self.0.push(Limit { rule, from, to, min_ns });
        self
    }

    pub fn clock(self, period: u64, high: u64, low: u64) -> Table {
        self.gap(Rule::ClockRate, CLK_RISE, CLK_RISE, period).gap(Rule::ClockWidth, CLK_RISE, CLK_FALL, high).gap(
            Rule::ClockWidth,
            CLK_FALL,
            CLK_RISE,
            low,
        )
    }

    /// For a datasheet that gives the clock's width for the high phase only. The low phase is inferred to need the
    /// same, or whatever the top rate leaves for it if that is less.
    pub fn clock_high(self, period: u64, high: u64) -> Table {
        self.clock(period, high, high.min(period - high))
    }

    /// Set-up and hold of both edges of `pin` around the rising clock.
    pub fn sampled(self, pin: Pin, (setup_rule, setup): (Rule, u64), (hold_rule, hold): (Rule, u64)) -> Table {
        [(pin, true), (pin, false)]
            .into_iter()
            .fold(self, |table, edge| table.gap(setup_rule, edge, CLK_RISE, setup).gap(hold_rule, CLK_RISE, edge, hold))
    }

    pub fn data(self, setup: u64, hold: u64) -> Table {
        self.sampled(Pin::Sdi, (Rule::DataSetup, setup), (Rule::DataHold, hold))
    }

    pub fn mode_pin(self, pin: Pin, setup: u64, hold: u64) -> Table {
        self.sampled(pin, (Rule::ModeTiming, setup), (Rule::ModeTiming, hold))
    }

    pub fn latch_width(self, high: u64) -> Table {
        self.gap(Rule::LatchWidth, LE_RISE, LE_FALL, high)
    }

    pub fn clock_to_latch(self, clock: Edge, latch: Edge, min_ns: u64) -> Table {
        self.gap(Rule::ClockToLatch, clock, latch, min_ns)
    }

    pub fn latch_to_clock(self, latch: Edge, min_ns: u64) -> Table {
        self.gap(Rule::LatchToClock, latch, CLK_RISE, min_ns)
    }

    pub fn enable_width(self, low: u64) -> Table {
        self.gap(Rule::EnableTiming, OE_FALL, OE_RISE, low)
    }

    pub fn blank_width(self, high: u64) -> Table {
        self.gap(Rule::EnableTiming, OE_RISE, OE_FALL, high)
    }
}
