//! Text that is no part of the design, and outlasts a change of tab.

use std::collections::BTreeMap;

use leptos::prelude::*;
use serde_json::Value;

use super::document::list;
use super::store;
use crate::read;

const PART_FILE: &str = "ledsink.part-draft";

/// What the register editor is on.
#[derive(Clone, Default)]
pub struct Word {
    /// The rest holds for this part alone.
    pub part: String,
    /// Counted through the part's registers.
    pub register: usize,
    /// `None` while it follows the design.
    pub text: Option<String>,
}

#[derive(Clone, Copy)]
pub struct Drafts {
    /// The own-part editor's text. Each browser tab has its own.
    pub part_file: RwSignal<String>,
    /// What that editor last filled in by itself.
    part_start: StoredValue<String>,
    /// The own-part short form, by label.
    pub short_form: RwSignal<BTreeMap<&'static str, String>>,
    pub word: RwSignal<Word>,
    pub read_back: RwSignal<String>,
}

impl Drafts {
    pub fn new() -> Drafts {
        let part_file = RwSignal::new(store::get_for_tab(PART_FILE).unwrap_or_default());
        store::pin_to_tab(PART_FILE, &part_file.read_untracked());
        Drafts {
            part_file,
            part_start: StoredValue::default(),
            short_form: RwSignal::default(),
            word: RwSignal::default(),
            read_back: RwSignal::default(),
        }
    }

    pub fn set_part_file(self, text: String) {
        store::set_for_tab(PART_FILE, &text);
        self.part_file.set(text);
    }

    /// Asks first if the editor holds work that is not in `design`. Returns whether it went ahead.
    pub fn replace_part_file(self, part: &Value, design: &Value) -> bool {
        let draft = self.part_file.get_untracked();
        let is_kept =
            read::parse_json(&draft).is_ok_and(|draft| draft == *part || list(design, "parts").contains(&draft));
        let agreed = draft.trim().is_empty()
            || draft == *self.part_start.read_value()
            || is_kept
            || window().confirm_with_message("Replace the part file in the editor?").unwrap_or(false);
        if agreed {
            self.part_start.set_value(format!("{part:#}\n"));
            self.set_part_file(self.part_start.get_value());
        }
        agreed
    }
}
