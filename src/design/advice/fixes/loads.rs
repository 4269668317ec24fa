//! Fixes that change the LEDs or what is in series with them.

use super::change::{Alternatives, Bin, Change, Fitting, Proposal};
use super::search::{Search, Travel};
use crate::calc::dropper::DropKind;
use crate::calc::greatest;
use crate::design::checks::{CheckId, NARROWEST_BIN};
use crate::design::file::DropFile;
use crate::design::file::edit::Edit;
use crate::design::file::keys::load_key;
use crate::design::model::DropChoice;
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::units::Range;

/// The end of a range of V_F that a narrower bin keeps.
#[derive(Clone, Copy)]
enum End {
    High,
    Low,
}

pub fn changes(search: &Search) -> Vec<Alternatives> {
    let point = search.point;
    let mut changes = Vec::new();
    let of_the_pin = [CheckId::Headroom, CheckId::JunctionTemperature, CheckId::ShortThreshold, CheckId::OpenThreshold];
    if search.fails_any(&of_the_pin) {
        changes.extend(narrower_bins(search));
        changes.push(without_droppers(search));
        if point.driver.stage.drives_strings() {
            changes.extend(other_strings(search));
        }
    }
    if search.fails_any(&[CheckId::LedCurrent, CheckId::GroundCurrent, CheckId::JunctionTemperature]) {
        let switched = point.loads.iter().filter(|load| load.circuit.switched);
        changes.extend(switched.map(|load| larger_resistor(search, load)));
    }
    changes
}

fn set_drop(search: &Search, load: &LoadPoint, drop: impl Into<DropFile>) -> Edit {
    load_key::DROP.set(search.index, load.index, drop)
}

fn regulated(point: &OperatingPoint) -> impl Iterator<Item = &LoadPoint> {
    point.loads.iter().filter(|load| !load.circuit.switched)
}

/// The next standard value that holds a switched load's current down far enough.
fn larger_resistor(search: &Search, load: &LoadPoint) -> Alternatives {
    let Some(present) = load.circuit.dropper.filter(|dropper| dropper.ohms().is_some()) else { return Vec::new() };
    let larger = present.kind.values().iter().filter(|&&ohms| ohms > present.value).take(24);
    let mut proposals = larger.map(|&ohms| present.kind.of(ohms)).map(|resistor| Proposal {
        change: Change::LargerResistor { load: load.index, resistor },
        edits: vec![set_drop(search, load, Some(resistor))],
    });
    proposals.find(|proposal| search.attempt(&proposal.edits).is_some()).into_iter().collect()
}

fn narrower_bins(search: &Search) -> Vec<Alternatives> {
    let widest = greatest(search.point.loads.iter().map(|load| load.circuit.vf.max - load.circuit.vf.min));
    if widest <= NARROWEST_BIN {
        return Vec::new();
    }
    let travel = Travel { present: widest, furthest: NARROWEST_BIN, step: 0.05 };
    [End::High, End::Low].map(|kept| search.smallest_change(travel, &|width| bins(search, width, kept))).into()
}

/// Narrows every V_F to at most `width`.
fn bins(search: &Search, width: f64, kept: End) -> Proposal {
    let mut bins = Vec::new();
    for load in &search.point.loads {
        let vf = load.circuit.vf;
        if vf.max - vf.min > width + 1e-9 {
            let (min, max) = match kept {
                End::High => (vf.max - width, vf.max),
                End::Low => (vf.min, vf.min + width),
            };
            bins.push(Bin { load: load.index, vf: Range { min, typ: (min + max) / 2.0, max } });
        }
    }
    let edits = bins.iter().map(|bin| load_key::VF.set(search.index, bin.load, bin.vf)).collect();
    Proposal { change: Change::Bins(bins), edits }
}

fn without_droppers(search: &Search) -> Alternatives {
    let asked =
        || regulated(search.point).filter(|load| load.circuit.dropper.is_some() && !search.point.is_added(load));
    let Some(first) = asked().find_map(|load| load.circuit.dropper) else { return Vec::new() };
    let edits = asked().map(|load| set_drop(search, load, DropFile::None)).collect();
    search.if_it_helps(Change::RemoveDroppers(first.kind), edits)
}

fn other_strings(search: &Search) -> Vec<Alternatives> {
    let mut droppers = new_droppers(search, DropFile::Auto, DropKind::Resistor);
    if droppers.is_empty() {
        droppers = new_droppers(search, DropFile::Zener(None), DropKind::Zener);
    }
    let mut changes = vec![droppers];
    for load in &search.point.loads {
        changes.push(string_length(search, load));
        if load.looks_switched() {
            let change = Change::MarkAsSwitched { load: load.index, amps: load.amps().typ };
            changes.push(search.if_it_helps(change, vec![load_key::SWITCHED.set(search.index, load.index, true)]));
        }
    }
    changes
}

/// Asks the solver for droppers, and writes in what it fits, provided that one is of this kind.
fn new_droppers(search: &Search, request: DropFile, kind: DropKind) -> Alternatives {
    let requests: Vec<Edit> = regulated(search.point).map(|load| set_drop(search, load, request)).collect();
    let Some(solved) = search.solved(&requests) else { return Vec::new() };
    if !solved.loads.iter().any(|load| load.circuit.dropper.is_some_and(|dropper| dropper.kind == kind)) {
        return Vec::new();
    }
    let mut fittings = Vec::new();
    let mut edits = Vec::new();
    for load in regulated(&solved) {
        let dropper = load.circuit.dropper;
        let present = search.point.driver.loads[load.index].drop;
        if present != DropChoice::Given(dropper) && (dropper.is_some() || present != DropChoice::Auto) {
            fittings.push(Fitting { load: load.index, parts: load.fitted(solved.driver.chips) });
            edits.push(set_drop(search, load, dropper));
        }
    }
    search.if_it_helps(Change::FitDroppers(fittings), edits)
}

/// As many LEDs as the rail has room for: fewer for headroom, or more to take voltage off the chip.
fn string_length(search: &Search, load: &LoadPoint) -> Alternatives {
    let leds = load.most_leds().min(200);
    if leds == 0 || leds == load.circuit.leds || load.circuit.switched {
        return Vec::new();
    }
    let edits = vec![load_key::LEDS.set(search.index, load.index, leds)];
    search.if_it_helps(Change::StringLength { load: load.index, leds }, edits)
}
