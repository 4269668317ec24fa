//! Follows edges from a pin to where they end, through series and parallel sections.

use std::collections::BTreeMap;

use super::graph::{Edge, Graph, NodeId};

/// More than any string of LEDs has.
const MAX_STEPS: usize = 128;

/// Edges in series.
pub type Run<'g> = Vec<&'g Edge>;

pub struct Path<'g> {
    /// In series; the runs of each are in parallel.
    pub stages: Vec<Vec<Run<'g>>>,
    pub end: NodeId,
}

impl<'g> Path<'g> {
    pub fn edges(&self) -> impl Iterator<Item = &'g Edge> {
        self.stages.iter().flatten().flatten().copied()
    }
}

/// One path for each place that the edges of `start` lead to.
pub fn from<'g>(graph: &'g Graph, start: NodeId) -> Vec<Path<'g>> {
    let mut by_end: BTreeMap<NodeId, Vec<Run>> = BTreeMap::new();
    for &edge in &graph.nodes[start].edges {
        let (run, end) = run(graph, start, &graph.edges[edge]);
        by_end.entry(end).or_default().push(run);
    }
    by_end.remove(&start);
    let mut paths: Vec<Path> = by_end.into_iter().map(|(end, runs)| Path { stages: vec![runs], end }).collect();
    for path in &mut paths {
        while path.stages.len() < MAX_STEPS
            && let Some((runs, end)) = next_stage(graph, path).filter(|(_, end)| *end != start)
        {
            path.stages.push(runs);
            path.end = end;
        }
    }
    paths
}

fn run<'g>(graph: &'g Graph, start: NodeId, first: &'g Edge) -> (Run<'g>, NodeId) {
    let mut run = vec![first];
    let mut end = first.far_end(start);
    while let [a, b] = graph.nodes[end].edges[..]
        && !graph.nodes[end].is_terminal
        && run.len() < MAX_STEPS
    {
        let next = &graph.edges[if std::ptr::eq(&graph.edges[a], run[run.len() - 1]) { b } else { a }];
        run.push(next);
        end = next.far_end(end);
    }
    (run, end)
}

/// A path goes on where all the other edges of its end lead to one place. Where they part, the end is a common anode.
fn next_stage<'g>(graph: &'g Graph, path: &Path<'g>) -> Option<(Vec<Run<'g>>, NodeId)> {
    let node = &graph.nodes[path.end];
    if node.is_terminal || node.edges.len() > MAX_STEPS {
        return None;
    }
    let arrivals = path.stages.last()?;
    let has_arrived = |edge: &Edge| arrivals.iter().any(|run| std::ptr::eq(run[run.len() - 1], edge));
    let mut runs = Vec::new();
    let mut common_end = None;
    for edge in node.edges.iter().map(|&edge| &graph.edges[edge]).filter(|edge| !has_arrived(edge)) {
        let (run, end) = run(graph, path.end, edge);
        if *common_end.get_or_insert(end) != end || end == path.end || graph.nodes[end].is_output {
            return None;
        }
        runs.push(run);
    }
    Some((runs, common_end?))
}
