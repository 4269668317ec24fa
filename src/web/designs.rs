//! Opening designs: from storage, a link, a file or the gallery. Each gets its own place, so none replaces another.

use leptos::prelude::*;
use serde_json::Value;
use wasm_bindgen::JsCast;

use super::browser;
use super::state::{App, list};
use super::store::Saved;
use super::tabs::own_part;
use super::views::{Node, button, dialog, el, file_button};
use crate::design::file::FORMAT;
use crate::design::file::edit::{self, Edit};
use crate::design::file::link;
use crate::design::model::resolve::MAX_DRIVERS;
use crate::parts::MAX_CHANNELS;
use crate::read::{self, Faults};
use crate::units::show::quote;

const EXAMPLES: &str = include_str!(concat!(env!("OUT_DIR"), "/examples.jsonl"));
const FIRST: &str = include_str!("../../examples/first-design.json");
const DIALOG: &str = "designs";

fn first_design() -> Value {
    read::parse_json(FIRST).unwrap_or_default()
}

/// Refuses what the form could not show. Faults in single values are no reason: they can be mended there.
fn openable(document: Value) -> Result<Value, String> {
    read::check_format(&document, FORMAT).map_err(first_message)?;
    let drivers = list(&document, "drivers");
    if drivers.is_empty() || !drivers.iter().all(Value::is_object) {
        return Err("it is not a ledsink design, which has a list of \"drivers\"".into());
    }
    if drivers.len() > MAX_DRIVERS || drivers.iter().any(|driver| list(driver, "loads").len() > MAX_CHANNELS as usize) {
        return Err(format!("it has more than {MAX_DRIVERS} drivers, or more than {MAX_CHANNELS} loads on one"));
    }
    Ok(document)
}

fn first_message(faults: Faults) -> String {
    faults.into_iter().next().map(|fault| fault.message).unwrap_or_default()
}

fn open_saved(app: App, saved: Saved) -> Result<(), String> {
    let document = openable(saved.design.map_err(|cause| format!("it is {cause}"))?)?;
    app.switch(document, Some(saved.key));
    Ok(())
}

/// A design that is in storage already is not stored twice.
fn open(app: App, document: Value) {
    let same = app.store().list().into_iter().find(|saved| saved.design.as_ref() == Ok(&document));
    app.switch(document, same.map(|saved| saved.key));
    if app.store().key.is_none() {
        app.save();
    } else if !app.store().has_unsaved() {
        browser::clear_fragment();
    }
}

/// Says what happened. `what` is the thing that was opened.
fn try_open(app: App, what: &str, document: Result<Value, String>) {
    match document.and_then(openable) {
        Ok(document) => {
            let earlier = if app.store().key.is_some() { " Your earlier design is under Open." } else { "" };
            app.say(&format!("Opened {what}.{earlier}"));
            open(app, document);
        }
        Err(cause) => app.say(&format!("Could not open {what}: {cause}. Your design is unchanged.")),
    }
}

fn open_link(app: App) {
    let fragment = browser::fragment();
    if link::is_link(&fragment) {
        try_open(app, "the shared design", link::decode(&fragment));
    }
}

/// Shows the last design, and then the one in the address, if there is one.
pub fn restore(app: App) {
    let last = app.store().last();
    match last.map(|saved| open_saved(app, saved)) {
        Some(Ok(())) => {}
        other => {
            app.switch(first_design(), None);
            if let Some(Err(cause)) = other {
                app.say(&format!("The last design could not be opened: {cause}. It is left in storage as it is."));
            }
        }
    }
    open_link(app);
}

/// Takes a design file or a part file.
pub fn open_file(app: App, file: web_sys::File) {
    browser::close_dialog(DIALOG);
    browser::read_file(
        file,
        Box::new(move |name, bytes| {
            let document = bytes
                .ok_or_else(|| "it cannot be read".to_owned())
                .and_then(|bytes| read::document(&bytes).map_err(first_message));
            match document {
                Ok(part) if part.get("drivers").is_none() && part.get("current_law").is_some() => {
                    own_part::open(app, &part)
                }
                _ => try_open(app, &quote(&name), document),
            }
        }),
    );
}

pub fn listen(app: App) {
    let window = window();
    browser::listen(&window, "hashchange", Box::new(move |_| open_link(app)));
    // Phones close a page without `beforeunload`.
    for name in ["visibilitychange", "pagehide"] {
        browser::listen(&window, name, Box::new(move |_| app.save_pending()));
    }
    let files = |event: &web_sys::Event| {
        let transfer = event.unchecked_ref::<web_sys::DragEvent>().data_transfer()?;
        transfer.types().includes(&"Files".into(), 0).then(|| event.prevent_default())?;
        transfer.files()
    };
    browser::listen(&window, "dragover", Box::new(move |event| drop(files(&event))));
    browser::listen(
        &window,
        "drop",
        Box::new(move |event| {
            if let Some(file) = files(&event).and_then(|files| files.get(0)) {
                open_file(app, file);
            }
        }),
    );
    browser::listen(
        &window,
        "beforeunload",
        Box::new(move |event| {
            if app.store().has_unsaved() {
                event.prevent_default();
            }
        }),
    );
}

pub fn name_of(document: &Value) -> String {
    document["name"].as_str().filter(|name| !name.trim().is_empty()).unwrap_or("Untitled design").to_owned()
}

fn parts_of(document: &Value) -> String {
    let mut parts: Vec<&str> =
        list(document, "drivers").iter().filter_map(|driver| driver["part"].as_str()).take(4).collect();
    parts.dedup();
    parts.join(", ")
}

fn saved_entry(app: App, saved: Saved, refresh: Trigger) -> Node {
    let name = saved.design.as_ref().map_or_else(|cause| format!("A design that is {cause}"), name_of);
    let is_open = app.store().key.as_ref() == Some(&saved.key);
    let time = js_sys::Date::new(&(saved.time as f64).into()).to_locale_string("sv", &wasm_bindgen::JsValue::UNDEFINED);
    let detail = saved.design.as_ref().map_or(String::new(), |design| {
        let current = design["drivers"][0]["current"].as_str().unwrap_or_default();
        format!("{} {current}, {}{}", parts_of(design), String::from(time), if is_open { ", open now" } else { "" })
    });
    let (key, question) = (saved.key.clone(), format!("Delete {} from this browser?", quote(&name)));
    let delete = button("Delete", move || {
        if window().confirm_with_message(&question).unwrap_or(false) {
            app.store().delete(&key);
            refresh.notify();
        }
    });
    let choose = button(&name, move || {
        let found = app.store().load(&saved.key).ok_or_else(|| "another tab deleted it".to_owned());
        let result = found.and_then(|saved| open_saved(app, saved));
        app.say(&result.map_or_else(|cause| format!("Could not open that design: {cause}."), |()| String::new()));
        browser::close_dialog(DIALOG);
    });
    let entry = el("li").child(choose).with("span", &detail);
    if is_open { entry } else { entry.child(delete.attr("aria-label", &format!("Delete {name}"))) }
}

fn open_from_dialog(app: App, document: Value) {
    app.say("");
    open(app, document);
    browser::close_dialog(DIALOG);
}

fn example_entry(app: App, line: &str) -> Node {
    let document = read::parse_json(line).unwrap_or_default();
    let (name, parts) = (name_of(&document), parts_of(&document));
    el("li").child(button(&name, move || open_from_dialog(app, document.clone()))).with("span", &parts)
}

fn duplicate(app: App) {
    let mut document = Value::clone(&app.document.peek());
    let name = format!("{} (copy)", name_of(&document));
    edit::apply(&mut document, &[Edit::new("name", name)]);
    open_from_dialog(app, document);
}

/// The Open button and its dialog.
pub fn chooser(app: App) -> Node {
    let refresh = Trigger::new();
    let content = move || {
        refresh.track();
        let saved = app.store().list();
        let buttons = vec![file_button(app, "Open a file…"), button("Duplicate this design", move || duplicate(app))];
        Node::List(vec![
            el("p").class("buttons").children(buttons).text("You can also drop a design or part file on the page."),
            el("h3").text("Saved in this browser"),
            el("ul")
                .class("entries")
                .children(saved.into_iter().map(|saved| saved_entry(app, saved, refresh)).collect()),
            el("h3").text("Examples"),
            el("ul").class("entries").children(EXAMPLES.lines().map(|line| example_entry(app, line)).collect()),
        ])
    };
    dialog(DIALOG, "Open", "Open a design", Box::new(content))
}
