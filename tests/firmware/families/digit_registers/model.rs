//! MAX7219 and MAX7221, from datasheet 19-4452 Rev 4. The scan is not modelled: each "output" is a digit, and its
//! latched value is the segments that it shows.

use crate::chips::state::{Bit, State};
use crate::chips::timing::{CLK_FALL, CLK_RISE, Edge, LE_FALL, LE_RISE, Table};
use crate::chips::{Chain, Logic, Pin, Rule};

/// Table 2 (p7).
pub const DECODE_MODE: u8 = 0x9;
pub const INTENSITY: u8 = 0xA;
pub const SCAN_LIMIT: u8 = 0xB;
pub const SHUTDOWN: u8 = 0xC;
pub const DISPLAY_TEST: u8 = 0xF;

/// Table 5 (p8), as segments A to G: 0 to 9, a dash, E, H, L, P and a blank.
const CODE_B: [u32; 16] = [0x7E, 0x30, 0x6D, 0x79, 0x33, 0x5B, 0x5F, 0x70, 0x7F, 0x7B, 0x01, 0x4F, 0x37, 0x0E, 0x67, 0];

/// Times p3, edges p6. DOUT changes 25 ns after the falling clock, so a low phase of 50 ns just covers the next
/// chip's set-up. The control registers are reset at power-up, and nothing is said of the digits (p7).
pub fn build(chips: usize, chip_select: bool) -> Chain {
    let table = Table::default().clock(100, 50, 50).data(25, 0).latch_width(50);
    let table = if chip_select { table.latch_to_clock(LE_FALL, 25) } else { table.latch_to_clock(LE_RISE, 50) };
    let mut state = State::new(chips, 8, 8);
    state.resize_shift(16);
    for chip in &mut state.chips {
        chip.registers =
            [DECODE_MODE, INTENSITY, SCAN_LIMIT, SHUTDOWN, DISPLAY_TEST].map(|address| (address, 0)).into();
    }
    Chain { state, limits: table.0, logic: Box::new(Max7219 { chip_select, clocks: 0 }) }
}

struct Max7219 {
    /// The MAX7221 takes clocks only while /CS is low (p6).
    chip_select: bool,
    /// Since the last load.
    clocks: usize,
}

impl Logic for Max7219 {
    fn edge(&mut self, state: &mut State, edge: Edge) {
        let listens = !(self.chip_select && state.wires.level(Pin::Le));
        match edge {
            CLK_RISE if listens => {
                state.shift_in();
                self.clocks += 1;
            }
            CLK_FALL if listens => state.drive_sdo(25),
            LE_RISE => {
                if !std::mem::take(&mut self.clocks).is_multiple_of(16 * state.chips.len()) {
                    state.violate(Rule::PartialWord, "LOAD rose before every chip had a word");
                }
                (0..state.chips.len()).for_each(|chip| load(state, chip));
            }
            _ => {}
        }
    }

    /// The display test overrides shutdown (p10).
    fn drives(&self, state: &State, _value: u16) -> bool {
        state.chips.iter().any(|chip| (chip.registers[&SHUTDOWN] | chip.registers[&DISPLAY_TEST]) & 1 == 1)
    }
}

/// Table 1 (p6). What a shift register holds at power-up is taken as a no-op.
fn load(state: &mut State, chip: usize) {
    let (word, intended) = state.shifted(chip, 0, 16);
    let address = (word >> 8) as u8 & 0xF;
    if intended && address != 0 {
        state.chips[chip].registers.insert(address, u32::from(word & 0xFF));
    }
    let registers = state.chips[chip].registers.clone();
    for digit in 0..8 {
        let shown = match registers.get(&(digit + 1)) {
            _ if registers[&DISPLAY_TEST] & 1 == 1 => Some(0xFF),
            _ if u32::from(digit) > registers[&SCAN_LIMIT] & 7 => Some(0),
            Some(&data) if (registers[&DECODE_MODE] >> digit) & 1 == 1 => {
                Some(data & 0x80 | CODE_B[data as usize & 15])
            }
            data => data.copied(),
        };
        let garbage = || (0..8).map(|bit| u16::from(Bit::garbage(bit).high) << bit).sum();
        state.set_latch(chip, digit.into(), shown.map_or_else(garbage, |data| data as u16), shown.is_some());
    }
}
