//! Every part and package for a driver's loads, with the best fit first.

// Filtering, and sorting by a column, serve the page alone.
#![cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]

use std::cmp::Ordering;

use super::{Block, Line, Section, Table};
use crate::design::advice::compare::{Obstacle, Pins, Row, swap_edits};
use crate::design::checks::{self, Status};
use crate::design::file::edit::Action;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::{Assumptions, Topic};
use crate::units::show;

pub const METHOD: &str = "Each row is solved afresh for the same current, LEDs and supplies. Accuracy is the worst case of \
                          one channel. * rests on an assumed figure.";

/// One part in one package.
#[derive(Debug, Clone, PartialEq)]
pub struct Alternative {
    pub part: String,
    pub shelf: Shelf,
    pub line: Line,
    /// In lower case, for a search.
    pub keywords: String,
    pub needs_drop: bool,
    pub has_same_protocol: bool,
    is_through_hole: bool,
    /// These are infinite where the part cannot take the loads at all, which sorts it last.
    chips: f64,
    rext: f64,
    junction: f64,
    accuracy: f64,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shelf {
    Suits,
    /// It passes, but only with more than twice the present number of chips.
    ManyChips,
    Fails,
    /// One of it and the present part scans a matrix, and the other drives independent strings.
    OtherCircuit,
}

impl Shelf {
    pub const ALL: [Shelf; 4] = [Shelf::Suits, Shelf::ManyChips, Shelf::Fails, Shelf::OtherCircuit];

    /// Unless the driver `is_complete`, no part is known to suit.
    pub fn title(self, is_complete: bool) -> &'static str {
        match self {
            Shelf::Suits if is_complete => "Suitable",
            Shelf::Suits => "Not ruled out, but headroom and heat are unchecked",
            Shelf::ManyChips => "With over twice as many chips",
            Shelf::Fails => "Not suitable",
            Shelf::OtherCircuit => "For another kind of circuit (a scanned matrix, or independent strings)",
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Part,
    Package,
    Chips,
    Rext,
    Drop,
    Junction,
    Accuracy,
    Result,
}

/// In the order of a line's cells.
pub const COLUMNS: [Column; 8] = [
    Column::Part,
    Column::Package,
    Column::Chips,
    Column::Rext,
    Column::Drop,
    Column::Junction,
    Column::Accuracy,
    Column::Result,
];

impl Column {
    pub fn title(self) -> &'static str {
        match self {
            Column::Part => "Part",
            Column::Package => "Package",
            Column::Chips => "Chips",
            Column::Rext => "R_ext",
            Column::Drop => "Voltage drop",
            Column::Junction => "T_J",
            Column::Accuracy => "Accuracy",
            Column::Result => "Result",
        }
    }

    pub fn order(self, one: &Alternative, other: &Alternative) -> Ordering {
        match self {
            Column::Part | Column::Package => one.line.cells[self as usize].cmp(&other.line.cells[self as usize]),
            Column::Chips => one.chips.total_cmp(&other.chips),
            Column::Rext => one.rext.total_cmp(&other.rext),
            Column::Drop => one.needs_drop.cmp(&other.needs_drop),
            Column::Junction => one.junction.total_cmp(&other.junction),
            Column::Accuracy => one.accuracy.total_cmp(&other.accuracy),
            Column::Result => one.line.status.cmp(&other.line.status),
        }
    }
}

/// The present choice, then a clean pass, few chips, no added parts, surface mount, and a cool junction.
fn best_fit(one: &Alternative, other: &Alternative) -> Ordering {
    (one.shelf.cmp(&other.shelf))
        .then(other.line.chosen.cmp(&one.line.chosen))
        .then(Column::Result.order(one, other))
        .then(Column::Chips.order(one, other))
        .then(Column::Drop.order(one, other))
        .then(one.is_through_hole.cmp(&other.is_through_hole))
        .then(Column::Junction.order(one, other))
}

pub fn alternatives(present: &OperatingPoint, index: usize, rows: &[Row]) -> Vec<Alternative> {
    let mut all: Vec<Alternative> = rows.iter().map(|row| alternative(present, index, row)).collect();
    all.sort_by(best_fit);
    all
}

/// Gathers each part's packages at the place of its first, and keeps their order.
pub fn by_part(alternatives: Vec<Alternative>) -> Vec<Vec<Alternative>> {
    let mut parts: Vec<Vec<Alternative>> = Vec::new();
    for each in alternatives {
        match parts.iter_mut().find(|packages| packages[0].part == each.part) {
            Some(packages) => packages.push(each),
            None => parts.push(vec![each]),
        }
    }
    parts
}

/// All of them in one table, for the terminal.
#[cfg(not(target_arch = "wasm32"))]
pub fn section(present: &OperatingPoint, index: usize, rows: &[Row]) -> Section {
    let all = alternatives(present, index, rows);
    let passing = all.iter().filter(|each| each.line.status != Some(Status::Fail)).count();
    let verb = if present.driver.is_complete() { "pass" } else { "pass the checks that can be run without the LEDs" };
    let caption = format!("{}: {passing} of {} parts and packages {verb}", present.driver.name, rows.len());
    let table = Table::new(&caption, &COLUMNS.map(Column::title), all.into_iter().map(|each| each.line).collect());
    Section::new("Compare", vec![Block::Note(METHOD.into()), Block::Table(table)])
}

fn is_present(present: &OperatingPoint, row: &Row) -> bool {
    row.part.name == present.driver.part.name && row.package == present.package
}

fn obstacle(obstacle: Obstacle) -> &'static str {
    match obstacle {
        Obstacle::ScansAMatrix => "a matrix driver, not for independent strings",
        Obstacle::DrivesStrings => "drives independent strings, not a matrix",
        Obstacle::NoShortDetection => "no short detection",
        Obstacle::NoCompulsoryDetection => "no compulsory detection",
        Obstacle::NoGainCode => "no gain code to dim with",
        Obstacle::TooFewChannels => "too few channels",
    }
}

/// Why a row fails, or its warnings.
pub fn reason(row: &Row) -> (Status, String) {
    match &row.result {
        Err(cause) => (Status::Fail, obstacle(*cause).into()),
        Ok((_, checks)) => {
            let verdict = checks::verdict(checks);
            let titles: Vec<&str> =
                checks.iter().filter(|check| check.status == verdict).map(|check| check.id.title()).collect();
            (verdict, if verdict == Status::Pass { "passes".into() } else { titles.join(", ") })
        }
    }
}

fn alternative(present: &OperatingPoint, index: usize, row: &Row) -> Alternative {
    let (status, reason) = reason(row);
    let (part, package) = (&row.part, &row.part.packages[row.package]);
    let point = row.result.as_ref().ok().map(|(point, _)| point);
    let chosen = is_present(present, row);
    let action = match point {
        Some(point) if !chosen => Some(Action {
            label: format!("Use {} {}", part.name, package.name),
            edits: swap_edits(present, point, index),
        }),
        _ => None,
    };
    let mut cells = vec![part.name.clone(), package.label()];
    cells.extend(point.map(figures).unwrap_or_default());
    let mut remarks: Vec<String> = (status != Status::Pass).then_some(reason).into_iter().collect();
    // Matrix parts share the time among different numbers of rows, so the same peak is not the same brightness.
    let is_unlike =
        |point: &&OperatingPoint| (point.driver.led_share(1.0) / present.driver.led_share(1.0) - 1.0).abs() > 0.1;
    remarks.extend(point.filter(is_unlike).map(|point| {
        format!("mean current {}, not {}", show::amps(point.average_amps()), show::amps(present.average_amps()))
    }));
    cells.push(remarks.join("; "));
    let shelf = match point {
        _ if part.scans_itself() != present.driver.part.scans_itself() => Shelf::OtherCircuit,
        Some(_) if status == Status::Fail => Shelf::Fails,
        Some(point) if point.driver.chips > 2 * present.driver.chips => Shelf::ManyChips,
        Some(_) => Shelf::Suits,
        None => Shelf::Fails,
    };
    let figure = |pick: fn(&OperatingPoint) -> Option<f64>| point.and_then(pick).unwrap_or(f64::INFINITY);
    Alternative {
        part: part.name.clone(),
        shelf,
        line: Line { cells, status: Some(status), chosen, action },
        keywords: format!("{} {} {} {}", part.name, part.vendor, package.name, package.outline).to_lowercase(),
        needs_drop: point.is_some_and(|point| point.loads.iter().any(|load| load.circuit.dropper.is_some())),
        has_same_protocol: part.takes_the_data_of(&present.driver.part),
        is_through_hole: package.is_through_hole(),
        chips: figure(|point| Some(point.driver.chips.into())),
        rext: figure(|point| point.setting.rext),
        junction: figure(OperatingPoint::junction),
        accuracy: figure(|point| Some(point.accuracy())),
    }
}

/// The cells from Chips to Accuracy.
fn figures(point: &OperatingPoint) -> [String; 5] {
    let assumptions = Assumptions::of(point);
    let mark = |topics| if assumptions.under(topics).is_empty() { "" } else { " *" };
    let drops = point.loads.iter().filter_map(|load| load.circuit.dropper);
    let drops: Vec<String> = drops.map(|drop| drop.kind.show(drop.value)).collect();
    let code = point.setting.code.map_or(String::new(), |code| format!(", code {code}"));
    [
        point.driver.chips.to_string(),
        point.rext().map_or("none".into(), |rext| rext.to_string()) + &code + mark(&[Topic::Law]),
        if drops.is_empty() { "none".into() } else { drops.join(", ") + mark(Topic::LOW_CORNER) },
        point.junction().map_or(String::new(), |junction| show::celsius(junction) + mark(Topic::JUNCTION)),
        format!("±{}{}", show::percent(point.accuracy()), mark(Topic::BAND)),
    ]
}

/// What changes when a part is soldered into the present board.
pub fn swap_section(present: &OperatingPoint, rows: &[Row]) -> Section {
    let line = |row: &Row| {
        let package = &row.part.packages[row.package];
        let current = row.same_rext_amps.map_or("no R_ext".into(), |amps| {
            let range = if crate::calc::limits::Limits::new(&row.part, present.driver.vdd).regulates(amps, None) {
                ""
            } else {
                ", out of range"
            };
            format!("{} ({}){range}", show::amps(amps), show::signed_percent(amps / present.setting.amps - 1.0))
        });
        let pins = match &row.pins {
            Pins::Unknown => "not known".into(),
            Pins::Count(count) => format!("has {count} pins"),
            Pins::Differ(pins) if pins.is_empty() => "same".into(),
            Pins::Differ(pins) => {
                pins.iter().map(|(pin, now, other)| format!("{pin} {now}→{other}")).collect::<Vec<_>>().join(", ")
            }
        };
        let firmware = if row.part.takes_the_data_of(&present.driver.part) { "same kind" } else { "differs" };
        let cells =
            vec![row.part.name.clone(), package.name.clone(), package.outline.clone(), current, firmware.into(), pins];
        Line { chosen: is_present(present, row), ..Line::new(cells) }
    };
    let matches = |row: &&Row| matches!(&row.pins, Pins::Differ(pins) if pins.len() <= 4);
    let same_circuit = rows.iter().filter(|row| row.part.scans_itself() == present.driver.part.scans_itself());
    let (near, far): (Vec<&Row>, Vec<&Row>) = same_circuit.partition(matches);
    let head = ["Part", "Package", "Outline", "With the same R_ext", "Protocol", "Pins that differ"];
    let table = |caption: &str, rows: Vec<&Row>| Table::new(caption, &head, rows.into_iter().map(line).collect());
    let own = &present.driver.part.packages[present.package];
    let rext = present.rext().map_or(String::new(), |rext| format!(" with R_ext {rext}"));
    let note = format!(
        "The board has {} {} ({}){rext}. Currents are at each part's power-on gain. Check the outline: vendors use one name for different bodies.",
        present.driver.part.name, own.name, own.outline
    );
    let tables = [table("Same or nearly the same pinout", near), table("Other pinouts", far).folded()];
    let blocks = [Block::Note(note)]
        .into_iter()
        .chain(tables.into_iter().filter(|table| !table.rows.is_empty()).map(Block::Table));
    Section::new("Swap on an existing board", blocks.collect())
}
