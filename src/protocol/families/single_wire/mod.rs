//! Pulses on one enable pin count up to a level, as on the BL8582.

use super::Family;
use crate::parts::Protocol;
use crate::protocol::chain::Chain;
use crate::protocol::detection::ReadBacks;
use crate::protocol::sequence::{Action, Beat, Ends, Hold, Sequence, Signal, Step, Tick, Waits, Wire, nanos, shift};
use crate::protocol::source::{Common, Language, pins, templates};
use crate::units::show;

const EN: Wire = Wire { name: "EN", bit: 5, signal: Signal::Other };

/// Keeps a counting pulse clear of its limits, which a pulse must not merely equal.
const PULSE_MARGIN: f64 = 1e-6;

/// A steady level lasts this many of the longest pulses. The BL8582 then cannot take bursts in a row for PWM, whose
/// period must exceed 200 µs.
const STEADY_PULSES: f64 = 6.0;

pub struct SingleWire;

struct Values {
    waits: Waits,
    /// The longest that a pulse may be, and how much of that the wait leaves.
    longest_us: u32,
    slack_us: u32,
    /// The design's gain code, which is the count of rising edges.
    edges: u32,
    /// The same in fifteenths of the full current.
    level: u32,
}

templates!(
    Values,
    c = "protocol/families/single_wire/driver.c",
    arduino = "protocol/families/single_wire/sketch.ino",
    rust = "protocol/families/single_wire/driver.rs",
    micropython = "protocol/families/single_wire/driver.py",
);

impl Values {
    fn of(chain: &Chain) -> Values {
        let Protocol::SingleWire { pulse_min, pulse_max, rate_max, startup } = &chain.part().protocol.value else {
            unreachable!("the family is chosen by the protocol")
        };
        let whole_micros = |seconds| nanos(seconds).div_ceil(1000).saturating_mul(1000);
        let waits = Waits {
            half: whole_micros(pulse_min.0.max(0.5 / rate_max.0) + PULSE_MARGIN),
            enable: whole_micros(startup.0.max(STEADY_PULSES * pulse_max.0)),
            ..Waits::default()
        };
        let longest_us = (pulse_max.0 * 1e6 + 1e-6) as u32;
        let edges = chain.gain_codes().first().copied().unwrap_or(0);
        let slack_us = longest_us.saturating_sub(waits.half / 1000);
        Values { waits, longest_us, slack_us, edges, level: 16u32.wrapping_sub(edges) % 16 }
    }
}

impl Family for SingleWire {
    fn init(&self, chain: &Chain) -> Sequence {
        let Values { waits, edges, .. } = Values::of(chain);
        let reset = Hold { note: format!("EN low for {}", time(waits.enable)), beat: Beat::wait(0, waits.enable) };
        let steps = vec![Step::new("Blank", reset), Step::new("Set level", Burst { edges, waits })];
        Sequence { wires: &[EN], order: shift::ORDER, times: waits.keyed(), steps }
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        let values = Values::of(chain);
        values.render(&Common { pins: &[pins::EN], ..Common::new(chain, values.waits, language) })
    }

    fn cautions(&self, _chain: &Chain) -> Vec<String> {
        Vec::new()
    }

    fn read_backs(&self) -> Option<&dyn ReadBacks> {
        None
    }
}

/// Rising edges on EN, of which the last stays high.
struct Burst {
    edges: u32,
    waits: Waits,
}

impl Action for Burst {
    fn note(&self) -> String {
        match self.edges {
            0 => "EN stays low".into(),
            1 => "1 rising edge on EN, which stays high".into(),
            edges => format!("{edges} rising edges on EN, {} high and low; the last stays high", time(self.waits.half)),
        }
    }

    fn beats(&self, _: Option<Ends>) -> Vec<Beat> {
        let rise = |edge, nanos| Beat { levels: EN.at(true), tick: Tick::Edge(edge), nanos };
        let Waits { half, enable, .. } = self.waits;
        let mut beats = Vec::new();
        for edge in 1..self.edges {
            beats.extend([rise(edge, half), Beat::wait(0, half)]);
        }
        beats.push(if self.edges == 0 { Beat::wait(0, enable) } else { rise(self.edges, enable) });
        beats
    }

    fn clocks(&self) -> u32 {
        self.edges
    }

    fn payload(&self) -> Vec<u8> {
        vec![self.edges as u8]
    }
}

fn time(nanos: u32) -> String {
    show::seconds(f64::from(nanos) * 1e-9)
}
