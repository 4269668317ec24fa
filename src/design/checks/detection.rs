//! Checks on short and open detection. Where the design does not ask for it, they appear only when they pass.

use super::{Checks, Status, Subject, for_load, or_list, tightest};
use crate::calc::threshold::{self, Margins, Mode};
use crate::calc::{EPSILON, least, least_by};
use crate::design::file::Detection;
use crate::design::operating::assumed::Topic;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::units::show::{self, volts};

const SHORT: Subject =
    Subject { id: "short-threshold", title: "Short threshold", show: volts, rests_on: &[Topic::Pin, Topic::Threshold] };
const SHORT_SILENT: Subject = Subject { rests_on: &[Topic::Pin, Topic::Threshold, Topic::TestVf], ..SHORT };
const OPEN: Subject = Subject { id: "open-threshold", title: "Open threshold", ..SHORT };

pub fn all(checks: &mut Checks, point: &OperatingPoint) {
    if let Some((code, margins)) = point.threshold() {
        short(checks, point, code, margins);
    }
    open(checks, point);
}

fn open(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    let Some(level) = driver.part.open_threshold.as_ref().filter(|_| driver.detection != Some(Detection::Off)) else {
        return;
    };
    let modes = if driver.modes().is_empty() { driver.exported_modes() } else { driver.modes() };
    let lowest = |load: &LoadPoint| least(modes.iter().map(|&mode| load.fault_bands(driver, mode).0.min));
    let Some((load, margin)) = tightest(point, &|load| Some(lowest(load) - level.value.0)) else { return };
    if margin < -EPSILON && !driver.needs_detection() {
        return;
    }
    checks.limit(&OPEN, margin, &|| {
        let (pin, whose, level) = (volts(lowest(load)), for_load(point, load.index), volts(level.value.0));
        let modes: Vec<&str> = modes.iter().map(|mode| mode.name()).collect();
        let smaller = load.circuit.dropper.map(|dropper| format!(", or use a smaller {}", dropper.kind.noun()));
        (
            format!(
                "In {} mode a healthy pin has {pin} or more{whose}; under {level} it reads as open.",
                modes.join(" and ")
            ),
            format!("Raise V_LED{}.", smaller.unwrap_or_default()),
        )
    });
}

fn short(checks: &mut Checks, point: &OperatingPoint, code: u32, margins: Margins) {
    let (driver, limits) = (&point.driver, point.driver.limits());
    let in_mode = |mode| Some((mode, point.gap(mode), threshold::volts(&limits, code, mode)?));
    let modes: Vec<_> = driver.modes().iter().filter_map(|&mode| in_mode(mode)).collect();
    let Some(&(mode, gap, level)) = least_by(&modes, |(_, gap, level)| gap.margins(*level).smaller()) else { return };
    let advised = threshold::advised_margin(&limits);
    let is_close = driver.needs_detection()
        && modes
            .iter()
            .any(|(mode, gap, level)| *mode == Mode::InMessage && gap.margins(*level).over_healthy < advised - EPSILON);
    let status = match margins.separates() {
        true if is_close => Status::Warn,
        true => Status::Pass,
        false if driver.needs_detection() => Status::Fail,
        false if driver.threshold_code.is_some() => Status::Warn,
        false => return,
    };
    let subject = if driver.modes().contains(&Mode::Compulsory) { &SHORT_SILENT } else { &SHORT };
    checks.add(subject, status, margins.smaller(), &|| {
        let has_choice = limits.part.threshold_count() > 1;
        let name = if has_choice { format!("code {code}") } else { "the fixed threshold".into() };
        let level = show::span(level.min, level.max, volts);
        let (healthy, shorted) = (volts(gap.healthy_max), volts(gap.shorted_min));
        let bands = format!("normal (up to {healthy}) from shorted ({shorted} or more)");
        let lead = format!("In {} mode", mode.name());
        if margins.separates() {
            let close = if is_close {
                format!(" The margin to normal is under the advised {}.", volts(advised))
            } else {
                String::new()
            };
            return (
                format!("{lead} {name} ({level}) tells {bands}.{close}"),
                format!("Lower the pin: {}", lowering(point, mode)),
            );
        }
        let all_loads =
            if point.loads.len() > 1 { format!(" for all {} loads", point.loads.len()) } else { String::new() };
        let message = if has_choice && driver.threshold_code.is_none() {
            format!("{lead} no threshold tells {bands}{all_loads}. The nearest is code {code} ({level}).")
        } else {
            format!("{lead} {name} ({level}) does not tell {bands}{all_loads}.")
        };
        let last = match driver.needs_detection() {
            true => "If the board does not use short detection, turn it off.",
            false => {
                "If the code is meant for in-message detection, ask for that: the firmware leaves it off otherwise."
            }
        };
        (message, format!("{} {last}", short_remedy(point, mode, margins)))
    });
}

fn lowering(point: &OperatingPoint, mode: Mode) -> String {
    let has_dropper = point.loads.iter().all(|load| load.circuit.dropper.is_some());
    match mode {
        Mode::Compulsory => "use less V_LED, or a zener. A resistor drops almost nothing in this mode.",
        Mode::InMessage if has_dropper => "use less V_LED, or drop more of it.",
        Mode::InMessage => "use less V_LED, or a series resistor.",
    }
    .into()
}

fn short_remedy(point: &OperatingPoint, mode: Mode, margins: Margins) -> String {
    let circuits = || point.loads.iter().map(|load| load.circuit);
    let lacking = -(margins.over_healthy + margins.under_shorted);
    if lacking > 0.0 {
        let helps = [
            (circuits().any(|circuit| circuit.vf.max - circuit.vf.min > super::NARROWEST_BIN), "a tighter V_F bin"),
            (circuits().any(|circuit| circuit.vled.max > circuit.vled.min), "a tighter V_LED"),
            (circuits().any(|circuit| circuit.leds > 1), "a shorter string"),
            (circuits().any(|circuit| circuit.parallel > 1), "one string on each output"),
            (point.loads.len() > 1, "a chip for each kind of LED"),
        ];
        let helps = helps.into_iter().filter(|(applies, _)| *applies).map(|(_, help)| help.to_owned()).collect();
        format!("The bands must be {} further apart. {}", volts(lacking), or_list(helps, "helps")).trim_end().to_owned()
    } else if margins.over_healthy < 0.0 {
        format!("Lower the pin by {}: {}", volts(-margins.over_healthy), lowering(point, mode))
    } else {
        let less = if circuits().any(|circuit| circuit.dropper.is_some()) { ", or drop less of it" } else { "" };
        format!("Raise the pin by {}: use more V_LED{less}.", volts(-margins.under_shorted))
    }
}
