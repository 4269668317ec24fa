//! Words for the checks on the current.

use super::phrases::{Words, for_load};
use crate::design::checks::facts::{Chosen, CurrentFacts, LedRemedy, Overstress, Reduce};
use crate::design::model::Driver;
use crate::units::show::{self, amps, set_amps};

pub fn words(facts: &CurrentFacts, driver: &Driver) -> Words {
    match *facts {
        CurrentFacts::TrimmerTarget { least, most, target } => Words::new(
            format!("The trimmer gives {}; the target is {}.", show::span(least, most, amps), set_amps(target)),
            "Change the resistor or the trimmer, or the target current.",
        ),
        CurrentFacts::OutOfReach { least, most, target } => {
            let end = if target > most {
                format!("{} is the most", amps(most))
            } else {
                format!("{} is the least", amps(least))
            };
            let span = show::span(least, most, amps);
            let remedy = if driver.part.has_rext() {
                "Change R_ext, or the target current."
            } else {
                "Change the target current, or the part."
            };
            Words::new(format!("{} is out of reach: {end}. The gain codes give {span}.", set_amps(target)), remedy)
        }
        CurrentFacts::Target { amps: current, target, error, chosen } => Words::new(
            format!("{} is {} from the target of {}.", amps(current), show::signed_percent(error), set_amps(target)),
            nearer_the_target(chosen),
        ),
        CurrentFacts::PowerOn { amps: current, limit, is_absolute, overstress: stress } => Words::new(
            format!(
                "Until it is configured, the chip sinks {}; the {} is {}.{}",
                amps(current),
                if is_absolute { "absolute maximum" } else { "limit" },
                set_amps(limit),
                stress.map_or(String::new(), overstress)
            ),
            "Use a larger R_ext with a higher gain code. Keep /OE high until the gain is written.",
        ),
        CurrentFacts::Dimming { steps, lowest, target } => Words::new(
            format!(
                "{} stay in regulation, down to {}; the target is {}.",
                show::count(steps, "gain step"),
                amps(lowest),
                set_amps(target)
            ),
            "Dim the rest with /OE, or use a V_DD or a part that regulates a lower current.",
        ),
        CurrentFacts::Ground { outputs, amps: current, limit, reduce } => Words::new(
            format!(
                "With {} on, the ground pin carries up to {}; its rating is {}.",
                show::count(outputs, "output"),
                amps(current),
                set_amps(limit)
            ),
            match reduce {
                Reduce::Setting => "Lower the current, or use fewer outputs of each chip.",
                Reduce::Trimmer => "Use a larger fixed resistor with the trimmer, or use fewer outputs of each chip.",
                Reduce::SeriesResistor => "Use larger series resistors, or fewer outputs of each chip.",
            },
        ),
        CurrentFacts::Led { load, peak, mean, limit, remedy } => Words::new(
            format!(
                "An LED carries up to {}{}{}; its DC limit is {}.",
                amps(peak),
                mean.map_or(String::new(), |mean| format!(", {} on average", amps(mean))),
                for_load(driver, load),
                set_amps(limit)
            ),
            led_remedy(remedy, driver),
        ),
    }
}

fn nearer_the_target(chosen: Chosen) -> &'static str {
    match chosen {
        Chosen::Resistor => "Use a finer resistor series, or a pair.",
        Chosen::GainCode => "No gain step is nearer; accept it, or trim with PWM.",
        Chosen::Nothing => "Leave R_ext or the gain code open, or change the target current.",
        Chosen::NothingPerChip => {
            "That is the mean over each chip's own code. Change those, or give R_ext without a current."
        }
    }
}

fn overstress(stress: Overstress) -> String {
    match stress {
        Overstress::Junction(celsius) => format!(" Lit like that, it reaches {}.", show::celsius(celsius)),
        Overstress::GroundAmps(current) => format!(" Lit like that, its ground pin carries {}.", amps(current)),
        Overstress::ChannelAmps(current) => format!(" The worst case, {}, passes the absolute maximum.", amps(current)),
    }
}

fn led_remedy(remedy: LedRemedy, driver: &Driver) -> &'static str {
    match remedy {
        LedRemedy::CheckPulseRating if driver.scan > 1 => {
            "Check the LED's pulse rating, and that a stalled scan cannot leave a row on."
        }
        LedRemedy::CheckPulseRating => "Check the LED's pulse rating, and that it cannot be left on.",
        LedRemedy::GiveLimit => "Give the limit from your LED's datasheet.",
        LedRemedy::Reduce(Reduce::Setting) => "Lower the current, or use an LED with a higher rating.",
        LedRemedy::Reduce(Reduce::Trimmer) => {
            "Use a larger fixed resistor with the trimmer, or use an LED with a higher rating."
        }
        LedRemedy::Reduce(Reduce::SeriesResistor) => "Use a larger series resistor, or an LED with a higher rating.",
    }
}
