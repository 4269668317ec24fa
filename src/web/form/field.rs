//! One field of the form: its label, its control, and what is wrong with it.

use leptos::either::Either;
use leptos::prelude::*;
use serde_json::Value;

use super::choices::{self, Offer};
use super::fields::DROP_VALUES;
use super::finder::PartPicker;
use super::kind::{ENDS, Kind};
use super::place::Place;
use super::value_box::ValueBox;
use crate::calc::dropper::DropKind;
use crate::design::file::edit::Edit;
use crate::design::file::keys::load_key;
use crate::design::model::presets;
use crate::parts::Part;
use crate::read::fold_name;
use crate::sheet::markup::html;
use crate::units::{Amps, parse_range, show};
use crate::web::state::examples;
use crate::web::widgets::{Choice, Select, spoken};

#[component]
pub fn FormField(place: Place) -> impl IntoView {
    match place.field.kind {
        Kind::Part => view! { <div class="field wide part"><PartPicker place /> <Complaint place /></div> }.into_any(),
        Kind::Choice(choices) => view! { <ChoiceField place choices edits=set_choice /> }.into_any(),
        Kind::Preset => view! { <ChoiceField place choices=choices::presets edits=set_preset /> }.into_any(),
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
    choices: fn(Option<&Part>) -> Vec<Offer>,
    edits: fn(Place, Value) -> Vec<Edit>,
) -> impl IntoView {
    let name = Memo::new(move |_| chosen_name(&place.value()));
    let list = Memo::new(move |_| {
        let mut offers = choices(place.workspace.part.read().as_deref());
        let name = name.get();
        let is_chosen = |offer: &Offer| {
            fold_name(&chosen_name(&offer.value)) == fold_name(&name) || offer.is_default && name.is_empty()
        };
        let chosen = offers.iter().position(is_chosen).unwrap_or(offers.len());
        if chosen == offers.len() {
            offers.push(Offer { value: name.clone().into(), label: name, is_default: false });
        }
        (place.path(), offers, chosen)
    });
    let select = move || {
        let (id, offers, chosen) = list.get();
        let chosen = option_value(&offers[chosen]);
        let choices = offers.iter().map(|offer| Choice::new(option_value(offer), &offer.label)).collect();
        let on_pick = move |picked: String| {
            if let Some(offer) = offers.iter().find(|offer| option_value(offer) == picked) {
                place.workspace.edit(&edits(place, if offer.is_default { Value::Null } else { offer.value.clone() }));
            }
        };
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

fn option_value(offer: &Offer) -> String {
    if offer.is_default { String::new() } else { chosen_name(&offer.value) }
}

fn set_choice(place: Place, value: Value) -> Vec<Edit> {
    vec![Edit::new(place.path(), value)]
}

/// A preset supplies V_F and the current limit, and moves V_F with the current. Leaving one keeps its figures as text.
fn set_preset(place: Place, name: Value) -> Vec<Edit> {
    let path = place.scope.path(place.workspace);
    let load = place.workspace.value(&path);
    let mut edits = set_choice(place, name.clone());
    if !name.is_null() {
        edits.extend([load_key::VF.key.clear_in(&path), load_key::LED_MAX.key.clear_in(&path)]);
    } else if let Ok(left) = presets::find(load["led"].as_str().unwrap_or_default()) {
        if load["vf"].is_null() {
            edits.push(load_key::VF.set_in(&path, left.vf));
        }
        if load["led_max"].is_null() && !left.limit_is_assumed {
            edits.push(load_key::LED_MAX.set_in(&path, Amps(left.max_amps)));
        }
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
        let place = Place::new(place.workspace, place.scope, &DROP_VALUES[kind.get()?]);
        Some(view! { <TextField place /> })
    };
    view! {
        <ChoiceField place choices=choices::drops edits=set_choice />
        {value}
    }
}
