//! One field of the form: its label, its control, and what is wrong with it.

use leptos::either::Either;
use leptos::prelude::*;
use serde_json::Value;

use super::choices;
use super::fields::DROP_VALUES;
use super::finder::PartPicker;
use super::kind::{ENDS, Kind};
use super::place::Place;
use super::value_box::ValueBox;
use crate::calc::dropper::DropKind;
use crate::design::file::edit::Edit;
use crate::design::model::presets;
use crate::parts::Part;
use crate::read::fold_name;
use crate::sheet::markup::html;
use crate::units::{parse_range, show};
use crate::web::state::examples;
use crate::web::widgets::{Choice, Select, spoken};

#[component]
pub fn FormField(place: Place) -> impl IntoView {
    match place.field.kind {
        Kind::Part => view! { <div class="field wide part"><PartPicker place /> <Complaint place /></div> }.into_any(),
        Kind::Choice(choices) => view! { <ChoiceField place choices edits=set_choice /> }.into_any(),
        Kind::Preset => view! { <ChoiceField place choices=|_| choices::presets() edits=set_preset /> }.into_any(),
        Kind::Drop => view! { <DropField place /> }.into_any(),
        Kind::Range => view! { <RangeField place /> }.into_any(),
        _ => view! { <TextField place /> }.into_any(),
    }
}

#[component]
fn Label(place: Place) -> impl IntoView {
    view! { <label class="label" for=move || place.path() inner_html=html(place.field.label) /> }
}

/// The style sheet floats it under the field, so that nothing moves when it appears.
#[component]
fn Complaint(place: Place) -> impl IntoView {
    let message = move || html(&place.complaint().unwrap_or_default());
    view! { <p class="complaint" id=move || format!("{}-fault", place.path()) inner_html=message /> }
}

#[component]
fn TextField(place: Place) -> impl IntoView {
    view! {
        <div class="field" class:wide=place.field.is_wide>
            <Label place />
            <ValueBox place />
            <Complaint place />
        </div>
    }
}

/// One box for a typed range, or three for its minimum, typical and maximum values.
#[component]
fn RangeField(place: Place) -> impl IntoView {
    let is_split = RwSignal::new(false);
    let end_box = move |end| view! { <div><ValueBox place end /> <small aria-hidden="true">{end}</small></div> };
    let boxes = move || match is_split.get() {
        true => Either::Left(view! { <div class="ends">{ENDS.map(end_box)}</div> }),
        false => Either::Right(view! { <ValueBox place /> }),
    };
    view! {
        <div class="field range" class:wide=is_split>
            <Label place />
            {boxes}
            <button
                class="split"
                title="Type the minimum, typical and maximum values apart"
                aria-label=spoken(&format!("{} as min, typ and max", place.field.label))
                aria-pressed=move || is_split.get().to_string()
                on:click=move |_| is_split.update(|is_split| *is_split = !*is_split)
            >
                "min/max"
            </button>
            <Complaint place />
        </div>
    }
}

/// The name that a choice has in the document: its text, or the key of an object.
fn chosen_name(value: &Value) -> String {
    match value {
        Value::Object(object) => object.keys().next().cloned().unwrap_or_default(),
        _ => Kind::Text.text(value),
    }
}

/// A value from a file that is none of the choices is shown as one more.
#[component]
fn ChoiceField(
    place: Place,
    choices: fn(Option<&Part>) -> Vec<Choice>,
    edits: fn(Place, &str) -> Vec<Edit>,
) -> impl IntoView {
    let name = Memo::new(move |_| chosen_name(&place.value()));
    let list = Memo::new(move |_| {
        let (mut choices, name) = (choices(place.workspace.part.read().as_deref()), name.get());
        let folded = fold_name(&name);
        // A file may spell the default out. Of a yes-or-no key, it is whichever answer is not on offer.
        let is_default =
            |choice: &Choice| ["auto", "unspecified", "true", "false", &fold_name(&choice.label)].contains(&&*folded);
        let known = choices
            .iter()
            .find(|choice| fold_name(&choice.value) == folded)
            .or_else(|| choices.iter().find(|choice| choice.value.is_empty() && is_default(choice)))
            .map(|choice| choice.value.clone());
        choices.extend(known.is_none().then(|| Choice::new(&name, &name)));
        (place.path(), choices, known.unwrap_or(name))
    });
    let select = move || {
        let (id, choices, chosen) = list.get();
        let on_pick = move |value: String| place.workspace.edit(&edits(place, &value));
        view! { <Select id label=place.field.label choices chosen on_pick /> }
    };
    let is_edited = Memo::new(move |_| matches!(place.field.kind, Kind::Preset) && preset_is_edited(place));
    view! {
        <div class="field" class:wide=place.field.is_wide>
            {select}
            <Show when=move || is_edited.get()><mark class="corner">"edited"</mark></Show>
            <Complaint place />
        </div>
    }
}

fn set_choice(place: Place, value: &str) -> Vec<Edit> {
    let value = match value {
        // A package may be named by digits alone.
        _ if place.field.key == "package" => Kind::Text.value(value),
        "true" | "false" => Value::Bool(value == "true"),
        _ => Kind::Count.value(value),
    };
    vec![Edit::new(place.path(), value)]
}

/// A preset supplies V_F and the current limit, and moves V_F with the current. Leaving one keeps its figures as text.
fn set_preset(place: Place, name: &str) -> Vec<Edit> {
    let path = place.scope.path(place.workspace);
    let (mut edits, load) = (set_choice(place, name), place.workspace.value(&path));
    let set = |key: &str, value: Value| Edit::new(format!("{path}.{key}"), value);
    if !name.is_empty() {
        edits.extend([set("vf", Value::Null), set("led_max", Value::Null)]);
    } else if let Ok(left) = presets::find(load["led"].as_str().unwrap_or_default()) {
        edits.extend(load["vf"].is_null().then(|| set("vf", show::range(left.vf).into())));
        let keeps_limit = load["led_max"].is_null() && !left.limit_is_assumed;
        edits.extend(keeps_limit.then(|| set("led_max", show::set_amps(left.max_amps).into())));
    }
    edits.extend(examples::adopt(&place.workspace.document.read(), &path));
    edits
}

fn preset_is_edited(place: Place) -> bool {
    let load = place.workspace.value(&place.scope.path(place.workspace));
    let Ok(preset) = presets::find(load["led"].as_str().unwrap_or_default()) else { return false };
    parse_range(&Kind::Range.text(&load["vf"])).is_ok_and(|vf| show::range(vf) != show::range(preset.vf))
}

/// The kind of voltage drop, and a box for its value.
#[component]
fn DropField(place: Place) -> impl IntoView {
    let kind = Memo::new(move |_| {
        let name = fold_name(&chosen_name(&place.value()));
        DropKind::ALL.iter().position(|kind| kind.key() == name)
    });
    let value = move || {
        let place = Place { field: &DROP_VALUES[kind.get()?], ..place };
        Some(view! { <TextField place /> })
    };
    view! {
        <ChoiceField place choices=|_| choices::drops() edits=set_choice />
        {value}
    }
}
