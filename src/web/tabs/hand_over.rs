//! The report with its preview, the bill of materials and the netlist.

use crate::design::{CheckedDriver, Evaluation};
use crate::export::{bom, report, spice};
use crate::web::browser;
use crate::web::state::App;
use crate::web::views::{Node, button, card, el, group, maybe};

const FRAME: &str = "report";

pub fn tab(app: App) -> Node {
    let download = |label: &str, extension: &'static str, text: fn(&Evaluation, &CheckedDriver) -> String| {
        let save = move |evaluation: &Evaluation, outcome: &CheckedDriver, _| {
            browser::download(
                &browser::file_name(&evaluation.design.name, extension),
                text(evaluation, outcome).as_bytes(),
            );
        };
        button(label, move || app.with_outcome(save))
    };
    let print = || {
        browser::element::<web_sys::HtmlIFrameElement>(FRAME)
            .and_then(|frame| frame.content_window())
            .map(|window| window.print());
    };
    let buttons = vec![
        button("Print", print),
        download("Download report (HTML)", "html", |evaluation, _| report::report(evaluation)),
        download("Download BOM (CSV)", "csv", |evaluation, _| bom::bom(evaluation)),
        download("Download netlist (SPICE)", "cir", |evaluation, outcome| {
            spice::netlist(&evaluation.design.name, &outcome.point)
        }),
    ];
    let preview = move || {
        let frame =
            el("iframe").attr("id", FRAME).attr("title", "Report").attr("sandbox", "allow-same-origin allow-modals");
        Some(frame.attr("srcdoc", &report::report(Option::as_ref(&app.evaluation.get())?)))
    };
    card("Hand over", vec![group("buttons", buttons), maybe(preview)])
}
