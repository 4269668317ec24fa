//! What the form must know of a field, and of a fold.

use super::companions::Typed;
use super::kind::Kind;
use crate::design::file::edit::Edit;
use crate::design::file::keys::Key;
use crate::design::operating::OperatingPoint;

/// The value in force while a field is empty, from the solved driver and a load's index.
type InForce = fn(&OperatingPoint, usize) -> Option<String>;

#[derive(Clone, Copy)]
pub struct Field {
    pub key: Key,
    pub label: &'static str,
    pub kind: Kind,
    /// What holds while the field is empty.
    pub hint: &'static str,
    pub solved: Option<InForce>,
    /// An edit that goes with typing in it.
    pub also: fn(&Typed) -> Option<Edit>,
    /// It takes both columns of the form.
    pub is_wide: bool,
}

/// Fields that fold away under one title.
pub struct Group {
    pub title: &'static str,
    pub of_design: &'static [Field],
    pub of_driver: &'static [Field],
    pub note: &'static str,
}

pub const fn field(key: Key, label: &'static str, kind: Kind, hint: &'static str) -> Field {
    Field { key, label, kind, hint, solved: None, also: |_| None, is_wide: false }
}

impl Field {
    pub const fn also(self, also: fn(&Typed) -> Option<Edit>) -> Field {
        Field { also, ..self }
    }

    pub const fn wide(self) -> Field {
        Field { is_wide: true, ..self }
    }

    pub const fn solved(self, solved: InForce) -> Field {
        Field { solved: Some(solved), ..self }
    }
}
