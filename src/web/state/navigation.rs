//! Which tab is open, and the anchors that lead to tabs and to the sections of Results.

use leptos::prelude::*;
use leptos_use_media_query::use_media_query;

use crate::sheet::Chapter;
use crate::web::browser;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Tab {
    Results,
    Board,
    Compare,
    Firmware,
    Registers,
    Part,
    Report,
}

impl Tab {
    pub const ALL: &[Tab] =
        &[Tab::Results, Tab::Board, Tab::Compare, Tab::Firmware, Tab::Registers, Tab::Part, Tab::Report];

    /// Links rely on these.
    pub fn anchor(self) -> &'static str {
        match self {
            Tab::Results => "results",
            Tab::Board => "board",
            Tab::Compare => "compare",
            Tab::Firmware => "firmware",
            Tab::Registers => "registers",
            Tab::Part => "part",
            Tab::Report => "report",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Tab::Results => "Results",
            Tab::Board => "Board",
            Tab::Compare => "Compare",
            Tab::Firmware => "Firmware",
            Tab::Registers => "Registers",
            Tab::Part => "Part",
            Tab::Report => "Report",
        }
    }
}

/// The anchors of Results that come before its chapters.
pub const SCHEMATIC: &str = "schematic";
pub const CHECKS: &str = "checks";

/// Links rely on these.
pub fn anchor_of(chapter: Chapter) -> &'static str {
    match chapter {
        Chapter::Current => "current",
        Chapter::Gain => "gain",
        Chapter::Voltage => "voltage",
        Chapter::Thermal => "thermal",
        Chapter::Detection => "detection",
        Chapter::Timing => "timing",
        Chapter::Bus => "bus",
        Chapter::Init => "init",
        Chapter::Sources => "sources",
    }
}

#[derive(Clone, Copy)]
pub struct Navigation {
    pub tab: RwSignal<Tab>,
    /// On a narrow screen the form takes the tab's place.
    pub shows_inputs: RwSignal<bool>,
    /// The style sheet changes its layout at the same width.
    pub is_narrow: Signal<bool>,
}

fn tab_of(anchor: &str) -> Option<Tab> {
    Tab::ALL.iter().copied().find(|tab| tab.anchor().eq_ignore_ascii_case(anchor))
}

fn section_of(anchor: &str) -> Option<&'static str> {
    Chapter::ALL.into_iter().map(anchor_of).chain([SCHEMATIC, CHECKS]).find(|id| *id == anchor)
}

impl Navigation {
    pub fn new() -> Navigation {
        Navigation {
            tab: RwSignal::new(Tab::Results),
            shows_inputs: RwSignal::new(true),
            is_narrow: use_media_query("(width < 960px)"),
        }
    }

    /// Opens a tab at its top.
    pub fn open(self, tab: Tab) {
        self.show(tab);
        browser::set_fragment(if tab == Tab::Results { "" } else { tab.anchor() });
        window().scroll_to_with_x_and_y(0.0, 0.0);
    }

    pub fn open_inputs(self) {
        if self.is_narrow.get_untracked() {
            self.shows_inputs.set(true);
            browser::set_fragment("");
            window().scroll_to_with_x_and_y(0.0, 0.0);
        }
    }

    /// Goes to a tab or a section. Any other anchor is ignored.
    pub fn follow(self, anchor: &str) {
        if let Some(tab) = tab_of(anchor) {
            self.open(tab);
        } else if let Some(id) = section_of(anchor) {
            self.show(Tab::Results);
            browser::set_fragment(id);
            browser::scroll_to(id);
        }
    }

    /// The tab or section that the address names.
    pub fn anchor() -> Option<String> {
        Some(browser::fragment()).filter(|anchor| tab_of(anchor).is_some() || section_of(anchor).is_some())
    }

    fn show(self, tab: Tab) {
        if self.tab.get_untracked() != tab {
            self.tab.set(tab);
        }
        self.shows_inputs.set(false);
    }
}
