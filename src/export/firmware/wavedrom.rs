//! The init sequence as WaveJSON, for WaveDrom.

use serde_json::Value;

use crate::design::operating::OperatingPoint;
use crate::protocol::sequence::{Beat, Sequence, Tick, Wire};

/// The clocks that a long frame keeps at its start and its end.
const ENDS: (u32, u32) = (32, 32);

pub fn wavedrom(point: &OperatingPoint, sequence: &Sequence) -> String {
    let (mut beats, mut steps, mut labels) = (Vec::new(), String::new(), Vec::new());
    for step in &sequence.steps {
        let mut own = sequence.beats(step, Some(ENDS));
        // A label needs the room of two beats.
        if let [only] = own[..] {
            own.push(only.held());
        }
        steps.push('=');
        steps += &".".repeat(own.len() - 1);
        labels.push(Value::from(step.label));
        beats.extend(own);
    }
    let numbers = beats.iter().filter_map(Beat::number).map(|number| number.to_string().into()).collect();
    let counted = wave(&beats, &|beat| if beat.number().is_some() { '=' } else { 'z' });
    let mut lanes = vec![lane("Step", &steps, labels), lane("Edge", &counted, numbers)];
    for &wire in sequence.wires {
        let symbol = |beat: &Beat| match (wire, beat.tick) {
            (Wire::Clk, Tick::Clock(_)) => 'p',
            _ if beat.is_high(wire) => 'h',
            _ => 'l',
        };
        lanes.push(lane(wire.name(), &wave(&beats, &symbol), Vec::new()));
    }
    let title =
        format!("Init of {} x {}, not to scale and not tried on hardware", point.driver.chips, point.driver.part.name);
    format!("{{\n  \"head\": {{\"text\": {}}},\n  \"signal\": [\n{}\n  ]\n}}\n", Value::from(title), lanes.join(",\n"))
}

fn wave(beats: &[Beat], symbol: &dyn Fn(&Beat) -> char) -> String {
    let mut last = ' ';
    let next = |beat: &Beat| match symbol(beat) {
        _ if beat.tick == Tick::Gap => '|',
        same if same == last && same != '=' => '.',
        other => {
            last = other;
            other
        }
    };
    beats.iter().map(next).collect()
}

/// WaveDrom's clock rises at the start of a period, so every other lane is drawn half a period early.
fn lane(name: &str, wave: &str, data: Vec<Value>) -> String {
    let phase = if name == Wire::Clk.name() { "" } else { ", \"phase\": 0.5" };
    let data = if data.is_empty() { String::new() } else { format!(", \"data\": {}", Value::Array(data)) };
    format!("    {{\"name\": \"{name}\", \"wave\": \"{wave}\"{phase}{data}}}")
}
