//! Opening designs: from storage, a link, a file or the examples. Each gets its own place, so none replaces another.

use leptos::prelude::*;
use leptos::task::spawn_local;
use serde_json::Value;

use super::document::{self, list};
use super::drafts::Drafts;
use super::examples;
use super::navigation::{Navigation, Tab};
use super::store::Saved;
use super::workspace::Workspace;
use crate::design::file::edit;
use crate::design::file::keys::design_key;
use crate::design::file::{FORMAT, link};
use crate::design::model::resolve::MAX_DRIVERS;
use crate::parts::MAX_CHANNELS;
use crate::read::{self, Faults};
use crate::units::show::quote;
use crate::web::{browser, crash};

/// A share link's fragment holds the design, so the tab or section to open it at goes into the query.
const AT: &str = "at=";

#[derive(Clone, Copy)]
pub struct Opener {
    pub workspace: Workspace,
    pub navigation: Navigation,
    pub drafts: Drafts,
}

fn first_message(faults: Faults) -> String {
    faults.into_iter().next().map(|fault| fault.message).unwrap_or_default()
}

/// Every older format is a subset of the newest, which the form may add keys of.
fn in_newest_format(mut document: Value) -> Value {
    edit::apply(&mut document, &[design_key::FORMAT.set(FORMAT)]);
    document
}

/// Refuses what the form could not show. Faults in single values are no reason: they can be corrected there.
fn openable(document: Value) -> Result<Value, String> {
    read::check_format(&document, FORMAT).map_err(first_message)?;
    let drivers = list(&document, "drivers");
    if drivers.is_empty() || !drivers.iter().all(Value::is_object) {
        return Err("it is not a ledsink design, which has a list of \"drivers\"".into());
    }
    if drivers.len() > MAX_DRIVERS || drivers.iter().any(|driver| list(driver, "loads").len() > MAX_CHANNELS as usize) {
        return Err(format!("it has more than {MAX_DRIVERS} drivers, or more than {MAX_CHANNELS} loads on one"));
    }
    Ok(in_newest_format(document))
}

impl Opener {
    /// Shows the last design, and then the one in the address, if there is one.
    pub fn restore(self) {
        let last = if browser::query() == crash::FRESH_START { None } else { self.workspace.store.read_value().last() };
        let restored = last.map(|saved| self.open_saved(saved));
        if restored != Some(Ok(())) {
            self.workspace.switch(in_newest_format(examples::first()), None);
        }
        if let Some(Err(cause)) = restored {
            self.workspace
                .say(format!("The last design could not be opened: {cause}. It is left in storage as it is."));
        }
        if browser::query() == crash::FRESH_START {
            browser::set_fragment("");
        }
        self.follow_address();
    }

    pub fn follow_address(self) {
        let (fragment, query) = (browser::fragment(), browser::query());
        if link::is_link(&fragment) {
            self.try_open("the shared design", link::decode(&fragment));
            self.navigation.follow(query.strip_prefix(AT).unwrap_or_default());
        } else {
            self.navigation.follow(&fragment);
        }
    }

    /// It opens at the tab or section that the address now names.
    pub fn share_link(self) -> Result<String, String> {
        let fragment = link::encode(&self.workspace.document.read_untracked())?;
        let query = Navigation::anchor().map_or(String::new(), |anchor| format!("?{AT}{anchor}"));
        Ok(format!("{}{query}#{fragment}", browser::address()))
    }

    pub fn open_stored(self, key: &str) {
        let found = self.workspace.store.read_value().load(key).ok_or_else(|| "another tab deleted it".to_owned());
        match found.and_then(|saved| self.open_saved(saved)) {
            Ok(()) => self.workspace.notice.set(None),
            Err(cause) => self.workspace.say(format!("Could not open that design: {cause}.")),
        }
    }

    /// Opens a sound document beside the present one. One that is in storage already is not stored twice.
    pub fn open(self, document: Value) {
        let (workspace, document) = (self.workspace, in_newest_format(document));
        let is_same = |saved: &Saved| saved.design.clone().is_ok_and(|design| in_newest_format(design) == document);
        let key = workspace.store.read_value().list().into_iter().find(is_same).map(|saved| saved.key);
        let is_new = key.is_none();
        workspace.notice.set(None);
        workspace.switch(document, key);
        if is_new {
            workspace.save();
        } else if link::is_link(&browser::fragment()) && !workspace.store.read_value().has_unsaved() {
            browser::set_fragment("");
        }
    }

    pub fn duplicate(self) {
        let mut copy = Value::clone(&self.workspace.document.read_untracked());
        let name = format!("{} (copy)", document::name(&copy));
        edit::apply(&mut copy, &[design_key::NAME.set(name)]);
        self.open(copy);
    }

    /// Takes a design file or a part file.
    pub fn open_file(self, file: web_sys::File) {
        spawn_local(async move {
            let bytes = browser::read_file(&file, read::MAX_BYTES).await.ok_or_else(|| "it cannot be read".to_owned());
            match bytes.and_then(|bytes| read::document(&bytes).map_err(first_message)) {
                Ok(part) if part.get("drivers").is_none() && part.get("current_law").is_some() => self.open_part(&part),
                document => self.try_open(&quote(&file.name()), document),
            }
        });
    }

    /// Says what happened. `what` is the thing that was opened.
    pub fn try_open(self, what: &str, document: Result<Value, String>) {
        match document.and_then(openable) {
            Ok(document) => {
                let had_design = self.workspace.store.read_value().key.is_some();
                self.open(document);
                if self.workspace.notice.read_untracked().is_none() {
                    let earlier = if had_design { " Your earlier design is under Open." } else { "" };
                    self.workspace.say(format!("Opened {what}.{earlier}"));
                }
            }
            Err(cause) => self.workspace.say(format!("Could not open {what}: {cause}. Your design is unchanged.")),
        }
    }

    fn open_saved(self, saved: Saved) -> Result<(), String> {
        let document = openable(saved.design.map_err(|cause| format!("it is {cause}"))?)?;
        self.workspace.switch(document, Some(saved.key));
        Ok(())
    }

    fn open_part(self, part: &Value) {
        if self.drafts.replace_part_file(part, &self.workspace.document.get_untracked()) {
            self.navigation.open(Tab::Part);
            self.workspace.say("The part file is in the editor under Part.");
            browser::reveal("part-file".into());
        }
    }
}
