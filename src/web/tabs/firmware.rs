//! The init sequence's timing diagram, and the exports with preview, copy and download.

use leptos::prelude::*;

use crate::export::firmware::{self, Format};
use crate::sheet::{Block, wire};
use crate::units::show;
use crate::web::browser;
use crate::web::state::App;
use crate::web::views::{Node, button, card, choice, copy_button, group, live, maybe, scroller, sections};

/// A long chain's waveform runs to megabytes; the download has all of it.
const PREVIEW_CHARS: usize = 40_000;

pub fn tab(app: App) -> Node {
    let chosen = RwSignal::new(Format::C as usize);
    let sequence = move || {
        app.with_outcome(|evaluation, _, index| {
            let mut section = wire::init_section(evaluation, index);
            section.blocks.insert(0, Block::Drawing(firmware::diagram(evaluation, index)));
            vec![section]
        })
    };
    let formats = move || {
        let one = |&format: &Format| {
            choice(format.title(), format as usize == chosen.get(), move || chosen.set(format as usize))
        };
        group("buttons", Format::ALL.iter().map(one).collect())
    };
    let export = card("Export", vec![live(formats), maybe(move || preview(app, Format::ALL[chosen.get()]))]);
    Node::List(vec![sections(app, sequence), export])
}

fn preview(app: App, format: Format) -> Option<Node> {
    let file = app.with_outcome(|evaluation, _, index| Some(firmware::export(evaluation, index, format)))?;
    let text = if format == Format::Bin {
        show::hex_bytes(&file.bytes)
    } else {
        String::from_utf8(file.bytes.clone()).ok()?
    };
    let cut = text.char_indices().nth(PREVIEW_CHARS);
    let shown = cut.map_or_else(|| text.clone(), |(end, _)| format!("{}\n… the rest is in the download", &text[..end]));
    let download = button(&format!("Download {}", file.name), move || browser::download(&file.name, &file.bytes));
    let buttons = group("buttons", vec![copy_button("the export", text), download]);
    Some(Node::List(vec![buttons, scroller("pre", "").attr("id", "preview").text(&shown)]))
}
