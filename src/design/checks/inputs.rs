//! Warnings on what a verdict rests on: inputs that are missing or look like a slip, and parts that were not asked for.

use super::{Checks, Status, Subject, and_list, failing, for_load, statuses};
use crate::calc::dropper::DropKind;
use crate::calc::thermal::Heat;
use crate::design::model::{Driver, DropChoice};
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::units::show::{self, celsius, percent, volts};

/// For a check that has no figure to hold against a limit.
fn no_margin(_: f64) -> String {
    String::new()
}

const INCOMPLETE: Subject = Subject { id: "incomplete", title: "Missing inputs", show: no_margin, rests_on: &[] };
const UNITS: Subject = Subject { id: "units", title: "Units", ..INCOMPLETE };
const PARALLEL: Subject = Subject { id: "parallel-strings", title: "Parallel strings", ..INCOMPLETE };
const DUTY_SCAN: Subject = Subject { id: "duty-scan", title: "Duty or scan", show: celsius, rests_on: Topic::JUNCTION };
const ADDED: Subject = Subject { id: "added-parts", title: "Added parts", ..DUTY_SCAN };
const DROPPER: Subject = Subject { id: "dropper", title: "Voltage drop", show: volts, rests_on: Topic::LOW_CORNER };

/// Panels are sold by these scan ratios, so such a duty is suspect however it is typed.
const USUAL_SCANS: [f64; 4] = [8.0, 16.0, 32.0, 64.0];

pub fn all(checks: &mut Checks, point: &OperatingPoint) {
    incomplete(checks, &point.driver);
    duty_scan(checks, point);
    units(checks, &point.driver);
    added(checks, point);
    unfitted(checks, point);
    parallel(checks, point);
}

fn incomplete(checks: &mut Checks, driver: &Driver) {
    if driver.is_complete() {
        return;
    }
    checks.add(&INCOMPLETE, Status::Warn, 0.0, &|| {
        let lacking: Vec<&str> =
            driver.loads.iter().filter(|load| !load.missing().is_empty()).map(|load| &*load.name).collect();
        let whose =
            if lacking.len() < driver.loads.len() { format!(" for {}", and_list(&lacking)) } else { String::new() };
        let mut skipped = vec!["Headroom", "junction temperature"];
        skipped.extend(driver.loads.iter().any(|load| load.vled.is_none()).then_some("output voltage"));
        skipped.extend(driver.needs_detection().then_some("fault detection"));
        // The keys of the design file, for those who write one.
        let keyed = |what| match what {
            "V_LED" => "V_LED (vled)",
            "V_F" => "V_F (vf)",
            other => other,
        };
        let missing: Vec<&str> = driver.missing().into_iter().map(keyed).collect();
        (format!("{} are not checked{whose}.", and_list(&skipped)), format!("Give {}.", and_list(&missing)))
    });
}

/// The number of rows, where the duty looks like a scan ratio.
pub fn rows_taken_for_duty(driver: &Driver) -> Option<u32> {
    let rows = (1.0 / driver.duty).round();
    let is_ratio = (2.0..=256.0).contains(&rows) && (driver.duty * rows - 1.0).abs() < 0.011;
    let is_suspect = match driver.scan {
        1 => driver.duty_is_fraction || USUAL_SCANS.contains(&rows) && driver.period.is_none(),
        scan => f64::from(scan) == rows,
    };
    (is_ratio && is_suspect).then_some(rows as u32)
}

fn duty_scan(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    let Some(rows) = rows_taken_for_duty(driver) else { return };
    let lit = Heat { duty: 1.0, ..point.heat };
    checks.add(&DUTY_SCAN, Status::Warn, lit.margin(point.cooling), &|| {
        let result = match driver.is_complete() {
            true => format!(": {}, and T_J {}", show::watts(lit.watts()), celsius(lit.junction(point.cooling))),
            false => String::new(),
        };
        let likeness = if driver.scan > 1 { "equals the scan ratio" } else { "looks like a scan ratio" };
        let message = format!(
            "The duty, 1/{rows}, {likeness}. Each LED of a scanned display is lit for 1/{rows} of the time, but the sinks \
             conduct on every row{result}."
        );
        let remedy = match driver.scan {
            1 => format!(
                "If the display is scanned, set the scan to 1/{rows} and the duty to 100 %. If the outputs really are off \
                 that long, type the duty as a percentage and give its period."
            ),
            _ => "Set the duty to 100 %, unless /OE also blanks each row for that long.".into(),
        };
        (message, remedy)
    });
}

/// A fraction that was typed where a percentage is read.
fn units(checks: &mut Checks, driver: &Driver) {
    let tolerance = driver.board.resistor_tolerance;
    let (what, value) = if driver.duty < 0.01 && driver.period.is_none() {
        ("duty", driver.duty)
    } else if tolerance > 0.0 && tolerance < 0.000_6 && driver.part.has_rext() {
        ("resistor tolerance", tolerance)
    } else {
        return;
    };
    checks.add(&UNITS, Status::Warn, 0.0, &|| {
        let period = if what == "duty" { " If it is right, give the period too." } else { "" };
        (
            format!("The {what} was read as {}, which is unusually low.", percent(value)),
            format!("If you meant {}, type that.{period}", percent(value * 100.0)),
        )
    });
}

/// A board whose R_ext is given may exist already, without what the solver would add.
fn added(checks: &mut Checks, point: &OperatingPoint) {
    if !point.driver.is_built() || !point.loads.iter().any(|load| point.is_added(load)) {
        return;
    }
    let bare = point.without_added_parts();
    checks.add(&ADDED, Status::Warn, bare.heat.margin(bare.cooling), &|| {
        let checks = statuses(&bare);
        let failed: Vec<String> = failing(&checks).map(|check| check.subject.title.to_lowercase()).collect();
        let message = format!(
            "R_ext is given, as on a board that exists, but this result needs {}. Without them the chip reaches {}{}.",
            and_list(&point.added_parts(false)),
            celsius(bare.heat.junction(bare.cooling)),
            if failed.is_empty() { String::new() } else { format!(", and the board fails on {}", and_list(&failed)) }
        );
        (message, "Enter the series resistors that the board has, or none.".into())
    });
}

fn unfitted(checks: &mut Checks, point: &OperatingPoint) {
    for (load, at) in point.each_load() {
        if let (DropChoice::Sized(kind), None) = (load.drop, at.circuit.dropper) {
            return checks.add(&DROPPER, Status::Warn, at.spare_volts(), &|| {
                let whose = for_load(point, at.index);
                (
                    format!("Even the smallest {} takes too much from the pin{whose}, so none is fitted.", kind.noun()),
                    if kind == DropKind::Resistor { "Choose none." } else { "Choose none, or a series resistor." }
                        .into(),
                )
            });
        }
    }
}

fn parallel(checks: &mut Checks, point: &OperatingPoint) {
    let Some(load) = point.loads.iter().find(|load| load.circuit.imbalance().is_none() && load.circuit.leds > 0) else {
        return;
    };
    checks.add(&PARALLEL, Status::Warn, 0.0, &|| {
        let (strings, whose) = (load.circuit.parallel, for_load(point, load.index));
        let message = format!(
            "{strings} strings in parallel{whose} have no resistors of their own, and do not share the current evenly. \
             The one with the lowest V_F takes more as it warms, up to all {}.",
            show::amps(load.amps().max * f64::from(strings))
        );
        (message, "Give each string a series resistor, or an output of its own.".into())
    });
}
