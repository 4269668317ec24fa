//! The chosen part's figures and sources. They do not depend on the design, so they stay while it has faults.

use leptos::prelude::*;

use super::own_part::OwnPartEditor;
use crate::sheet::part;
use crate::web::sheet::SectionCards;
use crate::web::state::workspace::Workspace;

#[component]
pub fn PartPage() -> impl IntoView {
    let chosen = expect_context::<Workspace>().part;
    let sections = Memo::new(move |_| chosen.read().as_deref().map(part::sections).unwrap_or_default());
    view! {
        <OwnPartEditor />
        <div class="datasheet"><SectionCards sections /></div>
    }
}
