//! Tables. On a phone, a row of a wide one is laid out as a card, with each value under its heading.

use leptos::either::EitherOf3;
use leptos::prelude::*;

use crate::design::checks::Status;
use crate::design::file::edit::Action;
use crate::sheet::markup::html;
use crate::sheet::{Line, Table};
use crate::web::state::workspace::Workspace;
use crate::web::widgets::{Badge, spoken};

/// More columns than these do not fit a phone.
const MOST_COLUMNS: usize = 3;
/// A cell with more characters than these may wrap.
const LONG: usize = 24;

#[component]
pub fn DataTable(table: Table) -> impl IntoView {
    let is_wide = table.head.len() > MOST_COLUMNS;
    let has_actions = table.rows.iter().any(|line| line.action.is_some() || line.chosen);
    let labels = if is_wide { table.head.iter().map(|head| html(head)).collect() } else { Vec::new() };
    let row = |Line { cells, status, chosen, action }| {
        view! {
            <tr class:chosen=chosen>
                <Cells cells status labels=labels.clone() />
                {has_actions.then(|| view! { <UseCell action chosen /> })}
            </tr>
        }
    };
    let rows = table.rows.into_iter().map(row).collect_view();
    let head = table.head.iter().map(|head| view! { <th inner_html=html(head) /> }).collect_view();
    view! {
        <div class="scroll" tabindex="0">
            <table class:stacks=is_wide>
                <caption inner_html=html(&table.caption) />
                <thead>
                    <tr>{head} {has_actions.then(|| view! { <td /> })}</tr>
                </thead>
                <tbody>{rows}</tbody>
            </table>
        </div>
    }
}

/// `status` stands in the last cell. `labels` are HTML, and head the cells after the first on a phone.
#[component]
pub fn Cells(cells: Vec<String>, status: Option<Status>, labels: Vec<String>) -> impl IntoView {
    let count = cells.len();
    let cell = |(index, text): (usize, String)| {
        let label = labels.get(index).filter(|_| index > 0 && !text.is_empty());
        let status = status.filter(|_| index + 1 == count);
        let is_long = text.chars().count() > LONG;
        view! {
            <td class:long=is_long class:blank=text.is_empty() && status.is_none()>
                {label.map(|label| view! { <small inner_html=label.clone() /> })}
                {status.map(|status| view! { <Badge status /> })}
                <span inner_html=html(&text) />
            </td>
        }
    };
    cells.into_iter().enumerate().map(cell).collect_view()
}

#[component]
pub fn UseCell(action: Option<Action>, chosen: bool) -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let content = match action {
        Some(Action { label, edits }) => EitherOf3::A(view! {
            <button aria-label=spoken(&label) on:click=move |_| workspace.act(&edits)>"Use"</button>
        }),
        None if chosen => EitherOf3::B(view! { <span class="in-use">"in use"</span> }),
        None => EitherOf3::C(()),
    };
    view! { <td class="use">{content}</td> }
}
