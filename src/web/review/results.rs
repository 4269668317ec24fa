//! The verdict, the drivers that were found, and the findings.

use leptos::prelude::*;

use super::state::Reviewer;
use crate::review::findings::{FindingKind, Severity};
use crate::review::summary::{self, Remark};
use crate::sheet::Row;
use crate::sheet::markup::html;
use crate::web::sheet::DataTable;
use crate::web::state::navigation::Tab;
use crate::web::state::opening::Opener;
use crate::web::widgets::{Card, Note};

#[component]
pub fn Verdict() -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    let opener = expect_context::<Opener>();
    let design = move || Some((*reviewer.review.get()?.evaluation.as_ref()?.document).clone());
    let open_design = move |_| {
        reviewer.settle();
        if let Some(design) = untrack(design) {
            reviewer.is_shown.set(false);
            opener.try_open("the board as a design", Ok(design));
            opener.navigation.open(Tab::Results);
        }
    };
    let status = move || reviewer.review.get().map_or("", |review| review.verdict().name());
    let text = move || reviewer.review.get().map(|review| html(&summary::verdict(&review)));
    let has_design = move || reviewer.review.get().is_some_and(|review| review.evaluation.is_some());
    view! {
        <section class=move || format!("outcome {}", status())>
            <p id="review-verdict" role="status" inner_html=text />
            <button class="primary" hidden=move || !has_design() on:click=open_design>"Open as a design"</button>
        </section>
    }
}

#[component]
pub fn Drivers() -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    move || {
        let review = reviewer.review.get().filter(|review| !review.chips.is_empty())?;
        let table = summary::chips(&review);
        let chains = summary::chains(&review)
            .into_iter()
            .map(|chain| view! { <p class="note">"Chain: " {chain}</p> })
            .collect_view();
        Some(view! { <Card title="Drivers"><DataTable table /> {chains}</Card> })
    }
}

#[component]
pub fn Findings() -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    let list = move || {
        let remarks = reviewer.review.get().map(|review| summary::remarks(&review)).unwrap_or_default();
        let none = remarks
            .is_empty()
            .then(|| view! { <p class="note">"The wiring shows no fault, and no check that has been run fails."</p> });
        (none, remarks.into_iter().map(|remark| view! { <Finding remark /> }).collect_view())
    };
    view! { <Card title="Findings">{list}</Card> }
}

#[component]
fn Finding(remark: Remark) -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    let opener = expect_context::<Opener>();
    let tone = if remark.severity == Severity::Note { "aside" } else { remark.severity.name() };
    let lacks_part = remark.id == FindingKind::UnknownDriver.id();
    let add_part = move |_| {
        reviewer.is_shown.set(false);
        opener.navigation.open(Tab::Part);
        opener.workspace.say("Describe the part here and add it. The review uses it when you go back to it.");
    };
    view! {
        <div class=format!("check {tone}") data-check=remark.id>
            <p class="heading">
                <span class="badge">{remark.severity.name()}</span>
                <b inner_html=html(remark.title) />
            </p>
            <p inner_html=html(&remark.message) />
            {lacks_part.then(|| view! { <button class="link" on:click=add_part>"Add your own part"</button> })}
        </div>
    }
}

#[component]
pub fn Basis() -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    move || {
        let rows = crate::sheet::summary::basis(reviewer.review.get()?.evaluation.as_ref()?);
        let line = |row: Row| view! { <Note text=format!("{}: {} {}", row.label, row.value, row.detail) /> };
        Some(view! { <Card title="What this rests on">{rows.into_iter().map(line).collect_view()}</Card> })
    }
}
