//! The TI parts with a special mode: TLC5916 and TLC5917 (SLVS695C), and TLC5926 and TLC5927 (SLVS677C).
//!
//! The two documents describe the same logic. A citation such as "p20/17" gives the page in each, in that order.

use crate::chips::state::{Bit, State};
use crate::chips::timing::{CLK_RISE, Edge, LE_FALL, LE_RISE, Limit, OE_FALL, OE_RISE, Table, mhz};
use crate::chips::{Chain, Logic, Pin, Rule};

/// p24/20. On the 16-channel parts the upper byte of the frame is ignored.
const CONFIG_BITS: usize = 8;
const POWER_ON_CONFIG: u16 = 0xFF;

/// t_w(ED2), which runs from the fall of /OE to the last clock that saves the status (p8/7, drawn on p15 and p21/18).
const DETECTION_NS: u64 = 2000;

/// t_h(ED1) and t_h(ED2) (p8/7).
const MODE_HOLD_NS: u64 = 10;

struct Times {
    sdo_delay: u64,
    /// t_su(L) and t_h(L), both measured at the fall of LE (p14/11).
    latch_margin: u64,
    enable_width: u64,
    le_mode_setup: u64,
    oe_mode_setup: u64,
}

/// Times p8 and p11-12. Where they differ the stricter is used: 25 MHz from the absolute maxima (p7), and 8.5 ns for
/// t_su(ED2). One row on p12 adds SDI to the 10 ns mode hold, but the next row and both other tables give it 2 ns. The
/// /OE width is the one for under 60 mA.
pub fn build_8_channel(chips: usize, detects_shorts: bool) -> Chain {
    let table = Table::default().clock_high(mhz(25), 20).data(3, 2);
    let times = Times { sdo_delay: 30, latch_margin: 15, enable_width: 500, le_mode_setup: 4, oe_mode_setup: 9 };
    build(State::new(chips, 8, 1), table, times, detects_shorts)
}

/// Times p7-8: the recommendations for all supplies, with the 3 V table's longer data hold and SDO delay at 3.3 V.
pub fn build_16_channel(chips: usize, five_volts: bool, detects_shorts: bool) -> Chain {
    let (hold, sdo_delay) = if five_volts { (3, 30) } else { (5, 45) };
    let table = Table::default().clock_high(mhz(30), 20).data(7, hold);
    let times = Times { sdo_delay, latch_margin: 18, enable_width: 1000, le_mode_setup: 7, oe_mode_setup: 7 };
    build(State::new(chips, 16, 1), table, times, detects_shorts)
}

fn build(state: State, table: Table, times: Times, detects_shorts: bool) -> Chain {
    let latch = Table::default()
        .latch_width(20)
        .clock_to_latch(CLK_RISE, LE_FALL, times.latch_margin)
        .latch_to_clock(LE_FALL, times.latch_margin);
    let logic = Tlc59xx {
        latch_limits: latch.0,
        le_mode_limits: Table::default().mode_pin(Pin::Le, times.le_mode_setup, MODE_HOLD_NS).0,
        oe_mode_limits: Table::default().mode_pin(Pin::Oe, times.oe_mode_setup, MODE_HOLD_NS).0,
        times,
        detects_shorts,
        samples: [None; 2],
        switch: Switch::Idle,
        low_clocks: 0,
    };
    let state = state.with_register(Some(POWER_ON_CONFIG)).with_thermal_shutdown();
    Chain { state, limits: table.0, logic: Box::new(logic) }
}

/// How far the five-clock mode switch has got (p20/17).
#[derive(Clone, Copy, PartialEq)]
enum Switch {
    Idle,
    /// Three clocks have seen /OE at 1, 0, 1.
    Begun,
    /// The fourth has seen LE; the fifth completes the switch.
    Chosen {
        special: bool,
    },
}

struct Tlc59xx {
    times: Times,
    detects_shorts: bool,
    latch_limits: Vec<Limit>,
    le_mode_limits: Vec<Limit>,
    oe_mode_limits: Vec<Limit>,
    /// The time and /OE level at the last two rising clocks, older first.
    samples: [Option<(u64, bool)>; 2],
    switch: Switch,
    /// Rising clocks since /OE fell.
    low_clocks: u32,
}

impl Logic for Tlc59xx {
    fn edge(&mut self, state: &mut State, edge: Edge) {
        state.check(if self.switch == Switch::Idle { &self.latch_limits } else { &self.le_mode_limits }, edge);
        if state.special_mode {
            state.check(&self.oe_mode_limits, edge);
        }
        match edge {
            CLK_RISE => {
                self.clock_register(state);
                self.follow_switch(state);
                self.latch_if_open(state);
            }
            LE_RISE => self.latch_if_open(state),
            OE_FALL => self.low_clocks = 0,
            OE_RISE => self.judge_enable_pulse(state),
            _ => {}
        }
    }
}

impl Tlc59xx {
    /// In special mode, the third and later clocks with /OE low load the error status in place of SDI (p21/18).
    fn clock_register(&mut self, state: &mut State) {
        let enabled = !state.wires.level(Pin::Oe);
        self.low_clocks = if enabled { self.low_clocks.saturating_add(1) } else { 0 };
        if state.special_mode && self.low_clocks >= 3 {
            let settled = state.since(OE_FALL) >= Some(DETECTION_NS);
            for chip in 0..state.chips.len() {
                if settled {
                    state.load_report(chip, self.error_status(state, chip));
                } else {
                    state.load(chip, Bit::garbage);
                }
            }
        } else {
            state.shift_in();
        }
        state.drive_sdo(self.times.sdo_delay);
    }

    /// A channel reads 1 only if it is on and sound, and the chip is not hot (p22-23/14).
    fn error_status(&self, state: &State, index: usize) -> u32 {
        let chip = &state.chips[index];
        let faulty = match &state.corner {
            None => chip.open | if self.detects_shorts { chip.short } else { 0 },
            // A short trips by 3.1 V, and may stay tripped down to 2.2 V (p9/5). An open pin carries no current.
            Some(corner) => {
                let threshold = if corner.high_threshold { 3.1 } else { 2.2 };
                state.pins_where(index, &corner.lit, |volts| volts <= 0.0 || self.detects_shorts && volts > threshold)
            }
        };
        if chip.hot { 0 } else { state.outputs_where(index, |bit| bit == 1) & !faulty }
    }

    fn follow_switch(&mut self, state: &mut State) {
        self.switch = match self.switch {
            Switch::Idle => Switch::Idle,
            Switch::Begun => Switch::Chosen { special: state.wires.level(Pin::Le) },
            Switch::Chosen { special } => {
                state.special_mode = special;
                Switch::Idle
            }
        };
        let oe = state.wires.level(Pin::Oe);
        if let ([Some((first, true)), Some((second, false))], true) = (self.samples, oe) {
            self.switch = Switch::Begun;
            if !state.special_mode {
                self.check_switch_pulse(state, first, second);
            }
        }
        self.samples = [self.samples[1], Some((state.now, oe))];
    }

    /// /OE is free of the clock in normal mode, so its margins can be judged only once a pulse has proved to be a mode
    /// switch (p15/12). `first` and `second` are the times of the two clocks before this one.
    fn check_switch_pulse(&self, state: &mut State, first: u64, second: u64) {
        let (Some(fall), Some(rise)) = (state.wires.latest(OE_FALL), state.wires.latest(OE_RISE)) else { return };
        for limit in &self.oe_mode_limits {
            let gap = match (limit.from, limit.to) {
                (CLK_RISE, OE_FALL) => fall - first,
                (OE_FALL, CLK_RISE) => second.abs_diff(fall),
                (CLK_RISE, OE_RISE) => rise - second,
                _ => state.now - rise,
            };
            state.check_gap(limit, gap);
        }
    }

    /// The latch is transparent (p4-5/15) except during a mode switch (p20/17). In special mode it is the
    /// configuration latch that opens (p21/18).
    fn latch_if_open(&self, state: &mut State) {
        if !state.wires.level(Pin::Le) || self.switch != Switch::Idle {
            return;
        }
        if state.special_mode {
            (0..state.chips.len()).for_each(|chip| state.latch_config(chip, CONFIG_BITS));
        } else {
            state.latch_outputs();
        }
    }

    fn judge_enable_pulse(&self, state: &mut State) {
        let Some(width) = state.since(OE_FALL) else { return };
        match self.low_clocks {
            // The pulse of a mode switch is one clock wide, however short that is.
            1 => {}
            2 if state.special_mode => {
                state.violate(Rule::ErrorReadTooShort, "only two clocks saw /OE low, and an error read needs three");
            }
            3.. if state.special_mode => {
                if width - state.since(CLK_RISE).unwrap_or(0) < DETECTION_NS {
                    state.violate(Rule::ErrorReadTooShort, "no clock saved the status 2 µs or more after /OE fell");
                }
            }
            _ => {
                let limit =
                    Limit { rule: Rule::EnableTiming, from: OE_FALL, to: OE_RISE, min_ns: self.times.enable_width };
                state.check_gap(&limit, width);
            }
        }
    }
}
