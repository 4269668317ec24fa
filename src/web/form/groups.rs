//! Fields side by side, and fields under a fold.

use leptos::prelude::*;

use super::definition::{Field, Group};
use super::field::FormField;
use super::place::{Place, Scope};
use crate::design::file::keys::driver_key;
use crate::web::state::workspace::Workspace;
use crate::web::widgets::Note;

pub fn places(scope: Scope, fields: &'static [Field]) -> Vec<Place> {
    let workspace = expect_context::<Workspace>();
    fields.iter().map(|field| Place::new(workspace, scope, field)).collect()
}

#[component]
pub fn FieldGrid(scope: Scope, fields: &'static [Field]) -> impl IntoView {
    view! { <div class="grid"><Fields places=places(scope, fields) /></div> }
}

#[component]
pub fn Fields(places: Vec<Place>) -> impl IntoView {
    let field = |place: Place| view! { <Show when=move || place.is_shown()><FormField place /></Show> };
    places.into_iter().map(field).collect_view()
}

#[component]
pub fn FieldFold(group: &'static Group) -> impl IntoView {
    let places = [places(Scope::Driver, group.of_driver), places(Scope::Design, group.of_design)].concat();
    view! { <Folded title=group.title places note=group.note /> }
}

/// Its title says how many of its fields are set, and whether one is at fault, so nothing in force is out of sight.
#[component]
pub fn Folded(title: &'static str, places: Vec<Place>, #[prop(optional)] note: &'static str) -> impl IntoView {
    let all = StoredValue::new(places.clone());
    let is_unused = Memo::new(move |_| !all.read_value().iter().any(|place| place.is_shown()));
    let has_fault = Memo::new(move |_| all.read_value().iter().any(|place| place.complaint().is_some()));
    let count = Memo::new(move |_| {
        match all
            .read_value()
            .iter()
            .filter(|place| place.field.key.name != driver_key::NAME.key.name && place.is_set())
            .count()
        {
            0 => String::new(),
            count => format!("{count} set"),
        }
    });
    view! {
        <details class="fold" hidden=is_unused>
            <summary>
                {title} <small>{count}</small>
                <Show when=move || has_fault.get()><small class="error">"needs correcting"</small></Show>
            </summary>
            <div class="grid"><Fields places /></div>
            <Note text=note />
        </details>
    }
}
