//! The logic inputs that nothing drives.

use crate::parts::Latch;
use crate::review::circuit::Circuit;
use crate::review::circuit::chip::{Chip, Pin};
use crate::review::circuit::graph::NodeId;
use crate::review::findings::cause::{Cause, Effect, Hold, Input};
use crate::review::findings::{Observation, Severity};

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
    Floating,
    /// On this supply.
    Held(NodeId, Hold),
}

fn idle(circuit: &Circuit, pin: &Pin) -> Option<Idle> {
    let Some(node) = pin.node else { return Some(Idle::Floating) };
    if circuit.graph.is_supply(node) {
        return Some(Idle::Held(node, Hold::Tied));
    }
    let line = circuit.signals.line(node).filter(|line| !line.is_driven())?;
    match line.pulls[..] {
        [] => Some(Idle::Floating),
        [pull] => Some(Idle::Held(pull.supply, Hold::Pulled)),
        // A divider, or a choice of positions.
        _ => None,
    }
}

pub fn check(circuit: &Circuit, index: usize, seen: &mut Vec<Observation>) {
    let graph = &circuit.graph;
    let chip = &circuit.chips[index];
    for pin in &chip.pins {
        let Some(need) = need(chip, pin) else { continue };
        match idle(circuit, pin) {
            None => {}
            Some(Idle::Floating) => seen.push(floating(circuit, index, pin, need)),
            Some(Idle::Held(supply, hold)) => {
                if let Some(effect) = effect_of_holding(chip, need, graph.nodes[supply].is_ground) {
                    let cause = Cause::Held { pin: pin.describe(), hold, net: graph.name(supply), effect };
                    seen.push(Observation::of_chip(&chip.reference, cause));
                }
            }
        }
    }
}

fn floating(circuit: &Circuit, index: usize, pin: &Pin, need: Need) -> Observation {
    let observe = |input| {
        let net = pin.node.map(|node| circuit.graph.name(node));
        Observation::of_chip(&circuit.chips[index].reference, Cause::Floating { pin: pin.describe(), net, input })
    };
    match need {
        Need::Low => observe(Input::OutputEnable),
        Need::Signal if pin.name == "SDI" => {
            let free_chip = loose_end(circuit, index).map(|chip| chip.reference.clone());
            observe(Input::Data { free_chip: free_chip.clone() }).naming(Vec::from_iter(free_chip))
        }
        Need::Signal => observe(Input::Signal),
        Need::High if pin.name == "LE" => observe(Input::Signal),
        Need::High => observe(Input::Run).with_severity(Severity::Warn),
        Need::Level => observe(Input::Mode).with_severity(Severity::Warn),
    }
}

/// `None` where the input may rest at this level.
fn effect_of_holding(chip: &Chip, need: Need, is_low: bool) -> Option<Effect> {
    match need {
        Need::Signal => Some(Effect::NoSignal),
        Need::High if is_low => Some(Effect::NeverLights),
        Need::Low if !is_low => Some(Effect::OutputsOff),
        // On these parts its pulses start each PWM cycle, or pass the data on.
        Need::Low if chip.part().abilities().needs_enable_pulses => Some(Effect::NoPulses),
        Need::Level | Need::High | Need::Low => None,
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
