//! The own-part editor: a part file as text, started from a part or a short form, and checked as it is typed.

use leptos::either::Either;
use leptos::prelude::*;
use serde_json::Value;

use crate::design::file::edit::{self, Edit};
use crate::parts::{FORMAT, Part};
use crate::read::{self, Fault, Faults};
use crate::units::{self, Unit, show};
use crate::web::browser;
use crate::web::state::document::list;
use crate::web::state::drafts::Drafts;
use crate::web::state::opening::Opener;
use crate::web::state::part_change;
use crate::web::state::workspace::Workspace;
use crate::web::widgets::{ErrorLine, FileButton, Note, TextBox};

/// Each `"$Label"` in it takes the text of the short form's field with that label.
const TEMPLATE: &str = include_str!("part_template.json");
/// Label, unit and hint.
const SHORT_FORM: [(&str, Option<Unit>, &str); 17] = [
    ("Part name", None, ""),
    ("Vendor", None, ""),
    ("Channels", None, "8, 16, 24 or 32"),
    ("Reference voltage", Some(Unit::Volts), "across R_ext"),
    ("Current ratio", None, "I = V × ratio / R_ext"),
    ("Least current", Some(Unit::Amps), ""),
    ("Most current", Some(Unit::Amps), ""),
    ("Chip tolerance", Some(Unit::Ratio), ""),
    ("Channel tolerance", Some(Unit::Ratio), ""),
    ("Lowest V_DD", Some(Unit::Volts), ""),
    ("Typical V_DD", Some(Unit::Volts), ""),
    ("Highest V_DD", Some(Unit::Volts), ""),
    ("Output rating", Some(Unit::Volts), ""),
    ("Headroom", Some(Unit::Volts), "at the most current"),
    ("I_DD", Some(Unit::Amps), "at the most current"),
    ("Package name", None, ""),
    ("θJA", Some(Unit::Theta), ""),
];

#[component]
pub fn OwnPartEditor() -> impl IntoView {
    let opener = expect_context::<Opener>();
    let Opener { workspace, drafts, .. } = opener;
    let start = move |_| {
        if let Some(part) = copy_of_chosen(workspace) {
            drafts.replace_part_file(&part, &workspace.document.get());
        }
    };
    let outcome = move || {
        let text = Some(drafts.part_file.get()).filter(|text| !text.trim().is_empty())?;
        Some(match checked(&text) {
            Ok((part, file)) => Either::Left(view! { <UsePart part file text /> }),
            Err(faults) => {
                Either::Right(faults.iter().map(|fault| view! { <ErrorLine text=describe(fault) /> }).collect_view())
            }
        })
    };
    view! {
        <details class="card fold">
            <summary>"Add or edit your own part"</summary>
            <p class="buttons">
                <button on:click=start>"Start from the chosen part"</button>
                <FileButton label="Load a part file…" on_file=move |file| opener.open_file(file) />
            </p>
            <ShortForm />
            <label class="label" for="part-file">"Part file"</label>
            <textarea
                id="part-file"
                autocapitalize="off"
                spellcheck="false"
                prop:value=drafts.part_file
                on:input=move |event| drafts.set_part_file(event_target_value(&event))
            />
            {outcome}
        </details>
    }
}

#[component]
fn UsePart(part: Part, file: Value, text: String) -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let (label, file_name) = (format!("Use {} in this design", part.name), browser::file_name(&part.name, "json"));
    let adopt = move |_| {
        let is_chosen = workspace.part.get().is_some_and(|chosen| chosen.name == part.name);
        let mut edits = if is_chosen { Vec::new() } else { part_change::edits(workspace, &part) };
        edits.push(edit::carry_part(&workspace.document.get(), file.clone()));
        workspace.edit(&edits);
        workspace.say(format!("The design now carries {} in its file and link.", show::quote(&part.name)));
    };
    view! {
        <p class="buttons">
            <button class="primary" on:click=adopt>{label}</button>
            <button on:click=move |_| browser::download(&file_name, text.as_bytes())>"Save part file"</button>
        </p>
    }
}

#[component]
fn ShortForm() -> impl IntoView {
    let (workspace, drafts) = (expect_context::<Workspace>(), expect_context::<Drafts>());
    let field = move |(name, unit, hint): (&'static str, Option<Unit>, &'static str)| {
        let label = unit.map_or(name.into(), |unit| format!("{name} ({})", unit.shown().0));
        let text = Signal::derive(move || drafts.short_form.read().get(name).cloned().unwrap_or_default());
        let on_input = move |typed| {
            drafts.short_form.write().insert(name, typed);
        };
        view! { <TextBox label hint text on_input /> }
    };
    let write = move |_| {
        drafts.replace_part_file(&filled_template(drafts), &workspace.document.get());
    };
    view! {
        <details class="fold">
            <summary>"Start from a short form"</summary>
            <div class="grid">{SHORT_FORM.into_iter().map(field).collect_view()}</div>
            <Note text="For a plain shift-register driver. Timing and the other ratings get cautious values, marked as \
                        assumed. For an I²C or matrix part, choose a similar one and start from that." />
            <p class="buttons"><button on:click=write>"Write the part file"</button></p>
        </details>
    }
}

fn filled_template(drafts: Drafts) -> Value {
    let mut file = TEMPLATE.to_owned();
    for (label, unit, _) in SHORT_FORM {
        let text = drafts.short_form.read().get(label).cloned().unwrap_or_default();
        let bare = unit.filter(|_| units::parse_plain(&text).is_ok());
        let typed = bare.map_or_else(|| text.clone(), |unit| format!("{} {}", text.trim(), unit.shown().0));
        // A `$` that the user typed must not be taken for a later placeholder.
        file = file.replacen(&format!("\"${label}\""), &Value::from(typed).to_string().replace('$', "\\u0024"), 1);
    }
    let mut file = read::parse_json(&file).unwrap_or_default();
    edit::apply(&mut file, &[Edit::new("format", FORMAT)]);
    file
}

fn checked(text: &str) -> Result<(Part, Value), Faults> {
    let document = read::document(text.as_bytes())?;
    Ok((Part::read(&document)?, document))
}

/// A built-in part is copied under a new name; an own part is edited in place.
fn copy_of_chosen(workspace: Workspace) -> Option<Value> {
    let name = &workspace.part.get()?.name;
    let Some(file) = workspace.catalogue.get().find(name).ok()?.0.file() else {
        let design = workspace.document.get();
        return list(&design, "parts").iter().find(|part| part["name"].as_str().map(str::trim) == Some(name)).cloned();
    };
    let mut part = read::parse_json(file).ok()?;
    edit::apply(&mut part, &[Edit::new("name", format!("{name}-own"))]);
    Some(part)
}

/// A fault by its path, after the label of the short form's field if one leads there.
fn describe(fault: &Fault) -> String {
    let template = read::parse_json(TEMPLATE).unwrap_or_default();
    let label = edit::get(&template, &fault.path).as_str().and_then(|text| text.strip_prefix('$'));
    label.map_or_else(|| fault.to_string(), |label| format!("{label}, at {fault}"))
}
