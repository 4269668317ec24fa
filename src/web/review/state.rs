//! The board under review, its answers and its review. It is apart from the open design, which it never changes.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::Value;

use super::files::{Files, Picked, Progress};
use super::stored;
use crate::review::answers::{Answers, Topic};
use crate::review::readers::{self, file_name, stem};
use crate::review::{Board, Parts, Review};
use crate::web::state::document::list;
use crate::web::state::workspace::Workspace;

/// The review waits this long after a keystroke, so that a half-typed answer flashes no failure.
const PAUSE: Duration = Duration::from_millis(250);

pub struct Source {
    pub path: String,
    /// The other files that came with it and could be reviewed, itself among them.
    pub candidates: Vec<String>,
    pub board: Board,
}

pub struct ReadFailure {
    pub text: String,
    /// The names, without their folders, of the files that it is about.
    files: Vec<String>,
}

#[derive(Clone, Copy)]
pub struct Reviewer {
    pub is_shown: RwSignal<bool>,
    pub source: RwSignal<Option<Arc<Source>>>,
    pub progress: RwSignal<Option<Progress>>,
    /// Why the last files could not be read.
    pub error: RwSignal<Option<ReadFailure>>,
    /// As typed.
    pub answers: RwSignal<Answers>,
    /// The name of the board before this one, while its answers could be taken over.
    pub earlier: RwSignal<Option<String>>,
    pub is_saved: RwSignal<bool>,
    pub review: Memo<Option<Arc<Review>>>,
    /// The answers at the last pause.
    settled: RwSignal<Answers>,
    /// By board, for where storage refuses them.
    kept: StoredValue<HashMap<String, Answers>>,
    picked: StoredValue<Vec<Picked>, LocalStorage>,
    /// Counts the reads, so that one that was overtaken is dropped.
    reads: StoredValue<u32>,
}

impl Reviewer {
    pub fn new(workspace: Workspace) -> Reviewer {
        let source = RwSignal::new(None::<Arc<Source>>);
        let settled = RwSignal::new(Answers::default());
        let review = move |_: Option<&Option<Arc<Review>>>| {
            let source = source.get()?;
            let document = workspace.document.get();
            let named = |part: &Value| (part["name"].as_str().unwrap_or_default().to_owned(), part.clone());
            let own: Vec<_> = list(&document, "parts").iter().map(named).collect();
            let parts = Parts { catalogue: &workspace.catalogue.get(), own: &own };
            Some(Arc::new(Review::of(stem(&source.path), &source.board, &settled.get(), &parts)))
        };
        // Opening or changing a design brings it back into view.
        let is_shown = RwSignal::new(false);
        Effect::watch(move || workspace.document.track(), move |(), _, _| is_shown.set(false), false);
        Reviewer {
            is_shown,
            source,
            progress: RwSignal::new(None),
            error: RwSignal::new(None),
            answers: RwSignal::new(Answers::default()),
            earlier: RwSignal::new(None),
            is_saved: RwSignal::new(true),
            review: Memo::new_with_compare(review, |_, _| true),
            settled,
            kept: StoredValue::new(HashMap::new()),
            picked: StoredValue::new_local(Vec::new()),
            reads: StoredValue::new(0),
        }
    }

    pub fn show(self) {
        self.is_shown.set(true);
        window().scroll_to_with_x_and_y(0.0, 0.0);
    }

    /// Sheets that were reported missing join the rest of their schematic.
    pub fn take(self, mut picked: Vec<Picked>) {
        let earlier = self.picked.get_value();
        let is_sheet = |new: &Picked| new.path.ends_with(".kicad_sch") && !new.path.contains('/');
        let is_named =
            |new: &Picked| self.error.read_untracked().as_ref().is_some_and(|error| error.files.contains(&new.path));
        let mut wanted = None;
        if picked.iter().all(is_sheet) && picked.iter().any(is_named) {
            let is_replaced = |old: &Picked| picked.iter().any(|new| new.path == file_name(&old.path));
            let rest: Vec<Picked> = earlier.into_iter().filter(|old| !is_replaced(old)).collect();
            picked.extend(rest);
        } else if let Some(source) = &*self.source.read_untracked() {
            // A project that is dropped again is read from the same file.
            wanted = Some(source.path.clone());
        }
        self.picked.set_value(picked);
        self.read(wanted);
    }

    /// Reads `wanted` if it is among the files, and otherwise the most telling of them.
    pub fn read(self, wanted: Option<String>) {
        self.show();
        self.reads.update_value(|reads| *reads += 1);
        let this_read = self.reads.get_value();
        let files = Files { picked: self.picked.get_value(), progress: self.progress };
        spawn_local(async move {
            let source = read_source(&files, wanted).await;
            if self.reads.get_value() == this_read {
                match source {
                    Ok(source) => self.open(source),
                    Err(failure) => self.error.set(Some(failure)),
                }
            }
            self.progress.set(None);
        });
    }

    fn open(self, source: Source) {
        let answers = self.answers_of(stem(&source.path));
        let had_answers = self.answers.read_untracked().iter().next().is_some();
        self.earlier
            .set(self.name().filter(|name| had_answers && answers == Answers::default() && name != stem(&source.path)));
        self.error.set(None);
        self.answers.set(answers.clone());
        self.settled.set(answers);
        self.source.set(Some(Arc::new(source)));
    }

    fn name(self) -> Option<String> {
        self.source.read_untracked().as_ref().map(|source| stem(&source.path).to_owned())
    }

    fn answers_of(self, name: &str) -> Answers {
        self.kept.read_value().get(name).cloned().unwrap_or_else(|| stored::load(name))
    }

    pub fn answer(self, topic: Topic, subject: &str, text: &str) {
        let mut answers = self.answers.get_untracked();
        answers.set(topic, subject, text);
        self.keep(answers.clone());
        let settle = move || {
            if *self.answers.read_untracked() == answers {
                self.settle();
            }
        };
        set_timeout(settle, PAUSE);
    }

    /// Brings the review up to what has been typed.
    pub fn settle(self) {
        if *self.settled.read_untracked() != *self.answers.read_untracked() {
            self.settled.set(self.answers.get_untracked());
        }
    }

    pub fn take_earlier_answers(self) {
        if let Some(earlier) = self.earlier.get_untracked() {
            self.keep(self.answers_of(&earlier));
            self.settle();
        }
    }

    fn keep(self, answers: Answers) {
        let Some(name) = self.name() else { return };
        let is_saved = stored::save(&name, &answers);
        if is_saved {
            self.kept.write_value().remove(&name);
        } else {
            self.kept.write_value().insert(name, answers.clone());
        }
        self.is_saved.set(is_saved);
        self.earlier.set(None);
        self.answers.set(answers);
    }
}

async fn read_source(files: &Files, wanted: Option<String>) -> Result<Source, ReadFailure> {
    files.show("Reading the files".into(), None).await;
    let paths: Vec<String> = files.picked.iter().map(|picked| picked.path.clone()).collect();
    let candidates = readers::candidates(&paths, files).await;
    let path = wanted.filter(|wanted| candidates.contains(wanted)).or_else(|| candidates.first().cloned());
    let Some(path) = path else {
        let text = "There is no schematic, layout or netlist among these files.".into();
        return Err(ReadFailure { text, files: Vec::new() });
    };
    let board = readers::read(&path, files).await.map_err(|error| ReadFailure {
        text: format!("{} {}.", file_name(&path), error.message),
        files: error.sheets.iter().chain([&path]).map(|file| file_name(file).to_owned()).collect(),
    })?;
    files.show("Checking the board".into(), None).await;
    Ok(Source { path, candidates, board })
}
