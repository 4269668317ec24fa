//! Supplies, grounds and R_ext.

use crate::parts::RextReturn;
use crate::review::circuit::Circuit;
use crate::review::circuit::chip::{Chip, Pin};
use crate::review::circuit::graph::{Member, NodeId};
use crate::review::circuit::kinds::Kind;
use crate::review::circuit::rext::Miswiring;
use crate::review::findings::{DECOUPLING, Findings, REXT_RETURN, Severity, TIED, UNCONNECTED, list};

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

pub fn rext(circuit: &Circuit, index: usize, findings: &mut Findings) {
    let (graph, chip, rext) = (&circuit.graph, &circuit.chips[index], &circuit.rexts[index]);
    let (Some(fault), Some(pin)) = (&rext.fault, chip.pin("REXT").map(Pin::describe)) else { return };
    let rail = match chip.part().rext_return() {
        RextReturn::Gnd => "ground".to_owned(),
        RextReturn::Vdd => {
            chip.node("VDD").map_or_else(|| "its supply".into(), |vdd| format!("its supply, {}", graph.name(vdd)))
        }
    };
    let others = circuit.references(match fault {
        Miswiring::Missing(unfitted) => unfitted,
        Miswiring::Open(other) => std::slice::from_ref(other),
        Miswiring::Shorted(_) | Miswiring::WrongReturn(_) | Miswiring::Shared(_) => &rext.components,
    });
    let named = list(&others);
    let text = match fault {
        Miswiring::Missing(unfitted) if unfitted.is_empty() => {
            format!("{pin} has no resistor, so the outputs pass no current. Add R_ext from it to {rail}.")
        }
        Miswiring::Missing(_) => {
            format!("{pin} has only {named}, marked as not fitted, so the outputs pass no current. Fit R_ext.")
        }
        Miswiring::Shorted(node) => format!(
            "{pin} is straight on {}, so nothing sets the current. Put R_ext between it and {rail}.",
            graph.name(*node)
        ),
        Miswiring::WrongReturn(node) => {
            let resistor = if others.is_empty() { String::new() } else { format!(", {named},") };
            format!(
                "R_ext{resistor} goes from {pin} to {}, so it sets no current. Return it to {rail}.",
                graph.name(*node)
            )
        }
        Miswiring::Open(_) => {
            format!("{named} on {pin} leads nowhere, so the outputs pass no current. Return it to {rail}.")
        }
        Miswiring::Shared(node) => format!(
            "they share one R_ext, on {}, so no chip's current is defined. Give each its own.",
            graph.name(*node)
        ),
    };
    findings.add(REXT_RETURN, Severity::Fail, &chip.reference, text).others.extend(others);
}
