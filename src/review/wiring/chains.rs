//! The serial outputs, and the chains that they form.

use crate::review::circuit::Circuit;
use crate::review::circuit::chip::{Chip, Pin};
use crate::review::circuit::graph::Member;
use crate::review::circuit::signals::WiredChain;
use crate::review::findings::cause::Cause;
use crate::review::findings::{Observation, Severity};
use crate::review::names::list;

pub fn check(circuit: &Circuit, seen: &mut Vec<Observation>) {
    for chip in &circuit.chips {
        serial_output(circuit, chip, seen);
    }
    for chain in &circuit.chains {
        links(circuit, chain, seen);
    }
}

fn serial_output(circuit: &Circuit, chip: &Chip, seen: &mut Vec<Observation>) {
    let graph = &circuit.graph;
    let Some(node) = chip.node("SDO") else { return };
    let is_output = |member: &&Member| circuit.signals.pin_name(member.component, member.pad) == Some("SDO");
    if graph.is_supply(node) {
        let pin = chip.pin("SDO").map(Pin::describe).unwrap_or_default();
        let cause = Cause::SerialOutputTied { pin, net: graph.name(node) };
        seen.push(Observation::of_chip(&chip.reference, cause).with_severity(Severity::Warn));
    } else if graph.nodes[node].members.iter().filter(is_output).nth(1).is_some() {
        seen.push(Observation::of_chip(&chip.reference, Cause::SerialOutputsJoined { net: graph.name(node) }));
    }
}

fn links(circuit: &Circuit, chain: &WiredChain, seen: &mut Vec<Observation>) {
    let chips: Vec<&Chip> = chain.chips.iter().map(|&index| &circuit.chips[index]).collect();
    let first = &chips[0].reference;
    if chain.is_loop {
        for chip in &chips {
            seen.push(Observation::of_chip(&chip.reference, Cause::ChainLoops { first: first.clone() }));
        }
    }
    for (previous, chip) in chips.iter().zip(&chips[1..]) {
        if has_clock_and_latch_crossed(circuit, chip, previous) {
            let cause = Cause::ClockAndLatchCrossed { previous: previous.reference.clone() };
            seen.push(Observation::of_chip(&chip.reference, cause).naming(vec![previous.reference.clone()]));
        }
    }
    if !chain.strangers.is_empty() {
        let others = circuit.references(&chain.strangers);
        let cause = Cause::OtherShiftRegisters { registers: list(&others) };
        seen.push(Observation::of_chip(first, cause).with_severity(Severity::Note).naming(others));
    }
}

fn has_clock_and_latch_crossed(circuit: &Circuit, chip: &Chip, previous: &Chip) -> bool {
    let signal = |chip: &Chip, pin| chip.node(pin).map(|node| circuit.signals.id(node));
    let is_on = |own, other| signal(chip, own).is_some() && signal(chip, own) == signal(previous, other);
    is_on("CLK", "LE") && !is_on("CLK", "CLK") || is_on("LE", "CLK") && !is_on("LE", "LE")
}
