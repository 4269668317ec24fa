//! The register editor and the read-back decoder.

use std::cell::RefCell;

use leptos::prelude::*;

use crate::design::file::edit::Edit;
use crate::parts::{Field, Part, Register, Role};
use crate::protocol::readback::{self, Test};
use crate::protocol::register;
use crate::sheet::wire;
use crate::units::{self, show};
use crate::web::state::App;
use crate::web::views::{
    Node, Options, block, button, card, choice, copy_button, effect, error, group, live, maybe, memo, note, select,
    text_box,
};

pub fn tab(app: App) -> Node {
    let (pasted, test, nearest_first) = (app.read_back, RwSignal::new(0), RwSignal::new(false));
    let decoder = move || {
        Some(decoder(
            app,
            Some(Test::of(&*app.part()?)).filter(|tests| !tests.is_empty())?,
            pasted,
            test,
            nearest_first,
        ))
    };
    Node::List(vec![editor(app), maybe(decoder)])
}

/// It follows the design's word until the user types or clicks.
fn editor(app: App) -> Node {
    let designed = memo(move || {
        let word = app.with_outcome(|_, outcome, _| {
            Some(show::hex(
                *register::words(&outcome.point).first()?,
                outcome.point.driver.part.register.as_ref()?.value.bits,
            ))
        });
        word.unwrap_or_default()
    });
    let (text, followed) = (RwSignal::new(String::new()), RefCell::new(String::new()));
    let follow = effect(move || {
        if followed.replace(designed.get()) == text.get_untracked() {
            text.set(designed.get());
        }
    });
    let details = move || {
        let part = app.part()?;
        Some(match units::parse_word(&text.get()).and_then(|word| Ok((word, register::holding(&part, word)?))) {
            Ok((word, register)) => word_view(app, &part, register, word, text),
            Err(cause) => error(&format!("Word: {cause}")),
        })
    };
    let reset = button("Back to the design's word", move || text.set(designed.get()));
    card(
        "Configuration register",
        vec![follow, group("buttons", vec![text_box("Word", "0x716B", text), reset]), maybe(details)],
    )
}

fn field_options(part: &Part, field: &Field) -> Options {
    let width = field.high - field.low + 1;
    match part.gain().filter(|_| field.role == Role::Gain) {
        Some(law) => law
            .codes()
            .iter()
            .copied()
            .map(|code| (code.to_string(), format!("{code}: gain {}", show::number(law.gain(code), 4))))
            .collect(),
        None => (0..)
            .zip(&field.meanings)
            .map(|(value, meaning): (u32, _)| (value.to_string(), format!("{}: {meaning}", show::binary(value, width))))
            .collect(),
    }
}

fn word_view(app: App, part: &Part, register: &Register, word: u32, text: RwSignal<String>) -> Node {
    let bits = register.bits;
    let set = move |word: u32| text.set(show::hex(word, bits));
    let bit = |index: u32| {
        let (is_set, starts) = (word >> index & 1 == 1, register.fields.iter().any(|field| field.high == index));
        let button = choice(if is_set { "1" } else { "0" }, is_set, move || set(word ^ 1 << index));
        button
            .class(if starts { "starts" } else { "" })
            .attr("aria-label", &format!("Bit {index}"))
            .with("small", &index.to_string())
    };
    let field = |(index, field): (usize, &Field)| {
        let (options, owned) = (field_options(part, field), field.clone());
        let pick = Box::new(move |value: String| set(owned.set(word, value.parse().unwrap_or(0))));
        (!options.is_empty()).then(|| {
            group(
                "field",
                vec![select(&format!("field-{index}"), &field.name, &options, &field.get(word).to_string(), pick)],
            )
        })
    };
    let mut content = vec![
        group("bits", (0..bits).rev().map(bit).collect()),
        group("grid", register.fields.iter().enumerate().filter_map(field).collect()),
    ];
    content.extend(wire::word_blocks(part, register, word).iter().map(|each| block(app, each)));
    let carried = [(Role::Gain, "gain_code"), (Role::Threshold, "threshold_code")].into_iter();
    let edits: Vec<Edit> = carried
        .filter_map(|(role, key)| Some(Edit::driver(app.driver.get(), key, register.field(role)?.get(word))))
        .collect();
    let label =
        if edits.len() > 1 { "Use this gain and threshold in the design" } else { "Use this gain in the design" };
    let mut buttons = vec![copy_button("the word", show::hex(word, bits))];
    buttons.extend((!edits.is_empty()).then(|| button(label, move || app.edit(&edits, None))));
    content.push(group("buttons", buttons));
    Node::List(content)
}

fn decoder(
    app: App,
    tests: &'static [Test],
    pasted: RwSignal<String>,
    chosen: RwSignal<usize>,
    nearest_first: RwSignal<bool>,
) -> Node {
    let index = move || chosen.get().min(tests.len() - 1);
    let choices = move || {
        let test = |(at, test): (usize, &Test)| choice(test.name(), at == index(), move || chosen.set(at));
        let order =
            |label, is_nearest| choice(label, nearest_first.get() == is_nearest, move || nearest_first.set(is_nearest));
        let orders = vec![
            order("Farthest chip first, as on SDO", false),
            order("Nearest chip first, as the exported code returns", true),
        ];
        Node::List(vec![group("buttons", tests.iter().enumerate().map(test).collect()), group("buttons", orders)])
    };
    let result = move || {
        let (part, text) = (app.part()?, pasted.get());
        Some(
            match units::parse_words(&text)
                .and_then(|words| readback::decode(&part, tests[index()], &words, nearest_first.get()))
            {
                _ if text.trim().is_empty() => note("Paste one word for each chip."),
                Ok(reports) => block(app, &wire::readback_table(&part, &reports)),
                Err(cause) => error(&format!("Words read: {cause}")),
            },
        )
    };
    card("Decode a read-back", vec![live(choices), text_box("Words read", "0xFFFF 0xFFF7", pasted), maybe(result)])
}
