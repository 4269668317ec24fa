//! The LEDs of the chosen driver, with their supply.

use leptos::prelude::*;
use serde_json::{Value, json};

use super::fields;
use super::groups::{Fields, Folded, places};
use super::place::Scope;
use crate::design::file::edit::{self, Edit};
use crate::design::file::keys::{driver_key, load_key};
use crate::web::browser;
use crate::web::state::document::list;
use crate::web::state::examples;
use crate::web::state::workspace::Workspace;

fn loads_path(workspace: Workspace) -> String {
    format!("drivers[{}].loads", workspace.driver.get())
}

fn count(workspace: Workspace) -> usize {
    list(&workspace.document.read(), &loads_path(workspace)).len()
}

/// Left out, as against an empty list, which is a chip with nothing on it.
fn are_unknown(workspace: Workspace) -> bool {
    edit::get(&workspace.document.read(), &loads_path(workspace)).is_null()
}

#[component]
pub fn Loads() -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    // The first stays without a load, since it holds the rail and the way back.
    view! {
        <For each=move || 0..count(workspace).max(1) key=|index| *index let:index>
            <Load index />
        </For>
    }
}

#[component]
fn Load(index: usize) -> impl IntoView {
    let (workspace, scope) = (expect_context::<Workspace>(), Scope::Load(index));
    let legend = move || if count(workspace) > 1 { format!("LEDs, load {}", index + 1) } else { "LEDs".into() };
    let is_absent = move || count(workspace) <= index;
    // A chip with nothing on it makes sense only among others.
    let must_stay =
        move || is_absent() || count(workspace) == 1 && list(&workspace.document.read(), "drivers").len() == 1;
    let remove = move |_| workspace.act(&[Edit::new(scope.path(workspace), Value::Null)]);
    let cannot_add = move || are_unknown(workspace) || index + 1 < count(workspace);
    let rail = if index == 0 { places(Scope::Driver, fields::RAIL) } else { Vec::new() };
    let own = places(scope, fields::LOAD);
    view! {
        <fieldset>
            <legend>{legend}</legend>
            <div class="corner">
                <button class="link" hidden=must_stay on:click=remove>{format!("Remove load {}", index + 1)}</button>
                <button class="link" hidden=cannot_add on:click=move |_| add_load(workspace)>"Add load"</button>
            </div>
            {(index == 0).then(Unknown)}
            <div class="grid">
                <Fields places=rail />
                <div class="contents" hidden=is_absent><Fields places=own /></div>
            </div>
            <div hidden=is_absent>
                <Folded
                    title="Joined outputs, strips and pull-ups"
                    places=places(scope, fields::LOAD_WIRING)
                    note="For a pull-up or another plain resistor, give 0 LEDs in series and its value under Voltage drop."
                />
                <Folded title="More about these LEDs" places=places(scope, fields::LOAD_MORE) />
            </div>
            <p class="note" hidden=move || !is_absent()>
                {move || match are_unknown(workspace) {
                    true => "You get the resistor, the bytes, and the most pin voltage that each package allows.",
                    false => "Nothing is connected to this driver's outputs.",
                }}
            </p>
        </fieldset>
    }
    .into_any()
}

/// An example's rail goes with its LEDs. The user's own stays, since it is checked against the outputs' rating.
#[component]
fn Unknown() -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let toggle = move |_| {
        let (document, path) = (workspace.document.get(), loads_path(workspace));
        let mut edits = vec![Edit::new(&path, if are_unknown(workspace) { json!([{}]) } else { Value::Null })];
        let driver = workspace.driver.get();
        if examples::adopt(&document, &format!("{path}[0]")).is_some()
            && examples::has_rail(driver_key::VLED.typed(&document, driver))
        {
            edits.push(driver_key::VLED.clear(driver));
        }
        workspace.edit(&edits);
    };
    view! {
        <label class="tick">
            <input type="checkbox" prop:checked=move || are_unknown(workspace) on:change=toggle />
            "I don't know my LEDs yet"
        </label>
    }
}

/// The new load starts as the last one's LEDs. If every channel is taken, it gets half of that load's.
fn add_load(workspace: Workspace) {
    let (document, path) = (workspace.document.get(), loads_path(workspace));
    let loads = list(&document, &path);
    let mut load = loads.last().cloned().unwrap_or_else(|| json!({}));
    let given = load["channels"].as_u64().and_then(|channels| u32::try_from(channels).ok());
    let not_copied = [
        load_key::NAME.key,
        load_key::CHANNELS.key,
        load_key::OUTPUTS.key,
        load_key::LED_REFERENCES.key,
        load_key::DROP_REFERENCES.key,
    ];
    edit::apply(&mut load, &not_copied.map(|key| key.clear_in("")));
    let taken: u64 = loads.iter().map(|load| load["channels"].as_u64().unwrap_or(1).min(1024)).sum();
    let is_full = workspace.part.get().is_some_and(|part| taken >= part.channels.value.into());
    let mut edits = vec![Edit::new(format!("{path}[{}]", loads.len()), load)];
    if let Some(channels) = given
        && is_full
    {
        edits.push(load_key::CHANNELS.set(workspace.driver.get(), loads.len() - 1, channels.div_ceil(2)));
    }
    workspace.edit(&edits);
    browser::reveal(format!("{path}[{}].vf", loads.len()));
}
