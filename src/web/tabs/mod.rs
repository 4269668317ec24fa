//! The tabs beside the form. Only the open one is calculated.

mod firmware;
mod hand_over;
pub mod own_part;
mod registers;

use leptos::prelude::*;

use super::state::App;
use super::views::{Node, badge, choice, el, live, maybe, memo, sections};
use crate::design::advice::compare;
use crate::design::checks::Status;
use crate::design::{CheckedDriver, Evaluation};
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

pub fn tabs(app: App) -> Node {
    let applies = move |tab: Tab| tab != Tab::Registers || app.part().is_some_and(|part| part.register.is_some());
    let open = memo(move || Some(app.tab.get()).filter(|&tab| applies(TABS[tab].0)).unwrap_or(Tab::Results as usize));
    let verdict = move || {
        let verdict = Option::as_ref(&app.evaluation.get()).map_or(Status::Fail, Evaluation::verdict);
        badge(if app.has_faults() { Status::Fail } else { verdict })
    };
    let nav = move || {
        let button =
            |&(tab, name): &(Tab, &str)| choice(name, tab as usize == open.get(), move || app.tab.set(tab as usize));
        // The part's page does not depend on the design's values, and an own part's faults are mended there.
        let is_stale = app.has_faults() && open.get() != Tab::Part as usize;
        let buttons = TABS.iter().filter(|(tab, _)| applies(*tab)).map(button).collect();
        el("nav")
            .attr("aria-label", "Views")
            .class(if is_stale { "stale" } else { "" })
            .children(buttons)
            .child(live(verdict))
    };
    let pages = TABS.iter().map(|&(tab, _)| maybe(move || (open.get() == tab as usize).then(|| content(app, tab))));
    let current = el("div").class("current").children(pages.collect());
    el("section").attr("id", "output").attr("aria-label", "Results").child(live(nav)).child(current)
}

fn content(app: App, tab: Tab) -> Node {
    let of_driver =
        |build: fn(&Evaluation, &CheckedDriver, usize) -> Vec<Section>| sections(app, move || app.with_outcome(build));
    match tab {
        // Each section is a list of its own, so that one that comes or goes leaves the others in place.
        Tab::Results => {
            let mut all = vec![
                of_driver(|_, outcome, _| vec![summary::checks(outcome)]),
                of_driver(|evaluation, _, index| summary::fixes(evaluation, index).into_iter().collect()),
            ];
            for section in sheet::DRIVER_SECTIONS {
                all.push(sections(app, move || {
                    app.with_outcome(|evaluation, _, index| section(evaluation, index).into_iter().collect())
                }));
            }
            Node::List(all)
        }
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
            let page = sections(app, move || app.part().map(|part| sheet::part::sections(&part)).unwrap_or_default());
            Node::List(vec![own_part::editor(app), page])
        }
        Tab::HandOver => hand_over::tab(app),
    }
}
