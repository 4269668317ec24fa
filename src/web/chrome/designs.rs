//! What the Examples and Open dialogs list.

use leptos::prelude::*;
use serde_json::Value;
use wasm_bindgen::JsValue;

use crate::units::show::quote;
use crate::web::state::opening::Opener;
use crate::web::state::store::Saved;
use crate::web::state::{document, examples};
use crate::web::widgets::{FileButton, Note};

#[component]
pub fn Examples(is_open: RwSignal<bool>) -> impl IntoView {
    let opener = expect_context::<Opener>();
    let entry = move |example: Value| {
        let (name, parts) = (document::name(&example), document::part_names(&example));
        let open = move |_| {
            opener.open(example.clone());
            is_open.set(false);
        };
        view! { <li><button on:click=open>{name}</button> <span>{parts}</span></li> }
    };
    view! {
        <Note text="An example opens beside your work, which stays under Open." />
        <ul class="entries">{examples::all().into_iter().map(entry).collect_view()}</ul>
    }
}

#[component]
pub fn SavedDesigns(is_open: RwSignal<bool>) -> impl IntoView {
    let opener = expect_context::<Opener>();
    let on_file = move |file| {
        is_open.set(false);
        opener.open_file(file);
    };
    let duplicate = move |_| {
        opener.duplicate();
        is_open.set(false);
    };
    let saved = RwSignal::new(opener.workspace.store.read_value().list());
    view! {
        <p class="buttons">
            <FileButton label="Open a file…" on_file />
            <button on:click=duplicate>"Duplicate this design"</button>
        </p>
        <Note text="You can also drop a design or part file on the page." />
        <h3>"Saved in this browser"</h3>
        <Show when=move || saved.read().is_empty()><Note text="Nothing yet. Every change is saved here by itself." /></Show>
        <ul class="entries">
            <For each=move || saved.get() key=|design| design.key.clone() let:design>
                <SavedEntry design list=saved is_open />
            </For>
        </ul>
    }
}

#[component]
fn SavedEntry(design: Saved, list: RwSignal<Vec<Saved>>, is_open: RwSignal<bool>) -> impl IntoView {
    let opener = expect_context::<Opener>();
    let (store, key) = (opener.workspace.store, StoredValue::new(design.key.clone()));
    let name = design.design.as_ref().map_or_else(|cause| format!("A design that is {cause}"), document::name);
    let is_current = store.read_value().key.as_ref() == Some(&design.key);
    // The Swedish form of a date is the ISO one, in local time.
    let time =
        String::from(js_sys::Date::new(&(design.time as f64).into()).to_locale_string("sv", &JsValue::UNDEFINED));
    let detail = design.design.as_ref().map_or(String::new(), |design| {
        let current = design["drivers"][0]["current"].as_str().unwrap_or_default();
        format!("{} {current}, {time}{}", document::part_names(design), if is_current { ", open now" } else { "" })
    });
    let open = move |_| {
        opener.open_stored(&key.get_value());
        is_open.set(false);
    };
    let question = format!("Delete {} from this browser?", quote(&name));
    let delete = move |_| {
        if window().confirm_with_message(&question).unwrap_or(false) {
            store.write_value().delete(&key.get_value());
            list.set(store.read_value().list());
        }
    };
    view! {
        <li>
            <button on:click=open>{name.clone()}</button>
            <span>{detail}</span>
            <button class="link" hidden=is_current aria-label=format!("Delete {name}") on:click=delete>"Delete"</button>
        </li>
    }
}
