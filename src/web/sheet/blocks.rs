//! The blocks that keep no state of their own.

use leptos::prelude::*;

use super::checks::CheckList;
use super::rows::ResultRow;
use super::table::DataTable;
use crate::design::file::edit::Action;
use crate::sheet::Block;
use crate::sheet::markup::html;
use crate::web::state::workspace::Workspace;
use crate::web::widgets::{CopyButton, Note, spoken};

#[component]
pub fn PlainBlock(block: Block) -> impl IntoView {
    match block {
        Block::Rows(rows) => {
            let rows = rows.into_iter().map(|row| view! { <ResultRow row /> }).collect_view();
            view! { <div class="rows">{rows}</div> }.into_any()
        }
        Block::Table(table) => view! { <DataTable table /> }.into_any(),
        Block::Note(text) => view! { <Note text /> }.into_any(),
        Block::Checks(checks) => view! { <CheckList checks /> }.into_any(),
        Block::Actions(actions) => view! { <Fixes actions /> }.into_any(),
        Block::Apply(action) => view! { <p class="buttons"><ActionButton action /></p> }.into_any(),
        Block::Drawing(svg) => view! { <div class="scroll drawing" tabindex="0" inner_html=svg /> }.into_any(),
        Block::Code { label, text } => view! { <Code label text /> }.into_any(),
        Block::Charts(_) | Block::Lookup(_) => ().into_any(),
    }
}

#[component]
pub fn ActionButton(action: Action) -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    view! { <button class="action" inner_html=html(&action.label) on:click=move |_| workspace.act(&action.edits) /> }
}

#[component]
fn Fixes(actions: Vec<Action>) -> impl IntoView {
    let buttons = actions.into_iter().map(|action| view! { <ActionButton action /> }).collect_view();
    view! { <div class="fixes">{buttons}</div> }
}

#[component]
fn Code(label: String, text: String) -> impl IntoView {
    view! {
        <div class="code">
            <p inner_html=html(&label) />
            <pre tabindex="0">{text.clone()}</pre>
            <CopyButton what=spoken(&label) text />
        </div>
    }
}
