//! One field of the form, bound to a path in the design document.

use leptos::prelude::*;
use serde_json::Value;

use super::fields::{self, DROP_VALUES, Field, Kind};
use super::picker;
use crate::calc::dropper::DropKind;
use crate::design::edit::Edit;
use crate::design::leds;
use crate::read;
use crate::units::show;
use crate::web::state::App;
use crate::web::views::{Options, group, live, select};

/// Where a field's key lies: the path before it, and the load that it belongs to.
#[derive(Clone)]
pub struct Place {
    pub prefix: String,
    pub load: usize,
}

impl Place {
    fn path(&self, key: &str) -> String {
        read::join(&self.prefix, key)
    }
}

pub fn input(app: App, place: &Place, field: &'static Field) -> AnyView {
    let path = place.path(field.key);
    match field.kind {
        Kind::Part => group("field part", vec![picker::picker(app, path.clone()), fault_line(app, &path)]),
        Kind::Choice(options) => {
            let at = path.clone();
            let edits = move |value: &str| vec![Edit::new(&at, Kind::Text.value(value))];
            chooser(app, path, field.label, options(app.part.get_untracked().as_deref()), std::sync::Arc::new(edits))
        }
        Kind::Preset => preset(app, place, field),
        Kind::Dropper => dropper(app, place, field),
        _ => typed(app, place, field, None),
    }
}

fn fault(app: App, path: &str) -> Option<String> {
    app.faults.with(|faults| faults.iter().find(|fault| fault.is_within(path)).map(|fault| fault.message.clone()))
}

fn fault_line(app: App, path: &str) -> AnyView {
    let (id, path) = (format!("{path}-fault"), path.to_owned());
    view! { <p class="error" id=id>{move || fault(app, &path)}</p> }.into_any()
}

/// `when_empty` replaces removing the key.
fn typed(app: App, place: &Place, field: &'static Field, when_empty: Option<Edit>) -> AnyView {
    let (path, load, kind) = (StoredValue::new(place.path(field.key)), place.load, field.kind);
    let last_typed = StoredValue::new(String::new());
    let text = Memo::new(move |_| {
        let (value, typed) = (app.value(&path.read_value()), last_typed.get_value());
        if kind.value(&typed) == value { typed } else { kind.text(&value) }
    });
    let when_empty = StoredValue::new(when_empty);
    let change = move |text: String| {
        let edit = Edit::new(path.get_value(), kind.value(&text));
        let edit = when_empty.get_value().filter(|_| edit.value.is_null()).unwrap_or(edit);
        last_typed.set_value(text);
        app.edit(&[edit], Some(&path.read_value()));
    };
    let hint = Memo::new(move |_| {
        let solved = if app.has_faults() {
            None
        } else {
            app.with_outcome(|_, outcome, _| (field.solved)(&outcome.point, load))
        };
        solved.unwrap_or_else(|| field.hint.to_owned())
    });
    let step = move |event: web_sys::KeyboardEvent| {
        let (key, input) = (event.key(), event_target::<web_sys::HtmlInputElement>(&event));
        let from = Some(input.value()).filter(|text| !text.is_empty()).unwrap_or_else(|| hint.get_untracked());
        let driver =
            || app.evaluation().and_then(|evaluation| evaluation.design.drivers.get(app.driver.get()).cloned());
        let next = matches!(&*key, "ArrowUp" | "ArrowDown")
            .then(|| kind.stepped(&from, key == "ArrowUp", untrack(driver).as_ref()));
        if let Some(next) = next.flatten() {
            event.prevent_default();
            change(next);
        }
    };
    // A unit in the text takes the place of the one beside it.
    let unit = move || {
        let has_own =
            text.with(|text| text.trim_end().ends_with(|c: char| c.is_alphabetic() || c == '%') || text.contains('/'));
        kind.unit().filter(|_| !has_own).map(|unit| unit.shown().0)
    };
    let id = path.get_value();
    let class = if matches!(kind, Kind::Codes | Kind::Currents) || place.prefix.is_empty() && field.key == "name" {
        "field wide"
    } else {
        "field"
    };
    view! {
        <div class=class>
            <label for=id.clone()>{field.label}</label>
            <div class="box">
                <input
                    id=id.clone()
                    autocomplete="off"
                    autocapitalize="off"
                    spellcheck="false"
                    aria-describedby=format!("{id}-unit {id}-fault")
                    aria-invalid=move || fault(app, &path.read_value()).is_some().to_string()
                    placeholder=move || hint.get()
                    prop:value=move || text.get()
                    on:input=move |event| change(event_target_value(&event))
                    on:keydown=step
                    on:blur=move |_| app.history.write_untracked().stop_typing()
                />
                <span id=format!("{id}-unit")>{unit}</span>
            </div>
            {fault_line(app, &id)}
        </div>
    }
    .into_any()
}

/// The name that a choice has in the document: its text, or the key of an object.
fn chosen_name(value: &Value) -> String {
    value.as_object().and_then(|object| object.keys().next().cloned()).unwrap_or_else(|| Kind::Text.text(value))
}

fn fold(name: &str) -> String {
    name.trim().to_ascii_lowercase().replace(['-', ' '], "_")
}

type Edits = std::sync::Arc<dyn Fn(&str) -> Vec<Edit> + Send + Sync>;

/// A value from a file that is none of the options is shown as one more.
fn chooser(app: App, path: String, label: &'static str, options: Options, edits: Edits) -> AnyView {
    let (line, at) = (fault_line(app, &path), path.clone());
    let chosen = Memo::new(move |_| chosen_name(&app.value(&at)));
    let is_dropper = path.ends_with(".drop");
    let control = move || {
        let (mut options, name, edits) = (options.clone(), chosen.get(), edits.clone());
        let is_default = |(value, label): &(String, String)| {
            value.is_empty() && (fold(label) == fold(&name) || is_dropper && fold(&name) == "auto")
        };
        let known = options
            .iter()
            .find(|option| fold(&option.0) == fold(&name) || is_default(option))
            .map(|option| option.0.clone());
        options.extend(known.is_none().then(|| (name.clone(), name.clone())));
        select(&path, label, options, &known.unwrap_or(name), Box::new(move |value| app.edit(&edits(&value), None)))
    };
    group("field", [live(Box::new(control))].into_iter().chain((!is_dropper).then_some(line)).collect())
}

/// A preset fills in the figures, which can then be edited.
fn preset(app: App, place: &Place, field: &'static Field) -> AnyView {
    let at = place.clone();
    let edits = move |name: &str| {
        let mut edits = vec![Edit::new(at.path("led"), Kind::Text.value(name))];
        let present = app.document.with_untracked(|document| crate::design::edit::get(document, &at.prefix).clone());
        // Leaving a preset keeps the figures that it supplied.
        let kept = leds::find(present["led"].as_str().unwrap_or_default()).ok().filter(|_| present["vf"].is_null());
        if let Some(preset) = leds::find(name).ok().or(kept) {
            edits.push(Edit::new(at.path("vf"), show::range(preset.vf)));
            edits.push(Edit::new(at.path("led_max"), preset.limit.map(show::set_amps)));
        }
        edits
    };
    chooser(app, place.path(field.key), field.label, fields::presets(), std::sync::Arc::new(edits))
}

fn dropper(app: App, place: &Place, field: &'static Field) -> AnyView {
    let (path, place) = (place.path(field.key), place.clone());
    let (at, watched) = (path.clone(), path.clone());
    let edits = move |name: &str| vec![Edit::new(&at, Kind::Text.value(name))];
    let kind = Memo::new(move |_| {
        DropKind::ALL.iter().position(|kind| kind.key() == fold(&chosen_name(&app.value(&watched))))
    });
    let choice = chooser(app, path.clone(), field.label, fields::droppers(), std::sync::Arc::new(edits));
    let value = move || match kind.get() {
        Some(index) => typed(app, &place, &DROP_VALUES[index], Some(Edit::new(&path, DropKind::ALL[index].key()))),
        None => fault_line(app, &path),
    };
    vec![choice, live(Box::new(value))].into_any()
}
