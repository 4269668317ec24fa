//! How closely a part of the page follows the typing.

use leptos::prelude::*;
use web_sys::{Element, Event};

use super::observe::{HIDDEN, SHOWN};
use super::{Node, memo, target};
use crate::web::state::App;

/// What can be seen follows every change. The rest catches up when it comes into sight or when the typing pauses.
#[derive(Clone, Copy)]
pub struct Pace {
    app: App,
    is_seen: RwSignal<bool>,
}

impl Pace {
    pub fn new(app: App, is_seen: bool) -> Pace {
        Pace { app, is_seen: RwSignal::new(is_seen) }
    }

    /// For the body of a memo or a `live` view.
    pub fn run<T>(self, derive: &dyn Fn() -> T) -> T {
        if self.is_seen.get() {
            return derive();
        }
        self.app.paused.track();
        untrack(derive)
    }

    pub fn memo<T: PartialEq + Send + Sync + 'static>(self, derive: Box<dyn Fn() -> T + Send + Sync>) -> Memo<T> {
        memo(move || self.run(&derive))
    }

    /// Seen while `element` is in the window.
    pub fn while_in_view(self, element: Node) -> Node {
        element.on(SHOWN, move |_| self.is_seen.set(true)).on(HIDDEN, move |event| {
            self.is_seen.set(false);
            // It has been laid out by now, so the style sheet can let the browser skip it and keep its size.
            let _ = target::<Element>(event).set_attribute("data-sized", "");
        })
    }

    /// Seen while `details` is open.
    pub fn while_open(self, details: Node) -> Node {
        let follow = move |event: &Event| self.is_seen.set(target::<Element>(event).has_attribute("open"));
        // A new view can take over an element that is open already. No toggle comes then, but one of the others does.
        details.on("toggle", follow).on(SHOWN, follow).on(HIDDEN, follow)
    }
}
