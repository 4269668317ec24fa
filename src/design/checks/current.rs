//! Checks on the current: its range, the target, the power-on gain, dimming, the ground pin and the LEDs.

use super::{Checks, Status, Subject, for_load};
use crate::calc::{EPSILON, current, gain, least, least_by};
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::design::operating::setting::{CurrentSetting, power_on_limit};
use crate::units::show::{self, amps, set_amps};

/// A current further than this from the target is flagged.
const TARGET_SLACK: f64 = 0.03;

const RATED: &[Topic] = &[Topic::Law, Topic::Tolerance, Topic::Rating];
const RANGE: Subject = Subject { id: "current-range", title: "Current range", show: amps, rests_on: RATED };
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
    range(checks, driver, setting);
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

/// One nominal current that the chip must regulate.
#[derive(Clone, Copy)]
struct Demand {
    amps: f64,
    code: Option<u32>,
    /// Distance to the nearer end of the regulated range; negative outside it.
    room: f64,
    status: Status,
}

fn demands(driver: &Driver, setting: &CurrentSetting) -> Vec<Demand> {
    let (part, limits) = (&driver.part, driver.limits());
    let absolute = part.ratings.current_absolute.as_ref().map_or(0.0, |figure| figure.value.0);
    let (least_trimmed, most) = setting.trim_range(driver).unwrap_or((setting.amps, setting.amps));
    let tolerance = match &driver.chip_gain_codes[..] {
        [] => setting.band.max / most - 1.0,
        _ => setting.tolerances.chip,
    };
    let demand = |amps: f64, code: Option<u32>| {
        let (min, max) = driver.current_range(code);
        let room = (max - amps).min(amps - min);
        // Many chips set just outside a recommended range really lie inside it. An absolute maximum has no such slack.
        let is_near = -room < tolerance * amps && (amps < min || amps <= absolute);
        Demand { amps, code, room, status: Status::of(room, if is_near { Status::Warn } else { Status::Fail }) }
    };
    // A resistor near the edge of the range must not hide that the target lies beyond it.
    let target = driver
        .current
        .filter(|&target| driver.rext.is_none() && part.has_rext() && !limits.regulates(target, setting.code));
    let mut demands = vec![demand(target.unwrap_or(most), setting.code)];
    if least_trimmed < most {
        // Turned too far down, a trimmer only makes the current uneven.
        let low_end = demand(least_trimmed, setting.code);
        demands.push(Demand { status: low_end.status.min(Status::Warn), ..low_end });
    }
    for &code in &driver.chip_gain_codes {
        demands.push(demand(current::amps(part, setting.rext, gain::headline(part, Some(code))), Some(code)));
    }
    demands
}

fn range(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting) {
    let (part, limits) = (&driver.part, driver.limits());
    let demands = demands(driver, setting);
    let status = demands.iter().map(|demand| demand.status).max().unwrap_or(Status::Pass);
    let Some(&worst) = least_by(demands.iter().filter(|demand| demand.status == status), |demand| demand.room) else {
        return;
    };
    let least_ohms = driver.rext.map(|network| network.ohms()).or(setting.rext);
    let low_rext = least_ohms.filter(|&rext| rext < limits.rext_min() - EPSILON);
    let by_rext = low_rext.map(|rext| {
        current::amps(part, Some(limits.rext_min()), setting.gain) - current::amps(part, Some(rext), setting.gain)
    });
    let margin = least([worst.room].into_iter().chain(by_rext));
    let absolute =
        part.ratings.current_absolute.as_ref().map(|figure| figure.value.0).filter(|&max| setting.band.max > max);
    let full_scale = current::amps(part, least_ohms, gain::headline(part, None));
    let specified = limits.least_specified_amps();
    let is_far_under = part.has_rext() && status == Status::Pass && limits.is_far_under_specified(full_scale);
    let status = match () {
        _ if low_rext.is_some() => Status::Fail,
        _ if absolute.is_some() || is_far_under => status.max(Status::Warn),
        _ => status,
    };
    checks.add(&RANGE, status, margin, &|| {
        if is_far_under {
            let message = format!(
                "{} is far under {}, the least current that the datasheet specifies.",
                amps(full_scale),
                set_amps(specified)
            );
            return (message, "Check the unit: a bare current is read in mA, and a bare resistance in Ω.".into());
        }
        // Where the range is for the current that R_ext sets, the gain code may go under it.
        let top = part.gain().filter(|_| part.current_range_is_full_scale && worst.code.is_some());
        let (worst, lead) = match top {
            Some(law) => {
                let amps = worst.amps * law.gain(law.power_on_code()) / law.gain(law.in_force(worst.code)).max(EPSILON);
                (Demand { amps, code: None, ..worst }, "A full-scale current of ")
            }
            None => (worst, ""),
        };
        let (min, max) = driver.current_range(worst.code);
        let span = if min > 0.0 { show::span(min, max, set_amps) } else { format!("up to {}", set_amps(max)) };
        let place = match worst.status {
            Status::Pass => "within",
            Status::Warn if setting.trim_range(driver).is_none() => "outside, by less than its own tolerance,",
            _ => "outside",
        };
        let fields = part.gain().and_then(|law| law.config_fields(law.in_force(worst.code)));
        let band = fields.map_or_else(String::new, |fields| format!(" with CM = {}", fields.cm));
        let is_cut = max < limits.current_range(worst.code).1;
        let band = if is_cut { format!(" with {} scanned", show::count(driver.scan, "row")) } else { band };
        let end = if setting.trim_range(driver).is_some() { " at the trimmer's end" } else { "" };
        let vdd = show::range(driver.vdd);
        let mut message =
            format!("{lead}{}{end} is {place} the regulated range of {span} at V_DD {vdd}{band}.", amps(worst.amps));
        if let Some(rext) = low_rext {
            message +=
                &format!(" R_ext {} is under the least allowed, {}.", show::ohms(rext), show::ohms(limits.rext_min()));
        }
        if let Some(max) = absolute {
            message += &format!(
                " The worst case, {}, passes the absolute maximum of {}.",
                amps(setting.band.max),
                set_amps(max)
            );
        }
        (message, range_remedy(driver, setting, worst))
    });
}

fn range_remedy(driver: &Driver, setting: &CurrentSetting, worst: Demand) -> String {
    let (min, max) = driver.current_range(worst.code);
    if setting.trim_range(driver).is_some() {
        let change =
            if worst.amps < min { "a smaller trimmer" } else { "a larger fixed resistor in series with the trimmer" };
        return format!("Use {change}.");
    }
    if worst.amps < min {
        return format!("Use at least {} and dim by PWM, or use a part that regulates less.", set_amps(min));
    }
    if driver.part.matrix.is_some() {
        let is_cut = max < driver.limits().current_range(worst.code).1;
        return format!("Set at most {}{}.", set_amps(max), if is_cut { ", or scan more rows" } else { "" });
    }
    let factor = (worst.amps / max - EPSILON).ceil().max(2.0) as u32;
    let joined = factor.saturating_mul(driver.loads.iter().map(|load| load.joined).max().unwrap_or(1));
    match joined <= driver.part.channels.value {
        true => format!("Lower the current, join at least {joined} outputs for each string, or use another part."),
        false => "Lower the current, or use another part.".into(),
    }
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
        let most = amps(show::down(point.setting.amps * limit / worst, 1e-4));
        let remedy = match point.loads.iter().any(|load| load.circuit.switched) {
            true => "Use larger series resistors, or fewer outputs of each chip.".into(),
            false => format!("Set at most {most}, or use fewer outputs of each chip."),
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
            _ => format!(
                "Set at most {}, or use an LED with a higher rating.",
                amps(show::down(point.max_current_for_leds(), 1e-4))
            ),
        };
        let whose = for_load(point, index);
        (format!("An LED carries up to {}{average}{whose}; its DC limit is {}.", amps(peak), set_amps(limit)), remedy)
    });
}
