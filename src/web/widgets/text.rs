//! Text with real subscripts. `markup::html` escapes, so what a user typed stays text.

use leptos::prelude::*;

use crate::design::checks::Status;
use crate::sheet::assumed_mark;
use crate::sheet::markup::html;
use crate::units::symbols;

/// For places that take no markup, such as an `aria-label`: the text as it reads with its subscripts set.
pub fn spoken(text: &str) -> String {
    symbols::runs(text).iter().flat_map(|run| [run.text, run.subscript]).collect()
}

/// The status in a word and a shape, so that colour is never the only sign.
#[component]
pub fn Badge(status: Status) -> impl IntoView {
    view! { <span class=format!("badge {}", status.name())>{status.name()}</span> }
}

/// A remark, with the assumed figures behind it.
#[component]
pub fn Remark(text: String, assumed: Vec<&'static str>) -> impl IntoView {
    view! {
        <span class="remark">
            <span inner_html=html(&text) />
            <mark inner_html=html(&assumed_mark(&assumed)) />
        </span>
    }
}

#[component]
pub fn Note(#[prop(into)] text: String) -> impl IntoView {
    view! { <p class="note" inner_html=html(&text) /> }
}

#[component]
pub fn ErrorLine(#[prop(into)] text: String) -> impl IntoView {
    view! { <p class="error" role="alert" inner_html=html(&text) /> }
}
