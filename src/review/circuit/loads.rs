//! What hangs on each output: LEDs and their resistors, a pull-up, or a connector, and the rail behind it.

use std::collections::{BTreeMap, HashMap};

use super::chip::Chip;
use super::graph::{Edge, Element, Graph, NodeId};
use super::kinds::Kind;
use super::paths::{self, Path};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Led {
    pub component: usize,
    /// In a body with several colours, the pad that tells which this is.
    pub die: Option<usize>,
}

/// What is found at the far end of a load.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum LedSupply {
    Net(NodeId),
    /// It is not on the board, or cannot be traced. It may be this one.
    Elsewhere(Option<NodeId>),
    Ground(NodeId),
}

/// Where the current of a common anode comes from.
#[derive(Debug, Clone, PartialEq)]
pub struct AnodeFeed {
    pub supply: LedSupply,
    /// The transistor or chip that switches it.
    pub switch: Option<usize>,
    /// Indices into `Graph::edges` of the resistors and diodes that all its LEDs share.
    pub shared: Vec<usize>,
}

#[derive(Debug, Clone)]
pub struct WiredLoad {
    /// More than one where they are tied together.
    pub outputs: Vec<u32>,
    /// Of every row. There are none for a pull-up, or for LEDs that are not on the board.
    pub strings: Vec<Vec<Led>>,
    /// Strings side by side in one row.
    pub parallel: u32,
    /// The common anodes that are lit in turn.
    pub rows: Vec<NodeId>,
    /// Through which it leaves the board.
    pub connector: Option<usize>,
    pub resistors: Vec<usize>,
    /// In series with each string; `None` if a resistor has no value.
    pub ohms: Option<f64>,
    pub diodes: Vec<usize>,
    pub feed: AnodeFeed,
}

impl WiredLoad {
    fn new(outputs: Vec<u32>, supply: LedSupply) -> WiredLoad {
        let feed = AnodeFeed { supply, switch: None, shared: Vec::new() };

        WiredLoad {
            outputs,
            strings: Vec::new(),
            parallel: 1,
            rows: Vec::new(),
            connector: None,
            resistors: Vec::new(),
            ohms: Some(0.0),
            diodes: Vec::new(),
            feed,
        }
    }
}

pub struct Tracer<'g> {
    graph: &'g Graph<'g>,
    feeds: HashMap<NodeId, AnodeFeed>,
}

fn led(edge: &Edge) -> Option<Led> {
    match edge.element {
        Element::Led { die } => Some(Led { component: edge.component, die }),
        _ => None,
    }
}

impl<'g> Tracer<'g> {
    pub fn new(graph: &'g Graph<'g>) -> Tracer<'g> {
        Tracer { graph, feeds: HashMap::new() }
    }

    /// In the order of the outputs. One that is open, grounded or on logic alone has no load.
    pub fn loads(&mut self, chip: &Chip) -> Vec<WiredLoad> {
        let mut by_node: BTreeMap<NodeId, Vec<u32>> = BTreeMap::new();
        for (output, node) in chip.pins.iter().filter_map(|pin| Some((pin.output()?, pin.node?))) {
            if self.graph.nodes[node].is_output {
                by_node.entry(node).or_default().push(output);
            }
        }
        let mut loads = Vec::new();
        for (node, mut outputs) in by_node {
            outputs.sort_unstable();
            loads.extend(self.load(node, outputs));
        }
        loads.sort_by_key(|load| load.outputs[0]);
        loads
    }

    fn load(&mut self, node: NodeId, outputs: Vec<u32>) -> Option<WiredLoad> {
        let graph = self.graph;
        let mut paths = paths::from(graph, node);
        // One series resistor for the whole column of a matrix, or a pull-up beside it, ends a path short of the LEDs.
        let has_led = |path: &Path| path.edges().any(|edge| led(edge).is_some());
        for stub in paths::from(graph, node).into_iter().filter(|path| !has_led(path) && !graph.is_supply(path.end)) {
            if !graph.nodes[stub.end].is_rail && !graph.nodes[stub.end].is_output {
                for onward in paths::from(graph, stub.end).into_iter().filter(|path| has_led(path) && path.end != node)
                {
                    paths.push(Path { stages: [stub.stages.clone(), onward.stages].concat(), end: onward.end });
                }
            }
        }
        let lit: Vec<&Path> = paths.iter().filter(|path| has_led(path) && !graph.nodes[path.end].is_output).collect();
        if !lit.is_empty() {
            return Some(self.on_board(outputs, &lit));
        }
        let connector = |node| graph.on(node, Kind::Connector).chain(graph.on(node, Kind::WirePad)).next();
        let is_rail = |path: &&Path| graph.nodes[path.end].is_rail;
        let resistive = || paths.iter().filter(|path| path.edges().all(Edge::is_resistive));
        let pull_up = resistive().find(is_rail);
        let in_series = resistive()
            .find(|path| !is_rail(path) && !graph.nodes[path.end].is_ground && connector(path.end).is_some());
        // An output that drives a transistor's gate may be brought to a connector as well.
        let drives_logic = graph.on(node, Kind::Transistor).next().is_some();
        if !drives_logic && let Some(connector) = connector(in_series.map_or(node, |path| path.end)) {
            let mut rails = graph.nodes_of(connector);
            rails.retain(|&node| graph.nodes[node].is_rail && !graph.nodes[node].is_ground);
            let apart: Vec<NodeId> = rails.iter().copied().filter(|&node| !graph.nodes[node].feeds_driver).collect();
            let supply = match (&apart[..], &rails[..]) {
                ([only], _) => LedSupply::Net(*only),
                ([], [only]) => LedSupply::Elsewhere(Some(*only)),
                _ => LedSupply::Elsewhere(None),
            };
            let mut load = WiredLoad { connector: Some(connector), ..WiredLoad::new(outputs, supply) };
            if let Some(path) = in_series {
                add_resistors(&mut load, path);
            }
            return Some(load);
        }
        if graph.nodes[node].is_port {
            return Some(WiredLoad {
                connector: graph.nodes[node].members.first().map(|pin| pin.component),
                ..WiredLoad::new(outputs, LedSupply::Elsewhere(None))
            });
        }
        let path = pull_up?;
        let mut load = WiredLoad::new(outputs, LedSupply::Net(path.end));
        add_resistors(&mut load, path);
        Some(load)
    }

    fn on_board(&mut self, outputs: Vec<u32>, paths: &[&Path]) -> WiredLoad {
        let is_scanned = paths.iter().filter(|path| !self.graph.nodes[path.end].is_rail).count() > 1;
        let paths: Vec<&Path> =
            paths.iter().copied().filter(|path| !is_scanned || !self.graph.nodes[path.end].is_rail).collect();
        let main = paths.iter().find(|path| !self.graph.nodes[path.end].is_ground).unwrap_or(&paths[0]);
        let mut load =
            WiredLoad { feed: self.feed(main.end, is_scanned), ..WiredLoad::new(outputs, LedSupply::Elsewhere(None)) };
        let width = |path: &Path| {
            path.stages
                .iter()
                .map(|runs| runs.iter().filter(|run| run.iter().any(|edge| led(edge).is_some())).count())
                .max()
        };
        let widths = paths.iter().filter(|path| path.end == main.end).filter_map(|path| width(path));
        load.parallel = u32::try_from(widths.sum::<usize>()).unwrap_or(u32::MAX);
        add_resistors(&mut load, main);
        for path in paths.iter().filter(|path| is_scanned || path.end == main.end) {
            for side in 0..width(path).unwrap_or(1) {
                let mut string = Vec::new();
                for stage in &path.stages {
                    let runs: Vec<_> = stage.iter().filter(|run| run.iter().any(|edge| led(edge).is_some())).collect();
                    string.extend(
                        runs.get(side)
                            .or(runs.first())
                            .into_iter()
                            .flat_map(|run| run.iter().filter_map(|edge| led(edge))),
                    );
                }
                load.strings.push(string);
            }
            load.rows.push(path.end);
        }
        load.rows.sort_unstable();
        load.rows.dedup();
        load
    }

    fn feed(&mut self, anode: NodeId, is_scanned: bool) -> AnodeFeed {
        let graph = self.graph;
        self.feeds.entry(anode).or_insert_with(|| trace_feed(graph, anode, is_scanned)).clone()
    }
}

/// Adds the resistance that one of the load's strings would need to drop the same voltage.
fn add_resistors(load: &mut WiredLoad, path: &Path) {
    let ohms = |edge: &&Edge| match edge.element {
        Element::Resistor(ohms) => ohms,
        // A trimmer at its low end, a diode and an LED.
        _ => Some(0.0),
    };
    for stage in &path.stages {
        let has_led = |run: &&Vec<&Edge>| run.iter().any(|edge| led(edge).is_some());
        // A resistor across LEDs only bleeds them.
        let runs: Vec<&Vec<&Edge>> =
            stage.iter().filter(|run| has_led(run) || !stage.iter().any(|run| has_led(&run))).collect();
        let siemens: Option<f64> =
            runs.iter().map(|run| run.iter().map(ohms).sum::<Option<f64>>().map(f64::recip)).sum();
        load.ohms = load.ohms.zip(siemens).map(|(ohms, siemens)| ohms + f64::from(load.parallel) / siemens);
        for edge in runs.into_iter().flatten() {
            match edge.element {
                Element::Diode => load.diodes.push(edge.component),
                Element::Led { .. } => {}
                _ => load.resistors.push(edge.component),
            }
        }
    }
}

fn trace_feed(graph: &Graph, anode: NodeId, is_scanned: bool) -> AnodeFeed {
    let mut feed = AnodeFeed { supply: LedSupply::Elsewhere(None), switch: None, shared: Vec::new() };
    let rails_of =
        |component| graph.nodes_of(component).into_iter().filter(|&node| graph.nodes[node].is_rail).collect::<Vec<_>>();
    let has_source =
        |node: NodeId| [Kind::Transistor, Kind::Other].iter().any(|&kind| graph.on(node, kind).next().is_some());
    let mut id = anode;
    for _ in 0..4 {
        let node = &graph.nodes[id];
        if node.is_ground {
            return AnodeFeed { supply: LedSupply::Ground(id), ..feed };
        } else if node.is_rail {
            return AnodeFeed { supply: LedSupply::Net(id), ..feed };
        } else if let Some(transistor) = graph.on(id, Kind::Transistor).next() {
            // Its other pins are on the rail and on a control line, and the rail has more on it.
            let others =
                graph.nodes_of(transistor).into_iter().filter(|&other| other != id && !graph.nodes[other].is_ground);
            let source = others.max_by_key(|&other| (graph.nodes[other].is_rail, graph.nodes[other].members.len()));
            let source = source.filter(|&source| graph.nodes[source].is_rail || graph.nodes[source].members.len() > 3);
            return AnodeFeed {
                supply: source.map_or(LedSupply::Elsewhere(None), LedSupply::Net),
                switch: Some(transistor),
                ..feed
            };
        } else if is_scanned && let Some(chip) = graph.on(id, Kind::Other).next() {
            let supply = match rails_of(chip)[..] {
                [only] => LedSupply::Net(only),
                _ => LedSupply::Elsewhere(None),
            };
            return AnodeFeed { supply, switch: Some(chip), ..feed };
        }
        let leads_on = |&edge: &usize| {
            let far = graph.edges[edge].far_end(id);
            let is_forward = graph.nodes[far].is_rail
                || graph.nodes[far].edges.len() <= 2 && !graph.nodes[far].is_output && has_source(far);
            led(&graph.edges[edge]).is_none() && !feed.shared.contains(&edge) && is_forward
        };
        match node.edges.iter().copied().filter(leads_on).collect::<Vec<_>>()[..] {
            [edge] if !has_source(id) => {
                feed.shared.push(edge);
                id = graph.edges[edge].far_end(id);
            }
            _ if !is_scanned && (node.edges.len() > 1 || has_source(id)) => {
                return AnodeFeed { supply: LedSupply::Net(id), ..feed };
            }
            _ => break,
        }
    }
    feed
}
