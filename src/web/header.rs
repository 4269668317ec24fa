//! The top bar: open, save, share, undo and the theme; and the message line under it.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::history::History;
use super::state::App;
use super::views::{button, live};
use super::{browser, designs, store};
use crate::design::link;

const THEME: &str = "ledsink.theme";

pub fn header(app: App) -> AnyView {
    follow_theme(app);
    browser::listen(&window(), "keydown", Box::new(move |event| shortcut(app, event.unchecked_ref())));
    Effect::new(move || document().set_title(&format!("{} · ledsink", app.document.with(designs::name_of))));
    let shared = RwSignal::new(String::new());
    let travel =
        move |label: &'static str, can: fn(&History) -> bool, step: fn(&mut History, String) -> Option<String>| {
            let disabled = move || (!app.history.with(can)).to_string();
            view! { <button type="button" aria-disabled=disabled on:click=move |_| app.travel(step)>{label}</button> }
                .into_any()
        };
    let toggle = move || {
        app.dark.update(|dark| *dark = !*dark);
        store::set(THEME, if app.dark.get_untracked() { "dark" } else { "light" });
    };
    view! {
        <header>
            <div class="bar">
                <h1>"ledsink"</h1>
                <span class="tagline">"LED driver design calculator"</span>
                {designs::chooser(app)}
                {button("", "Save", Box::new(move || save(app)))}
                {button("", "Share", Box::new(move || share(app, shared)))}
                {travel("Undo", History::can_undo, History::undo)}
                {travel("Redo", History::can_redo, History::redo)}
                {button("", "Theme", Box::new(toggle))}
            </div>
            <div role="status" id="message">{live(Box::new(move || message(app, shared)))}</div>
        </header>
    }
    .into_any()
}

const COPIED: &str = "Link copied. The whole design is in it, and nothing is sent to a server.";
const NOT_COPIED: &str = "Copy this link. The whole design is in it, and nothing is sent to a server.";

fn message(app: App, shared: RwSignal<String>) -> AnyView {
    let text = app.message.get();
    if text.is_empty() {
        return ().into_any();
    }
    let link = (text == COPIED || text == NOT_COPIED)
        .then(|| view! { <input readonly aria-label="Share link" prop:value=shared.get() /> }.into_any());
    view! { <p>{text}{link}{button("", "Dismiss", Box::new(move || app.say("")))}</p> }.into_any()
}

fn save(app: App) {
    let document = app.document.get_untracked();
    browser::download(&browser::file_name(&designs::name_of(&document), "json"), format!("{document:#}\n").as_bytes());
}

fn share(app: App, shared: RwSignal<String>) {
    match app.document.with_untracked(link::encode) {
        Ok(fragment) => {
            let url = format!("{}#{fragment}", browser::address());
            app.say(if browser::copy(&url) { COPIED } else { NOT_COPIED });
            shared.set(url);
        }
        Err(cause) => app.say(&format!("No link: {cause}.")),
    }
}

/// Outside the design's form, a text box keeps its own undo.
fn shortcut(app: App, event: &web_sys::KeyboardEvent) {
    let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
    let has_own_undo =
        target.is_some_and(|target| target.matches("#output :is(input, textarea), dialog *").unwrap_or(false));
    if !(event.ctrl_key() || event.meta_key()) || event.alt_key() || has_own_undo {
        return;
    }
    match (&*event.key().to_ascii_lowercase(), event.shift_key()) {
        ("z", false) => app.travel(History::undo),
        ("z", true) | ("y", false) => app.travel(History::redo),
        ("s", false) => save(app),
        _ => return,
    }
    event.prevent_default();
}

/// The system's theme, until the user picks one.
fn follow_theme(app: App) {
    let system = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    let query = system.clone();
    let update = move || {
        let by_system = || query.as_ref().is_some_and(web_sys::MediaQueryList::matches);
        app.dark.set(store::get(THEME).map_or_else(by_system, |theme| theme == "dark"));
    };
    update();
    if let Some(system) = system {
        browser::listen(&system, "change", Box::new(move |_| update()));
    }
    Effect::new(move || {
        if let Some(root) = document().document_element() {
            root.set_class_name(if app.dark.get() { "dark" } else { "light" });
        }
    });
}
