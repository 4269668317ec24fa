//! The init sequence as an SVG timing diagram. It is not to scale: a beat is as wide as its number needs.

use crate::design::Evaluation;
use crate::protocol::chain::Chain;
use crate::protocol::families::{self, Room};
use crate::protocol::sequence::{Beat, Ends, Signal, Tick, Wire};

const LEFT: u32 = 52;
const TOP: u32 = 44;
const LANE: u32 = 34;
/// From a lane's high level to its low one.
const SWING: u32 = 20;

pub fn diagram(evaluation: &Evaluation, index: usize) -> String {
    let chain = Chain::of(evaluation, index);
    let sequence = families::of(chain.part()).excerpt(&chain, Room::Page);
    let bottom = TOP + LANE * sequence.wires.len() as u32;
    let mut drawing =
        Drawing { x: LEFT, bottom, traces: vec![String::new(); sequence.wires.len()], ..Drawing::default() };
    for step in &sequence.steps {
        let is_blank = step.action.bytes().iter().all(|&byte| byte == 0);
        let beats = step.action.beats(Some(Ends { head: 2, tail: if is_blank { 2 } else { 16 } }));
        let start = drawing.x;
        let least = (step.label.len() as u32 * 7 + 18).div_ceil(beats.len().max(1) as u32);
        for beat in &beats {
            let digits = beat.number().map_or(0, |number| number.ilog10() + 1);
            // The high that closes a burst is far longer than the pulses.
            let closes = matches!(beat.tick, Tick::Edge(_)) && Some(beat) == beats.last();
            let width = (digits * 6 + 8).max(if closes { 96 } else { 18 }).max(least).next_multiple_of(2);
            drawing.beat(sequence.wires, beat, width, !step.action.bytes().is_empty());
        }
        drawing.text((start + drawing.x) / 2, 14, " font-size=\"12\" font-weight=\"600\"", &step.label);
        drawing.rules += &format!("M{start} 2V{bottom}");
    }
    for (lane, &wire) in (0..).zip(sequence.wires) {
        let name = format!("{}{}", if wire.signal == Signal::ActiveLow { "/" } else { "" }, wire.name);
        drawing.text(LEFT - 8, TOP + lane * LANE + 14, " font-size=\"12\" text-anchor=\"end\"", &name);
    }
    let story: Vec<String> =
        sequence.steps.iter().map(|step| format!("{}: {}.", step.label, step.action.note())).collect();
    let (width, height) = (drawing.x + 2, bottom + 2);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" \
         height=\"{height}\" role=\"img\" aria-label=\"Timing diagram of the init sequence, not to scale. {}\" \
         fill=\"currentColor\" font-family=\"system-ui,sans-serif\" font-size=\"10\" text-anchor=\"middle\">\
         <path d=\"{}\" opacity=\".14\"/><g fill=\"none\" stroke=\"currentColor\"><path d=\"{}\" opacity=\".3\"/>\
         <path d=\"{}\" stroke-width=\"1.5\"/><path d=\"{}\" stroke-width=\"1.5\" stroke-dasharray=\"2 3\"/></g>\
         {}</svg>",
        story.join(" "),
        drawing.shade,
        drawing.rules,
        drawing.traces.concat(),
        drawing.gaps,
        drawing.texts,
    )
}

/// Path data and text elements, built from left to right.
#[derive(Default)]
struct Drawing {
    x: u32,
    bottom: u32,
    traces: Vec<String>,
    /// The dotted traces of clocks that are left out.
    gaps: String,
    /// Where LE is high.
    shade: String,
    /// Between steps.
    rules: String,
    texts: String,
}

impl Drawing {
    fn beat(&mut self, wires: &[Wire], beat: &Beat, width: u32, shows_bit: bool) {
        let (x, middle, end) = (self.x, self.x + width / 2, self.x + width);
        let is_clock = beat.is_clock();
        for (lane, &wire) in wires.iter().enumerate() {
            let top = TOP + lane as u32 * LANE;
            let y = if beat.is_high(wire) { top } else { top + SWING };
            let trace = &mut self.traces[lane];
            *trace += &if trace.is_empty() { format!("M{x} {y}") } else { format!("V{y}") };
            if beat.tick == Tick::Gap {
                self.gaps += &format!("M{x} {y}H{end}");
                *trace += &format!("M{end} {y}");
            } else if wire.signal == Signal::Clock && is_clock {
                *trace += &format!("H{middle}V{top}H{end}");
            } else {
                *trace += &format!("H{end}");
            }
            if wire.signal == Signal::Data && is_clock && shows_bit {
                self.text(middle, top + 14, "", if beat.is_high(wire) { "1" } else { "0" });
            }
        }
        if wires.iter().any(|&wire| wire.signal == Signal::Latch && beat.is_high(wire)) {
            self.shade += &format!("M{x} {}H{end}V{}H{x}z", TOP - 20, self.bottom);
        }
        match beat.number() {
            Some(number) => self.text(if is_clock { middle } else { x + 9 }, TOP - 7, "", &number.to_string()),
            None if beat.tick == Tick::Gap => self.text(middle, TOP - 7, "", "…"),
            None => {}
        }
        self.x = end;
    }

    fn text(&mut self, x: u32, y: u32, attributes: &str, text: &str) {
        self.texts += &format!("<text x=\"{x}\" y=\"{y}\"{attributes}>{text}</text>");
    }
}
