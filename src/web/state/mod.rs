//! What the page knows, as signals in Leptos's context. Nothing here imports a component.

// Each module uses only those above it.
mod history;

pub mod store;

pub mod document;

pub mod examples;

pub mod notice;

pub mod workspace;

pub mod navigation;

pub mod part_change;

pub mod drafts;

pub mod opening;

pub mod theme;

use leptos::ev;
use leptos::prelude::*;

use self::drafts::Drafts;
use self::navigation::Navigation;
use self::opening::Opener;
use self::theme::Theme;
use self::workspace::Workspace;

/// Restores the last design, or opens the one in the address, and puts each piece of state into the context.
pub fn provide() {
    let (workspace, navigation, drafts) = (Workspace::new(), Navigation::new(), Drafts::new());
    let opener = Opener { workspace, navigation, drafts };
    opener.restore();
    window_event_listener(ev::hashchange, move |_| opener.follow_address());
    window_event_listener(ev::beforeunload, move |event| {
        if workspace.store.read_value().has_unsaved() {
            event.prevent_default();
        }
    });
    provide_context(workspace);
    provide_context(navigation);
    provide_context(drafts);
    provide_context(opener);
    provide_context(Theme::new());
}
