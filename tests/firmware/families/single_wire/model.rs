//! BL8582, which counts pulses on one wire. Its datasheet survives as text without pages or figures, and is cited by
//! section.
//!
//! Inferred, for want of the figure: each burst counts from zero; the edge that starts the closing high counts, so that
//! a plain enable gives full current; and a low of over 20 µs shuts the chip down and clears the count.

use crate::chips::state::State;
use crate::chips::timing::{Edge, Table};
use crate::chips::{Chain, Logic, Pin, Rule};

const EN_RISE: Edge = (Pin::En, true);
const EN_FALL: Edge = (Pin::En, false);

/// "Startup sequence".
const START_UP_NS: u64 = 4_000;
/// T_PULSE in "Electrical Characteristics".
const SHORTEST_PULSE_NS: u64 = 4_000;
const LONGEST_PULSE_NS: u64 = 20_000;
/// The periods of 100 kHz ("EN dimming control") and 5 kHz ("PWM dimming control"). A period must be longer.
const COUNTING_PERIOD_NS: u64 = 10_000;
const PWM_PERIOD_NS: u64 = 200_000;
/// This many on-off cycles in a row are taken to be PWM, where fewer may be separate commands.
const PWM_CYCLES: u32 = 3;

pub fn build(chips: usize) -> Chain {
    let table = Table::default()
        .gap(Rule::PulseWidth, EN_RISE, EN_FALL, SHORTEST_PULSE_NS)
        .gap(Rule::PulseWidth, EN_FALL, EN_RISE, SHORTEST_PULSE_NS)
        .gap(Rule::PulseRate, EN_RISE, EN_RISE, COUNTING_PERIOD_NS + 1);
    // There is no latch: all three outputs are on whenever the level is not zero.
    Chain { state: State::new(chips, 3, 1).filled(true), limits: table.0, logic: Box::new(Bl8582::default()) }
}

#[derive(Default)]
struct Bl8582 {
    /// Rising edges in the burst under way.
    count: u32,
    /// The latest rising edge woke the chip.
    woke: bool,
    fast_pwm_cycles: u32,
}

impl Logic for Bl8582 {
    fn edge(&mut self, state: &mut State, edge: Edge) {
        if edge != EN_RISE {
            return;
        }
        if state.now < START_UP_NS {
            state.violate(Rule::StartUpDelay, "EN rose less than 4 µs after V_CC");
        }
        self.count += 1;

        let wakes = state.since(EN_FALL).is_none_or(|low| low > LONGEST_PULSE_NS);
        let fast = self.woke && wakes && state.since(EN_RISE).is_some_and(|period| period <= PWM_PERIOD_NS);
        self.woke = wakes;
        self.fast_pwm_cycles = if fast { self.fast_pwm_cycles + 1 } else { 0 };
        if self.fast_pwm_cycles >= PWM_CYCLES {
            state.violate(Rule::PulseRate, "PWM on EN ran at 5 kHz or more");
        }
    }

    fn advance(&mut self, state: &mut State) {
        let high = state.wires.level(Pin::En);
        if state.since((Pin::En, high)).is_none_or(|held| held <= LONGEST_PULSE_NS) {
            return;
        }
        let count = std::mem::take(&mut self.count);
        if !high {
            // A lone short high is PWM at a low duty, not a burst.
            if count > 1 {
                state.violate(Rule::PulseWidth, "EN stayed low for over 20 µs inside a burst");
            }
            state.level = 0;
        } else if count > 0 {
            // The table in "EN dimming control": code 0 is off, 1 is full current and 15 is one fifteenth.
            state.level = ((16 - count % 16) % 16) as u8;
        }
    }

    fn drives(&self, state: &State, _value: u16) -> bool {
        state.level > 0
    }
}
