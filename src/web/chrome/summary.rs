//! The verdict, what it rests on, and the key values; or, over them, what is wrong with the input.

use leptos::either::EitherOf3;
use leptos::html;
use leptos::prelude::*;
use serde_json::Value;

use crate::design::checks::Status;
use crate::design::file::edit::{self, Edit};
use crate::read::Fault;
use crate::sheet::key_values::{self, KeyValue, ValueKind};
use crate::sheet::markup::html;
use crate::sheet::{Row, summary};
use crate::web::browser;
use crate::web::form::{Found, field_of};
use crate::web::state::examples;
use crate::web::state::navigation::{Navigation, Tab};
use crate::web::state::workspace::{Freshness, Solved, Workspace};
use crate::web::tabs::KeyValues;
use crate::web::widgets::Badge;

const MOST_FAULTS: usize = 8;

#[component]
pub fn Summary(frame: NodeRef<html::Section>) -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let class =
        move || if workspace.complaints.read().is_empty() { workspace.freshness.get() } else { Freshness::Stale };
    let results = move || workspace.solved.get().map(|solved| view! { <Verdict solved /> });
    view! {
        <section id="summary" aria-label="Summary" class=move || class().class() node_ref=frame>
            <div class="result">{results}</div>
            <div class="faults fail" role="alert">{move || view! { <Faults faults=workspace.complaints.get() /> }}</div>
        </section>
    }
}

#[component]
fn Verdict(solved: Solved) -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let (evaluation, status) = (&solved.evaluation, solved.evaluation.verdict());
    let driver_button = |index: usize| {
        let driver = &evaluation.drivers[index];
        view! {
            <button aria-pressed=(index == solved.index).to_string() on:click=move |_| workspace.choose_driver(index)>
                <Badge status=driver.verdict() />
                {summary::title(driver)}
            </button>
        }
    };
    let count = evaluation.drivers.len();
    let drivers = (0..if count > 1 { count } else { 0 }).map(driver_button).collect_view();
    let adopt = examples::adopt_all(&evaluation.document);
    let basis = summary::basis(evaluation);
    let (has_own_leds, has_no_basis, is_alone) = (adopt.is_empty(), basis.is_empty(), count == 1);
    view! {
        <div class=format!("banner {}", status.name())>
            <p id="verdict" tabindex="-1" role="status">
                <Badge status />
                <span inner_html=html(&summary::board_verdict(evaluation)) />
            </p>
            <p class="example" hidden=has_own_leds>
                <mark>"with the example's LEDs"</mark>
                <button class="link" on:click=move |_| workspace.act(&adopt)>"Mine are the same"</button>
            </p>
        </div>
        <ul class="basis" tabindex="0" hidden=has_no_basis>
            {basis.into_iter().map(|row| view! { <BasisLine row /> }).collect_view()}
        </ul>
        <div class="drivers" hidden=is_alone>{drivers}</div>
        <KeyValues values=key_values::of(solved.driver()) />
    }
}

#[component]
fn BasisLine(row: Row) -> impl IntoView {
    view! {
        <li>
            <b inner_html=html(&format!("{}:", row.label)) />
            <span inner_html=html(&format!(" {} {}", row.value, row.detail)) />
        </li>
    }
}

/// The verdict and the first key values on one line. It repeats the summary, so a screen reader skips it.
#[component]
pub fn Digest() -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let line = move || {
        let solved = if workspace.freshness.get() == Freshness::Current { workspace.solved.get() } else { None };
        let status = solved.as_ref().map(|solved| solved.evaluation.verdict());
        let text = solved.map_or("No results until the input is complete".into(), |solved| {
            let values: Vec<String> = key_values::of(solved.driver()).into_iter().take(4).map(digest_value).collect();
            values.join(" · ")
        });
        view! { {status.map(|status| view! { <Badge status /> })} <span inner_html=html(&text) /> }
    };
    view! { <p class="digest" aria-hidden="true">{line}</p> }
}

/// A bare number needs its label.
fn digest_value(KeyValue { kind, row }: KeyValue) -> String {
    if kind == ValueKind::GainCode { format!("code {}", row.value) } else { row.value }
}

#[component]
fn Faults(faults: Vec<Fault>) -> impl IntoView {
    (!faults.is_empty()).then(|| {
        let more = match faults.len() {
            count if count > MOST_FAULTS => format!(" The first {MOST_FAULTS} of {count} faults:"),
            _ => String::new(),
        };
        view! {
            <p class="banner"><Badge status=Status::Fail /> "No results until the input is corrected." {more}</p>
            <ul>{faults.into_iter().take(MOST_FAULTS).map(|fault| view! { <FaultLine fault /> }).collect_view()}</ul>
        }
    })
}

/// A fault that has no field, such as an unknown key from a file, can be removed instead.
#[component]
fn FaultLine(fault: Fault) -> impl IntoView {
    let (workspace, navigation) = (expect_context::<Workspace>(), expect_context::<Navigation>());
    let document = workspace.document.get_untracked();
    let field = field_of(&document, &fault);
    let name = html(field.as_ref().map_or(&fault.path, |field| &field.label));
    let show = move |field: &Found| {
        if let Some(index) = field.driver {
            workspace.choose_driver(index);
        }
        if field.is_under_board {
            navigation.open(Tab::Board)
        } else {
            navigation.open_inputs()
        }
        browser::reveal(field.path.clone());
    };
    let button = match field {
        Some(field) => EitherOf3::A(view! { <button class="link" on:click=move |_| show(&field)>"Show"</button> }),
        None if edit::get(&document, &fault.path).is_null() => EitherOf3::B(()),
        None => {
            let remove = [Edit::new(&fault.path, Value::Null)];
            EitherOf3::C(view! { <button class="link" on:click=move |_| workspace.act(&remove)>"Remove it"</button> })
        }
    };
    view! { <li><b inner_html=name /> ": " <span inner_html=html(&fault.message) /> " " {button}</li> }
}
