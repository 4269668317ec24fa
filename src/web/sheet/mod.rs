//! Lays out the sections that the core makes: rows, tables, checks and charts.

mod blocks;
mod chart;
mod checks;
mod rows;
mod section;
mod table;

pub use blocks::{ActionButton, PlainBlock};
pub use section::{Blocks, SectionCard, SectionCards, use_section, use_solved};
pub use table::{Cells, DataTable, UseCell};

use leptos::prelude::*;

use super::state::workspace::Workspace;

/// Follows one item of a keyed list. Once the item is gone it keeps its last value, until the list removes its view.
fn use_item<T>(find: impl Fn() -> Option<T> + Send + Sync + 'static) -> Memo<Option<T>>
where
    T: Clone + PartialEq + Send + Sync + 'static,
{
    Memo::new(move |last: Option<&Option<T>>| find().or_else(|| last.cloned().flatten()))
}

/// Follows `source` while it is in view, and otherwise only once the typing pauses.
fn use_paced<T>(source: Memo<Option<T>>, is_in_view: Signal<bool>) -> Memo<Option<T>>
where
    T: Clone + PartialEq + Send + Sync + 'static,
{
    let workspace = expect_context::<Workspace>();
    use_item(move || (is_in_view.get() || workspace.is_settled()).then(|| source.get())?)
}
