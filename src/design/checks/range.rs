//! The check that every current the chip is set to lies where it regulates.

use super::current::RATED;
use super::{Checks, Status, Subject};
use crate::calc::{EPSILON, current, gain, least, least_by};
use crate::design::model::Driver;
use crate::design::operating::setting::CurrentSetting;
use crate::units::show::{self, amps, set_amps};

const RANGE: Subject = Subject { id: "current-range", title: "Current range", show: amps, rests_on: RATED };

/// One nominal current that the chip must regulate.
#[derive(Clone, Copy)]
struct Demand {
    amps: f64,
    code: Option<u32>,
    /// Distance to the nearer end of the regulated range; negative outside it.
    room: f64,
    /// The chip regulates this current, but the datasheet advises CM = 0 for it.
    suits_low_multiplier: bool,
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
        let suits_low_multiplier = amps < min && limits.has_low_multiplier_for(amps * (1.0 + tolerance), code);
        let is_usable = is_near || suits_low_multiplier && driver.rext.is_some();
        let status = Status::of(room, if is_usable { Status::Warn } else { Status::Fail });
        Demand { amps, code, room, suits_low_multiplier, status }
    };
    // A resistor near the edge of the range must not hide that the target lies beyond it.
    let target = driver
        .current
        .filter(|&target| driver.rext.is_none() && part.has_rext() && !limits.regulates(target, setting.code));
    let mut demands = vec![demand(target.unwrap_or(most), setting.code)];
    if least_trimmed < most {
        // Turned too far down, a trimmer only makes the current uneven.
        // One that was sized is the next standard value, and need not be turned past what was asked of it.
        let low_end = demand(driver.trim_to.unwrap_or(least_trimmed), setting.code);
        demands.push(Demand { status: low_end.status.min(Status::Warn), ..low_end });
    }
    for &code in &driver.chip_gain_codes {
        demands.push(demand(current::amps(part, setting.rext, gain::headline(part, Some(code))), Some(code)));
    }
    demands
}

pub fn check(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting) {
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
            Status::Warn if worst.suits_low_multiplier => "under",
            Status::Warn if setting.trim_range(driver).is_none() => "outside, by less than its own tolerance,",
            _ => "outside",
        };
        let fields = part.gain().and_then(|law| law.config_fields(law.in_force(worst.code)));
        let band = fields.map_or_else(String::new, |fields| format!(" with CM = {}", fields.cm));
        let is_cut = max < limits.current_range(worst.code).1;
        let band = if is_cut { format!(" with {} scanned", show::count(driver.scan, "row")) } else { band };
        let end = if setting.trim_range(driver).is_some() { " on the trimmer" } else { "" };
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
    if driver.is_built() && setting.trim_range(driver).is_some() {
        let change =
            if worst.amps < min { "a smaller trimmer" } else { "a larger fixed resistor in series with the trimmer" };
        return format!("Use {change}.");
    }
    if worst.suits_low_multiplier {
        return "The datasheet advises CM = 0 here: use a third of this R_ext, and set the gain in firmware.".into();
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
