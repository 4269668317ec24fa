//! The values that each kind of dropper could have for one load, with the other loads as they are.

use super::{Block, Line, Table, assumed_mark, per_load};
use crate::calc::dropper::DropKind;
use crate::design::CheckedDriver;
use crate::design::checks::Status;
use crate::design::file::DropFile;
use crate::design::file::edit::Action;
use crate::design::file::keys::load_key;
use crate::design::operating::LoadPoint;
use crate::design::operating::assumed::Topic;
use crate::design::solver::droppers::DropperSizer;
use crate::units::show::watts;

pub fn windows(checked: &CheckedDriver, driver: usize, load: &LoadPoint) -> Vec<Block> {
    let point = &checked.point;
    let sizer = DropperSizer::of(point);
    let plain = sizer.with_threshold(None);
    let is_needed = !sizer.suffices(&point.loads, load, None);
    let present = load.circuit.dropper;
    let line = |kind: DropKind| {
        let (window, without_detection) =
            (sizer.window(&point.loads, load, kind), plain.window(&point.loads, load, kind));
        let end = |value: Option<f64>, other: Option<f64>, limit: &str| {
            let cause = if value == other { limit } else { "detection" };
            format!("{} ({cause})", value.map_or("none".into(), |value| kind.show(value)))
        };
        let (status, verdict) = match (window.top(), window.largest) {
            (Some(_), _) => (None, "works"),
            (None, None) => (is_needed.then_some(Status::Fail), "too little voltage to spare"),
            (None, Some(_)) => (Some(Status::Fail), "the largest is not enough"),
        };
        let power = window.top().map_or(String::new(), |largest| {
            let most = sizer.fitted(load, Some(kind.of(largest))).dropper_watts();
            format!("{}, {}", watts(most), kind.of(largest).size(most))
        });
        let smallest =
            if is_needed { end(window.smallest, without_detection.smallest, "heat") } else { "not needed".into() };
        let largest = end(window.largest, without_detection.largest, "headroom");
        let edits = vec![load_key::DROP.set(driver, load.index, DropFile::to_be_sized(kind))];
        let chosen = present.is_some_and(|dropper| dropper.kind == kind);
        Line {
            cells: vec![kind.name().into(), smallest, largest, power, verdict.into()],
            status,
            chosen,
            action: (window.top().is_some() && !chosen)
                .then(|| Action { label: format!("Use a {}", kind.noun()), edits }),
        }
    };
    let lines: Vec<Line> = DropKind::ALL.into_iter().map(line).collect();
    let none_works = lines.iter().all(|line| line.status == Some(Status::Fail));
    let mark = assumed_mark(&checked.assumptions.under(Topic::WINDOW));
    let caption = per_load(point, load.index, "Ways to drop the spare voltage")
        + &if mark.is_empty() { mark } else { format!(" ({mark})") };
    let table = Table::new(&caption, &["Kind", "Smallest", "Largest", "Power at largest", "Window"], lines);
    let mut blocks = vec![Block::Table(Table { folded: !is_needed && present.is_none(), ..table })];
    if none_works {
        let window = sizer.window(&point.loads, load, DropKind::Resistor);
        let show = |ohms| DropKind::Resistor.show(ohms);
        let needs = window
            .smallest
            .map_or("no value cools the chip enough".into(), |ohms| format!("cooling needs at least {}", show(ohms)));
        let allows = window
            .largest
            .map_or("headroom allows none".into(), |ohms| format!("headroom allows at most {}", show(ohms)));
        blocks.push(Block::Note(format!("No resistor fits: {needs}, and {allows}.")));
    }
    blocks
}
