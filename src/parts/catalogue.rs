//! The parts that a design can name: the built-in ones and the user's own.

use std::sync::{Arc, LazyLock};

use super::Part;
use crate::read::{self, suggestion};
use crate::units::show::quote;

const BUILT_IN_FILES: &str = include_str!(concat!(env!("OUT_DIR"), "/datasheets.jsonl"));

static BUILT_IN: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let entry = |file: &'static str| {
        let part = read::document(file.as_bytes()).and_then(|document| Part::read(&document));
        let part = part.unwrap_or_else(|faults| panic!("a file in datasheets/ is invalid: {faults:?} in {file:.40}"));
        Entry { part: Arc::new(part), file: Some(file) }
    };
    BUILT_IN_FILES.lines().map(entry).collect()
});

#[derive(Debug, Clone)]
pub struct Entry {
    pub part: Arc<Part>,
    /// The part file of a built-in part; `None` for a user's own.
    pub file: Option<&'static str>,
}

#[derive(Debug, Clone)]
pub struct Catalogue {
    pub entries: Vec<Entry>,
}

impl Catalogue {
    /// An own part hides a built-in one of the same name, so a design keeps its figures when a release adds that part.
    pub fn with(own: Vec<Part>) -> Catalogue {
        let mut entries: Vec<Entry> = Vec::new();
        let own = own.into_iter().map(|part| Entry { part: Arc::new(part), file: None });
        for entry in own.chain(BUILT_IN.iter().cloned()) {
            if !entries.iter().any(|first| first.part.name.eq_ignore_ascii_case(&entry.part.name)) {
                entries.push(entry);
            }
        }
        Catalogue { entries }
    }

    pub fn parts(&self) -> impl Iterator<Item = &Arc<Part>> {
        self.entries.iter().map(|entry| &entry.part)
    }

    /// Finds a part by its name, or with a package by an ordering code or name and package (`MBI5039GP`).
    pub fn find(&self, name: &str) -> Result<(&Entry, Option<usize>), String> {
        let name = name.trim();
        let same = |other: &str| other.eq_ignore_ascii_case(name);
        if let Some(entry) = self.entries.iter().find(|entry| same(&entry.part.name)) {
            return Ok((entry, None));
        }
        let by_code = self.entries.iter().find_map(|entry| {
            let package = entry.part.packages.iter().position(|package| {
                package.ordering.iter().any(|code| same(code)) || same(&format!("{}{}", entry.part.name, package.name))
            })?;
            Some((entry, Some(package)))
        });
        by_code.ok_or_else(|| {
            format!("{} is not a known part{}", quote(name), suggestion(name, self.parts().map(|part| &*part.name)))
        })
    }
}
