use leptos::prelude::*;

use super::text::spoken;
use crate::sheet::markup::html;

/// A labelled text box for what is not part of the design.
#[component]
pub fn TextBox(
    #[prop(into)] label: String,
    #[prop(optional)] hint: &'static str,
    #[prop(into)] text: Signal<String>,
    on_input: impl Fn(String) + 'static,
) -> impl IntoView {
    view! {
        <label class="field">
            <span class="label" inner_html=html(&label) />
            <input
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                placeholder=hint
                prop:value=text
                on:input=move |event| on_input(event_target_value(&event))
            />
        </label>
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Choice {
    pub value: String,
    pub label: String,
}

impl Choice {
    pub fn new(value: impl Into<String>, label: impl Into<String>) -> Choice {
        Choice { value: value.into(), label: label.into() }
    }
}

/// A label and its list. Render it anew when the choices or the chosen one change: it is updated in place.
#[component]
pub fn Select(
    id: String,
    #[prop(into)] label: String,
    choices: Vec<Choice>,
    chosen: String,
    on_pick: impl Fn(String) + 'static,
) -> impl IntoView {
    let option = |Choice { value, label }| {
        let is_chosen = value == chosen;
        view! { <option value=value prop:selected=is_chosen>{spoken(&label)}</option> }
    };
    let options = choices.into_iter().map(option).collect_view();
    view! {
        <label class="label" for=id.clone() inner_html=html(&label) />
        <select id=id on:change=move |event| on_pick(event_target_value(&event))>{options}</select>
    }
}
