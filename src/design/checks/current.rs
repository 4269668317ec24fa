//! Checks on the current: the target, the power-on gain, dimming, the ground pin and the LEDs.

use super::check::{Checks, Status};
use super::facts::{Chosen, CurrentFacts, LedRemedy, Overstress, Reduce};
use super::id::CheckId;
use crate::calc::{gain, least};
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::setting::{CurrentSetting, power_on_limit};
use crate::parts::Figure;
use crate::units::Amps;

/// A current further than this from the target is flagged.
const TARGET_SLACK: f64 = 0.03;

/// With the whole design as `point`, the power-on check covers heat and the ground pin too.
pub fn setting(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting, point: Option<&OperatingPoint>) {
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

fn chosen(driver: &Driver) -> Chosen {
    if !driver.chip_gain_codes.is_empty() {
        Chosen::NothingPerChip
    } else if driver.rext.is_none() && driver.part.has_rext() {
        Chosen::Resistor
    } else if driver.gain_code.is_none() && driver.part.gain().is_some() {
        Chosen::GainCode
    } else {
        Chosen::Nothing
    }
}

fn target(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting, target: f64) {
    const ID: CheckId = CheckId::CurrentTarget;
    let chosen = chosen(driver);
    if chosen != Chosen::NothingPerChip
        && let Some((least, most)) = setting.trim_range(driver)
    {
        let margin = (most * (1.0 + TARGET_SLACK) - target).min(target - least * (1.0 - TARGET_SLACK));
        let missed = if driver.is_built() { Status::Fail } else { Status::Warn };
        checks.add(ID, Status::of(margin, missed), margin, CurrentFacts::TrimmerTarget { least, most, target });
        return;
    }
    if chosen == Chosen::GainCode {
        let steps = gain::steps(&driver.limits(), setting.rext);
        if !gain::reaches(&steps, target) {
            let (least, most) = gain::reach(&steps);
            checks.limit(ID, (most - target).min(target - least), CurrentFacts::OutOfReach { least, most, target });
            return;
        }
    }
    let error = setting.amps / target - 1.0;
    let margin = (TARGET_SLACK - error.abs()) * target;
    let facts = CurrentFacts::Target { amps: setting.amps, target, error, chosen };
    match chosen {
        Chosen::Resistor | Chosen::GainCode => checks.advice(ID, margin, facts),
        Chosen::Nothing | Chosen::NothingPerChip => checks.limit(ID, margin, facts),
    };
}

/// Infinite where the datasheet gives none.
fn rating(figure: &Option<Figure<Amps>>) -> f64 {
    figure.as_ref().map_or(f64::INFINITY, |figure| figure.value.0)
}

/// /OE keeps the outputs off until the gain is written, so only a nominal current past the absolute maximum fails.
fn power_on(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting, point: Option<&OperatingPoint>) {
    let amps = setting.power_on_amps(driver);
    let limit = power_on_limit(driver);
    let absolute = rating(&driver.part.ratings.current_absolute);
    let overstress = match point {
        Some(point) if amps > setting.amps * 1.02 => overstress(&point.unconfigured()),
        _ => None,
    };
    let doubt = if overstress.is_some() { Status::Warn } else { Status::of(limit - amps, Status::Warn) };
    let status = doubt.max(Status::of(absolute - amps, Status::Fail));
    let is_absolute = status == Status::Fail;
    let facts =
        CurrentFacts::PowerOn { amps, limit: if is_absolute { absolute } else { limit }, is_absolute, overstress };
    checks.add(CheckId::PowerOnCurrent, status, limit.min(absolute) - amps, facts);
}

fn overstress(point: &OperatingPoint) -> Option<Overstress> {
    let ratings = &point.driver.part.ratings;
    if point.heat.margin(point.cooling) < 0.0 {
        Some(Overstress::Junction(point.heat.junction(point.cooling)))
    } else if point.ground_amps() > rating(&ratings.ground_max) {
        Some(Overstress::GroundAmps(point.ground_amps()))
    } else if point.max_amps() > rating(&ratings.current_absolute) {
        Some(Overstress::ChannelAmps(point.max_amps()))
    } else {
        None
    }
}

fn dimming(checks: &mut Checks, driver: &Driver, setting: &CurrentSetting, target: f64) {
    let mut usable = gain::steps(&driver.limits(), setting.rext);
    usable.retain(|step| step.regulated && step.amps <= setting.band.max);
    let lowest = least(usable.iter().map(|step| step.amps)).min(setting.amps);
    let top = setting.power_on_amps(driver).max(setting.amps);
    let steps = usable.iter().filter(|step| step.amps <= top).count() as u32;
    let facts = CurrentFacts::Dimming { steps, lowest, target };
    if setting.dimmed.is_some() {
        checks.add(CheckId::DimmingRange, Status::Pass, (target - lowest).max(0.0), facts);
    } else {
        checks.add(CheckId::DimmingRange, Status::Fail, target - lowest, facts);
    }
}

fn way_to_reduce(point: &OperatingPoint, is_switched: bool) -> Reduce {
    if is_switched {
        Reduce::SeriesResistor
    } else if point.driver.has_built_trimmer() {
        Reduce::Trimmer
    } else {
        Reduce::Setting
    }
}

fn ground(checks: &mut Checks, point: &OperatingPoint) {
    let Some(limit) = point.driver.part.ratings.ground_max.as_ref().map(|figure| figure.value.0) else { return };
    let amps = point.ground_amps();
    if amps <= 0.0 {
        return;
    }
    let reduce = way_to_reduce(point, point.loads.iter().any(|load| load.circuit.switched));
    let facts = CurrentFacts::Ground { outputs: point.driver.channels(), amps, limit, reduce };
    checks.limit(CheckId::GroundCurrent, limit - amps, facts);
}

/// One load's LEDs against their limit.
struct LedStress {
    status: Status,
    margin: f64,
    facts: CurrentFacts,
}

fn led_stress(point: &OperatingPoint, index: usize) -> Option<LedStress> {
    let driver = &point.driver;
    let load = &driver.loads[index];
    let limit = load.led_max?;
    let peak = point.string_peak(index)?;
    let on_share = driver.led_share(driver.thermal_duty());
    let mean = peak * on_share;
    // An assumed limit is reason to look at the LED's datasheet, but not to fail the board.
    let too_much = if load.limit_is_assumed() { Status::Warn } else { Status::Fail };
    let remedy = if mean <= limit {
        LedRemedy::CheckPulseRating
    } else if load.limit_is_assumed() {
        LedRemedy::GiveLimit
    } else {
        LedRemedy::Reduce(way_to_reduce(point, load.switched))
    };
    Some(LedStress {
        status: Status::of(limit - peak, Status::Warn).max(Status::of(limit - mean, too_much)),
        margin: limit - peak,
        facts: CurrentFacts::Led { load: index, peak, mean: (on_share < 1.0).then_some(mean), limit, remedy },
    })
}

fn led(checks: &mut Checks, point: &OperatingPoint) {
    let worse = |one: LedStress, other: LedStress| {
        let is_worse = other.status > one.status || other.status == one.status && other.margin < one.margin;
        if is_worse { other } else { one }
    };
    if let Some(worst) = (0..point.driver.loads.len()).filter_map(|index| led_stress(point, index)).reduce(worse) {
        checks.add(CheckId::LedCurrent, worst.status, worst.margin, worst.facts);
    }
}
