//! Words that several checks share.

use crate::calc::thermal::SHORT_PULSE;
use crate::design::checks::{Help, SupplyHelp};
use crate::design::model::Driver;
use crate::design::operating::WindowLimit;
use crate::units::show::{self, volts};

#[derive(Debug, Clone, PartialEq)]
pub struct Words {
    pub message: String,
    /// Empty on a pass.
    pub remedy: String,
}

impl Words {
    pub fn new(message: String, remedy: impl Into<String>) -> Words {
        Words { message, remedy: remedy.into() }
    }

    /// The message, and then the remedy.
    pub fn joined(&self) -> String {
        sentences(&[&self.message, &self.remedy])
    }
}

/// Those that are not empty, one after the other.
pub fn sentences(each: &[&str]) -> String {
    each.iter().copied().filter(|sentence| !sentence.is_empty()).collect::<Vec<_>>().join(" ")
}

/// " for red" where a driver has several loads.
pub fn for_load(driver: &Driver, load: usize) -> String {
    if driver.loads.len() > 1 { format!(" for {}", driver.loads[load].name) } else { String::new() }
}

pub fn window_limit(limit: WindowLimit) -> &'static str {
    match limit {
        WindowLimit::LowestSupply => "the lowest supply",
        WindowLimit::ForwardVoltage => "V_F",
        WindowLimit::Headroom => "headroom",
        WindowLimit::Heat => "heat",
        WindowLimit::SupplyRating => "the supply rating",
        WindowLimit::OutputRating => "the output rating",
        WindowLimit::ShortDetection => "short detection",
    }
}

/// What is said of the rail, then the other helps as "A or B `verb`.", and then any doubt about the inputs.
pub fn remedy(helps: &[Help], driver: &Driver, verb: &str) -> String {
    let mut first = String::new();
    let mut options = Vec::new();
    let mut last = "";
    for &help in helps {
        let option: String = match help {
            Help::Supply(help) => {
                first = supply(help, driver.stage.feed.name());
                continue;
            }
            Help::MarkAsSwitched => {
                last = "If the resistor is meant to set the current, mark the load as switched.";
                continue;
            }
            Help::TighterRail => "a tighter V_LED".into(),
            Help::SeriesResistor => "a series resistor".into(),
            Help::LargerDropper(kind) => format!("a larger {}", kind.noun()),
            Help::SmallerDropper(kind) => format!("a smaller {}", kind.noun()),
            Help::TighterBin => "a tighter V_F bin".into(),
            Help::LowerBin => "a lower V_F bin".into(),
            Help::ShorterString => "a shorter string".into(),
            Help::OneStringAnOutput => "one string on each output".into(),
            Help::ChipForEachLed => "a chip for each kind of LED".into(),
            Help::LessCurrent => "less current".into(),
            Help::CoolerPackage => "a cooler package".into(),
            Help::LargerBoard => "a larger board".into(),
            Help::LowerAmbient => "a lower ambient".into(),
            Help::Duty(duty) => format!("a duty of {} or less", show::percent(duty)),
            Help::Pwm(duty) => {
                format!("PWM at {} or less with pulses up to {}", show::percent(duty), show::seconds(SHORT_PULSE))
            }
            Help::FasterClock => "a faster clock".into(),
            Help::FasterGsclk => "a faster GSCLK".into(),
            Help::Clock(hertz) => format!("a clock of {}", show::hertz(hertz)),
            Help::ShorterChain => "a shorter chain".into(),
            Help::FewerRows => "scanning fewer rows".into(),
            Help::LowerBitDepth => "a lower bit depth".into(),
            Help::WriteOnlyChanges => "writing only the LEDs that change".into(),
            Help::SecondBus => "a second bus".into(),
            Help::BusBuffer => "an I²C buffer that splits the bus".into(),
            Help::PullUp(ohms) => format!("{} on each line", show::ohms(ohms)),
            Help::AnotherPart => "another part".into(),
        };
        options.push(option);
    }
    let list = show::or_list(&options);
    let mut letters = list.chars();
    let list =
        letters.next().map_or(String::new(), |first| format!("{}{} {verb}.", first.to_uppercase(), letters.as_str()));
    sentences(&[&first, &list, last])
}

fn supply(help: SupplyHelp, rail: &str) -> String {
    match help {
        SupplyHelp::RaiseLowestTo(least) => format!("Raise the lowest {rail} to {}.", volts(least)),
        SupplyHelp::LowerHighestTo(most) => format!("Lower the highest {rail} to {}.", volts(most)),
        SupplyHelp::NoneWorks(window) => format!(
            "No {rail} works: {} fails under {}, and {} fails above {}.",
            window_limit(window.lower),
            volts(window.min),
            window_limit(window.upper),
            volts(window.max)
        ),
        SupplyHelp::TooNarrow { window, has_sized_parts } => {
            let lead = if has_sized_parts { "With these series parts" } else { "As the load stands" };
            let (min, max) = (volts(window.min), volts(window.max));
            let (lower, upper) = (window_limit(window.lower), window_limit(window.upper));
            if window.is_empty() {
                format!("{lead}, {lower} needs at least {min}, and {upper} allows at most {max}.")
            } else {
                format!("{lead}, {rail} must stay between {min} ({lower}) and {max} ({upper}), and it varies by more.")
            }
        }
    }
}
