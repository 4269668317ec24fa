//! The page's state: one design document, which holds text as typed, and what is derived from it.

use std::sync::Arc;

use leptos::prelude::*;
use serde_json::Value;

use super::history::History;
use super::store::{self, Store, Written};
use super::tabs::{Tab, own_part};
use super::{browser, designs};
use crate::design::edit::{self, Edit};
use crate::design::{Evaluation, Outcome};
use crate::parts::{Catalogue, Part};
use crate::read::{self, Faults};

pub const NOT_SAVED: &str =
    "This browser's storage is full or blocked, so changes last only while this tab is open. Use Save to keep a file.";

#[derive(Clone, Copy)]
pub struct App {
    pub document: RwSignal<Value>,
    /// The latest design without a fault. It is out of date, and hidden, while there are faults.
    evaluation: RwSignal<Option<Arc<Evaluation>>>,
    pub faults: RwSignal<Faults>,
    /// Known even while the design has faults, so that the form can stay.
    pub catalogue: Memo<Catalogue>,
    pub part: Memo<Option<Arc<Part>>>,
    chosen_driver: RwSignal<usize>,
    pub driver: Memo<usize>,
    /// Fires when another design is opened.
    pub opened: Trigger,
    pub tab: RwSignal<Tab>,
    pub message: RwSignal<String>,
    pub dark: RwSignal<bool>,
    /// Fires when the page is zoomed or moved to another screen.
    pub pixel_ratio: Trigger,
    pub history: RwSignal<History>,
    /// The own-part editor's text.
    pub part_draft: RwSignal<String>,
    pub store: StoredValue<Store>,
}

pub fn list<'a>(document: &'a Value, path: &str) -> &'a [Value] {
    edit::get(document, path).as_array().map_or(&[], Vec::as_slice)
}

impl App {
    pub fn start() -> App {
        let document = RwSignal::new(Value::Null);
        let chosen_driver = RwSignal::new(0);
        let driver = Memo::new(move |_| {
            chosen_driver.get().min(document.with(|document| list(document, "drivers").len().saturating_sub(1)))
        });
        let own_parts = Memo::new(move |_| document.with(|document| document["parts"].clone()));
        let catalogue = Memo::new(move |_| {
            own_parts.with(|parts| Catalogue::with(list(parts, "").iter().filter_map(|part| Part::read(part).ok())))
        });
        let part = Memo::new(move |_| {
            let name =
                document.with(|document| document["drivers"][driver.get()]["part"].as_str().map(str::to_owned))?;
            catalogue.with(|catalogue| Some(catalogue.find(&name).ok()?.0.part.clone()))
        });
        let app = App {
            document,
            evaluation: RwSignal::new(None),
            faults: RwSignal::new(Vec::new()),
            catalogue,
            part,
            chosen_driver,
            driver,
            opened: Trigger::new(),
            tab: RwSignal::new(Tab::Results),
            message: RwSignal::new(if store::is_blocked() { NOT_SAVED.into() } else { String::new() }),
            dark: RwSignal::new(false),
            pixel_ratio: Trigger::new(),
            part_draft: RwSignal::new(own_part::stored_draft()),
            history: RwSignal::new(History::default()),
            store: StoredValue::new(Store::default()),
        };
        browser::listen(&window(), "resize", Box::new(move |_| app.pixel_ratio.notify()));
        designs::restore(app);
        app
    }

    pub fn evaluation(self) -> Option<Arc<Evaluation>> {
        self.evaluation.get()
    }

    /// Runs `view` on the chosen driver's outcome.
    pub fn with_outcome<T: Default>(self, view: impl FnOnce(&Evaluation, &Outcome, usize) -> T) -> T {
        let (evaluation, index) = (self.evaluation(), self.driver.get());
        evaluation
            .and_then(|evaluation| Some(view(&evaluation, evaluation.drivers.get(index)?, index)))
            .unwrap_or_default()
    }

    pub fn has_faults(self) -> bool {
        self.faults.with(|faults| !faults.is_empty())
    }

    pub fn value(self, path: &str) -> Value {
        self.document.with(|document| edit::get(document, path).clone())
    }

    pub fn count(self, path: &str) -> usize {
        self.document.with(|document| list(document, path).len())
    }

    pub fn choose_driver(self, index: usize) {
        self.chosen_driver.set(index);
    }

    pub fn say(self, message: &str) {
        self.message.set(message.to_owned());
    }

    /// Evaluates before anything is stored, so a design that crashed the page would not come back on reload.
    fn show(self, document: Value) {
        let faults = match Evaluation::of(document.clone()) {
            Ok(evaluation) => {
                self.evaluation.set(Some(Arc::new(evaluation)));
                Vec::new()
            }
            Err(faults) => faults,
        };
        if self.faults.with_untracked(|shown| *shown != faults) {
            self.faults.set(faults);
        }
        self.document.set(document);
    }

    /// Shows another design. `key` is its place in storage, if it has one.
    pub fn switch(self, document: Value, key: Option<String>) {
        self.store.update_value(|store| store.select(key));
        self.history.set(History::default());
        self.chosen_driver.set(0);
        self.opened.notify();
        self.show(document);
    }

    fn text(self) -> String {
        self.document.with_untracked(Value::to_string)
    }

    pub fn save(self) {
        match self.store.write_value().write(&self.text()) {
            Written::Refused => return self.say(NOT_SAVED),
            Written::Forked => {
                self.say("Another tab changed this design, so this tab now works on its own copy. Both are under Open.")
            }
            Written::Saved if self.message.with_untracked(|message| message == NOT_SAVED) => self.say(""),
            Written::Saved => {}
        }
        // The address would otherwise go on naming the design as it was shared.
        browser::clear_fragment();
    }

    /// `field` is the one being typed in, whose keystrokes undo together.
    pub fn edit(self, edits: &[Edit], field: Option<&str>) {
        let mut document = self.document.get_untracked();
        edit::apply(&mut document, edits);
        if self.document.with_untracked(|before| *before != document) {
            self.history.write().record(self.text(), field);
            self.show(document);
            self.save();
        }
    }

    /// `step` is `History::undo` or `History::redo`.
    pub fn travel(self, step: fn(&mut History, String) -> Option<String>) {
        let text = step(&mut self.history.write(), self.text());
        if let Some(document) = text.and_then(|text| read::parse_json(&text).ok()) {
            self.show(document);
            self.save();
        }
    }
}
