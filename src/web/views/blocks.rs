//! Lays out result sections. Each block keeps its place on the page and is touched only when its content changes.

use std::rc::Rc;

use leptos::prelude::*;

use super::node::KEY;
use super::{
    Node, Pace, badge, button, chart, copy_button, el, group, indexed, live, maybe, memo, note, nothing, remark,
    scroller, target, text,
};
use crate::design::checks::Status;
use crate::design::file::edit::Action;
use crate::sheet::{Block, CheckLine, Line, Row, Section, Table};
use crate::web::state::App;

/// A view of a derived value that keeps pace with the typing only while it is in view.
fn lazy<T: PartialEq + Send + Sync + 'static>(
    app: App,
    derive: Box<dyn Fn() -> T + Send + Sync>,
    view: &dyn Fn(Memo<T>) -> Node,
) -> Node {
    let pace = Pace::new(app, true);
    pace.while_in_view(el("div").class("paced")).child(view(pace.memo(derive)))
}

pub fn sections(app: App, build: impl Fn() -> Vec<Section> + Send + Sync + 'static) -> Node {
    lazy(app, Box::new(build), &|all| laid_out(app, all))
}

fn laid_out(app: App, all: Memo<Vec<Section>>) -> Node {
    let section = move |index: usize| {
        let title = live(move || text(all.read().get(index).map_or("", |section| &section.title)));
        let count = memo(move || all.read().get(index).map_or(0, |section| section.blocks.len()));
        let item = move |at: usize| {
            lazy(app, Box::new(move || all.read().get(index)?.blocks.get(at).cloned()), &|content| slot(app, content))
        };
        el("section").class("card").child(el("h2").child(title)).child(indexed(0, count, Rc::new(item)))
    };
    indexed(0, memo(move || all.read().len()), Rc::new(section))
}

/// Rows, charts and folded tables have state, which outlasts a change of their content.
fn slot(app: App, content: Memo<Option<Block>>) -> Node {
    const ROWS: usize = 0;
    const CHARTS: usize = 1;
    const OTHER: usize = 2;
    let is_open = RwSignal::new(false);
    let kind = memo(move || match &*content.read() {
        Some(Block::Rows(_)) => ROWS,
        Some(Block::Charts(_)) => CHARTS,
        _ => OTHER,
    });
    let other = move || match &*content.read() {
        Some(Block::Table(data)) if data.folded => fold(&data.caption, is_open, &|| table(app, data)),
        Some(Block::Lookup(lookup)) => fold(&lookup.caption, is_open, &|| table(app, &(lookup.build)())),
        Some(content) => block(app, content),
        None => nothing(),
    };
    live(move || match kind.get() {
        ROWS => rows(app, content),
        CHARTS => {
            let count = memo(move || if let Some(Block::Charts(charts)) = &*content.read() { charts.len() } else { 0 });
            group("charts", vec![indexed(0, count, Rc::new(move |index| chart::figure(app, content, index)))])
        }
        _ => live(other),
    })
}

/// Each row keeps its own pace, because a list is often only partly in view.
fn rows(app: App, content: Memo<Option<Block>>) -> Node {
    fn all(block: &Option<Block>) -> &[Row] {
        if let Some(Block::Rows(rows)) = block { rows } else { &[] }
    }
    let labels = memo(move || all(&content.read()).iter().flat_map(|row| [&row.label, "\n"]).collect::<String>());
    let paced = move |(index, label): (usize, &str)| {
        let pace = Pace::new(app, true);
        let body = maybe(move || pace.run(&|| all(&content.read()).get(index).map(row_body)));
        pace.while_in_view(el("details").attr(KEY, label)).child(body)
    };
    live(move || group("rows", labels.read().lines().enumerate().map(paced).collect()))
}

/// Its content is built only while it is open.
pub fn fold(title: &str, is_open: RwSignal<bool>, content: &dyn Fn() -> Node) -> Node {
    let toggled = move |event: &web_sys::Event| is_open.set(target::<web_sys::Element>(event).has_attribute("open"));
    let fold = el("details").class("fold").on("toggle", toggled).with("summary", title);
    if is_open.get() { fold.open(true).child(content()) } else { fold }
}

/// Any block but those that `slot` keeps state for.
pub fn block(app: App, block: &Block) -> Node {
    match block {
        Block::Rows(rows) => group("rows", rows.iter().map(|row| el("details").child(row_body(row))).collect()),
        Block::Table(data) => table(app, data),
        Block::Note(text) => note(text),
        Block::Checks(checks) => group("checks", checks.iter().map(check).collect()),
        Block::Actions(actions) => {
            group("buttons fixes", actions.iter().map(|each| action(app, each, &each.label)).collect())
        }
        // Its own tag keeps this element from being reused for one with children.
        Block::Drawing(svg) => scroller("figure", "scroll drawing").attr(".innerHTML", svg),
        Block::Code { label, text } => el("div")
            .class("code")
            .with("p", label)
            .child(scroller("pre", "").text(text))
            .child(copy_button(label, text.clone())),
        Block::Apply(each) => group("buttons fixes", vec![action(app, each, &each.label)]),
        Block::Charts(_) | Block::Lookup(_) => nothing(),
    }
}

fn action(app: App, action: &Action, label: &str) -> Node {
    let edits = action.edits.clone();
    button(label, move || app.act(&edits))
}

fn row_body(row: &Row) -> Node {
    let summary = el("summary").with("span", &row.label).with("b", &row.value).child(remark(&row.detail, &row.assumed));
    let source = format!("Corner: {}.\nSource: {}.", row.corner, row.source);
    Node::List(vec![summary, el("div").class("how").with("code", &row.formula).with("p", &source)])
}

/// A check that passes is one line until it is opened.
fn check(check: &CheckLine) -> Node {
    let margin = remark(&format!("margin {}", check.margin), &check.assumed);
    let summary = el("summary").child(badge(check.status)).with("b", check.title).child(margin);
    let details =
        el("details").attr("data-check", check.id).class(check.status.name()).open(check.status != Status::Pass);
    details.child(summary).with("p", &check.message).with("p", &check.remedy)
}

fn table(app: App, table: &Table) -> Node {
    let has_actions = table.rows.iter().any(|line| line.action.is_some() || line.chosen);
    let line = |line: &Line| {
        let mut row = el("tr")
            .class(if line.chosen { "chosen" } else { "" })
            .attr_unless_empty("data-status", line.status.map_or("", Status::name));
        for (index, text) in line.cells.iter().enumerate() {
            let status = line.status.filter(|_| index + 1 == line.cells.len());
            let cell = el("td").class(if text.len() > 26 { "long" } else { "" });
            row = row.child(cell.children(status.map(badge).into_iter().collect()).text(text));
        }
        // The chosen row has a button too, so that rows keep their height and the focus stays when one is used.
        let control = match &line.action {
            Some(each) => action(app, each, "Use").attr("aria-label", &each.label),
            None if line.chosen => el("button").text("in use").state("aria-disabled", true).attr("tabindex", "-1"),
            None => return if has_actions { row.child(el("td")) } else { row },
        };
        row.child(el("td").class("use").child(control))
    };
    let head = table.head.iter().fold(el("tr"), |row, head| row.with("th", head));
    let head = el("thead").child(if has_actions { head.child(el("td")) } else { head });
    let body = el("tbody").children(table.rows.iter().map(line).collect());
    scroller("div", "scroll").child(el("table").with("caption", &table.caption).child(head).child(body))
}
