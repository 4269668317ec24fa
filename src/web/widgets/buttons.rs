use std::time::Duration;

use leptos::prelude::*;
use web_sys::{Element, File, HtmlInputElement, MouseEvent};

use crate::web::browser;

/// A button that is on or off. Give it an `on:click`.
#[component]
pub fn Toggle(#[prop(into)] label: String, #[prop(into)] is_on: Signal<bool>) -> impl IntoView {
    view! { <button aria-pressed=move || is_on.get().to_string()>{label}</button> }
}

#[component]
pub fn CopyButton(#[prop(into)] what: String, text: String) -> impl IntoView {
    let copy = move |event: MouseEvent| {
        let button: Element = event_target(&event);
        let _ = button.set_attribute("data-result", if browser::copy(&text) { " ✓" } else { " failed" });
        set_timeout(move || button.remove_attribute("data-result").unwrap_or_default(), Duration::from_millis(1500));
    };
    view! { <button aria-label=format!("Copy {what}") on:click=copy>"Copy"</button> }
}

#[component]
pub fn FileButton(label: &'static str, on_file: impl Fn(File) + 'static) -> impl IntoView {
    let chosen = move |event| {
        let input: HtmlInputElement = event_target(&event);
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            on_file(file);
        }
        // The same file can then be chosen again.
        input.set_value("");
    };
    view! {
        <label class="button">{label} <input type="file" class="offscreen" accept=".json" on:change=chosen /></label>
    }
}
