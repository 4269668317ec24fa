//! The check that every current the chip is set to lies where it regulates.

use super::check::{Checks, Status};
use super::facts::{Excess, Narrowing, RangeComparison, RangeFacts, RangePlace, RangeRemedy};
use super::id::CheckId;
use crate::calc::{EPSILON, current, gain, least_by};
use crate::design::model::Driver;
use crate::design::operating::setting::CurrentSetting;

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
    let part = &driver.part;
    let limits = driver.limits();
    let absolute = part.ratings.current_absolute.as_ref().map_or(0.0, |figure| figure.value.0);
    let (least_trimmed, most) = setting.trim_range(driver).unwrap_or((setting.amps, setting.amps));
    let tolerance =
        if driver.chip_gain_codes.is_empty() { setting.band.max / most - 1.0 } else { setting.tolerances.chip };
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
    let is_sized = driver.rext.is_none() && part.has_rext();
    let target = driver.current.filter(|&target| is_sized && !limits.regulates(target, setting.code));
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
    let part = &driver.part;
    let limits = driver.limits();
    let demands = demands(driver, setting);
    let by_demands = demands.iter().map(|demand| demand.status).max().unwrap_or(Status::Pass);
    let of_that_status = demands.iter().filter(|demand| demand.status == by_demands);
    let Some(&worst) = least_by(of_that_status, |demand| demand.room) else { return };
    let comparison = compared(driver, setting, worst);

    let full_scale = current::amps(part, setting.least_ohms(driver), gain::headline(part, None));
    let is_far_under = part.has_rext() && by_demands == Status::Pass && limits.is_far_under_specified(full_scale);
    let mut status = by_demands;
    let mut margin = worst.room;
    if let Some(rext) = comparison.low_rext {
        let amps = |ohms| current::amps(part, Some(ohms), setting.gain);
        status = Status::Fail;
        margin = margin.min(amps(rext.limit) - amps(rext.value));
    } else if comparison.over_absolute.is_some() || is_far_under {
        status = status.max(Status::Warn);
    }
    let facts = if is_far_under {
        RangeFacts::FarUnder { amps: full_scale, specified: limits.least_specified_amps() }
    } else {
        RangeFacts::Compared(comparison)
    };
    checks.add(CheckId::CurrentRange, status, margin, facts);
}

fn compared(driver: &Driver, setting: &CurrentSetting, mut worst: Demand) -> RangeComparison {
    let part = &driver.part;
    let limits = driver.limits();
    // Where the range is for the current that R_ext sets, the gain code may go under it.
    let is_full_scale = part.current_range_is_full_scale && worst.code.is_some();
    if is_full_scale && let Some(law) = part.gain() {
        worst.amps = worst.amps * law.gain(law.power_on_code()) / law.gain(law.in_force(worst.code)).max(EPSILON);
        worst.code = None;
    }
    let (min, max) = driver.current_range(worst.code);
    let is_on_trimmer = setting.trim_range(driver).is_some();
    let place = match worst.status {
        Status::Pass => RangePlace::Within,
        Status::Warn if worst.suits_low_multiplier => RangePlace::UnderAdvised,
        Status::Warn if !is_on_trimmer => RangePlace::JustOutside,
        Status::Warn | Status::Fail => RangePlace::Outside,
    };
    let narrowed_by = if max < limits.current_range(worst.code).1 {
        Some(Narrowing::Rows(driver.scan))
    } else {
        let fields = part.gain().and_then(|law| law.config_fields(law.in_force(worst.code)));
        fields.map(|fields| Narrowing::Multiplier(fields.cm))
    };
    let rext = setting.least_ohms(driver).map(|value| Excess { value, limit: limits.rext_min() });
    let absolute = part.ratings.current_absolute.as_ref();
    let worst_case = absolute.map(|figure| Excess { value: setting.band.max, limit: figure.value.0 });
    RangeComparison {
        amps: worst.amps,
        is_full_scale,
        is_on_trimmer,
        place,
        min,
        max,
        narrowed_by,
        low_rext: rext.filter(|rext| rext.value < rext.limit - EPSILON),
        over_absolute: worst_case.filter(|amps| amps.value > amps.limit),
        remedy: remedy(driver, worst),
    }
}

fn remedy(driver: &Driver, worst: Demand) -> RangeRemedy {
    let (min, max) = driver.current_range(worst.code);
    let is_under = worst.amps < min;
    if driver.has_built_trimmer() {
        return if is_under { RangeRemedy::SmallerTrimmer } else { RangeRemedy::LargerFixedResistor };
    }
    if worst.suits_low_multiplier {
        return RangeRemedy::LowMultiplier;
    }
    if is_under {
        return RangeRemedy::MoreCurrent;
    }
    if !driver.stage.drives_strings() {
        return RangeRemedy::LessCurrent;
    }
    let factor = (worst.amps / max - EPSILON).ceil().max(2.0) as u32;
    let joined = factor.saturating_mul(driver.loads.iter().map(|load| load.joined).max().unwrap_or(1));
    if joined <= driver.part.channels.value { RangeRemedy::JoinOutputs(joined) } else { RangeRemedy::AnotherPart }
}
