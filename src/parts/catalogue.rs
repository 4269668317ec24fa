//! The parts that a design can name: the built-in ones and the user's own.

use std::sync::{Arc, LazyLock, OnceLock};

use super::Part;
use super::names::squash;
use crate::read;
use crate::units::show::quote;

#[cfg(test)]
mod tests;

/// A line for each part: its name, a tab, and its file.
const BUILT_IN_FILES: &str = include_str!(concat!(env!("OUT_DIR"), "/datasheets.txt"));

static BUILT_IN: LazyLock<Vec<BuiltIn>> = LazyLock::new(|| {
    let files = BUILT_IN_FILES.lines().filter_map(|line| line.split_once('\t'));
    files.map(|(name, file)| BuiltIn { name, file, part: OnceLock::new() }).collect()
});

#[derive(Debug)]
pub struct BuiltIn {
    name: &'static str,
    file: &'static str,
    /// Parsed when it is first used.
    part: OnceLock<Arc<Part>>,
}

impl BuiltIn {
    /// The tests validate every built-in file, so that is not done again here.
    fn parse(&self) -> Arc<Part> {
        let document = serde_json::from_str(self.file).expect("build.rs writes plain JSON");
        let part = read::whole(&document);
        Arc::new(part.unwrap_or_else(|faults| panic!("datasheets/{}.json is invalid: {faults:?}", self.name)))
    }
}

#[derive(Debug, Clone)]
pub enum Entry {
    BuiltIn(&'static BuiltIn),
    Own(Arc<Part>),
}

impl Entry {
    pub fn name(&self) -> &str {
        match self {
            Entry::BuiltIn(built_in) => built_in.name,
            Entry::Own(part) => &part.name,
        }
    }

    pub fn part(&self) -> &Arc<Part> {
        match self {
            Entry::BuiltIn(built_in) => built_in.part.get_or_init(|| built_in.parse()),
            Entry::Own(part) => part,
        }
    }

    /// The part file of a built-in part; `None` for a user's own.
    pub fn file(&self) -> Option<&'static str> {
        match self {
            Entry::BuiltIn(built_in) => Some(built_in.file),
            Entry::Own(_) => None,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Catalogue {
    pub entries: Vec<Entry>,
}

impl Catalogue {
    /// An own part hides a built-in one of the same name, so a design keeps its figures when a release adds that part.
    pub fn with(own: Vec<Part>) -> Catalogue {
        let mut entries: Vec<Entry> = Vec::new();
        let own = own.into_iter().map(|part| Entry::Own(Arc::new(part)));
        for entry in own.chain(BUILT_IN.iter().map(Entry::BuiltIn)) {
            if !entries.iter().any(|first| first.name().eq_ignore_ascii_case(entry.name())) {
                entries.push(entry);
            }
        }
        Catalogue { entries }
    }

    pub fn parts(&self) -> impl Iterator<Item = &Arc<Part>> {
        self.entries.iter().map(Entry::part)
    }

    /// Finds a part by its name, or with a package by an ordering code or name and package (`MBI5039GP`).
    pub fn find(&self, name: &str) -> Result<(&Entry, Option<usize>), String> {
        let same = |entry: &&Entry| entry.name().eq_ignore_ascii_case(name.trim());
        let alike = |entry: &&Entry| squash(entry.name()) == squash(name);
        if let Some(entry) = self.entries.iter().find(same).or_else(|| self.entries.iter().find(alike)) {
            return Ok((entry, None));
        }
        let by_code = self.entries.iter().find_map(|entry| Some((entry, Some(entry.part().package_of_code(name)?))));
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
