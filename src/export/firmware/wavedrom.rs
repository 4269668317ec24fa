//! The init sequence as WaveJSON, for WaveDrom.

use serde_json::Value;

use crate::protocol::chain::Chain;
use crate::protocol::sequence::{Beat, Ends, Sequence, Signal, Tick};

const ENDS: Ends = Ends { head: 32, tail: 32 };

pub fn wavedrom(chain: &Chain, sequence: &Sequence) -> String {
    let (mut beats, mut steps, mut labels) = (Vec::new(), String::new(), Vec::new());
    for step in &sequence.steps {
        let mut own = step.action.beats(Some(ENDS));
        // A label needs the room of two beats.
        if let [only] = own[..] {
            own.push(only.held());
        }
        steps.push('=');
        steps += &".".repeat(own.len() - 1);
        labels.push(Value::from(step.label.as_str()));
        beats.extend(own);
    }
    let numbers = beats.iter().filter_map(Beat::number).map(|number| number.to_string().into()).collect();
    let counted = wave(&beats, &|beat| if beat.number().is_some() { '=' } else { 'z' });
    let mut lanes = vec![lane("Step", Signal::Other, &steps, labels), lane("Edge", Signal::Other, &counted, numbers)];
    for &wire in sequence.wires {
        let symbol = |beat: &Beat| match (wire.signal, beat.tick) {
            (Signal::Clock, Tick::Clock(_)) => 'p',
            _ if beat.is_high(wire) => 'h',
            _ => 'l',
        };
        lanes.push(lane(wire.name, wire.signal, &wave(&beats, &symbol), Vec::new()));
    }
    let title = format!("Init of {}, not to scale and not tried on hardware", chain.contents());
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
fn lane(name: &str, signal: Signal, wave: &str, data: Vec<Value>) -> String {
    let phase = if signal == Signal::Clock { "" } else { ", \"phase\": 0.5" };
    let data = if data.is_empty() { String::new() } else { format!(", \"data\": {}", Value::Array(data)) };
    format!("    {{\"name\": \"{name}\", \"wave\": \"{wave}\"{phase}{data}}}")
}
