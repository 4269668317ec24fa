//! The box that a value is typed into, with its unit beside it.

use leptos::ev;
use leptos::prelude::*;
use serde_json::Value;

use super::companions::Typed;
use super::kind::{Kind, range_ends};
use super::place::Place;
use crate::design::file::edit::{self, Edit};
use crate::units::Unit;
use crate::web::widgets::spoken;

/// With `end`, it holds one end of the field's range.
#[component]
pub fn ValueBox(place: Place, #[prop(optional)] end: Option<&'static str>) -> impl IntoView {
    let workspace = place.workspace;
    let kind = if end.is_some() { Kind::Value(Unit::Volts) } else { place.field.kind };
    let typed = RwSignal::new(String::new());
    // What was typed stays, for as long as it means what the document holds.
    let text = move || {
        let value = end.map_or_else(|| place.value(), |end| range_ends(&place.value())[end].clone());
        typed.with(|typed| if kind.value(typed) == value { typed.clone() } else { kind.text(&value) })
    };
    let hint = move || if end.is_some() || place.is_set() { String::new() } else { place.hint() };
    let id = move || match end {
        None | Some("min") => place.path(),
        Some(end) => format!("{}.{end}", place.path()),
    };

    let change = move |text: String| {
        workspace.type_in(&place.path(), &edits(place, end, kind.value(&text)));
        typed.set(text);
    };
    // An empty field steps from the value in force.
    let step = move |event: ev::KeyboardEvent| {
        let is_up = ["ArrowDown", "ArrowUp"].iter().position(|key| *key == event.key())? == 1;
        let from = Some(text()).filter(|text| !text.is_empty()).unwrap_or_else(hint);
        let next = kind.stepped(&from, is_up, &workspace.solved.get()?.driver().point.driver)?;
        event.prevent_default();
        change(next);
        Some(())
    };

    view! {
        <div class="box">
            <input
                id=id
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                aria-label=end.map(|end| spoken(&format!("{}, {end}", place.field.label)))
                aria-describedby=move || format!("{}-unit {}-fault", id(), place.path())
                aria-invalid=move || place.complaint().is_some().to_string()
                placeholder=Memo::new(move |_| hint())
                prop:value=Memo::new(move |_| text())
                on:input=move |event| change(event_target_value(&event))
                on:keydown=move |event| step(event).unwrap_or_default()
                on:blur=move |_| workspace.leave_field()
            />
            <span id=move || format!("{}-unit", id())>{Memo::new(move |_| unit_beside(kind, &text()))}</span>
        </div>
    }
}

/// A unit in the text takes the place of the one beside it.
fn unit_beside(kind: Kind, text: &str) -> &'static str {
    let has_unit =
        text.trim_end().ends_with(|c: char| !c.is_ascii_digit() && !".,-±~".contains(c)) || text.contains('/');
    if has_unit { "" } else { kind.symbol() }
}

fn edits(place: Place, end: Option<&str>, mut value: Value) -> Vec<Edit> {
    if let Some(end) = end {
        let mut ends = range_ends(&place.value());
        edit::apply(&mut ends, &[Edit::new(end, value)]);
        value = if ends.as_object().is_some_and(|ends| ends.is_empty()) { Value::Null } else { ends };
    }
    let (scope, document) = (place.scope.path(place.workspace), place.workspace.document.get());
    let mut edits = vec![Edit::new(place.path(), value.clone())];
    edits.extend((place.field.also)(&Typed {
        document: &document,
        scope: &scope,
        key: place.field.key,
        value: &value,
    }));
    edits
}
