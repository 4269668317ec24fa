//! The logic side: what drives a pin, the order of the chains, and how address pins are tied.

use std::collections::HashMap;

use super::chip::Chip;
use super::graph::{Element, Graph, Member, NodeId};
use super::kinds::Kind;
use crate::parts::Strap;
use crate::review::sets::Sets;

/// Above this, a resistor to a rail is told from a direct tie by the parts that have five states on an address pin.
const WEAK_PULL: f64 = 25e3;

/// Nodes that series resistors join are one signal, known by its least node.
pub struct Signals {
    signal_of: Vec<NodeId>,
    lines: HashMap<NodeId, Line>,
    /// The name of each driver's pad.
    pin_names: HashMap<(usize, usize), String>,
}

#[derive(Default)]
pub struct Line {
    /// Components other than the drivers that can drive it.
    pub sources: Vec<usize>,
    pub is_port: bool,
    pins: Vec<ChipPin>,
    pub pulls: Vec<Pull>,
}

/// A driver's pin on a line.
struct ChipPin {
    chip: usize,
    name: String,
}

/// A resistor from a line to a supply.
#[derive(Clone, Copy)]
pub struct Pull {
    pub supply: NodeId,
    pub ohms: Option<f64>,
}

impl Line {
    pub fn chips_with(&self, name: &'static str) -> impl Iterator<Item = usize> {
        self.pins.iter().filter(move |pin| pin.name == name).map(|pin| pin.chip)
    }

    pub fn is_driven(&self) -> bool {
        self.is_port
            || !self.sources.is_empty()
            || self.chips_with("SDO").chain(self.chips_with("CLKO")).next().is_some()
    }
}

impl Signals {
    pub fn new(graph: &Graph, chips: &[Chip]) -> Signals {
        let mut sets = Sets::new(graph.nodes.len());
        let passives = || graph.edges.iter().filter(|edge| !matches!(edge.element, Element::Led { .. }));
        for edge in passives().filter(|edge| !edge.ends.iter().any(|&end| graph.is_supply(end))) {
            sets.join(edge.ends[0], edge.ends[1]);
        }
        let signal_of: Vec<NodeId> = (0..graph.nodes.len()).map(|node| sets.find(node)).collect();
        let mut lines: HashMap<NodeId, Line> = HashMap::new();
        let mut pin_names = HashMap::new();
        for (index, chip) in chips.iter().enumerate().filter(|(_, chip)| !chip.pins.is_empty()) {
            for (at, pad) in graph.component(chip.component).pads.iter().enumerate() {
                let pin = pad.pin().and_then(|number| chip.pins.get(number.checked_sub(1)?));
                let name = pin.map_or_else(String::new, |pin| pin.name.clone());
                if let Some(node) = graph.node_of(pad) {
                    lines.entry(signal_of[node]).or_default().pins.push(ChipPin { chip: index, name: name.clone() });
                }
                pin_names.insert((chip.component, at), name);
            }
        }
        for (id, node) in graph.nodes.iter().enumerate() {
            let Some(line) = lines.get_mut(&signal_of[id]) else { continue };
            let can_drive = |member: &&Member| {
                let is_passive = matches!(
                    graph.kinds[member.component],
                    Kind::Resistor | Kind::Trimmer | Kind::Capacitor | Kind::Diode | Kind::Led
                );
                !is_passive && !pin_names.contains_key(&(member.component, member.pad))
            };
            line.sources.extend(node.members.iter().filter(can_drive).map(|member| member.component));
            line.is_port |= node.is_port;
            for edge in
                node.edges.iter().map(|&edge| &graph.edges[edge]).filter(|edge| graph.is_supply(edge.far_end(id)))
            {
                if let Element::Resistor(ohms) = edge.element {
                    line.pulls.push(Pull { supply: edge.far_end(id), ohms });
                }
            }
        }
        Signals { signal_of, lines, pin_names }
    }

    pub fn id(&self, node: NodeId) -> NodeId {
        self.signal_of[node]
    }

    /// The signal on a node, if a driver is on it.
    pub fn line(&self, node: NodeId) -> Option<&Line> {
        self.lines.get(&self.signal_of[node])
    }

    pub fn pin_name(&self, component: usize, pad: usize) -> Option<&str> {
        self.pin_names.get(&(component, pad)).map(String::as_str)
    }
}

#[derive(Default)]
pub struct WiredChain {
    /// Indices of chips, nearest the controller first.
    pub chips: Vec<usize>,
    /// Shift registers in it that are no drivers.
    pub strangers: Vec<usize>,
    /// Its last chip feeds its first.
    pub is_loop: bool,
}

/// Every chip is in one chain, if only of itself.
pub fn chains(graph: &Graph, chips: &[Chip], signals: &Signals) -> Vec<WiredChain> {
    let mut next: Vec<Option<usize>> = vec![None; chips.len()];
    let mut is_fed = vec![false; chips.len()];
    let mut strangers: Vec<Vec<usize>> = vec![Vec::new(); chips.len()];
    let line =
        |chip: &Chip, pin| chip.node(pin).filter(|&node| !graph.is_supply(node)).and_then(|node| signals.line(node));
    let shares_clock =
        |chip: &Chip, other: usize| line(chip, "CLK").is_some_and(|clock| clock.sources.contains(&other));
    for (index, chip) in chips.iter().enumerate() {
        let registers = [line(chip, "SDI"), line(chip, "SDO")].into_iter().flatten().flat_map(|line| &line.sources);
        strangers[index].extend(
            registers.filter(|&&other| {
                is_logic(graph, other) && is_shift_register(graph, other) && shares_clock(chip, other)
            }),
        );
        let Some(out) = line(chip, "SDO") else { continue };
        let is_free = |other: &usize| *other != index && !is_fed[*other];
        let mut follower = out.chips_with("SDI").find(is_free);
        // Through one logic chip, where that leaves no choice.
        for &logic in out.sources.iter().filter(|&&other| is_logic(graph, other)) {
            let lines = graph
                .nodes_of(logic)
                .into_iter()
                .filter(|&node| !graph.is_supply(node))
                .filter_map(|node| signals.line(node));
            let fed: Vec<usize> = lines.flat_map(|line| line.chips_with("SDI")).filter(is_free).collect();
            let leads_back = |mut at: usize| {
                let mut steps = 0..chips.len();
                while let (Some(following), Some(_)) = (next[at], steps.next()) {
                    at = following;
                }
                at == index
            };
            if let [only] = fed.into_iter().filter(|&other| !leads_back(other)).collect::<Vec<_>>()[..] {
                follower = follower.or(Some(only));
            }
        }
        if let Some(follower) = follower {
            next[index] = Some(follower);
            is_fed[follower] = true;
        }
    }
    let mut is_placed = vec![false; chips.len()];
    let mut chains = Vec::new();
    let heads = (0..chips.len()).filter(|&index| !is_fed[index]);
    for head in heads.chain(0..chips.len()) {
        let mut chain = WiredChain { is_loop: is_fed[head], ..WiredChain::default() };
        let mut at = Some(head);
        while let Some(index) = at.filter(|&index| !is_placed[index]) {
            is_placed[index] = true;
            chain.chips.push(index);
            chain.strangers.append(&mut strangers[index]);
            at = next[index];
        }
        chain.strangers.dedup();
        if !chain.chips.is_empty() {
            chains.push(chain);
        }
    }
    chains
}

/// A buffer or register of the 74 or 4000 series, or a level shifter.
fn is_logic(graph: &Graph, index: usize) -> bool {
    let number = graph.component(index).value.to_ascii_uppercase();
    let series = number.trim_start_matches(char::is_alphabetic);
    let is_series = series.starts_with("74")
        || number.starts_with("CD40")
        || number.starts_with("TX")
        || number.starts_with("TPIC");
    graph.kinds[index] == Kind::Other && is_series
}

fn is_shift_register(graph: &Graph, index: usize) -> bool {
    ["595", "596", "594", "164", "4094"].iter().any(|number| graph.component(index).value.contains(number))
}

/// How an address pin is tied.
pub struct Tie {
    /// The nearest state first; none if the board does not say.
    pub straps: Vec<Strap>,
    /// A jumper, a connector or a chip can change it.
    pub is_settable: bool,
}

pub fn tie(graph: &Graph, chip: &Chip, signals: &Signals, pin: &str) -> Tie {
    let fixed = |strap| Tie { straps: vec![strap], is_settable: false };
    let Some((node, line)) = chip.node(pin).and_then(|node| Some((node, signals.line(node)?))) else {
        return fixed(Strap::Open);
    };
    let is_on = |bus| chip.node(bus).is_some_and(|bus| signals.id(bus) == signals.id(node));
    let is_settable = line.is_port || line.sources.iter().any(|&source| graph.kinds[source] != Kind::TestPoint);
    match line.pulls[..] {
        _ if graph.nodes[node].is_ground => fixed(Strap::Gnd),
        _ if graph.nodes[node].is_rail => fixed(Strap::Vdd),
        _ if is_on("SCL") => fixed(Strap::Scl),
        _ if is_on("SDA") => fixed(Strap::Sda),
        [] if !is_settable => fixed(Strap::Open),
        [Pull { supply, ohms }] => {
            let states =
                if graph.nodes[supply].is_ground { [Strap::PullDown, Strap::Gnd] } else { [Strap::PullUp, Strap::Vdd] };
            let is_strong = ohms.is_some_and(|ohms| ohms < WEAK_PULL);
            Tie { straps: states[usize::from(is_strong)..].to_vec(), is_settable }
        }
        _ => Tie { straps: Vec::new(), is_settable: true },
    }
}

/// What a chip's address pins say.
pub struct WiredAddress {
    /// The address that they select, where the board shows it.
    pub selected: Option<u32>,
    /// A jumper, a connector or a chip can change it.
    pub is_settable: bool,
}

/// `None` for a part that is not on I²C.
pub fn address(graph: &Graph, chip: &Chip, signals: &Signals) -> Option<WiredAddress> {
    let rule = &chip.part().i2c.as_ref()?.address.value;
    let ties: Vec<Tie> = rule.pins.iter().map(|pin| tie(graph, chip, signals, pin)).collect();
    let strap =
        |tie: &Tie| tie.straps.iter().copied().find(|strap| rule.straps.contains(strap) && !chip.pins.is_empty());
    let straps: Option<Vec<Strap>> = ties.iter().map(strap).collect();
    Some(WiredAddress {
        selected: straps.and_then(|straps| rule.address_of(&straps)),
        is_settable: ties.iter().any(|tie| tie.is_settable),
    })
}
