//! MBI5124, from datasheet V0.01.
//!
//! The pin description (p3) and truth table (p5) have a transparent latch, but the command table (p12) acts when LE
//! falls. The model follows the command table; a plain latch pulse ends the same way under both.

use crate::chips::state::{Bit, State};
use crate::chips::timing::{CLK_RISE, Edge, LE_FALL, LE_RISE, Table, mhz};
use crate::chips::{Chain, Logic, Pin, Rule};

/// Times: p9 (5 V) and p10 (3.3 V), edges p11, clock rate p1. LE's set-up and hold are inferred to apply to both its
/// edges. No cascade rate is given, so a chain's period must also cover one chip's SDO delay and the next one's
/// set-up. Nor is the register's power-on word given.
pub fn build(chips: usize, five_volts: bool) -> Chain {
    let (sdo_delay, enable_width) = if five_volts { (35, 45) } else { (50, 50) };
    let setup = 3;
    let table = Table::default()
        .clock_high(if chips > 1 { mhz(25).max(sdo_delay + setup) } else { mhz(25) }, 20)
        .data(setup, 5)
        .latch_width(20)
        .sampled(Pin::Le, (Rule::LatchToClock, 5), (Rule::ClockToLatch, 5))
        .enable_width(enable_width);
    let state = State::new(chips, 16, 1).with_register(None);
    Chain { state, limits: table.0, logic: Box::new(Mbi5124 { sdo_delay, command: 0 }) }
}

struct Mbi5124 {
    sdo_delay: u64,
    /// Rising clocks since LE rose.
    command: u32,
}

impl Logic for Mbi5124 {
    fn edge(&mut self, state: &mut State, edge: Edge) {
        match edge {
            CLK_RISE => {
                state.shift_in();
                state.drive_sdo(self.sdo_delay);
                self.command += u32::from(state.wires.level(Pin::Le));
            }
            LE_RISE => self.command = 0,
            LE_FALL => self.run_command(state),
            _ => {}
        }
    }
}

impl Mbi5124 {
    /// The command table of p12. With no figure for either register command, both are inferred to work as on the
    /// MBI5039, and the read-out to take one SDO delay.
    fn run_command(&self, state: &mut State) {
        match self.command {
            0 | 1 => state.latch_outputs(),
            4 => (0..state.chips.len()).for_each(|chip| state.latch_config(chip, 16)),
            5 => {
                for chip in 0..state.chips.len() {
                    match state.chips[chip].config {
                        Some(word) => state.load_report(chip, word.into()),
                        None => state.load(chip, Bit::garbage),
                    }
                }
                state.drive_sdo(self.sdo_delay);
            }
            _ => state.violate(Rule::Reserved, "LE spanned 2, 3 or more than 5 clocks"),
        }
    }
}
