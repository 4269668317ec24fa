//! The init sequence: the one description behind the exported bytes, waveforms and diagram.

mod beats;
mod waits;

pub use beats::{Beat, Tick, Wire};
pub use waits::Waits;

use super::register;
use crate::design::operating::OperatingPoint;
use crate::parts::Protocol;
use crate::units::show;

/// Rising clocks under LE that write a Macroblock configuration word.
const WRITE_CONFIG_CLOCKS: u32 = 4;

#[derive(Debug, Clone, PartialEq)]
pub struct Sequence {
    pub wires: &'static [Wire],
    pub waits: Waits,
    pub steps: Vec<Step>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Step {
    pub label: &'static str,
    pub action: Action,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Action {
    /// /OE high and every other wire low.
    Blank,
    /// Bytes, highest bit first. LE is high over the last `latch_clocks`, or pulses after them all if that is 0.
    Shift {
        bytes: Vec<u8>,
        latch_clocks: u32,
        vprg: bool,
    },
    /// TI's five clocks.
    Switch {
        special: bool,
    },
    ExtraClock,
    /// /OE low.
    Enable,
    /// Rising edges on EN, of which the last stays high.
    Burst {
        edges: u32,
    },
}

/// A step as an engineer reads it.
#[derive(Debug, Clone, PartialEq)]
pub struct Frame {
    pub label: String,
    pub bytes: Vec<u8>,
    /// Where the latch rises, or what the pins do in a step without bytes.
    pub note: String,
}

pub fn init(point: &OperatingPoint) -> Sequence {
    use Wire::*;
    let (driver, part) = (&point.driver, &point.driver.part);
    let step = |label, action| Step { label, action };
    let shift = |label, bytes, latch_clocks, vprg| step(label, Action::Shift { bytes, latch_clocks, vprg });
    let clear = || shift("Clear", vec![0; (driver.chips * part.frame_bits() / 8) as usize], 0, false);
    let configure =
        |latch_clocks| shift("Configure", pack(&register::words(point), 1, part.channels.value), latch_clocks, false);
    let codes = point.setting.chip_codes(driver);
    let mut wires: &[Wire] = &[Clk, Sdi, Le, Oe];
    let mut steps = vec![step("Blank", Action::Blank)];
    match part.protocol.value {
        Protocol::TransparentLatch | Protocol::EdgeLatch | Protocol::Greyscale => steps.push(clear()),
        Protocol::LatchCommands | Protocol::ColourWord { .. } => {
            steps.extend([configure(WRITE_CONFIG_CLOCKS), clear()]);
        }
        // A switch pulses /OE, so zeros go first. They go last too, as a chip left in special mode misses the first.
        Protocol::ModeSwitch => steps.extend([
            clear(),
            step("Special mode", Action::Switch { special: true }),
            configure(0),
            step("Normal mode", Action::Switch { special: false }),
            clear(),
        ]),
        Protocol::GreyscaleDotCorrection => {
            wires = &[Clk, Sdi, Le, Oe, Vprg];
            let dots = shift("Dot correction", pack(&codes, part.channels.value, 6), 0, true);
            steps.extend([dots, clear(), step("Extra clock", Action::ExtraClock)]);
        }
        Protocol::SingleWire { .. } => {
            wires = &[En];
            steps.push(step("Set level", Action::Burst { edges: codes.first().copied().unwrap_or(0) }));
        }
    }
    if wires.contains(&Oe) {
        steps.push(step("Enable", Action::Enable));
    }
    Sequence { wires, waits: Waits::of(driver), steps }
}

/// Each chip's value `copies` times in `bits` bits, in the order sent: the farthest chip and the highest bit first.
fn pack(values: &[u32], copies: u32, bits: u32) -> Vec<u8> {
    let (mut bytes, mut pending, mut count) = (Vec::new(), 0u32, 0);
    for value in values.iter().rev() {
        for _ in 0..copies {
            pending = pending << bits | value;
            count += bits;
            while count >= 8 {
                count -= 8;
                bytes.push((pending >> count) as u8);
            }
        }
    }
    bytes
}

impl Sequence {
    pub fn frames(&self) -> Vec<Frame> {
        let frame =
            |step: &Step| Frame { label: step.label.into(), bytes: step.bytes().to_vec(), note: self.note(step) };
        self.steps.iter().map(frame).collect()
    }

    fn note(&self, step: &Step) -> String {
        let time = |nanos: u32| show::seconds(f64::from(nanos) * 1e-9);
        let clocks = step.clocks();
        match step.action {
            Action::Blank if self.wires == [Wire::En] => format!("EN low for {}", time(self.waits.enable)),
            Action::Blank => "/OE high, all other pins low".into(),
            Action::Shift { latch_clocks: 0, vprg, .. } => {
                format!("{}LE pulse after clock {clocks} of {clocks}", if vprg { "VPRG high; " } else { "" })
            }
            Action::Shift { latch_clocks, .. } => {
                format!("LE high over clocks {}-{clocks} of {clocks}", clocks + 1 - latch_clocks)
            }
            Action::Switch { special } => {
                format!("5 clocks with /OE at 1 0 1 1 1 and LE at 0 0 0 {} 0", u32::from(special))
            }
            Action::ExtraClock => "1 clock, which completes the first grey-scale frame after dot correction".into(),
            Action::Enable => "/OE low".into(),
            Action::Burst { edges: 0 } => "EN stays low".into(),
            Action::Burst { edges: 1 } => "1 rising edge on EN, which stays high".into(),
            Action::Burst { edges } => {
                format!("{edges} rising edges on EN, {} high and low; the last stays high", time(self.waits.half))
            }
        }
    }
}

impl Step {
    pub fn bytes(&self) -> &[u8] {
        match &self.action {
            Action::Shift { bytes, .. } => bytes,
            _ => &[],
        }
    }

    /// Rising edges on CLK, or on EN.
    pub fn clocks(&self) -> u32 {
        match self.action {
            Action::Blank | Action::Enable => 0,
            Action::Shift { .. } => self.bytes().len() as u32 * 8,
            Action::Switch { .. } => 5,
            Action::ExtraClock => 1,
            Action::Burst { edges } => edges,
        }
    }
}
