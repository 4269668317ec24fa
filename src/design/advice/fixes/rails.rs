//! Fixes that move a rail. Equal ranges are one rail, which moves for all its loads and keeps its tolerance.

use super::Ways;
use super::search::Search;
use crate::calc::{greatest, least};
use crate::design::checks::{self, and_list};
use crate::design::file::edit::{self, Action, Edit};
use crate::design::model::{Driver, DropChoice};
use crate::units::{Range, show};

const STEP: f64 = 0.05;
/// The tolerances that a tighter supply is offered in.
const TOLERANCES: [f64; 4] = [0.05, 0.03, 0.02, 0.01];
/// A range wider than ±10 % that is not typed as a tolerance is a battery's.
const WIDEST_SUPPLY: f64 = 0.205;

pub fn knobs(search: &Search) -> Vec<Ways> {
    let mut knobs = Vec::new();
    if search.fails_any(&["headroom", "output-voltage", "junction-temperature", "short-threshold", "open-threshold"]) {
        for volts in search.point.rails() {
            let rail = Rail::new(search, volts);
            if !checks::no_supply_works(search.point, volts) {
                knobs.push(if rail.is_battery() { rail.cut_off() } else { rail.moved() });
            }
            knobs.push(rail.shortened());
        }
    }
    knobs.push(vdd(search));
    knobs
}

fn scaled(rail: Range, typ: f64) -> Range {
    Range { min: rail.min * typ / rail.typ, typ, max: rail.max * typ / rail.typ }
}

/// "4.5 V ±5 %" where that is exact, and otherwise the limits, rounded outwards.
fn written(range: Range) -> String {
    let tolerance = range.max / range.typ - 1.0;
    let is_even = (1.0 - range.min / range.typ - tolerance).abs() < 1e-9;
    if is_even && tolerance > 1e-9 && (tolerance * 1e3 - (tolerance * 1e3).round()).abs() < 1e-6 {
        return format!("{} ±{}", show::set_volts(range.typ), show::percent(tolerance));
    }
    if range.max - range.min < 1e-9 {
        return show::set_volts(range.typ);
    }
    show::range(Range { min: show::down(range.min, 0.01), max: show::up(range.max, 0.01), ..range })
}

/// Where a driver gives this rail as its V_LED, or as a load's.
fn led_paths(driver: &Driver, index: usize, volts: Range) -> Vec<String> {
    let own = driver.loads.iter().enumerate().filter(|(_, load)| load.has_own_rail && load.vled == Some(volts));
    let mut paths: Vec<String> = own.map(|(load, _)| format!("drivers[{index}].loads[{load}].vled")).collect();
    paths.extend((driver.part.matrix.is_some() && driver.vdd == volts).then(|| format!("drivers[{index}].vdd")));
    paths.extend((driver.vled == Some(volts)).then(|| format!("drivers[{index}].vled")));
    paths
}

struct Rail<'a> {
    search: &'a Search<'a>,
    volts: Range,
    /// The least V_LED that its loads on this driver regulate with.
    needed: f64,
}

impl<'a> Rail<'a> {
    fn new(search: &'a Search<'a>, volts: Range) -> Rail<'a> {
        let point = search.point;
        // A dropper that the solver sizes gives way to a lower supply; one that is given stays.
        let keeps = |load: usize| matches!(point.driver.loads[load].drop, DropChoice::Given(_));
        let needed = greatest(point.loads_on(volts).map(|load| point.least_supply(load, keeps(load.index))));
        Rail { search, volts, needed }
    }

    fn own_paths(&self) -> Vec<String> {
        led_paths(&self.search.point.driver, self.search.index, self.volts)
    }

    fn is_battery(&self) -> bool {
        let has_tolerance = |path: &String| {
            let typed = edit::get(&self.search.evaluation.document, path).as_str();
            typed.is_some_and(|text| text.contains(['±', '%']) || text.contains("+/-") || text.contains("+-"))
        };
        self.volts.max - self.volts.min > WIDEST_SUPPLY * self.volts.typ && !self.own_paths().iter().any(has_tolerance)
    }

    /// For this driver's LEDs alone, with no label: what a search tries.
    fn trial(&self, text: &str) -> Action {
        Action { label: String::new(), edits: self.own_paths().into_iter().map(|path| Edit::new(path, text)).collect() }
    }

    /// The whole rail first. Where that breaks something else, the LEDs or this driver get a rail of their own.
    fn ways(&self, lead: &str, text: &str) -> Ways {
        let evaluation = self.search.evaluation;
        let (mut leds, mut chips, mut names) = (Vec::new(), Vec::new(), Vec::new());
        for (index, driver) in evaluation.design.drivers.iter().enumerate() {
            let paths = led_paths(driver, index, self.volts);
            names.extend((!paths.is_empty()).then_some(&*driver.name));
            leds.extend(paths);
            let is_given = !evaluation.document["drivers"][index]["vdd"].is_null();
            if driver.vdd == self.volts && is_given && driver.part.matrix.is_none() {
                chips.push(format!("drivers[{index}].vdd"));
            }
        }
        let whose = match names.len() {
            1 if self.search.point.rails().len() > 1 => format!(" for {}", self.load_names()),
            1 => String::new(),
            2..=4 => format!(" for {}", and_list(&names)),
            count => format!(" for all {count} drivers"),
        };
        let action = |label: String, paths: &[String]| Action {
            label,
            edits: paths.iter().map(|path| Edit::new(path, text)).collect(),
        };
        let mut ways = Vec::new();
        if !chips.is_empty() {
            let has_mcu = self.search.point.driver.board.controller.logic == Some(self.volts);
            chips.extend(has_mcu.then(|| "controller.logic".to_owned()));
            let others = if has_mcu { "V_DD and the MCU" } else { "V_DD" };
            ways.push(action(format!("{lead} {text}{whose}, and {others} with it"), &[&leds[..], &chips[..]].concat()));
        }
        if !self.is_battery() || chips.is_empty() {
            let apart = if chips.is_empty() { "" } else { ", on a rail apart from V_DD" };
            ways.push(action(format!("{lead} {text}{whose}{apart}"), &leds));
        }
        if names.len() > 1 && !self.is_battery() {
            ways.push(action(
                format!(
                    "Put {} on its own{} rail of {text}",
                    self.search.point.driver.name,
                    if lead.contains("ighten") { ", tighter" } else { "" }
                ),
                &self.own_paths(),
            ));
        }
        ways
    }

    fn lead(&self, verb: &str) -> String {
        format!("{verb} {} to", self.search.point.driver.rail_name())
    }

    fn load_names(&self) -> String {
        let point = self.search.point;
        and_list(&point.loads_on(self.volts).map(|load| &point.driver.loads[load.index].name).collect::<Vec<_>>())
    }

    /// A cell's top voltage is not ours to choose.
    fn cut_off(&self) -> Ways {
        let (volts, min) = (self.volts, show::up(self.needed, STEP));
        if min <= volts.min || min >= volts.max {
            return Vec::new();
        }
        let is_middle = (2.0 * volts.typ - volts.min - volts.max).abs() < 1e-9 || volts.typ < min;
        let text = show::range(Range {
            min,
            typ: if is_middle { (min + volts.max) / 2.0 } else { volts.typ },
            max: volts.max,
        });
        self.ways(
            &format!(
                "Raise the battery's cut-off to {}, so that {} is",
                show::set_volts(min),
                self.search.point.driver.rail_name()
            ),
            &text,
        )
    }

    fn moved(&self) -> Ways {
        let (search, volts) = (self.search, self.volts);
        let at = |typ: f64| written(scaled(volts, typ));
        let driver = &search.point.driver;
        let needed = if driver.part.matrix.is_some() { self.needed.max(driver.part.vdd_span().0) } else { self.needed };
        let lowest = |rail: Range| show::up((needed + 0.005) * rail.typ / rail.min, STEP);
        let mut found = search.slide(volts.typ, lowest(volts), STEP, &|typ| self.trial(&at(typ)));
        if found.is_none() && search.fails_any(&["short-threshold", "open-threshold"]) {
            let mut higher = (1..=30).map(|steps| show::up(volts.typ, STEP) + f64::from(steps) * 2.0 * STEP);
            found = higher.find_map(|typ| {
                Some(super::search::Found { value: typ, left: search.attempt(&self.trial(&at(typ)))? })
            });
        }
        if let Some(found) = found.filter(|found| found.left == 0) {
            return self.ways(&self.lead("Set"), &at(found.value));
        }
        let present = (volts.max - volts.min) / 2.0 / volts.typ;
        for tolerance in TOLERANCES.into_iter().filter(|&tolerance| tolerance < present - 1e-6) {
            for typ in [volts.typ, lowest(Range::around(1.0, tolerance))] {
                let text = written(Range::around(typ, tolerance));
                if search.attempt(&self.trial(&text)).is_some_and(|left| found.is_none_or(|found| left < found.left)) {
                    let lead = if typ == volts.typ { self.lead("Tighten") } else { self.lead("Move and tighten") };
                    return self.ways(&lead, &text);
                }
            }
        }
        found.map_or(Vec::new(), |found| self.ways(&self.lead("Set"), &at(found.value)))
    }

    /// Takes LEDs from every string, and their voltage from the rail.
    fn shortened(&self) -> Ways {
        let search = self.search;
        if !search.fails("output-voltage") || self.is_battery() {
            return Vec::new();
        }
        let circuits = || search.point.loads_on(self.volts).map(|load| (load.index, load.circuit));
        let shortest = circuits().map(|(_, circuit)| circuit.leds).min().unwrap_or(1);
        for fewer in 1..shortest {
            let less = show::down(f64::from(fewer) * least(circuits().map(|(_, circuit)| circuit.vf.max)), 0.1);
            let text = written(scaled(self.volts, self.volts.typ - less));
            let shorter = |mut action: Action| {
                action
                    .edits
                    .extend(circuits().map(|(load, circuit)| search.load_edit(load, "leds", circuit.leds - fewer)));
                Action {
                    label: format!("{}, with {} fewer in series", action.label, show::count(fewer, "LED")),
                    ..action
                }
            };
            if search.attempt(&shorter(self.trial(&text))).is_some() {
                return self.ways(&self.lead("Set"), &text).into_iter().map(shorter).collect();
            }
        }
        Vec::new()
    }
}

/// The MCU's rail, a usual one at the present tolerance, or the present one made tighter.
fn vdd(search: &Search) -> Ways {
    if !search.fails_any(&[
        "vdd-range",
        "logic-level",
        "chain-level",
        "current-range",
        "output-voltage",
        "clock",
        "short-threshold",
        "dimming-range",
    ]) {
        return Vec::new();
    }
    let (driver, present) = (&search.point.driver, search.point.driver.vdd);
    let tolerance = (present.max - present.min) / 2.0 / present.typ;
    let mut options: Vec<(&str, Range)> =
        driver.board.controller.logic.map(|logic| ("Set", logic)).into_iter().collect();
    if present.max - present.min <= WIDEST_SUPPLY * present.typ {
        options.extend([5.0, 3.3].map(|typ| ("Set", scaled(present, typ))));
    }
    for tighter in TOLERANCES.into_iter().filter(|&tighter| tighter < tolerance - 1e-6) {
        options.push(("Tighten", Range::around(present.typ, tighter)));
    }
    // A rail that the MCU shares is tightened for both. A new voltage is for the chips alone.
    let mcu = |verb: &str, text: &str| {
        (verb == "Tighten" && driver.board.controller.logic == Some(present))
            .then(|| Edit::new("controller.logic", text))
    };
    let helps = |(verb, vdd): &(&str, Range)| {
        let edits = [search.edit("vdd", written(*vdd))].into_iter().chain(mcu(verb, &written(*vdd))).collect();
        *vdd != present && search.attempt(&Action { label: String::new(), edits }).is_some()
    };
    let Some((verb, vdd)) = options.into_iter().find(helps) else { return Vec::new() };
    let text = written(vdd);
    let is_tighter = (vdd.max - vdd.min) / 2.0 / vdd.typ < tolerance - 1e-6;
    let note = match () {
        _ if mcu(verb, &text).is_some() => ", and the MCU's rail with it",
        _ if driver.board.controller.logic == Some(vdd) && is_tighter => ", the MCU's tighter rail",
        _ if driver.board.controller.logic == Some(vdd) => ", the MCU's rail",
        _ if driver.vled == Some(present) => ", on a rail apart from V_LED",
        _ => "",
    };
    let drivers = search.evaluation.design.drivers.iter().enumerate();
    let mut all: Vec<Edit> = drivers
        .filter(|(_, other)| other.vdd == present)
        .map(|(index, _)| Edit::driver(index, "vdd", &*text))
        .collect();
    let whose = if all.len() > 1 { format!(" for all {} drivers", all.len()) } else { String::new() };
    all.extend(mcu(verb, &text));
    let mut ways = vec![Action { label: format!("{verb} V_DD to {text}{whose}{note}"), edits: all }];
    if !whose.is_empty() {
        let label = format!("Give {} its own{} V_DD of {text}", driver.name, if is_tighter { ", tighter" } else { "" });
        ways.push(Action { label, edits: vec![search.edit("vdd", text)] });
    }
    ways
}
