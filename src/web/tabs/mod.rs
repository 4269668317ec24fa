//! The tabs beside the form. Only the open one is calculated.

mod firmware;
mod hand_over;
pub mod own_part;
mod registers;

use leptos::prelude::*;

use super::state::App;
use super::views::{choice, group, live, sections};
use crate::design::compare;
use crate::sheet::{self, Block, Section, board, summary};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Results,
    Board,
    Compare,
    Firmware,
    Registers,
    Part,
    HandOver,
}

const TABS: [(Tab, &str); 7] = [
    (Tab::Results, "Results"),
    (Tab::Board, "Board"),
    (Tab::Compare, "Compare"),
    (Tab::Firmware, "Firmware"),
    (Tab::Registers, "Registers"),
    (Tab::Part, "Part"),
    (Tab::HandOver, "Report"),
];

pub fn tabs(app: App) -> AnyView {
    let has_register =
        Memo::new(move |_| app.part.with(|part| part.as_ref().is_some_and(|part| part.register.is_some())));
    let open = Memo::new(move |_| {
        Some(app.tab.get()).filter(|&tab| tab != Tab::Registers || has_register.get()).unwrap_or(Tab::Results)
    });
    let buttons = move || {
        let shown = TABS.into_iter().filter(|&(tab, _)| tab != Tab::Registers || has_register.get());
        shown
            .map(|(tab, name)| choice(name.into_any(), tab == open.get(), Box::new(move || app.tab.set(tab))))
            .collect::<Vec<_>>()
            .into_any()
    };
    // The part's page does not depend on the design's values, and an own part's faults are mended there.
    let is_stale = move || app.has_faults() && open.get() != Tab::Part;
    view! {
        <section id="output" aria-label="Results" class:stale=is_stale>
            <nav aria-label="Views">{live(Box::new(buttons))}</nav>
            <div class="current">{TABS.map(|(tab, _)| live(Box::new(move || if open.get() == tab { content(app, tab) } else { ().into_any() }))).into_iter().collect::<Vec<_>>()}</div>
        </section>
    }
    .into_any()
}

fn content(app: App, tab: Tab) -> AnyView {
    let of_driver = |build: fn(&crate::design::Evaluation, &crate::design::Outcome, usize) -> Vec<Section>| {
        sections(app, Box::new(move || app.with_outcome(build)))
    };
    match tab {
        // Fixes come and go, so they have a list of their own and the sections below them keep their places.
        Tab::Results => group(
            "cards",
            vec![
                of_driver(|_, outcome, _| vec![summary::checks(outcome)]),
                of_driver(|evaluation, _, index| summary::fixes(evaluation, index).into_iter().collect()),
                of_driver(|_, outcome, index| sheet::driver(outcome, index)),
            ],
        ),
        Tab::Board => of_driver(|evaluation, outcome, index| {
            let ask = |title, what: &str| {
                Section::new(title, vec![Block::Note(format!("Give {what} under \"White balance and trim\"."))])
            };
            let balance = board::white_balance(evaluation)
                .unwrap_or_else(|| ask("White balance", "two or more drivers a brightness, its current and a share"));
            let can_trim = outcome.point.driver.part.gain().is_some() && outcome.point.driver.clock().is_some();
            let trim =
                board::trim(outcome, index).or_else(|| can_trim.then(|| ask("Trim", "each chip's measured current")));
            [board::totals(evaluation), balance].into_iter().chain(trim).collect()
        }),
        Tab::Compare => of_driver(|evaluation, outcome, index| {
            let rows = compare::compare(&outcome.point, &evaluation.design.catalogue);
            vec![
                sheet::compare::section(&outcome.point, index, &rows),
                sheet::compare::swap_section(&outcome.point, &rows),
            ]
        }),
        Tab::Firmware => firmware::tab(app),
        Tab::Registers => registers::tab(app),
        Tab::Part => {
            let page = sections(
                app,
                Box::new(move || app.part.get().map(|part| sheet::part::sections(&part)).unwrap_or_default()),
            );
            group("cards", vec![own_part::editor(app), page])
        }
        Tab::HandOver => hand_over::tab(app),
    }
}
