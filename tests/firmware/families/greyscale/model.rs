//! TLC5947, from datasheet SBVS114B. Its internal PWM oscillator is not modelled.

use crate::chips::state::State;
use crate::chips::timing::{CLK_FALL, CLK_RISE, Edge, LE_RISE, OE_FALL, Table, mhz};
use crate::chips::{Chain, Logic, Pin, Rule};

/// From the falling clock (p7).
const SDO_DELAY_NS: u64 = 25;

/// Times p5, edges p8, frame p15, power-up p16, shutdown p14. The cascade rate assumes a 50 % duty: the low phase must
/// cover one chip's SOUT delay and the next one's set-up.
pub fn build(chips: usize) -> Chain {
    let setup = 5;
    let (period, low) = if chips > 1 { (mhz(15), SDO_DELAY_NS + setup) } else { (mhz(30), 10) };
    let table = Table::default()
        .clock(period, 12, low)
        .data(setup, 3)
        .latch_width(30)
        .clock_to_latch(CLK_RISE, LE_RISE, 10)
        .latch_to_clock(LE_RISE, 100)
        .blank_width(30)
        .gap(Rule::EnableTiming, LE_RISE, OE_FALL, 30);
    Chain { state: State::new(chips, 24, 12).with_thermal_shutdown(), limits: table.0, logic: Box::new(Tlc5947) }
}

struct Tlc5947;

impl Logic for Tlc5947 {
    /// The pin descriptions on p4, and p12.
    fn edge(&mut self, state: &mut State, edge: Edge) {
        match edge {
            CLK_RISE => state.shift_in(),
            CLK_FALL => state.drive_sdo(SDO_DELAY_NS),
            LE_RISE => {
                // With BLANK high the counter is reset, so that no period is lost.
                if !state.wires.level(Pin::Oe) {
                    state.violate(Rule::LatchWhileLit, "XLAT turned the outputs off until the next display period");
                }
                state.latch_outputs();
            }
            _ => {}
        }
    }
}
