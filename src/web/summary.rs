//! The verdict and the values for the schematic; or, in their place, what is wrong with the input.

use leptos::prelude::*;
use serde_json::Value;

use super::browser;
use super::form;
use super::state::App;
use super::views::{Node, Pace, badge, button, el, live, maybe, remark};
use crate::design::Evaluation;
use crate::design::checks::Status;
use crate::design::file::edit::{self, Edit};
use crate::read::Fault;
use crate::sheet::{Row, summary};

/// With more drivers than this, only the chosen one shows its values.
const MOST_DRIVERS: usize = 4;
const MOST_FAULTS: usize = 8;

pub fn summary(app: App) -> Node {
    let pace = Pace::new(app, true);
    let current = maybe(move || pace.run(&|| Some(results(app, Option::as_ref(&app.evaluation.get())?))));
    let summary = pace.while_in_view(el("section").class("paced").attr("id", "summary").attr("aria-label", "Summary"));
    summary.child(live(move || faults(app))).child(el("div").class("current").child(current))
}

fn results(app: App, evaluation: &Evaluation) -> Node {
    let (chosen, count, status) = (app.driver.get(), evaluation.drivers.len(), evaluation.verdict());
    let verdict = el("p").attr("id", "verdict").attr("tabindex", "-1").attr("role", "status").class(status.name());
    let mut nodes = vec![verdict.child(badge(status)).text(&summary::board_verdict(evaluation))];
    for (index, outcome) in
        evaluation.drivers.iter().enumerate().filter(|(index, _)| count <= MOST_DRIVERS || *index == chosen)
    {
        let mut driver = el("div").class("driver");
        if count > 1 {
            let title =
                el("button").state("aria-pressed", index == chosen).on("click", move |_| app.choose_driver(index));
            driver = driver.child(title.child(badge(outcome.verdict())).text(&summary::title(outcome)));
        }
        nodes.push(driver.child(el("dl").children(summary::values(outcome).iter().map(value).collect())));
    }
    Node::List(nodes)
}

fn value(row: &Row) -> Node {
    el("div").with("dt", &row.label).child(el("dd").with("b", &row.value).child(remark(&row.detail, &row.assumed)))
}

/// While it is marked stale, the style sheet hides the results that follow it.
fn faults(app: App) -> Node {
    let (faults, alert) = (app.faults.get(), el("div").attr("role", "alert"));
    if faults.is_empty() {
        return alert;
    }
    let more = if faults.len() > MOST_FAULTS {
        format!(" The first {MOST_FAULTS} of {} faults:", faults.len())
    } else {
        String::new()
    };
    let title =
        el("p").class("fail").child(badge(Status::Fail)).text(&format!("No results until the input is mended.{more}"));
    let items = faults.iter().take(MOST_FAULTS).map(|each| fault(app, each)).collect();
    alert.class("faults stale").child(title).child(el("ul").children(items))
}

/// A fault that has no field, such as an unknown key from a file, can be removed instead.
fn fault(app: App, fault: &Fault) -> Node {
    let document = app.document.peek();
    let field = form::field_of(&document, fault);
    let name = field.as_ref().map_or(&fault.path, |field| &field.label);
    let item = el("li").with("b", &format!("{name}: ")).text(&fault.message).text(" ");
    match field {
        Some(field) => item.child(button("Show", move || {
            field.driver.inspect(|&index| app.choose_driver(index));
            browser::reveal(field.path.clone());
        })),
        None if edit::get(&document, &fault.path).is_null() => item,
        None => {
            let remove = [Edit::new(&fault.path, Value::Null)];
            item.child(button("Remove it", move || app.act(&remove)))
        }
    }
}
