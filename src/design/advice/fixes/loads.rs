//! Fixes that change the LEDs or what is in series with them.

use serde_json::{Value, json};

use super::Ways;
use super::search::Search;
use crate::calc::dropper::DropKind;
use crate::calc::greatest;
use crate::design::advice::lock::drop_value;
use crate::design::checks::NARROWEST_BIN;
use crate::design::file::edit::Action;
use crate::design::model::DropChoice;
use crate::design::operating::LoadPoint;
use crate::units::{Range, show};

pub fn knobs(search: &Search) -> Vec<Ways> {
    let mut knobs = voltage_knobs(search);
    if search.fails_any(&["led-current", "ground-current", "junction-temperature"]) {
        knobs.extend(
            search.point.loads.iter().filter(|load| load.circuit.switched).map(|load| larger_resistor(search, load)),
        );
    }
    knobs
}

/// The next standard value that holds a switched load's current down far enough.
fn larger_resistor(search: &Search, load: &LoadPoint) -> Ways {
    let Some(dropper) = load.circuit.dropper.filter(|dropper| dropper.ohms().is_some()) else { return Vec::new() };
    let larger = dropper.kind.values().iter().filter(|&&ohms| ohms > dropper.value).take(24);
    let mut actions = larger.map(|&ohms| Action {
        label: format!("Use {} as the {}{}", show::ohms(ohms), dropper.kind.noun(), whose(search, load)),
        edits: vec![search.load_edit(load.index, "drop", drop_value(Some(dropper.kind.of(ohms))))],
    });
    actions.find(|action| search.attempt(action).is_some()).into_iter().collect()
}

fn voltage_knobs(search: &Search) -> Vec<Ways> {
    if !search.fails_any(&["headroom", "junction-temperature", "short-threshold", "open-threshold"]) {
        return Vec::new();
    }
    let point = search.point;
    let widest = greatest(point.loads.iter().map(|load| load.circuit.vf.max - load.circuit.vf.min));
    let mut knobs = Vec::new();
    if widest > NARROWEST_BIN {
        knobs.extend(
            [true, false].map(|high| search.slid(widest, NARROWEST_BIN, 0.05, &|width| bin(search, width, high))),
        );
    }
    knobs.push(without_droppers(search));
    if point.driver.part.matrix.is_some() {
        return knobs;
    }
    knobs
        .push(resized(search, json!("auto")).or_else(|| resized(search, json!({"zener": null}))).into_iter().collect());
    for load in &point.loads {
        knobs.push(string_length(search, load));
        if load.looks_switched() {
            let label = format!(
                "Let the resistor set the current{}, at about {}",
                whose(search, load),
                show::amps(load.amps().typ)
            );
            knobs.push(search.single(Action { label, edits: vec![search.load_edit(load.index, "switched", true)] }));
        }
    }
    knobs
}

fn whose(search: &Search, load: &LoadPoint) -> String {
    let loads = &search.point.driver.loads;
    if loads.len() > 1 { format!(" for {}", loads[load.index].name) } else { String::new() }
}

/// Narrows every V_F to at most `width`, keeping its high or its low end.
fn bin(search: &Search, width: f64, keep_high: bool) -> Action {
    let (mut names, mut edits) = (Vec::new(), Vec::new());
    for load in search.point.loads.iter().filter(|load| load.circuit.vf.max - load.circuit.vf.min > width + 1e-9) {
        let vf = load.circuit.vf;
        let (min, max) = if keep_high { (vf.max - width, vf.max) } else { (vf.min, vf.min + width) };
        let text = show::range(Range { min, typ: (min + max) / 2.0, max });
        names.push(format!("{text}{}", whose(search, load)));
        edits.push(search.load_edit(load.index, "vf", text));
    }
    Action { label: format!("Use the V_F bin {}", names.join(", ")), edits }
}

fn regulated<'a>(search: &'a Search) -> impl Iterator<Item = &'a LoadPoint> {
    search.point.loads.iter().filter(|load| !load.circuit.switched)
}

fn without_droppers(search: &Search) -> Ways {
    let is_asked = |load: &&LoadPoint| load.circuit.dropper.is_some() && !search.point.is_added(load);
    let Some(dropper) = regulated(search).find(is_asked).and_then(|load| load.circuit.dropper) else {
        return Vec::new();
    };
    let edits = regulated(search).filter(is_asked).map(|load| search.load_edit(load.index, "drop", "none")).collect();
    search.single(Action { label: format!("Remove the {}", dropper.kind.noun()), edits })
}

/// Lets the solver size this kind of dropper, and writes in what it fits.
fn resized(search: &Search, drop: Value) -> Option<Action> {
    let edits = regulated(search).map(|load| search.load_edit(load.index, "drop", drop.clone())).collect();
    let solved = search.solved(&Action { label: String::new(), edits })?;
    let (mut names, mut edits) = (Vec::new(), Vec::new());
    for load in solved.loads.iter().filter(|load| !load.circuit.switched) {
        let (dropper, present) = (load.circuit.dropper, &search.point.driver.loads[load.index]);
        if present.drop != DropChoice::Given(dropper) && (dropper.is_some() || present.drop != DropChoice::Auto) {
            let listed = dropper.map(|dropper| dropper.listed(load.circuit.strings(), solved.driver.chips));
            names.push(listed.unwrap_or("nothing in series".into()) + &whose(search, load));
            edits.push(search.load_edit(load.index, "drop", drop_value(dropper)));
        }
    }
    let is_fitted =
        |kind| solved.loads.iter().any(|load| load.circuit.dropper.is_some_and(|dropper| dropper.kind == kind));
    let action = Action { label: format!("Fit {}", names.join(", ")), edits };
    (is_fitted(if drop == "auto" { DropKind::Resistor } else { DropKind::Zener }) && search.attempt(&action).is_some())
        .then_some(action)
}

/// As many LEDs as the rail has room for: fewer for headroom, or more to take voltage off the chip.
fn string_length(search: &Search, load: &LoadPoint) -> Ways {
    let most = load.circuit.most_leds(search.point.setting.headroom).min(200);
    if most == 0 || most == load.circuit.leds || load.circuit.switched {
        return Vec::new();
    }
    let label = format!("Put {} in series{}", show::count(most, "LED"), whose(search, load));
    search.single(Action { label, edits: vec![search.load_edit(load.index, "leds", most)] })
}
