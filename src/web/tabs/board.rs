//! What concerns the whole board: every driver's values, the totals, white balance and trimming.

use leptos::prelude::*;

use super::key_values::KeyValues;
use crate::design::CheckedDriver;
use crate::sheet::{board, key_values, summary};
use crate::web::form::{BRIGHTNESS, FieldGrid, Scope, TRIM, places};
use crate::web::sheet::{Blocks, SectionCard, use_section};
use crate::web::state::document::{driver_name, list};
use crate::web::state::workspace::Workspace;
use crate::web::widgets::{Badge, Note};

#[component]
pub fn Board() -> impl IntoView {
    let card = NodeRef::new();
    view! {
        <AllDrivers />
        <SectionCard card section=use_section(card, |solved| Some(board::totals(&solved.evaluation))) />
        <WhiteBalance />
        <Trim />
    }
}

fn driver_count(workspace: Workspace) -> usize {
    list(&workspace.document.read(), "drivers").len()
}

#[component]
fn AllDrivers() -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let values = |driver: &CheckedDriver| {
        view! {
            <h3><Badge status=driver.verdict() /> {summary::title(driver)}</h3>
            <KeyValues values=key_values::of(driver) />
        }
    };
    let all = move || {
        let evaluation = workspace.solved.get()?.evaluation;
        Some(evaluation.drivers.iter().map(|driver| values(driver)).collect_view())
    };
    view! {
        <section class="card" id="all-drivers" hidden=move || driver_count(workspace) < 2>
            <h2>"All drivers"</h2>
            <div class="result">{all}</div>
        </section>
    }
}

#[component]
fn WhiteBalance() -> impl IntoView {
    let (workspace, card) = (expect_context::<Workspace>(), NodeRef::new());
    let section = use_section(card, |solved| board::white_balance(&solved.evaluation));
    let advice = move || match driver_count(workspace) {
        ..2 => "Add a driver for each colour, and the currents that mix to white are worked out here.",
        _ => "Give two or more drivers a brightness in any one unit, the current that it was taken at, and a share.",
    };
    view! {
        <section class="card" node_ref=card>
            <h2>"White balance"</h2>
            <p class="note">{advice}</p>
            <For each=move || 0..driver_count(workspace) key=|index| *index let:index>
                <fieldset class="inline">
                    <legend>{move || driver_name(&workspace.document.read(), index)}</legend>
                    <FieldGrid scope=Scope::NthDriver(index) fields=BRIGHTNESS />
                </fieldset>
            </For>
            <Blocks section />
        </section>
    }
}

#[component]
fn Trim() -> impl IntoView {
    let (workspace, card) = (expect_context::<Workspace>(), NodeRef::new());
    let section = use_section(card, |solved| board::trim(solved.driver(), solved.index));
    let places = places(Scope::Driver, TRIM);
    view! {
        <section class="card" node_ref=card hidden=move || !places.iter().any(|place| place.is_shown())>
            <h2>"Trim of " {move || driver_name(&workspace.document.read(), workspace.driver.get())}</h2>
            <Note text="Paste each chip's measured current, nearest the controller first, to get gain codes that even them out." />
            <FieldGrid scope=Scope::Driver fields=TRIM />
            <Blocks section />
        </section>
    }
}
