//! The inputs: a few in view, and the rest in folds.

mod fields;
mod input;
mod picker;
mod text;

pub use picker::part_edits;

use std::rc::Rc;

use leptos::prelude::*;
use serde_json::{Value, json};

use self::fields::Field;
use self::input::{Place, input};
use super::browser;
use super::state::{App, list};
use super::views::{Node, Pace, button, choice, el, group, indexed, live, maybe, memo, note};
use crate::design::file::edit::{self, Edit};
use crate::design::model::resolve::MAX_DRIVERS;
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
fn grid(app: App, pace: Pace, prefix: &str, load: usize, fields: &'static [Field]) -> Node {
    let place = Place { prefix: prefix.to_owned(), load, pace };
    let slot = |field: &'static Field| {
        let (place, path) = (place.clone(), read::join(prefix, field.key));
        let applies =
            move || app.part().as_deref().is_none_or(field.applies) || !edit::get(&app.document.get(), &path).is_null();
        let is_shown = pace.memo(Box::new(move || usize::from(applies())));
        maybe(move || (is_shown.get() == 1).then(|| input(app, &place, field)))
    };
    group("grid", fields.iter().map(slot).collect())
}

/// Its title says how many of its fields are set, and whether one is at fault, so nothing in force is out of sight.
fn fold(app: App, title: &str, groups: &[(&str, &'static [Field])], load: usize, remark: &str) -> Node {
    let (mut paths, mut grids, pace) = (Vec::new(), Vec::new(), Pace::new(app, false));
    for &(prefix, fields) in groups {
        grids.push(grid(app, pace, prefix, load, fields));
        paths.extend(fields.iter().filter(|field| field.key != "name").map(|field| read::join(prefix, field.key)));
    }
    let state = live(move || {
        let (document, faults) = (app.document.get(), app.faults.get());
        match paths.iter().filter(|path| !edit::get(&document, path).is_null()).count() {
            _ if faults.iter().any(|fault| paths.iter().any(|path| fault.is_within(path))) => {
                el("small").class("error").text("needs mending")
            }
            0 => el("small"),
            set => el("small").text(&format!("{set} set")),
        }
    });
    let summary = el("summary").text(title).child(state);
    pace.while_open(el("details").class("fold")).child(summary).children(grids).child(note(remark))
}

fn fieldset(legend: &str, content: Vec<Node>) -> Node {
    el("fieldset").with("legend", legend).children(content)
}

pub fn form(app: App) -> Node {
    let body = move || {
        app.opened.track();
        let at = &*format!("drivers[{}]", app.driver.get());
        let grid = |prefix, fields| grid(app, Pace::new(app, true), prefix, 0, fields);
        let existing = "Italic values are chosen for you. For a board that exists, give R_ext and empty the current.";
        Node::List(vec![
            fieldset("Driver", vec![live(move || drivers(app)), grid(at, fields::DRIVER), note(existing)]),
            loads(app, at),
            fieldset("Board", vec![grid("", fields::CONDITIONS), grid("", fields::NAME)]),
            fold(app, "Gain, detection and name", &[(at, fields::CHOICES)], 0, ""),
            fold(app, "Duty, scan and timing", &[(at, fields::SCANNING), ("", fields::TIMING)], 0, ""),
            fold(app, "White balance and trim", &[(at, fields::LIGHT)], 0, "The results are under Board."),
            fold(app, "Limits and resistors", &[("", fields::BOARD)], 0, ""),
            fold(
                app,
                "Override the part's figures",
                &[(at, fields::OVERRIDES)],
                0,
                "To change any other figure, make an own part under Part.",
            ),
            note("A voltage can be a range, typed as 4.7..5.3 or 5 V ±5 %. The up and down arrow keys step a value."),
        ])
    };
    el("section").attr("id", "inputs").attr("aria-label", "Inputs").child(live(body))
}

fn remove_button(app: App, label: &str, path: &str) -> Node {
    let remove = [Edit::new(path, Value::Null)];
    button(label, move || app.act(&remove)).class("minor")
}

fn drivers(app: App) -> Node {
    let (document, chosen) = (app.document.get(), app.driver.get());
    let count = list(&document, "drivers").len();
    let tab = |index| choice(&driver_name(&document, index), index == chosen, move || app.choose_driver(index));
    let tabs = group("buttons", (0..count).filter(|_| count > 1).map(tab).collect());
    let add = move || {
        let copy = Edit::new(format!("drivers[{count}]"), app.value(&format!("drivers[{chosen}]")));
        app.edit(&[copy, Edit::driver(count, "name", format!("driver {}", count + 1))], None);
        app.choose_driver(count);
        browser::reveal(format!("drivers[{count}].part"));
    };
    let mut buttons = Vec::new();
    buttons.extend((count < MAX_DRIVERS).then(|| button("Add driver", add).class("minor")));
    buttons.extend((count > 1).then(|| remove_button(app, "Remove driver", &format!("drivers[{chosen}]"))));
    Node::List(vec![group("buttons corner", buttons), tabs])
}

fn loads(app: App, driver: &str) -> Node {
    let path = format!("{driver}.loads");
    let watched = path.clone();
    let count = memo(move || list(&app.document.get(), &watched).len());
    let load = move |index: usize| {
        let path = path.clone();
        live(move || load(app, &path, index, count.get()))
    };
    // A driver without loads still gets one set of fields to type into.
    indexed(0, memo(move || count.get().max(1)), Rc::new(load))
}

fn load(app: App, loads: &str, index: usize, count: usize) -> Node {
    let (at, loads) = (&*format!("{loads}[{index}]"), loads.to_owned());
    let mut buttons = Vec::new();
    buttons.extend((index + 1 >= count).then(|| button("Add load", move || add_load(app, &loads)).class("minor")));
    buttons.extend((count > 1).then(|| remove_button(app, &format!("Remove load {}", index + 1), at)));
    let more = fold(app, "More about these LEDs", &[(at, fields::LOAD_MORE)], index, "");
    let legend = if count > 1 { format!("LEDs, load {}", index + 1) } else { "LEDs".into() };
    fieldset(&legend, vec![grid(app, Pace::new(app, true), at, index, fields::LOAD), more, group("buttons", buttons)])
}

/// The new load starts as the last one's LEDs. If every channel is taken, it gets half of that load's.
fn add_load(app: App, path: &str) {
    let document = app.document.peek();
    let loads = list(&document, path);
    let mut load = loads.last().cloned().unwrap_or_else(|| json!({}));
    let given = load["channels"].as_u64();
    edit::apply(&mut load, &[Edit::new("name", Value::Null), Edit::new("channels", Value::Null)]);
    let taken: u64 = loads.iter().map(|load| load["channels"].as_u64().unwrap_or(1).min(1024)).sum();
    let is_full = app.part().is_some_and(|part| taken >= part.channels.value.into());
    let halve = given
        .filter(|_| is_full)
        .map(|channels| Edit::new(format!("{path}[{}].channels", loads.len() - 1), channels.div_ceil(2)));
    app.edit(&halve.into_iter().chain([Edit::new(format!("{path}[{}]", loads.len()), load)]).collect::<Vec<_>>(), None);
    browser::reveal(format!("{path}[{}].vf", loads.len()));
}
