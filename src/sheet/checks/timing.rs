//! Words for the checks on clocks and refresh rates.

use super::phrases::{self, Words};
use crate::design::checks::Check;
use crate::design::checks::facts::{Bottleneck, TimingFacts};
use crate::design::model::Driver;
use crate::units::show::{self, hertz, seconds};

pub fn words(facts: &TimingFacts, check: &Check, driver: &Driver) -> Words {
    match *facts {
        TimingFacts::Clock { clock, limit } => Words::new(
            format!(
                "The clock is {}; the limit for {} at V_DD {} is {}.",
                hertz(clock),
                show::count(driver.chain_chips(), "chip"),
                show::range(driver.vdd),
                hertz(limit)
            ),
            format!("Clock at {} or less, and split the chain if that is too slow.", hertz(limit)),
        ),
        TimingFacts::SlowClock { clock, least } => Words::new(
            format!("The clock is {}; the least is {}, since a pause latches the data.", hertz(clock), hertz(least)),
            format!("Clock at {} or more.", hertz(least)),
        ),
        TimingFacts::Gsclk { clock, limit } => Words::new(
            format!("GSCLK is {}; the limit is {}.", hertz(clock), hertz(limit)),
            format!("Run GSCLK at {} or less.", hertz(limit)),
        ),
        TimingFacts::Refresh { most, target, limited_by } => {
            let cause = match limited_by {
                Bottleneck::Shifting => "Shifting the data".into(),
                Bottleneck::PwmCycle => "The chip's PWM cycle".into(),
                Bottleneck::OwnScan => "The chip's own scan".into(),
                Bottleneck::Bus { chips, clock } => {
                    format!("Writing {} at {}", show::count(chips, "chip"), hertz(clock))
                }
            };
            let remedy = match limited_by {
                Bottleneck::OwnScan => "Only another part helps.".into(),
                _ => phrases::remedy(&check.helps, driver, "helps"),
            };
            Words::new(format!("{cause} allows {}; the target is {}.", hertz(most), hertz(target)), remedy)
        }
        TimingFacts::EnablePulse { pulse, needed, target, most } => Words::new(
            format!(
                "At {} the lowest bit is lit for {}; the part needs {}.",
                hertz(target),
                seconds(pulse),
                seconds(needed)
            ),
            format!("Refresh at {} or less, or use fewer bits or rows.", hertz(most)),
        ),
    }
}
