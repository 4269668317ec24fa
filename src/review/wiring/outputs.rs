//! What the outputs are on.

use std::collections::BTreeMap;

use crate::review::circuit::Circuit;
use crate::review::circuit::graph::{Member, NodeId};
use crate::review::circuit::kinds::Kind;
use crate::review::circuit::loads::{LedSupply, WiredLoad};
use crate::review::findings::cause::Cause;
use crate::review::findings::{Observation, Severity};
use crate::review::names::list;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Trouble {
    /// Its LEDs end on this ground.
    Grounded(NodeId),
    NoSupply,
    /// It is on something that is no LED, resistor or connector.
    UnknownLoad,
    /// Another chip's output is on it.
    Shared,
    OnSupply,
}

/// The trouble of one output, and the component that shows it.
struct Symptom {
    trouble: Trouble,
    component: Option<usize>,
}

/// The outputs that have one trouble, and the components that it names.
#[derive(Default)]
struct Affected<'a> {
    outputs: Vec<&'a str>,
    components: Vec<usize>,
}

pub fn check(circuit: &Circuit, index: usize, seen: &mut Vec<Observation>) {
    let chip = &circuit.chips[index];
    if chip.part().scans_itself() {
        return;
    }
    let mut troubles: BTreeMap<Trouble, Affected> = BTreeMap::new();
    for pin in &chip.pins {
        let (Some(output), Some(node)) = (pin.output(), pin.node) else { continue };
        let load = circuit.loads[index].iter().find(|load| load.outputs.contains(&output));
        let Some(Symptom { trouble, component }) = symptom(circuit, chip.component, node, load) else { continue };
        let affected = troubles.entry(trouble).or_default();
        affected.outputs.push(&pin.label);
        if let Some(component) = component
            && !affected.components.contains(&component)
        {
            affected.components.push(component);
        }
    }
    for (trouble, affected) in troubles {
        let others = circuit.references(&affected.components);
        let outputs = list(&affected.outputs);
        let observe = |cause| Observation::of_chip(&chip.reference, cause);
        let observation = match trouble {
            Trouble::Grounded(ground) => {
                observe(Cause::LedsGrounded { leds: list(&others), outputs, ground: circuit.graph.name(ground) })
            }
            Trouble::NoSupply => {
                observe(Cause::LedsWithoutSupply { leds: list(&others), outputs }).with_severity(Severity::Warn)
            }
            Trouble::UnknownLoad => observe(Cause::UnknownLoad { components: list(&others), outputs }),
            Trouble::Shared => observe(Cause::OutputsOfTwoChips).with_severity(Severity::Warn),
            Trouble::OnSupply => observe(Cause::OutputsOnSupply { outputs }).with_severity(Severity::Note),
        };
        seen.push(observation.naming(others));
    }
}

fn symptom(circuit: &Circuit, chip: usize, id: NodeId, load: Option<&WiredLoad>) -> Option<Symptom> {
    let graph = &circuit.graph;
    let node = &graph.nodes[id];
    if !node.is_output {
        return if node.is_ground { None } else { Some(Symptom { trouble: Trouble::OnSupply, component: None }) };
    }
    let pin_name = |member: &Member| circuit.signals.pin_name(member.component, member.pad);
    let Some(load) = load else {
        let is_inert = |member: &&Member| {
            pin_name(member).is_some() || matches!(graph.kinds[member.component], Kind::TestPoint | Kind::Capacitor)
        };
        let other = node.members.iter().find(|member| !is_inert(member))?.component;
        let is_led = matches!(graph.kinds[other], Kind::Led | Kind::Display);
        let trouble = if is_led { Trouble::NoSupply } else { Trouble::UnknownLoad };
        return Some(Symptom { trouble, component: Some(other) });
    };
    let led = load.strings.iter().flatten().next().map(|led| led.component);
    let is_other_output =
        |member: &Member| member.component != chip && pin_name(member).is_some_and(|name| name.starts_with("OUT"));
    match load.feed.supply {
        LedSupply::Ground(ground) => Some(Symptom { trouble: Trouble::Grounded(ground), component: led }),
        LedSupply::Net(rail) if is_dead_end(circuit, rail) => {
            Some(Symptom { trouble: Trouble::NoSupply, component: led })
        }
        _ if node.members.iter().any(is_other_output) => Some(Symptom { trouble: Trouble::Shared, component: None }),
        _ => None,
    }
}

/// A common anode that has nothing but LEDs on it, and is not even named as a supply.
fn is_dead_end(circuit: &Circuit, id: NodeId) -> bool {
    let node = &circuit.graph.nodes[id];
    let is_led = |member: &Member| matches!(circuit.graph.kinds[member.component], Kind::Led | Kind::Display);
    !node.is_rail && !node.is_port && node.members.iter().all(is_led)
}
