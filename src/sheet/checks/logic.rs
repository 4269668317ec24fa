//! Words for the checks on logic levels and the logic supply.

use super::phrases::Words;
use crate::design::checks::facts::LogicFacts;
use crate::design::checks::{Check, Status};
use crate::design::model::Driver;
use crate::parts::Vreg;
use crate::units::show::{self, set_volts, volts};

pub fn words(facts: &LogicFacts, check: &Check, driver: &Driver) -> Words {
    let is_i2c = driver.part.i2c.is_some();
    let is_regulated = driver.vreg_wiring() == Some(Vreg::Internal);
    let shifter = if is_i2c { "an I²C level shifter such as a PCA9306" } else { "a level shifter" };
    match *facts {
        LogicFacts::Overdrive { driven, borne } => {
            let rail = if is_regulated { "VREG" } else { "V_DD" };
            let tie = if is_regulated { " with VREG tied to it" } else { "" };
            Words::new(
                format!(
                    "The MCU drives up to {}; at the lowest {rail} an input bears {}.",
                    set_volts(driven),
                    set_volts(borne)
                ),
                format!("Run the chip from the MCU's supply{tie}, or add {shifter}."),
            )
        }
        LogicFacts::High { driven, needed, is_one_rail, shared_vdd } => {
            let message = format!(
                "The MCU drives {} or more; at {} {} a high needs {}.",
                set_volts(driven),
                if is_one_rail { "that" } else { "the highest" },
                driver.logic_rail_name(),
                set_volts(needed)
            );
            let buffer =
                if is_i2c || is_regulated { shifter } else { "an HCT buffer such as a 74HCT245 on the chip's supply" };
            let remedy = match shared_vdd {
                Some(vdd) => format!("Run the chip from V_DD {}, or add {buffer}.", set_volts(vdd)),
                None => format!("Add {buffer}."),
            };
            Words::new(message, remedy)
        }
        LogicFacts::Chain { sent, needed, borne } => Words::new(
            format!(
                "The chip before sends a high of {}; SDI takes {}.",
                show::span(sent.min, sent.max, volts),
                show::span(needed, borne, volts)
            ),
            "Run the whole chain from one V_DD, or put a level shifter between the two.",
        ),
        LogicFacts::Sdo { lowest, highest, logic, is_nearer_overdrive } => {
            let high = show::span(lowest, highest, volts);
            let way = if is_nearer_overdrive { "a tolerant pin or a divider" } else { "a level shifter" };
            Words::new(
                format!("SDO's high level is {high}, and the MCU runs from {}.", show::range(logic)),
                format!("If the MCU reads SDO, use {way}."),
            )
        }
        LogicFacts::SupplyMode { wiring, least, most, better } => {
            let span = show::span(least, most, set_volts);
            let remedy = match better {
                Some(other) => format!("Wire it with {}.", other.name()),
                None if check.status == Status::Fail => format!("Keep V_DD within {span}."),
                None => "The MCU's level needs this mode. If the board has it, set \"vreg\" to \"internal\".".into(),
            };
            let message =
                format!("With {}, the chip takes {span}; V_DD is {}.", wiring.name(), show::range(driver.vdd));
            Words::new(message, remedy)
        }
    }
}
