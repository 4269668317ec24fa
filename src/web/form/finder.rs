//! Choosing a part: a plain list, and a finder with search and filters.

use std::collections::BTreeSet;
use std::time::Duration;

use leptos::either::Either;
use leptos::prelude::*;
use serde_json::Value;
use web_sys::{Element, MouseEvent};

use super::place::{Place, fields_of_driver};
use crate::design::file::edit::{self, Action};
use crate::parts::{Entry, FEATURES, Part};
use crate::sheet::part::{LIST_HEAD, channels, list_line};
use crate::sheet::{Line, Table};
use crate::units::{self, Bare, Unit, show};
use crate::web::sheet::DataTable;
use crate::web::state::part_change;
use crate::web::state::workspace::Workspace;
use crate::web::widgets::{Dialog, ErrorLine, TextBox, Toggle};

const LIST_WAIT: Duration = Duration::from_millis(300);

#[component]
pub fn PartPicker(place: Place) -> impl IntoView {
    let workspace = place.workspace;
    // Listing the parts parses them all, so that waits until the first results are on show, or the list is used.
    let lists_all = RwSignal::new(false);
    set_timeout(move || _ = lists_all.try_set(true), LIST_WAIT);
    let lists_all_now = Memo::new(move |_| lists_all.get());
    let options = move || {
        let (catalogue, part) = (workspace.catalogue.get(), workspace.part.get());
        let chosen = part.as_ref().map(|part| &*part.name);
        let mut listed: Vec<&Entry> = catalogue.entries.iter().collect();
        if !lists_all_now.get() {
            listed.retain(|entry| chosen == Some(entry.name()));
        }
        let group = |(index, label): (usize, &'static str)| {
            let entries = listed.iter().filter(|entry| kind(entry.part()) == index);
            view! { <optgroup label=label>{entries.map(|entry| option(entry, chosen)).collect_view()}</optgroup> }
        };
        let groups = KINDS.into_iter().enumerate().map(group).collect_view();
        view! { {chosen.is_none().then(|| view! { <option value="" prop:selected=true>"Choose a part"</option> })} {groups} }
    };
    let (is_open, filter) = (RwSignal::new(false), Filter::default());
    view! {
        <label class="label" for=move || place.path()>"Part"</label>
        <select
            id=move || place.path()
            on:focus=move |_| lists_all.set(true)
            on:change=move |event| pick(workspace, &event_target_value(&event))
        >
            {options}
        </select>
        <button on:click=move |_| is_open.set(true)>"Find…"</button>
        <Dialog id="finder" title="Find a part" is_open>
            <Finder filter is_open />
        </Dialog>
    }
}

/// The headings of the list.
const KINDS: [&str; 4] = ["Shift register and single wire", "PWM, serial", "PWM, I²C", "Matrix and digits"];

fn kind(part: &Part) -> usize {
    if part.scans_itself() {
        3
    } else if part.i2c.is_some() {
        2
    } else if part.has_greyscale() {
        1
    } else {
        0
    }
}

fn option(entry: &Entry, chosen: Option<&str>) -> impl IntoView + use<> {
    let (part, origin) = (entry.part(), if entry.file().is_some() { &*entry.part().vendor } else { "own part" });
    let size = channels(part) + if part.scans_itself() { "" } else { " ch" };
    let (label, is_chosen) = (format!("{} · {origin}, {size}", part.name), chosen == Some(&*part.name));
    view! { <option value=part.name.clone() prop:selected=is_chosen>{label}</option> }
}

fn pick(workspace: Workspace, name: &str) {
    let (catalogue, before) = (workspace.catalogue.get(), workspace.document.get());
    if let Ok((entry, _)) = catalogue.find(name) {
        workspace.edit(&part_change::edits(workspace, entry.part()));
        say_what_was_cleared(workspace, &before);
    }
}

fn say_what_was_cleared(workspace: Workspace, before: &Value) {
    let (after, index) = (workspace.document.get(), workspace.driver.get());
    let mut cleared = Vec::new();
    for (path, field) in fields_of_driver(before, index) {
        if !edit::get(before, &path).is_null() && edit::get(&after, &path).is_null() && !cleared.contains(&field.label)
        {
            cleared.push(field.label);
        }
    }
    if let Some(name) = after["drivers"][index]["part"].as_str()
        && !cleared.is_empty()
    {
        workspace.say(format!("Cleared for {name}: {}. Undo goes back.", cleared.join(", ")));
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
    let before = workspace.document.get_untracked();
    let close_on_use = move |event: MouseEvent| {
        if event_target::<Element>(&event).tag_name() == "BUTTON" {
            is_open.set(false);
            say_what_was_cleared(workspace, &before);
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
