//! A step as pin levels and waits.

use super::{Action, Sequence, Step};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wire {
    Clk,
    Sdi,
    Le,
    Oe,
    Vprg,
    En,
}

impl Wire {
    pub fn name(self) -> &'static str {
        ["CLK", "SDI", "LE", "OE", "VPRG", "EN"][self as usize]
    }

    fn at(self, high: bool) -> u8 {
        u8::from(high) << self as u8
    }
}

/// A stretch of time whose start is the only moment that a wire other than CLK may change.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Beat {
    levels: u8,
    pub tick: Tick,
    pub nanos: u32,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Tick {
    Wait,
    /// CLK is low for `nanos` and then high for as long. The number counts from 1 in each step.
    Clock(u32),
    /// EN rises at the start, for this time in the step.
    Edge(u32),
    /// Clocks that a picture leaves out.
    Gap,
}

impl Beat {
    pub fn is_high(&self, wire: Wire) -> bool {
        self.levels & wire.at(true) != 0
    }

    /// The same levels with no edge.
    pub fn held(self) -> Beat {
        Beat { tick: Tick::Wait, ..self }
    }

    pub fn number(&self) -> Option<u32> {
        match self.tick {
            Tick::Clock(number) | Tick::Edge(number) => Some(number),
            Tick::Wait | Tick::Gap => None,
        }
    }
}

impl Sequence {
    /// A step's beats. A frame that is well over `ends` clocks long keeps only that many at its start and its end.
    pub fn beats(&self, step: &Step, ends: Option<(u32, u32)>) -> Vec<Beat> {
        let waits = self.waits;
        let dark = Wire::Oe.at(true);
        let mut beats = Vec::new();
        let mut add = |levels, tick, nanos| beats.push(Beat { levels, tick, nanos });
        match step.action {
            // LE may fall here and start a test, if the controller was reset in the middle of a command.
            Action::Blank => add(dark, Tick::Wait, waits.enable.max(waits.test)),
            Action::Shift { ref bytes, latch_clocks, vprg } => {
                let (rest, clocks) = (dark | Wire::Vprg.at(vprg), step.clocks());
                let (head, tail) = ends.filter(|(head, tail)| head + tail + 2 < clocks).unwrap_or((clocks, 0));
                let (mut index, mut levels) = (0, rest);
                while index < clocks {
                    if index == head {
                        add(levels, Tick::Gap, 0);
                        index = clocks - tail;
                    }
                    let bit = bytes.get(index as usize / 8).is_some_and(|byte| byte << (index % 8) & 0x80 != 0);
                    index += 1;
                    levels = rest | Wire::Sdi.at(bit) | Wire::Le.at(index + latch_clocks > clocks);
                    add(levels, Tick::Clock(index), waits.half);
                }
                if latch_clocks == 0 {
                    add(rest, Tick::Wait, waits.latch);
                    add(rest | Wire::Le.at(true), Tick::Wait, waits.latch);
                }
                add(rest, Tick::Wait, waits.answer);
            }
            Action::Switch { special } => {
                for clock in 1..=5 {
                    add(Wire::Oe.at(clock != 2) | Wire::Le.at(special && clock == 4), Tick::Clock(clock), waits.half);
                }
            }
            Action::ExtraClock => add(dark, Tick::Clock(1), waits.half),
            Action::Enable => add(0, Tick::Wait, waits.enable),
            Action::Burst { edges: 0 } => add(0, Tick::Wait, waits.enable),
            Action::Burst { edges } => {
                for edge in 1..edges {
                    add(Wire::En.at(true), Tick::Edge(edge), waits.half);
                    add(0, Tick::Wait, waits.half);
                }
                add(Wire::En.at(true), Tick::Edge(edges), waits.enable);
            }
        }
        beats
    }
}
