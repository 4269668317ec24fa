//! Choosing a board's files, and what is said while they are read.

use leptos::prelude::*;
use web_sys::HtmlInputElement;

use super::files;
use super::state::Reviewer;
use crate::review::summary;
use crate::web::widgets::{Choice, Select};

#[component]
pub fn Picker() -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    let is_empty = move || reviewer.source.read().is_none();
    let error = move || reviewer.error.read().as_ref().map(|error| error.text.clone());
    let progress = move || {
        let files::Progress { text, share } = reviewer.progress.get()?;
        Some(view! { <label class="progress">{text} <progress value=share /></label> })
    };
    view! {
        <section class="card picker" class:empty=is_empty>
            <Show when=is_empty fallback=|| view! { <Heading /> }>
                <h2>"Drop a schematic, a layout or a project's folder here"</h2>
                <p class="note">
                    "ledsink finds the LED drivers, checks their wiring, and works out their current and heat. "
                    "The files are read in this browser and sent nowhere."
                </p>
            </Show>
            <p class="buttons">
                <PickButton label="Choose files…" />
                <PickButton label="Choose a folder…" takes_folder=true />
            </p>
            <div role="status">{progress}</div>
            {move || error().map(|text| view! { <p class="error" role="alert">{text}</p> })}
            <Show when=is_empty><Formats /></Show>
        </section>
    }
}

/// The file under review, and the others that came with it.
#[component]
fn Heading() -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    move || {
        let source = reviewer.source.get()?;
        let choices: Vec<Choice> = source.candidates.iter().map(|path| Choice::new(path, path)).collect();
        let chosen = source.path.clone();
        let on_pick = move |path| reviewer.read(Some(path));
        let others = (choices.len() > 1).then(
            || view! { <p class="others"><Select id="review-file".into() label="File" choices chosen on_pick /></p> },
        );
        Some(view! {
            <div class="source">
                <h2>{crate::review::readers::file_name(&source.path).to_owned()}</h2>
                <p class="remark">{summary::source(&source.board)}</p>
                {others}
            </div>
        })
    }
}

#[component]
fn PickButton(label: &'static str, #[prop(optional)] takes_folder: bool) -> impl IntoView {
    let reviewer = expect_context::<Reviewer>();
    let chosen = move |event| {
        let input: HtmlInputElement = event_target(&event);
        let picked = input.files().map(|list| files::of_list(&list)).unwrap_or_default();
        if !picked.is_empty() {
            reviewer.take(picked);
        }
        // The same file can then be chosen again.
        input.set_value("");
    };
    view! {
        <label class="button">
            {label}
            <input type="file" class="offscreen" multiple prop:webkitdirectory=takes_folder on:change=chosen />
        </label>
    }
}

#[component]
fn Formats() -> impl IntoView {
    view! {
        <dl class="formats">
            <dt>"KiCad"</dt>
            <dd>"A .kicad_pcb from version 4 on, a .kicad_sch with its sub-sheets, or a netlist"</dd>
            <dt>"Eagle"</dt>
            <dd>"A .brd or .sch from version 6 on"</dd>
            <dt>"Altium, EasyEDA"</dt>
            <dd>"A netlist in Protel format"</dd>
        </dl>
    }
}
