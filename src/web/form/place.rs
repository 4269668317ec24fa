//! Where in the design document a field's value lies, and which field a fault belongs to.

use leptos::prelude::*;
use serde_json::Value;

use super::definition::Field;
use super::fields;
use super::kind::Kind;
use crate::design::file::keys::{driver_path, load_path};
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
            Scope::Driver => driver_path(workspace.driver.get()),
            Scope::Load(load) => load_path(workspace.driver.get(), load),
            Scope::NthDriver(driver) => driver_path(driver),
        }
    }
}

/// A field in its scope. Each method follows the signals that it reads.
#[derive(Clone, Copy)]
pub struct Place {
    pub workspace: Workspace,
    pub scope: Scope,
    pub field: &'static Field,
    /// This alone follows the document, so that a keystroke elsewhere wakes nothing else of the field.
    value: Memo<Value>,
}

impl Place {
    pub fn new(workspace: Workspace, scope: Scope, field: &'static Field) -> Place {
        let value = Memo::new(move |_| workspace.value(&read::join(&scope.path(workspace), field.key.name)));
        Place { workspace, scope, field, value }
    }

    /// It is the id of the field's control too.
    pub fn path(self) -> String {
        read::join(&self.scope.path(self.workspace), self.field.key.name)
    }

    pub fn value(self) -> Value {
        self.value.get()
    }

    pub fn is_set(self) -> bool {
        !self.value.read().is_null()
    }

    /// A field that does not apply to the part is shown only while it holds a value, so that it can be cleared.
    pub fn is_shown(self) -> bool {
        self.workspace.part.read().as_deref().is_none_or(|part| self.field.key.applies_to(part)) || self.is_set()
    }

    pub fn complaint(self) -> Option<String> {
        let path = self.path();
        self.workspace.complaints.read().iter().find(|fault| fault.is_within(&path)).map(|fault| fault.message.clone())
    }

    /// What is in force while the field is empty.
    pub fn hint(self) -> String {
        self.in_force().unwrap_or_else(|| self.field.hint.to_owned())
    }

    fn in_force(self) -> Option<String> {
        let in_force = self.field.solved?;
        if !self.workspace.complaints.read().is_empty() {
            return None;
        }
        let load = if let Scope::Load(load) = self.scope { load } else { 0 };
        in_force(&self.workspace.solved.read().as_ref()?.driver().point, load)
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
    let driver = driver_path(index);
    let mut all: Vec<_> = fields::of_driver().map(|field| (read::join(&driver, field.key.name), field)).collect();
    for load in 0..list(document, &format!("{driver}.loads")).len() {
        all.extend(fields::of_load().map(|field| (read::join(&load_path(index, load), field.key.name), field)));
    }
    all
}

pub fn field_of(document: &Value, fault: &Fault) -> Option<Found> {
    let count = list(document, "drivers").len();
    let driver = (0..count).find(|&index| fault.is_within(&driver_path(index)));
    let candidates = match driver {
        Some(index) => fields_of_driver(document, index),
        None => fields::of_design().map(|field| (field.key.name.to_owned(), field)).collect(),
    };
    let (path, field) = candidates.into_iter().find(|(path, _)| fault.is_within(path))?;
    let owner = match driver {
        Some(index) if count > 1 => format!(" of {}", driver_name(document, index)),
        _ => String::new(),
    };
    Some(Found {
        // A voltage drop's value has a box of its own, beside the list of kinds.
        path: if matches!(field.kind, Kind::Drop) { fault.path.clone() } else { path },
        label: format!("{}{owner}", field.label),
        driver,
        is_under_board: fields::is_under_board(field),
    })
}
