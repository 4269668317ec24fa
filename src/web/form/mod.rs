//! The inputs: a few in view, and the rest in folds.

mod fields;
mod input;
mod picker;
mod text;

pub use picker::part_edits;

use std::sync::Arc;

use leptos::prelude::*;
use serde_json::{Value, json};

use self::fields::Field;
use self::input::{Place, input};
use super::state::{App, list};
use super::views::{button, choice, group, indexed, live, note};
use crate::design::edit::{self, Edit};
use crate::design::resolve::MAX_DRIVERS;
use crate::read::{self, Fault};

/// The field that a fault belongs to.
pub struct Found {
    pub path: String,
    pub label: String,
    pub driver: Option<usize>,
}

pub fn field_of(document: &Value, fault: &Fault) -> Option<Found> {
    let drivers = list(document, "drivers");
    let driver = (0..drivers.len()).find(|index| fault.is_within(&format!("drivers[{index}]")));
    let mut scopes: Vec<(String, &[&[Field]])> = vec![(String::new(), &fields::OF_DESIGN)];
    if let Some(index) = driver {
        scopes.push((format!("drivers[{index}]"), &fields::OF_DRIVER));
        scopes.extend(
            (0..list(&drivers[index], "loads").len())
                .map(|load| (format!("drivers[{index}].loads[{load}]"), &fields::OF_LOAD[..])),
        );
    }
    let owner = driver
        .filter(|_| drivers.len() > 1)
        .map_or(String::new(), |index| format!(" of {}", driver_name(document, index)));
    scopes.iter().find_map(|(prefix, groups)| {
        let field = groups.iter().copied().flatten().find(|field| fault.is_within(&read::join(prefix, field.key)))?;
        let is_dropper = matches!(field.kind, fields::Kind::Dropper);
        let path = if is_dropper { fault.path.clone() } else { read::join(prefix, field.key) };
        Some(Found { path, label: format!("{}{owner}", field.label), driver })
    })
}

fn driver_name(document: &Value, index: usize) -> String {
    document["drivers"][index]["name"].as_str().map_or_else(|| format!("driver {}", index + 1), str::to_owned)
}

/// A field that does not apply to the part is shown only while it holds a value, so that it can be cleared.
fn grid(app: App, prefix: &str, load: usize, fields: &'static [Field]) -> AnyView {
    let (place, part) = (Place { prefix: prefix.to_owned(), load }, app.part.get());
    let has_value = |field: &Field| {
        app.document.with_untracked(|document| !edit::get(document, &read::join(prefix, field.key)).is_null())
    };
    let shown = fields.iter().filter(|field| part.as_deref().is_none_or(field.applies) || has_value(field));
    group("grid", shown.map(|field| input(app, &place, field)).collect())
}

/// Its title says how many of its fields are set, and whether one is at fault, so nothing in force is out of sight.
fn fold(app: App, title: &'static str, groups: Vec<(String, &'static [Field])>, load: usize, remark: &str) -> AnyView {
    let mut content: Vec<AnyView> = groups.iter().map(|(prefix, fields)| grid(app, prefix, load, fields)).collect();
    content.extend((!remark.is_empty()).then(|| note(remark)));
    let in_force = |field: &&Field| field.key != "name";
    let paths: Vec<String> = groups
        .iter()
        .flat_map(|(prefix, fields)| fields.iter().filter(in_force).map(|field| read::join(prefix, field.key)))
        .collect();
    let state = move || {
        let set =
            app.document.with(|document| paths.iter().filter(|path| !edit::get(document, path).is_null()).count());
        match app.faults.with(|faults| faults.iter().any(|fault| paths.iter().any(|path| fault.is_within(path)))) {
            true => Some("needs mending".to_owned()),
            false => (set > 0).then(|| format!("{set} set")),
        }
    };
    view! { <details class="fold"><summary>{title}<small>{state}</small></summary>{content}</details> }.into_any()
}

fn fieldset(legend: String, content: Vec<AnyView>) -> AnyView {
    view! { <fieldset><legend>{legend}</legend>{content}</fieldset> }.into_any()
}

pub fn form(app: App) -> AnyView {
    // The fields are made anew for another driver or design, and otherwise keep their focus and text.
    let body = move || {
        app.opened.track();
        let at = format!("drivers[{}]", app.driver.get());
        let of_driver = |fields| (at.clone(), fields);
        let of_design = |fields| (String::new(), fields);
        vec![
            fieldset("Driver".into(), vec![live(Box::new(move || drivers(app))), grid(app, &at, 0, fields::DRIVER)]),
            loads(app, &at),
            fieldset("Board".into(), vec![grid(app, "", 0, fields::CONDITIONS), grid(app, "", 0, fields::NAME)]),
            fold(
                app,
                "Package, R_ext, gain, detection",
                vec![of_driver(fields::CHOICES)],
                0,
                "What is left empty is chosen for you. For a board that exists, give R_ext and empty the current.",
            ),
            fold(app, "Duty, scan and timing", vec![of_driver(fields::SCANNING), of_design(fields::TIMING)], 0, ""),
            fold(app, "White balance and trim", vec![of_driver(fields::LIGHT)], 0, "The results are under Board."),
            fold(app, "Limits and resistors", vec![of_design(fields::BOARD)], 0, ""),
            fold(
                app,
                "Override the part's figures",
                vec![of_driver(fields::OVERRIDES)],
                0,
                "To change any other figure, make an own part under Part.",
            ),
            note("Ranges are typed as 4.7..5.3 or 5 V ±5 %. The up and down arrow keys step a value."),
        ]
        .into_any()
    };
    view! { <section id="inputs" aria-label="Inputs">{live(Box::new(body))}</section> }.into_any()
}

fn drivers(app: App) -> AnyView {
    let (chosen, count) = (app.driver.get(), app.count("drivers"));
    let tab = |index| {
        choice(
            app.document.with(|document| driver_name(document, index)).into_any(),
            index == chosen,
            Box::new(move || app.choose_driver(index)),
        )
    };
    let mut buttons: Vec<AnyView> = (0..count).filter(|_| count > 1).map(tab).collect();
    let add = move || {
        let mut copy = app.document.with_untracked(|document| document["drivers"][chosen].clone());
        edit::apply(&mut copy, &[Edit::new("name", format!("driver {}", count + 1))]);
        app.edit(&[Edit::new(format!("drivers[{count}]"), copy)], None);
        app.choose_driver(count);
    };
    buttons.extend((count < MAX_DRIVERS).then(|| button("", "Add driver", Box::new(add))));
    let remove = [Edit::new(format!("drivers[{chosen}]"), Value::Null)];
    buttons.extend((count > 1).then(|| button("", "Remove driver", Box::new(move || app.edit(&remove, None)))));
    group("buttons", buttons)
}

fn loads(app: App, driver: &str) -> AnyView {
    let path = StoredValue::new(format!("{driver}.loads"));
    let count = Memo::new(move |_| app.count(&path.read_value()));
    let load = move |index: usize| {
        live(Box::new(move || {
            let at = format!("{}[{index}]", path.read_value());
            let remove = [Edit::new(&at, Value::Null)];
            let mut content = vec![
                grid(app, &at, index, fields::LOAD),
                fold(app, "More about these LEDs", vec![(at.clone(), fields::LOAD_MORE)], index, ""),
            ];
            let mut buttons = Vec::new();
            buttons.extend(
                (index + 1 == count.get())
                    .then(|| button("", "Add load", Box::new(move || add_load(app, &path.read_value())))),
            );
            buttons.extend((count.get() > 1).then(|| {
                button(&format!("Remove load {}", index + 1), "Remove load", Box::new(move || app.edit(&remove, None)))
            }));
            content.push(group("buttons", buttons));
            fieldset(if count.get() > 1 { format!("LEDs, load {}", index + 1) } else { "LEDs".into() }, content)
        }))
    };
    let first = move || {
        (count.get() == 0)
            .then(|| button("", "Add load", Box::new(move || add_load(app, &path.read_value()))))
            .into_any()
    };
    group("", vec![indexed(count, Arc::new(load)), live(Box::new(first))])
}

/// The new load starts as the last one's LEDs. If every channel is taken, it gets half of that load's.
fn add_load(app: App, path: &str) {
    let loads = app.document.with_untracked(|document| list(document, path).to_vec());
    let mut load = loads.last().cloned().unwrap_or_else(|| json!({"vf": "3.0..3.4 V"}));
    let given = load["channels"].as_u64();
    edit::apply(&mut load, &[Edit::new("name", Value::Null), Edit::new("channels", Value::Null)]);
    let taken: u64 = loads.iter().map(|load| load["channels"].as_u64().unwrap_or(1).min(1024)).sum();
    let is_full = app.part.get_untracked().is_some_and(|part| taken >= part.channels.value.into());
    let halve = given
        .filter(|_| is_full)
        .map(|channels| Edit::new(format!("{path}[{}].channels", loads.len() - 1), channels.div_ceil(2)));
    app.edit(&halve.into_iter().chain([Edit::new(format!("{path}[{}]", loads.len()), load)]).collect::<Vec<_>>(), None);
}
