//! Words for the check on the regulated range.

use super::phrases::Words;
use crate::design::checks::facts::{Excess, Narrowing, RangeComparison, RangeFacts, RangePlace, RangeRemedy};
use crate::design::model::Driver;
use crate::units::show::{self, amps, ohms, set_amps};

pub fn words(facts: &RangeFacts, driver: &Driver) -> Words {
    match *facts {
        RangeFacts::FarUnder { amps: current, specified } => Words::new(
            format!(
                "{} is far under {}, the least current that the datasheet specifies.",
                amps(current),
                set_amps(specified)
            ),
            "Check the unit: a bare current is read in mA, and a bare resistance in Ω.",
        ),
        RangeFacts::Compared(comparison) => Words::new(message(comparison, driver), remedy(comparison)),
    }
}

fn message(facts: RangeComparison, driver: &Driver) -> String {
    let lead = if facts.is_full_scale { "A full-scale current of " } else { "" };
    let end = if facts.is_on_trimmer { " on the trimmer" } else { "" };
    let place = match facts.place {
        RangePlace::Within => "within",
        RangePlace::UnderAdvised => "under",
        RangePlace::JustOutside => "outside, by less than its own tolerance,",
        RangePlace::Outside => "outside",
    };
    let span = show::current_range(facts.min, facts.max);
    let with = match facts.narrowed_by {
        Some(Narrowing::Multiplier(multiplier)) => format!(" with CM = {multiplier}"),
        Some(Narrowing::Rows(rows)) => format!(" with {} scanned", show::count(rows, "row")),
        None => String::new(),
    };
    let vdd = show::range(driver.vdd);
    let mut message =
        format!("{lead}{}{end} is {place} the regulated range of {span} at V_DD {vdd}{with}.", amps(facts.amps));
    if let Some(Excess { value, limit }) = facts.low_rext {
        message += &format!(" R_ext {} is under the least allowed, {}.", ohms(value), ohms(limit));
    }
    if let Some(Excess { value, limit }) = facts.over_absolute {
        message += &format!(" The worst case, {}, passes the absolute maximum of {}.", amps(value), set_amps(limit));
    }
    message
}

fn remedy(facts: RangeComparison) -> String {
    match facts.remedy {
        RangeRemedy::SmallerTrimmer => "Use a smaller trimmer.".into(),
        RangeRemedy::LargerFixedResistor => "Use a larger fixed resistor in series with the trimmer.".into(),
        RangeRemedy::LowMultiplier => {
            "The datasheet advises CM = 0 here: use a third of this R_ext, and set the gain in firmware.".into()
        }
        RangeRemedy::MoreCurrent => {
            format!("Use at least {} and dim by PWM, or use a part that regulates less.", set_amps(facts.min))
        }
        RangeRemedy::LessCurrent => {
            let rows = if let Some(Narrowing::Rows(_)) = facts.narrowed_by { ", or scan more rows" } else { "" };
            format!("Set at most {}{rows}.", set_amps(facts.max))
        }
        RangeRemedy::JoinOutputs(outputs) => {
            format!("Lower the current, join at least {outputs} outputs for each string, or use another part.")
        }
        RangeRemedy::AnotherPart => "Lower the current, or use another part.".into(),
    }
}
