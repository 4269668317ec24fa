//! Supplies, grounds and R_ext.

use crate::parts::RextReturn;
use crate::review::circuit::Circuit;
use crate::review::circuit::chip::{Chip, Pin};
use crate::review::circuit::graph::{Member, Node, NodeId};
use crate::review::circuit::kinds::Kind;
use crate::review::circuit::rext::Miswiring;
use crate::review::findings::Observation;
use crate::review::findings::cause::{Cause, ReturnRail};
use crate::review::names::list;

pub fn supplies(circuit: &Circuit, chip: &Chip, seen: &mut Vec<Observation>) {
    let graph = &circuit.graph;
    for pin in chip.pins.iter().filter(|pin| matches!(&*pin.name, "VDD" | "VIO" | "GND")) {
        let is_ground = pin.name == "GND";
        let is_opposite = |node: &Node| if is_ground { node.is_rail && !node.is_ground } else { node.is_ground };
        let cause = match pin.node {
            None => Cause::Unpowered { pin: pin.describe(), is_ground, net: None },
            Some(node) if is_opposite(&graph.nodes[node]) => {
                Cause::WrongSupply { pin: pin.describe(), is_ground, net: graph.name(node) }
            }
            Some(node) if !is_fed(circuit, node) => {
                Cause::Unpowered { pin: pin.describe(), is_ground, net: Some(graph.name(node)) }
            }
            Some(_) => continue,
        };
        seen.push(Observation::of_chip(&chip.reference, cause));
    }
    if let Some(vdd) = chip.node("VDD").filter(|&vdd| graph.nodes[vdd].feeds_driver && !graph.nodes[vdd].is_decoupled) {
        seen.push(Observation::of_chip(&chip.reference, Cause::NoCapacitor { net: graph.name(vdd) }));
    }
}

/// Whether anything on a supply net could bring power to it. Only drivers and capacitors cannot.
fn is_fed(circuit: &Circuit, id: NodeId) -> bool {
    let graph = &circuit.graph;
    let node = &graph.nodes[id];
    let is_driver = |component, pad| circuit.signals.pin_name(component, pad).is_some();
    let feeds =
        |member: &Member| graph.kinds[member.component] != Kind::Capacitor && !is_driver(member.component, member.pad);
    node.is_port || node.is_ground || node.members.iter().any(feeds)
}

pub fn rext(circuit: &Circuit, index: usize, seen: &mut Vec<Observation>) {
    let graph = &circuit.graph;
    let chip = &circuit.chips[index];
    let rext = &circuit.rexts[index];
    let Some(fault) = &rext.fault else { return };
    let Some(pin) = chip.pin("REXT").map(Pin::describe) else { return };
    let rail = match chip.part().rext_return() {
        RextReturn::Gnd => ReturnRail::Ground,
        RextReturn::Vdd => ReturnRail::Supply(chip.node("VDD").map(|vdd| graph.name(vdd))),
    };
    let others = circuit.references(match fault {
        Miswiring::Missing(unfitted) => unfitted,
        Miswiring::Open(other) => std::slice::from_ref(other),
        Miswiring::Shorted(_) | Miswiring::WrongReturn(_) | Miswiring::Shared(_) => &rext.components,
    });
    let cause = match fault {
        Miswiring::Missing(unfitted) if unfitted.is_empty() => Cause::RextMissing { pin, rail },
        Miswiring::Missing(_) => Cause::RextUnfitted { pin, resistors: list(&others) },
        Miswiring::Shorted(node) => Cause::RextShorted { pin, net: graph.name(*node), rail },
        Miswiring::WrongReturn(node) => {
            let resistors = if others.is_empty() { None } else { Some(list(&others)) };
            Cause::RextWrongReturn { pin, resistors, net: graph.name(*node), rail }
        }
        Miswiring::Open(_) => Cause::RextOpen { pin, resistor: list(&others), rail },
        Miswiring::Shared(node) => Cause::RextShared { net: graph.name(*node) },
    };
    seen.push(Observation::of_chip(&chip.reference, cause).naming(others));
}
