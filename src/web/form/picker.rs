//! Choosing a part: a plain list, and a finder with search and filters.

use leptos::prelude::*;
use serde_json::Value;
use wasm_bindgen::JsCast;

use crate::calc::limits::Limits;
use crate::design::file::edit::{Action, Edit};
use crate::parts::{Entry, FEATURES, Part};
use crate::read::Fault;
use crate::sheet::part::{LIST_HEAD, list_line};
use crate::sheet::{Block, Line, Table};
use crate::units::{self, Bare, Unit, show};
use crate::web::browser;
use crate::web::state::{App, list};
use crate::web::views::{Node, block, choice, dialog, el, error, group, live, select, text_box};

const DIALOG: &str = "finder";

/// Puts the chosen driver on another part, and drops what belongs to the present one or cannot work on the new.
pub fn part_edits(app: App, part: &Part) -> Vec<Edit> {
    let index = app.driver.get_untracked();
    let driver = app.document.peek()["drivers"][index].clone();
    let vdd = units::parse_range(&super::fields::Kind::Range.text(&driver["vdd"]));
    let in_message = driver["detection"].as_str().is_some_and(|mode| mode.to_ascii_lowercase().starts_with("in"));
    let loads = list(&driver, "loads");
    let channels: u64 = loads.iter().filter_map(|load| load["channels"].as_u64()).fold(0, u64::saturating_add);
    let filled_chip = app.part().is_some_and(|old| loads.len() == 1 && channels == u64::from(old.channels.value));
    let is_dropped = [
        ("rext", !part.has_rext()),
        ("dim_to", part.gain().is_none()),
        ("vdd", vdd.is_ok_and(|vdd| Limits::new(part, vdd).vdd_margin() < 0.0)),
        ("detection", part.short_threshold.is_none() || !in_message && part.silent_test_current.is_none()),
    ];
    let always = ["package", "gain_code", "chip_gain_codes", "measured", "threshold_code", "colour", "overrides"];
    let dropped = is_dropped.into_iter().filter_map(|(key, is)| is.then_some(key)).chain(always);
    let mut edits: Vec<Edit> = dropped.map(|key| Edit::driver(index, key, Value::Null)).collect();
    if filled_chip || channels > u64::from(part.channels.value) {
        edits.extend((0..loads.len()).map(|load| Edit::driver(index, &format!("loads[{load}].channels"), Value::Null)));
    }
    if part.has_rext() && driver["current"].is_null() && driver["rext"].is_null() {
        let amps = app.with_outcome(|_, outcome, _| Some(outcome.point.setting.amps));
        edits.push(Edit::driver(index, "current", amps.map(show::set_amps)));
    }
    edits.push(Edit::driver(index, "part", part.name.clone()));
    edits
}

pub fn picker(app: App, path: String) -> Node {
    let pick = move |name: String| {
        if let Ok((entry, _)) = app.catalogue.peek().find(&name) {
            let edits = part_edits(app, &entry.part);
            let document = app.document.peek();
            let cleared = edits.iter().filter(|edit| {
                edit.value.is_null() && !crate::design::file::edit::get(&document, &edit.path).is_null()
            });
            let labels = cleared.map(|edit| {
                super::field_of(&document, &Fault::new(&edit.path, "")).map_or("overrides".into(), |field| field.label)
            });
            let labels = labels.collect::<Vec<_>>().join(", ");
            if !labels.is_empty() {
                app.say(&format!("Cleared for {name}: {labels}. Undo brings them back."));
            }
            app.edit(&edits, None);
        }
    };
    let plain = move || {
        let entry = |entry: &Entry| {
            let (part, origin) = (&entry.part, if entry.file.is_some() { &*entry.part.vendor } else { "own part" });
            (part.name.clone(), format!("{} · {origin}, {} ch", part.name, part.channels.value))
        };
        let mut options: Vec<_> = app.catalogue.get().entries.iter().map(entry).collect();
        let chosen = app.part().map(|part| part.name.clone());
        options.extend(chosen.is_none().then(|| (String::new(), "Choose a part".into())));
        select(&path, "Part", &options, &chosen.unwrap_or_default(), Box::new(pick))
    };
    Node::List(vec![live(plain), dialog(DIALOG, "Find…", "Find a part", Box::new(move || finder(app)))])
}

/// Search text, channels, current and V_LED, as typed; and a bit for each wanted feature.
fn matching(app: App, [search, channels, current, volts]: [String; 4], features: usize) -> Result<Vec<Line>, String> {
    let number = |label: &str, text: &str, parse: fn(&str) -> Result<f64, String>| {
        (!text.trim().is_empty()).then(|| parse(text).map_err(|cause| format!("{label}: {cause}"))).transpose()
    };
    let channels = number("Channels", &channels, |text| units::parse_word(text).map(f64::from))?;
    let current = number("Current", &current, |text| units::parse(text, Unit::Amps, Bare::Shown))?;
    let volts = number("V_LED", &volts, |text| units::parse(text, Unit::Volts, Bare::Shown))?;
    let mut lines = Vec::new();
    for part in app.catalogue.get().parts() {
        let (line, (least, most), has) = (list_line(part), part.current_span(), part.features());
        let mut text = line.cells.join(" ") + " " + &part.summary;
        for package in &part.packages {
            text += &format!(" {} {}", package.outline, package.ordering.join(" "));
        }
        let fits = search.split(' ').all(|word| text.to_ascii_lowercase().contains(&word.to_ascii_lowercase()))
            && channels.is_none_or(|wanted| f64::from(part.channels.value) >= wanted)
            && current.is_none_or(|wanted| (least..=most).contains(&wanted))
            && volts.is_none_or(|wanted| part.output_rating() >= wanted)
            && FEATURES.iter().enumerate().all(|(bit, name)| features >> bit & 1 == 0 || has.contains(name));
        if fits {
            lines.push(Line {
                action: Some(Action { label: format!("Use {}", part.name), edits: part_edits(app, part) }),
                ..line
            });
        }
    }
    Ok(lines)
}

fn finder(app: App) -> Node {
    let (texts, wanted) = ([(); 4].map(|()| RwSignal::new(String::new())), RwSignal::new(0usize));
    let boxes = [("Search", "any word"), ("Channels, at least", ""), ("Current (mA)", ""), ("V_LED (V)", "")];
    let boxes = boxes.iter().zip(texts).map(|((label, hint), text)| text_box(label, hint, text)).collect();
    let features = move || {
        let toggle = |(bit, name): (usize, &&str)| {
            choice(name, wanted.get() >> bit & 1 == 1, move || wanted.set(wanted.get() ^ 1 << bit))
        };
        group("buttons", FEATURES.iter().enumerate().map(toggle).collect())
    };
    let results = move || match matching(app, texts.map(|text| text.get()), wanted.get()) {
        Ok(lines) => block(app, &Block::Table(Table::new(&show::count(lines.len() as u32, "part"), LIST_HEAD, lines))),
        Err(cause) => error(&cause),
    };
    let close_on_use = |event: &web_sys::Event| {
        if event.target().is_some_and(|target| target.unchecked_ref::<web_sys::Element>().tag_name() == "BUTTON") {
            browser::close_dialog(DIALOG);
        }
    };
    Node::List(vec![group("grid", boxes), live(features), el("div").on("click", close_on_use).child(live(results))])
}
