//! Supplies, grounds, R_ext and the outputs.

use crate::parts::Rail as Return;
use crate::review::circuit::Circuit;
use crate::review::circuit::chip::{Chip, Pin};
use crate::review::circuit::graph::{Member, NodeId};
use crate::review::circuit::kinds::Kind;
use crate::review::circuit::loads::Rail;
use crate::review::circuit::rext::Fault;
use crate::review::findings::{DECOUPLING, Findings, LOAD, REXT_RETURN, Severity, TIED, UNCONNECTED, list};

pub fn supplies(circuit: &Circuit, chip: &Chip, findings: &mut Findings) {
    let graph = &circuit.graph;
    for pin in chip.pins.iter().filter(|pin| matches!(&*pin.name, "VDD" | "VIO" | "GND")) {
        let is_ground = pin.name == "GND";
        let rail = if is_ground { "ground" } else { "the supply" };
        let (subject, fault) = match pin.node {
            None => (UNCONNECTED, "is on no net".to_owned()),
            Some(node) if graph.nodes[node].is_ground != is_ground && (graph.nodes[node].is_rail || !is_ground) => {
                (TIED, format!("is on {}", graph.name(node)))
            }
            Some(node) if !is_fed(circuit, node) => {
                (UNCONNECTED, format!("is on {}, which nothing feeds", graph.name(node)))
            }
            Some(_) => continue,
        };
        findings.add(
            subject,
            Severity::Fail,
            &chip.reference,
            format!("{} {fault}. Connect it to {rail}.", pin.describe()),
        );
    }
    if let Some(vdd) = chip.node("VDD").filter(|&vdd| graph.nodes[vdd].feeds_driver && !graph.nodes[vdd].is_decoupled) {
        let text = format!("{} has no capacitor to ground. Put 100 nF beside each chip's supply pin.", graph.name(vdd));
        findings.add(DECOUPLING, Severity::Note, &chip.reference, text);
    }
}

/// Whether anything on a supply net could bring power to it. Only drivers and capacitors cannot.
fn is_fed(circuit: &Circuit, id: NodeId) -> bool {
    let (graph, node) = (&circuit.graph, &circuit.graph.nodes[id]);
    let is_driver = |component, pad| circuit.signals.pin_name(component, pad).is_some();
    let feeds =
        |member: &Member| graph.kinds[member.component] != Kind::Capacitor && !is_driver(member.component, member.pad);
    node.is_port || node.is_ground || node.members.iter().any(feeds)
}

/// A common anode that has nothing but LEDs on it, and is not even named as a supply.
fn is_dead_end(circuit: &Circuit, id: NodeId) -> bool {
    let node = &circuit.graph.nodes[id];
    let is_led = |member: &Member| matches!(circuit.graph.kinds[member.component], Kind::Led | Kind::Display);
    !node.is_rail && !node.is_port && node.members.iter().all(is_led)
}

pub fn rext(circuit: &Circuit, index: usize, findings: &mut Findings) {
    let (graph, chip, rext) = (&circuit.graph, &circuit.chips[index], &circuit.rexts[index]);
    let (Some(fault), Some(pin)) = (&rext.fault, chip.pin("REXT").map(Pin::describe)) else { return };
    let rail = match chip.part().rext_rail() {
        Return::Gnd => "ground".to_owned(),
        Return::Vdd => {
            chip.node("VDD").map_or_else(|| "its supply".into(), |vdd| format!("its supply, {}", graph.name(vdd)))
        }
    };
    let others = circuit.references(match fault {
        Fault::Missing(unfitted) => unfitted,
        Fault::Open(other) => std::slice::from_ref(other),
        Fault::Shorted(_) | Fault::WrongReturn(_) | Fault::Shared(_) => &rext.components,
    });
    let named = list(&others);
    let text = match fault {
        Fault::Missing(unfitted) if unfitted.is_empty() => {
            format!("{pin} has no resistor, so the outputs pass no current. Add R_ext from it to {rail}.")
        }
        Fault::Missing(_) => {
            format!("{pin} has only {named}, marked as not fitted, so the outputs pass no current. Fit R_ext.")
        }
        Fault::Shorted(node) => format!(
            "{pin} is straight on {}, so nothing sets the current. Put R_ext between it and {rail}.",
            graph.name(*node)
        ),
        Fault::WrongReturn(node) => {
            let resistor = if others.is_empty() { String::new() } else { format!(", {named},") };
            format!(
                "R_ext{resistor} goes from {pin} to {}, so it sets no current. Return it to {rail}.",
                graph.name(*node)
            )
        }
        Fault::Open(_) => {
            format!("{named} on {pin} leads nowhere, so the outputs pass no current. Return it to {rail}.")
        }
        Fault::Shared(node) => format!(
            "they share one R_ext, on {}, so no chip's current is defined. Give each its own.",
            graph.name(*node)
        ),
    };
    findings.add(REXT_RETURN, Severity::Fail, &chip.reference, text).others.extend(others);
}

pub fn loads(circuit: &Circuit, index: usize, findings: &mut Findings) {
    let (graph, chip) = (&circuit.graph, &circuit.chips[index]);
    let label = |output: u32| chip.pins.iter().find(|pin| pin.output() == Some(output)).map_or("", |pin| &pin.label);
    let (mut grounded, mut leds, mut ground) = (Vec::new(), Vec::new(), String::new());
    for load in &circuit.loads[index] {
        if let Rail::Ground(node) = load.feed.rail {
            grounded.push(label(load.outputs[0]));
            leds.extend(load.strings.iter().flatten().map(|led| graph.reference(led.component).to_owned()));
            ground = graph.name(node);
        }
    }
    if !grounded.is_empty() {
        leds.dedup();
        let text = format!(
            "{} on {} can never light: the far end is on {ground}, and the outputs only sink current. Put the anodes on the LED supply.",
            list(&leds),
            list(&grounded)
        );
        findings.add(LOAD, Severity::Fail, &chip.reference, text).others.extend(leds);
    }
    let outputs = || chip.pins.iter().filter_map(|pin| Some((pin, pin.node.filter(|_| pin.output().is_some())?)));
    let (mut starved, mut leds) = (Vec::new(), Vec::new());
    for (pin, node) in outputs().filter(|&(_, node)| graph.nodes[node].is_output && chip.part().matrix.is_none()) {
        let load =
            circuit.loads[index].iter().find(|load| load.outputs.iter().any(|output| Some(*output) == pin.output()));
        let led = match load {
            Some(load) if matches!(load.feed.rail, Rail::Net(rail) if is_dead_end(circuit, rail)) => {
                load.strings.iter().flatten().next().map(|led| led.component)
            }
            Some(_) => None,
            None => graph.on(node, Kind::Led).next(),
        };
        starved.extend(led.map(|_| &*pin.label));
        leds.extend(circuit.references(led.as_slice()));
    }
    if !starved.is_empty() {
        leds.dedup();
        let text = format!(
            "no supply is found behind {}, on {}. Connect the anodes to the LED supply.",
            list(&leds),
            list(&starved)
        );
        findings.add(LOAD, Severity::Warn, &chip.reference, text).others.extend(leds);
    }
    let on_rail: Vec<&str> = outputs()
        .filter(|&(_, node)| graph.is_supply(node) && !graph.nodes[node].is_ground)
        .map(|(pin, _)| &*pin.label)
        .collect();
    if !on_rail.is_empty() {
        let text = format!(
            "a supply is straight on {}, which would take its whole voltage if turned on. Leave unused outputs open.",
            list(&on_rail)
        );
        findings.add(LOAD, Severity::Note, &chip.reference, text);
    }
    let is_shared = |node: NodeId| {
        let is_other_output = |member: &Member| {
            member.component != chip.component
                && circuit.signals.pin_name(member.component, member.pad).is_some_and(|name| name.starts_with("OUT"))
        };
        graph.nodes[node].is_output && graph.nodes[node].members.iter().any(is_other_output)
    };
    if outputs().any(|(_, node)| is_shared(node)) {
        let text = "outputs of different chips are tied together. Each chip is checked with its own current, and the LEDs carry the sum.";
        findings.add(LOAD, Severity::Warn, &chip.reference, text.into());
    }
}
