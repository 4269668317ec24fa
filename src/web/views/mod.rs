//! Small building blocks. They take boxed closures and return `AnyView`, so each is compiled once.

mod blocks;
mod chart;

pub use blocks::{block, sections};

use leptos::prelude::*;

use super::state::App;
use super::{browser, designs};
use crate::design::checks::Status;
use crate::sheet::assumed_mark;

pub type Render = Box<dyn Fn() -> AnyView + Send + Sync>;

/// A view that follows the signals it reads.
pub fn live(render: Render) -> AnyView {
    render.into_any()
}

/// One lasting view for each index under `count`.
pub fn indexed(count: Memo<usize>, item: std::sync::Arc<dyn Fn(usize) -> AnyView + Send + Sync>) -> AnyView {
    view! { <For each=move || 0..count.get() key=|index| *index children=move |index| item(index) /> }.into_any()
}

/// `name` is for screen readers, where the text alone would not tell this button from others.
pub fn button(name: &str, text: &str, press: Box<dyn Fn()>) -> AnyView {
    let name = (!name.is_empty()).then(|| name.to_owned());
    view! { <button type="button" aria-label=name on:click=move |_| press()>{text.to_owned()}</button> }.into_any()
}

/// One of a row of buttons of which one is on.
pub fn choice(text: AnyView, is_on: bool, press: Box<dyn Fn()>) -> AnyView {
    view! { <button type="button" aria-pressed=is_on.to_string() on:click=move |_| press()>{text}</button> }.into_any()
}

pub fn copy_button(what: &str, text: String) -> AnyView {
    let press = move |event: web_sys::MouseEvent| {
        let target = event_target::<web_sys::Element>(&event);
        let _ = target.set_attribute("data-result", if browser::copy(&text) { " ✓" } else { " failed" });
        browser::later(1500, Box::new(move || drop(target.remove_attribute("data-result"))));
    };
    view! { <button type="button" aria-label=format!("Copy {what}") on:click=press>"Copy"</button> }.into_any()
}

/// Opens a design file or a part file.
pub fn file_button(app: App, label: &'static str) -> AnyView {
    let chosen = move |event: web_sys::Event| {
        let input = event_target::<web_sys::HtmlInputElement>(&event);
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            designs::open_file(app, file);
        }
        input.set_value("");
    };
    view! { <label class="button">{label}<input type="file" class="offscreen" accept=".json,application/json" on:change=chosen /></label> }.into_any()
}

/// The status in a word and a shape, so that colour is never the only sign.
pub fn badge(status: Status) -> AnyView {
    view! { <span class=format!("badge {}", status.name())>{status.name()}</span> }.into_any()
}

pub fn assumed(names: &[&str]) -> AnyView {
    view! { <mark>{assumed_mark(names)}</mark> }.into_any()
}

pub fn note(text: &str) -> AnyView {
    view! { <p class="note">{text.to_owned()}</p> }.into_any()
}

pub fn card(title: &str, content: Vec<AnyView>) -> AnyView {
    view! { <section class="card"><h2>{title.to_owned()}</h2>{content}</section> }.into_any()
}

pub fn group(class: &'static str, content: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{content}</div> }.into_any()
}

/// A button and the modal dialog that it opens. The content exists only while the dialog is open.
pub fn dialog(id: &'static str, label: &'static str, title: &'static str, content: Render) -> AnyView {
    let is_open = RwSignal::new(false);
    let open = move || {
        is_open.set(true);
        browser::later(0, Box::new(move || browser::open_dialog(id)));
    };
    view! {
        {button("", label, Box::new(open))}
        <dialog id=id aria-label=title on:close=move |_: web_sys::Event| is_open.set(false)>
            <h2>{title}</h2>
            {live(Box::new(move || if is_open.get() { content() } else { ().into_any() }))}
            {button("", "Close", Box::new(move || browser::close_dialog(id)))}
        </dialog>
    }
    .into_any()
}

/// A labelled text box for what is not part of the design.
pub fn text_box(label: &str, hint: &str, text: RwSignal<String>) -> AnyView {
    view! {
        <label class="field">
            {label.to_owned()}
            <input autocomplete="off" spellcheck="false" placeholder=hint.to_owned() prop:value=move || text.get() on:input=move |event| text.set(event_target_value(&event)) />
        </label>
    }
    .into_any()
}

/// Values and their labels.
pub type Options = Vec<(String, String)>;

pub fn select(id: &str, label: &str, options: Options, chosen: &str, pick: Box<dyn Fn(String)>) -> AnyView {
    let option = |(value, text): (String, String)| {
        let is_chosen = value == chosen;
        view! { <option value=value prop:selected=is_chosen>{text}</option> }.into_any()
    };
    let options: Vec<AnyView> = options.into_iter().map(option).collect();
    view! {
        <label for=id.to_owned()>{label.to_owned()}</label>
        <select id=id.to_owned() on:change=move |event| pick(event_target_value(&event))>{options}</select>
    }
    .into_any()
}

pub fn error(text: String) -> AnyView {
    view! { <p class="error" role="alert">{text}</p> }.into_any()
}
