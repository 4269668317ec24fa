//! The init sequence's timing diagram, and the exports with preview, copy and download.

use leptos::prelude::*;

use crate::export::firmware::{self, Format};
use crate::sheet::{Block, wire};
use crate::web::browser;
use crate::web::state::App;
use crate::web::views::{button, card, choice, copy_button, group, live, sections};

/// A long chain's waveform runs to megabytes; the download has all of it.
const PREVIEW_CHARS: usize = 40_000;

pub fn tab(app: App) -> AnyView {
    let format = RwSignal::new(Format::C);
    let sequence = move || {
        app.with_outcome(|_, outcome, _| {
            let mut section = wire::init_section(outcome);
            section.blocks.insert(0, Block::Drawing(firmware::diagram(&outcome.point)));
            vec![section]
        })
    };
    let formats = move || {
        let one =
            |&each: &Format| choice(each.title().into_any(), each == format.get(), Box::new(move || format.set(each)));
        group("buttons", Format::ALL.iter().map(one).collect())
    };
    let preview = move || {
        let file = app.with_outcome(|evaluation, outcome, _| {
            Some(firmware::export(&evaluation.design.name, outcome, format.get()))
        });
        let Some(file) = file else { return ().into_any() };
        let text = match format.get() {
            Format::Bin => wire::hex_bytes(&file.bytes),
            _ => String::from_utf8_lossy(&file.bytes).into_owned(),
        };
        let cut = text.char_indices().nth(PREVIEW_CHARS);
        let shown =
            cut.map_or_else(|| text.clone(), |(end, _)| format!("{}\n… the rest is in the download", &text[..end]));
        let label = format!("Download {}", file.name);
        let buttons = vec![
            copy_button("the export", text),
            button("", &label, Box::new(move || browser::download(&file.name, &file.bytes))),
        ];
        view! { {group("buttons", buttons)}<pre id="preview" tabindex="0">{shown}</pre> }.into_any()
    };
    group(
        "cards",
        vec![sections(app, Box::new(sequence)), card("Export", vec![live(Box::new(formats)), live(Box::new(preview))])],
    )
}
