//! R_ext as it is wired.

use super::chip::Chip;
use super::graph::{Edge, Element, Graph, NodeId};
use super::kinds::Kind;
use super::paths::{self, Path, Run};
use super::values;
use crate::parts::RextReturn;
use crate::units::{self, Resistance, Wiring};

#[derive(Default)]
pub struct Rext {
    pub resistance: Option<Resistance>,
    /// In the order of its elements.
    pub components: Vec<usize>,
    /// Why the file alone does not settle it.
    pub doubt: Option<Doubt>,
    pub fault: Option<Miswiring>,
}

pub enum Doubt {
    /// These have no value that can be read.
    NoValue(Vec<usize>),
    /// These parallel positions have no value, and are taken as not fitted.
    LeftOut(Vec<usize>),
    /// Parallel positions that may be alternatives. All are taken as fitted.
    Alternatives,
    /// Three or more parallel positions of this one value, which nobody fits all of.
    Choice(f64),
    /// These switches, connectors or chips have a say in it.
    SetBy(Vec<usize>),
    /// It is no plain series and parallel network, or the pins are not known.
    Unreadable,
}

impl Doubt {
    pub fn components(&self) -> &[usize] {
        match self {
            Doubt::NoValue(components) | Doubt::LeftOut(components) | Doubt::SetBy(components) => components,
            Doubt::Alternatives | Doubt::Choice(_) | Doubt::Unreadable => &[],
        }
    }
}

pub enum Miswiring {
    /// With the resistors on the pin that are not fitted.
    Missing(Vec<usize>),
    /// The pin is straight on this supply.
    Shorted(NodeId),
    /// It goes to this node and not to the right rail.
    WrongReturn(NodeId),
    /// This resistor leads nowhere.
    Open(usize),
    /// Another chip's R_ext pin is on this node too.
    Shared(NodeId),
}

pub fn find(graph: &Graph, chip: &Chip, is_rext_pin: &dyn Fn(usize, usize) -> bool) -> Rext {
    let Some(pin) = chip.pin("REXT") else {
        return Rext { doubt: chip.part().has_rext().then_some(Doubt::Unreadable), ..Rext::default() };
    };
    let faulty = |fault| Rext { fault: Some(fault), ..Rext::default() };
    let Some(start) = pin.node else {
        return faulty(Miswiring::Missing(chip.pad(graph, pin).map_or_else(Vec::new, |pad| graph.unfitted_on(pad))));
    };
    if graph.nodes[start].is_ground
        || graph.nodes[start].feeds_driver
        || graph.nodes[start].is_rail && graph.nodes[start].members.len() > 8
    {
        return faulty(Miswiring::Shorted(start));
    }
    let is_return = |node: NodeId| match chip.part().rext_return() {
        RextReturn::Gnd => graph.nodes[node].is_ground || Some(node) == chip.node("GND"),
        RextReturn::Vdd => chip.node("VDD").map_or(graph.nodes[node].is_rail, |vdd| vdd == node),
    };
    let mut paths = paths::from(graph, start);
    paths.retain(|path| path.edges().all(Edge::is_resistive));
    let (right, other): (Vec<Path>, Vec<Path>) = paths.into_iter().partition(|path| is_return(path.end));
    let (wrong, open): (Vec<Path>, Vec<Path>) =
        other.into_iter().partition(|path| graph.nodes[path.end].is_ground || graph.nodes[path.end].is_rail);

    let shared = graph.nodes[start]
        .members
        .iter()
        .find(|member| member.component != chip.component && is_rext_pin(member.component, member.pad));
    let mut controls = Vec::new();
    for node in open.iter().map(|path| path.end).chain([start]) {
        let members = graph.nodes[node].members.iter().filter(|member| !is_rext_pin(member.component, member.pad));
        controls.extend(members.map(|member| member.component).filter(|&index| can_set_current(graph, index)));
    }
    controls.sort_unstable();
    controls.dedup();

    let mut rext = right.first().or(wrong.first()).map(|path| network(graph, path)).unwrap_or_default();
    if shared.is_some() {
        rext.fault = Some(Miswiring::Shared(start));
    } else if right.is_empty() && !wrong.is_empty() && controls.is_empty() {
        rext.fault = Some(Miswiring::WrongReturn(wrong[0].end));
    } else if !controls.is_empty() {
        if right.is_empty() {
            rext = Rext::default();
        }
        rext.doubt = Some(Doubt::SetBy(controls));
    } else if right.len() > 1 || !wrong.is_empty() || open.iter().any(|path| graph.nodes[path.end].edges.len() > 1) {
        rext.doubt = Some(Doubt::Unreadable);
    } else if right.is_empty() {
        let dangling = open.iter().filter_map(|path| path.edges().last()).map(|edge| edge.component).next();
        let unfitted = || chip.pad(graph, pin).map_or_else(Vec::new, |pad| graph.unfitted_on(pad));
        rext.fault = Some(
            dangling
                .or(graph.on(start, Kind::Resistor).next())
                .map_or_else(|| Miswiring::Missing(unfitted()), Miswiring::Open),
        );
    }
    rext
}

fn can_set_current(graph: &Graph, index: usize) -> bool {
    match graph.kinds[index] {
        Kind::Switch | Kind::Transistor | Kind::Connector | Kind::WirePad | Kind::Other => true,
        // As a divider.
        Kind::Trimmer => graph.nodes_of(index).len() > 2,
        _ => false,
    }
}

/// The most that a resistor or trimmer has.
fn ohms(edge: &Edge) -> Option<f64> {
    match edge.element {
        Element::Resistor(ohms) | Element::Trimmer(ohms) => ohms,
        _ => None,
    }
}

fn network(graph: &Graph, path: &Path) -> Rext {
    let mut rext = Rext::default();
    let mut stages: Vec<Vec<Run>> = Vec::new();
    let valueless =
        |runs: &[Run]| runs.iter().flatten().filter(|edge| ohms(edge).is_none()).map(|edge| edge.component).collect();
    for stage in &path.stages {
        let (valued, blank): (Vec<Run>, Vec<Run>) =
            stage.iter().cloned().partition(|run| run.iter().all(|edge| ohms(edge).is_some()));
        if valued.is_empty() {
            return Rext { doubt: Some(Doubt::NoValue(valueless(&blank))), ..Rext::default() };
        }
        let totals: Vec<f64> = valued.iter().map(|run| run.iter().filter_map(|edge| ohms(edge)).sum()).collect();
        let least = totals.iter().copied().fold(f64::MAX, f64::min);
        let most = totals.iter().copied().fold(0.0, f64::max);
        if !blank.is_empty() {
            rext.doubt = Some(Doubt::LeftOut(valueless(&blank)));
        } else if totals.len() > 2 && least == most {
            rext.doubt = Some(Doubt::Choice(least));
        } else if totals.len() > 2 || totals.len() == 2 && most < 1.5 * least {
            rext.doubt = Some(Doubt::Alternatives);
        }
        stages.push(valued);
    }
    let mut edges: Vec<&Edge> = stages.iter().flatten().flatten().copied().collect();
    edges.sort_by_key(|edge| (matches!(edge.element, Element::Trimmer(_)), edge.component));
    let elements: Vec<_> = edges.iter().map(|edge| element(graph, edge)).collect();
    let as_built = if stages.iter().all(|runs| runs.len() == 1) {
        Resistance::new(Wiring::Series, &elements).ok()
    } else if stages.len() == 1 && stages[0].len() == edges.len() {
        Resistance::new(Wiring::Parallel, &elements).ok()
    } else {
        None
    };
    // A design takes a few resistors in series or in parallel, so any other network becomes one.
    let total = |value: fn(units::Element) -> f64| {
        let siemens = |run: &Run| run.iter().map(|edge| value(element(graph, edge))).sum::<f64>().recip();
        stages.iter().map(|runs| runs.iter().map(siemens).sum::<f64>().recip()).sum()
    };
    let whole =
        units::Element { low: total(|element| element.low), high: total(|element| element.high), tolerance: None };
    if !matches!(rext.doubt, Some(Doubt::Choice(_))) {
        rext.resistance = as_built.or_else(|| Resistance::new(Wiring::Series, &[whole]).ok());
    }
    rext.components = edges.iter().map(|edge| edge.component).collect();
    rext
}

fn element(graph: &Graph, edge: &Edge) -> units::Element {
    let high = ohms(edge).unwrap_or_default();
    let low = if matches!(edge.element, Element::Trimmer(_)) { 0.0 } else { high };
    units::Element { low, high, tolerance: values::tolerance(&graph.component(edge.component).value) }
}
