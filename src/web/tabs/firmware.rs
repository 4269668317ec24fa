//! The init bytes with their timing diagram, and the exports with preview, copy and download.

use leptos::prelude::*;

use crate::export::firmware::{self, File, Format};
use crate::sheet::{Block, wire};
use crate::units::show;
use crate::web::browser;
use crate::web::sheet::{SectionCard, use_section};
use crate::web::state::workspace::Workspace;
use crate::web::widgets::{Card, CopyButton};

/// A long chain's waveform runs to megabytes; the download has all of it.
const PREVIEW_CHARS: usize = 40_000;

#[component]
pub fn Firmware() -> impl IntoView {
    let card = NodeRef::new();
    let section = use_section(card, |solved| {
        let mut section = wire::init_section(&solved.evaluation, solved.index);
        section.blocks.push(Block::Drawing(firmware::diagram(&solved.evaluation, solved.index)));
        Some(section)
    });
    view! {
        <SectionCard card section />
        <Export />
    }
}

#[component]
fn Export() -> impl IntoView {
    let (workspace, chosen) = (expect_context::<Workspace>(), RwSignal::new(Format::C));
    // An I²C part has one C driver, which is neither bit-banged nor SPI.
    let is_i2c = move || workspace.part.read().as_ref().is_some_and(|part| part.i2c.is_some());
    let in_force = move || if chosen.get() == Format::CSpi && is_i2c() { Format::C } else { chosen.get() };
    let toggle = move |format: Format| {
        let label = move || if format == Format::C && is_i2c() { "C" } else { format.title() };
        view! {
            <button
                hidden=move || format == Format::CSpi && is_i2c()
                aria-pressed=move || (in_force() == format).to_string()
                on:click=move |_| chosen.set(format)
            >
                {label}
            </button>
        }
    };
    let file = Memo::new(move |_| {
        let (solved, format) = (workspace.solved.get()?, in_force());
        Some((firmware::export(&solved.evaluation, solved.index, format), format == Format::Bin))
    });
    view! {
        <Card title="Export">
            <div class="buttons">{Format::ALL.map(toggle)}</div>
            <div class="result">{move || file.get().map(|(file, is_binary)| view! { <Preview file is_binary /> })}</div>
        </Card>
    }
}

#[component]
fn Preview(file: File, is_binary: bool) -> impl IntoView {
    let text = if is_binary { show::hex_bytes(&file.bytes) } else { String::from_utf8_lossy(&file.bytes).into_owned() };
    let cut = text.char_indices().nth(PREVIEW_CHARS);
    let shown = cut.map_or_else(|| text.clone(), |(end, _)| format!("{}\n… the rest is in the download", &text[..end]));
    let label = format!("Download {}", file.name);
    view! {
        <p class="buttons">
            <button class="primary" on:click=move |_| browser::download(&file.name, &file.bytes)>{label}</button>
            <CopyButton what="the export" text />
        </p>
        <pre id="preview" tabindex="0">{shown}</pre>
    }
}
