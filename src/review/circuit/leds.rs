//! Adds the LEDs to the graph. Pin names and the number of a cathode differ from library to library, so an LED's
//! cathodes are taken to be the pads on the side of the drivers' outputs.

use std::collections::{HashMap, HashSet};

use super::graph::{Element, Graph, NodeId};
use super::kinds::Kind;

/// More than any display has.
const MAX_PADS: usize = 64;

pub fn add(graph: &mut Graph, drivers: &HashSet<usize>) {
    let sink_side = sink_side(graph);
    let mut pairs_neighbours: HashMap<&str, bool> = HashMap::new();
    let mut in_strings = Vec::new();
    for index in (0..graph.kinds.len()).filter(|index| !drivers.contains(index)) {
        let component = graph.component(index);
        let nodes = graph.nodes_of(index);
        let (cathodes, others): (Vec<NodeId>, Vec<NodeId>) = nodes.iter().partition(|node| sink_side.contains(node));
        let count = component.pads.len();
        if graph.kinds[index] == Kind::Other && !nodes.iter().any(|&node| graph.nodes[node].is_ground) {
            // What takes several outputs and has no ground is a display, whatever it is called.
            match cathodes.len() {
                1.. if count == 2 => graph.kinds[index] = Kind::Led,
                3.. => graph.kinds[index] = if count > 8 { Kind::Display } else { Kind::Led },
                _ => {}
            }
        }
        let kind = graph.kinds[index];
        if !matches!(kind, Kind::Led | Kind::Display) || count > MAX_PADS {
            continue;
        }
        let pad_on = |graph: &Graph, node| component.pads.iter().position(|pad| graph.node_of(pad) == Some(node));
        let anodes = anodes(graph, &others);
        let has_pairs = others.len() == cathodes.len() && others.len() * 2 == count && count != 16;
        if let [a, b] = nodes[..] {
            graph.add_edge(index, Element::Led { die: None }, [a, b]);
        } else if cathodes.is_empty() {
            if kind == Kind::Led && count >= 4 {
                in_strings.push(index);
            }
        } else if has_pairs {
            let pads: Vec<usize> = cathodes.iter().filter_map(|&node| pad_on(graph, node)).collect();
            let are_neighbours = pads.iter().all(|pad| pad % 2 == pads[0] % 2);
            pairs_neighbours.insert(&component.footprint, are_neighbours);
            add_pairs(graph, index, are_neighbours);
        } else {
            for &cathode in &cathodes {
                let die = if kind == Kind::Led { pad_on(graph, cathode) } else { None };
                anodes.iter().for_each(|&anode| graph.add_edge(index, Element::Led { die }, [cathode, anode]));
            }
        }
    }
    // An RGB LED further up a string is paired as the first one is.
    for index in in_strings {
        if let Some(&are_neighbours) = pairs_neighbours.get(&*graph.component(index).footprint) {
            add_pairs(graph, index, are_neighbours);
        }
    }
}

/// The outputs, and the far ends of their series resistors.
fn sink_side(graph: &Graph) -> HashSet<NodeId> {
    let mut nodes = HashSet::new();
    for (id, node) in graph.nodes.iter().enumerate().filter(|(_, node)| node.is_output) {
        let resistors = node.edges.iter().map(|&edge| &graph.edges[edge]).filter(|edge| edge.is_resistive());
        nodes.extend(resistors.map(|edge| edge.far_end(id)).chain([id]));
    }
    nodes.retain(|&id| !graph.nodes[id].is_rail && !graph.nodes[id].is_ground);
    nodes
}

/// Of the pads that are not on outputs, those that feed the LEDs. The rest are segments that something else drives.
fn anodes(graph: &Graph, others: &[NodeId]) -> Vec<NodeId> {
    let tests: [&dyn Fn(NodeId) -> bool; 4] = [
        &|node| graph.nodes[node].is_rail,
        &|node| !graph.nodes[node].is_ground && graph.on(node, Kind::Transistor).next().is_some(),
        &|node| !graph.nodes[node].is_ground,
        &|_| true,
    ];
    let passing = |test: &dyn Fn(NodeId) -> bool| others.iter().copied().filter(|&node| test(node)).collect::<Vec<_>>();
    tests.into_iter().map(passing).find(|nodes| !nodes.is_empty()).unwrap_or_default()
}

/// Each die has two pads of its own: neighbours (1 and 2), or across the body (1 and 6).
fn add_pairs(graph: &mut Graph, index: usize, are_neighbours: bool) {
    let count = graph.component(index).pads.len();
    for die in 0..count / 2 {
        let pads = if are_neighbours { [2 * die, 2 * die + 1] } else { [die, count - 1 - die] };
        let die = (graph.kinds[index] == Kind::Led).then_some(pads[0]);
        graph.add_between(index, Element::Led { die }, pads);
    }
}
