//! The init writes on SCL and SDA, with every acknowledge as a chip gives it.

use super::{Bus, hex};
use crate::protocol::sequence::{Action, Beat, Ends, Sequence, Signal, Step, Tick, Wire, nanos};
use crate::protocol::source::inert;
use crate::units::show;

const SCL: Wire = Wire { name: "SCL", bit: 0, signal: Signal::Clock };
const SDA: Wire = Wire { name: "SDA", bit: 1, signal: Signal::Data };

const ORDER: &str = "Each step is one I2C write to its 7-bit address: the register's number, then the data.";

/// Fast-mode wants SCL low for 1.3 µs of its 2.5 µs. The same share suits Standard-mode and Fast-mode Plus.
const LOW_SHARE: f64 = 0.52;
/// SDA outlasts SCL's fall by this, which is the longest that the fall may take.
const HOLD_NS: u32 = 300;

/// In place of an address in the binary export.
const PAUSE: u8 = 0xFF;

/// In nanoseconds. A START and a STOP take `high`, and the bus is free for at least `low` between them.
#[derive(Clone, Copy)]
struct Timing {
    low: u32,
    high: u32,
}

impl Timing {
    fn at(hertz: u32) -> Timing {
        let period = 1.0 / f64::from(hertz);
        Timing { low: nanos(period * LOW_SHARE), high: nanos(period * (1.0 - LOW_SHARE)) }
    }

    fn start(self) -> [Beat; 2] {
        [lines(true, true, self.low), lines(true, false, self.high)]
    }

    /// From SCL's fall to the end of its next high, while SDA goes from `was` to `level`.
    fn bit(self, was: bool, level: bool) -> [Beat; 3] {
        let hold = HOLD_NS.min(self.low / 2);
        [lines(false, was, hold), lines(false, level, self.low - hold), lines(true, level, self.high)]
    }

    /// After an acknowledge.
    fn stop(self) -> [Beat; 3] {
        [lines(false, false, self.low), lines(true, false, self.high), lines(true, true, self.low)]
    }

    /// For a picture, where a clock is one beat.
    fn drawn_start(self) -> Vec<Beat> {
        [&self.start()[..], &[lines(false, false, 0)]].concat()
    }

    fn drawn_byte(self, byte: u8) -> Vec<Beat> {
        (1..).zip(bits(byte)).map(|(number, bit)| Beat::clock(number, SDA.at(bit), self.low)).collect()
    }

    fn sequence(self, steps: Vec<Step>) -> Sequence {
        let times = vec![("scl_low_ns", self.low), ("scl_high_ns", self.high)];
        Sequence { wires: &[SCL, SDA], order: ORDER, times, steps }
    }
}

fn lines(scl: bool, sda: bool, nanos: u32) -> Beat {
    Beat::wait(SCL.at(scl) | SDA.at(sda), nanos)
}

/// Highest first, and then the acknowledge.
fn bits(byte: u8) -> impl Iterator<Item = bool> {
    (0..8).rev().map(move |bit| byte >> bit & 1 == 1).chain([false])
}

/// The init of the first `chips` chips, one after another.
pub fn init(bus: &Bus, chips: usize) -> Sequence {
    let timing = Timing::at(bus.hertz);
    let mut steps = Vec::new();
    for (chip, &address) in bus.addresses.iter().enumerate().take(chips) {
        for transfer in bus.init(chip) {
            if transfer.wait > 0.0 {
                steps.push(Step::new("Wait", Pause { nanos: nanos(transfer.wait) }));
            }
            let write = Write { address, bytes: transfer.bytes, purpose: inert(&transfer.purpose), timing };
            steps.push(Step::new(&format!("Write to {}", hex(address)), write));
        }
    }
    timing.sequence(steps)
}

/// The first write of init as far as its first data byte, a step for each of its parts.
pub fn first_write(bus: &Bus) -> Sequence {
    let timing = Timing::at(bus.hertz);
    let address = bus.addresses[0];
    let transfers = bus.init(0);
    let bytes = &transfers[0].bytes;
    let condition = |label, note, beats| Step::new(label, Piece { note, bytes: Vec::new(), beats });
    let byte = |label: String, note, byte| {
        Step::new(&label, Piece { note, bytes: vec![byte], beats: timing.drawn_byte(byte) })
    };
    let acknowledged = "8 bits, and the chip's acknowledge on clock 9";
    let mut steps = vec![
        condition("Write 1: START", "SDA falls while SCL is high", timing.drawn_start()),
        byte(format!("Address {}, write", hex(address)), "7 bits, a 0 for a write, and the acknowledge", address << 1),
        byte(format!("Register {}", hex(bytes[0])), acknowledged, bytes[0]),
        byte(format!("Data {}", hex(bytes[1])), acknowledged, bytes[1]),
    ];
    if bytes.len() > 2 {
        steps.push(condition("More data", "the rest of the write, which is left out", vec![gap()]));
    }
    steps.push(condition("STOP", "SDA rises while SCL is high; every other write has this form", timing.stop().into()));
    timing.sequence(steps)
}

fn gap() -> Beat {
    Beat { tick: Tick::Gap, ..lines(false, false, 0) }
}

/// One transfer, from its START to its STOP.
struct Write {
    address: u8,
    bytes: Vec<u8>,
    purpose: String,
    timing: Timing,
}

impl Action for Write {
    fn note(&self) -> String {
        self.purpose.clone()
    }

    fn beats(&self, ends: Option<Ends>) -> Vec<Beat> {
        let timing = self.timing;
        let on_wire = [&[self.address << 1], &self.bytes[..]].concat();
        let mut beats;
        if let Some(Ends { head, tail }) = ends {
            // A picture leaves out whole bytes.
            let left_out = (head as usize / 9)..on_wire.len().saturating_sub(tail as usize / 9);
            beats = timing.drawn_start();
            for (index, &byte) in on_wire.iter().enumerate() {
                if !left_out.contains(&index) {
                    beats.extend(timing.drawn_byte(byte));
                } else if index == left_out.start {
                    beats.push(gap());
                }
            }
        } else {
            beats = timing.start().into();
            let mut was = false;
            for level in on_wire.into_iter().flat_map(bits) {
                beats.extend(timing.bit(was, level));
                was = level;
            }
        }
        beats.extend(timing.stop());
        beats
    }

    /// Nine for each byte, the address among them.
    fn clocks(&self) -> u32 {
        9 * (1 + self.bytes.len() as u32)
    }

    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn record(&self) -> Vec<u8> {
        [&[self.address][..], &(self.bytes.len() as u16).to_le_bytes(), &self.bytes].concat()
    }

    fn details(&self) -> Vec<(&'static str, u32)> {
        vec![("address", self.address.into())]
    }
}

/// The bus is idle.
struct Pause {
    nanos: u32,
}

impl Action for Pause {
    fn note(&self) -> String {
        show::seconds(f64::from(self.nanos) * 1e-9)
    }

    fn beats(&self, _: Option<Ends>) -> Vec<Beat> {
        vec![lines(true, true, self.nanos)]
    }

    fn record(&self) -> Vec<u8> {
        [&[PAUSE][..], &(self.nanos.div_ceil(1_000_000) as u16).to_le_bytes()].concat()
    }

    fn details(&self) -> Vec<(&'static str, u32)> {
        vec![("wait_ns", self.nanos)]
    }
}

/// A part of a write, which is only ever drawn.
struct Piece {
    note: &'static str,
    bytes: Vec<u8>,
    beats: Vec<Beat>,
}

impl Action for Piece {
    fn note(&self) -> String {
        self.note.into()
    }

    fn beats(&self, _: Option<Ends>) -> Vec<Beat> {
        self.beats.clone()
    }

    fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}
