//! Sixteen bits of address and data for each chip, which scans a matrix by itself, as on the MAX7219.

use super::{Family, Room};
use crate::calc::EPSILON;
use crate::design::operating::OperatingPoint;
use crate::parts::Protocol;
use crate::protocol::chain::Chain;
use crate::protocol::detection::ReadBacks;
use crate::protocol::sequence::shift::{self, CLK, LE, SDI};
use crate::protocol::sequence::{Action, Beat, Ends, Hold, Sequence, Step, Waits};
use crate::protocol::source::{Common, Language, PerChip, elements, pins, templates};
use crate::units::{Ratio, show};

const FIRST_DIGIT: u32 = 0x01;
const DECODE_MODE: u32 = 0x09;
const INTENSITY: u32 = 0x0A;
const SCAN_LIMIT: u32 = 0x0B;
const SHUTDOWN: u32 = 0x0C;
const DISPLAY_TEST: u32 = 0x0F;

const DIGITS: u32 = 8;

pub struct DigitRegisters;

struct Values {
    /// The most that any chip scans.
    rows: u32,
    scan_limit: PerChip,
    /// Each chip's code, as the elements of an array.
    intensities: String,
}

templates!(
    Values,
    c = "protocol/families/digit_registers/driver.c",
    arduino = "protocol/families/digit_registers/sketch.ino",
    rust = "protocol/families/digit_registers/driver.rs",
    micropython = "protocol/families/digit_registers/driver.py",
);

impl Family for DigitRegisters {
    /// A chip keeps running while its controller is reset, so nothing is taken to be at its power-on value.
    fn init(&self, chain: &Chain) -> Sequence {
        let waits = Waits::falling_sdo(chain);
        let each = |label: &str, address: u32, values: Vec<u32>| {
            let words: Vec<u32> = values.iter().map(|value| address << 8 | value).collect();
            Step::new(label, Write { bytes: shift::pack(&words, 1, 16), waits })
        };
        let all = |label: &str, address, value| each(label, address, chain.each_chip(|_| value));
        let idle = Hold { note: "LE (LOAD or /CS) high".into(), beat: Beat::wait(LE.at(true), waits.latch) };
        let mut steps = vec![
            Step::new("Idle", idle),
            all("Test off", DISPLAY_TEST, 0),
            all("Shut down", SHUTDOWN, 0),
            each("Scan limit", SCAN_LIMIT, scan_limits(chain)),
            all("No decoding", DECODE_MODE, 0),
            each("Intensity", INTENSITY, chain.each_chip(intensity)),
        ];
        steps.extend((0..rows(chain)).map(|digit| all(&format!("Clear digit {digit}"), FIRST_DIGIT + digit, 0)));
        steps.push(all("Run", SHUTDOWN, 1));
        Sequence { wires: &[CLK, SDI, LE], order: shift::ORDER, times: waits.keyed(), steps }
    }

    /// The writes differ only in their bytes, so a page shows one.
    fn excerpt(&self, chain: &Chain, room: Room) -> Sequence {
        let mut sequence = self.init(chain);
        if matches!(room, Room::Page) {
            let writes = sequence.steps.len() - 1;
            sequence.steps.truncate(2);
            sequence.steps[1].label += &format!(" (the first of {writes} writes)");
        }
        sequence
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        let common = Common::new(chain, Waits::falling_sdo(chain), language);
        let values = Values {
            rows: rows(chain),
            scan_limit: PerChip::new("LAST_ROW", 8, scan_limits(chain), language),
            intensities: elements(&chain.each_chip(intensity), 16),
        };
        values.render(&Common { pins: &[pins::CLK, pins::SDI, pins::LE], ..common })
    }

    fn cautions(&self, chain: &Chain) -> Vec<String> {
        let mut cautions = Vec::new();
        for point in chain.points() {
            let lowest = duties(point).first().map_or(0.0, |duty| duty.0);
            if lowest > point.driver.duty + EPSILON {
                cautions.push(format!(
                    "The lowest intensity is a duty of {}, which is more than the {} that driver {} is checked at. \
                     Blank it for the rest.",
                    show::percent(lowest),
                    show::percent(point.driver.duty),
                    point.driver.name
                ));
            }
        }
        cautions
    }

    fn read_backs(&self) -> Option<&dyn ReadBacks> {
        None
    }
}

/// The duty of each intensity code.
fn duties(point: &OperatingPoint) -> &[Ratio] {
    let Protocol::DigitRegisters { intensity, .. } = &point.driver.part.protocol.value else {
        unreachable!("the family is chosen by the protocol")
    };
    intensity
}

/// The brightest code within the design's duty, at which its heat and mean current were checked.
fn intensity(point: &OperatingPoint) -> u32 {
    duties(point).iter().rposition(|duty| duty.0 <= point.driver.duty + EPSILON).unwrap_or(0) as u32
}

/// The last digit that each chip scans.
fn scan_limits(chain: &Chain) -> Vec<u32> {
    chain.each_chip(|point| point.driver.scan.clamp(1, DIGITS) - 1)
}

fn rows(chain: &Chain) -> u32 {
    scan_limits(chain).into_iter().max().unwrap_or(0) + 1
}

/// One register of every chip. LE is low over the clocks, as a chip select must be, and its rise takes the words.
struct Write {
    bytes: Vec<u8>,
    waits: Waits,
}

impl Action for Write {
    fn note(&self) -> String {
        format!("LE low, and rising after clock {0} of {0}", self.clocks())
    }

    fn beats(&self, ends: Option<Ends>) -> Vec<Beat> {
        let low = Beat::wait(0, self.waits.latch);
        let frame = Beat::frame(&self.bytes, self.waits.half, ends, |_, bit| SDI.at(bit));
        [vec![low], frame, vec![low, Beat::wait(LE.at(true), self.waits.latch)]].concat()
    }

    fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    fn details(&self) -> Vec<(&'static str, u32)> {
        vec![("latch_rises_after_clock", self.clocks()), ("latch_clocks", 0)]
    }
}
