//! The LEDs of the chosen driver, with their supply.

use leptos::prelude::*;
use serde_json::{Value, json};

use super::fields;
use super::groups::{Fields, Folded, places};
use super::place::Scope;
use crate::design::file::edit::{self, Edit};
use crate::web::browser;
use crate::web::state::document::list;
use crate::web::state::workspace::Workspace;

fn loads_path(workspace: Workspace) -> String {
    format!("drivers[{}].loads", workspace.driver.get())
}

fn count(workspace: Workspace) -> usize {
    list(&workspace.document.read(), &loads_path(workspace)).len()
}

#[component]
pub fn Loads() -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    view! {
        // A driver without loads still gets one set of fields to type into.
        <For each=move || 0..count(workspace).max(1) key=|index| *index let:index>
            <Load index />
        </For>
    }
}

#[component]
fn Load(index: usize) -> impl IntoView {
    let (workspace, scope) = (expect_context::<Workspace>(), Scope::Load(index));
    let legend = move || if count(workspace) > 1 { format!("LEDs, load {}", index + 1) } else { "LEDs".into() };
    let remove = move |_| workspace.act(&[Edit::new(scope.path(workspace), Value::Null)]);
    let rail = if index == 0 { places(Scope::Driver, fields::RAIL) } else { Vec::new() };
    view! {
        <fieldset>
            <legend>{legend}</legend>
            <div class="corner">
                <button class="link" hidden=move || count(workspace) < 2 on:click=remove>
                    {format!("Remove load {}", index + 1)}
                </button>
                <button class="link" hidden=move || index + 1 < count(workspace) on:click=move |_| add_load(workspace)>
                    "Add load"
                </button>
            </div>
            <div class="grid"><Fields places=[rail, places(scope, fields::LOAD)].concat() /></div>
            <Folded title="More about these LEDs" places=places(scope, fields::LOAD_MORE) />
        </fieldset>
    }
    .into_any()
}

/// The new load starts as the last one's LEDs. If every channel is taken, it gets half of that load's.
fn add_load(workspace: Workspace) {
    let (document, path) = (workspace.document.get(), loads_path(workspace));
    let loads = list(&document, &path);
    let mut load = loads.last().cloned().unwrap_or_else(|| json!({}));
    let given = load["channels"].as_u64();
    edit::apply(&mut load, &["name", "channels", "outputs", "references"].map(|key| Edit::new(key, Value::Null)));
    let taken: u64 = loads.iter().map(|load| load["channels"].as_u64().unwrap_or(1).min(1024)).sum();
    let is_full = workspace.part.get().is_some_and(|part| taken >= part.channels.value.into());
    let mut edits = vec![Edit::new(format!("{path}[{}]", loads.len()), load)];
    if let Some(channels) = given.filter(|_| is_full) {
        edits.push(Edit::new(format!("{path}[{}].channels", loads.len() - 1), channels.div_ceil(2)));
    }
    workspace.edit(&edits);
    browser::reveal(format!("{path}[{}].vf", loads.len()));
}
