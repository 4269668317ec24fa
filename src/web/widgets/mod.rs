//! Small components that know nothing of the design.

mod buttons;
mod containers;
mod controls;
mod text;

pub use buttons::{CopyButton, FileButton, Toggle};
pub use containers::{Card, Dialog, Fold};
pub use controls::{Choice, Select, TextBox};
pub use text::{Badge, ErrorLine, Note, Remark, spoken};
