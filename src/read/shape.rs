//! What a file type takes at each path, and from that the advice for a misplaced key or a value of the wrong shape.

use serde_json::Value;

use super::{join, suggestion};
use crate::units::show::quote;
use crate::units::{Bare, Size, Unit, parse, parse_range, parse_word};

/// What a key holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Takes {
    /// A choice that has no value.
    Nothing,
    Quantity(Unit),
    Whole,
    Range,
    Size,
    Other,
}

impl Takes {
    fn accepts(self, value: &Value) -> bool {
        let Some(text) = text_of(value) else { return false };
        match self {
            Takes::Quantity(unit) => value.is_number() || parse(&text, unit, Bare::Strict).is_ok(),
            Takes::Whole => parse_word(&text).is_ok_and(|_| text.chars().all(|c| c.is_ascii_digit())),
            Takes::Range => parse_range(&text).is_ok(),
            Takes::Size => text.parse::<Size>().is_ok(),
            Takes::Nothing | Takes::Other => false,
        }
    }
}

fn text_of(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned).or_else(|| value.as_number().map(ToString::to_string))
}

/// A string or a number, as a message shows it.
fn shown(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), quote)
}

/// Every path of a file type, in the order of its declaration, with each list's index as `[0]`.
#[derive(Default)]
pub struct FileShape {
    places: Vec<(String, Takes)>,
}

impl FileShape {
    pub fn record(&mut self, path: &str, takes: Takes) {
        match self.places.iter_mut().find(|(known, _)| known == path) {
            Some(place) if takes != Takes::Other => place.1 = takes,
            Some(_) => {}
            None => self.places.push((path.to_owned(), takes)),
        }
    }

    fn takes(&self, path: &str, key: &str) -> Takes {
        let wanted = join(&first_of_each_list(path), key);
        self.places.iter().find(|(known, _)| *known == wanted).map_or(Takes::Other, |(_, takes)| *takes)
    }

    /// For a key that the object at `path`, whose keys are `names`, does not have.
    pub fn stray_key(&self, path: &str, key: &str, names: &[&str]) -> String {
        match self.home_of(path, key) {
            Some(home) if home.is_empty() => format!("{} belongs at the top level of the file", quote(key)),
            Some(home) => format!("{} belongs in {home}", quote(key)),
            None => format!("unknown key {}{}", quote(key), suggestion(key, names.iter().copied())),
        }
    }

    /// The nearest object that has this key, within the same file: a part inside a design is a file of its own.
    fn home_of(&self, path: &str, key: &str) -> Option<String> {
        let general = first_of_each_list(path);
        let shared = |home: &str| steps(home).zip(steps(&general)).take_while(|(a, b)| a == b).count();
        let homes = self.parents_of(key).filter(|home| self.file_of(home) == self.file_of(&general));
        let home = homes.min_by_key(|home| steps(home).count() + steps(&general).count() - 2 * shared(home))?;
        let own_steps = steps(path).take(shared(home));
        Some(own_steps.chain(steps(home).skip(shared(home))).collect::<Vec<_>>().join("."))
    }

    fn parents_of<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a str> {
        let split = self.places.iter().map(|(path, _)| path.rsplit_once('.').unwrap_or(("", path)));
        split.filter(move |(_, last)| *last == key).map(|(parent, _)| parent)
    }

    /// The innermost object around a path that has a format number.
    fn file_of(&self, path: &str) -> &str {
        self.parents_of("format").filter(|file| path.starts_with(file)).max_by_key(|file| file.len()).unwrap_or("")
    }

    /// For a value at `path` that is not an object with these keys.
    pub fn not_an_object(&self, path: &str, value: &Value, names: &[&str]) -> String {
        match names.iter().find(|name| self.takes(path, name).accepts(value)) {
            Some(name) => {
                format!("must be an object such as {{\"{name}\": {}}}; its keys are {}", shown(value), names.join(", "))
            }
            None => format!("must be an object with {}", names.join(", ")),
        }
    }

    /// For a value at `path` that is none of these choices. `name` is the choice that it seems to make.
    pub fn not_a_choice(&self, path: &str, value: &Value, name: Option<&str>, names: &[&str]) -> String {
        let fitting = names.iter().filter(|name| self.takes(path, name).accepts(value));
        let fitting: Vec<String> = fitting.map(|name| format!("{{\"{name}\": {}}}", shown(value))).collect();
        if !fitting.is_empty() {
            return format!("{} does not say what it is; write {}", shown(value), fitting.join(" or "));
        }
        let form = |name: &&str| match self.takes(path, name) {
            Takes::Nothing => (*name).to_owned(),
            Takes::Quantity(unit) => format!("{{\"{name}\": \"{}\"}}", unit.example()),
            Takes::Whole => format!("{{\"{name}\": 2}}"),
            _ => format!("{{\"{name}\": …}}"),
        };
        let choices = names.iter().map(form).collect::<Vec<_>>().join(", ");
        match name {
            Some(name) => format!("{} is not one of {choices}", quote(name)),
            None if value.is_null() => format!("is missing; give one of {choices}"),
            None => format!("must be one of {choices}"),
        }
    }
}

fn steps(path: &str) -> impl Iterator<Item = &str> {
    path.split('.').filter(|step| !step.is_empty())
}

fn first_of_each_list(path: &str) -> String {
    let step = |step: &str| step.split_once('[').map_or(step.to_owned(), |(list, _)| format!("{list}[0]"));
    steps(path).map(step).collect::<Vec<_>>().join(".")
}

/// For a list where a voltage range is wanted.
pub fn list_for_range(items: &[Value]) -> String {
    let values: Option<Vec<String>> = items.iter().map(text_of).collect();
    let text = values.map(|values| values.join("..")).filter(|text| parse_range(text).is_ok());
    format!("must be a voltage or a range, not a list; write {}", quote(text.as_deref().unwrap_or("4.7..5.3 V")))
}
