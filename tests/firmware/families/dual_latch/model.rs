//! ICN2037 (V2.0) and FM6124 (V1.1).
//!
//! The ICN2037's p6 has a second latch that takes the first when /OE falls, while its p5 and p7 show one transparent
//! latch. Firmware that suits the first reading suits both, so that is modelled.

use crate::chips::state::{Bit, State};
use crate::chips::timing::{CLK_RISE, Edge, LE_FALL, LE_RISE, OE_FALL, Table, mhz};
use crate::chips::{Chain, Logic, Pin};

/// Times: ICN2037 p7-9, FM6124 p4-6. The least /OE pulse holds for both levels.
pub fn build(chips: usize, enable_width: u64, sdo_delay: u64) -> Chain {
    let setup = 5;
    let table = Table::default()
        .clock(if chips > 1 { mhz(30).max(sdo_delay + setup) } else { mhz(30) }, 20, 20)
        .data(setup, 5)
        .latch_width(20)
        .clock_to_latch(CLK_RISE, LE_RISE, 5)
        .latch_to_clock(LE_FALL, 5)
        .enable_width(enable_width)
        .blank_width(enable_width);
    let state = State::new(chips, 16, 1);
    Chain { logic: Box::new(DualLatch { first: state.shift_bits(), sdo_delay }), state, limits: table.0 }
}

struct DualLatch {
    first: Vec<Bit>,
    sdo_delay: u64,
}

impl Logic for DualLatch {
    fn edge(&mut self, state: &mut State, edge: Edge) {
        if edge == CLK_RISE {
            state.shift_in();
            state.drive_sdo(self.sdo_delay);
        }
        if state.wires.level(Pin::Le) {
            self.first = state.shift_bits();
        }
        if edge == OE_FALL {
            state.set_latches(&self.first);
        }
    }
}
