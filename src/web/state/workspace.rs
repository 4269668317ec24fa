//! The open design: one document, which holds text as typed, and what is derived from it.

use std::sync::Arc;

use leptos::prelude::*;
use leptos_use_fn_debounce_throttle::use_debounce_fn;
use serde_json::Value;

use super::document::list;
use super::history::History;
use super::notice::Notice;
use super::store::{self, Store, Written};
use crate::design::file::edit::{self, Edit};
use crate::design::file::link;
use crate::design::{CheckedDriver, Evaluation};
use crate::parts::{Catalogue, Part};
use crate::read::{self, Faults};
use crate::web::{browser, crash};

/// Results out of view catch up after this long without a keystroke.
const SETTLE_MS: f64 = 200.0;
/// A value that is still unreadable after this long is no longer taken to be half typed.
const COMPLAIN_MS: f64 = 1200.0;

/// A design without faults, and which of its drivers is on show.
#[derive(Clone)]
pub struct Solved {
    pub evaluation: Arc<Evaluation>,
    pub index: usize,
}

impl Solved {
    pub fn driver(&self) -> &CheckedDriver {
        &self.evaluation.drivers[self.index]
    }
}

impl PartialEq for Solved {
    fn eq(&self, other: &Solved) -> bool {
        Arc::ptr_eq(&self.evaluation, &other.evaluation) && self.index == other.index
    }
}

/// How far the results can be trusted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Freshness {
    Current,
    /// The field being typed in cannot be read yet.
    Waiting,
    /// A field was left with a fault.
    Stale,
}

impl Freshness {
    pub fn class(self) -> &'static str {
        match self {
            Freshness::Current => "current",
            Freshness::Waiting => "waiting",
            Freshness::Stale => "stale",
        }
    }
}

/// Everything here is a plain signal, set in one place, so a view may read any of them together.
#[derive(Clone, Copy)]
pub struct Workspace {
    pub document: RwSignal<Arc<Value>>,
    /// The index of the driver being edited.
    pub driver: RwSignal<usize>,
    /// The latest design without a fault.
    pub solved: RwSignal<Option<Solved>>,
    /// The same, but it waits for a pause in the typing.
    pub settled: RwSignal<Option<Solved>>,
    /// These two are known even while the design has faults, so that the form can stay.
    pub catalogue: RwSignal<Arc<Catalogue>>,
    pub part: RwSignal<Option<Arc<Part>>>,
    /// The faults that the user has been told of. One in a half-typed value is held back.
    pub complaints: RwSignal<Faults>,
    pub freshness: RwSignal<Freshness>,
    pub notice: RwSignal<Option<Notice>>,
    pub store: StoredValue<Store>,
    faults: StoredValue<Faults>,
    history: RwSignal<History>,
}

fn set_if_changed<T: PartialEq + Send + Sync + 'static>(signal: RwSignal<T>, value: T) {
    if signal.with_untracked(|old| *old != value) {
        signal.set(value);
    }
}

impl Workspace {
    pub fn new() -> Workspace {
        let workspace = Workspace {
            document: RwSignal::default(),
            driver: RwSignal::new(0),
            solved: RwSignal::new(None),
            settled: RwSignal::new(None),
            catalogue: RwSignal::new(Arc::new(Catalogue::with(Vec::new()))),
            part: RwSignal::new(None),
            complaints: RwSignal::default(),
            freshness: RwSignal::new(Freshness::Current),
            notice: RwSignal::new(store::is_blocked().then(Notice::not_saved)),
            store: StoredValue::default(),
            faults: StoredValue::default(),
            history: RwSignal::default(),
        };
        let settle = use_debounce_fn(move || workspace.settle(), SETTLE_MS);
        let complain = use_debounce_fn(move || workspace.complain(), COMPLAIN_MS);
        Effect::new(move || {
            workspace.document.track();
            settle();
            complain();
        });
        workspace
    }

    pub fn value(self, path: &str) -> Value {
        edit::get(&self.document.read(), path).clone()
    }

    pub fn say(self, text: impl Into<String>) {
        self.notice.set(Some(Notice::new(text)));
    }

    /// False from a keystroke until the next pause.
    pub fn is_settled(self) -> bool {
        self.solved.get() == self.settled.get()
    }

    pub fn can_undo(self) -> bool {
        self.history.read().can_undo()
    }

    pub fn can_redo(self) -> bool {
        self.history.read().can_redo()
    }

    pub fn undo(self) {
        self.travel(History::undo);
    }

    pub fn redo(self) {
        self.travel(History::redo);
    }

    pub fn choose_driver(self, index: usize) {
        self.point_at(index);
        self.settle();
    }

    /// Shows another design. `key` is its place in storage, if it has one.
    pub fn switch(self, document: Value, key: Option<String>) {
        self.store.write_value().select(key);
        self.history.set(History::default());
        self.driver.set(0);
        self.solved.set(None);
        self.evaluate(document);
        self.finish();
    }

    /// One step of the history.
    pub fn edit(self, edits: &[Edit]) {
        self.change(edits, None);
        self.finish();
    }

    /// An edit by a button, which may itself be gone afterwards. The focus then moves to the verdict.
    pub fn act(self, edits: &[Edit]) {
        self.edit(edits);
        browser::keep_focus("verdict");
    }

    /// A keystroke in the field at `path`. Those in one field undo together.
    pub fn type_in(self, path: &str, edits: &[Edit]) {
        self.change(edits, Some(path));
        let faults = self.faults.get_value();
        let mut standing = self.complaints.get_untracked();
        standing.retain(|complaint| faults.contains(complaint));
        let freshness = match self.freshness.get_untracked() {
            _ if faults.is_empty() => Freshness::Current,
            Freshness::Stale if !standing.is_empty() => Freshness::Stale,
            _ => Freshness::Waiting,
        };
        set_if_changed(self.complaints, standing);
        set_if_changed(self.freshness, freshness);
    }

    pub fn leave_field(self) {
        self.history.write_untracked().stop_typing();
        self.finish();
    }

    pub fn save(self) {
        if crash::has_happened() {
            return;
        }
        let written = self.store.write_value().write(&self.document.read_untracked().to_string());
        match written {
            Written::Refused => return set_if_changed(self.notice, Some(Notice::not_saved())),
            Written::Forked => self.notice.set(Some(Notice::forked())),
            Written::Saved if self.notice.get_untracked() == Some(Notice::not_saved()) => self.notice.set(None),
            Written::Saved => {}
        }
        // The address would otherwise go on naming the design as it was shared.
        if link::is_link(&browser::fragment()) {
            browser::set_fragment("");
        }
    }

    fn change(self, edits: &[Edit], field: Option<&str>) {
        let before = self.document.get_untracked();
        let mut document = Value::clone(&before);
        edit::apply(&mut document, edits);
        if *before != document {
            self.history.write().record(&before, field);
            self.replace(document);
        }
    }

    fn travel(self, step: fn(&mut History, String) -> Option<String>) {
        let present = self.document.read_untracked().to_string();
        let text = step(&mut self.history.write(), present);
        if let Some(document) = text.and_then(|text| read::parse_json(&text).ok()) {
            self.replace(document);
            self.finish();
        }
    }

    /// Evaluates before it stores, so that a design that panics the core does not come back on reload.
    fn replace(self, document: Value) {
        set_if_changed(self.notice, self.notice.get_untracked().filter(|notice| notice.is_lasting));
        self.evaluate(document);
        self.save();
    }

    fn evaluate(self, document: Value) {
        crash::remember(&document.to_string());
        if document["parts"] != self.document.read_untracked()["parts"] {
            let own = list(&document, "parts").iter().filter_map(|part| Part::read(part).ok());
            self.catalogue.set(Arc::new(Catalogue::with(own.collect())));
        }
        let (document, earlier) = (Arc::new(document), self.solved.get_untracked());
        match Evaluation::after(earlier.as_ref().map(|solved| &*solved.evaluation), document.clone()) {
            Ok(evaluation) => {
                self.solved.set(Some(Solved { evaluation: Arc::new(evaluation), index: 0 }));
                self.faults.set_value(Vec::new());
            }
            Err(faults) => self.faults.set_value(faults),
        }
        self.document.set(document);
        self.point_at(self.driver.get_untracked());
    }

    fn point_at(self, index: usize) {
        let document = self.document.get_untracked();
        let index = index.min(list(&document, "drivers").len().saturating_sub(1));
        set_if_changed(self.driver, index);
        let at_index = |solved: Solved| Solved { index: index.min(solved.evaluation.drivers.len() - 1), ..solved };
        set_if_changed(self.solved, self.solved.get_untracked().map(at_index));

        let name = document["drivers"][index]["part"].as_str().unwrap_or_default();
        let part = self.catalogue.read_untracked().find(name).ok().map(|(entry, _)| entry.part().clone());
        if part.as_ref().map(Arc::as_ptr) != self.part.get_untracked().as_ref().map(Arc::as_ptr) {
            self.part.set(part);
        }
    }

    fn settle(self) {
        set_if_changed(self.settled, self.solved.get_untracked());
    }

    fn complain(self) {
        set_if_changed(self.complaints, self.faults.get_value());
    }

    /// The typing is over, so nothing is held back.
    fn finish(self) {
        self.settle();
        self.complain();
        let is_sound = self.faults.read_value().is_empty();
        set_if_changed(self.freshness, if is_sound { Freshness::Current } else { Freshness::Stale });
    }
}
