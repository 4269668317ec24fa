//! Results as sections of rows, tables and charts. The page, the terminal and the report each lay them out.

pub mod board;
mod bus;
mod charts;
pub mod checks;
pub mod compare;
pub mod current;
mod detection;
mod droppers;
pub mod fixes;
pub mod gain;
pub mod heat;
pub mod inputs;
pub mod key_values;
pub mod markup;
pub mod part;
pub mod schematic;
pub mod summary;
mod timing;
mod voltage;
pub mod wire;
mod wording;

use std::fmt;
use std::sync::Arc;

use self::wording::{INPUTS, OWN_FIGURE, per_load, sources};
use crate::design::checks::Status;
use crate::design::file::edit::Action;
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
    Charts(Deferred<Vec<Chart>>),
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
#[derive(Debug, Clone, PartialEq)]
pub struct Lookup {
    pub caption: String,
    pub table: Deferred<Table>,
}

/// What takes long to work out, and is worked out only where it is shown.
#[derive(Clone)]
pub struct Deferred<T>(Arc<dyn Fn() -> T + Send + Sync>);

impl<T> Deferred<T> {
    fn new(build: impl Fn() -> T + Send + Sync + 'static) -> Deferred<T> {
        Deferred(Arc::new(build))
    }

    pub fn build(&self) -> T {
        (self.0)()
    }
}

impl<T: fmt::Debug> fmt::Debug for Deferred<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.build().fmt(formatter)
    }
}

impl<T> PartialEq for Deferred<T> {
    fn eq(&self, other: &Deferred<T>) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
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

    fn resting_on(self, checked: &CheckedDriver, topics: &[Topic]) -> Row {
        Row { assumed: checked.assumptions.under(topics), ..self }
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

/// One section of a driver's results. They follow its checks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Chapter {
    Current,
    Gain,
    Voltage,
    Thermal,
    Detection,
    Timing,
    Bus,
    Init,
    Sources,
}

impl Chapter {
    pub const ALL: [Chapter; 9] = [
        Chapter::Current,
        Chapter::Gain,
        Chapter::Voltage,
        Chapter::Thermal,
        Chapter::Detection,
        Chapter::Timing,
        Chapter::Bus,
        Chapter::Init,
        Chapter::Sources,
    ];

    /// For driver `index`; `None` where it does not apply.
    pub fn section(self, evaluation: &Evaluation, index: usize) -> Option<Section> {
        let checked = &evaluation.drivers[index];
        match self {
            Chapter::Current => Some(current::section(checked, index)),
            Chapter::Gain => gain::section(checked, index),
            Chapter::Voltage => Some(voltage::section(checked, index)),
            Chapter::Thermal => Some(heat::section(checked, index)),
            Chapter::Detection => detection::section(checked, index),
            Chapter::Timing => Some(timing::section(checked)),
            Chapter::Bus => bus::section(checked),
            Chapter::Init => Some(wire::init_section(evaluation, index)),
            Chapter::Sources => Some(summary::assumptions(checked)),
        }
    }
}

pub fn driver(evaluation: &Evaluation, index: usize) -> Vec<Section> {
    Chapter::ALL.iter().filter_map(|chapter| chapter.section(evaluation, index)).collect()
}
