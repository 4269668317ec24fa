//! One table of every part and package for a driver's loads.

use super::{Block, Line, Section, Table};
use crate::design::advice::compare::{Pins, Row, swap_edits};
use crate::design::checks::{self, Status};
use crate::design::file::edit::Action;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::{Assumptions, Topic};
use crate::units::show;

/// Passing rows come first, each group in the catalogue's order.
pub fn section(present: &OperatingPoint, index: usize, rows: &[Row]) -> Section {
    let lines: Vec<Line> = rows.iter().map(|row| line(present, index, row)).collect();
    let passes = |line: &Line| line.status != Some(Status::Fail);
    let (mut sorted, failing): (Vec<Line>, Vec<Line>) = lines.into_iter().partition(passes);
    let caption = format!("{2}: {0} of {1} parts and packages pass", sorted.len(), rows.len(), present.driver.name);
    sorted.extend(failing);
    let head = ["Part", "Package", "Chips", "R_ext", "Dropper", "T_J", "Accuracy", "Result"];
    let note = "Each row is solved afresh for the same current, LEDs and supplies. Accuracy is the worst case of one channel. * rests on an assumed figure.";
    Section::new("Compare", vec![Block::Note(note.into()), Block::Table(Table::new(&caption, &head, sorted))])
}

fn is_present(present: &OperatingPoint, row: &Row) -> bool {
    row.part.name == present.driver.part.name && row.package == present.package
}

/// Why a row fails, or its warnings.
pub fn reason(row: &Row) -> (Status, String) {
    match &row.result {
        Err(reason) => (Status::Fail, (*reason).into()),
        Ok((_, checks)) => {
            let verdict = checks::verdict(checks);
            let titles: Vec<&str> =
                checks.iter().filter(|check| check.status == verdict).map(|check| check.subject.title).collect();
            (verdict, if verdict == Status::Pass { "passes".into() } else { titles.join(", ") })
        }
    }
}

fn line(present: &OperatingPoint, index: usize, row: &Row) -> Line {
    let (status, reason) = reason(row);
    let package = &row.part.packages[row.package].name;
    let mut cells = vec![row.part.name.clone(), package.clone()];
    let (chosen, mut action) = (is_present(present, row), None);
    if let Ok((point, _)) = &row.result {
        let assumptions = Assumptions::of(point);
        let mark = |topics| if assumptions.under(topics).is_empty() { "" } else { " *" };
        let droppers: Vec<String> = point
            .loads
            .iter()
            .filter_map(|load| load.circuit.dropper)
            .map(|dropper| dropper.kind.show(dropper.value))
            .collect();
        let code = point.setting.code.map_or(String::new(), |code| format!(", code {code}"));
        cells.extend([
            point.driver.chips.to_string(),
            point.setting.rext.map_or("none".into(), show::ohms) + &code + mark(&[Topic::Law]),
            if droppers.is_empty() { "none".into() } else { droppers.join(", ") + mark(Topic::LOW_CORNER) },
            show::celsius(point.junction()) + mark(Topic::JUNCTION),
            format!("±{}{}", show::percent(point.accuracy()), mark(Topic::BAND)),
        ]);
        action = (!chosen).then(|| Action {
            label: format!("Use {} {package}", row.part.name),
            edits: swap_edits(present, point, index),
        });
    }
    cells.resize(7, String::new());
    cells.push(reason);
    Line { cells, status: Some(status), chosen, action }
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
        let firmware =
            if row.part.protocol.value == present.driver.part.protocol.value { "same kind" } else { "differs" };
        let cells =
            vec![row.part.name.clone(), package.name.clone(), package.outline.clone(), current, firmware.into(), pins];
        Line { chosen: is_present(present, row), ..Line::new(cells) }
    };
    let matches = |row: &&Row| matches!(&row.pins, Pins::Differ(pins) if pins.len() <= 4);
    let (near, far): (Vec<&Row>, Vec<&Row>) = rows.iter().partition(matches);
    let head = ["Part", "Package", "Outline", "With the same R_ext", "Protocol", "Pins that differ"];
    let table = |caption: &str, rows: Vec<&Row>| Table::new(caption, &head, rows.into_iter().map(line).collect());
    let own = &present.driver.part.packages[present.package];
    let rext = present.setting.rext.map_or(String::new(), |rext| format!(" with R_ext {}", show::ohms(rext)));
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
