//! Checks on logic levels and timing. They run for the controller figures that the design gives.

use super::{Checks, Status, Subject, or_list};
use crate::calc::EPSILON;
use crate::calc::limits::Limits;
use crate::design::model::Driver;
use crate::design::operating::assumed::Topic;
use crate::units::Range;
use crate::units::show::{self, hertz, seconds, set_volts, volts};

/// What a plain CMOS input of the controller is taken to need and to bear.
const CONTROLLER_HIGH: f64 = 0.7;
const CONTROLLER_OVERDRIVE: f64 = 0.3;

const LEVEL: Subject = Subject { id: "logic-level", title: "Logic level", show: volts, rests_on: &[Topic::Logic] };
const SDO: Subject = Subject { id: "sdo-level", title: "SDO level", ..LEVEL };
const CLOCK: Subject = Subject { id: "clock", title: "Clock", show: hertz, rests_on: &[Topic::Timing] };
const CHAIN: Subject = Subject { id: "chain-level", title: "Level in the chain", ..LEVEL };
const PWM: Subject = Subject { id: "pwm-clock", title: "GSCLK", ..CLOCK };
const REFRESH: Subject =
    Subject { id: "refresh-rate", title: "Refresh rate", rests_on: &[Topic::Timing, Topic::PwmClock], ..CLOCK };
const PULSE: Subject = Subject { id: "enable-pulse", title: "/OE pulse", show: seconds, ..CLOCK };

pub fn all(checks: &mut Checks, driver: &Driver) {
    let controller = driver.board.controller;
    if let Some(logic) = controller.logic {
        level(checks, driver, logic);
        sdo(checks, driver, logic);
    }
    if let (Some(clock), Some(limit)) = (controller.clock, driver.limits().clock_max(driver.chain_chips())) {
        checks.limit(&CLOCK, limit - clock.0, &|| {
            let (chips, vdd) = (show::count(driver.chain_chips(), "chip"), show::range(driver.vdd));
            (
                format!("The clock is {}; the limit for {chips} at V_DD {vdd} is {}.", hertz(clock.0), hertz(limit)),
                format!("Clock at {} or less, and split the chain if that is too slow.", hertz(limit)),
            )
        });
    }
    if let Some(high) = driver.chain.upstream_high.filter(|high| high.max != driver.vdd.max) {
        chain_level(checks, driver, high);
    }
    if let (Some(clock), Some(limit)) = (controller.gsclk.filter(|_| driver.takes_gsclk()), driver.listed_pwm_clock()) {
        checks.limit(&PWM, limit - clock.0, &|| {
            let message = format!("GSCLK is {}; the limit is {}.", hertz(clock.0), hertz(limit));
            (message, format!("Run GSCLK at {} or less.", hertz(limit)))
        });
    }
    if let Some(rate) = controller.refresh {
        refresh(checks, driver, rate.0);
    }
}

fn level(checks: &mut Checks, driver: &Driver, logic: Range) {
    let ratings = &driver.part.ratings;
    let (needed, borne) = (ratings.input_high.value.at(driver.vdd.max), ratings.input_max.value.at(driver.vdd.min));
    // Equal ranges are taken as one rail, whose two ends cannot occur together.
    let overdrives = logic.max > borne + EPSILON && logic != driver.vdd;
    if overdrives && logic.min >= needed {
        let is_certain = logic.typ > ratings.input_max.value.at(driver.vdd.typ) + EPSILON;
        return checks.add(&LEVEL, if is_certain { Status::Fail } else { Status::Warn }, borne - logic.max, &|| {
            (
                format!(
                    "The MCU drives up to {}; at the lowest V_DD an input bears {}.",
                    set_volts(logic.max),
                    set_volts(borne)
                ),
                "Run the chip from the MCU's supply, or add a level shifter.".into(),
            )
        });
    }
    checks.limit(&LEVEL, logic.min - needed, &|| {
        let message = format!(
            "The MCU drives {} or more; at the highest V_DD a high needs {}.",
            set_volts(logic.min),
            set_volts(needed)
        );
        let can_share = Limits::new(&driver.part, logic).vdd_margin() >= -EPSILON;
        let share =
            if can_share { format!("Run the chip from V_DD {}, or add", set_volts(logic.typ)) } else { "Add".into() };
        (message, format!("{share} an HCT buffer such as a 74HCT245 on the chip's supply."))
    });
}

/// The chips before these in the chain run from another V_DD.
fn chain_level(checks: &mut Checks, driver: &Driver, high: Range) {
    let ratings = &driver.part.ratings;
    let (needed, borne) = (ratings.input_high.value.at(driver.vdd.max), ratings.input_max.value.at(driver.vdd.min));
    checks.limit(&CHAIN, (high.min - needed).min(borne - high.max), &|| {
        let (sent, taken) = (show::span(high.min, high.max, volts), show::span(needed, borne, volts));
        (
            format!("The chip before sends a high of {sent}; SDI takes {taken}."),
            "Run the whole chain from one V_DD, or put a level shifter between the two.".into(),
        )
    });
}

fn sdo(checks: &mut Checks, driver: &Driver, logic: Range) {
    if driver.limits().timings().next().is_none() {
        return;
    }
    let lowest = driver.sdo_high().min;
    // On one rail the two supplies move together.
    let over =
        if logic == driver.vdd { CONTROLLER_OVERDRIVE } else { logic.min + CONTROLLER_OVERDRIVE - driver.vdd.max };
    let under = lowest - CONTROLLER_HIGH * logic.max;
    checks.advice(&SDO, over.min(under), &|| {
        let high = show::span(lowest, driver.vdd.max, volts);
        let shifter = if over < under { "a tolerant pin or a divider" } else { "a level shifter" };
        (
            format!("SDO's high level is {high}, and the MCU runs from {}.", show::range(logic)),
            format!("If the MCU reads SDO, use {shifter}."),
        )
    });
}

fn refresh(checks: &mut Checks, driver: &Driver, rate: f64) {
    let Some(modulation) = driver.modulation() else { return };
    let (by_bus, shortest) = (modulation.refresh(0.0), driver.shortest_pulse());
    checks.limit(&REFRESH, by_bus - rate, &|| {
        let is_pwm = modulation.cycle > modulation.frame;
        let is_under =
            |clock: Option<f64>, limit: Option<f64>| clock.zip(limit).is_some_and(|(clock, limit)| clock < limit);
        let helps = [
            (is_pwm && is_under(driver.pwm_clock(), driver.listed_pwm_clock()), "a faster GSCLK"),
            (!is_pwm && is_under(driver.clock(), driver.limits().clock_max(driver.chain_chips())), "a faster clock"),
            (!is_pwm && driver.chain_chips() > 1, "a shorter chain"),
            (driver.scan > 1, "scanning fewer rows"),
            (modulation.depth > 1, "a lower bit depth"),
            (true, "another part"),
        ];
        let helps = helps.into_iter().filter(|(applies, _)| *applies).map(|(_, help)| help.to_owned()).collect();
        let cause = if is_pwm { "The chip's PWM cycle" } else { "Shifting the data" };
        (format!("{cause} allows {}; the target is {}.", hertz(by_bus), hertz(rate)), or_list(helps, "helps"))
    });
    if let Some(pulse) = modulation.pulse_at(rate).filter(|_| shortest > 0.0) {
        checks.limit(&PULSE, pulse - shortest, &|| {
            (
                format!(
                    "At {} the lowest bit is lit for {}; the part needs {}.",
                    hertz(rate),
                    seconds(pulse),
                    seconds(shortest)
                ),
                format!("Refresh at {} or less, or use fewer bits or rows.", hertz(modulation.refresh(shortest))),
            )
        });
    }
}
