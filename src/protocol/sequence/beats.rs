//! A waveform as pin levels and waits.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Wire {
    /// In a waveform file.
    pub name: &'static str,
    /// From 0 to 7, and not that of another wire of the sequence.
    pub bit: u8,
    pub signal: Signal,
}

/// What a wire carries, which decides how it is drawn.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Signal {
    Clock,
    Data,
    Latch,
    ActiveLow,
    Other,
}

impl Wire {
    /// This wire's share of a beat's levels.
    pub fn at(self, high: bool) -> u8 {
        u8::from(high) << self.bit
    }
}

/// A stretch of time whose start is the only moment that a wire other than the clock may change.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Beat {
    pub levels: u8,
    pub tick: Tick,
    pub nanos: u32,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Tick {
    Wait,
    /// The clock is low for `nanos` and then high for as long. The number counts from 1 in each step.
    Clock(u32),
    /// A counted edge comes at the start, for this time in the step.
    Edge(u32),
    /// Clocks that a picture leaves out.
    Gap,
}

/// The clocks that a picture keeps at the start and at the end of a long frame.
#[derive(Debug, Clone, Copy)]
pub struct Ends {
    pub head: u32,
    pub tail: u32,
}

impl Beat {
    pub fn wait(levels: u8, nanos: u32) -> Beat {
        Beat { levels, tick: Tick::Wait, nanos }
    }

    pub fn clock(number: u32, levels: u8, half: u32) -> Beat {
        Beat { levels, tick: Tick::Clock(number), nanos: half }
    }

    /// A clock for each bit of `bytes`, highest first. `levels` takes the clock's number and the bit.
    pub fn frame(bytes: &[u8], half: u32, ends: Option<Ends>, levels: impl Fn(u32, bool) -> u8) -> Vec<Beat> {
        let clocks = bytes.len() as u32 * 8;
        let clock = |index: u32| {
            let bit = bytes[index as usize / 8] << (index % 8) & 0x80 != 0;
            Beat::clock(index + 1, levels(index + 1, bit), half)
        };
        let Some(Ends { head, tail }) = ends.filter(|ends| ends.head + ends.tail + 2 < clocks) else {
            return (0..clocks).map(clock).collect();
        };
        let gap = Beat { tick: Tick::Gap, nanos: 0, ..clock(head.saturating_sub(1)) };
        (0..head).map(clock).chain([gap]).chain((clocks - tail..clocks).map(clock)).collect()
    }

    pub fn is_high(&self, wire: Wire) -> bool {
        self.levels & wire.at(true) != 0
    }

    pub fn is_clock(&self) -> bool {
        matches!(self.tick, Tick::Clock(_))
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
