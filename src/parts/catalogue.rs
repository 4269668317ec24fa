//! The parts that a design can name: the built-in ones and the user's own.

use std::sync::{Arc, LazyLock};

use super::Part;
use super::names::squash;
use crate::units::show::quote;

#[cfg(test)]
mod tests;

const BUILT_IN_FILES: &str = include_str!(concat!(env!("OUT_DIR"), "/datasheets.jsonl"));

static BUILT_IN: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let entry = |file: &'static str| {
        let document = serde_json::from_str(file).expect("build.rs writes plain JSON");
        let part = Part::read(&document)
            .unwrap_or_else(|faults| panic!("a file in datasheets/ is invalid: {faults:?} in {file:.40}"));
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
        let same = |entry: &&Entry| entry.part.name.eq_ignore_ascii_case(name.trim());
        let alike = |entry: &&Entry| squash(&entry.part.name) == squash(name);
        if let Some(entry) = self.entries.iter().find(same).or_else(|| self.entries.iter().find(alike)) {
            return Ok((entry, None));
        }
        let by_code = self.entries.iter().find_map(|entry| Some((entry, Some(entry.part.package_of_code(name)?))));
        by_code.ok_or_else(|| self.unknown(name))
    }

    fn unknown(&self, name: &str) -> String {
        const WAY_ON: &str = "To add a chip, give its part file with --parts, or as an own part on the page";
        let typed = squash(name);
        let has_suffix = |part: &&Arc<Part>| {
            typed.strip_prefix(&squash(&part.name)).is_some_and(|rest| rest.starts_with(char::is_alphabetic))
        };
        let slips: Vec<String> =
            self.parts().filter(|part| part.is_mistyped_as(name)).map(|part| quote(&part.name)).collect();
        if !slips.is_empty() {
            format!("{} is not a known part; did you mean {}? {WAY_ON}", quote(name), slips.join(" or "))
        } else if let Some(part) = self.parts().filter(has_suffix).max_by_key(|part| part.name.len()) {
            let packages: Vec<&str> = part.packages.iter().map(|package| package.name.as_str()).collect();
            format!(
                "{} is not a known part or ordering code. If it is the same chip as {}, give that name; its packages \
                 are {}. {WAY_ON}",
                quote(name),
                part.name,
                packages.join(", ")
            )
        } else {
            format!("{} is not a known part. {WAY_ON}", quote(name))
        }
    }
}
