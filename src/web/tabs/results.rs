//! The schematic, then the checks and their fixes, then every figure, with links to each section.

use leptos::html;
use leptos::prelude::*;

use crate::design::checks::Status;
use crate::sheet::markup::html;
use crate::sheet::{CHAPTERS, Chapter, Section, schematic, summary};
use crate::units::show;
use crate::web::sheet::{PlainBlock, SectionCard, use_section, use_solved};
use crate::web::state::navigation::{CHECKS, SCHEMATIC};
use crate::web::state::workspace::Solved;

#[derive(Clone, Copy)]
struct LiveChapter {
    chapter: &'static Chapter,
    card: NodeRef<html::Section>,
    section: Memo<Option<Section>>,
}

#[component]
pub fn Results() -> impl IntoView {
    let live = |chapter: &'static Chapter| {
        let card = NodeRef::new();
        let section = use_section(card, |solved| (chapter.build)(&solved.evaluation, solved.index));
        LiveChapter { chapter, card, section }
    };
    let chapters: Vec<LiveChapter> = CHAPTERS.iter().map(live).collect();
    let link = |&LiveChapter { chapter, section, .. }: &LiveChapter| {
        view! { <a href=format!("#{}", chapter.id) hidden=move || section.read().is_none()>{chapter.name}</a> }
    };
    let card =
        |&LiveChapter { chapter, card, section }: &LiveChapter| view! { <SectionCard id=chapter.id card section /> };
    view! {
        <nav class="jumps" aria-label="Sections">
            <a href=format!("#{SCHEMATIC}")>"Schematic"</a>
            <a href=format!("#{CHECKS}")>"Checks"</a>
            {chapters.iter().map(link).collect_view()}
        </nav>
        <div class="overview">
            <Schematic />
            <Checks />
        </div>
        {chapters.iter().map(card).collect_view()}
    }
}

#[component]
fn Schematic() -> impl IntoView {
    let card = NodeRef::new();
    let solved = use_solved(card);
    let drawings = move || solved.get().map(|solved| schematic::drawings(&solved.driver().point).concat());
    view! {
        <section class="card" id=SCHEMATIC node_ref=card>
            <h2><a href=format!("#{SCHEMATIC}")>"Schematic of one channel"</a></h2>
            <div class="schematics result" inner_html=drawings />
        </section>
    }
}

#[component]
fn Checks() -> impl IntoView {
    let card = NodeRef::new();
    let solved = use_solved(card);
    view! {
        <section class="card" id=CHECKS node_ref=card>
            <h2><a href=format!("#{CHECKS}")>"Checks"</a></h2>
            <div class="result">{move || solved.get().map(|solved| view! { <Findings solved /> })}</div>
        </section>
    }
}

#[component]
fn Findings(solved: Solved) -> impl IntoView {
    let blocks =
        |section: Section| section.blocks.into_iter().map(|block| view! { <PlainBlock block /> }).collect_view();
    let checks = blocks(summary::checks(solved.driver()));
    let fixes = summary::fixes(&solved.evaluation, solved.index);
    let fixes = fixes.map(|section| view! { <h3>{section.title.clone()}</h3> {blocks(section)} });
    // A design that fails has other things to do first.
    let jobs = (solved.driver().verdict() != Status::Fail).then(|| view! { <Jobs solved /> });
    view! { {checks} {fixes} {jobs} }
}

/// The three things that an engineer comes for, each with its answer and a link to the details.
#[component]
fn Jobs(solved: Solved) -> impl IntoView {
    let values = summary::values(solved.driver());
    let value = |label: &str| values.iter().find(|row| row.label.starts_with(label));
    let point = &solved.driver().point;
    let amps = show::amps(point.setting.amps);
    let resistor = match values.first().filter(|_| point.driver.part.has_rext()) {
        Some(row) => format!("{} {} gives {amps}", row.label, row.value),
        None => format!("This part needs none, and gives {amps}"),
    };
    let package = value("Package").map_or(String::new(), |row| format!("{}, {}", row.value, row.detail));
    let job = |anchor: &'static str, title: &'static str, answer: String| {
        view! { <li><a href=anchor><b>{title}</b> <span inner_html=html(&answer) /></a></li> }
    };
    view! {
        <ol class="jobs">
            {job("#current", "Size the resistor", resistor)}
            {job("#thermal", "Choose the package", package.trim_end_matches(", ").to_owned())}
            {job("#firmware", "Get the bytes", "Init sequence, and a driver in C, Arduino, Rust or MicroPython".into())}
        </ol>
    }
}
