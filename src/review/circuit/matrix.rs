//! The LEDs of a part that drives both sides of a matrix.

use std::collections::{BTreeSet, HashSet};

use super::chip::{Chip, Pin};
use super::graph::{Graph, NodeId};
use super::kinds::Kind;
use super::loads::Led;

pub struct WiredMatrix {
    /// The outputs in use.
    pub columns: Vec<u32>,
    /// The rows that must be scanned, which is up to the last one in use.
    pub rows: u32,
    pub leds: Vec<Led>,
    /// Through which some of it leaves the board.
    pub connector: Option<usize>,
}

/// Whether the pin is a column, a row or a charlieplexed line.
pub fn is_line(pin: &Pin) -> bool {
    ["OUT", "ROW", "CA", "CB"]
        .iter()
        .any(|start| pin.name.strip_prefix(start).is_some_and(|number| number.parse::<u32>().is_ok()))
}

pub fn find(graph: &Graph, chip: &Chip) -> Option<WiredMatrix> {
    let data = chip.part().matrix.as_ref()?;
    let mut matrix = WiredMatrix { columns: Vec::new(), rows: 0, leds: Vec::new(), connector: None };
    let mut bodies = BTreeSet::new();
    let mut lines = 0u32;
    let mut blocks = HashSet::new();
    for (pin, node) in chip.pins.iter().filter(|pin| is_line(pin)).filter_map(|pin| Some((pin, pin.node?))) {
        if !graph.nodes[node].is_output {
            continue;
        }
        let beyond = graph.nodes[node].edges.iter().map(|&edge| &graph.edges[edge]).filter(|edge| edge.is_resistive());
        let near: Vec<NodeId> =
            beyond.map(|edge| edge.far_end(node)).filter(|&far| !graph.is_supply(far)).chain([node]).collect();
        let on = |kind| near.iter().flat_map(move |&node| graph.on(node, kind));
        let leds: Vec<usize> = on(Kind::Led).chain(on(Kind::Display)).collect();
        let connector =
            on(Kind::Connector).chain(on(Kind::WirePad)).next().or(graph.nodes[node].is_port.then_some(chip.component));
        if leds.is_empty() {
            matrix.connector = matrix.connector.or(connector);
            if connector.is_none() && on(Kind::Transistor).next().is_none() {
                continue;
            }
        }
        bodies.extend(leds);
        matrix.columns.extend(pin.output());
        match pin.name.strip_prefix("ROW").and_then(|number| number.parse::<u32>().ok()) {
            Some(row) => matrix.rows = matrix.rows.max(row.saturating_add(1)),
            None if pin.output().is_none() => {
                lines += 1;
                blocks.insert(&pin.name[..2]);
            }
            None => {}
        }
    }
    if data.charlieplexed {
        // In each block, one line at a time is the row and the others are its columns.
        let lit = lines.saturating_sub(blocks.len() as u32).min(chip.part().channels.value);
        matrix.columns = (0..lit).collect();
    }
    if data.scans_all_rows || matrix.rows == 0 {
        matrix.rows = data.rows.value;
    }
    matrix.columns.sort_unstable();
    matrix.leds = bodies.into_iter().map(|component| Led { component, die: None }).collect();
    Some(matrix)
}
