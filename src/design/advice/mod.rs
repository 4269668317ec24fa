//! What to change: fixes for a failing board, other parts, white balance, trimming, and locking the choices.

pub mod balance;
pub mod compare;
pub mod fixes;
mod layout;
pub mod lock;

use crate::design::file::edit::Edit;
use crate::design::file::keys::driver_key;
use crate::parts::Part;

/// The edits that put driver `index` into another package. An ordering code and a measured θJA were for the old one.
pub fn use_package(part: &Part, package: usize, index: usize) -> Vec<Edit> {
    vec![
        driver_key::PACKAGE.set(index, &part.packages[package].name),
        driver_key::PART.set(index, &part.name),
        driver_key::OWN_THETA_JA.clear(index),
    ]
}
