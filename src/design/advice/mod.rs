//! What to change: fixes for a failing board, other parts, white balance, trimming, and locking the choices.

pub mod balance;
pub mod compare;
pub mod fixes;
mod layout;
pub mod lock;

use serde_json::Value;

use crate::design::file::edit::Edit;
use crate::parts::Part;

/// The edits that put driver `index` into another package. An ordering code and a measured θJA were for the old one.
pub fn use_package(part: &Part, package: usize, index: usize) -> Vec<Edit> {
    vec![
        Edit::driver(index, "package", part.packages[package].name.clone()),
        Edit::driver(index, "part", part.name.clone()),
        Edit::driver(index, "overrides.theta_ja", Value::Null),
    ]
}
