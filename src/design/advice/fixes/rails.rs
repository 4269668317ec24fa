//! Fixes that move the LEDs' rail. Equal ranges are one rail, which moves for all its loads and keeps its tolerance.

use serde_json::Value;

use super::change::{Alternatives, Change, Proposal, RailMove, RailUsers, SharedVdd};
use super::search::{Found, Search, Travel};
use super::supplies::{self, scaled};
use crate::calc::{greatest, least};
use crate::design::checks::CheckId;
use crate::design::file::edit::Edit;
use crate::design::file::keys::{design_key, driver_key, load_key};
use crate::design::file::written::Voltage;
use crate::design::model::{Driver, DropChoice};
use crate::parts::Feed;
use crate::units::{self, Range, show};

const STEP: f64 = 0.05;
const THRESHOLDS: [CheckId; 2] = [CheckId::ShortThreshold, CheckId::OpenThreshold];

pub fn changes(search: &Search) -> Vec<Alternatives> {
    let of_the_pin = [CheckId::Headroom, CheckId::OutputVoltage, CheckId::JunctionTemperature];
    if !search.fails_any(&of_the_pin) && !search.fails_any(&THRESHOLDS) {
        return Vec::new();
    }
    let mut changes = Vec::new();
    for volts in search.point.rails() {
        let rail = LedRail::new(search, volts);
        if !search.point.no_supply_works(search.point.window(volts, true).shown()) {
            changes.push(if rail.is_battery { rail.cut_off() } else { rail.moved() });
        }
        if search.fails(CheckId::OutputVoltage) && !rail.is_battery {
            changes.push(rail.shortened());
        }
    }
    changes
}

/// Where a driver gives the voltage that LEDs are fed from.
#[derive(Clone, Copy)]
enum RailKey {
    OfLoad(usize),
    Vled,
    Vdd,
}

impl RailKey {
    fn all_of(driver: &Driver, volts: Range) -> Vec<RailKey> {
        let mut keys = Vec::new();
        for (index, load) in driver.loads.iter().enumerate() {
            if load.has_own_rail && load.vled == Some(volts) {
                keys.push(RailKey::OfLoad(index));
            }
        }
        match driver.stage.feed {
            Feed::Vdd if driver.vdd == volts => keys.push(RailKey::Vdd),
            Feed::Vled if driver.vled == Some(volts) => keys.push(RailKey::Vled),
            Feed::Vdd | Feed::Vled => {}
        }
        keys
    }

    fn set(self, driver: usize, to: Voltage) -> Edit {
        match self {
            RailKey::OfLoad(load) => load_key::VLED.set(driver, load, to),
            RailKey::Vled => driver_key::VLED.set(driver, to),
            RailKey::Vdd => driver_key::VDD.set(driver, to),
        }
    }

    fn typed(self, document: &Value, driver: usize) -> &Value {
        match self {
            RailKey::OfLoad(load) => load_key::VLED.typed(document, driver, load),
            RailKey::Vled => driver_key::VLED.typed(document, driver),
            RailKey::Vdd => driver_key::VDD.typed(document, driver),
        }
    }
}

struct LedRail<'a> {
    search: &'a Search<'a>,
    volts: Range,
    /// Where this driver gives it.
    keys: Vec<RailKey>,
    /// The least that its loads on this driver regulate with.
    needed: f64,
    is_battery: bool,
}

impl<'a> LedRail<'a> {
    fn new(search: &'a Search<'a>, volts: Range) -> LedRail<'a> {
        let point = search.point;
        // A dropper that the solver sizes gives way to a lower supply; one that is given stays.
        let keeps = |load: usize| matches!(point.driver.loads[load].drop, DropChoice::Given(_));
        let needed = greatest(point.loads_on(volts).map(|load| point.least_supply(load, keeps(load.index))));
        let keys = RailKey::all_of(&point.driver, volts);
        let has_tolerance = |key: &RailKey| {
            key.typed(&search.evaluation.document, search.index).as_str().is_some_and(units::has_tolerance)
        };
        let is_battery = supplies::is_wider_than_a_supply(volts) && !keys.iter().any(has_tolerance);
        LedRail { search, volts, keys, needed, is_battery }
    }

    /// For this driver's LEDs alone, which is what a search tries.
    fn own_edits(&self, to: Voltage) -> Vec<Edit> {
        self.keys.iter().map(|key| key.set(self.search.index, to)).collect()
    }

    /// The whole rail first. Where that breaks something else, the LEDs or this driver get a rail of their own.
    fn alternatives(&self, how: RailMove, to: Voltage, fewer_leds: u32) -> Alternatives {
        let Search { evaluation, point, .. } = *self.search;
        let mut drivers = Vec::new();
        let mut led_edits = Vec::new();
        let mut vdd_edits = Vec::new();
        for (index, driver) in evaluation.design.drivers.iter().enumerate() {
            let keys = RailKey::all_of(driver, self.volts);
            if !keys.is_empty() {
                drivers.push(index);
            }
            led_edits.extend(keys.iter().map(|key| key.set(index, to)));
            let gives_vdd = !driver_key::VDD.typed(&evaluation.document, index).is_null();
            if driver.vdd == self.volts && gives_vdd && driver.stage.feed == Feed::Vled {
                vdd_edits.push(driver_key::VDD.set(index, to));
            }
        }
        let mut loads = Vec::new();
        if point.rails().len() > 1 {
            loads.extend(point.loads_on(self.volts).map(|load| load.index));
        }
        let all = |vdd| RailUsers::All { drivers: drivers.clone(), loads: loads.clone(), vdd };

        let mut alternatives = Vec::new();
        let mut propose = |users, edits: Vec<Edit>| {
            let edits = [edits, self.shorter_strings(fewer_leds)].concat();
            alternatives.push(Proposal { change: Change::Rail { how, to, users, fewer_leds }, edits });
        };
        if vdd_edits.is_empty() {
            propose(all(SharedVdd::NoneDo), led_edits);
        } else {
            let mut vdd = SharedVdd::Follows;
            if point.driver.board.controller.logic == Some(self.volts) {
                vdd = SharedVdd::FollowsWithMcu;
                vdd_edits.push(design_key::LOGIC.set(to));
            }
            propose(all(vdd), [led_edits.clone(), vdd_edits].concat());
            if !self.is_battery {
                propose(all(SharedVdd::Stays), led_edits);
            }
        }
        if drivers.len() > 1 && !self.is_battery {
            propose(RailUsers::Own, self.own_edits(to));
        }
        alternatives
    }

    /// A cell's top voltage is not ours to choose.
    fn cut_off(&self) -> Alternatives {
        let volts = self.volts;
        let min = show::up(self.needed, STEP);
        if min <= volts.min || min >= volts.max {
            return Vec::new();
        }
        let is_middle = (2.0 * volts.typ - volts.min - volts.max).abs() < 1e-9 || volts.typ < min;
        let typ = if is_middle { (min + volts.max) / 2.0 } else { volts.typ };
        self.alternatives(RailMove::CutOff(min), Voltage::Limits(Range { min, typ, max: volts.max }), 0)
    }

    fn at(&self, typ: f64) -> Voltage {
        Voltage::of_supply(scaled(self.volts, typ))
    }

    /// The least typical voltage that works on a rail with this one's tolerance.
    fn lowest_like(&self, rail: Range) -> f64 {
        let driver = &self.search.point.driver;
        let needed = match driver.stage.feed {
            Feed::Vdd => self.needed.max(driver.part.vdd_span().0),
            Feed::Vled => self.needed,
        };
        show::up((needed + 0.005) * rail.typ / rail.min, STEP)
    }

    /// The nearest voltage that helps, at the present tolerance.
    fn nearest_voltage(&self) -> Option<Found> {
        let search = self.search;
        let travel = Travel { present: self.volts.typ, furthest: self.lowest_like(self.volts), step: STEP };
        let found = search.nearest_value(travel, &|typ| self.own_edits(self.at(typ)));
        if found.is_some() || !search.fails_any(&THRESHOLDS) {
            return found;
        }
        let mut higher = (1..=30).map(|steps| show::up(self.volts.typ, STEP) + f64::from(steps) * 2.0 * STEP);
        higher.find_map(|value| Some(Found { value, still_failing: search.attempt(&self.own_edits(self.at(value)))? }))
    }

    /// Another voltage, or a tighter supply if that corrects more.
    fn moved(&self) -> Alternatives {
        let found = self.nearest_voltage();
        let to_beat = found.map_or(usize::MAX, |found| found.still_failing);
        if to_beat > 0 {
            for tolerance in supplies::tighter_tolerances(self.volts) {
                for typ in [self.volts.typ, self.lowest_like(Range::around(1.0, tolerance))] {
                    let to = Voltage::of_supply(Range::around(typ, tolerance));
                    if self.search.attempt(&self.own_edits(to)).is_some_and(|failing| failing < to_beat) {
                        let how = if typ == self.volts.typ { RailMove::Tighten } else { RailMove::SetAndTighten };
                        return self.alternatives(how, to, 0);
                    }
                }
            }
        }
        found.map_or(Vec::new(), |found| self.alternatives(RailMove::Set, self.at(found.value), 0))
    }

    fn shorter_strings(&self, fewer: u32) -> Vec<Edit> {
        if fewer == 0 {
            return Vec::new();
        }
        let loads = self.search.point.loads_on(self.volts);
        loads.map(|load| load_key::LEDS.set(self.search.index, load.index, load.circuit.leds - fewer)).collect()
    }

    /// Takes LEDs from every string, and their voltage from the rail.
    fn shortened(&self) -> Alternatives {
        let circuits = || self.search.point.loads_on(self.volts).map(|load| &load.circuit);
        let shortest = circuits().map(|circuit| circuit.leds).min().unwrap_or(1);
        let vf = least(circuits().map(|circuit| circuit.vf.max));
        for fewer in 1..shortest {
            let to = self.at(self.volts.typ - show::down(f64::from(fewer) * vf, 0.1));
            if self.search.attempt(&[self.own_edits(to), self.shorter_strings(fewer)].concat()).is_some() {
                return self.alternatives(RailMove::Set, to, fewer);
            }
        }
        Vec::new()
    }
}
