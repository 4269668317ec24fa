//! The design checks. Each names its corner, its margin and what to change.

mod bus;
mod current;
mod detection;
mod heat;
mod inputs;
mod logic;
mod range;
mod regulator;
mod voltage;

pub use self::inputs::rows_taken_for_duty;
pub use self::voltage::no_supply_works;

use crate::calc::EPSILON;
use crate::design::model::Driver;
use crate::design::operating::assumed::Topic;
use crate::design::operating::setting::CurrentSetting;
use crate::design::operating::{LoadPoint, OperatingPoint};

/// LEDs are not sold in V_F bins narrower than this, so no advice asks for one.
pub const NARROWEST_BIN: f64 = 0.1 + EPSILON;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Pass,
    Warn,
    Fail,
}

impl Status {
    pub fn name(self) -> &'static str {
        ["pass", "warn", "fail"][self as usize]
    }

    /// `otherwise` when the margin is negative or not a number.
    pub fn of(margin: f64, otherwise: Status) -> Status {
        if margin >= -EPSILON { Status::Pass } else { otherwise }
    }
}

/// What a check is about. Its id is part of the command line's JSON.
#[derive(Debug)]
pub struct Subject {
    pub id: &'static str,
    pub title: &'static str,
    /// Shows the margin.
    pub show: fn(f64) -> String,
    pub rests_on: &'static [Topic],
}

#[derive(Debug, Clone)]
pub struct Check {
    pub subject: &'static Subject,
    pub status: Status,
    /// In base units; negative when the limit is broken.
    pub margin: f64,
    pub message: String,
    /// Empty on a pass.
    pub remedy: String,
}

/// Collects checks. A search asks only for statuses, and skips the cost of the words.
struct Checks {
    list: Vec<Check>,
    words_from: Option<Status>,
}

impl Checks {
    fn add(&mut self, subject: &'static Subject, status: Status, margin: f64, words: &dyn Fn() -> (String, String)) {
        let wanted = self.words_from.is_some_and(|least| status >= least);
        let (message, remedy) = if wanted { words() } else { Default::default() };
        let remedy = if status == Status::Pass { String::new() } else { remedy };
        self.list.push(Check { subject, status, margin, message, remedy });
    }

    /// A check that fails when its margin is negative.
    fn limit(&mut self, subject: &'static Subject, margin: f64, words: &dyn Fn() -> (String, String)) {
        self.add(subject, Status::of(margin, Status::Fail), margin, words);
    }

    /// A check that warns when its margin is negative.
    fn advice(&mut self, subject: &'static Subject, margin: f64, words: &dyn Fn() -> (String, String)) {
        self.add(subject, Status::of(margin, Status::Warn), margin, words);
    }

    fn run(words_from: Option<Status>, add: &dyn Fn(&mut Checks)) -> Vec<Check> {
        let mut checks = Checks { list: Vec::new(), words_from };
        add(&mut checks);
        checks.list
    }
}

fn everything(point: &OperatingPoint, words_from: Option<Status>) -> Vec<Check> {
    Checks::run(words_from, &|checks| {
        current::setting(checks, &point.driver, &point.setting, Some(point));
        current::totals(checks, point);
        voltage::all(checks, point);
        heat::all(checks, point);
        detection::all(checks, point);
        logic::all(checks, &point.driver);
        regulator::all(checks, &point.driver);
        bus::all(checks, &point.driver);
        inputs::all(checks, point);
    })
}

pub fn all(point: &OperatingPoint) -> Vec<Check> {
    everything(point, Some(Status::Pass))
}

/// Every check, without its words.
pub fn statuses(point: &OperatingPoint) -> Vec<Check> {
    everything(point, None)
}

/// The checks that need no load: V_DD and the current setting.
#[cfg(not(target_arch = "wasm32"))]
pub fn of_setting(driver: &Driver, setting: &CurrentSetting) -> Vec<Check> {
    Checks::run(Some(Status::Pass), &|checks| {
        current::setting(checks, driver, setting, None);
        voltage::vdd(checks, driver);
    })
}

/// Whether the solver may choose this setting: a current just outside its range warns, but is not chosen.
pub fn setting_passes(driver: &Driver, setting: &CurrentSetting) -> bool {
    let checks = Checks::run(None, &|checks| current::setting(checks, driver, setting, None));
    let is_outside = |check: &Check| check.subject.id == "current-range" && check.margin < -EPSILON;
    verdict(&checks) != Status::Fail && (driver.rext.is_some() || !checks.iter().any(is_outside))
}

/// Whether the ground pin and the LEDs bear the current.
pub fn currents_pass(point: &OperatingPoint) -> bool {
    verdict(&Checks::run(None, &|checks| current::totals(checks, point))) != Status::Fail
}

pub fn verdict(checks: &[Check]) -> Status {
    checks.iter().map(|check| check.status).max().unwrap_or(Status::Pass)
}

pub fn failing(checks: &[Check]) -> impl Iterator<Item = &Check> {
    checks.iter().filter(|check| check.status == Status::Fail)
}

/// A check that was not run counts as passed.
pub fn status_of(checks: &[Check], id: &str) -> Status {
    checks.iter().filter(|check| check.subject.id == id).map(|check| check.status).max().unwrap_or(Status::Pass)
}

/// " for red" where a driver has several loads.
fn for_load(point: &OperatingPoint, index: usize) -> String {
    if point.driver.loads.len() > 1 { format!(" for {}", point.driver.loads[index].name) } else { String::new() }
}

/// The load with the least margin among those that have one, and that margin.
fn tightest<'a>(point: &'a OperatingPoint, margin: &dyn Fn(&LoadPoint) -> Option<f64>) -> Option<(&'a LoadPoint, f64)> {
    crate::calc::least_by(point.loads.iter().filter_map(|load| Some((load, margin(load)?))), |(_, margin)| *margin)
}

fn joined_by(items: &[impl AsRef<str>], word: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, [])) => (*last).to_owned(),
        Some((last, others)) => format!("{} {word} {last}", others.join(", ")),
        None => String::new(),
    }
}

/// "red, green and blue".
pub fn and_list(items: &[impl AsRef<str>]) -> String {
    joined_by(items, "and")
}

/// "A tighter bin or less current also helps."; empty without items.
fn or_list(items: Vec<String>, verb: &str) -> String {
    let list = joined_by(&items, "or");
    let mut letters = list.chars();
    letters.next().map_or(String::new(), |first| format!("{}{} {verb}.", first.to_uppercase(), letters.as_str()))
}
