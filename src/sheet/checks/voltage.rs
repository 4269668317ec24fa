//! Words for the checks on supplies and pin voltages.

use super::phrases::{self, Words, for_load};
use crate::design::checks::facts::{AtCorner, VoltageFacts};
use crate::design::checks::{Check, Help};
use crate::design::model::Driver;
use crate::design::model::stage::Scanner;
use crate::units::show::{self, set_volts, volts};

pub fn words(facts: &VoltageFacts, check: &Check, driver: &Driver) -> Words {
    let more_headroom = || phrases::remedy(&check.helps, driver, "also helps");
    match *facts {
        VoltageFacts::Vdd { ref specified } => {
            let spans: Vec<String> = specified.iter().map(|&(min, max)| show::span(min, max, set_volts)).collect();
            Words::new(
                format!("V_DD is {}; the part is specified for {}.", show::range(driver.vdd), spans.join(" or ")),
                "Use a supply that stays in a specified range, tolerance included.",
            )
        }
        VoltageFacts::Headroom { low, amps, needed, least_amps } => {
            let is_short = check.margin < 0.0;
            let mut message =
                format!("{}; {} needs {}.", at_low_corner(low, is_short, driver), show::amps(amps), volts(needed));
            if is_short {
                message += &format!(" The current can fall to {}.", show::amps(least_amps));
            }
            Words::new(message, more_headroom())
        }
        VoltageFacts::ResistorHeadroom { load, string, rail, is_dark } => {
            let outcome = if is_dark {
                ", so it goes dark."
            } else {
                ". So little is left for the resistor that V_F sets the current, and it can be dim."
            };
            let message = format!(
                "At the low corner the string{} needs {} of the rail's {}{outcome}",
                for_load(driver, load),
                volts(string),
                set_volts(rail)
            );
            Words::new(message, more_headroom())
        }
        VoltageFacts::LowLevel { load, pin } => {
            let cause = if check.margin < 0.0 { ": the resistor passes more than the sink is set to" } else { "" };
            Words::new(
                format!("With the output on, its pin stays at up to {}{}{cause}.", volts(pin), for_load(driver, load)),
                "Use a larger resistor, or set more current.",
            )
        }
        VoltageFacts::Output { load, rail, rating } => {
            let rating = set_volts(rating);
            let whose = if driver.loads[load].has_own_rail { for_load(driver, load) } else { String::new() };
            let shorter = if check.helps.contains(&Help::ShorterString) { ", with a shorter string" } else { "" };
            let leak = if driver.loads[load].leds > 0 { " A series resistor does not help: LEDs leak." } else { "" };
            Words::new(
                format!(
                    "An output that is off can rise to the highest V_LED, {}{whose}; its rating is {rating}.",
                    set_volts(rail)
                ),
                format!("Keep V_LED under {rating}{shorter}.{leak}"),
            )
        }
        VoltageFacts::OnState { load, pin, limit, dropper } => Words::new(
            format!(
                "At the high corner a lit pin has {}{}; the vendor recommends at most {}.",
                volts(pin),
                for_load(driver, load),
                set_volts(limit)
            ),
            match dropper {
                Some(kind) => format!("Lower V_LED, or use a larger {}.", kind.noun()),
                None => "Lower V_LED, or add a series resistor.".into(),
            },
        ),
    }
}

fn at_low_corner(low: AtCorner, is_short: bool, driver: &Driver) -> String {
    let stage = &driver.stage;
    let has = if is_short && low.pin <= 0.0 {
        "no voltage is left for the chip".into()
    } else {
        match stage.scanner {
            Scanner::Chip(_) => format!("the {} and the row switch have {}", stage.side.noun(), volts(low.pin)),
            Scanner::Controller => format!("the pin has {}", volts(low.pin)),
        }
    };
    let vf = low.vf.map_or(String::new(), |vf| format!(", V_F {}", set_volts(vf)));
    format!("At the low corner ({} {}{vf}) {has}{}", stage.feed.name(), set_volts(low.rail), for_load(driver, low.load))
}
