//! Designs in the browser's storage, each under its own key, so that opening one never overwrites another.
//!
//! A tab writes a key only while it still holds what that tab last read or wrote; otherwise it takes a new key.
//! What storage refuses is kept in memory until the tab closes.

use leptos::prelude::window;
use serde_json::Value;
use web_sys::Storage;

use crate::read;

const DESIGN_PREFIX: &str = "ledsink.design.";
/// The key of the open design: in session storage for this tab, and in local storage for a new one.
const CURRENT: &str = "ledsink.current";
const VERSION: u64 = 1;

#[derive(Clone)]
pub struct Saved {
    pub key: String,
    /// Milliseconds since 1970.
    pub time: u64,
    /// Or why it cannot be read.
    pub design: Result<Value, &'static str>,
}

#[derive(PartialEq)]
pub enum Written {
    Saved,
    /// Another tab changed the design, so this tab's is now a copy.
    Forked,
    Refused,
}

#[derive(Default)]
pub struct Store {
    pub key: Option<String>,
    /// What storage held under the key when this tab last used it.
    known: Option<String>,
    /// Keys and records that storage refused.
    unsaved: Vec<(String, String)>,
}

fn local() -> Option<Storage> {
    window().local_storage().ok()?
}

fn session() -> Option<Storage> {
    window().session_storage().ok()?
}

pub fn get(key: &str) -> Option<String> {
    local()?.get_item(key).ok()?
}

pub fn set(key: &str, text: &str) -> bool {
    local().is_some_and(|storage| storage.set_item(key, text).is_ok())
}

/// What this tab last set, or else what any tab did.
pub fn get_for_tab(key: &str) -> Option<String> {
    session().and_then(|storage| storage.get_item(key).ok()?).or_else(|| get(key))
}

/// For this tab, and as the start of any that opens later.
pub fn set_for_tab(key: &str, text: &str) {
    pin_to_tab(key, text);
    set(key, text);
}

/// For this tab alone.
pub fn pin_to_tab(key: &str, text: &str) {
    session().map(|storage| storage.set_item(key, text));
}

pub fn is_blocked() -> bool {
    local().is_none()
}

fn parse(key: &str, record: &str) -> Saved {
    let mut record = read::parse_json(record).unwrap_or_default();
    let design = match record["storage"].as_u64() {
        Some(VERSION) if record["design"].is_object() => Ok(record["design"].take()),
        Some(version) if version > VERSION => Err("saved by a newer ledsink"),
        _ => Err("damaged"),
    };
    Saved { key: key.to_owned(), time: record["time"].as_u64().unwrap_or(0), design }
}

impl Store {
    /// The design that this tab had open, or else the one last used in any tab.
    pub fn last(&self) -> Option<Saved> {
        let own = session().and_then(|storage| storage.get_item(CURRENT).ok()?);
        [own, get(CURRENT)].into_iter().flatten().find_map(|key| self.load(&key))
    }

    pub fn load(&self, key: &str) -> Option<Saved> {
        let kept = self.unsaved.iter().find(|(other, _)| other == key).map(|(_, record)| record.clone());
        Some(parse(key, &kept.or_else(|| get(key))?))
    }

    /// Newest first.
    pub fn list(&self) -> Vec<Saved> {
        let stored = local().map_or(Vec::new(), |storage| {
            (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
        });
        let mut list: Vec<Saved> = Vec::new();
        for key in
            stored.iter().filter(|key| key.starts_with(DESIGN_PREFIX)).chain(self.unsaved.iter().map(|(key, _)| key))
        {
            if let Some(saved) = self.load(key).filter(|_| list.iter().all(|other| other.key != *key)) {
                list.insert(list.partition_point(|other| other.time >= saved.time), saved);
            }
        }
        list
    }

    /// `None` starts a design that gets its key when it is first written.
    pub fn select(&mut self, key: Option<String>) {
        self.known = key.as_deref().and_then(get);
        if let Some(key) = &key {
            set_for_tab(CURRENT, key);
        }
        self.key = key;
    }

    pub fn write(&mut self, design: &str) -> Written {
        let time = js_sys::Date::now() as u64;
        let stored = self.key.as_deref().and_then(get);
        let forked = stored.is_some() && stored != self.known;
        let key = self.key.clone().filter(|_| !forked);
        let key = key.unwrap_or_else(|| format!("{DESIGN_PREFIX}{time}-{}", (js_sys::Math::random() * 1e9) as u64));
        let record = format!(r#"{{"storage":{VERSION},"time":{time},"design":{design}}}"#);
        self.unsaved.retain(|(other, _)| *other != key);
        let is_saved = set(&key, &record);
        if is_saved {
            self.known = Some(record);
        } else {
            self.unsaved.push((key.clone(), record));
        }
        if self.key.as_ref() != Some(&key) {
            self.select(Some(key));
        }
        match (is_saved, forked) {
            (false, _) => Written::Refused,
            (true, true) => Written::Forked,
            (true, false) => Written::Saved,
        }
    }

    pub fn delete(&mut self, key: &str) {
        self.unsaved.retain(|(other, _)| other != key);
        local().map(|storage| storage.remove_item(key));
    }

    pub fn has_unsaved(&self) -> bool {
        !self.unsaved.is_empty()
    }
}
