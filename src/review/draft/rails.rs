//! The voltage of each rail: answered, guessed from the board, or not known.

use std::collections::{BTreeMap, HashMap};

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

pub struct Rails {
    nets: HashMap<NodeId, Range>,
    /// By chip.
    elsewhere: HashMap<usize, Range>,
}

/// The chips that a rail supplies, and those whose LEDs it feeds.
#[derive(Default)]
struct Users {
    supplied: Vec<usize>,
    lit: Vec<usize>,
}

impl Rails {
    pub fn of_node(&self, node: NodeId) -> Option<Range> {
        self.nets.get(&node).copied()
    }

    pub fn of_load(&self, chip: usize, rail: LedSupply) -> Option<Range> {
        match rail {
            LedSupply::Net(node) => self.of_node(node),
            LedSupply::Elsewhere(_) => self.elsewhere.get(&chip).copied(),
            LedSupply::Ground(_) => None,
        }
    }

    pub fn ask(circuit: &Circuit, answers: &Answers, questions: &mut Vec<Question>) -> Rails {
        let graph = &circuit.graph;
        let mut users: HashMap<NodeId, Users> = HashMap::new();
        let mut elsewhere: BTreeMap<usize, Option<NodeId>> = BTreeMap::new();
        for (index, chip) in circuit.chips.iter().enumerate() {
            if let Some(vdd) = chip.node("VDD").filter(|&vdd| !graph.nodes[vdd].is_ground) {
                let users = users.entry(vdd).or_default();
                users.supplied.push(index);
                if chip.part().feed() == Feed::Vdd {
                    users.lit.push(index);
                }
            }
            for load in &circuit.loads[index] {
                match load.feed.supply {
                    LedSupply::Net(node) => users.entry(node).or_default().lit.push(index),
                    LedSupply::Elsewhere(likely) => {
                        let known = elsewhere.entry(index).or_insert(likely);
                        *known = likely.filter(|_| *known == likely);
                    }
                    LedSupply::Ground(_) => {}
                }
            }
        }
        let mut users: Vec<(String, NodeId, Users)> =
            users.into_iter().map(|(node, users)| (graph.name(node), node, users)).collect();
        users.sort_by(|a, b| natural_order(&a.0, &b.0));
        let mut rails = Rails { nets: HashMap::new(), elsewhere: HashMap::new() };
        for (name, node, users) in users {
            questions.push(rails.ask_net(circuit, &name, node, users, answers));
        }
        questions.extend(rails.ask_elsewhere(circuit, &elsewhere, answers));
        rails
    }

    fn ask_net(
        &mut self,
        circuit: &Circuit,
        name: &str,
        node: NodeId,
        mut users: Users,
        answers: &Answers,
    ) -> Question {
        let names = circuit.graph.nodes[node].names.iter().map(String::as_str);
        let answer = answers.first(Topic::Rail, [name].into_iter().chain(names));
        let guessed = guess(&circuit.graph, node);
        self.nets.extend(
            volts(answer).or(guessed.as_ref().map(|(volts, _)| Range::exactly(*volts))).map(|volts| (node, volts)),
        );
        users.lit.dedup();
        let references =
            |chips: &[usize]| chips.iter().map(|&index| circuit.chips[index].reference.clone()).collect::<Vec<_>>();
        let (supplied, lit) = (list(&references(&users.supplied)), list(&references(&users.lit)));
        let feeds = match (&*supplied, &*lit) {
            (chips, "") => chips.to_owned(),
            ("", chips) => format!("the loads of {chips}"),
            (chips, same) if chips == same => format!("{chips}, and the LEDs"),
            (chips, others) => format!("{chips}, and the loads of {others}"),
        };
        let mut question =
            Question::new(Topic::Rail, name, format!("What is the voltage of {name}? It feeds {feeds}."));
        question.refs = references(&[users.supplied.clone(), users.lit.clone()].concat());
        question.refs.sort_by(|a, b| natural_order(a, b));
        question.refs.dedup();
        question.guess = guessed.and_then(|(volts, reason)| Guess::new(show::set_volts(volts), reason));
        if let (None, Some(&first)) = (&question.guess, users.supplied.first()) {
            let part = circuit.chips[first].part();
            let (typical, reason) =
                (show::set_volts(part.default_vdd()), format!("the {}'s typical supply", part.name));
            // That is a fair guess for logic, but none for the rail that sets the heat.
            if users.lit.is_empty() {
                question.guess = Guess::new(typical, reason);
            } else if answer.is_none() {
                question.text += &format!(" Until then V_DD is taken as {typical}, {reason}.");
            }
        }
        question.answered_by(answer)
    }

    fn ask_elsewhere(
        &mut self,
        circuit: &Circuit,
        chips: &BTreeMap<usize, Option<NodeId>>,
        answers: &Answers,
    ) -> Option<Question> {
        let likely = *chips.values().next()?;
        let likely = likely.filter(|_| chips.values().all(|other| *other == likely));
        let guessed = likely.and_then(|node| Some((self.of_node(node)?, circuit.graph.name(node))));
        let (mut references, mut given) = (Vec::new(), Vec::new());
        for &index in chips.keys() {
            let reference = &circuit.chips[index].reference;
            let answer = answers.first(Topic::Rail, [reference, ELSEWHERE, "VLED"]);
            self.elsewhere
                .extend(volts(answer).or(guessed.as_ref().map(|(volts, _)| *volts)).map(|volts| (index, volts)));
            references.push(reference.clone());
            given.push(answer);
        }
        let text = format!("What supply are the LEDs of {} on? The board does not show it.", list(&references));
        let guess = guessed.and_then(|(volts, name)| {
            Guess::new(show::range(volts), format!("as {name}, which is on their connector"))
        });
        let answer = given[0].filter(|_| given.iter().all(Option::is_some));
        Some(Question { refs: references, guess, ..Question::new(Topic::Rail, ELSEWHERE, text) }.answered_by(answer))
    }
}

fn volts(answer: Option<&Answer>) -> Option<Range> {
    answers::volts(&answer?.text).ok()
}

/// A rail's likely voltage, and what says so.
fn guess(graph: &Graph, id: NodeId) -> Option<(f64, String)> {
    let by_name =
        |id: NodeId| graph.nodes[id].names.iter().find_map(|name| values::volts_in_name(name.rsplit('/').next()?));
    if let Some(volts) = by_name(id) {
        return Some((volts, "from the net's name".into()));
    }
    let node = &graph.nodes[id];
    for index in node.members.iter().map(|member| member.component) {
        let component = graph.component(index);
        let is_label = matches!(graph.kinds[index], Kind::TestPoint | Kind::WirePad | Kind::Connector)
            && component.pads.len() <= 2;
        if let Some(volts) = values::volts_in_name(&component.value).filter(|_| is_label) {
            return Some((volts, format!("from the value of {}, which is on it", component.reference)));
        }
    }
    let is_filter = |element| matches!(element, Element::Resistor(Some(ohms)) if ohms <= FILTER_OHMS);
    let resistors = node.edges.iter().map(|&edge| &graph.edges[edge]).filter(|edge| is_filter(edge.element));
    for filter in resistors.map(|edge| edge.component).chain(graph.on(id, Kind::Inductor)) {
        if let Some((far, volts)) = graph.nodes_of(filter).into_iter().find_map(|far| Some((far, by_name(far)?))) {
            return Some((
                volts,
                format!("as {}, which feeds it through {}", graph.name(far), graph.reference(filter)),
            ));
        }
    }
    let is_usb = node.names.iter().flat_map(|name| values::words(name)).any(|word| word == "VBUS" || word == "VUSB");
    is_usb.then(|| (5.0, "as USB gives".into()))
}
