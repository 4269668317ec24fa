use leptos::prelude::*;

use crate::web::state::navigation::{Navigation, Tab};
use crate::web::state::workspace::Workspace;
use crate::web::tabs;

#[component]
pub fn TabBar() -> impl IntoView {
    let (workspace, navigation) = (expect_context::<Workspace>(), expect_context::<Navigation>());
    let shows_inputs = move || navigation.is_narrow.get() && navigation.shows_inputs.get();
    let button = move |&tab: &Tab| {
        let is_open = move || !shows_inputs() && tabs::open_tab(workspace, navigation) == tab;
        view! {
            <button
                hidden=move || !tabs::applies(workspace, tab)
                aria-pressed=move || is_open().to_string()
                on:click=move |_| navigation.open(tab)
            >
                {tab.name()}
            </button>
        }
    };
    view! {
        <nav aria-label="Views">
            <button class="inputs" aria-pressed=move || shows_inputs().to_string() on:click=move |_| navigation.open_inputs()>
                "Inputs"
            </button>
            {Tab::ALL.iter().map(button).collect_view()}
        </nav>
    }
}
