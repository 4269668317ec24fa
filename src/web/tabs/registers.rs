//! The register editor and the read-back decoder.

use leptos::prelude::*;

use crate::design::edit::{Action, Edit};
use crate::parts::{Field, Part, Register, Role};
use crate::protocol::readback::{self, Test};
use crate::protocol::register;
use crate::sheet::{Block, wire};
use crate::units::{self, show};
use crate::web::state::App;
use crate::web::views::{
    Options, block, button, card, choice, copy_button, error, group, live, note, select, text_box,
};

pub fn tab(app: App) -> AnyView {
    let (pasted, test) = (RwSignal::new(String::new()), RwSignal::new(0));
    let can_decode =
        Memo::new(move |_| app.part.with(|part| part.as_ref().is_some_and(|part| !Test::of(part).is_empty())));
    let decoder = move || can_decode.get().then(|| decoder(app, pasted, test)).into_any();
    group("cards", vec![editor(app), live(Box::new(decoder))])
}

/// It shows the design's word until the user types or clicks.
fn editor(app: App) -> AnyView {
    let designed = Memo::new(move |_| {
        app.with_outcome(|_, outcome, _| {
            let bits = outcome.point.driver.part.register.as_ref()?.value.bits;
            Some(show::hex(*register::words(&outcome.point).first()?, bits))
        })
    });
    let text = RwSignal::new(String::new());
    Effect::new(move |before: Option<Option<String>>| {
        if before.flatten().is_none_or(|before| before == text.get_untracked()) {
            text.set(designed.get().unwrap_or_default());
        }
        designed.get()
    });
    let details = move || {
        let Some(part) = app.part.get() else { return ().into_any() };
        match units::parse_word(&text.get()).and_then(|word| Ok((word, register::holding(&part, word)?))) {
            Ok((word, register)) => word_view(app, &part, register, word, text),
            Err(cause) => error(format!("Word: {cause}")),
        }
    };
    let reset = button(
        "",
        "Back to the design's word",
        Box::new(move || text.set(designed.get_untracked().unwrap_or_default())),
    );
    card(
        "Configuration register",
        vec![group("buttons", vec![text_box("Word", "0x716B", text), reset]), live(Box::new(details))],
    )
}

fn field_options(part: &Part, field: &Field) -> Options {
    let width = field.high - field.low + 1;
    match part.gain().filter(|_| field.role == Role::Gain) {
        Some(law) => law
            .codes()
            .into_iter()
            .map(|code| (code.to_string(), format!("{code}: gain {}", show::number(law.gain(code), 4))))
            .collect(),
        None => (0..)
            .zip(&field.meanings)
            .map(|(value, meaning): (u32, _)| (value.to_string(), format!("{}: {meaning}", show::binary(value, width))))
            .collect(),
    }
}

fn word_view(app: App, part: &Part, register: &Register, word: u32, text: RwSignal<String>) -> AnyView {
    let bits = register.bits;
    let set = move |word: u32| text.set(show::hex(word, bits));
    let bit = |index: u32| {
        let is_set = word >> index & 1 == 1;
        let starts = register.fields.iter().any(|field| field.high == index);
        view! {
            <button type="button" class=starts.then_some("starts") aria-label=format!("Bit {index}") aria-pressed=is_set.to_string() on:click=move |_| set(word ^ 1 << index)>
                <small>{index.to_string()}</small>{u8::from(is_set).to_string()}
            </button>
        }
        .into_any()
    };
    let field = |(index, field): (usize, &Field)| {
        let (options, owned) = (field_options(part, field), field.clone());
        let pick = move |value: String| set(owned.set(word, value.parse().unwrap_or(0)));
        (!options.is_empty()).then(|| {
            group(
                "field",
                vec![select(
                    &format!("field-{index}"),
                    &field.name,
                    options,
                    &field.get(word).to_string(),
                    Box::new(pick),
                )],
            )
        })
    };
    let hex = show::hex(word, bits);
    let mut content = vec![
        group("bits", (0..bits).rev().map(bit).collect()),
        group("grid", register.fields.iter().enumerate().filter_map(field).collect()),
    ];
    content.extend(wire::word_blocks(part, register, word).into_iter().map(|each| block(app, each)));
    let carried = [(Role::Gain, "gain_code"), (Role::Threshold, "threshold_code")].into_iter();
    let edits: Vec<Edit> = carried
        .filter_map(|(role, key)| Some(Edit::driver(app.driver.get(), key, register.field(role)?.get(word))))
        .collect();
    let label =
        if edits.len() > 1 { "Use this gain and threshold in the design" } else { "Use this gain in the design" };
    let apply = (!edits.is_empty()).then(|| block(app, Block::Actions(vec![Action { label: label.into(), edits }])));
    content.push(group("buttons", [copy_button(&hex, hex.clone())].into_iter().chain(apply).collect()));
    content.into_any()
}

fn decoder(app: App, pasted: RwSignal<String>, chosen: RwSignal<usize>) -> AnyView {
    let tests = move || app.part.with(|part| part.as_deref().map(Test::of).unwrap_or_default());
    let test = move || tests().get(chosen.get()).or(tests().first()).copied();
    let choices = move || {
        let one = |(index, &each): (usize, &Test)| {
            choice(each.name().into_any(), Some(each) == test(), Box::new(move || chosen.set(index)))
        };
        group("buttons", tests().iter().enumerate().map(one).collect())
    };
    let result = move || {
        let (Some(part), Some(test), text) = (app.part.get(), test(), pasted.get()) else { return ().into_any() };
        if text.trim().is_empty() {
            return note("Paste one word for each chip, in the order they leave SDO: the farthest chip first.");
        }
        match units::parse_words(&text).and_then(|words| readback::decode(&part, test, &words)) {
            Ok(reports) => block(app, wire::readback_table(&part, &reports)),
            Err(cause) => error(format!("Words read: {cause}")),
        }
    };
    card(
        "Decode a read-back",
        vec![live(Box::new(choices)), text_box("Words read", "0xFFFF 0xFFF7", pasted), live(Box::new(result))],
    )
}
