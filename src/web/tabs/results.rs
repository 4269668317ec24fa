//! The schematic, then the checks and their fixes, then every figure, with links to each section.

use leptos::html;
use leptos::prelude::*;

use crate::design::checks::Status;
use crate::sheet::markup::html;
use crate::sheet::{Chapter, Section, fixes, key_values, schematic, summary};
use crate::units::show;
use crate::web::sheet::{PlainBlock, SectionCard, use_section, use_solved};
use crate::web::state::navigation::{CHECKS, SCHEMATIC, anchor_of};
use crate::web::state::workspace::{Solved, Workspace};

#[derive(Clone, Copy)]
struct LiveChapter {
    chapter: Chapter,
    card: NodeRef<html::Section>,
    section: Memo<Option<Section>>,
}

/// A word for the link to it.
fn name(chapter: Chapter) -> &'static str {
    match chapter {
        Chapter::Current => "Current",
        Chapter::Gain => "Gain",
        Chapter::Voltage => "Voltage",
        Chapter::Thermal => "Thermal",
        Chapter::Detection => "Detection",
        Chapter::Timing => "Timing",
        Chapter::Bus => "I²C",
        Chapter::Init => "Init bytes",
        Chapter::Sources => "Sources",
    }
}

#[component]
pub fn Results() -> impl IntoView {
    let chapters = Chapter::ALL.map(|chapter| {
        let card = NodeRef::new();
        let section = use_section(card, move |solved| chapter.section(&solved.evaluation, solved.index));
        LiveChapter { chapter, card, section }
    });
    let link = |&LiveChapter { chapter, section, .. }: &LiveChapter| {
        view! { <a href=format!("#{}", anchor_of(chapter)) hidden=move || section.read().is_none()>{name(chapter)}</a> }
    };
    let card = |&LiveChapter { chapter, card, section }: &LiveChapter| {
        view! { <SectionCard id=anchor_of(chapter) card section /> }
    };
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
    let checks = move || solved.get().map(|solved| blocks(summary::checks(solved.driver())));
    // A design that fails has other things to do first.
    let jobs = move || solved.get().filter(|solved| solved.driver().verdict() != Status::Fail);
    view! {
        <section class="card" id=CHECKS node_ref=card>
            <h2><a href=format!("#{CHECKS}")>"Checks"</a></h2>
            <div class="result">{checks} <Fixes /> {move || jobs().map(|solved| view! { <Jobs solved /> })}</div>
        </section>
    }
}

fn blocks(section: Section) -> impl IntoView {
    section.blocks.into_iter().map(|block| view! { <PlainBlock block /> }).collect_view()
}

/// Finding them takes many trials, so they wait for a pause. Until then the earlier ones are dimmed, or gone if the
/// verdict has changed. Leaving the field ends the wait, so a click or a key never reaches an outdated one.
#[component]
fn Fixes() -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let is_outdated = Memo::new(move |_| !workspace.is_settled());
    let verdict = |solved: Option<Solved>| solved.map(|solved| solved.driver().verdict());
    let has_verdict_changed = Memo::new(move |_| verdict(workspace.solved.get()) != verdict(workspace.settled.get()));
    let fixes = move || {
        let solved = workspace.settled.get()?;
        let section = fixes::section(&solved.evaluation, solved.index)?;
        Some(view! { <h3>{section.title.clone()}</h3> {blocks(section)} })
    };
    view! { <div class:outdated=is_outdated hidden=has_verdict_changed>{fixes}</div> }
}

/// The three things that an engineer comes for, each with its answer and a link to the details.
#[component]
fn Jobs(solved: Solved) -> impl IntoView {
    let amps = show::amps(solved.driver().point.setting.amps);
    let resistor = match key_values::rext(solved.driver()) {
        Some(row) => format!("{} {} gives {amps}", row.label, row.value),
        None => format!("This part needs none, and gives {amps}"),
    };
    let package = key_values::package(solved.driver());
    let job = |anchor: &'static str, title: &'static str, answer: String| {
        view! { <li><a href=anchor><b>{title}</b> <span inner_html=html(&answer) /></a></li> }
    };
    view! {
        <ol class="jobs">
            {job("#current", "Size the resistor", resistor)}
            {job("#thermal", "Choose the package", format!("{}, {}", package.value, package.detail))}
            {job("#firmware", "Get the bytes", "Init sequence, and a driver in C, Arduino, Rust or MicroPython".into())}
        </ol>
    }
}
