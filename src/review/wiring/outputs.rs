//! What the outputs are on.

use std::collections::BTreeMap;

use crate::review::circuit::Circuit;
use crate::review::circuit::graph::{Member, NodeId};
use crate::review::circuit::kinds::Kind;
use crate::review::circuit::loads::{LedSupply, WiredLoad};
use crate::review::findings::{Findings, LOAD, NOT_CHECKED, Severity, list};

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

/// The outputs that have one trouble, and the components that it names.
#[derive(Default)]
struct Affected<'a> {
    outputs: Vec<&'a str>,
    components: Vec<usize>,
}

pub fn check(circuit: &Circuit, index: usize, findings: &mut Findings) {
    let chip = &circuit.chips[index];
    if chip.part().scans_itself() {
        return;
    }
    let mut troubles: BTreeMap<Trouble, Affected> = BTreeMap::new();
    for pin in &chip.pins {
        let (Some(output), Some(node)) = (pin.output(), pin.node) else { continue };
        let load = circuit.loads[index].iter().find(|load| load.outputs.contains(&output));
        if let Some((trouble, component)) = trouble(circuit, chip.component, node, load) {
            let affected = troubles.entry(trouble).or_default();
            affected.outputs.push(&pin.label);
            affected.components.extend(component.filter(|component| !affected.components.contains(component)));
        }
    }
    for (trouble, affected) in troubles {
        let others = circuit.references(&affected.components);
        let (named, outputs) = (list(&others), list(&affected.outputs));
        let (subject, severity, text) = match trouble {
            Trouble::Grounded(ground) => {
                let text = format!(
                    "{named} on {outputs} can never light: the far end is on {}, and the outputs only sink current. Put \
                     the anodes on the LED supply.",
                    circuit.graph.name(ground)
                );
                (LOAD, Severity::Fail, text)
            }
            Trouble::NoSupply => (
                LOAD,
                Severity::Warn,
                format!("no supply is found behind {named}, on {outputs}. Connect the anodes to the LED supply."),
            ),
            Trouble::UnknownLoad => {
                let text = format!(
                    "the current into {outputs} from {named} is left out of the heat, as it is not known to be an LED, a \
                     resistor or a connector."
                );
                (NOT_CHECKED, Severity::Warn, text)
            }
            Trouble::Shared => {
                let text = "outputs of different chips are tied together. Each chip is checked with its own current, and \
                            the LEDs carry the sum.";
                (LOAD, Severity::Warn, text.into())
            }
            Trouble::OnSupply => {
                let text = format!(
                    "a supply is straight on {outputs}, which would take its whole voltage if turned on. Leave unused outputs open."
                );
                (LOAD, Severity::Note, text)
            }
        };
        findings.add(subject, severity, &chip.reference, text).others.extend(others);
    }
}

fn trouble(circuit: &Circuit, chip: usize, id: NodeId, load: Option<&WiredLoad>) -> Option<(Trouble, Option<usize>)> {
    let (graph, node) = (&circuit.graph, &circuit.graph.nodes[id]);
    if !node.is_output {
        return (!node.is_ground).then_some((Trouble::OnSupply, None));
    }
    let pin_name = |member: &Member| circuit.signals.pin_name(member.component, member.pad);
    let Some(load) = load else {
        let is_inert = |member: &&Member| {
            pin_name(member).is_some() || matches!(graph.kinds[member.component], Kind::TestPoint | Kind::Capacitor)
        };
        let other = node.members.iter().find(|member| !is_inert(member))?.component;
        let is_led = matches!(graph.kinds[other], Kind::Led | Kind::Display);
        return Some((if is_led { Trouble::NoSupply } else { Trouble::UnknownLoad }, Some(other)));
    };
    let led = load.strings.iter().flatten().next().map(|led| led.component);
    let is_other_output =
        |member: &Member| member.component != chip && pin_name(member).is_some_and(|name| name.starts_with("OUT"));
    match load.feed.supply {
        LedSupply::Ground(ground) => Some((Trouble::Grounded(ground), led)),
        LedSupply::Net(rail) if is_dead_end(circuit, rail) => Some((Trouble::NoSupply, led)),
        _ => node.members.iter().any(is_other_output).then_some((Trouble::Shared, None)),
    }
}

/// A common anode that has nothing but LEDs on it, and is not even named as a supply.
fn is_dead_end(circuit: &Circuit, id: NodeId) -> bool {
    let node = &circuit.graph.nodes[id];
    let is_led = |member: &Member| matches!(circuit.graph.kinds[member.component], Kind::Led | Kind::Display);
    !node.is_rail && !node.is_port && node.members.iter().all(is_led)
}
