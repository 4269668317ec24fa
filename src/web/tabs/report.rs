//! The report with its preview, the bill of materials and the netlist.

use leptos::html;
use leptos::prelude::*;
use web_sys::{ShadowRootInit, ShadowRootMode};

use crate::export::report::{self, Extent};
use crate::export::{bom, spice};
use crate::web::browser;
use crate::web::state::workspace::{Solved, Workspace};
use crate::web::widgets::{Card, Toggle};

#[component]
pub fn Report() -> impl IntoView {
    let extent = RwSignal::new(Extent::Whole);
    let toggle = move |label: &'static str, wanted: Extent| {
        view! { <Toggle label is_on=Signal::derive(move || extent.get() == wanted) on:click=move |_| extent.set(wanted) /> }
    };
    view! {
        <div class="report-tools">
            <Card title="Export">
                <div class="buttons result">
                    <Download label="Download report (HTML)" ending="html" text=|solved| report::report(&solved.evaluation) />
                    <Download label="Download BOM (CSV)" ending="csv" text=|solved| bom::bom(&solved.evaluation) />
                    <Download
                        label="Download netlist (SPICE)"
                        ending="cir"
                        text=|solved| spice::netlist(&solved.evaluation.design.name, &solved.driver().point)
                    />
                </div>
                <div class="buttons result">
                    <div class="segments">{toggle("Whole report", Extent::Whole)} {toggle("Summary page", Extent::Summary)}</div>
                    <button class="primary" on:click=|_| window().print().unwrap_or_default()>"Print"</button>
                </div>
            </Card>
        </div>
        <Preview extent />
    }
}

#[component]
fn Download(label: &'static str, ending: &'static str, text: fn(&Solved) -> String) -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let save = move |_| {
        if let Some(solved) = workspace.solved.get() {
            browser::download(&browser::file_name(&solved.evaluation.design.name, ending), text(&solved).as_bytes());
        }
    };
    view! { <button on:click=save>{label}</button> }
}

/// A shadow root keeps the report's styles apart from the page's. A frame would too, but prints only its first pages.
#[component]
fn Preview(extent: RwSignal<Extent>) -> impl IntoView {
    let (workspace, host) = (expect_context::<Workspace>(), NodeRef::<html::Div>::new());
    Effect::new(move |_| {
        let host = host.get()?;
        let root =
            host.shadow_root().or_else(|| host.attach_shadow(&ShadowRootInit::new(ShadowRootMode::Open)).ok())?;
        let body = workspace.settled.get().map(|solved| report::body(&solved.evaluation, extent.get()));
        root.set_inner_html(&format!("<style>{}</style>{}", report::STYLE, body.unwrap_or_default()));
        Some(())
    });
    view! { <div id="report" class="result" node_ref=host /> }
}
