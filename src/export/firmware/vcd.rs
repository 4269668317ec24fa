//! The init sequence as a value change dump (IEEE 1364), for waveform viewers and protocol decoders.

use crate::protocol::sequence::{Sequence, Signal, Wire};
use crate::protocol::source::comment;

pub fn vcd(header: &[String], sequence: &Sequence) -> String {
    let code = |wire: Wire| char::from(b'a' + wire.bit);
    let mut text = format!("$comment\n{}\n$end\n", comment("", header));
    text += "$timescale 1 ns $end\n$scope module leds $end\n";
    for &wire in sequence.wires {
        text += &format!("$var wire 1 {} {} $end\n", code(wire), wire.name);
    }
    text += "$upscope $end\n$enddefinitions $end\n";

    let (mut now, mut levels) = (0u64, vec![None; sequence.wires.len()]);
    for step in &sequence.steps {
        for beat in step.action.beats(None) {
            let phases: &[bool] = if beat.is_clock() { &[false, true] } else { &[false] };
            for &clock in phases {
                let mut stamped = false;
                for (&wire, level) in sequence.wires.iter().zip(&mut levels) {
                    let high = if wire.signal == Signal::Clock && beat.is_clock() { clock } else { beat.is_high(wire) };
                    if level.replace(high) == Some(high) {
                        continue;
                    }
                    if !std::mem::replace(&mut stamped, true) {
                        text += &format!("#{now}\n");
                    }
                    text.extend([if high { '1' } else { '0' }, code(wire), '\n']);
                }
                now += u64::from(beat.nanos);
            }
        }
    }
    text + &format!("#{now}\n")
}
