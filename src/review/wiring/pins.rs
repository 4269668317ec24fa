//! The logic inputs, and the chains that they form.

use crate::parts::Latch;
use crate::review::circuit::Circuit;
use crate::review::circuit::chip::{Chip, Pin};
use crate::review::circuit::graph::{Member, NodeId};
use crate::review::findings::{CHAIN, FLOATING_OE, Findings, Severity, TIED, UNCONNECTED, list};

/// What an input needs.
#[derive(Clone, Copy, PartialEq)]
enum Need {
    Signal,
    /// A signal, or either rail.
    Level,
    /// A signal, or the supply.
    High,
    /// A signal, or ground.
    Low,
}

fn need(chip: &Chip, pin: &Pin) -> Option<Need> {
    match &*pin.name {
        // A transparent latch may be held open.
        "LE" if chip.part().abilities().latch == Latch::Level => Some(Need::High),
        "LE" | "CLK" | "SDI" | "GSCLK" | "SCL" | "SDA" => Some(Need::Signal),
        "VPRG" | "DCPRG" => Some(Need::Level),
        "EN" | "/RESET" => Some(Need::High),
        "/OE" => Some(Need::Low),
        _ => None,
    }
}

/// How an input stands if nothing drives it.
enum Idle {
    Floating(String),
    /// On this supply, directly or through a resistor.
    Held(NodeId, &'static str),
}

fn idle(circuit: &Circuit, pin: &Pin) -> Option<Idle> {
    let graph = &circuit.graph;
    let Some(node) = pin.node else { return Some(Idle::Floating("is on no net".into())) };
    if graph.is_supply(node) {
        return Some(Idle::Held(node, "tied"));
    }
    let line = circuit.signals.line(node).filter(|line| !line.is_driven())?;
    Some(match line.pulls[..] {
        [] => Idle::Floating(format!("is on {}, which nothing drives", graph.name(node))),
        [pull] => Idle::Held(pull.supply, "only pulled"),
        // A divider, or a choice of positions.
        _ => return None,
    })
}

pub fn inputs(circuit: &Circuit, index: usize, findings: &mut Findings) {
    let (graph, chip) = (&circuit.graph, &circuit.chips[index]);
    for pin in &chip.pins {
        let (Some(need), Some(idle)) = (need(chip, pin), idle(circuit, pin)) else { continue };
        let name = pin.describe();
        match idle {
            Idle::Floating(state) if need == Need::Low => {
                let text = format!(
                    "{name} {state}. Unless the chip pulls it itself, the outputs may be on or off. Drive it, or tie it low."
                );
                findings.add(FLOATING_OE, Severity::Note, &chip.reference, text);
            }
            Idle::Floating(state) if pin.name == "SDI" => {
                let before = loose_end(circuit, index);
                let text = match before {
                    Some(before) => format!(
                        "{name} {state}, so the chain is broken. The serial output of {} is free: connect the two.",
                        before.reference
                    ),
                    None => {
                        format!("{name} {state}. Connect it to the controller, or to the chip before it in the chain.")
                    }
                };
                findings
                    .add(UNCONNECTED, Severity::Fail, &chip.reference, text)
                    .others
                    .extend(before.map(|before| before.reference.clone()));
            }
            Idle::Floating(state) if need == Need::Signal || pin.name == "LE" => {
                findings.add(
                    UNCONNECTED,
                    Severity::Fail,
                    &chip.reference,
                    format!("{name} {state}. Connect it to the controller."),
                );
            }
            Idle::Floating(state) => {
                let remedy = if need == Need::High { "tie it high" } else { "tie it to a rail" };
                findings.add(
                    UNCONNECTED,
                    Severity::Warn,
                    &chip.reference,
                    format!("{name} {state}. Drive it, or {remedy}."),
                );
            }
            Idle::Held(supply, how) => {
                let is_low = graph.nodes[supply].is_ground;
                let outcome = match need {
                    Need::Signal => "so it gets no signal",
                    Need::High if is_low => "so the chip never lights an LED",
                    Need::Low if !is_low => "so the outputs are always off",
                    // On these parts its pulses start each PWM cycle, or pass the data on.
                    Need::Low if chip.part().abilities().needs_enable_pulses => "but this part needs pulses on it",
                    _ => continue,
                };
                let subject = if how == "tied" { TIED } else { UNCONNECTED };
                let text =
                    format!("{name} is {how} to {}, {outcome}. Connect it to the controller.", graph.name(supply));
                findings.add(subject, Severity::Fail, &chip.reference, text);
            }
        }
    }
}

/// The nearest chip before this one, on the same clock, whose serial output feeds nothing.
fn loose_end<'a>(circuit: &'a Circuit, index: usize) -> Option<&'a Chip> {
    let signal = |chip: &Chip, pin| chip.node(pin).map(|node| circuit.signals.id(node));
    let this = &circuit.chips[index];
    let is_loose = |other: &&Chip| {
        let is_free = other
            .node("SDO")
            .and_then(|node| circuit.signals.line(node))
            .is_none_or(|line| line.chips_with("SDI").next().is_none());
        other.pin("SDO").is_some()
            && is_free
            && (signal(other, "CLK") == signal(this, "CLK") || other.pin("CLKO").is_some())
    };
    let own_chain = circuit.chains.iter().find(|chain| chain.chips[0] == index).and_then(|chain| chain.chips.last());
    let others = (0..index).rev().chain(index + 1..circuit.chips.len()).filter(|other| Some(other) != own_chain);
    others.map(|other| &circuit.chips[other]).find(is_loose)
}

pub fn chains(circuit: &Circuit, findings: &mut Findings) {
    let (graph, signals) = (&circuit.graph, &circuit.signals);
    for chip in &circuit.chips {
        let Some(node) = chip.node("SDO") else { continue };
        let pin = chip.pin("SDO").map(Pin::describe).unwrap_or_default();
        let is_output = |member: &&Member| signals.pin_name(member.component, member.pad) == Some("SDO");
        if graph.is_supply(node) {
            let text = format!("{pin} is an output, but is tied to {}. Leave it open.", graph.name(node));
            findings.add(TIED, Severity::Warn, &chip.reference, text);
        } else if graph.nodes[node].members.iter().filter(is_output).nth(1).is_some() {
            let text = format!(
                "their serial outputs are tied together on {}. Take each to the next chip's input, or leave it open.",
                graph.name(node)
            );
            findings.add(CHAIN, Severity::Fail, &chip.reference, text);
        }
    }
    for chain in &circuit.chains {
        let chips: Vec<&Chip> = chain.chips.iter().map(|&index| &circuit.chips[index]).collect();
        if chain.is_loop {
            let text = format!(
                "the chain is a loop: the last chip's output feeds {}. Feed that chip from the controller alone.",
                chips[0].reference
            );
            chips.iter().for_each(|chip| _ = findings.add(CHAIN, Severity::Fail, &chip.reference, text.clone()));
        }
        for pair in chips.windows(2) {
            let signal = |chip: &Chip, pin| chip.node(pin).map(|node| signals.id(node));
            let is_on = |own, other| signal(pair[1], own).is_some() && signal(pair[1], own) == signal(pair[0], other);
            if is_on("CLK", "LE") && !is_on("CLK", "CLK") || is_on("LE", "CLK") && !is_on("LE", "LE") {
                let text = format!(
                    "its clock and latch are not on the same nets as those of {}, but crossed. Swap them.",
                    pair[0].reference
                );
                findings.add(CHAIN, Severity::Fail, &pair[1].reference, text).others.push(pair[0].reference.clone());
            }
        }
        if !chain.strangers.is_empty() {
            let others = circuit.references(&chain.strangers);
            let text =
                format!("its chain also runs through {}, whose bits the exported firmware leaves out.", list(&others));
            findings.add(CHAIN, Severity::Note, &chips[0].reference, text).others.extend(others);
        }
    }
}
