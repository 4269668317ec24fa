//! Finds the drivers on a board, and the circuit around each.

// Each module uses only those above it.
pub mod values;

pub mod kinds;

pub mod graph;

mod leds;

mod paths;

mod identify;

mod footprint;

pub mod chip;

pub mod rext;

pub mod loads;

pub mod matrix;

pub mod signals;

use std::collections::HashSet;

use self::chip::Chip;
use self::graph::{Graph, Member};
use self::identify::{Identity, Known};
use self::kinds::Kind;
use self::loads::{Tracer, WiredLoad};
use self::matrix::WiredMatrix;
use self::rext::Rext;

use self::signals::{Signals, WiredChain};
use super::answers::{self, Answers, Topic};
use super::board::{Board, Component};
use crate::parts::Catalogue;

/// It bounds the work that a file can ask for.
pub const MAX_CHIPS: usize = 4096;

pub struct Circuit<'a> {
    pub graph: Graph<'a>,
    pub chips: Vec<Chip>,
    /// These three have an entry for each chip.
    pub rexts: Vec<Rext>,
    pub loads: Vec<Vec<WiredLoad>>,
    pub matrices: Vec<Option<WiredMatrix>>,
    pub signals: Signals,
    pub chains: Vec<WiredChain>,
    pub lacking: Vec<LackingDriver>,
    /// Components that are named as a driver but have too few pads to be one.
    pub modules: Vec<usize>,
    /// Drivers beyond `MAX_CHIPS`.
    pub left_over: usize,
    /// It has no connector and no controller, so it is only a part of a circuit.
    pub is_fragment: bool,
}

/// An LED driver that the catalogue lacks.
pub struct LackingDriver {
    pub component: usize,
    pub part_number: String,
}

impl<'a> Circuit<'a> {
    pub fn find(board: &'a Board, catalogue: &Catalogue, answers: &Answers) -> Circuit<'a> {
        Circuit::build(board, catalogue, answers, false)
    }

    /// A driver that the catalogue lacks becomes a chip too, if it is wired by the usual pinout. That is good for its
    /// wiring, and for nothing else.
    pub fn with_stand_ins(board: &'a Board, catalogue: &Catalogue, answers: &Answers) -> Circuit<'a> {
        Circuit::build(board, catalogue, answers, true)
    }

    fn build(board: &'a Board, catalogue: &Catalogue, answers: &Answers, has_stand_ins: bool) -> Circuit<'a> {
        let mut kinds: Vec<Kind> = board.components.iter().map(kinds::kind_of).collect();
        let mut known = Vec::new();
        let mut lacking = Vec::new();
        let mut modules = Vec::new();
        for (index, component) in board.components.iter().enumerate() {
            if kinds[index] == Kind::Absent {
                continue;
            }
            match identify::identify(component, catalogue) {
                Some(Identity::Known(found)) if is_chip(component, kinds[index], &found) => {
                    kinds[index] = Kind::Other;
                    known.push((index, found));
                }
                Some(Identity::Known(_)) => modules.push(index),
                Some(Identity::Lacking(part_number)) if kinds[index] != Kind::Connector => {
                    kinds[index] = Kind::Other;
                    lacking.push(LackingDriver { component: index, part_number });
                }
                _ => {}
            }
        }
        let left_over = known.len().saturating_sub(MAX_CHIPS);
        known.truncate(MAX_CHIPS);

        let mut graph = Graph::new(board, kinds);
        let drivers: HashSet<usize> =
            known.iter().map(|(index, _)| *index).chain(lacking.iter().map(|driver| driver.component)).collect();
        let is_fragment = open_fragment(&mut graph, &drivers);
        let mut chips = Vec::new();
        for (index, found) in known {
            let answer = answers.first(Topic::Package, [graph.reference(index), &found.part.name, answers::ALL]);
            let package = answer.and_then(|answer| found.part.package_index(answer.text.trim()));
            chips.push(Chip::place(&graph, index, found, package));
        }
        if has_stand_ins {
            chips.extend(lacking.iter().take(MAX_CHIPS).filter_map(|driver| stand_in(&graph, driver, catalogue)));
        }
        mark_pins(&mut graph, &chips);
        leds::add(&mut graph, &drivers);
        graph.mark_terminals();

        let signals = Signals::new(&graph, &chips);
        let is_rext_pin = |component, pad| signals.pin_name(component, pad) == Some("REXT");
        let rexts = chips.iter().map(|chip| rext::find(&graph, chip, &is_rext_pin)).collect();
        let matrices: Vec<_> = chips.iter().map(|chip| matrix::find(&graph, chip)).collect();
        let mut tracer = Tracer::new(&graph);
        let loads =
            chips.iter().map(|chip| if chip.part().scans_itself() { Vec::new() } else { tracer.loads(chip) }).collect();
        let chains = signals::chains(&graph, &chips, &signals);
        Circuit { graph, chips, rexts, loads, matrices, signals, chains, lacking, modules, left_over, is_fragment }
    }

    pub fn references(&self, components: &[usize]) -> Vec<String> {
        components.iter().map(|&index| self.graph.reference(index).to_owned()).collect()
    }

    /// `chips` are indices into `self.chips`.
    pub fn chip_references(&self, chips: &[usize]) -> Vec<String> {
        chips.iter().map(|&index| self.chips[index].reference.clone()).collect()
    }
}

/// Whether a component that is named as a driver is the chip itself, and not a module or a connector for one.
fn is_chip(component: &Component, kind: Kind, known: &Known) -> bool {
    if component.pads.len() > known.part.channels.value.min(12) as usize {
        return true;
    }
    // A netlist may have only the pads that are connected.
    kind != Kind::Connector && footprint::geometry(component).has_four_sides.is_some()
}

fn stand_in(graph: &Graph, driver: &LackingDriver, catalogue: &Catalogue) -> Option<Chip> {
    let pins = footprint::geometry(graph.component(driver.component)).pins?;
    let chip = Chip::place(graph, driver.component, identify::stand_in(pins, catalogue)?, None);
    chip.is_wired_plainly(graph).then_some(chip)
}

/// Where nothing on the board could drive a signal, the named nets of its drivers are taken to lead elsewhere.
fn open_fragment(graph: &mut Graph, drivers: &HashSet<usize>) -> bool {
    let is_source = |(index, kind): (usize, &Kind)| {
        matches!(kind, Kind::Connector | Kind::WirePad | Kind::Other) && !drivers.contains(&index)
    };
    if graph.kinds.iter().enumerate().any(is_source) || graph.nodes.iter().any(|node| node.is_port) {
        return false;
    }
    let is_inert =
        |member: &Member| drivers.contains(&member.component) || graph.kinds[member.component] == Kind::Capacitor;
    for node in graph.nodes.iter_mut().filter(|node| !node.names.is_empty()) {
        node.is_port = node.members.iter().all(is_inert);
    }
    !drivers.is_empty()
}

fn mark_pins(graph: &mut Graph, chips: &[Chip]) {
    let pins = || chips.iter().flat_map(|chip| &chip.pins).filter_map(|pin| Some((pin, pin.node?)));
    for (_, id) in pins().filter(|(pin, _)| matches!(&*pin.name, "VDD" | "VIO" | "VREG")) {
        let node = &mut graph.nodes[id];
        node.feeds_driver = !node.is_ground;
        node.is_rail = !node.is_ground;
    }
    for (_, id) in pins().filter(|(pin, _)| pin.name == "GND") {
        let node = &mut graph.nodes[id];
        // A ground may be called anything, but one with only pins of drivers on it leads nowhere.
        let leads_on = || {
            node.members.iter().any(|member| matches!(graph.kinds[member.component], Kind::Connector | Kind::WirePad))
        };
        node.is_ground = node.is_ground || !node.is_rail && leads_on();
    }
    for (_, id) in pins().filter(|(pin, _)| matrix::is_line(pin)) {
        // Unused outputs are often tied to a rail.
        if !graph.is_supply(id) {
            let node = &mut graph.nodes[id];
            node.is_output = true;
            node.is_rail = false;
        }
    }
}
