//! Checks on the current: the target, the power-on gain, dimming, the ground pin and the LEDs.

use super::{Checks, Status, Subject, for_load};
use crate::calc::{gain, least};
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::design::operating::setting::{CurrentSetting, power_on_limit};
use crate::units::show::{self, amps, set_amps};

/// A current further than this from the target is flagged.
const TARGET_SLACK: f64 = 0.03;

pub const RATED: &[Topic] = &[Topic::Law, Topic::Tolerance, Topic::Rating];
const TARGET: Subject = Subject { id: "current-target", title: "Target current", show: amps, rests_on: &[Topic::Law] };
const POWER_ON: Subject = Subject { id: "power-on-current", title: "Power-on current", show: amps, rests_on: RATED };
const DIMMING: Subject = Subject { id: "dimming-range", title: "Dimming range", show: amps, rests_on: RATED };
const GROUND: Subject = Subject { id: "ground-current", title: "Ground pin", show: amps, rests_on: RATED };
const LED: Subject = Subject {
    id: "led-current",
    title: "LED current",
    show: amps,
    rests_on: &[Topic::Law, Topic::Tolerance, Topic::LedLimit],
};

/// With the whole design as `point`, the power-on check covers heat and the ground pin too.
pub fn setting(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting, point: Option<&OperatingPoint>) {
    super::range::check(checks, driver, setting);
    if let Some(wanted) = driver.current {
        target(checks, driver, setting, wanted);
    }
    if driver.has_power_on_current() && (setting.code.is_some() || !driver.chip_gain_codes.is_empty()) {
        power_on(checks, driver, setting, point);
    }
    if let Some(wanted) = driver.dim_to {
        dimming(checks, driver, setting, wanted);
    }
}

pub fn totals(checks: &mut Checks, point: &OperatingPoint) {
    ground(checks, point);
    led(checks, point);
}

fn target(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting, wanted: f64) {
    let error = setting.amps / wanted - 1.0;
    let per_chip = !driver.chip_gain_codes.is_empty();
    if let Some((least, most)) = setting.trim_range(driver).filter(|_| !per_chip) {
        let margin = (most * (1.0 + TARGET_SLACK) - wanted).min(wanted - least * (1.0 - TARGET_SLACK));
        return checks.add(
            &TARGET,
            Status::of(margin, if driver.is_built() { Status::Fail } else { Status::Warn }),
            margin,
            &|| {
                let message =
                    format!("The trimmer gives {}; the target is {}.", show::span(least, most, amps), set_amps(wanted));
                (message, "Change the resistor or the trimmer, or the target current.".into())
            },
        );
    }
    let resistor_is_open = driver.rext.is_none() && driver.part.has_rext() && !per_chip;
    let code_is_open = !resistor_is_open && !per_chip && driver.gain_code.is_none() && driver.part.gain().is_some();
    let steps = if code_is_open { gain::steps(&driver.limits(), setting.rext) } else { Vec::new() };
    let out_of_reach = code_is_open && !gain::reaches(&steps, wanted);
    let (least, most) = gain::reach(&steps);
    let (margin, missed) = match () {
        _ if out_of_reach => ((most - wanted).min(wanted - least), Status::Fail),
        _ if resistor_is_open || code_is_open => ((TARGET_SLACK - error.abs()) * wanted, Status::Warn),
        _ => ((TARGET_SLACK - error.abs()) * wanted, Status::Fail),
    };
    checks.add(&TARGET, Status::of(margin, missed), margin, &|| {
        if out_of_reach {
            let end = if wanted > most {
                format!("{} is the most", amps(most))
            } else {
                format!("{} is the least", amps(least))
            };
            let span = show::span(least, most, amps);
            let remedy = if driver.part.has_rext() {
                "Change R_ext, or the target current."
            } else {
                "Change the target current, or the part."
            };
            return (
                format!("{} is out of reach: {end}. The gain codes give {span}.", set_amps(wanted)),
                remedy.into(),
            );
        }
        let remedy = match () {
            _ if per_chip => {
                "That is the mean over each chip's own code. Change those, or give R_ext without a current."
            }
            _ if resistor_is_open => "Use a finer resistor series, or a pair.",
            _ if code_is_open => "No gain step is nearer; accept it, or trim with PWM.",
            _ => "Leave R_ext or the gain code open, or change the target current.",
        };
        let message = format!(
            "{} is {} from the target of {}.",
            amps(setting.amps),
            show::signed_percent(error),
            set_amps(wanted)
        );
        (message, remedy.into())
    });
}

/// /OE keeps the outputs off until the gain is written, so only a nominal current past the absolute maximum fails.
fn power_on(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting, point: Option<&OperatingPoint>) {
    let (current, limit) = (setting.power_on_amps(driver), power_on_limit(driver));
    let absolute = driver.part.ratings.current_absolute.as_ref().map_or(f64::INFINITY, |figure| figure.value.0);
    let unset = point.filter(|_| current > setting.amps * 1.02).map(OperatingPoint::unconfigured);
    let ground = driver.part.ratings.ground_max.as_ref().map_or(f64::INFINITY, |figure| figure.value.0);
    let broken = unset.as_ref().and_then(|unset| match () {
        _ if unset.heat.margin(unset.cooling) < 0.0 => {
            Some(format!(" Lit like that, it reaches {}.", show::celsius(unset.heat.junction(unset.cooling))))
        }
        _ if unset.ground_amps() > ground => {
            Some(format!(" Lit like that, its ground pin carries {}.", amps(unset.ground_amps())))
        }
        _ => (unset.max_amps() > absolute)
            .then(|| format!(" The worst case, {}, passes the absolute maximum.", amps(unset.max_amps()))),
    });
    let doubt = if broken.is_some() { Status::Warn } else { Status::of(limit - current, Status::Warn) };
    let status = doubt.max(Status::of(absolute - current, Status::Fail));
    checks.add(&POWER_ON, status, limit.min(absolute) - current, &|| {
        let (kind, limit) = if status == Status::Fail { ("absolute maximum", absolute) } else { ("limit", limit) };
        let broken = broken.as_deref().unwrap_or_default();
        (
            format!(
                "Until it is configured, the chip sinks {}; the {kind} is {}.{broken}",
                amps(current),
                set_amps(limit)
            ),
            "Use a larger R_ext with a higher gain code. Keep /OE high until the gain is written.".into(),
        )
    });
}

fn dimming(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting, wanted: f64) {
    let steps = gain::steps(&driver.limits(), setting.rext);
    let usable = || steps.iter().filter(|step| step.regulated && step.amps <= setting.band.max);
    let lowest = least(usable().map(|step| step.amps)).min(setting.amps);
    let status = if setting.dimmed.is_some() { Status::Pass } else { Status::Fail };
    let margin = if status == Status::Pass { (wanted - lowest).max(0.0) } else { wanted - lowest };
    checks.add(&DIMMING, status, margin, &|| {
        let count = show::count(
            usable().filter(|step| step.amps <= setting.power_on_amps(driver).max(setting.amps)).count() as u32,
            "gain step",
        );
        (
            format!("{count} stay in regulation, down to {}; the target is {}.", amps(lowest), set_amps(wanted)),
            "Dim the rest with /OE, or use a V_DD or a part that regulates a lower current.".into(),
        )
    });
}

/// With no figure: tolerances and regulation move with the current, so only a fix, which is solved anew, can give one.
fn less_current(point: &OperatingPoint) -> &'static str {
    let is_trimmed = point.driver.is_built() && point.setting.trim_range(&point.driver).is_some();
    if is_trimmed { "Use a larger fixed resistor with the trimmer" } else { "Lower the current" }
}

fn ground(checks: &mut Checks, point: &OperatingPoint) {
    let Some(limit) = point.driver.part.ratings.ground_max.as_ref().map(|figure| figure.value.0) else { return };
    let (worst, channels) = (point.ground_amps(), point.driver.channels());
    if worst <= 0.0 {
        return;
    }
    checks.limit(&GROUND, limit - worst, &|| {
        let outputs = show::count(channels, "output");
        let message = format!(
            "With {outputs} on, the ground pin carries up to {}; its rating is {}.",
            amps(worst),
            set_amps(limit)
        );
        let remedy = match point.loads.iter().any(|load| load.circuit.switched) {
            true => "Use larger series resistors, or fewer outputs of each chip.".into(),
            false => format!("{}, or use fewer outputs of each chip.", less_current(point)),
        };
        (message, remedy)
    });
}

fn led(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    let on_share = driver.led_share(driver.thermal_duty());
    let mut worst: Option<(Status, f64, usize)> = None;
    for (index, load) in driver.loads.iter().enumerate() {
        let Some((limit, peak)) = load.led_max.zip(point.string_peak(index)) else { continue };
        // An assumed limit is reason to look at the LED's datasheet, but not to fail the board.
        let too_much = if load.limit_is_assumed() { Status::Warn } else { Status::Fail };
        let status = Status::of(limit - peak, Status::Warn).max(Status::of(limit - peak * on_share, too_much));
        if worst.is_none_or(|(other, margin, _)| status > other || status == other && limit - peak < margin) {
            worst = Some((status, limit - peak, index));
        }
    }
    let Some((status, margin, index)) = worst else { return };
    checks.add(&LED, status, margin, &|| {
        let (load, peak) = (&driver.loads[index], point.string_peak(index).unwrap_or(0.0));
        let limit = peak + margin;
        let average = if on_share < 1.0 { format!(", {} on average", amps(peak * on_share)) } else { String::new() };
        let stall = if driver.scan > 1 { "a stalled scan cannot leave a row on" } else { "it cannot be left on" };
        let remedy = match () {
            _ if peak * on_share <= limit => format!("Check the LED's pulse rating, and that {stall}."),
            _ if load.limit_is_assumed() => "Give the limit from your LED's datasheet.".into(),
            _ if load.switched => "Use a larger series resistor, or an LED with a higher rating.".into(),
            _ => format!("{}, or use an LED with a higher rating.", less_current(point)),
        };
        let whose = for_load(point, index);
        (format!("An LED carries up to {}{average}{whose}; its DC limit is {}.", amps(peak), set_amps(limit)), remedy)
    });
}
