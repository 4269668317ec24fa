//! The page's state: one design document, which holds text as typed, and what is derived from it.

use std::ops::Deref;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use leptos::prelude::*;
use serde_json::Value;

use super::history::History;
use super::store::{self, Store, Written};
use super::tabs::{Tab, own_part};
use super::{browser, designs};
use crate::design::file::edit::{self, Edit};
use crate::design::{CheckedDriver, Evaluation};
use crate::parts::{Catalogue, Part};
use crate::read::{self, Faults};

const PAUSE_MS: i32 = 150;

pub const NOT_SAVED: &str =
    "This browser's storage is full or blocked, so changes last only while this tab is open. Use Save to keep a file.";

/// A shared value that readers follow. Unlike a signal it can be read without being followed or copied, and all
/// value types share one trigger's code.
pub struct Shared<T> {
    value: Mutex<Arc<T>>,
    changed: Trigger,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl<T> Shared<T> {
    fn new(value: T) -> Shared<T> {
        Shared { value: Mutex::new(Arc::new(value)), changed: Trigger::new() }
    }

    pub fn get(&self) -> Arc<T> {
        self.changed.track();
        self.peek()
    }

    pub fn peek(&self) -> Arc<T> {
        lock(&self.value).clone()
    }

    fn set(&self, value: impl Into<Arc<T>>) {
        *lock(&self.value) = value.into();
        self.changed.notify();
    }
}

pub struct State {
    pub document: Shared<Value>,
    /// The latest design without a fault. It is out of date, and hidden, while there are faults.
    pub evaluation: Shared<Option<Evaluation>>,
    pub faults: Shared<Faults>,
    /// These two are known even while the design has faults, so that the form can stay.
    pub catalogue: Shared<Catalogue>,
    part: Shared<Option<Arc<Part>>>,
    /// The index of the driver being edited.
    pub driver: RwSignal<usize>,
    /// Fires when another design is opened.
    pub opened: Trigger,
    /// Fires when nothing has changed for `PAUSE_MS`.
    pub paused: Trigger,
    changes: AtomicU32,
    /// A `Tab`.
    pub tab: RwSignal<usize>,
    pub message: RwSignal<String>,
    pub dark: RwSignal<bool>,
    /// Fires when the page is zoomed or moved to another screen.
    pub pixel_ratio: Trigger,
    /// The own-part editor's text.
    pub part_draft: RwSignal<String>,
    /// What that editor last filled in by itself.
    pub part_start: RwSignal<String>,
    /// Text outside the design, which outlasts a change of tab.
    pub short_form: [RwSignal<String>; own_part::SHORT_FORM.len()],
    pub read_back: RwSignal<String>,
    history: Mutex<History>,
    store: Mutex<Store>,
    /// The document has keystrokes that the store has not been given yet.
    is_pending: AtomicBool,
}

/// A handle that every closure can copy.
#[derive(Clone, Copy)]
pub struct App(&'static State);

impl Deref for App {
    type Target = State;

    fn deref(&self) -> &State {
        self.0
    }
}

pub fn list<'a>(document: &'a Value, path: &str) -> &'a [Value] {
    edit::get(document, path).as_array().map_or(&[], Vec::as_slice)
}

impl App {
    pub fn start() -> App {
        let app = App(Box::leak(Box::new(State {
            document: Shared::new(Value::Null),
            evaluation: Shared::new(None),
            faults: Shared::new(Vec::new()),
            catalogue: Shared::new(Catalogue::with(Vec::new())),
            part: Shared::new(None),
            driver: RwSignal::new(0),
            opened: Trigger::new(),
            paused: Trigger::new(),
            changes: AtomicU32::new(0),
            tab: RwSignal::new(Tab::Results as usize),
            message: RwSignal::new(if store::is_blocked() { NOT_SAVED.into() } else { String::new() }),
            dark: RwSignal::new(false),
            pixel_ratio: Trigger::new(),
            part_draft: RwSignal::new(own_part::stored_draft()),
            part_start: RwSignal::default(),
            short_form: Default::default(),
            read_back: RwSignal::default(),
            history: Mutex::default(),
            store: Mutex::default(),
            is_pending: AtomicBool::new(false),
        })));
        browser::listen(&window(), "resize", Box::new(move |_| app.pixel_ratio.notify()));
        designs::restore(app);
        app
    }

    /// It changes only together with the document.
    pub fn history(self) -> MutexGuard<'static, History> {
        lock(&self.0.history)
    }

    /// With the latest keystrokes in it.
    pub fn store(self) -> MutexGuard<'static, Store> {
        self.save_pending();
        lock(&self.0.store)
    }

    /// The chosen driver's part.
    pub fn part(self) -> Option<Arc<Part>> {
        Option::clone(&self.part.get())
    }

    /// Runs `view` on the chosen driver's outcome and index.
    pub fn with_outcome<T: Default>(self, view: impl FnOnce(&Evaluation, &CheckedDriver, usize) -> T) -> T {
        let (evaluation, index) = (self.evaluation.get(), self.driver.get());
        Option::as_ref(&evaluation)
            .and_then(|evaluation| Some(view(evaluation, evaluation.drivers.get(index)?, index)))
            .unwrap_or_default()
    }

    pub fn has_faults(self) -> bool {
        !self.faults.get().is_empty()
    }

    pub fn value(self, path: &str) -> Value {
        edit::get(&self.document.get(), path).clone()
    }

    pub fn choose_driver(self, index: usize) {
        let document = self.document.peek();
        let index = index.min(list(&document, "drivers").len().saturating_sub(1));
        if index != self.driver.get_untracked() {
            self.driver.set(index);
        }
        let catalogue = self.catalogue.peek();
        let found = catalogue.find(document["drivers"][index]["part"].as_str().unwrap_or_default());
        let part = found.ok().map(|(entry, _)| entry.part.clone());
        if part.as_ref().map(Arc::as_ptr) != Option::as_ref(&self.part.peek()).map(Arc::as_ptr) {
            self.part.set(part);
        }
        let latest = self.changes.fetch_add(1, Relaxed).wrapping_add(1);
        browser::later(
            PAUSE_MS,
            Box::new(move || {
                if self.changes.load(Relaxed) == latest {
                    self.save_pending();
                    self.paused.notify();
                }
            }),
        );
    }

    pub fn say(self, message: &str) {
        self.message.set(message.to_owned());
    }

    /// Evaluates before anything is stored, so a design that crashed the page would not come back on reload.
    fn show(self, document: Value) {
        if document["parts"] != self.document.peek()["parts"] {
            self.catalogue.set(Catalogue::with(
                list(&document, "parts").iter().filter_map(|part| Part::read(part).ok()).collect(),
            ));
        }
        let document = Arc::new(document);
        let faults = Evaluation::after(Option::as_ref(&self.evaluation.peek()), document.clone())
            .map(|evaluation| self.evaluation.set(Some(evaluation)))
            .err()
            .unwrap_or_default();
        if *self.faults.peek() != faults {
            self.faults.set(faults);
        }
        self.document.set(document);
        self.choose_driver(self.driver.get_untracked());
    }

    /// Shows another design. `key` is its place in storage, if it has one.
    pub fn switch(self, document: Value, key: Option<String>) {
        self.store().select(key);
        *self.history() = History::default();
        self.driver.set(0);
        self.show(document);
        self.opened.notify();
    }

    fn text(self) -> String {
        self.document.peek().to_string()
    }

    pub fn save_pending(self) {
        if self.is_pending.load(Relaxed) {
            self.save();
        }
    }

    pub fn save(self) {
        self.is_pending.store(false, Relaxed);
        let written = self.store().write(&self.text());
        match written {
            Written::Refused => return self.say(NOT_SAVED),
            Written::Forked => {
                self.say("Another tab changed this design, so this tab now works on its own copy. Both are under Open.")
            }
            Written::Saved if self.message.get_untracked() == NOT_SAVED => self.say(""),
            Written::Saved => {}
        }
        // The address would otherwise go on naming the design as it was shared.
        browser::clear_fragment();
    }

    /// `field` is the one being typed in, whose keystrokes undo together. The first is saved at once, and the rest
    /// when the typing pauses or the page is left.
    pub fn edit(self, edits: &[Edit], field: Option<&str>) {
        let before = self.document.peek();
        let mut document = Value::clone(&before);
        edit::apply(&mut document, edits);
        if *before != document {
            let continues = self.history().continues(field);
            self.history().record(&before, field);
            self.show(document);
            if continues { self.is_pending.store(true, Relaxed) } else { self.save() }
        }
    }

    /// An edit by a button, which may itself be gone afterwards. The focus then moves to the verdict.
    pub fn act(self, edits: &[Edit]) {
        self.edit(edits, None);
        browser::later(0, Box::new(|| browser::keep_focus("verdict")));
    }

    /// `step` is `History::undo` or `History::redo`.
    pub fn travel(self, step: fn(&mut History, String) -> Option<String>) {
        let text = step(&mut self.history(), self.text());
        if let Some(document) = text.and_then(|text| read::parse_json(&text).ok()) {
            self.show(document);
            self.save();
        }
    }
}
