//! The voltage of each rail: answered, guessed from the board, or not known.

use std::collections::HashMap;

use crate::parts::Feed;
use crate::review::answers::{self, Answer, Answers, Guess, Question, Topic};
use crate::review::board::natural_order;
use crate::review::circuit::graph::{Element, Graph, NodeId};
use crate::review::circuit::kinds::Kind;
use crate::review::circuit::loads::LedSupply;
use crate::review::circuit::{Circuit, values};
use crate::review::names::list;
use crate::units::{Range, show};

/// The subject for an LED supply that is no net of the board.
pub const ELSEWHERE: &str = "V_LED";

/// A resistor up to this many ohms in a supply is a filter.
const FILTER_OHMS: f64 = 22.0;

pub struct RailVoltages {
    nets: HashMap<NodeId, Range>,
    /// The LED supplies that are not on the board, by chip.
    elsewhere: HashMap<usize, Range>,
}

/// A net whose voltage the design needs.
struct SupplyNet {
    node: NodeId,
    name: String,
    /// The chips that it supplies.
    supplied: Vec<usize>,
    /// The chips whose LEDs it feeds.
    lit: Vec<usize>,
}

/// A rail's likely voltage, and what says so.
struct Clue {
    volts: f64,
    reason: String,
}

impl RailVoltages {
    pub fn of_node(&self, node: NodeId) -> Option<Range> {
        self.nets.get(&node).copied()
    }

    pub fn of_load(&self, chip: usize, supply: LedSupply) -> Option<Range> {
        match supply {
            LedSupply::Net(node) => self.of_node(node),
            LedSupply::Elsewhere(_) => self.elsewhere.get(&chip).copied(),
            LedSupply::Ground(_) => None,
        }
    }

    pub fn ask(circuit: &Circuit, answers: &Answers, questions: &mut Vec<Question>) -> RailVoltages {
        let mut rails = RailVoltages { nets: HashMap::new(), elsewhere: HashMap::new() };
        for net in supply_nets(circuit) {
            questions.push(rails.ask_net(circuit, &net, answers));
        }
        questions.extend(rails.ask_elsewhere(circuit, answers));
        rails
    }

    fn ask_net(&mut self, circuit: &Circuit, net: &SupplyNet, answers: &Answers) -> Question {
        let other_names = circuit.graph.nodes[net.node].names.iter().map(String::as_str);
        let answer = answers.first(Topic::Rail, [&*net.name].into_iter().chain(other_names));
        let clue = clue(&circuit.graph, net.node);
        if let Some(volts) = volts(answer).or(clue.as_ref().map(|clue| Range::exactly(clue.volts))) {
            self.nets.insert(net.node, volts);
        }

        let text = format!("What is the voltage of {}? It feeds {}.", net.name, what_it_feeds(circuit, net));
        let mut question = Question::new(Topic::Rail, &net.name, text);
        question.refs = [circuit.chip_references(&net.supplied), circuit.chip_references(&net.lit)].concat();
        question.refs.sort_by(|a, b| natural_order(a, b));
        question.refs.dedup();
        if let Some(clue) = clue {
            question.guess = Some(Guess::new(show::set_volts(clue.volts), clue.reason));
        } else if let Some(&first) = net.supplied.first() {
            let part = circuit.chips[first].part();
            let typical =
                Guess::new(show::set_volts(part.default_vdd()), format!("the {}'s typical supply", part.name));
            // That is a fair guess for logic, but none for the rail that sets the heat.
            if net.lit.is_empty() {
                question.guess = Some(typical);
            } else if answer.is_none() {
                question.text += &format!(" Until then V_DD is taken as {}, {}.", typical.value, typical.reason);
            }
        }
        question.answered_by(answer)
    }

    /// One question serves all the chips whose LED supply is not on the board.
    fn ask_elsewhere(&mut self, circuit: &Circuit, answers: &Answers) -> Option<Question> {
        let mut chips = Vec::new();
        let mut likely_nets = Vec::new();
        for (chip, loads) in circuit.loads.iter().enumerate() {
            for load in loads {
                if let LedSupply::Elsewhere(likely) = load.feed.supply {
                    chips.push(chip);
                    likely_nets.push(likely);
                }
            }
        }
        chips.dedup();
        likely_nets.dedup();
        let likely_net = match likely_nets[..] {
            [] => return None,
            [only] => only,
            _ => None,
        };
        let likely_volts = likely_net.and_then(|node| self.of_node(node));

        let mut given = Vec::new();
        for &chip in &chips {
            let answer = answers.first(Topic::Rail, [&circuit.chips[chip].reference, ELSEWHERE, "VLED"]);
            if let Some(volts) = volts(answer).or(likely_volts) {
                self.elsewhere.insert(chip, volts);
            }
            given.push(answer);
        }

        let refs = circuit.chip_references(&chips);
        let text = format!("What supply are the LEDs of {} on? The board does not show it.", list(&refs));
        let mut question = Question { refs, ..Question::new(Topic::Rail, ELSEWHERE, text) };
        if let (Some(node), Some(volts)) = (likely_net, likely_volts) {
            let reason = format!("as {}, which is on their connector", circuit.graph.name(node));
            question.guess = Some(Guess::new(show::range(volts), reason));
        }
        Some(if given.iter().all(Option::is_some) { question.answered_by(given[0]) } else { question })
    }
}

/// In the order of their names.
fn supply_nets(circuit: &Circuit) -> Vec<SupplyNet> {
    let graph = &circuit.graph;
    let unused = |&node: &NodeId| SupplyNet { node, name: graph.name(node), supplied: Vec::new(), lit: Vec::new() };
    let mut nets: HashMap<NodeId, SupplyNet> = HashMap::new();
    for (index, chip) in circuit.chips.iter().enumerate() {
        if let Some(vdd) = chip.node("VDD").filter(|&vdd| !graph.nodes[vdd].is_ground) {
            let net = nets.entry(vdd).or_insert_with_key(unused);
            net.supplied.push(index);
            if chip.part().feed() == Feed::Vdd {
                net.lit.push(index);
            }
        }
        for load in &circuit.loads[index] {
            if let LedSupply::Net(node) = load.feed.supply {
                let net = nets.entry(node).or_insert_with_key(unused);
                if net.lit.last() != Some(&index) {
                    net.lit.push(index);
                }
            }
        }
    }
    let mut nets: Vec<SupplyNet> = nets.into_values().collect();
    nets.sort_by(|a, b| natural_order(&a.name, &b.name));
    nets
}

fn what_it_feeds(circuit: &Circuit, net: &SupplyNet) -> String {
    let supplied = list(&circuit.chip_references(&net.supplied));
    let lit = list(&circuit.chip_references(&net.lit));
    if net.lit.is_empty() {
        supplied
    } else if net.supplied.is_empty() {
        format!("the loads of {lit}")
    } else if net.supplied == net.lit {
        format!("{supplied}, and the LEDs")
    } else {
        format!("{supplied}, and the loads of {lit}")
    }
}

fn volts(answer: Option<&Answer>) -> Option<Range> {
    answers::volts(&answer?.text).ok()
}

fn clue(graph: &Graph, id: NodeId) -> Option<Clue> {
    let by_name =
        |id: NodeId| graph.nodes[id].names.iter().find_map(|name| values::volts_in_name(name.rsplit('/').next()?));
    if let Some(volts) = by_name(id) {
        return Some(Clue { volts, reason: "from the net's name".into() });
    }
    let node = &graph.nodes[id];
    for index in node.members.iter().map(|member| member.component) {
        let component = graph.component(index);
        let is_label = matches!(graph.kinds[index], Kind::TestPoint | Kind::WirePad | Kind::Connector)
            && component.pads.len() <= 2;
        if is_label && let Some(volts) = values::volts_in_name(&component.value) {
            return Some(Clue { volts, reason: format!("from the value of {}, which is on it", component.reference) });
        }
    }
    let is_filter = |element| matches!(element, Element::Resistor(Some(ohms)) if ohms <= FILTER_OHMS);
    let resistors = node.edges.iter().map(|&edge| &graph.edges[edge]).filter(|edge| is_filter(edge.element));
    for filter in resistors.map(|edge| edge.component).chain(graph.on(id, Kind::Inductor)) {
        for far in graph.nodes_of(filter) {
            if let Some(volts) = by_name(far) {
                let reason = format!("as {}, which feeds it through {}", graph.name(far), graph.reference(filter));
                return Some(Clue { volts, reason });
            }
        }
    }
    let is_usb = node.names.iter().flat_map(|name| values::words(name)).any(|word| word == "VBUS" || word == "VUSB");
    is_usb.then(|| Clue { volts: 5.0, reason: "as USB gives".into() })
}
