//! Lays out result sections. Each block keeps its place on the page and is touched only when its content changes.

use std::mem::discriminant;
use std::sync::Arc;

use leptos::prelude::*;

use super::{assumed, badge, button, chart, copy_button, group, indexed, live, note};
use crate::design::edit::Action;
use crate::sheet::{Block, CheckLine, Line, Row, Section, Table};
use crate::web::state::App;

pub fn sections(app: App, build: Box<dyn Fn() -> Vec<Section> + Send + Sync>) -> AnyView {
    let all = Memo::new(move |_| build());
    let section = move |index: usize| {
        let title = move || all.with(|all| all.get(index).map(|section| section.title.clone()));
        let count = Memo::new(move |_| all.with(|all| all.get(index).map_or(0, |section| section.blocks.len())));
        let item =
            move |at: usize| slot(app, Memo::new(move |_| all.with(|all| all.get(index)?.blocks.get(at).cloned())));
        view! { <section class="card"><h2>{title}</h2>{indexed(count, Arc::new(item))}</section> }.into_any()
    };
    indexed(Memo::new(move |_| all.with(Vec::len)), Arc::new(section))
}

/// Charts and folded tables have state, which lasts for as long as the slot holds that kind of block.
fn slot(app: App, content: Memo<Option<Block>>) -> AnyView {
    let kind = Memo::new(move |_| {
        content.with(|block| {
            block.as_ref().map(|block| (discriminant(block), matches!(block, Block::Table(table) if table.folded)))
        })
    });
    let is_open = RwSignal::new(false);
    live(Box::new(move || {
        let is_folded = kind.get().is_some_and(|(_, folded)| folded);
        if content.with_untracked(|block| matches!(block, Some(Block::Charts(_)))) {
            return charts(app, content);
        }
        match content.get() {
            Some(Block::Table(data)) if is_folded => {
                fold(&data.caption.clone(), is_open, is_open.get().then(|| table(app, data)))
            }
            Some(content) => block(app, content),
            None => ().into_any(),
        }
    }))
}

fn charts(app: App, content: Memo<Option<Block>>) -> AnyView {
    let pick = move |index: usize| {
        content.with(|block| {
            if let Some(Block::Charts(charts)) = block { (charts.len(), charts.get(index).cloned()) } else { (0, None) }
        })
    };
    let item = move |index: usize| chart::figure(app, Memo::new(move |_| pick(index).1));
    group("charts", vec![indexed(Memo::new(move |_| pick(usize::MAX).0), Arc::new(item))])
}

/// Its content is built only while it is open.
pub fn fold(title: &str, is_open: RwSignal<bool>, content: Option<AnyView>) -> AnyView {
    let toggled = move |event: web_sys::Event| {
        let now = event_target::<web_sys::Element>(&event).has_attribute("open");
        if now != is_open.get_untracked() {
            is_open.set(now);
        }
    };
    let open = content.is_some();
    view! { <details class="fold" open=open on:toggle=toggled><summary>{title.to_owned()}</summary>{content}</details> }
        .into_any()
}

/// Any block but charts.
pub fn block(app: App, block: Block) -> AnyView {
    match block {
        Block::Rows(rows) => group("rows", rows.into_iter().map(row).collect()),
        Block::Table(data) => table(app, data),
        Block::Note(text) => note(&text),
        Block::Checks(checks) => {
            view! { <div class="checks">{checks.into_iter().map(check).collect::<Vec<_>>()}</div> }.into_any()
        }
        Block::Actions(actions) => {
            group("buttons fixes", actions.into_iter().map(|each| action(app, each, None)).collect())
        }
        Block::Drawing(svg) => view! { <div class="scroll drawing" tabindex="0" inner_html=svg></div> }.into_any(),
        Block::Code { label, text } => {
            let copy = copy_button(&label, text.clone());
            view! { <div class="code"><p>{label}</p><pre tabindex="0">{text}</pre>{copy}</div> }.into_any()
        }
        Block::Charts(_) => ().into_any(),
    }
}

fn action(app: App, action: Action, short: Option<&str>) -> AnyView {
    let press = Box::new(move || app.edit(&action.edits, None));
    match short {
        Some(text) => button(&action.label, text, press),
        None => button("", &action.label, press),
    }
}

fn row(row: Row) -> AnyView {
    let source = format!("Corner: {}.\nSource: {}.", row.corner, row.source);
    view! {
        <details>
            <summary><span>{row.label}</span><b>{row.value}</b><span>{row.detail}{assumed(&row.assumed)}</span></summary>
            <div class="how"><code>{row.formula}</code><p>{source}</p></div>
        </details>
    }
    .into_any()
}

/// A check that passes is one line until it is opened.
fn check(check: CheckLine) -> AnyView {
    let is_open = check.status != crate::design::checks::Status::Pass;
    view! {
        <details data-check=check.id class=check.status.name() open=is_open>
            <summary>{badge(check.status)}<b>{check.title}</b><span>{format!("margin {}", check.margin)}{assumed(&check.assumed)}</span></summary>
            <p>{check.message}</p>
            <p>{check.remedy}</p>
        </details>
    }
    .into_any()
}

pub fn table(app: App, table: Table) -> AnyView {
    let has_actions = table.rows.iter().any(|line| line.action.is_some() || line.chosen);
    let cell = |class: &'static str, content: Option<AnyView>, text: String| {
        view! { <td class=class>{content}{text}</td> }.into_any()
    };
    let line = |line: Line| {
        let last = line.cells.len().saturating_sub(1);
        let text_cell = |(index, text): (usize, String)| {
            cell(if text.len() > 26 { "long" } else { "" }, line.status.filter(|_| index == last).map(badge), text)
        };
        let mut cells: Vec<AnyView> = line.cells.into_iter().enumerate().map(text_cell).collect();
        if has_actions {
            let text = if line.chosen { "in use" } else { "" };
            cells.push(cell("", line.action.map(|each| action(app, each, Some("Use"))), text.into()));
        }
        view! { <tr class=line.chosen.then_some("chosen")>{cells}</tr> }.into_any()
    };
    let head = table.head.iter().map(|&head| view! { <th>{head}</th> }.into_any());
    let head: Vec<AnyView> = head.chain(has_actions.then(|| cell("", None, String::new()))).collect();
    let lines: Vec<AnyView> = table.rows.into_iter().map(line).collect();
    view! {
        <div class="scroll" tabindex="0">
            <table><caption>{table.caption}</caption><thead><tr>{head}</tr></thead><tbody>{lines}</tbody></table>
        </div>
    }
    .into_any()
}
