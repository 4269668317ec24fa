//! Checks on the current: its range, the target, the power-on gain, dimming, the ground pin and the LEDs.

use super::{Checks, Status, Subject, for_load, tightest};
use crate::calc::{EPSILON, current, gain, least};
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::design::operating::setting::{CurrentSetting, power_on_limit};
use crate::units::show::{self, amps, set_amps};

/// A current further than this from the wanted one is flagged.
const TARGET_SLACK: f64 = 0.03;

const RATED: &[Topic] = &[Topic::Law, Topic::Tolerance, Topic::Rating];
const RANGE: Subject = Subject { id: "current-range", title: "Current range", show: amps, rests_on: RATED };
const TARGET: Subject = Subject { id: "current-target", title: "Wanted current", show: amps, rests_on: &[Topic::Law] };
const POWER_ON: Subject = Subject { id: "power-on-current", title: "Power-on current", show: amps, rests_on: RATED };
const DIMMING: Subject = Subject { id: "dimming-range", title: "Dimming range", show: amps, rests_on: RATED };
const GROUND: Subject = Subject { id: "ground-current", title: "Ground pin", show: amps, rests_on: RATED };
const LED: Subject = Subject { id: "led-current", title: "LED current", show: amps, rests_on: Topic::BAND };

/// With the whole design as `point`, the power-on check covers heat and the ground pin too.
pub fn setting(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting, point: Option<&OperatingPoint>) {
    range(checks, driver, setting);
    if let Some(wanted) = driver.current {
        target(checks, driver, setting, wanted);
    }
    if driver.part.has_rext() && (setting.code.is_some() || !driver.chip_gain_codes.is_empty()) {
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

fn range(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting) {
    let (part, limits) = (&driver.part, driver.limits());
    let room = |amps: f64, code| {
        let (min, max) = limits.current_range(code);
        (max - amps).min(amps - min)
    };
    let own_codes = driver.chip_gain_codes.iter().map(|&code| Some(code));
    let own = own_codes.map(|code| (current::amps(part, setting.rext, gain::headline(part, code)), code));
    // A resistor near the edge of the range must not hide that the wanted current lies beyond it.
    let wanted = driver
        .current
        .filter(|&wanted| driver.rext.is_none() && part.has_rext() && !limits.regulates(wanted, setting.code));
    let currents = [(wanted.unwrap_or(setting.amps), setting.code)].into_iter().chain(own);
    let (worst, code) =
        crate::calc::least_by(currents, |&(amps, code)| room(amps, code)).unwrap_or((setting.amps, None));
    let low_rext = setting.rext.filter(|&rext| rext < limits.rext_min());
    let by_rext = low_rext.map(|_| current::amps(part, Some(limits.rext_min()), setting.gain) - setting.amps);
    let margin = least([room(worst, code)].into_iter().chain(by_rext));
    let absolute =
        part.ratings.current_absolute.as_ref().map(|figure| figure.value.0).filter(|&max| setting.band.max > max);
    let status = Status::of(margin, Status::Fail).max(if absolute.is_some() { Status::Warn } else { Status::Pass });
    checks.add(&RANGE, status, margin, &|| {
        let (min, max) = limits.current_range(code);
        let span = if min > 0.0 { show::span(min, max, set_amps) } else { format!("up to {}", set_amps(max)) };
        let place = if room(worst, code) >= -EPSILON { "within" } else { "outside" };
        let vdd = show::range(driver.vdd);
        let fields = part.gain().and_then(|law| law.config_fields(law.in_force(code)));
        let band = fields.map_or_else(String::new, |fields| format!(" with CM = {}", fields.cm));
        let mut message = format!("{} is {place} the regulated range of {span} at V_DD {vdd}{band}.", amps(worst));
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
        let remedy = if worst < min {
            format!("Use at least {} and dim with /OE, or another V_DD, gain code or part.", set_amps(min))
        } else {
            "Lower the current, join two channels for each string, or use another part.".into()
        };
        (message, remedy)
    });
}

fn target(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting, wanted: f64) {
    let error = setting.amps / wanted - 1.0;
    let per_chip = !driver.chip_gain_codes.is_empty();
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
                "Change R_ext, or the wanted current."
            } else {
                "Change the wanted current, or the part."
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
            _ => "Leave R_ext or the gain code open, or change the wanted current.",
        };
        let message =
            format!("{} is {} from the wanted {}.", amps(setting.amps), show::signed_percent(error), set_amps(wanted));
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
        _ if unset.heat.margin(unset.theta) < 0.0 => {
            Some(format!(" Lit like that, it reaches {}.", show::celsius(unset.junction())))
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
                "Until it is configured, the chip sinks {} against the {kind} of {}.{broken}",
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
            format!("{count} stay in regulation, down to {}; {} is wanted.", amps(lowest), set_amps(wanted)),
            "Dim the rest with /OE, or use a V_DD or a part that regulates a lower current.".into(),
        )
    });
}

fn ground(checks: &mut Checks, point: &OperatingPoint) {
    let Some(limit) = point.driver.part.ratings.ground_max.as_ref().map(|figure| figure.value.0) else { return };
    let (worst, channels) = (point.ground_amps(), point.driver.channels());
    checks.limit(&GROUND, limit - worst, &|| {
        let nominal = point.setting.amps * f64::from(channels);
        let message = format!(
            "{} carry {} nominal and {} at the highest current, against {}.",
            show::count(channels, "channel"),
            amps(nominal),
            amps(worst),
            set_amps(limit)
        );
        (
            message,
            format!(
                "Set at most {}, or use fewer channels of each chip.",
                amps(show::down(point.setting.amps * limit / worst, 1e-4))
            ),
        )
    });
}

fn led(checks: &mut Checks, point: &OperatingPoint) {
    let driver = &point.driver;
    let (index, margin) = tightest(point, &|index| {
        driver.loads[index].led_max.map_or(f64::INFINITY, |limit| limit - point.loads[index].band.max)
    });
    let Some(limit) = driver.loads[index].led_max else { return };
    let on_share = driver.duty / f64::from(driver.scan);
    let (_, on_average) = tightest(point, &|index| {
        driver.loads[index].led_max.map_or(f64::INFINITY, |limit| limit - point.loads[index].band.max * on_share)
    });
    let status = Status::of(margin, Status::Warn).max(Status::of(on_average, Status::Fail));
    checks.add(&LED, status, margin, &|| {
        let peak = point.loads[index].band.max;
        let average = if on_share < 1.0 { format!(", {} on average", amps(peak * on_share)) } else { String::new() };
        let remedy = if status == Status::Warn {
            "Check the LED's pulse rating, and that a stalled scan cannot leave a row on.".into()
        } else {
            format!(
                "Set at most {}, or use an LED with a higher rating.",
                amps(show::down(point.setting.amps * limit / peak / on_share, 1e-4))
            )
        };
        (
            format!(
                "The LED sees up to {}{average}, against its DC limit of {}{}.",
                amps(peak),
                set_amps(limit),
                for_load(point, index)
            ),
            remedy,
        )
    });
}
