//! Checks on logic levels and timing. They run for the controller figures that the design gives.

use super::{Checks, Status, Subject, or_list};
use crate::calc::EPSILON;
use crate::calc::limits::Limits;
use crate::design::model::Driver;
use crate::design::operating::assumed::Topic;
use crate::parts::{Protocol, Vreg};
use crate::units::Range;
use crate::units::show::{self, hertz, seconds, set_volts, volts};

/// What a plain CMOS input of the controller is taken to need and to bear.
const CONTROLLER_HIGH: f64 = 0.7;
const CONTROLLER_OVERDRIVE: f64 = 0.3;

const LEVEL: Subject = Subject { id: "logic-level", title: "Logic level", show: volts, rests_on: &[Topic::Logic] };
const SDO: Subject = Subject { id: "sdo-level", title: "SDO level", ..LEVEL };
pub const CLOCK: Subject = Subject { id: "clock", title: "Clock", show: hertz, rests_on: &[Topic::Timing] };
const CHAIN: Subject = Subject { id: "chain-level", title: "Level in the chain", ..LEVEL };
const PWM: Subject = Subject { id: "pwm-clock", title: "GSCLK", ..CLOCK };
pub const REFRESH: Subject =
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
    if let Some(high) = driver.chain.upstream_high.filter(|high| high.max != driver.logic_rail().max) {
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
        picture_rate(checks, driver, rate.0);
    }
}

fn level(checks: &mut Checks, driver: &Driver, logic: Range) {
    let (needed, borne) = (driver.input_high(), driver.input_max());
    // On one rail, the threshold is lowest when the MCU's high is.
    let (end, needed) = match logic == driver.logic_rail() {
        true => ("that", driver.part.ratings.input_high.value.at(logic.min)),
        false => ("the highest", needed),
    };
    let shifter = if driver.part.i2c.is_some() { "an I²C level shifter such as a PCA9306" } else { "a level shifter" };
    let is_regulated = driver.vreg_wiring() == Some(Vreg::Internal);
    let can_share = Limits::new(&driver.part, logic).vdd_margin() >= -EPSILON;
    // Equal ranges are taken as one rail, whose two ends cannot occur together.
    let overdrives = logic.max > borne + EPSILON && logic != driver.clamp_rail();
    if overdrives && logic.min >= needed {
        let is_certain = logic.typ > driver.part.ratings.input_max.value.at(driver.clamp_rail().typ) + EPSILON;
        return checks.add(&LEVEL, if is_certain { Status::Fail } else { Status::Warn }, borne - logic.max, &|| {
            let (rail, tie) = if is_regulated { ("VREG", " with VREG tied to it") } else { ("V_DD", "") };
            let (driven, borne) = (set_volts(logic.max), set_volts(borne));
            (
                format!("The MCU drives up to {driven}; at the lowest {rail} an input bears {borne}."),
                format!("Run the chip from the MCU's supply{tie}, or add {shifter}."),
            )
        });
    }
    checks.limit(&LEVEL, logic.min - needed, &|| {
        let (driven, rail, needed) = (set_volts(logic.min), driver.logic_rail_name(), set_volts(needed));
        let message = format!("The MCU drives {driven} or more; at {end} {rail} a high needs {needed}.");
        let share =
            if can_share { format!("Run the chip from V_DD {}, or add", set_volts(logic.typ)) } else { "Add".into() };
        let is_plain = driver.part.i2c.is_none() && !is_regulated;
        let buffer = if is_plain { "an HCT buffer such as a 74HCT245 on the chip's supply" } else { shifter };
        (message, format!("{share} {buffer}."))
    });
}

/// The chips before these in the chain run from another V_DD.
fn chain_level(checks: &mut Checks, driver: &Driver, high: Range) {
    let (needed, borne) = (driver.input_high(), driver.input_max());
    checks.limit(&CHAIN, (high.min - needed).min(borne - high.max), &|| {
        let (sent, taken) = (show::span(high.min, high.max, volts), show::span(needed, borne, volts));
        (
            format!("The chip before sends a high of {sent}; SDI takes {taken}."),
            "Run the whole chain from one V_DD, or put a level shifter between the two.".into(),
        )
    });
}

fn sdo(checks: &mut Checks, driver: &Driver, logic: Range) {
    // Firmware has nothing to read from a part that only takes frames of this kind.
    let is_write_only =
        matches!(driver.part.protocol.value, Protocol::DigitRegisters { .. } | Protocol::PauseLatch { .. });
    if is_write_only || driver.limits().timings().next().is_none() {
        return;
    }
    let (lowest, rail) = (driver.sdo_high().min, driver.logic_rail());
    // On one rail the two supplies move together.
    let over = if logic == rail { CONTROLLER_OVERDRIVE } else { logic.min + CONTROLLER_OVERDRIVE - rail.max };
    let under = lowest - CONTROLLER_HIGH * if logic == rail { logic.min } else { logic.max };
    checks.advice(&SDO, over.min(under), &|| {
        let high = show::span(lowest, rail.max, volts);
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

/// For an I²C or a matrix part, which takes a whole picture and shows it by itself.
fn picture_rate(checks: &mut Checks, driver: &Driver, rate: f64) {
    let Some(most) = driver.picture_rate() else { return };
    checks.limit(&REFRESH, most - rate, &|| {
        let target = format!("allows {}; the target is {}.", hertz(most), hertz(rate));
        if driver.scan_rate() == Some(most) {
            return (format!("The chip's own scan {target}"), "Only another part helps.".into());
        }
        let mut helps = Vec::new();
        let cause = match driver.i2c_bus() {
            Some(bus) => {
                helps.extend((bus.clock < bus.clock_max()).then(|| format!("a clock of {}", hertz(bus.clock_max()))));
                helps.extend((bus.chips() > 1).then(|| "a second bus".to_owned()));
                format!("Writing {} at {}", show::count(bus.chips(), "chip"), hertz(bus.clock))
            }
            None => {
                helps.extend(
                    (driver.clock() < driver.limits().clock_max(driver.chain_chips()))
                        .then(|| "a faster clock".to_owned()),
                );
                "Shifting the data".into()
            }
        };
        helps.push("writing only the LEDs that change".into());
        (format!("{cause} {target}"), or_list(helps, "helps"))
    });
}
