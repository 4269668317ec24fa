//! Words for the checks on heat.

use super::phrases::{self, Words, for_load};
use crate::calc::thermal::{LONG_PULSE, SHORT_PULSE};
use crate::design::checks::Check;
use crate::design::checks::facts::{AtCorner, HeatFacts};
use crate::design::model::{Driver, Pulses};
use crate::units::show::{self, seconds, set_volts, volts};

pub fn words(facts: &HeatFacts, check: &Check, driver: &Driver) -> Words {
    match *facts {
        HeatFacts::Junction { high, package, watts, celsius, limit, is_by_estimate } => {
            let mut message = format!(
                "{} the {} dissipates {} and reaches {}{}; the limit is {}.",
                high.map_or("With no load,".into(), |high| at_high_corner(high, driver)),
                driver.part.packages[package].label(),
                show::watts(watts),
                show::celsius(celsius),
                if is_by_estimate { " on this board, by estimate" } else { "" },
                show::celsius(limit)
            );
            if driver.pulses() == Pulses::Long {
                message += &format!(" Pulses of {} or more are judged as steady.", seconds(LONG_PULSE));
            }
            Words::new(message, phrases::remedy(&check.helps, driver, "also helps"))
        }
        HeatFacts::Pulse { celsius, absolute, .. } if celsius <= absolute => {
            let message = format!(
                "{}. Even staying lit the chip would reach {}, under its absolute maximum of {}.",
                pulse_length(driver),
                show::celsius(celsius),
                show::celsius(absolute)
            );
            Words::new(message, "")
        }
        HeatFacts::Pulse { watts, celsius, absolute, longest_period } => {
            let message = format!(
                "{}, and heat averages only over pulses up to {}. While lit the chip dissipates {}; staying lit it \
                 would reach {}, and the absolute maximum is {}.",
                pulse_length(driver),
                seconds(SHORT_PULSE),
                show::watts(watts),
                show::celsius(celsius),
                show::celsius(absolute)
            );
            let longest = seconds(longest_period);
            let remedy = match driver.period {
                Some(_) => format!("Repeat the duty every {longest} or faster, or lower the dissipation while lit."),
                None => format!("Give the period. Up to {longest}, the average holds."),
            };
            Words::new(message, remedy)
        }
        HeatFacts::Board(stand_in) => Words::new(
            format!(
                "The vendor gives no θJA for a 1-layer board. T_J uses that for a {}, and may be far too low.",
                stand_in.name()
            ),
            "Give your board's size and layers, or a θJA that you measured.",
        ),
        HeatFacts::Ambient { min, max } => Words::new(
            format!(
                "The ambient is {}; the part is rated for {}.",
                show::celsius(driver.board.ambient),
                show::span(min, max, show::celsius)
            ),
            "Use a part that is rated for this temperature.",
        ),
    }
}

fn at_high_corner(high: AtCorner, driver: &Driver) -> String {
    format!(
        "At the high corner ({} {},{} V_DS {}{})",
        driver.stage.feed.name(),
        set_volts(high.rail),
        high.vf.map_or(String::new(), |vf| format!(" V_F {},", set_volts(vf))),
        volts(high.pin),
        for_load(driver, high.load)
    )
}

fn pulse_length(driver: &Driver) -> String {
    match driver.pulse_length() {
        Some(length) => format!("Each pulse lasts {}", seconds(length)),
        None => "The period is not given".into(),
    }
}
