//! Choosing a part: a plain list, and a finder with search and filters.

use std::collections::BTreeSet;

use leptos::either::Either;
use leptos::prelude::*;
use web_sys::{Element, MouseEvent};

use super::place::{Place, field_of};
use crate::design::file::edit::{self, Action};
use crate::parts::{Entry, FEATURES, Part};
use crate::read::Fault;
use crate::sheet::part::{LIST_HEAD, list_line};
use crate::sheet::{Line, Table};
use crate::units::{self, Bare, Unit, show};
use crate::web::sheet::DataTable;
use crate::web::state::part_change;
use crate::web::state::workspace::Workspace;
use crate::web::widgets::{Choice, Dialog, ErrorLine, Select, TextBox, Toggle};

#[component]
pub fn PartPicker(place: Place) -> impl IntoView {
    let workspace = place.workspace;
    let list = move || {
        let mut choices: Vec<Choice> = workspace.catalogue.read().entries.iter().map(choice).collect();
        let chosen = workspace.part.get().map(|part| part.name.clone());
        choices.extend(chosen.is_none().then(|| Choice::new("", "Choose a part")));
        let on_pick = move |name: String| pick(workspace, &name);
        view! { <Select id=place.path() label="Part" choices chosen=chosen.unwrap_or_default() on_pick /> }
    };
    let (is_open, filter) = (RwSignal::new(false), Filter::default());
    view! {
        {list}
        <button on:click=move |_| is_open.set(true)>"Find…"</button>
        <Dialog id="finder" title="Find a part" is_open>
            <Finder filter is_open />
        </Dialog>
    }
}

fn choice(entry: &Entry) -> Choice {
    let (part, origin) = (&entry.part, if entry.file.is_some() { &*entry.part.vendor } else { "own part" });
    Choice::new(&part.name, format!("{} · {origin}, {} ch", part.name, part.channels.value))
}

/// Says which of the user's values had to go.
fn pick(workspace: Workspace, name: &str) {
    let (catalogue, document) = (workspace.catalogue.get(), workspace.document.get());
    let Ok((entry, _)) = catalogue.find(name) else { return };
    let edits = part_change::edits(workspace, &entry.part);
    let mut cleared = Vec::new();
    for edit in edits.iter().filter(|edit| edit.value.is_null() && !edit::get(&document, &edit.path).is_null()) {
        let key = edit.path.rsplit('.').next().unwrap_or_default();
        cleared.push(field_of(&document, &Fault::new(&edit.path, "")).map_or(key.into(), |field| field.label));
    }
    workspace.edit(&edits);
    if !cleared.is_empty() {
        workspace.say(format!("Cleared for {name}: {}. Undo brings them back.", cleared.join(", ")));
    }
}

/// As typed.
#[derive(Clone, Copy, Default)]
struct Filter {
    search: RwSignal<String>,
    channels: RwSignal<String>,
    current: RwSignal<String>,
    volts: RwSignal<String>,
    features: RwSignal<BTreeSet<&'static str>>,
}

fn number(label: &str, text: &str, parse: fn(&str) -> Result<f64, String>) -> Result<Option<f64>, String> {
    (!text.trim().is_empty()).then(|| parse(text).map_err(|cause| format!("{label}: {cause}"))).transpose()
}

fn searchable(part: &Part, line: &Line) -> String {
    let mut text = format!("{} {}", line.cells.join(" "), part.summary);
    for package in &part.packages {
        text += &format!(" {} {}", package.outline, package.ordering.join(" "));
    }
    text.to_lowercase()
}

impl Filter {
    fn table(self, workspace: Workspace) -> Result<Table, String> {
        let channels = number("Channels", &self.channels.read(), |text| units::parse_word(text).map(f64::from))?;
        let current = number("Current", &self.current.read(), |text| units::parse(text, Unit::Amps, Bare::Shown))?;
        let volts = number("V_LED", &self.volts.read(), |text| units::parse(text, Unit::Volts, Bare::Shown))?;
        let (search, features) = (self.search.read().to_lowercase(), self.features.get());
        let mut lines = Vec::new();
        for part in workspace.catalogue.get().parts() {
            let (line, (least, most)) = (list_line(part), part.current_span());
            let text = searchable(part, &line);
            let fits = search.split(' ').all(|word| text.contains(word))
                && channels.is_none_or(|wanted| f64::from(part.channels.value) >= wanted)
                && current.is_none_or(|wanted| (least..=most).contains(&wanted))
                && volts.is_none_or(|wanted| part.output_rating() >= wanted)
                && features.iter().all(|feature| part.features().contains(feature));
            if fits {
                let action = Action { label: format!("Use {}", part.name), edits: part_change::edits(workspace, part) };
                lines.push(Line { action: Some(action), ..line });
            }
        }
        Ok(Table::new(&show::count(lines.len() as u32, "part"), LIST_HEAD, lines))
    }
}

#[component]
fn Finder(filter: Filter, is_open: RwSignal<bool>) -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let text_box = |label: &'static str, hint, text: RwSignal<String>| {
        view! { <TextBox label hint text on_input=move |typed| text.set(typed) /> }
    };
    let feature = move |name: &'static str| {
        let toggle = move |_| {
            let mut wanted = filter.features.write();
            if !wanted.remove(name) {
                wanted.insert(name);
            }
        };
        view! { <Toggle label=name is_on=Signal::derive(move || filter.features.read().contains(name)) on:click=toggle /> }
    };
    let results = move || match filter.table(workspace) {
        Ok(table) => Either::Left(view! { <DataTable table /> }),
        Err(text) => Either::Right(view! { <ErrorLine text /> }),
    };
    let close_on_use = move |event: MouseEvent| {
        if event_target::<Element>(&event).tag_name() == "BUTTON" {
            is_open.set(false);
        }
    };
    view! {
        <div class="grid">
            {text_box("Search", "any word", filter.search)}
            {text_box("Channels, at least", "", filter.channels)}
            {text_box("Current (mA)", "", filter.current)}
            {text_box("V_LED (V)", "", filter.volts)}
        </div>
        <div class="buttons">{FEATURES.map(feature)}</div>
        <div on:click=close_on_use>{results}</div>
    }
}
