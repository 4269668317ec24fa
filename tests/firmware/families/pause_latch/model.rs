//! TLC5971, from datasheet SBVS146D, and TLC59711 (SBVS181A), which differs in its clock rate. The PWM is not modelled.

use crate::chips::state::State;
use crate::chips::timing::{CLK_RISE, Edge, Table, mhz};
use crate::chips::{Chain, Logic, Rule};

/// Where the model keeps the bits above the grey-scale data (Table 5, p24).
pub const RED: u8 = 0;
pub const GREEN: u8 = 1;
pub const BLUE: u8 = 2;
/// OUTTMG, EXTGCK, TMGRST, DSPRPT and BLANK, from the highest bit down.
pub const FUNCTION: u8 = 3;

const PACKET_BITS: usize = 224;
const WRITE_COMMAND: u16 = 0x25;
const BLANK: u32 = 1;
const DSPRPT: u32 = 2;
const EXTGCK: u32 = 8;

/// The pause is eight clock periods, held between 8 and 16384 periods of an oscillator of 6 to 12 MHz. The next clock
/// must wait for 8 more of those (p25).
const FASTEST_NS: (u64, u64) = (666, 1_365_000);
const SLOWEST_NS: (u64, u64) = (1340, 2_740_000);
const REST_NS: u64 = 1340;

/// Times p5 (TLC59711 p4). Only BLANK is set at power-up (p23).
pub fn build(chips: usize, megahertz: u64) -> Chain {
    let table = Table::default().clock(mhz(megahertz), 10, 10).data(5, 3);
    let mut state = State::new(chips, 12, 16).with_thermal_shutdown();
    state.resize_shift(PACKET_BITS);
    for chip in &mut state.chips {
        chip.registers.insert(FUNCTION, BLANK);
    }
    Chain { state, limits: table.0, logic: Box::new(Tlc5971::default()) }
}

#[derive(Default)]
struct Tlc5971 {
    /// When the fastest chip latches if no clock comes, and when the slowest is then ready again.
    due: Option<u64>,
    ready: u64,
    /// Since the last latch.
    clocks: usize,
}

impl Logic for Tlc5971 {
    fn edge(&mut self, state: &mut State, edge: Edge) {
        if edge != CLK_RISE {
            return;
        }
        if self.due.is_none() && state.now < self.ready {
            state.violate(Rule::LatchToClock, "SCKI rose before a slow chip had latched and rested");
        }
        state.shift_in();
        self.clocks += 1;
        let pause = state.since(CLK_RISE).map_or(u64::MAX, |period| 8 * period);
        self.due = Some(state.now + pause.clamp(FASTEST_NS.0, FASTEST_NS.1));
        self.ready = state.now + pause.clamp(SLOWEST_NS.0, SLOWEST_NS.1) + REST_NS;
    }

    fn advance(&mut self, state: &mut State) {
        if self.due.take_if(|due| *due <= state.now).is_none() {
            return;
        }
        if !std::mem::take(&mut self.clocks).is_multiple_of(PACKET_BITS * state.chips.len()) {
            state.violate(Rule::PauseInFrame, "SCKI paused for eight periods before every chip had its packet");
        }
        (0..state.chips.len()).for_each(|chip| latch(state, chip));
        if self.drives(state, u16::MAX) {
            state.note_outputs_enabled();
        }
    }

    /// The light lasts only if the PWM repeats on the chip's own oscillator.
    fn drives(&self, state: &State, _value: u16) -> bool {
        state.chips.iter().any(|chip| chip.registers[&FUNCTION] & (BLANK | DSPRPT | EXTGCK) == DSPRPT)
    }
}

/// Each chip looks for the command by itself (p23).
fn latch(state: &mut State, chip: usize) {
    if state.shifted(chip, 218, 6).0 != WRITE_COMMAND {
        return;
    }
    for output in 0..12 {
        let (level, intended) = state.shifted(chip, 16 * output, 16);
        state.set_latch(chip, output, level, intended);
    }
    for (address, lowest, width) in [(RED, 192, 7), (GREEN, 199, 7), (BLUE, 206, 7), (FUNCTION, 213, 5)] {
        let value = state.shifted(chip, lowest, width).0;
        state.chips[chip].registers.insert(address, value.into());
    }
}
