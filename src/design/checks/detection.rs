//! Checks on short and open detection.

use super::{Checks, Status, Subject, for_load, tightest};
use crate::calc::threshold::{self, Margins, Mode};
use crate::calc::{EPSILON, least_by};
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::units::show::{self, volts};

const SHORT: Subject =
    Subject { id: "short-threshold", title: "Short threshold", show: volts, rests_on: &[Topic::Pin, Topic::Threshold] };
const SHORT_SILENT: Subject = Subject { rests_on: &[Topic::Pin, Topic::Threshold, Topic::TestVf], ..SHORT };
const OPEN: Subject = Subject { id: "open-threshold", title: "Open threshold", ..SHORT };

pub fn all(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    let missed = if driver.needs_detection() { Status::Fail } else { Status::Warn };
    if let Some((code, margins)) = point.threshold() {
        short(checks, point, code, margins, missed);
    }
    let is_off = driver.detection.is_some() && !driver.needs_detection();
    if let Some(limit) = driver.part.open_threshold.as_ref().filter(|_| !is_off).map(|figure| figure.value.0) {
        let (index, margin) = tightest(point, &|index| point.loads[index].vds.min - limit);
        checks.add(&OPEN, Status::of(margin, missed), margin, &|| {
            let (pin, load) = (volts(point.loads[index].vds.min), for_load(point, index));
            (
                format!("At the low corner a healthy pin has {pin}{load}; under {} it reads as open.", volts(limit)),
                "Raise V_LED, or use a smaller dropper.".into(),
            )
        });
    }
}

fn short(checks: &mut Checks, point: &OperatingPoint, code: u32, margins: Margins, missed: Status) {
    let (driver, limits) = (&point.driver, point.driver.limits());
    let in_mode = |mode| Some((mode, point.gap(mode), threshold::volts(&limits, code, mode)?));
    let modes: Vec<_> = driver.modes().iter().filter_map(|&mode| in_mode(mode)).collect();
    let Some(&(mode, gap, level)) = least_by(&modes, |(_, gap, level)| gap.margins(*level).smaller()) else { return };
    let advised = threshold::advised_margin(&limits);
    let is_close = modes
        .iter()
        .any(|(mode, gap, level)| *mode == Mode::InMessage && gap.margins(*level).over_healthy < advised - EPSILON);
    let status = match margins.separates() {
        true if is_close => Status::Warn,
        true => Status::Pass,
        false => missed,
    };
    let subject = if driver.modes().contains(&Mode::Compulsory) { &SHORT_SILENT } else { &SHORT };
    checks.add(subject, status, margins.smaller(), &|| {
        let has_choice = threshold::count(&limits) > 1;
        let name = if has_choice { format!("Code {code}") } else { "The fixed threshold".into() };
        let level = show::span(level.min, level.max, volts);
        let (healthy, shorted) = (volts(gap.healthy_max), volts(gap.shorted_min));
        let bands = format!("healthy (up to {healthy}) from shorted ({shorted} or more) in {} mode", mode.name());
        if margins.separates() {
            let close = if is_close {
                format!(" It is under the advised {} above healthy.", volts(advised))
            } else {
                String::new()
            };
            let remedy = "Lower the highest V_LED, or use a tighter V_F bin or a larger dropper.";
            return (format!("{name} ({level}) tells {bands}.{close}"), remedy.into());
        }
        let all_loads =
            if point.loads.len() > 1 { format!(" for all {} loads", point.loads.len()) } else { String::new() };
        let message = if has_choice && driver.threshold_code.is_none() {
            format!("No threshold tells {bands}{all_loads}. The nearest is code {code} ({level}).")
        } else {
            format!("{name} ({level}) does not tell {bands}{all_loads}.")
        };
        let needed = margins.over_healthy + margins.under_shorted;
        let remedy = match () {
            _ if needed < 0.0 => format!(
                "The bands must be {} further apart: tighten V_F or V_LED, or use fewer LEDs in series.",
                volts(-needed)
            ),
            _ if margins.over_healthy < 0.0 => {
                let dropper = if mode == Mode::Compulsory {
                    "a zener; a resistor drops almost nothing in this mode"
                } else {
                    "a dropper"
                };
                format!("Lower the pin by {}: less V_LED, or {dropper}.", volts(-margins.over_healthy))
            }
            _ => format!("Raise the pin by {}: more V_LED, or a smaller dropper.", volts(-margins.under_shorted)),
        };
        (message, format!("{remedy} If the board does not use short detection, turn it off."))
    });
}
