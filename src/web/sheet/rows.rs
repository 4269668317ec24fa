//! Results, each of which opens to show its formula and source.

use leptos::prelude::*;

use super::use_item;
use crate::sheet::markup::{formula, html};
use crate::sheet::{Block, Row};
use crate::web::widgets::Remark;

/// Two loads may have one name, so a label alone is no key.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    label: String,
    repeat: usize,
}

fn rows_of(block: &Option<Block>) -> &[Row] {
    if let Some(Block::Rows(rows)) = block { rows } else { &[] }
}

fn keys(rows: &[Row]) -> Vec<Key> {
    let key = |(index, row): (usize, &Row)| Key {
        label: row.label.clone(),
        repeat: rows[..index].iter().filter(|earlier| earlier.label == row.label).count(),
    };
    rows.iter().enumerate().map(key).collect()
}

/// Keyed by label, so that an open row stays open when one before it goes.
#[component]
pub fn Rows(block: Memo<Option<Block>>) -> impl IntoView {
    let keys = Memo::new(move |_| keys(rows_of(&block.read())));
    let live_row = move |key: Key| {
        let row = use_item(move || {
            rows_of(&block.read()).iter().filter(|row| row.label == key.label).nth(key.repeat).cloned()
        });
        move || row.get().map(|row| view! { <ResultRow row /> })
    };
    view! {
        <div class="rows">
            <For each=move || keys.get() key=Key::clone children=live_row />
        </div>
    }
}

#[component]
pub fn ResultRow(row: Row) -> impl IntoView {
    let source = format!("Corner: {}.\nSource: {}.", row.corner, row.source);
    view! {
        <details class:bare=row.formula.is_empty()>
            <summary>
                <span inner_html=html(&row.label) />
                <b inner_html=html(&row.value) />
                <Remark text=row.detail assumed=row.assumed />
            </summary>
            <div class="how">
                <p class="formula" inner_html=formula(&row.formula) />
                <p inner_html=html(&source) />
            </div>
        </details>
    }
}
