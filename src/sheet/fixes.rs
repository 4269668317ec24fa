//! The fixes in words.

use super::checks::phrases::for_load;
use super::{Block, Section};
use crate::design::Evaluation;
use crate::design::advice::fixes::change::{Bin, Change, Fitting, RailMove, RailUsers, SharedVdd, VddRelation};
use crate::design::advice::fixes::{self, Fix};
use crate::design::checks::{CheckId, Status};
use crate::design::file::edit::Action;
use crate::design::file::written::Voltage;
use crate::design::model::Driver;
use crate::units::show::{self, and_list, set_amps};

/// `None` for a driver that passes, unless a warning on its inputs has an answer.
pub fn section(evaluation: &Evaluation, index: usize) -> Option<Section> {
    let (answers, changes): (Vec<Fix>, Vec<Fix>) =
        fixes::fixes(evaluation, index).into_iter().partition(|fix| fix.corrects_input);
    let action = |fix: Fix| {
        let fails = if fix.corrects_input { "then fails" } else { "still fails" };
        let label = label(&fix, evaluation, index) + &note(fails, &fix.remaining) + &note("warns", &fix.warnings);
        Action { label, edits: fix.edits }
    };
    let mut blocks = Vec::new();
    if !answers.is_empty() {
        blocks.push(Block::Note("To settle the warning on the inputs:".into()));
        blocks.push(Block::Actions(answers.into_iter().map(action).collect()));
    }
    if evaluation.drivers[index].verdict() == Status::Fail {
        let note = match changes.first() {
            None => "No single change corrects a failing check. Change two things together, or compare other parts.",
            Some(fix) if !fix.remaining.is_empty() => {
                "No single change corrects everything. Each of these corrects something and breaks nothing."
            }
            Some(_) if evaluation.drivers.len() > 1 => {
                "Each of these, on its own, makes this driver pass and breaks no other."
            }
            Some(_) => "Each of these, on its own, makes the design pass.",
        };
        blocks.push(Block::Note(note.into()));
        blocks.push(Block::Actions(changes.into_iter().map(action).collect()));
    }
    (!blocks.is_empty()).then(|| Section::new("Fixes", blocks))
}

fn note(lead: &str, checks: &[CheckId]) -> String {
    let titles: Vec<&str> = checks.iter().map(|id| id.title()).collect();
    if titles.is_empty() { String::new() } else { format!(" ({lead}: {})", titles.join(", ")) }
}

/// The change to driver `index`, and what comes with it.
pub fn label(fix: &Fix, evaluation: &Evaluation, index: usize) -> String {
    let mut label = change(&fix.change, &evaluation.design.drivers, index);
    if !fix.parts.is_empty() {
        label += &format!("; this takes {}", and_list(&fix.parts));
    }
    if let Some(amps) = fix.string_amps {
        label += &format!("; a string then carries {}", show::amps(amps));
    }
    label
}

fn change(change: &Change, drivers: &[Driver], index: usize) -> String {
    let driver = &drivers[index];
    match *change {
        Change::Rail { how, to, ref users, fewer_leds: 0 } => rail(how, to, users, drivers, driver),
        Change::Rail { how, to, ref users, fewer_leds } => {
            format!(
                "{}, with {} fewer in series",
                rail(how, to, users, drivers, driver),
                show::count(fewer_leds, "LED")
            )
        }
        Change::Vdd { to, is_tightened, drivers, relation } => vdd(to, is_tightened, drivers, relation),
        Change::OwnVdd { to, is_tighter } => {
            format!("Give {} its own{} V_DD of {to}", driver.name, tighter(is_tighter))
        }
        Change::LargerResistor { load, resistor } => {
            format!("Use {} as the {}{}", show::ohms(resistor.value), resistor.kind.noun(), for_load(driver, load))
        }
        Change::Bins(ref bins) => {
            let each = |bin: &Bin| show::range(bin.vf) + &for_load(driver, bin.load);
            format!("Use the V_F bin {}", bins.iter().map(each).collect::<Vec<_>>().join(", "))
        }
        Change::RemoveDroppers(kind) => format!("Remove the {}", kind.noun()),
        Change::FitDroppers(ref fittings) => {
            let each = |fitting: &Fitting| {
                let parts = fitting.parts.map_or("nothing in series".into(), |parts| parts.to_string());
                parts + &for_load(driver, fitting.load)
            };
            format!("Fit {}", fittings.iter().map(each).collect::<Vec<_>>().join(", "))
        }
        Change::MarkAsSwitched { load, amps } => {
            format!("Let the resistor set the current{}, at about {}", for_load(driver, load), show::amps(amps))
        }
        Change::StringLength { load, leds } => {
            format!("Put {} in series{}", show::count(leds, "LED"), for_load(driver, load))
        }
        Change::Current(amps) => format!("Set the current to {}{}", set_amps(amps), new_rext(driver)),
        Change::SettingAnew(amps) => {
            let instead = if driver.has_built_trimmer() { ", in place of the trimmer" } else { "" };
            format!("Choose R_ext and the gain anew for {}{instead}", set_amps(amps))
        }
        Change::JoinOutputs { outputs, amps_each, chips, strings, strings_before } => {
            let mut label = format!("Join {outputs} outputs for each string, at {} each", set_amps(amps_each));
            if chips != driver.chips {
                label += &format!(", on {}", show::count(chips, "chip"));
            }
            if strings > strings_before {
                label += &format!(", with room for {strings} strings in place of {strings_before}");
            }
            label
        }
        Change::DimmingFloor(amps) => format!("Set the dimming floor to {}", set_amps(amps)),
        Change::Package(package) => format!("Set the package to {}", driver.part.packages[package].label()),
        Change::FourLayers => "Use a 4-layer board".into(),
        Change::Duty { duty, period: None } => format!("Set the duty to {}", show::percent(duty)),
        Change::Duty { duty, period: Some(period) } => {
            format!("Set the duty to {}, by PWM at {} or faster", show::percent(duty), show::hertz(1.0 / period))
        }
        Change::Intensity { code, duty } => {
            format!("Keep the intensity at code {code} or under, a duty of {} %", show::number(duty * 100.0, 4))
        }
        Change::Ambient(celsius) => format!("Set the ambient to {}", show::celsius(celsius)),
        Change::ThresholdAnew => "Choose the threshold anew".into(),
        Change::DetectionOff => "Turn fault detection off".into(),
        Change::Clock(hertz) => format!("Set the clock to {}", show::hertz(hertz)),
        Change::Gsclk(hertz) => format!("Set GSCLK to {}", show::hertz(hertz)),
        Change::Refresh(hertz) => format!("Set the refresh rate to {} Hz", show::number(hertz, 0)),
        Change::DutyIsScan(rows) if rows == driver.scan => "Set the duty to 100 %".into(),
        Change::DutyIsScan(rows) => format!("Set the duty to 100 % and the scan to 1/{rows}"),
        Change::BoardHas(ref parts) => format!("The board has {}", and_list(parts)),
        Change::BoardHasNoResistors => "The board has no series resistors".into(),
        Change::ResistorForEachString => "Give each string a series resistor".into(),
    }
}

fn tighter(is_tighter: bool) -> &'static str {
    if is_tighter { ", tighter" } else { "" }
}

fn new_rext(driver: &Driver) -> &'static str {
    if driver.has_built_trimmer() {
        ", with a fixed R_ext in place of the trimmer"
    } else if driver.is_built() {
        ", with a new R_ext"
    } else {
        ""
    }
}

fn rail(how: RailMove, to: Voltage, users: &RailUsers, all: &[Driver], driver: &Driver) -> String {
    let RailUsers::All { drivers, loads, vdd } = users else {
        let is_tighter = matches!(how, RailMove::Tighten | RailMove::SetAndTighten);
        return format!("Put {} on its own{} rail of {to}", driver.name, tighter(is_tighter));
    };
    let name = driver.stage.feed.name();
    let lead = match how {
        RailMove::Set => format!("Set {name} to"),
        RailMove::Tighten => format!("Tighten {name} to"),
        RailMove::SetAndTighten => format!("Move and tighten {name} to"),
        RailMove::CutOff(volts) => {
            format!("Raise the battery's cut-off to {}, so that {name} is", show::set_volts(volts))
        }
    };
    let for_each = |names: Vec<&String>| format!(" for {}", and_list(&names));
    let whose = match drivers.len() {
        1 if loads.is_empty() => String::new(),
        1 => for_each(loads.iter().map(|&load| &driver.loads[load].name).collect()),
        2..=4 => for_each(drivers.iter().map(|&index| &all[index].name).collect()),
        count => format!(" for all {count} drivers"),
    };
    let chips = match vdd {
        SharedVdd::NoneDo => "",
        SharedVdd::Follows => ", and V_DD with it",
        SharedVdd::FollowsWithMcu => ", and V_DD and the MCU with it",
        SharedVdd::Stays => ", on a rail apart from V_DD",
    };
    format!("{lead} {to}{whose}{chips}")
}

fn vdd(to: Voltage, is_tightened: bool, drivers: usize, relation: VddRelation) -> String {
    let verb = if is_tightened { "Tighten" } else { "Set" };
    let whose = if drivers > 1 { format!(" for all {drivers} drivers") } else { String::new() };
    let note = match relation {
        VddRelation::Unrelated => "",
        VddRelation::McuFollows => ", and the MCU's rail with it",
        VddRelation::McuRail => ", the MCU's rail",
        VddRelation::TighterMcuRail => ", the MCU's tighter rail",
        VddRelation::LeavesLedRail => ", on a rail apart from V_LED",
    };
    format!("{verb} V_DD to {to}{whose}{note}")
}
