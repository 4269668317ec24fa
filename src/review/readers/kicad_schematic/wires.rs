//! What touches what on one sheet. Wires meet at their ends; a junction or a label also connects along a wire.

use std::collections::{BTreeSet, HashMap};

use crate::review::sets::Sets;

/// A position in steps of 1 µm.
type Point = [i64; 2];

/// Enough for any real sheet, where a wire passes few junctions.
const MAX_CROSSINGS: usize = 20_000_000;

/// Buses lie on a plane of their own, so that a wire that touches one stays apart from it.
#[derive(Default)]
pub struct Wires {
    sets: Sets,
    nodes: HashMap<(Point, bool), usize>,
    lines: Vec<Line>,
    /// Junctions and labels.
    taps: BTreeSet<Point>,
    /// After `connect`, the least node that each node is joined to.
    pub runs: Vec<usize>,
}

struct Line {
    start: Point,
    end: Point,
    is_bus: bool,
    node: usize,
}

fn on_grid(at: [f64; 2]) -> Point {
    at.map(|mm| (mm.clamp(-1e5, 1e5) * 1e3).round() as i64)
}

impl Wires {
    fn node(&mut self, point: Point, is_bus: bool) -> usize {
        *self.nodes.entry((point, is_bus)).or_insert_with(|| self.sets.add())
    }

    pub fn add_line(&mut self, start: [f64; 2], end: [f64; 2], is_bus: bool) {
        let (start, end) = (on_grid(start), on_grid(end));
        let (node, other) = (self.node(start, is_bus), self.node(end, is_bus));
        self.sets.join(node, other);
        self.lines.push(Line { start: start.min(end), end: start.max(end), is_bus, node });
    }

    pub fn add_junction(&mut self, at: [f64; 2]) {
        self.taps.insert(on_grid(at));
    }

    pub fn add_bus_end(&mut self, at: [f64; 2]) -> usize {
        self.node(on_grid(at), true)
    }

    pub fn add_pin(&mut self, at: [f64; 2]) -> usize {
        self.node(on_grid(at), false)
    }

    /// A node that nothing can touch.
    pub fn add_loose(&mut self) -> usize {
        self.sets.add()
    }

    pub fn connect(&mut self) -> Result<(), String> {
        let by_column = std::mem::take(&mut self.taps);
        let by_row: BTreeSet<Point> = by_column.iter().map(|&[x, y]| [y, x]).collect();
        let mut crossings = 0;
        for Line { start, end, is_bus, node } in std::mem::take(&mut self.lines) {
            let near: Vec<Point> = if start[1] == end[1] {
                by_row.range([start[1], start[0]]..=[end[1], end[0]]).map(|&[y, x]| [x, y]).collect()
            } else {
                by_column.range(start..=end).copied().collect()
            };
            crossings += near.len();
            if crossings > MAX_CROSSINGS {
                return Err("has too many wires that overlap".into());
            }
            let [dx, dy] = [end[0] - start[0], end[1] - start[1]];
            for tap in near {
                if (tap[0] - start[0]) * dy == (tap[1] - start[1]) * dx {
                    let tap = self.node(tap, is_bus);
                    self.sets.join(node, tap);
                }
            }
        }
        self.runs = (0..self.sets.len()).map(|node| self.sets.find(node)).collect();
        Ok(())
    }
}
