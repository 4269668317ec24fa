//! The own-part editor: a part file as text, started from a part or a short form, and checked as it is typed.

use leptos::prelude::*;
use serde_json::Value;

use super::Tab;
use crate::design::file::edit::{self, Edit};
use crate::parts::Part;
use crate::read::{self, Fault, Faults};
use crate::units::{self, Unit, show};
use crate::web::form::part_edits;
use crate::web::state::{App, list};
use crate::web::views::{Node, button, el, error, file_button, group, input, live, maybe, note, text_box, typed};
use crate::web::{browser, store};

const DRAFT: &str = "ledsink.part-draft";
/// Each `"$Label"` in it takes the text of the short form's field with that label.
const TEMPLATE: &str = include_str!("part_template.json");
pub const SHORT_FORM: [(&str, Option<Unit>, &str); 17] = [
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

pub fn stored_draft() -> String {
    store::get(DRAFT).unwrap_or_default()
}

fn set_draft(app: App, text: String) {
    store::set(DRAFT, &text);
    app.part_draft.set(text);
}

/// Asks first if the text holds work that is in no design yet.
fn replace_draft(app: App, part: &Value) -> bool {
    let draft = app.part_draft.get_untracked();
    let is_kept = read::parse_json(&draft)
        .is_ok_and(|draft| draft == *part || list(&app.document.peek(), "parts").contains(&draft));
    let agreed = draft.trim().is_empty()
        || draft == app.part_start.get_untracked()
        || is_kept
        || window().confirm_with_message("Replace the part file in the editor?").unwrap_or(false);
    if agreed {
        app.part_start.set(format!("{part:#}\n"));
        set_draft(app, app.part_start.get_untracked());
    }
    agreed
}

/// Puts a part file into the editor.
pub fn open(app: App, part: &Value) {
    if replace_draft(app, part) {
        app.tab.set(Tab::Part as usize);
        app.say("The part file is in the editor under Part.");
        browser::reveal("part-file".into());
    }
}

fn checked(text: &str) -> Result<(Part, Value), Faults> {
    let document = read::document(text.as_bytes())?;
    Ok((Part::read(&document)?, document))
}

/// A built-in part is copied under a new name; an own part is edited in place.
fn start_from_chosen(app: App) -> Option<()> {
    let (name, design) = (&app.part()?.name, app.document.peek());
    let part = match app.catalogue.peek().find(name).ok()?.0.file {
        Some(file) => {
            let mut part = read::parse_json(file).ok()?;
            edit::apply(&mut part, &[Edit::new("name", format!("{name}-own"))]);
            part
        }
        None => list(&design, "parts").iter().find(|part| part["name"].as_str().map(str::trim) == Some(name))?.clone(),
    };
    replace_draft(app, &part).then_some(())
}

fn short_form(app: App) -> Node {
    let texts = app.short_form;
    let create = move || {
        let mut file = TEMPLATE.to_owned();
        for ((label, unit, _), text) in SHORT_FORM.iter().zip(texts) {
            let text = text.get_untracked();
            let bare = unit.filter(|_| units::parse_plain(&text).is_ok());
            let typed = bare.map_or_else(|| text.clone(), |unit| format!("{} {}", text.trim(), unit.shown().0));
            file = file.replacen(&format!("\"${label}\""), &Value::from(typed).to_string().replace('$', "\\u0024"), 1);
        }
        replace_draft(app, &read::parse_json(&file).unwrap_or_default());
    };
    let field = |(&(label, unit, hint), text): (&(&str, Option<Unit>, &'static str), _)| {
        text_box(&unit.map_or(label.into(), |unit| format!("{label} ({})", unit.shown().0)), hint, text)
    };
    let content = vec![
        group("grid", SHORT_FORM.iter().zip(texts).map(field).collect()),
        note("For a plain shift-register driver. Timing and the other ratings get cautious values, marked as assumed."),
        group("buttons", vec![button("Write the part file", create)]),
    ];
    el("details").class("fold").with("summary", "Start from a short form").children(content)
}

/// A fault by its path, after the label of the short form's field if one leads there.
fn describe(fault: &Fault) -> Node {
    let template = read::parse_json(TEMPLATE).unwrap_or_default();
    let label = edit::get(&template, &fault.path).as_str().and_then(|text| text.strip_prefix('$'));
    error(&label.map_or_else(|| fault.to_string(), |label| format!("{label}, at {fault}")))
}

fn verdict(app: App) -> Option<Node> {
    let text = Some(app.part_draft.get()).filter(|text| !text.trim().is_empty())?;
    let (part, document) = match checked(&text) {
        Ok(found) => found,
        Err(faults) => return Some(group("", faults.iter().map(describe).collect())),
    };
    let (label, name) = (format!("Use {} in this design", part.name), browser::file_name(&part.name, "json"));
    let adopt = move || {
        let is_chosen = app.part().is_some_and(|chosen| chosen.name == part.name);
        let mut edits = if is_chosen { Vec::new() } else { part_edits(app, &part) };
        edits.push(edit::carry_part(&app.document.peek(), document.clone()));
        app.edit(&edits, None);
        app.say(&format!("The design now carries {} in its file and link.", show::quote(&part.name)));
    };
    let save = button("Save part file", move || browser::download(&name, text.as_bytes()));
    Some(group("buttons", vec![button(&label, adopt), save]))
}

pub fn editor(app: App) -> Node {
    let start = button("Start from the chosen part", move || start_from_chosen(app).unwrap_or_default());
    let text = move || {
        input("textarea", &app.part_draft.get())
            .attr("id", "part-file")
            .on("input", move |event| set_draft(app, typed(event)))
    };
    el("details").class("card fold").with("summary", "Add or edit your own part").children(vec![
        group("buttons", vec![start, file_button(app, "Load a part file…")]),
        short_form(app),
        el("label").attr("for", "part-file").text("Part file"),
        live(text),
        maybe(move || verdict(app)),
    ])
}
