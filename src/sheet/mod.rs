//! Results as sections of rows, tables and charts. The page, the terminal and the report each lay them out.

pub mod board;
mod bus;
mod charts;
pub mod compare;
pub mod current;
mod detection;
mod droppers;
pub mod gain;
pub mod heat;
pub mod inputs;
pub mod markup;
pub mod part;
pub mod schematic;
pub mod summary;
mod timing;
mod voltage;
pub mod wire;

use std::fmt;
use std::sync::Arc;

use crate::design::checks::Status;
use crate::design::file::edit::Action;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::design::{CheckedDriver, Evaluation};
use crate::plot::Chart;

#[derive(Debug, Clone, PartialEq)]
pub struct Section {
    pub title: String,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Block {
    Rows(Vec<Row>),
    Table(Table),
    Lookup(Lookup),
    Note(String),
    Checks(Vec<CheckLine>),
    /// Choices that are worth listing even where they cannot be clicked.
    Actions(Vec<Action>),
    /// A button that only the page shows.
    Apply(Action),
    Charts(Vec<Chart>),
    /// An SVG element whose text has been escaped.
    Drawing(String),
    /// Text to copy.
    Code {
        label: String,
        text: String,
    },
}

/// One result.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Row {
    pub label: String,
    pub value: String,
    /// The worst case, or what else belongs beside the value.
    pub detail: String,
    /// The assumed figures that it rests on.
    pub assumed: Vec<&'static str>,
    /// With the numbers in it; may have several lines.
    pub formula: String,
    pub corner: &'static str,
    pub source: String,
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Table {
    pub caption: String,
    pub head: Vec<&'static str>,
    pub rows: Vec<Line>,
    /// For look-up: the page starts with it closed, and the terminal and the report leave it out unless asked.
    pub folded: bool,
}

/// A folded table that is long enough to be built only for a reader who asks for it.
#[derive(Clone)]
pub struct Lookup {
    pub caption: String,
    pub build: Arc<dyn Fn() -> Table + Send + Sync>,
}

impl fmt::Debug for Lookup {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple(&self.caption).field(&(self.build)()).finish()
    }
}

impl PartialEq for Lookup {
    fn eq(&self, other: &Lookup) -> bool {
        Arc::ptr_eq(&self.build, &other.build)
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Line {
    pub cells: Vec<String>,
    /// Shown beside the last cell.
    pub status: Option<Status>,
    /// The row that the design uses.
    pub chosen: bool,
    pub action: Option<Action>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct CheckLine {
    pub id: &'static str,
    pub status: Status,
    pub title: &'static str,
    pub margin: String,
    pub message: String,
    pub remedy: String,
    pub assumed: Vec<&'static str>,
}

impl Section {
    pub fn new(title: &str, blocks: Vec<Block>) -> Section {
        Section { title: title.to_owned(), blocks }
    }
}

impl Row {
    pub fn new(label: &str, value: String) -> Row {
        Row { label: label.to_owned(), value, ..Row::default() }
    }

    fn detail(self, detail: String) -> Row {
        Row { detail, ..self }
    }

    fn how(self, formula: String, corner: &'static str, source: String) -> Row {
        Row { formula, corner, source, ..self }
    }

    fn resting_on(self, outcome: &CheckedDriver, topics: &[Topic]) -> Row {
        Row { assumed: outcome.assumptions.under(topics), ..self }
    }
}

impl Table {
    pub fn new(caption: &str, head: &[&'static str], rows: Vec<Line>) -> Table {
        Table { caption: caption.to_owned(), head: head.to_vec(), rows, folded: false }
    }

    fn folded(self) -> Table {
        Table { folded: true, ..self }
    }
}

impl Line {
    pub fn new(cells: Vec<String>) -> Line {
        Line { cells, ..Line::default() }
    }
}

/// "assumed θJA, I_DD", to stand beside a number.
pub fn assumed_mark(names: &[&str]) -> String {
    if names.is_empty() { String::new() } else { format!("assumed {}", names.join(", ")) }
}

/// One section of a driver's results.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub struct Chapter {
    /// Its anchor on the page. Links to it must keep working.
    pub id: &'static str,
    /// A word for the link to it.
    pub name: &'static str,
    /// Takes the driver's index, and gives `None` where the section does not apply.
    pub build: fn(&Evaluation, usize) -> Option<Section>,
}

/// They follow the driver's checks.
pub const CHAPTERS: &[Chapter] = &[
    Chapter { id: "current", name: "Current", build: |all, index| Some(current::section(&all.drivers[index], index)) },
    Chapter { id: "gain", name: "Gain", build: |all, index| gain::section(&all.drivers[index], index) },
    Chapter { id: "voltage", name: "Voltage", build: |all, index| Some(voltage::section(&all.drivers[index], index)) },
    Chapter { id: "thermal", name: "Thermal", build: |all, index| Some(heat::section(&all.drivers[index], index)) },
    Chapter { id: "detection", name: "Detection", build: |all, index| detection::section(&all.drivers[index], index) },
    Chapter { id: "timing", name: "Timing", build: |all, index| Some(timing::section(&all.drivers[index])) },
    Chapter { id: "bus", name: "I²C", build: |all, index| bus::section(&all.drivers[index]) },
    Chapter { id: "init", name: "Init bytes", build: |all, index| Some(wire::init_section(all, index)) },
    Chapter { id: "sources", name: "Sources", build: |all, index| Some(summary::assumptions(&all.drivers[index])) },
];

pub fn driver(evaluation: &Evaluation, index: usize) -> Vec<Section> {
    CHAPTERS.iter().filter_map(|chapter| (chapter.build)(evaluation, index)).collect()
}

/// A row's label, with the load's name where a driver has several.
fn per_load(point: &OperatingPoint, load: usize, label: &str) -> String {
    if point.driver.loads.len() > 1 { format!("{label}, {}", point.driver.loads[load].name) } else { label.to_owned() }
}

/// The citations of some figures, each once.
fn sources(citations: Vec<String>) -> String {
    let mut distinct: Vec<String> = Vec::new();
    for citation in citations {
        if !distinct.contains(&citation) {
            distinct.push(citation);
        }
    }
    distinct.join("; ")
}

const OWN_FIGURE: &str = "your override";
const INPUTS: &str = "your inputs";
