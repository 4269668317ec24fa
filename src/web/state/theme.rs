//! Light or dark: the system's theme, until the user picks one.

use leptos::prelude::*;
use leptos_use_preferences::use_preferred_dark;

use super::store;

const KEY: &str = "ledsink.theme";

#[derive(Clone, Copy)]
pub struct Theme {
    pub is_dark: Signal<bool>,
    picked_dark: RwSignal<Option<bool>>,
}

fn name(is_dark: bool) -> &'static str {
    if is_dark { "dark" } else { "light" }
}

impl Theme {
    pub fn new() -> Theme {
        let (picked_dark, system) = (RwSignal::new(store::get(KEY).map(|theme| theme == "dark")), use_preferred_dark());
        let is_dark = Signal::derive(move || picked_dark.get().unwrap_or_else(|| system.get()));
        Effect::new(move || {
            if let Some(root) = document().document_element() {
                root.set_class_name(name(is_dark.get()));
            }
        });
        Theme { is_dark, picked_dark }
    }

    pub fn toggle(self) {
        let is_dark = !self.is_dark.get_untracked();
        self.picked_dark.set(Some(is_dark));
        store::set(KEY, name(is_dark));
    }
}
