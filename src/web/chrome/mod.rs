//! What is on the screen whichever tab is open: the top bar, the verdict, the row of tabs and the notices.

mod designs;
mod file_drop;
mod header;
mod help;
mod notice_bar;
mod summary;
mod tab_bar;

pub use file_drop::FileDrop;
pub use header::Header;
pub use notice_bar::NoticeBar;

use leptos::html;
use leptos::prelude::*;
use leptos_use_element_size::use_element_size;
use leptos_use_element_visibility::use_element_visibility;

use self::summary::{Digest, Summary};
use self::tab_bar::TabBar;
use super::state::workspace::Workspace;

/// The summary and the tabs, which stay at the top. On a narrow screen the summary scrolls away, and a digest of one
/// line takes its place.
#[component]
pub fn Pinned() -> impl IntoView {
    let (pinned, summary) = (NodeRef::<html::Div>::new(), NodeRef::<html::Section>::new());
    let (height, sees_summary) = (use_element_size(pinned).height, use_element_visibility(summary));
    let workspace = expect_context::<Workspace>();
    // A link to a section must land below them. A change restyles the whole page, so it waits for a pause.
    Effect::new(move |_| {
        workspace.is_settled().then_some(())?;
        let root = document().document_element()?;
        root.set_attribute("style", &format!("--pinned: {}px", height.get())).ok()
    });
    view! {
        <div class="pinned" node_ref=pinned>
            <Summary frame=summary />
            <div class="tabs">
                <TabBar />
                <Show when=move || !sees_summary.get()><Digest /></Show>
            </div>
        </div>
    }
}
