//! Each cause in words, which name its references and nets, and say what to change.

use std::fmt::{self, Display, Formatter};

use super::cause::{Cause, Effect, FootprintName, Hold, Input, ReturnRail};
use crate::design::model::resolve::MAX_DRIVERS;
use crate::units::show::hex;

/// The words about a chip follow its reference and a colon.
impl Display for Cause {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Cause::Unpowered { pin, is_ground, net } => {
                write!(f, "{pin} is on {}. Connect it to {}.", unserved(net, "feeds"), supply(*is_ground))
            }
            Cause::WrongSupply { pin, is_ground, net } => {
                write!(f, "{pin} is on {net}. Connect it to {}.", supply(*is_ground))
            }
            Cause::NoCapacitor { net } => {
                write!(f, "{net} has no capacitor to ground. Put 100 nF beside each chip's supply pin.")
            }

            Cause::RextMissing { pin, rail } => {
                write!(f, "{pin} has no resistor, so the outputs pass no current. Add R_ext from it to {rail}.")
            }
            Cause::RextUnfitted { pin, resistors } => write!(
                f,
                "{pin} has only {resistors}, marked as not fitted, so the outputs pass no current. Fit R_ext."
            ),
            Cause::RextShorted { pin, net, rail } => {
                write!(f, "{pin} is straight on {net}, so nothing sets the current. Put R_ext between it and {rail}.")
            }
            Cause::RextWrongReturn { pin, resistors, net, rail } => {
                let aside = resistors.as_ref().map_or_else(String::new, |resistors| format!(", {resistors},"));
                write!(f, "R_ext{aside} goes from {pin} to {net}, so it sets no current. Return it to {rail}.")
            }
            Cause::RextOpen { pin, resistor, rail } => {
                write!(f, "{resistor} on {pin} leads nowhere, so the outputs pass no current. Return it to {rail}.")
            }
            Cause::RextShared { net } => {
                write!(f, "they share one R_ext, on {net}, so no chip's current is defined. Give each its own.")
            }
            Cause::RextMislabelled { resistors, stated, set } => {
                write!(f, "the value of {resistors} says {stated}, but it sets {set}.")
            }

            Cause::Floating { pin, net, input } => {
                write!(f, "{pin} is on {}", unserved(net, "drives"))?;
                floating_ending(f, input)
            }
            Cause::Held { pin, hold, net, effect } => {
                let held = match hold {
                    Hold::Tied => "tied",
                    Hold::Pulled => "only pulled",
                };
                let outcome = match effect {
                    Effect::NoSignal => "so it gets no signal",
                    Effect::NeverLights => "so the chip never lights an LED",
                    Effect::OutputsOff => "so the outputs are always off",
                    Effect::NoPulses => "but this part needs pulses on it",
                };
                write!(f, "{pin} is {held} to {net}, {outcome}. Connect it to the controller.")
            }

            Cause::SerialOutputTied { pin, net } => {
                write!(f, "{pin} is an output, but is tied to {net}. Leave it open.")
            }
            Cause::SerialOutputsJoined { net } => write!(
                f,
                "their serial outputs are tied together on {net}. Take each to the next chip's input, or leave it \
                 open."
            ),
            Cause::ChainLoops { first } => write!(
                f,
                "the chain is a loop: the last chip's output feeds {first}. Feed that chip from the controller \
                 alone."
            ),
            Cause::ClockAndLatchCrossed { previous } => write!(
                f,
                "its clock and latch are not on the same nets as those of {previous}, but crossed. Swap them."
            ),
            Cause::OtherShiftRegisters { registers } => {
                write!(f, "its chain also runs through {registers}, whose bits the exported firmware leaves out.")
            }

            Cause::AddressPinFloats { pin } => {
                write!(f, "the address pin {pin} floats, so the address is not defined. Tie it to a rail.")
            }
            Cause::SameAddress { address, bus } => write!(
                f,
                "they have the same address, {}, on {bus}. Tie their address pins differently, or use another bus.",
                hex(*address, 7)
            ),
            Cause::ReservedAddress { address, purpose, bus } => write!(
                f,
                "its address, {}, is also the {purpose} address on {bus}. Tie its address pins differently.",
                hex(*address, 7)
            ),
            Cause::NoPullUps => write!(
                f,
                "the bus has no pull-up resistors. A controller's own are too weak for all but a short, slow bus."
            ),

            Cause::LedsGrounded { leds, outputs, ground } => write!(
                f,
                "{leds} on {outputs} can never light: the far end is on {ground}, and the outputs only sink \
                 current. Put the anodes on the LED supply."
            ),
            Cause::LedsWithoutSupply { leds, outputs } => {
                write!(f, "no supply is found behind {leds}, on {outputs}. Connect the anodes to the LED supply.")
            }
            Cause::UnknownLoad { components, outputs } => write!(
                f,
                "the current into {outputs} from {components} is left out of the heat, as it is not known to be an \
                 LED, a resistor or a connector."
            ),
            Cause::OutputsOfTwoChips => write!(
                f,
                "outputs of different chips are tied together. Each chip is checked with its own current, and the \
                 LEDs carry the sum."
            ),
            Cause::OutputsOnSupply { outputs } => write!(
                f,
                "a supply is straight on {outputs}, which would take its whole voltage if turned on. Leave unused \
                 outputs open."
            ),

            Cause::NoPinout { part, package } => {
                write!(f, "the catalogue has no pinout for the {part} in {package}, so its wiring is not checked.")
            }
            Cause::OtherNumbering { part, package, wired_as, footprint } => write!(
                f,
                "it is wired by the pin numbers of the {part} in {wired_as}, but {} is for {package}, which is \
                 numbered differently. Use the symbol for that package, or the footprint for this one.",
                footprint.as_ref().map_or_else(|| "its part number".into(), FootprintName::to_string)
            ),
            Cause::OtherPackage { package, named, footprint, misfit } => write!(
                f,
                "its part number is for {named}, but {footprint} {misfit}. It takes {package}, which is reviewed \
                 here: order that."
            ),
            Cause::NoPackageFits { part, package, all_packages, footprint, misfit } => write!(
                f,
                "{footprint} takes none of the {part}'s packages in the catalogue, {all_packages}. Against \
                 {package}, which is reviewed here, it {misfit}. Check it against the package that you order."
            ),
            Cause::UnknownNumbering { part, package, footprint } => write!(
                f,
                "by the pin numbers of the {part} in {package}, its ground, supply and R_ext are not where they \
                 belong, and no other package in the catalogue explains them. Check the symbol and {footprint} \
                 against the datasheet. Nothing else of its wiring is checked."
            ),
            Cause::PadNotShown { package } => write!(
                f,
                "the file shows no pin for the thermal pad of the {package} package. See that the layout grounds \
                 it."
            ),
            Cause::PadNotGrounded { package, net, is_only_ground } => write!(
                f,
                "the thermal pad of the {package} package is on {}. {} Solder it to ground copper.",
                net.as_deref().unwrap_or("no net"),
                if *is_only_ground {
                    "It is the chip's only ground."
                } else {
                    "The chip will run hotter than its θJA says."
                }
            ),

            Cause::UnknownDriver { part_number, nearest } => {
                write!(
                    f,
                    "{part_number} looks like an LED driver that the catalogue lacks, so its current and heat are not \
                 checked. Describe it in a part file of your own, and add that on the page or with --parts FILE."
                )?;
                match nearest {
                    Some(nearest) => write!(f, " The nearest in the catalogue is {nearest}."),
                    None => Ok(()),
                }
            }
            Cause::OnUsualPinout(cause) => write!(
                f,
                "{cause} This takes it to have the usual pinout of its kind, which the rest of its wiring follows."
            ),
            Cause::NoDriver { components } => write!(
                f,
                "None of the {components} components is named as an LED driver, so nothing was checked. Put the \
                 driver's part number in its value, or correct the value on the page or with --value REF=PART."
            ),
            Cause::Module => write!(
                f,
                "it is named as a driver but has too few pads for one, so it is taken as a module or a connector."
            ),
            Cause::Fragment => write!(
                f,
                "The file has no connector and no controller, so signals on named nets are taken to come from \
                 elsewhere."
            ),
            Cause::TooManyChips { left_over } => write!(f, "{left_over} more drivers are too many to review."),
            Cause::TooManyUnlikeDrivers => write!(
                f,
                "the current and the heat are not checked, because a design holds only {MAX_DRIVERS} unlike \
                 drivers."
            ),
            Cause::NoDesign { key, message } => write!(
                f,
                "the current and the heat are not checked, because a design cannot hold this circuit: \"{key}\" \
                 {message}."
            ),
        }
    }
}

fn supply(is_ground: bool) -> &'static str {
    if is_ground { "ground" } else { "the supply" }
}

/// "no net", or "CLK, which nothing drives".
fn unserved(net: &Option<String>, verb: &str) -> String {
    match net {
        Some(net) => format!("{net}, which nothing {verb}"),
        None => "no net".into(),
    }
}

fn floating_ending(f: &mut Formatter<'_>, input: &Input) -> fmt::Result {
    match input {
        Input::OutputEnable => {
            write!(f, ". Unless the chip pulls it itself, the outputs may be on or off. Drive it, or tie it low.")
        }
        Input::Data { free_chip: Some(chip) } => {
            write!(f, ", so the chain is broken. The serial output of {chip} is free: connect the two.")
        }
        Input::Data { free_chip: None } => {
            write!(f, ". Connect it to the controller, or to the chip before it in the chain.")
        }
        Input::Signal => write!(f, ". Connect it to the controller."),
        Input::Run => write!(f, ". Drive it, or tie it high."),
        Input::Mode => write!(f, ". Drive it, or tie it to a rail."),
    }
}

impl Display for ReturnRail {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            ReturnRail::Ground => write!(f, "ground"),
            ReturnRail::Supply(None) => write!(f, "its supply"),
            ReturnRail::Supply(Some(net)) => write!(f, "its supply, {net}"),
        }
    }
}

impl Display for FootprintName {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.0.is_empty() { write!(f, "its footprint") } else { write!(f, "the footprint {}", self.0) }
    }
}
