//! Words for the checks on short and open detection.

use super::phrases::{self, Words, for_load, sentences};
use crate::calc::threshold::Mode;
use crate::design::checks::Check;
use crate::design::checks::facts::{DetectionFacts, ShortFacts};
use crate::design::model::Driver;
use crate::units::show::{self, volts};

pub fn words(facts: &DetectionFacts, check: &Check, driver: &Driver) -> Words {
    match *facts {
        DetectionFacts::Open { load, modes, pin, level, dropper } => {
            let modes: Vec<&str> = modes.iter().map(|mode| mode.name()).collect();
            let smaller = dropper.map_or(String::new(), |kind| format!(", or use a smaller {}", kind.noun()));
            let message = format!(
                "In {} mode a healthy pin has {} or more{}; under {} it reads as open.",
                modes.join(" and "),
                volts(pin),
                for_load(driver, load),
                volts(level)
            );
            Words::new(message, format!("Raise V_LED{smaller}."))
        }
        DetectionFacts::Short(facts) => Words::new(short_message(facts, driver), short_remedy(facts, check, driver)),
    }
}

fn short_message(facts: ShortFacts, driver: &Driver) -> String {
    let lead = format!("In {} mode", facts.mode.name());
    let name = facts.code.map_or("the fixed threshold".into(), |code| format!("code {code}"));
    let threshold = format!("{name} ({})", show::span(facts.level.min, facts.level.max, volts));
    let bands = format!(
        "normal (up to {}) from shorted ({} or more)",
        volts(facts.gap.healthy_max),
        volts(facts.gap.shorted_min)
    );
    if facts.margins.separates() {
        let close =
            facts.advised.map(|margin| format!(" The margin to normal is under the advised {}.", volts(margin)));
        return format!("{lead} {threshold} tells {bands}.{}", close.unwrap_or_default());
    }
    let all_loads = if facts.loads > 1 { format!(" for all {} loads", facts.loads) } else { String::new() };
    if facts.code.is_some() && driver.threshold_code.is_none() {
        format!("{lead} no threshold tells {bands}{all_loads}. The nearest is {threshold}.")
    } else {
        format!("{lead} {threshold} does not tell {bands}{all_loads}.")
    }
}

fn short_remedy(facts: ShortFacts, check: &Check, driver: &Driver) -> String {
    let margins = facts.margins;
    let lowering = match facts.mode {
        Mode::Compulsory => "use less V_LED, or a zener. A resistor drops almost nothing in this mode.",
        Mode::InMessage if facts.loads_with_dropper == facts.loads => "use less V_LED, or drop more of it.",
        Mode::InMessage => "use less V_LED, or a series resistor.",
    };
    if margins.separates() {
        return format!("Lower the pin: {lowering}");
    }
    let change = if margins.lacking() > 0.0 {
        format!("The bands must be {} further apart.", volts(margins.lacking()))
    } else if margins.over_healthy < 0.0 {
        format!("Lower the pin by {}: {lowering}", volts(-margins.over_healthy))
    } else {
        let less = if facts.loads_with_dropper > 0 { ", or drop less of it" } else { "" };
        format!("Raise the pin by {}: use more V_LED{less}.", volts(-margins.under_shorted))
    };
    let otherwise = if driver.needs_detection() {
        "If the board does not use short detection, turn it off."
    } else {
        "If the code is meant for in-message detection, ask for that: the firmware leaves it off otherwise."
    };
    sentences(&[&change, &phrases::remedy(&check.helps, driver, "helps"), otherwise])
}
