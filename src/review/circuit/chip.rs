//! One driver on the board: its package, and what each of its pins is on, by pad number on the catalogue's pinouts.

use std::cmp::Reverse;
use std::sync::Arc;

use super::footprint;
use super::graph::{Graph, Node, NodeId};
use super::identify::Known;
use super::kinds::Kind;
use crate::parts::{Board, Geometry, Package, Part, Pinout};
use crate::review::board::Pad;

pub struct Chip {
    pub component: usize,
    pub reference: String,
    pub known: Known,
    pub package: usize,
    /// The packages that suit as well as the chosen one, itself among them.
    pub packages: Vec<usize>,
    pub footprint: Geometry,
    pub mismatch: Option<Mismatch>,
    /// Empty if no pinout explains the wiring.
    pub pins: Vec<Pin>,
}

pub enum Mismatch {
    /// The value or the user names this package, which the footprint cannot take, for this reason.
    Named(usize, String),
    /// The footprint takes none of the part's packages. The reason is for the nearest.
    NoPackage(String),
    /// The pads are wired by the pin numbers of this package, which are not those of the footprint's.
    Numbering(usize),
    /// The pads are wired by no pinout of the part.
    UnknownNumbering,
}

pub struct Pin {
    pub number: usize,
    /// The name that all parts share, such as `CLK`.
    pub name: String,
    /// The vendor's name.
    pub label: String,
    pub node: Option<NodeId>,
}

impl Pin {
    pub fn output(&self) -> Option<u32> {
        self.name.strip_prefix("OUT")?.parse().ok()
    }

    /// "SCLK (pin 4)"
    pub fn describe(&self) -> String {
        format!("{} (pin {})", self.label, self.number)
    }
}

/// How well a pinout explains the wiring.
#[derive(Clone, Copy, Default)]
struct Fit {
    /// How many of ground, supply and R_ext are where they belong.
    anchors: i32,
    /// Signal pins that would be on ground or on an LED.
    oddities: i32,
}

impl Fit {
    fn score(self) -> i32 {
        2 * self.anchors - self.oddities
    }
}

/// How badly a package suits a chip. The least is the best, and an earlier field outweighs all later ones.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    is_misfit: bool,
    is_unnamed: bool,
    wiring: Reverse<i32>,
    distance: u32,
    is_against_hint: bool,
}

impl Chip {
    pub fn place(graph: &Graph, component: usize, known: Known, answered: Option<usize>) -> Chip {
        let part = known.part.clone();
        let footprint = footprint::geometry(graph.component(component));
        // "TLC5940-TSSOP" names a family and no package.
        let hint = Geometry::of_name(known.suffixes.first().map_or("", |suffix| suffix));
        let geometries: Vec<&Geometry> = part.packages.iter().map(Package::geometry).collect();
        let pins =
            |package: usize| pinout(&part, package).map_or_else(Vec::new, |pinout| pins(graph, component, pinout));
        let fits: Vec<Fit> = (0..geometries.len()).map(|package| fit(graph, &pins(package))).collect();
        let named = answered.or_else(|| known.named_package());

        let rank = |package: usize| Rank {
            is_misfit: footprint.misfit(geometries[package]).is_some(),
            is_unnamed: named != Some(package),
            wiring: Reverse(fits[package].score()),
            distance: footprint.distance(geometries[package]),
            is_against_hint: hint.misfit(geometries[package]).is_some(),
        };
        let best = (0..geometries.len()).map(rank).min();
        let packages: Vec<usize> = (0..geometries.len()).filter(|&package| Some(rank(package)) == best).collect();
        let theta = |package: &usize| part.packages[*package].theta(Board::Unspecified).theta.value.0;
        let package = packages.iter().rev().copied().max_by(|a, b| theta(a).total_cmp(&theta(b))).unwrap_or(0);

        let wired_as = (0..geometries.len())
            .rev()
            .max_by_key(|&other| (fits[other].score(), named == Some(other)))
            .unwrap_or(package);
        let is_renumbered = fits[wired_as].anchors >= 2 && fits[wired_as].score() >= fits[package].score() + 3;
        let is_wired = graph.nodes_of(component).len() > 3;
        let misfit = footprint.misfit(geometries[package]);
        let least_anchors = if misfit.is_some() { 2 } else { 1 };
        let mismatch = if pinout(&part, package).is_none() {
            None
        } else if is_renumbered {
            Some(Mismatch::Numbering(wired_as))
        } else if is_wired && fits[package].anchors < least_anchors {
            Some(Mismatch::UnknownNumbering)
        } else if let Some(reason) = misfit {
            Some(Mismatch::NoPackage(reason))
        } else {
            named.and_then(|named| Some(Mismatch::Named(named, footprint.misfit(geometries[named])?)))
        };
        let pins = match mismatch {
            Some(Mismatch::UnknownNumbering) => Vec::new(),
            Some(Mismatch::Numbering(wired_as)) => pins(wired_as),
            _ => pins(package),
        };
        let reference = graph.reference(component).to_owned();
        Chip { component, reference, known, package, packages, footprint, mismatch, pins }
    }

    /// Whether its ground and supply are where they belong, and no signal pin is where it could not be.
    pub fn is_wired_plainly(&self, graph: &Graph) -> bool {
        let is_on = |name, test: fn(&Node) -> bool| self.node(name).is_some_and(|node| test(&graph.nodes[node]));
        is_on("GND", |node| node.is_ground) && is_on("VDD", |node| node.is_rail) && fit(graph, &self.pins).oddities == 0
    }

    pub fn part(&self) -> &Arc<Part> {
        &self.known.part
    }

    pub fn pin(&self, name: &str) -> Option<&Pin> {
        self.pins.iter().find(|pin| pin.name == name)
    }

    /// The node of the first pin of this name that is on one.
    pub fn node(&self, name: &str) -> Option<NodeId> {
        self.pins.iter().filter(|pin| pin.name == name).find_map(|pin| pin.node)
    }

    pub fn pad<'a>(&self, graph: &Graph<'a>, pin: &Pin) -> Option<&'a Pad> {
        graph.component(self.component).pads.iter().find(|pad| pad.pin() == Some(pin.number))
    }

    pub fn thermal_pads<'a>(&self, graph: &Graph<'a>) -> impl Iterator<Item = &'a Pad> {
        let count = self.pins.len();
        graph.component(self.component).pads.iter().filter(move |pad| pad.is_thermal(count))
    }
}

fn pinout(part: &Part, package: usize) -> Option<&Pinout> {
    part.pinouts.iter().find(|pinout| Some(&pinout.name) == part.packages[package].pinout.as_ref())
}

fn pins(graph: &Graph, component: usize, pinout: &Pinout) -> Vec<Pin> {
    let names = pinout.pins.value.iter().enumerate();
    let pin = |(index, name): (usize, &String)| Pin {
        number: index + 1,
        name: name.clone(),
        label: pinout.labels.get(index).unwrap_or(name).clone(),
        node: None,
    };
    let mut pins: Vec<Pin> = names.map(pin).collect();
    for pad in &graph.component(component).pads {
        if let Some(pin) = pad.pin().and_then(|number| pins.get_mut(number.checked_sub(1)?)) {
            pin.node = pin.node.or(graph.node_of(pad));
        }
    }
    pins
}

fn fit(graph: &Graph, pins: &[Pin]) -> Fit {
    let mut ground = false;
    let mut supply = false;
    let mut rext = false;
    let mut oddities = 0;
    for (pin, id) in pins.iter().filter_map(|pin| Some((pin, pin.node?))) {
        let node = &graph.nodes[id];
        let is_supply = node.is_ground || node.is_rail;
        match &*pin.name {
            "GND" => ground |= node.is_ground,
            "VDD" => supply |= !node.is_ground && (node.is_rail || node.is_decoupled),
            "REXT" => {
                rext |= !is_supply
                    && node.members.len() < 8
                    && node.edges.iter().any(|&edge| graph.edges[edge].is_resistive())
            }
            "CLK" | "SDI" | "SDO" | "SCL" | "SDA" => {
                oddities += i32::from(is_supply || graph.on(id, Kind::Led).next().is_some())
            }
            _ => {}
        }
    }
    Fit { anchors: i32::from(ground) + i32::from(supply) + i32::from(rext), oddities }
}
