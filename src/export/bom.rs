//! The bill of materials: chips, R_ext, droppers and LEDs.

use super::csv::csv;
use crate::calc::dropper::{DropKind, ZENER_TOLERANCE};
use crate::design::checks::Status;
use crate::design::operating::assumed::Topic;
use crate::design::{CheckedDriver, Evaluation};
use crate::sheet::{assumed_mark, summary};
use crate::units::show;

pub fn bom(evaluation: &Evaluation) -> String {
    let head = ["Driver", "Item", "Quantity", "Value", "Tolerance", "Package", "Ordering code", "Note"];
    let mut rows = vec![head.map(String::from).to_vec()];
    evaluation.drivers.iter().for_each(|outcome| add_driver(&mut rows, outcome));
    csv(&rows)
}

fn add_driver(rows: &mut Vec<Vec<String>>, outcome: &CheckedDriver) {
    let point = &outcome.point;
    let (driver, package) = (&point.driver, &point.driver.part.packages[point.package]);
    let mut add =
        |item: &str, per_chip: u32, [value, tolerance, package, ordering]: [&str; 4], note: &str, topics: &[Topic]| {
            let mark = assumed_mark(&outcome.assumptions.under(topics));
            let notes: Vec<&str> = [note, &mark].into_iter().filter(|note| !note.is_empty()).collect();
            let quantity = (u64::from(per_chip) * u64::from(driver.chips)).to_string();
            rows.push(
                [&driver.name, item, &quantity, value, tolerance, package, ordering, &notes.join(", ")]
                    .map(String::from)
                    .to_vec(),
            );
        };
    let tolerance = |ratio: f64| format!("±{}", show::percent(ratio));
    let resistors = tolerance(driver.board.resistor_tolerance);
    let verdict =
        if outcome.verdict() == Status::Pass { String::new() } else { summary::verdict(outcome.checks.iter()) };
    let outline = format!("{} ({})", package.name, package.outline);
    add("LED driver", 1, [&driver.part.name, "", &outline, &package.ordering.join(" or ")], &verdict, Topic::JUNCTION);
    if let Some(rext) = point.setting.rext {
        add(
            "R_ext",
            1,
            [&show::ohms(rext), &resistors, "", ""],
            &format!("sets {}", show::amps(point.setting.amps)),
            &[Topic::Law],
        );
    }
    for (load, at) in point.each_load() {
        if let Some(dropper) = at.circuit.dropper {
            let (value, tolerance) = match dropper.kind {
                DropKind::Resistor | DropKind::Shared => (show::ohms(dropper.value), resistors.clone()),
                DropKind::Zener => (show::set_volts(dropper.value), tolerance(ZENER_TOLERANCE)),
                DropKind::Diodes => (format!("silicon, for {}", show::amps(at.dropper_amps())), String::new()),
            };
            // A spreadsheet would turn a bare 0805 into 805.
            let size = dropper.size(at.dropper_watts());
            let size = if size.starts_with(|c: char| c.is_ascii_digit()) { format!("SMD {size}") } else { size };
            let item = format!("{} for {}", dropper.kind.name(), load.name);
            let note = format!("up to {} each", show::watts(at.dropper_watts()));
            add(&item, dropper.count(load.channels), [&value, &tolerance, &size, ""], &note, Topic::LOW_CORNER);
        }
        let note = format!("{} in series, {}", load.leds, show::count(driver.scan, "row"));
        let value = format!("V_F {}", show::range(load.vf));
        add(
            &format!("LED for {}", load.name),
            load.channels * load.leds * driver.scan,
            [&value, "", "", ""],
            &note,
            &[Topic::Pin],
        );
    }
}
