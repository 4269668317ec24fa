//! The verdict and the values for the schematic; or, in their place, what is wrong with the input.

use leptos::prelude::*;
use serde_json::Value;

use super::browser;
use super::form;
use super::state::App;
use super::views::{assumed, badge, button, live};
use crate::design::checks::Status;
use crate::design::edit::{self, Edit};
use crate::design::{Evaluation, Outcome};
use crate::read::Fault;
use crate::sheet::{Row, summary};

/// With more drivers than this, only the chosen one shows its values.
const MOST_DRIVERS: usize = 4;
const MOST_FAULTS: usize = 8;

pub fn summary(app: App) -> AnyView {
    let results = move || app.evaluation().map_or(().into_any(), |evaluation| results(app, &evaluation));
    view! {
        <section id="summary" aria-label="Summary" class:stale=move || app.has_faults()>
            <div class="current">{live(Box::new(results))}</div>
            <div class="faults" role="alert">{live(Box::new(move || faults(app)))}</div>
        </section>
    }
    .into_any()
}

fn results(app: App, evaluation: &Evaluation) -> AnyView {
    let (chosen, count, status) = (app.driver.get(), evaluation.drivers.len(), evaluation.verdict());
    let shown = evaluation.drivers.iter().enumerate().filter(|(index, _)| count <= MOST_DRIVERS || *index == chosen);
    let drivers: Vec<AnyView> =
        shown.map(|(index, outcome)| driver(app, outcome, (count > 1).then_some((index, index == chosen)))).collect();
    view! {
        <p id="verdict" role="status" class=status.name()>{badge(status)}{summary::board_verdict(evaluation)}</p>
        {drivers}
    }
    .into_any()
}

/// `place` is the driver's index and whether it is chosen, on a board with several.
fn driver(app: App, outcome: &Outcome, place: Option<(usize, bool)>) -> AnyView {
    let value = |row: Row| {
        view! { <div><dt>{row.label}</dt><dd><b>{row.value}</b><span>{row.detail}</span>{assumed(&row.assumed)}</dd></div> }.into_any()
    };
    let title = place.map(|(index, is_chosen)| {
        let (status, title) = (outcome.verdict(), summary::title(outcome));
        view! { <button type="button" aria-pressed=is_chosen.to_string() on:click=move |_| app.choose_driver(index)>{badge(status)}{title}</button> }.into_any()
    });
    let values: Vec<AnyView> = summary::values(outcome).into_iter().map(value).collect();
    view! { <div class="driver">{title}<dl>{values}</dl></div> }.into_any()
}

fn faults(app: App) -> AnyView {
    let faults = app.faults.get();
    if faults.is_empty() {
        return ().into_any();
    }
    let more = if faults.len() > MOST_FAULTS {
        format!(" The first {MOST_FAULTS} of {} faults:", faults.len())
    } else {
        String::new()
    };
    let items: Vec<AnyView> = faults.into_iter().take(MOST_FAULTS).map(|each| fault(app, each)).collect();
    view! { <p class="fail">{badge(Status::Fail)}"No results until the input is mended."{more}</p><ul>{items}</ul> }
        .into_any()
}

/// A fault that has no field, such as an unknown key from a file, can be removed instead.
fn fault(app: App, fault: Fault) -> AnyView {
    let field = app.document.with_untracked(|document| form::field_of(document, &fault));
    let is_removable = app.document.with_untracked(|document| !edit::get(document, &fault.path).is_null());
    let (name, action) = match field {
        Some(field) => (
            field.label,
            Some(button(
                "",
                "Show",
                Box::new(move || {
                    field.driver.inspect(|&index| app.choose_driver(index));
                    let id = field.path.clone();
                    browser::later(0, Box::new(move || browser::reveal(&id).unwrap_or_default()));
                }),
            )),
        ),
        None => {
            let remove = [Edit::new(&fault.path, Value::Null)];
            (fault.path, is_removable.then(|| button("", "Remove it", Box::new(move || app.edit(&remove, None)))))
        }
    };
    view! { <li><b>{name}": "</b>{fault.message}" "{action}</li> }.into_any()
}
