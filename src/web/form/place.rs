//! Where in the design document a field's value lies, and which field a fault belongs to.

use leptos::prelude::*;
use serde_json::Value;

use super::definition::Field;
use super::fields;
use super::kind::Kind;
use crate::design::file::edit;
use crate::read::{self, Fault};
use crate::web::state::document::{driver_name, list};
use crate::web::state::workspace::Workspace;

#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    Design,
    /// Whichever driver is chosen.
    Driver,
    /// A load of the chosen driver.
    Load(usize),
    NthDriver(usize),
}

impl Scope {
    pub fn path(self, workspace: Workspace) -> String {
        match self {
            Scope::Design => String::new(),
            Scope::Driver => format!("drivers[{}]", workspace.driver.get()),
            Scope::Load(load) => format!("drivers[{}].loads[{load}]", workspace.driver.get()),
            Scope::NthDriver(driver) => format!("drivers[{driver}]"),
        }
    }
}

/// A field in its scope. Each method follows the signals that it reads.
#[derive(Clone, Copy)]
pub struct Place {
    pub workspace: Workspace,
    pub scope: Scope,
    pub field: &'static Field,
}

impl Place {
    /// It is the id of the field's control too.
    pub fn path(self) -> String {
        read::join(&self.scope.path(self.workspace), self.field.key)
    }

    pub fn value(self) -> Value {
        self.workspace.value(&self.path())
    }

    pub fn is_set(self) -> bool {
        !edit::get(&self.workspace.document.read(), &self.path()).is_null()
    }

    /// A field that does not apply to the part is shown only while it holds a value, so that it can be cleared.
    pub fn is_shown(self) -> bool {
        self.workspace.part.read().as_deref().is_none_or(self.field.applies) || self.is_set()
    }

    pub fn complaint(self) -> Option<String> {
        let path = self.path();
        self.workspace.complaints.read().iter().find(|fault| fault.is_within(&path)).map(|fault| fault.message.clone())
    }

    /// What is in force while the field is empty.
    pub fn hint(self) -> String {
        let load = if let Scope::Load(load) = self.scope { load } else { 0 };
        let solved = self.workspace.solved.read();
        let in_force = solved.as_ref().and_then(|solved| (self.field.solved)(&solved.driver().point, load));
        in_force.filter(|_| self.workspace.complaints.read().is_empty()).unwrap_or_else(|| self.field.hint.to_owned())
    }
}

/// The field that a fault belongs to.
pub struct Found {
    pub path: String,
    pub label: String,
    pub driver: Option<usize>,
    pub is_under_board: bool,
}

/// The paths of a driver's fields and of its loads'.
pub fn fields_of_driver(document: &Value, index: usize) -> Vec<(String, &'static Field)> {
    let driver = format!("drivers[{index}]");
    let mut all: Vec<_> = fields::of_driver().map(|field| (read::join(&driver, field.key), field)).collect();
    for load in 0..list(document, &format!("{driver}.loads")).len() {
        all.extend(fields::of_load().map(|field| (format!("{driver}.loads[{load}].{}", field.key), field)));
    }
    all
}

pub fn field_of(document: &Value, fault: &Fault) -> Option<Found> {
    let count = list(document, "drivers").len();
    let driver = (0..count).find(|index| fault.is_within(&format!("drivers[{index}]")));
    let candidates = match driver {
        Some(index) => fields_of_driver(document, index),
        None => fields::of_design().map(|field| (field.key.to_owned(), field)).collect(),
    };
    let (path, field) = candidates.into_iter().find(|(path, _)| fault.is_within(path))?;
    let owner =
        driver.filter(|_| count > 1).map_or(String::new(), |index| format!(" of {}", driver_name(document, index)));
    Some(Found {
        // A voltage drop's value has a box of its own, beside the list of kinds.
        path: if matches!(field.kind, Kind::Drop) { fault.path.clone() } else { path },
        label: format!("{}{owner}", field.label),
        driver,
        is_under_board: fields::is_under_board(field),
    })
}
