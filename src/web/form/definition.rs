//! What the form must know of a field, and of a fold.

use super::companions::Typed;
use super::kind::Kind;
use crate::design::file::edit::Edit;
use crate::design::operating::OperatingPoint;
use crate::parts::Part;

#[derive(Clone, Copy)]
pub struct Field {
    pub key: &'static str,
    pub label: &'static str,
    pub kind: Kind,
    /// What holds while the field is empty.
    pub hint: &'static str,
    /// The value in force while it is empty, from the solved driver and a load's index.
    pub solved: fn(&OperatingPoint, usize) -> Option<String>,
    pub applies: fn(&Part) -> bool,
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

pub const fn field(key: &'static str, label: &'static str, kind: Kind, hint: &'static str) -> Field {
    Field { key, label, kind, hint, solved: |_, _| None, applies: |_| true, also: |_| None, is_wide: false }
}

impl Field {
    pub const fn also(self, also: fn(&Typed) -> Option<Edit>) -> Field {
        Field { also, ..self }
    }

    pub const fn wide(self) -> Field {
        Field { is_wide: true, ..self }
    }

    pub const fn only(self, applies: fn(&Part) -> bool) -> Field {
        Field { applies, ..self }
    }

    pub const fn solved(self, solved: fn(&OperatingPoint, usize) -> Option<String>) -> Field {
        Field { solved, ..self }
    }
}
