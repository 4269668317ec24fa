//! The review of a schematic or layout. It takes the place of the form and the tabs while it is shown.

// Each module uses only those above it.
mod files;

mod stored;

mod state;

mod picker;

mod results;

mod questions;

use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::DataTransfer;

use self::files::Dropped;
use self::picker::Picker;
use self::questions::{Conditions, Questions};
use self::results::{Basis, Drivers, Findings, Verdict};
pub use self::state::Reviewer;

impl Reviewer {
    /// Takes a drop if it holds CAD files or a folder.
    pub fn takes_drop(self, transfer: &DataTransfer) -> bool {
        let dropped = Dropped::take(transfer);
        let is_board = dropped.is_board();
        if is_board {
            spawn_local(async move { self.take(dropped.files().await) });
        }
        is_board
    }
}

#[component]
pub fn BoardReview() -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    let has_board = Memo::new(move |_| reviewer.source.read().is_some());
    view! {
        <main id="review" aria-label="Review of a board">
            <button class="link" on:click=move |_| reviewer.is_shown.set(false)>"← Back to your design"</button>
            <Picker />
            <Show when=move || has_board.get()>
                <Verdict />
                <Drivers />
                <div class="columns">
                    <Findings />
                    <Questions />
                    <Conditions />
                    <Basis />
                </div>
            </Show>
        </main>
    }
}
