//! Words for the warnings on a design's inputs.

use super::phrases::{Words, for_load};
use crate::calc::dropper::DropKind;
use crate::design::checks::facts::{InputFacts, Steady};
use crate::design::model::{Driver, Missing};
use crate::units::show::{self, and_list, percent};

pub fn words(facts: &InputFacts, driver: &Driver) -> Words {
    match *facts {
        InputFacts::Incomplete { ref loads, ref missing } => incomplete(loads, missing, driver),
        InputFacts::DutyScan { rows, steady } => duty_scan(rows, steady, driver),
        InputFacts::LowDuty(duty) => unusually_low("duty", duty, " If it is right, give the period too."),
        InputFacts::LowTolerance(tolerance) => unusually_low("resistor tolerance", tolerance, ""),
        InputFacts::Added { ref parts, celsius, ref failing } => {
            let titles: Vec<String> = failing.iter().map(|id| id.title().to_lowercase()).collect();
            let message = format!(
                "R_ext is given, as on a board that exists, but this result needs {}. Without them the chip reaches {}{}.",
                and_list(parts),
                show::celsius(celsius),
                if titles.is_empty() {
                    String::new()
                } else {
                    format!(", and the board fails on {}", and_list(&titles))
                }
            );
            Words::new(message, "Enter the series resistors that the board has, or none.")
        }
        InputFacts::Unfitted { load, kind } => Words::new(
            format!(
                "Even the smallest {} takes too much from the pin{}, so none is fitted.",
                kind.noun(),
                for_load(driver, load)
            ),
            if kind == DropKind::Resistor { "Choose none." } else { "Choose none, or a series resistor." },
        ),
        InputFacts::Parallel { load, strings, amps } => Words::new(
            format!(
                "{strings} strings in parallel{} have no resistors of their own, and do not share the current evenly. \
                 The one with the lowest V_F takes more as it warms, up to all {}.",
                for_load(driver, load),
                show::amps(amps)
            ),
            "Give each string a series resistor, or an output of its own.",
        ),
    }
}

fn incomplete(loads: &[usize], missing: &[Missing], driver: &Driver) -> Words {
    let names: Vec<&str> = loads.iter().map(|&load| &*driver.loads[load].name).collect();
    let whose = if names.len() < driver.loads.len() { format!(" for {}", and_list(&names)) } else { String::new() };
    let mut skipped = vec!["Headroom", "junction temperature"];
    if missing.contains(&Missing::Vled) {
        skipped.push("output voltage");
    }
    if driver.needs_detection() {
        skipped.push("fault detection");
    }
    // With the keys of the design file, for those who write one.
    let keyed = |&what: &Missing| match what {
        Missing::Vled => "V_LED (vled)",
        Missing::Vf => "V_F (vf)",
        Missing::SeriesResistor => what.name(),
    };
    let missing: Vec<&str> = missing.iter().map(keyed).collect();
    Words::new(format!("{} are not checked{whose}.", and_list(&skipped)), format!("Give {}.", and_list(&missing)))
}

fn duty_scan(rows: u32, steady: Option<Steady>, driver: &Driver) -> Words {
    let result = steady.map_or(String::new(), |steady| {
        format!(": {}, and T_J {}", show::watts(steady.watts), show::celsius(steady.celsius))
    });
    let suspicion = if driver.scan > 1 { "equals the scan ratio" } else { "looks like a scan ratio" };
    let message = format!(
        "The duty, 1/{rows}, {suspicion}. Each LED of a scanned display is lit for 1/{rows} of the time, but the sinks \
         conduct on every row{result}."
    );
    if driver.scan > 1 {
        return Words::new(message, "Set the duty to 100 %, unless /OE also blanks each row for that long.");
    }
    let remedy = format!(
        "If the display is scanned, set the scan to 1/{rows} and the duty to 100 %. If the outputs really are off that \
         long, type the duty as a percentage and give its period."
    );
    Words::new(message, remedy)
}

fn unusually_low(what: &str, value: f64, otherwise: &str) -> Words {
    Words::new(
        format!("The {what} was read as {}, which is unusually low.", percent(value)),
        format!("If you meant {}, type that.{otherwise}", percent(value * 100.0)),
    )
}
