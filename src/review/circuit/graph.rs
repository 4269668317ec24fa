//! The board as a graph. Nets that links join are one node, and resistors, LEDs and diodes are the edges.

use std::collections::{HashMap, HashSet};

use super::kinds::{self, Kind};
use super::values;
use crate::review::board::{Board, Component, Pad, natural_order};
use crate::review::sets::Sets;

/// An index into `Graph::nodes`.
pub type NodeId = usize;

pub struct Graph<'a> {
    pub board: &'a Board,
    /// Of each component.
    pub kinds: Vec<Kind>,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    node_of_net: Vec<NodeId>,
}

#[derive(Default)]
pub struct Node {
    /// The names that people gave its nets, the most telling first.
    pub names: Vec<String>,
    pub members: Vec<Member>,
    /// Indices into `Graph::edges`.
    pub edges: Vec<usize>,
    pub is_port: bool,
    pub is_ground: bool,
    /// It is named as a supply, feeds a driver, or has a reservoir capacitor.
    pub is_rail: bool,
    /// It is on a driver's supply pin.
    pub feeds_driver: bool,
    pub is_output: bool,
    /// It has a capacitor to ground.
    pub is_decoupled: bool,
    /// It has something on it besides edges and test points.
    pub is_terminal: bool,
}

#[derive(Debug, Clone, Copy)]
pub struct Member {
    pub component: usize,
    pub pad: usize,
}

#[derive(Debug, Clone)]
pub struct Edge {
    pub component: usize,
    pub element: Element,
    pub ends: [NodeId; 2],
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Element {
    /// With its resistance, where its value gives one.
    Resistor(Option<f64>),
    /// From 0 to this.
    Trimmer(Option<f64>),
    /// In a body with several colours, the pad that tells which this is.
    Led {
        die: Option<usize>,
    },
    Diode,
}

impl Edge {
    pub fn far_end(&self, near: NodeId) -> NodeId {
        if self.ends[0] == near { self.ends[1] } else { self.ends[0] }
    }

    pub fn is_resistive(&self) -> bool {
        matches!(self.element, Element::Resistor(_) | Element::Trimmer(_))
    }
}

impl<'a> Graph<'a> {
    /// Without its LEDs, whose pads can be told apart only when the drivers' outputs are known.
    pub fn new(board: &'a Board, kinds: Vec<Kind>) -> Graph<'a> {
        let names = short_names(board);
        let node_of_net = join_links(board, &kinds, &names);
        let mut nodes: Vec<Node> = board.nets.iter().map(|_| Node::default()).collect();
        for ((net, name), &id) in board.nets.iter().zip(names).zip(&node_of_net) {
            let node = &mut nodes[id];
            node.is_port |= net.is_port;
            if let Some(name) = name {
                let own = name.rsplit('/').next().unwrap_or_default();
                node.is_ground |= values::is_ground_name(own);
                node.is_rail |= values::is_rail_name(own);
                node.names.push(name);
            }
        }
        let mut graph = Graph { board, kinds, nodes, edges: Vec::new(), node_of_net };
        for (index, component) in board.components.iter().enumerate() {
            for (pad, net) in component.pads.iter().enumerate().filter_map(|(at, pad)| Some((at, pad.net?))) {
                if !matches!(graph.kinds[index], Kind::Absent | Kind::Link) {
                    graph.nodes[graph.node_of_net[net]].members.push(Member { component: index, pad });
                }
            }
        }
        for node in &mut graph.nodes {
            let rank = |name: &str| {
                (values::volts_in_name(name).is_none(), !values::is_rail_name(name), !values::is_ground_name(name))
            };
            node.names.sort_by(|a, b| rank(a).cmp(&rank(b)).then_with(|| natural_order(a, b)));
        }
        if !graph.nodes.iter().any(|node| node.is_ground)
            && let Some(largest) =
                graph.nodes.iter_mut().filter(|node| !node.is_rail).max_by_key(|node| node.members.len())
        {
            largest.is_ground = largest.members.len() > 2;
        }
        (0..board.components.len()).for_each(|index| graph.add_passive(index));
        graph
    }

    pub fn component(&self, index: usize) -> &'a Component {
        &self.board.components[index]
    }

    pub fn reference(&self, index: usize) -> &'a str {
        &self.component(index).reference
    }

    /// The pad's node, unless nothing else is on it.
    pub fn node_of(&self, pad: &Pad) -> Option<NodeId> {
        let id = self.node_of_net[pad.net?];
        (self.nodes[id].members.len() > 1 || self.nodes[id].is_port).then_some(id)
    }

    /// The nodes that a component is on, each once and in the order of its pads.
    pub fn nodes_of(&self, component: usize) -> Vec<NodeId> {
        let mut seen = HashSet::new();
        self.component(component)
            .pads
            .iter()
            .filter_map(|pad| self.node_of(pad))
            .filter(|&id| seen.insert(id))
            .collect()
    }

    /// The components of one kind on a node.
    pub fn on(&self, node: NodeId, kind: Kind) -> impl Iterator<Item = usize> {
        self.nodes[node].members.iter().map(|member| member.component).filter(move |&index| self.kinds[index] == kind)
    }

    /// The components that would be on the pad's node, were they fitted.
    pub fn unfitted_on(&self, pad: &Pad) -> Vec<usize> {
        let Some(net) = pad.net else { return Vec::new() };
        let is_on = |index: &usize| self.component(*index).pads.iter().any(|pad| pad.net == Some(net));
        (0..self.kinds.len()).filter(|&index| self.kinds[index] == Kind::Absent).filter(is_on).collect()
    }

    /// A net that has no name of its own is called after a pad on it, as `U1.16`, which every kind of file agrees on.
    pub fn name(&self, id: NodeId) -> String {
        let node = &self.nodes[id];
        if let Some(name) = node.names.first() {
            return name.clone();
        }
        let chip = node.members.iter().find(|member| self.kinds[member.component] == Kind::Other);
        chip.or(node.members.first()).map_or_else(String::new, |member| {
            let component = self.component(member.component);
            format!("{}.{}", component.reference, component.pads[member.pad].number)
        })
    }

    /// Ground, or a rail beyond doubt.
    pub fn is_supply(&self, id: NodeId) -> bool {
        let node = &self.nodes[id];
        node.is_ground || node.feeds_driver || node.is_rail && node.is_decoupled
    }

    pub fn add_edge(&mut self, component: usize, element: Element, ends: [NodeId; 2]) {
        if ends[0] != ends[1] {
            ends.into_iter().for_each(|end| self.nodes[end].edges.push(self.edges.len()));
            self.edges.push(Edge { component, element, ends });
        }
    }

    /// Adds an edge between two pads, if both are connected.
    pub fn add_between(&mut self, component: usize, element: Element, [a, b]: [usize; 2]) {
        let pads = &self.component(component).pads;
        if let (Some(a), Some(b)) = (self.node_of(&pads[a]), self.node_of(&pads[b])) {
            self.add_edge(component, element, [a, b]);
        }
    }

    fn add_passive(&mut self, index: usize) {
        let component = self.component(index);
        let nodes = self.nodes_of(index);
        let count = component.pads.len();
        let resistor =
            || Element::Resistor(if kinds::is_sensor(component) { None } else { values::ohms(&component.value) });
        match (self.kinds[index], &nodes[..]) {
            (Kind::Resistor, &[a, b]) if count <= 4 => self.add_edge(index, resistor(), [a, b]),
            // An array with an odd number of pads has one in common, and the others have each resistor across the body.
            (Kind::Resistor, _) if count % 2 == 1 => {
                (1..count).for_each(|pad| self.add_between(index, resistor(), [0, pad]))
            }
            (Kind::Resistor, _) => {
                let is_in_line = component.footprint.contains("SIP");
                for pad in 0..count / 2 {
                    self.add_between(
                        index,
                        resistor(),
                        if is_in_line { [2 * pad, 2 * pad + 1] } else { [pad, count - 1 - pad] },
                    );
                }
            }
            (Kind::Trimmer, &[a, b]) => {
                let is_wiper = |pad: &&Pad| pad.pin() == Some(2) || matches!(&*pad.number, "S" | "W" | "WIPER");
                let is_fixed = component.pads.iter().find(is_wiper).is_some_and(|wiper| self.node_of(wiper).is_none());
                let ohms = values::trimmer_ohms(&component.value);
                self.add_edge(index, if is_fixed { Element::Resistor(ohms) } else { Element::Trimmer(ohms) }, [a, b]);
            }
            (Kind::Diode, &[a, b]) => self.add_edge(index, Element::Diode, [a, b]),
            (Kind::Capacitor, &[a, b]) => {
                for (near, far) in [(a, b), (b, a)] {
                    if self.nodes[far].is_ground && !self.nodes[near].is_ground {
                        let node = &mut self.nodes[near];
                        node.is_decoupled = true;
                        node.is_rail |= node.members.len() > 4;
                    }
                }
            }
            _ => {}
        }
    }

    /// To be called when every edge is in.
    pub fn mark_terminals(&mut self) {
        let mut has_edge = vec![false; self.kinds.len()];
        self.edges.iter().for_each(|edge| has_edge[edge.component] = true);
        let kinds = &self.kinds;
        let is_passed = |member: &Member| {
            has_edge[member.component]
                || matches!(kinds[member.component], Kind::TestPoint | Kind::Capacitor | Kind::Resistor)
        };
        for node in &mut self.nodes {
            node.is_terminal = node.is_ground || node.is_rail || node.is_port || !node.members.iter().all(is_passed);
        }
    }
}

/// Each net's name, without the path of its sheet where that is not needed to tell it from another.
fn short_names(board: &Board) -> Vec<Option<String>> {
    let short =
        |name: &str| if name.starts_with('/') { name.rsplit('/').next().unwrap_or(name) } else { name }.to_owned();
    let mut uses: HashMap<String, u32> = HashMap::new();
    board.nets.iter().for_each(|net| *uses.entry(short(&net.name)).or_default() += 1);
    let name = |full: &str| if uses[&short(full)] > 1 { full.to_owned() } else { short(full) }.replace("{slash}", "/");
    board.nets.iter().map(|net| (!values::is_automatic_name(&net.name)).then(|| name(&net.name))).collect()
}

/// The node of each net. Links are often drawn for every option at once, so none may join two different supplies.
fn join_links(board: &Board, kinds: &[Kind], names: &[Option<String>]) -> Vec<NodeId> {
    #[derive(Clone, Copy, PartialEq)]
    enum Level {
        Ground,
        Rail(Option<f64>),
    }
    let level = |name: &String| match values::is_ground_name(name) {
        true => Some(Level::Ground),
        false => values::is_rail_name(name).then(|| Level::Rail(values::volts_in_name(name))),
    };
    let mut levels: Vec<Option<Level>> = names.iter().map(|name| name.as_ref().and_then(level)).collect();
    let mut sets = Sets::new(board.nets.len());
    for (component, _) in board.components.iter().zip(kinds).filter(|(_, kind)| **kind == Kind::Link) {
        let nets: Vec<usize> = kinds::linked_pads(component).iter().filter_map(|pad| pad.net).collect();
        for pair in nets.windows(2) {
            let (a, b) = (sets.find(pair[0]), sets.find(pair[1]));
            let level = match (levels[a], levels[b]) {
                (level, None) | (None, level) => level,
                (Some(Level::Rail(None)), level @ Some(Level::Rail(_))) => level,
                (level @ Some(Level::Rail(_)), Some(Level::Rail(None))) => level,
                (first, second) if first == second => first,
                _ => continue,
            };
            sets.join(a, b);
            levels[a.min(b)] = level;
        }
    }
    (0..board.nets.len()).map(|net| sets.find(net)).collect()
}
