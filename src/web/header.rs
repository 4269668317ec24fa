//! The top bar: open, save, share, undo and the theme; and the message line under it.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::history::History;
use super::state::App;
use super::views::{Node, button, effect, el, live, maybe, memo};
use super::{browser, designs, store};
use crate::design::file::link;

const THEME: &str = "ledsink.theme";

pub fn header(app: App) -> Node {
    follow_theme(app);
    browser::listen(&window(), "keydown", Box::new(move |event| shortcut(app, event.unchecked_ref())));
    let title = memo(move || format!("{} · ledsink", designs::name_of(&app.document.get())));
    let shared = RwSignal::new(String::new());
    let travel =
        move |label: &'static str, can: fn(&History) -> bool, step: fn(&mut History, String) -> Option<String>| {
            live(move || {
                app.document.get();
                button(label, move || app.travel(step)).state("aria-disabled", !can(&app.history()))
            })
        };
    let toggle = move || {
        app.dark.set(!app.dark.get_untracked());
        store::set(THEME, if app.dark.get_untracked() { "dark" } else { "light" });
    };
    let bar = el("div").class("bar").with("h1", "ledsink").children(vec![
        el("span").class("tagline").text("LED driver design calculator"),
        designs::chooser(app),
        button("Save", move || save(app)),
        button("Share", move || share(app, shared)),
        travel("Undo", History::can_undo, History::undo),
        travel("Redo", History::can_redo, History::redo),
        button("Theme", toggle),
    ]);
    el("header").children(vec![
        bar,
        el("div").attr("id", "message").attr("role", "status").child(maybe(move || message(app, shared))),
        effect(move || document().set_title(&title.get())),
        effect(move || {
            document()
                .document_element()
                .inspect(|root| root.set_class_name(if app.dark.get() { "dark" } else { "light" }));
        }),
    ])
}

const COPIED: &str = "Link copied. The whole design is in it, and nothing is sent to a server.";
const NOT_COPIED: &str = "Copy this link. The whole design is in it, and nothing is sent to a server.";

fn message(app: App, shared: RwSignal<String>) -> Option<Node> {
    let text = Some(app.message.get()).filter(|text| !text.is_empty())?;
    let mut line = el("p").text(&text);
    if text == COPIED || text == NOT_COPIED {
        line =
            line.child(el("input").attr("readonly", "").attr("aria-label", "Share link").attr(".value", &shared.get()));
    }
    Some(line.child(button("Dismiss", move || app.say(""))))
}

fn save(app: App) {
    let document = app.document.peek();
    browser::download(&browser::file_name(&designs::name_of(&document), "json"), format!("{document:#}\n").as_bytes());
}

fn share(app: App, shared: RwSignal<String>) {
    match link::encode(&app.document.peek()) {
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
}
