//! Choosing a part: a plain list, and a finder with search and filters.

use leptos::prelude::*;
use serde_json::Value;

use crate::calc::limits::Limits;
use crate::design::edit::Edit;
use crate::parts::{FEATURES, Part};
use crate::sheet::part::{LIST_HEAD, list_line};
use crate::sheet::{Block, Line, Table};
use crate::units::{self, Bare, Unit, show};
use crate::web::browser;
use crate::web::state::{App, list};
use crate::web::views::{block, choice, dialog, error, group, live, select, text_box};

const DIALOG: &str = "finder";

/// Puts the chosen driver on another part, and drops what belongs to the present one or cannot work on the new.
pub fn part_edits(app: App, part: &Part) -> Vec<Edit> {
    let index = app.driver.get_untracked();
    let driver = app.document.with_untracked(|document| document["drivers"][index].clone());
    let vdd = units::parse_range(&super::fields::Kind::Range.text(&driver["vdd"]));
    let in_message = driver["detection"].as_str().is_some_and(|mode| mode.to_ascii_lowercase().starts_with("in"));
    let loads = list(&driver, "loads");
    let channels: u64 = loads.iter().filter_map(|load| load["channels"].as_u64()).fold(0, u64::saturating_add);
    let filled_chip =
        app.part.get_untracked().is_some_and(|old| loads.len() == 1 && channels == u64::from(old.channels.value));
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
        let amps = untrack(|| app.with_outcome(|_, outcome, _| Some(outcome.point.setting.amps)));
        edits.push(Edit::driver(index, "current", amps.map(show::set_amps)));
    }
    edits.push(Edit::driver(index, "part", part.name.clone()));
    edits
}

pub fn picker(app: App, path: String) -> AnyView {
    let pick = move |name: String| {
        let edits = app
            .catalogue
            .with_untracked(|catalogue| catalogue.find(&name).map(|(entry, _)| part_edits(app, &entry.part)));
        app.edit(&edits.unwrap_or_default(), None);
    };
    let plain = move || {
        let entry = |entry: &crate::parts::Entry| {
            let (part, origin) = (&entry.part, if entry.file.is_some() { &*entry.part.vendor } else { "own part" });
            (part.name.clone(), format!("{} · {origin}, {} ch", part.name, part.channels.value))
        };
        let mut options: Vec<_> = app.catalogue.with(|catalogue| catalogue.entries.iter().map(entry).collect());
        let chosen = app.part.get().map(|part| part.name.clone());
        options.extend(chosen.is_none().then(|| (String::new(), "Choose a part".into())));
        select(&path, "Part", options, &chosen.unwrap_or_default(), Box::new(pick))
    };
    vec![live(Box::new(plain)), dialog(DIALOG, "Find…", "Find a part", Box::new(move || finder(app)))].into_any()
}

fn finder(app: App) -> AnyView {
    let [search, channels, current, volts] = [(); 4].map(|()| RwSignal::new(String::new()));
    let wanted = RwSignal::new([false; FEATURES.len()]);
    let features = move || {
        let toggle = |(index, name): (usize, &'static str)| {
            choice(
                name.into_any(),
                wanted.get()[index],
                Box::new(move || wanted.update(|wanted| wanted[index] ^= true)),
            )
        };
        group("buttons", FEATURES.into_iter().enumerate().map(toggle).collect())
    };
    let matching = move || -> Result<Vec<Line>, String> {
        let number = |label: &str, text: RwSignal<String>, parse: fn(&str) -> Result<f64, String>| {
            let text = text.get();
            (!text.trim().is_empty()).then(|| parse(&text).map_err(|cause| format!("{label}: {cause}"))).transpose()
        };
        let channels = number("Channels", channels, |text| units::parse_word(text).map(f64::from))?;
        let current = number("Current", current, |text| units::parse(text, Unit::Amps, Bare::Shown))?;
        let volts = number("V_LED", volts, |text| units::parse(text, Unit::Volts, Bare::Shown))?;
        let words = search.get().to_ascii_lowercase();
        let line = |part: &Part| {
            let (line, (least, most), has) = (list_line(part), part.current_span(), part.features());
            let codes =
                part.packages.iter().map(|package| format!("{} {}", package.outline, package.ordering.join(" ")));
            let text = line
                .cells
                .iter()
                .cloned()
                .chain(codes)
                .chain([part.summary.clone()])
                .collect::<Vec<_>>()
                .join(" ")
                .to_ascii_lowercase();
            let fits = words.split_whitespace().all(|word| text.contains(word))
                && channels.is_none_or(|wanted| f64::from(part.channels.value) >= wanted)
                && current.is_none_or(|wanted| (least..=most).contains(&wanted))
                && volts.is_none_or(|wanted| part.output_rating() >= wanted)
                && FEATURES.iter().zip(wanted.get()).all(|(name, wanted)| !wanted || has.contains(name));
            let action =
                crate::design::edit::Action { label: format!("Use {}", part.name), edits: part_edits(app, part) };
            fits.then_some(Line { action: Some(action), ..line })
        };
        Ok(app.catalogue.with(|catalogue| catalogue.parts().filter_map(|part| line(part)).collect()))
    };
    let results = move || match matching() {
        Ok(lines) => block(app, Block::Table(Table::new(&show::count(lines.len() as u32, "part"), LIST_HEAD, lines))),
        Err(cause) => error(cause),
    };
    let boxes = vec![
        text_box("Search", "name, vendor, package", search),
        text_box("Channels, at least", "", channels),
        text_box("Current (mA)", "", current),
        text_box("V_LED (V)", "", volts),
    ];
    let close_on_use = |event: web_sys::MouseEvent| {
        if event_target::<web_sys::Element>(&event).tag_name() == "BUTTON" {
            browser::close_dialog(DIALOG);
        }
    };
    view! { {group("grid", boxes)}{live(Box::new(features))}<div on:click=close_on_use>{live(Box::new(results))}</div> }
        .into_any()
}
