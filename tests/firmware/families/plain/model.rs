//! The parts that are only a shift register, a latch and an output enable.
//!
//! Vendors use "set-up" and "hold" for different pairs of clock and latch edges, so each table names the edges that
//! the datasheet's figure joins. The BL8589, LP135 and CS8819 documents survive as text without pages or figures, and
//! are cited by section.

use crate::chips::state::State;
use crate::chips::timing::{CLK_FALL, CLK_RISE, Edge, LE_FALL, LE_RISE, Table, mhz};
use crate::chips::{Chain, Logic, Pin};

#[derive(Clone, Copy)]
enum Latch {
    /// Follows the shift register while the pin is high.
    Transparent,
    RisingEdge,
}

struct Plain {
    latch: Latch,
    sdo_delay: u64,
}

impl Logic for Plain {
    fn edge(&mut self, state: &mut State, edge: Edge) {
        if edge == CLK_RISE {
            state.shift_in();
            state.drive_sdo(self.sdo_delay);
        }
        let follows = matches!(self.latch, Latch::Transparent) && state.wires.level(Pin::Le);
        if edge == LE_RISE || (edge == CLK_RISE && follows) {
            state.latch_outputs();
        }
    }
}

pub fn build(part: &str, chips: usize, five_volts: bool) -> Option<Chain> {
    Some(match part {
        "BL8589" => bl8589(chips),
        "CAT4016" => cat4016(chips),
        "CS8819" => cs8819(chips, five_volts),
        "DM13A" => dm13a(chips, five_volts),
        "LP135" if five_volts => lp135(chips),
        "MBI5024" => mbi5024(chips, five_volts),
        "MBI5026" if five_volts => mbi5026(chips),
        "STP16CP05" => stp16cp05(chips, five_volts),
        "STP16CPC26" => stp16cpc26(chips, five_volts),
        "TLC59282" => tlc59282(chips),
        _ => return None,
    })
}

fn chain(state: State, table: Table, latch: Latch, sdo_delay: u64) -> Chain {
    Chain { state, limits: table.0, logic: Box::new(Plain { latch, sdo_delay }) }
}

/// Times: "Switching Characteristics", given at 5 V only. Reset: "Features". Latch: "Input-Output Truth Table".
/// Shutdown: "Thermal Shutdown Protection".
fn bl8589(chips: usize) -> Chain {
    let table = Table::default()
        .clock_high(mhz(if chips > 1 { 25 } else { 30 }), 16)
        .data(10, 10)
        .latch_width(20)
        .clock_to_latch(CLK_RISE, LE_RISE, 10)
        .latch_to_clock(LE_FALL, 10)
        .enable_width(60);
    chain(State::new(chips, 16, 1).filled(false).with_thermal_shutdown(), table, Latch::Transparent, 30)
}

/// Rev 5. Times p4, edges p5, latch and reset p9, shutdown p1.
fn cat4016(chips: usize) -> Chain {
    let table = Table::default()
        .clock(mhz(25), 20, 20)
        .data(4, 4)
        .latch_width(20)
        .clock_to_latch(CLK_RISE, LE_FALL, 4)
        .latch_to_clock(LE_FALL, 800);
    chain(State::new(chips, 16, 1).filled(false).with_thermal_shutdown(), table, Latch::Transparent, 25)
}

/// Rev 1.1. Times: "Switching Characteristics", where the SDO delay is only typical. Latch: "Serial Data Interface".
/// Inferred: the latch's set-up and hold refer to its active edge, and the reset listed under "Feature" gives zeros.
fn cs8819(chips: usize, five_volts: bool) -> Chain {
    let table = Table::default()
        .clock(mhz(25), 20, 20)
        .data(4, 4)
        .latch_width(20)
        .clock_to_latch(CLK_RISE, LE_RISE, 5)
        .latch_to_clock(LE_RISE, 20)
        .enable_width(50);
    chain(State::new(chips, 8, 1).filled(false), table, Latch::RisingEdge, if five_volts { 27 } else { 31 })
}

/// A.003. Times p6, given at 5 V only; typical SDO delay p8; latch p4. The latch's set-up runs from the falling clock
/// (p9).
fn dm13a(chips: usize, five_volts: bool) -> Chain {
    let table = Table::default()
        .clock(mhz(25), 15, 15)
        .data(10, 10)
        .latch_width(15)
        .clock_to_latch(CLK_FALL, LE_RISE, 10)
        .latch_to_clock(LE_FALL, 10);
    chain(State::new(chips, 16, 1), table, Latch::Transparent, if five_volts { 20 } else { 12 })
}

/// Times: "Recommended Operating Condition" and "Switching Characteristics". Latch: the note under "Timing Diagram".
/// Inferred: the latch's set-up runs between the two rising edges.
fn lp135(chips: usize) -> Chain {
    let table =
        Table::default().clock(mhz(25), 15, 15).data(10, 5).latch_width(15).clock_to_latch(CLK_RISE, LE_RISE, 15);
    chain(State::new(chips, 16, 1), table, Latch::Transparent, 25)
}

/// VA.02. Times p8 (5 V) and p9 (3.3 V); latch p4. The latch's edges are taken to be the MBI5026's. No cascade rate is
/// given, so a chain's period must also cover one chip's SDO delay and the next one's set-up.
fn mbi5024(chips: usize, five_volts: bool) -> Chain {
    let (sdo_delay, setup) = (40, 3);
    let table = Table::default()
        .clock_high(if chips > 1 { sdo_delay + setup } else { mhz(25) }, 20)
        .data(setup, 5)
        .latch_width(20)
        .clock_to_latch(CLK_RISE, LE_FALL, 30)
        .latch_to_clock(LE_FALL, 5)
        .enable_width(if five_volts { 70 } else { 100 });
    chain(State::new(chips, 16, 1), table, Latch::Transparent, sdo_delay)
}

/// V1.0. Times p7, where the SDO delay is only typical; edges p8; latch p2.
fn mbi5026(chips: usize) -> Chain {
    let table = Table::default()
        .clock_high(mhz(25), 20)
        .data(5, 10)
        .latch_width(20)
        .clock_to_latch(CLK_RISE, LE_FALL, 5)
        .latch_to_clock(LE_FALL, 5)
        .enable_width(200);
    chain(State::new(chips, 16, 1), table, Latch::Transparent, 20)
}

/// Rev 10. Times p5, SDO delay p7, edges p12, latch p10, shutdown p6. The 30 MHz cascade rate is promised at 5 V
/// only; at 3.3 V a period must cover one chip's SDO delay and the next one's set-up.
fn stp16cp05(chips: usize, five_volts: bool) -> Chain {
    let (sdo_delay, setup) = (if five_volts { 21 } else { 35 }, 5);
    let table = Table::default()
        .clock_high(if chips > 1 && !five_volts { sdo_delay + setup } else { mhz(30) }, 8)
        .data(setup, 3)
        .latch_width(6)
        .clock_to_latch(CLK_RISE, LE_RISE, 18)
        .enable_width(100);
    chain(State::new(chips, 16, 1).with_thermal_shutdown(), table, Latch::Transparent, sdo_delay)
}

/// Rev 5. Times p7, where the SDO delay is only typical; edges p15-16; latch p14; shutdown p1. No figure shows the
/// latch's hold, which is inferred to run from its fall to the next clock.
fn stp16cpc26(chips: usize, five_volts: bool) -> Chain {
    let table = Table::default()
        .clock_high(mhz(30), 20)
        .data(5, 10)
        .latch_width(20)
        .clock_to_latch(CLK_RISE, LE_RISE, 5)
        .latch_to_clock(LE_FALL, 5)
        .enable_width(150);
    let sdo_delay = if five_volts { 20 } else { 30 };
    chain(State::new(chips, 16, 1).with_thermal_shutdown(), table, Latch::Transparent, sdo_delay)
}

/// SBVS152C. Times p3, SDO delay p5, edges p10, latch and power-up p13.
fn tlc59282(chips: usize) -> Chain {
    let table = Table::default()
        .clock(mhz(35), 10, 10)
        .data(4, 4)
        .latch_width(20)
        .clock_to_latch(CLK_RISE, LE_FALL, 10)
        .latch_to_clock(LE_FALL, 10)
        .enable_width(30)
        .blank_width(60);
    chain(State::new(chips, 16, 1), table, Latch::Transparent, 20)
}
