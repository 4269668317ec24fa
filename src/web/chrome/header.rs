//! The top bar: examples, files, sharing, locking, undo, help and the theme, and the keys for them.

use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::designs::{Examples, SavedDesigns};
use super::help::Help;
use crate::design::advice::lock;
use crate::web::browser;
use crate::web::review::Reviewer;
use crate::web::state::document;
use crate::web::state::notice::Notice;
use crate::web::state::opening::Opener;
use crate::web::state::theme::Theme;
use crate::web::state::workspace::{Freshness, Workspace};
use crate::web::widgets::Dialog;

#[component]
pub fn Header() -> impl IntoView {
    let (opener, theme) = (expect_context::<Opener>(), expect_context::<Theme>());
    let (workspace, reviewer) = (opener.workspace, expect_context::<Reviewer>());
    window_event_listener(ev::keydown, move |event| shortcut(workspace, &event));
    let name = Memo::new(move |_| document::name(&workspace.document.read()));
    Effect::new(move || document().set_title(&format!("{} · ledsink", name.read())));

    let [shows_examples, shows_saved, shows_help, shows_menu] = [(); 4].map(|()| RwSignal::new(false));
    view! {
        <header>
            <h1>
                <svg viewBox="0 0 16 16" aria-hidden="true"><path d="M2 2h12L8 11zM2 11h12v2H2z" /></svg>
                "ledsink"
            </h1>
            <span class="tagline">"LED driver design calculator"</span>
            <button on:click=move |_| shows_examples.set(true)>"Examples"</button>
            <button on:click=move |_| shows_help.set(true)>"Help"</button>
            <button
                class="undo"
                aria-disabled=move || (!workspace.can_undo()).to_string()
                on:click=move |_| workspace.undo()
            >
                "Undo"
            </button>
            <button
                class="menu"
                aria-expanded=move || shows_menu.get().to_string()
                on:click=move |_| shows_menu.update(|shows| *shows = !*shows)
            >
                "Menu"
            </button>
            <div class="more" class:open=shows_menu on:click=move |_| shows_menu.set(false)>
                <button aria-disabled=move || (!workspace.can_redo()).to_string() on:click=move |_| workspace.redo()>
                    "Redo"
                </button>
                <button class="apart" on:click=move |_| shows_saved.set(true)>"Open"</button>
                <button on:click=move |_| reviewer.show()>"Review a board"</button>
                <button hidden=reviewer.is_shown on:click=move |_| save(workspace)>"Save"</button>
                <button hidden=reviewer.is_shown on:click=move |_| share(opener)>"Share"</button>
                <button
                    hidden=reviewer.is_shown
                    title="Write every choice that was made for you into the design"
                    on:click=move |_| lock(workspace)
                >
                    "Lock"
                </button>
                <button class="apart" on:click=move |_| theme.toggle()>"Theme"</button>
            </div>
        </header>
        <Dialog id="examples" title="Examples" is_open=shows_examples><Examples is_open=shows_examples /></Dialog>
        <Dialog id="designs" title="Open a design" is_open=shows_saved><SavedDesigns is_open=shows_saved /></Dialog>
        <Dialog id="help" title="How to use ledsink" is_open=shows_help><Help /></Dialog>
    }
}

fn save(workspace: Workspace) {
    let design = workspace.document.get_untracked();
    browser::download(&browser::file_name(&document::name(&design), "json"), format!("{design:#}\n").as_bytes());
}

fn lock(workspace: Workspace) {
    let (Some(solved), Freshness::Current) = (workspace.solved.get(), workspace.freshness.get()) else {
        return workspace.say("Correct the input first: a design with faults cannot be locked.");
    };
    let edits = lock::edits(&solved.evaluation);
    if edits.is_empty() {
        return workspace.say("The design is locked already: it leaves nothing to be chosen.");
    }
    workspace.edit(&edits);
    workspace.say(
        "Locked: every choice that was made for you is now written into the design, so it reads the same in any later \
         release. Undo, or emptying a field, frees it again.",
    );
}

fn share(opener: Opener) {
    match opener.share_link() {
        Ok(link) => {
            let start = if browser::copy(&link) { "Link copied" } else { "Copy this link" };
            let notice = Notice::new(format!("{start}. The whole design is in it, and nothing is sent to a server."));
            opener.workspace.notice.set(Some(Notice { link: Some(link), ..notice }));
        }
        Err(cause) => opener.workspace.say(format!("No link: {cause}.")),
    }
}

/// A text box that is no field of the design keeps its own undo.
fn shortcut(workspace: Workspace, event: &ev::KeyboardEvent) {
    let target = event.target().and_then(|target| target.dyn_into::<web_sys::Element>().ok());
    let has_own_undo =
        target.is_some_and(|target| target.matches("input:not(.box > *), textarea, dialog *").unwrap_or(false));
    if !(event.ctrl_key() || event.meta_key()) || event.alt_key() || has_own_undo {
        return;
    }
    match (&*event.key().to_ascii_lowercase(), event.shift_key()) {
        ("z", false) => workspace.undo(),
        ("z", true) | ("y", false) => workspace.redo(),
        ("s", false) => save(workspace),
        _ => return,
    }
    event.prevent_default();
}
