//! A clock and data alone, with 16 bits a channel, where a pause of the clock latches, as on the TLC5971.

use super::Family;
use crate::calc::greatest;
use crate::design::operating::OperatingPoint;
use crate::parts::Protocol;
use crate::protocol::chain::Chain;
use crate::protocol::detection::ReadBacks;
use crate::protocol::sequence::shift::{self, CLK, SDI};
use crate::protocol::sequence::{Action, Beat, Ends, Sequence, Step, Waits, nanos};
use crate::protocol::source::{Common, Language, elements, pins, templates};
use crate::units::show;

/// An SPI port may run this many times slower than the fastest clock, and the driver still waits out the pause.
const SPI_RANGE: u32 = 16;

pub struct PauseLatch;

struct Values {
    /// Each chip's first 32 bits, as the elements of an array.
    headers: String,
    /// The clock periods of the pause, and the bytes that take at least twice as long.
    periods: u32,
    idle_bytes: u32,
    /// The slowest clock that the chips take.
    least_hertz: u32,
    /// The slowest SPI port that the driver allows for, and the pause on it.
    spi_least_hertz: u32,
    spi_pause: u32,
}

templates!(
    Values,
    c = "protocol/families/pause_latch/driver.c",
    arduino = "protocol/families/pause_latch/sketch.ino",
    rust = "protocol/families/pause_latch/driver.rs",
    micropython = "protocol/families/pause_latch/driver.py",
);

impl Family for PauseLatch {
    fn init(&self, chain: &Chain) -> Sequence {
        let waits = waits(chain);
        let mut bytes = Vec::new();
        for header in chain.words().into_iter().rev() {
            bytes.extend(header.to_be_bytes());
            bytes.extend(vec![0; 2 * chain.channels() as usize]);
        }
        let pause = periods(chain).saturating_mul(2 * waits.half).saturating_add(waits.latch);
        let steps = vec![Step::new("Configure and clear", Frame { bytes, half: waits.half, pause })];
        let times = vec![("half_period_ns", waits.half), ("pause_ns", pause)];
        Sequence { wires: &[CLK, SDI], order: shift::ORDER, times, steps }
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        let waits = waits(chain);
        let periods = periods(chain);
        let headers: Vec<String> = chain.words().iter().map(|&word| show::hex(word, 32)).collect();
        let least_hertz = greatest(chain.points().map(|point| Pause::of(point).least_hertz)).ceil() as u32;
        let spi_least_hertz = (waits.hertz() / SPI_RANGE).max(least_hertz).clamp(1, waits.hertz().max(1));
        let values = Values {
            headers: elements(&headers, 6),
            periods,
            idle_bytes: periods.div_ceil(4),
            least_hertz,
            spi_least_hertz,
            spi_pause: nanos(f64::from(periods) / f64::from(spi_least_hertz)),
        };
        values.render(&Common { word: 16, pins: &[pins::CLK, pins::SDI], ..Common::new(chain, waits, language) })
    }

    fn cautions(&self, _chain: &Chain) -> Vec<String> {
        Vec::new()
    }

    fn read_backs(&self) -> Option<&dyn ReadBacks> {
        None
    }
}

struct Pause {
    periods: u32,
    least_hertz: f64,
}

impl Pause {
    fn of(point: &OperatingPoint) -> Pause {
        let Protocol::PauseLatch { periods, clock_min } = point.driver.part.protocol.value else {
            unreachable!("the family is chosen by the protocol")
        };
        Pause { periods, least_hertz: clock_min.0 }
    }
}

fn periods(chain: &Chain) -> u32 {
    chain.points().map(|point| Pause::of(point).periods).max().unwrap_or(0)
}

/// `latch` comes on top of the pause. It covers the least time that a chip takes to latch, and its rest afterwards.
fn waits(chain: &Chain) -> Waits {
    let waits = Waits::pulsed_latch(chain);
    Waits { latch: waits.latch.saturating_mul(2), ..waits }
}

struct Frame {
    bytes: Vec<u8>,
    half: u32,
    pause: u32,
}

impl Action for Frame {
    fn note(&self) -> String {
        let pause = show::seconds(f64::from(self.pause) * 1e-9);
        format!("{} clocks without a gap, then none for {pause}, which latches", self.clocks())
    }

    fn beats(&self, ends: Option<Ends>) -> Vec<Beat> {
        let mut beats = Beat::frame(&self.bytes, self.half, ends, |_, bit| SDI.at(bit));
        beats.push(Beat::wait(0, self.pause));
        beats
    }

    fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}
