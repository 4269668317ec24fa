//! Checks on clocks and refresh rates. They run for the controller figures that the design gives.

use super::check::Checks;
use super::facts::{Bottleneck, TimingFacts};
use super::help::{self, Help};
use super::id::CheckId;
use crate::calc::timing::Modulation;
use crate::design::model::Driver;
use crate::parts::Latch;
use crate::units::Hertz;

pub fn clock(checks: &mut Checks, driver: &Driver) {
    if let (Some(Hertz(clock)), Some(limit)) = (driver.board.controller.clock, driver.clock_limit()) {
        checks.limit(CheckId::Clock, limit - clock, TimingFacts::Clock { clock, limit });
    }
}

pub fn slow_clock(checks: &mut Checks, driver: &Driver) {
    if let Latch::Pause { clock_min: least, .. } = driver.part.abilities().latch
        && let Some(Hertz(clock)) = driver.board.controller.clock
    {
        checks.limit(CheckId::ClockMinimum, clock - least, TimingFacts::SlowClock { clock, least });
    }
}

pub fn rates(checks: &mut Checks, driver: &Driver) {
    if let (Some(clock), Some(limit)) = (driver.given_gsclk(), driver.listed_pwm_clock()) {
        checks.limit(CheckId::PwmClock, limit - clock, TimingFacts::Gsclk { clock, limit });
    }
    let Some(target) = driver.board.controller.refresh.map(f64::from) else { return };
    if let Some(modulation) = driver.modulation() {
        modulation_rate(checks, driver, modulation, target);
        enable_pulse(checks, driver, modulation, target);
    }
    if let Some(most) = driver.picture_rate() {
        picture_rate(checks, driver, most, target);
    }
}

fn is_under(clock: Option<f64>, limit: Option<f64>) -> bool {
    clock.zip(limit).is_some_and(|(clock, limit)| clock < limit)
}

fn modulation_rate(checks: &mut Checks, driver: &Driver, modulation: Modulation, target: f64) {
    let most = modulation.refresh(0.0);
    let is_pwm = modulation.cycle > modulation.frame;
    let limited_by = if is_pwm { Bottleneck::PwmCycle } else { Bottleneck::Shifting };
    checks.limit(CheckId::RefreshRate, most - target, TimingFacts::Refresh { most, target, limited_by }).helped_by(
        || {
            help::applying([
                (is_pwm && is_under(driver.pwm_clock(), driver.listed_pwm_clock()), Help::FasterGsclk),
                (!is_pwm && is_under(driver.clock(), driver.clock_limit()), Help::FasterClock),
                (!is_pwm && driver.chain_chips() > 1, Help::ShorterChain),
                (driver.scan > 1, Help::FewerRows),
                (modulation.depth > 1, Help::LowerBitDepth),
                (true, Help::AnotherPart),
            ])
        },
    );
}

fn enable_pulse(checks: &mut Checks, driver: &Driver, modulation: Modulation, target: f64) {
    let needed = driver.shortest_pulse();
    if needed > 0.0
        && let Some(pulse) = modulation.pulse_at(target)
    {
        let facts = TimingFacts::EnablePulse { pulse, needed, target, most: modulation.refresh(needed) };
        checks.limit(CheckId::EnablePulse, pulse - needed, facts);
    }
}

/// For an I²C or a matrix part, which takes a whole picture and shows it by itself.
fn picture_rate(checks: &mut Checks, driver: &Driver, most: f64, target: f64) {
    let (limited_by, helps) = if driver.scan_rate() == Some(most) {
        (Bottleneck::OwnScan, Vec::new())
    } else if let Some(bus) = driver.i2c_bus() {
        let helps = help::applying([
            (bus.clock < bus.clock_max(), Help::Clock(bus.clock_max())),
            (bus.chips() > 1, Help::SecondBus),
            (true, Help::WriteOnlyChanges),
        ]);
        (Bottleneck::Bus { chips: bus.chips(), clock: bus.clock }, helps)
    } else {
        let is_slow = is_under(driver.clock(), driver.clock_limit());
        (Bottleneck::Shifting, help::applying([(is_slow, Help::FasterClock), (true, Help::WriteOnlyChanges)]))
    };
    let facts = TimingFacts::Refresh { most, target, limited_by };
    checks.limit(CheckId::RefreshRate, most - target, facts).helped_by(|| helps);
}
