//! What the form's lists offer. The choice whose value is empty leaves the key out.

use crate::calc::dropper::DropKind;
use crate::design::model::presets::PRESETS;
use crate::parts::Part;
use crate::web::widgets::Choice;

pub fn options(pairs: &[(&str, &str)]) -> Vec<Choice> {
    pairs.iter().map(|&(value, label)| Choice::new(value, label)).collect()
}

pub fn packages(part: Option<&Part>) -> Vec<Choice> {
    let packages = part.into_iter().flat_map(|part| &part.packages);
    let named = packages.map(|package| Choice::new(&package.name, format!("{}: {}", package.name, package.outline)));
    options(&[("", "Auto")]).into_iter().chain(named).collect()
}

pub fn detections(part: Option<&Part>) -> Vec<Choice> {
    let all = [
        ("", "Not decided"),
        ("off", "Off"),
        ("in-message", "In-message"),
        ("compulsory", "Compulsory"),
        ("both", "Both"),
    ];
    options(&all[..if part.is_some_and(|part| part.silent_test_current.is_some()) { 5 } else { 3 }])
}

pub fn presets() -> Vec<Choice> {
    options(&[("", "Custom")])
        .into_iter()
        .chain(PRESETS.iter().map(|preset| Choice::new(preset.name, preset.name)))
        .collect()
}

pub fn drops() -> Vec<Choice> {
    let kinds = DropKind::ALL
        .map(|kind| (kind.key(), if kind == DropKind::Resistor { "Series resistor" } else { kind.name() }));
    [options(&[("", "Auto"), ("none", "None")]), options(&kinds)].concat()
}
