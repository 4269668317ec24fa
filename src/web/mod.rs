//! The page: Leptos components over the same core as the command line. No formulas.

// Each module uses only those above it.
mod browser;

mod crash;

mod state;

mod widgets;

mod sheet;

mod form;

mod tabs;

mod review;

mod chrome;

use leptos::prelude::*;

use self::chrome::{FileDrop, Header, NoticeBar, Pinned};
use self::form::Form;
use self::review::{BoardReview, Reviewer};
use self::state::navigation::Navigation;
use self::tabs::OpenTab;

pub fn main() {
    crash::stop_page_on_panic();
    mount_to_body(Page);
    if let Some(placeholder) = document().get_element_by_id("loading") {
        placeholder.remove();
    }
}

#[component]
fn Page() -> impl IntoView {
    state::provide();
    let navigation = expect_context::<Navigation>();
    let reviewer = Reviewer::new(expect_context());
    provide_context(reviewer);
    view! {
        <Header />
        <Show when=move || reviewer.is_shown.get()><BoardReview /></Show>
        <main class:editing=navigation.shows_inputs hidden=reviewer.is_shown>
            <Form />
            <div class="pane">
                <Pinned />
                <OpenTab />
            </div>
        </main>
        <NoticeBar />
        <FileDrop />
    }
}
