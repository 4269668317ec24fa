//! The report with its preview, the bill of materials and the netlist.

use leptos::prelude::*;

use crate::design::{Evaluation, Outcome};
use crate::export::{bom, report, spice};
use crate::web::browser;
use crate::web::state::App;
use crate::web::views::{button, card, group};

const FRAME: &str = "report";

pub fn tab(app: App) -> AnyView {
    let download = |label: &str, extension: &'static str, text: fn(&Evaluation, &Outcome) -> String| {
        let save = move |evaluation: &Evaluation, outcome: &Outcome, _| {
            browser::download(
                &browser::file_name(&evaluation.design.name, extension),
                text(evaluation, outcome).as_bytes(),
            );
        };
        button("", label, Box::new(move || untrack(|| app.with_outcome(save))))
    };
    let print = || {
        browser::element::<web_sys::HtmlIFrameElement>(FRAME)
            .and_then(|frame| frame.content_window())
            .map(|window| window.print());
    };
    let buttons = vec![
        button("", "Print", Box::new(print)),
        download("Download report (HTML)", "html", |evaluation, _| report::report(evaluation)),
        download("Download BOM (CSV)", "csv", |evaluation, _| bom::bom(evaluation)),
        download("Download netlist (SPICE)", "cir", |evaluation, outcome| {
            spice::netlist(&evaluation.design.name, &outcome.point)
        }),
    ];
    let html = move || app.evaluation().map(|evaluation| report::report(&evaluation));
    let preview =
        view! { <iframe id=FRAME title="Report" sandbox="allow-same-origin allow-modals" srcdoc=html></iframe> };
    card("Hand over", vec![group("buttons", buttons), preview.into_any()])
}
