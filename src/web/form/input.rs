//! One field of the form, bound to a path in the design document.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::*;
use serde_json::Value;
use wasm_bindgen::JsCast;

use super::fields::{self, DROP_VALUES, Field, Kind};
use super::picker;
use crate::calc::dropper::DropKind;
use crate::design::file::edit::{self, Edit};
use crate::design::model::presets;
use crate::read::{self, fold_name};
use crate::units::show;
use crate::web::state::App;
use crate::web::views::{self, Node, Options, Pace, el, group, live, maybe, select};

/// Where a field's key lies: the path before it, and the load that it belongs to.
#[derive(Clone)]
pub struct Place {
    pub prefix: String,
    pub load: usize,
    pub pace: Pace,
}

impl Place {
    fn path(&self, key: &str) -> String {
        read::join(&self.prefix, key)
    }
}

pub fn input(app: App, place: &Place, field: &'static Field) -> Node {
    let path = place.path(field.key);
    match field.kind {
        Kind::Part => group("field part", vec![picker::picker(app, path.clone()), fault_line(app, &path)]),
        Kind::Choice(options) => {
            let control = chooser(app, place, &path, field.label, options(app.part().as_deref()), Rc::new(set_choice));
            group("field", vec![control, fault_line(app, &path)])
        }
        Kind::Preset => {
            let (load, at) = (place.load, place.clone());
            let edits = Rc::new(move |_: &str, name: &str| preset_edits(app, &at, name));
            let control = chooser(app, place, &path, field.label, fields::presets(), edits);
            group("field", vec![control, maybe(move || edited_mark(app, load)), fault_line(app, &path)])
        }
        Kind::Dropper => dropper(app, place, field),
        _ => text_field(app, place, field, None),
    }
}

fn fault(app: App, path: &str) -> String {
    app.faults.get().iter().find(|fault| fault.is_within(path)).map(|fault| fault.message.clone()).unwrap_or_default()
}

fn fault_line(app: App, path: &str) -> Node {
    let path = path.to_owned();
    live(move || el("p").class("error").attr("id", &format!("{path}-fault")).text(&fault(app, &path)))
}

struct TextField {
    app: App,
    path: String,
    kind: Kind,
    /// Takes the place of removing the key.
    when_empty: Option<Edit>,
    last_typed: RefCell<String>,
    /// The value in the document, as JSON; only a change of it redraws the field.
    stored: Memo<String>,
    hint: Memo<String>,
}

impl TextField {
    fn text(&self) -> String {
        drop(self.stored.read());
        let (document, typed) = (self.app.document.peek(), self.last_typed.borrow());
        let value = edit::get(&document, &self.path);
        if self.kind.value(&typed) == *value { typed.clone() } else { self.kind.text(value) }
    }

    fn change(&self, text: String) {
        let edit = Edit::new(&self.path, self.kind.value(&text));
        let edit = self.when_empty.clone().filter(|_| edit.value.is_null()).unwrap_or(edit);
        self.last_typed.replace(text);
        self.app.edit(&[edit], Some(&self.path));
    }

    /// An empty field steps from the value in force.
    fn step(&self, event: &web_sys::KeyboardEvent) -> Option<()> {
        let is_up = ["ArrowDown", "ArrowUp"].iter().position(|key| *key == event.key())? == 1;
        let from = Some(views::typed(event)).filter(|text| !text.is_empty()).unwrap_or_else(|| self.hint.get());
        let next = self.app.with_outcome(|_, outcome, _| self.kind.stepped(&from, is_up, &outcome.point.driver))?;
        event.prevent_default();
        self.change(next);
        Some(())
    }

    fn view(self: &Rc<TextField>) -> Node {
        let (text, id, app) = (self.text(), &self.path, self.app);
        // A unit in the text takes the place of the one beside it.
        let has_unit =
            text.trim_end().ends_with(|c: char| !c.is_ascii_digit() && !".,-±~".contains(c)) || text.contains('/');
        let unit = self.kind.unit().filter(|_| !has_unit).map_or("", |unit| unit.shown().0);
        let (typing, stepping) = (self.clone(), self.clone());
        let input = views::input("input", &text)
            .attr("id", id)
            .attr("aria-describedby", &format!("{id}-unit {id}-fault"))
            .state("aria-invalid", !fault(app, id).is_empty())
            .attr("placeholder", &if text.is_empty() { self.hint.get() } else { String::new() })
            .on("input", move |event| typing.change(views::typed(event)))
            .on("keydown", move |event| stepping.step(event.unchecked_ref()).unwrap_or_default())
            .on("blur", move |_| app.history().stop_typing());
        group(
            if unit.is_empty() { "box" } else { "box unit" },
            vec![input, el("span").attr("id", &format!("{id}-unit")).text(unit)],
        )
    }
}

fn text_field(app: App, place: &Place, field: &'static Field, when_empty: Option<Edit>) -> Node {
    let (path, load) = (place.path(field.key), place.load);
    let hint = place.pace.memo(Box::new(move || {
        let solved = app.with_outcome(|_, outcome, _| (field.solved)(&outcome.point, load));
        solved.filter(|_| !app.has_faults()).unwrap_or_else(|| field.hint.to_owned())
    }));
    let watched = path.clone();
    let stored = place.pace.memo(Box::new(move || edit::get(&app.document.get(), &watched).to_string()));
    let is_wide = matches!(field.kind, Kind::Codes | Kind::Currents) || path == "name";
    let (label, fault) = (el("label").attr("for", &path).text(field.label), fault_line(app, &path));
    let field =
        Rc::new(TextField { app, path, kind: field.kind, when_empty, last_typed: RefCell::default(), stored, hint });
    group(if is_wide { "field wide" } else { "field" }, vec![label, live(move || field.view()), fault])
}

/// The name that a choice has in the document: its text, or the key of an object.
fn chosen_name(value: &Value) -> String {
    value.as_object().and_then(|object| object.keys().next().cloned()).unwrap_or_else(|| Kind::Text.text(value))
}

/// The edits for a choice's path and the option picked.
type Edits = Rc<dyn Fn(&str, &str) -> Vec<Edit>>;

fn set_choice(path: &str, value: &str) -> Vec<Edit> {
    vec![Edit::new(path, Kind::Text.value(value))]
}

fn chosen(app: App, place: &Place, path: &str) -> Memo<String> {
    let path = path.to_owned();
    place.pace.memo(Box::new(move || chosen_name(edit::get(&app.document.get(), &path))))
}

/// A value from a file that is none of the options is shown as one more.
fn chooser(app: App, place: &Place, path: &str, label: &'static str, options: Options, edits: Edits) -> Node {
    let (chosen, path) = (chosen(app, place, path), path.to_owned());
    live(move || {
        let (mut options, name, edits, at) = (options.clone(), chosen.get(), edits.clone(), path.clone());
        let folded = fold_name(&name);
        let matches = |(value, label): &&(String, String)| {
            fold_name(value) == folded
                || value.is_empty() && ["auto", "unspecified", &fold_name(label)].contains(&&*folded)
        };
        let known = options.iter().find(matches).map(|option| option.0.clone());
        options.extend(known.is_none().then(|| (name.clone(), name.clone())));
        select(
            &path,
            label,
            &options,
            &known.unwrap_or(name),
            Box::new(move |value| app.edit(&edits(&at, &value), None)),
        )
    })
}

fn edited_mark(app: App, load: usize) -> Option<Node> {
    app.with_outcome(|_, outcome, _| {
        let load = outcome.point.driver.loads.get(load)?;
        (load.preset?.vf != load.vf).then(|| el("mark").text("V_F is edited"))
    })
}

/// A preset fills in the figures, which can then be edited. Leaving one keeps the figures that it supplied.
fn preset_edits(app: App, place: &Place, name: &str) -> Vec<Edit> {
    let (mut edits, load) = (set_choice(&place.path("led"), name), app.value(&place.prefix));
    let left = presets::find(load["led"].as_str().unwrap_or_default()).ok().filter(|_| load["vf"].is_null());
    if let Some(preset) = presets::find(name).ok().or(left) {
        edits.push(Edit::new(place.path("vf"), show::range(preset.vf)));
        edits.push(Edit::new(place.path("led_max"), preset.limit.map(show::set_amps)));
    }
    edits
}

fn dropper(app: App, place: &Place, field: &'static Field) -> Node {
    let (path, place) = (place.path(field.key), place.clone());
    let (name, choice) =
        (chosen(app, &place, &path), chooser(app, &place, &path, field.label, fields::droppers(), Rc::new(set_choice)));
    let value = move || match DropKind::ALL.iter().position(|kind| kind.key() == fold_name(&name.get())) {
        Some(index) => text_field(app, &place, &DROP_VALUES[index], Some(Edit::new(&path, DropKind::ALL[index].key()))),
        None => fault_line(app, &path),
    };
    Node::List(vec![group("field", vec![choice]), live(value)])
}
