//! The tabs beside the form. Only the open one is calculated.

mod board;
mod compare;
mod firmware;
mod key_values;
mod own_part;
mod part;
mod read_back;
mod registers;
mod report;
mod results;

pub use key_values::KeyValues;

use leptos::prelude::*;

use super::state::navigation::{Navigation, Tab};
use super::state::workspace::Workspace;

pub fn applies(workspace: Workspace, tab: Tab) -> bool {
    tab != Tab::Registers
        || workspace.part.read().as_ref().is_some_and(|part| part.register.is_some() || !part.registers.is_empty())
}

/// The chosen tab, unless it does not apply to this part.
pub fn open_tab(workspace: Workspace, navigation: Navigation) -> Tab {
    Some(navigation.tab.get()).filter(|&tab| applies(workspace, tab)).unwrap_or(Tab::Results)
}

#[component]
pub fn OpenTab() -> impl IntoView {
    let (workspace, navigation) = (expect_context::<Workspace>(), expect_context::<Navigation>());
    let tab = Memo::new(move |_| open_tab(workspace, navigation));
    let content = move || match tab.get() {
        Tab::Results => view! { <results::Results /> }.into_any(),
        Tab::Board => view! { <board::Board /> }.into_any(),
        Tab::Compare => view! { <compare::Compare /> }.into_any(),
        Tab::Firmware => view! { <firmware::Firmware /> }.into_any(),
        Tab::Registers => view! { <registers::Registers /> }.into_any(),
        Tab::Part => view! { <part::PartPage /> }.into_any(),
        Tab::Report => view! { <report::Report /> }.into_any(),
    };
    // The style sheet dims or hides each `.result` by this class.
    view! { <section id="output" aria-label="Results" class=move || workspace.freshness.get().class()>{content}</section> }
}
