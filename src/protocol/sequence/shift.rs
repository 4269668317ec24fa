//! The wires and steps that the families with a shift register, a latch and an output enable share.

use super::{Action, Beat, Ends, Hold, Sequence, Signal, Step, Waits, Wire};
use crate::protocol::chain::Chain;

pub const CLK: Wire = Wire { name: "CLK", bit: 0, signal: Signal::Clock };
pub const SDI: Wire = Wire { name: "SDI", bit: 1, signal: Signal::Data };
pub const LE: Wire = Wire { name: "LE", bit: 2, signal: Signal::Latch };
pub const OE: Wire = Wire { name: "OE", bit: 3, signal: Signal::ActiveLow };

pub const ORDER: &str = "Bytes are in the order sent, highest bit first; the first ends in the farthest chip.";

/// The steps, with /OE high from before them until after them.
pub fn in_the_dark(waits: Waits, mut steps: Vec<Step>) -> Sequence {
    // LE may fall here and start a test, if the controller was reset in the middle of a command.
    let dark = Beat::wait(OE.at(true), waits.enable.max(waits.test));
    steps.insert(0, Step::new("Blank", Hold { note: "/OE high, all other pins low".into(), beat: dark }));
    steps.push(Step::new("Enable", Hold { note: "/OE low".into(), beat: Beat::wait(0, waits.enable) }));
    Sequence { wires: &[CLK, SDI, LE, OE], order: ORDER, times: waits.keyed(), steps }
}

/// Latches zeros into every output.
pub fn clear(chain: &Chain, waits: Waits) -> Step {
    Step::new("Clear", Shift::new(vec![0; (chain.chips() * chain.part().frame_bits() / 8) as usize], waits))
}

/// Bytes, highest bit first, and their latch.
pub struct Shift {
    pub bytes: Vec<u8>,
    /// LE is high over this many of the last clocks, or pulses after them all if that is 0.
    pub latch_clocks: u32,
    /// A mode pin that is high throughout.
    pub mode: Option<Wire>,
    pub waits: Waits,
}

impl Shift {
    pub fn new(bytes: Vec<u8>, waits: Waits) -> Shift {
        Shift { bytes, latch_clocks: 0, mode: None, waits }
    }
}

impl Action for Shift {
    fn note(&self) -> String {
        let clocks = self.clocks();
        let mode = self.mode.map_or(String::new(), |wire| format!("{} high; ", wire.name));
        match self.latch_clocks {
            0 => format!("{mode}LE pulse after clock {clocks} of {clocks}"),
            under => format!("{mode}LE high over clocks {}-{clocks} of {clocks}", clocks + 1 - under),
        }
    }

    fn beats(&self, ends: Option<Ends>) -> Vec<Beat> {
        let waits = self.waits;
        let rest = OE.at(true) | self.mode.map_or(0, |wire| wire.at(true));
        let levels = |number, bit| rest | SDI.at(bit) | LE.at(number + self.latch_clocks > self.clocks());
        let mut beats = Beat::frame(&self.bytes, waits.half, ends, levels);
        if self.latch_clocks == 0 {
            beats.extend([Beat::wait(rest, waits.latch), Beat::wait(rest | LE.at(true), waits.latch)]);
        }
        beats.push(Beat::wait(rest, waits.answer));
        beats
    }

    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn details(&self) -> Vec<(&'static str, u32)> {
        vec![("latch_rises_after_clock", self.clocks() - self.latch_clocks), ("latch_clocks", self.latch_clocks)]
    }
}

/// Each chip's value `copies` times in `bits` bits, in the order sent: the farthest chip and the highest bit first.
pub fn pack(values: &[u32], copies: u32, bits: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut pending = 0u64;
    let mut pending_bits = 0;
    for &value in values.iter().rev() {
        for _ in 0..copies {
            pending = pending << bits | u64::from(value);
            pending_bits += bits;
            while pending_bits >= 8 {
                pending_bits -= 8;
                bytes.push((pending >> pending_bits) as u8);
            }
        }
    }
    bytes
}
