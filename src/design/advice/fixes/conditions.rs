//! Fixes that change how the board is cooled or run.

use super::change::{Alternatives, Change, Proposal};
use super::search::{Search, Travel};
use crate::calc::thermal::SHORT_PULSE;
use crate::design::advice::use_package;
use crate::design::checks::CheckId;
use crate::design::file::Detection;
use crate::design::file::keys::{design_key, driver_key};
use crate::parts::Dimming;
use crate::units::{Celsius, Hertz, Period, Rate, Ratio, show};

pub fn changes(search: &Search) -> Vec<Alternatives> {
    let mut changes = Vec::new();
    if search.fails(CheckId::JunctionTemperature) {
        changes.extend(cooling(search));
    }
    if search.fails_any(&[CheckId::JunctionTemperature, CheckId::LedCurrent]) {
        changes.push(lower_duty(search));
    }
    if search.fails_any(&[CheckId::JunctionTemperature, CheckId::AmbientRange]) {
        let travel = Travel { present: search.point.driver.board.ambient, furthest: 25.0, step: 1.0 };
        changes.push(search.smallest_change(travel, &|celsius| Proposal {
            change: Change::Ambient(celsius),
            edits: vec![design_key::AMBIENT.set(Celsius(celsius))],
        }));
    }
    if search.fails_any(&[CheckId::ShortThreshold, CheckId::OpenThreshold]) {
        changes.extend(detection(search));
    }
    changes.extend(timing(search));
    changes
}

fn cooling(search: &Search) -> Vec<Alternatives> {
    let driver = &search.point.driver;
    let mut changes = Vec::new();
    for package in driver.packages_on_offer().into_iter().filter(|&package| package != search.point.package) {
        changes.push(search.if_it_helps(Change::Package(package), use_package(&driver.part, package, search.index)));
    }
    if driver.board.real.is_some_and(|board| board.pcb.layers < 4) {
        changes.push(search.if_it_helps(Change::FourLayers, vec![design_key::PCB_LAYERS.set(4u32)]));
    }
    changes
}

fn lower_duty(search: &Search) -> Alternatives {
    let driver = &search.point.driver;
    match driver.part.abilities().dimming {
        Dimming::Intensity(steps) => {
            let lower = steps.iter().enumerate().rev().filter(|(_, step)| step.0 < driver.duty);
            search.first_best(lower.map(|(code, &duty)| Proposal {
                change: Change::Intensity { code, duty: duty.0 },
                edits: vec![driver_key::DUTY.set(search.index, duty)],
            }))
        }
        Dimming::None | Dimming::OwnPwm { .. } | Dimming::ClockedPwm { .. } => {
            let travel = Travel { present: driver.duty, furthest: 0.01, step: 0.01 };
            search.smallest_change(travel, &|duty| with_duty(search, duty))
        }
    }
}

/// A lower duty cools the chip only if its pulses are short, so a design without a period gets one: 1 ms, or the chip's
/// own PWM cycle if that is longer.
fn with_duty(search: &Search, duty: f64) -> Proposal {
    let driver = &search.point.driver;
    let mut edits = vec![driver_key::DUTY.set(search.index, Ratio(duty))];
    let mut period = None;
    if driver.period.is_none() && driver.stage.chip_scan().is_none() {
        let cycle = driver.modulation().map_or(0.0, |modulation| modulation.cycle);
        let seconds = show::up(cycle, 1e-4).max(SHORT_PULSE);
        edits.push(driver_key::PERIOD.set(search.index, Period(seconds)));
        period = Some(seconds);
    }
    Proposal { change: Change::Duty { duty, period }, edits }
}

fn detection(search: &Search) -> Vec<Alternatives> {
    let without_code = driver_key::THRESHOLD_CODE.clear(search.index);
    let mut changes = Vec::new();
    if search.point.driver.threshold_code.is_some() {
        changes.push(search.if_it_helps(Change::ThresholdAnew, vec![without_code.clone()]));
    }
    let off = driver_key::DETECTION.set(search.index, Detection::Off);
    changes.push(search.if_it_helps(Change::DetectionOff, vec![off, without_code]));
    changes
}

fn timing(search: &Search) -> Vec<Alternatives> {
    const CLOCK_STEP: f64 = 1e5;
    let driver = &search.point.driver;
    let controller = driver.board.controller;
    let mut changes = Vec::new();
    if search.fails_any(&[CheckId::Clock, CheckId::RefreshRate])
        && let (Some(Hertz(present)), Some(furthest)) = (controller.clock, driver.clock_limit())
    {
        changes.push(search.smallest_change(Travel { present, furthest, step: CLOCK_STEP }, &|hertz| Proposal {
            change: Change::Clock(hertz),
            edits: vec![design_key::CLOCK.set(Hertz(hertz))],
        }));
    }
    if search.fails_any(&[CheckId::PwmClock, CheckId::RefreshRate])
        && let (Some(present), Some(furthest)) = (driver.given_gsclk(), driver.listed_pwm_clock())
    {
        changes.push(search.smallest_change(Travel { present, furthest, step: CLOCK_STEP }, &|hertz| Proposal {
            change: Change::Gsclk(hertz),
            edits: vec![design_key::GSCLK.set(Hertz(hertz))],
        }));
    }
    if search.fails_any(&[CheckId::RefreshRate, CheckId::EnablePulse])
        && let Some(Rate(present)) = controller.refresh
    {
        changes.push(search.smallest_change(Travel { present, furthest: 1.0, step: 1.0 }, &|hertz| Proposal {
            change: Change::Refresh(hertz),
            edits: vec![design_key::REFRESH.set(Rate(hertz))],
        }));
    }
    changes
}
