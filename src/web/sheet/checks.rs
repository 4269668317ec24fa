//! Failures and warnings in full, and the passes folded into one line.

use leptos::prelude::*;

use crate::design::checks::Status;
use crate::sheet::CheckLine;
use crate::sheet::markup::html;
use crate::web::widgets::{Badge, Remark};

#[component]
pub fn CheckList(checks: Vec<CheckLine>) -> impl IntoView {
    let (passes, findings): (Vec<_>, Vec<_>) = checks.into_iter().partition(|check| check.status == Status::Pass);
    let line = match (passes.len(), findings.is_empty()) {
        (1, _) => "1 check passes".to_owned(),
        (count, true) => format!("All {count} checks pass"),
        (count, false) => format!("{count} other checks pass"),
    };
    let none_pass = passes.is_empty();
    let list = |checks: Vec<CheckLine>| checks.into_iter().map(|check| view! { <Check check /> }).collect_view();
    view! {
        <div class="checks">
            {list(findings)}
            <details class="passes" hidden=none_pass>
                <summary><Badge status=Status::Pass /> {line}</summary>
                {list(passes)}
            </details>
        </div>
    }
}

#[component]
fn Check(check: CheckLine) -> impl IntoView {
    let margin = if check.margin.is_empty() { String::new() } else { format!("margin {}", check.margin) };
    view! {
        <div class=format!("check {}", check.status.name()) data-check=check.id>
            <p class="heading">
                <Badge status=check.status />
                <b inner_html=html(check.title) />
                <Remark text=margin assumed=check.assumed />
            </p>
            <p inner_html=html(&check.message) />
            <p class="remedy" inner_html=html(&check.remedy) />
        </div>
    }
}
