//! The values for the schematic and the firmware. Each leads to where it is worked out.

use leptos::prelude::*;

use crate::sheet::Row;
use crate::sheet::markup::html;
use crate::web::widgets::Remark;

/// A word in a value's label, and the anchor that it leads to. The first match counts.
const ANCHORS: &[(&str, &str)] = &[
    ("series", "voltage"),
    ("drop", "voltage"),
    ("v_ds", "thermal"),
    ("package", "thermal"),
    ("threshold", "detection"),
    ("code", "gain"),
    ("word", "firmware"),
    ("address", "bus"),
];

fn anchor(label: &str) -> &'static str {
    let label = label.split(',').next().unwrap_or_default().to_lowercase();
    ANCHORS.iter().find(|(word, _)| label.contains(word)).map_or("current", |(_, anchor)| anchor)
}

#[component]
pub fn KeyValues(rows: Vec<Row>) -> impl IntoView {
    let value = |row: Row| {
        view! {
            <div>
                <dt><a href=format!("#{}", anchor(&row.label)) inner_html=html(&row.label) /></dt>
                <dd><b inner_html=html(&row.value) /> <Remark text=row.detail assumed=row.assumed /></dd>
            </div>
        }
    };
    view! { <dl class="values">{rows.into_iter().map(value).collect_view()}</dl> }
}
