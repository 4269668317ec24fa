//! The register editor: a word by its bits and by its fields, both ways.

use leptos::either::Either;
use leptos::prelude::*;

use super::read_back::ReadBack;
use crate::calc::threshold::{self, Mode};
use crate::design::file::edit::{Action, Edit};
use crate::design::model::Driver;
use crate::parts::{Field, Part, Register, Role};
use crate::protocol::register;
use crate::sheet::wire;
use crate::units::{self, show};
use crate::web::sheet::{ActionButton, PlainBlock};
use crate::web::state::drafts::Drafts;
use crate::web::state::workspace::{Solved, Workspace};
use crate::web::widgets::{Card, Choice, CopyButton, ErrorLine, Note, Select, TextBox};

#[component]
pub fn Registers() -> impl IntoView {
    view! {
        <Editor />
        <ReadBack />
    }
}

fn designed_word(solved: &Solved) -> Option<String> {
    let point = &solved.driver().point;
    Some(show::hex(*register::words(point).first()?, point.driver.part.register.as_ref()?.value.bits))
}

/// It follows the design's word until the user types or clicks.
#[component]
fn Editor() -> impl IntoView {
    let (workspace, typed) = (expect_context::<Workspace>(), expect_context::<Drafts>().word);
    let text = move || typed.get().or_else(|| designed_word(&workspace.solved.get()?)).unwrap_or_default();
    let details = move || {
        let solved = workspace.solved.get()?;
        let part = solved.driver().point.driver.part.clone();
        Some(match units::parse_word(&text()).and_then(|word| Ok((word, register::holding(&part, word)?.clone()))) {
            Ok((word, register)) => Either::Left(view! { <Word solved register word /> }),
            Err(cause) => Either::Right(view! { <ErrorLine text=format!("Word: {cause}") /> }),
        })
    };
    view! {
        <Card title="Configuration register">
            <div class="buttons">
                <TextBox label="Word" hint="0x716B" text=Signal::derive(text) on_input=move |text| typed.set(Some(text)) />
                <button on:click=move |_| typed.set(None)>"Back to the design's word"</button>
            </div>
            <div class="result">{details}</div>
        </Card>
    }
}

#[component]
fn Word(solved: Solved, register: Register, word: u32) -> impl IntoView {
    let (typed, driver, bits) = (expect_context::<Drafts>().word, &solved.driver().point.driver, register.bits);
    let set = move |word: u32| typed.set(Some(show::hex(word, bits)));
    let bit = |index: u32| {
        let (is_set, starts) = (word >> index & 1 == 1, register.fields.iter().any(|field| field.high == index));
        view! {
            <button
                class:starts=starts
                aria-label=format!("Bit {index}")
                aria-pressed=is_set.to_string()
                on:click=move |_| set(word ^ 1 << index)
            >
                {u32::from(is_set)}
                <small>{index}</small>
            </button>
        }
    };
    let field = |(index, field): (usize, &Field)| {
        let (choices, owned) = (choices(&driver.part, field), field.clone());
        let on_pick = move |value: String| set(owned.set(word, value.parse().unwrap_or(0)));
        let (id, label, chosen) = (format!("field-{index}"), field.name.clone(), field.get(word).to_string());
        (!choices.is_empty()).then(|| view! { <div class="field"><Select id label choices chosen on_pick /></div> })
    };
    let meaning = wire::word_blocks(&driver.part, &register, word);
    view! {
        <div class="bits">{(0..bits).rev().map(bit).collect_view()}</div>
        <div class="grid">{register.fields.iter().enumerate().filter_map(field).collect_view()}</div>
        {meaning.into_iter().map(|block| view! { <PlainBlock block /> }).collect_view()}
        <Note text=threshold_in_volts(driver, &register, word).unwrap_or_default() />
        <p class="buttons">
            {adoption(solved.index, &register, word).map(|action| view! { <ActionButton action /> })}
            <CopyButton what="the word" text=show::hex(word, bits) />
        </p>
    }
}

fn choices(part: &Part, field: &Field) -> Vec<Choice> {
    let width = field.high - field.low + 1;
    let choice = |value: u32, text: String| Choice::new(value.to_string(), text);
    match part.gain().filter(|_| field.role == Role::Gain) {
        Some(law) => {
            let gain = |&code: &u32| choice(code, format!("{code}: gain {}", show::number(law.gain(code), 4)));
            law.codes().iter().map(gain).collect()
        }
        None => (0..)
            .zip(&field.meanings)
            .map(|(value, meaning)| choice(value, format!("{}: {meaning}", show::binary(value, width))))
            .collect(),
    }
}

/// The register gives a threshold as a share of V_DD, but what the chip uses can depend on the mode too.
fn threshold_in_volts(driver: &Driver, register: &Register, word: u32) -> Option<String> {
    let (code, limits) = (register.field(Role::Threshold)?.get(word), driver.limits());
    let volts = |mode| Some(show::volts(threshold::volts(&limits, code, mode)?.typ));
    let (lit, dark) = (volts(Mode::InMessage)?, volts(Mode::Compulsory)?);
    let start = format!("At V_DD {}, threshold {code} is", show::set_volts(driver.vdd.typ));
    Some(if lit == dark {
        format!("{start} {lit} in both detection modes.")
    } else {
        format!("{start} {dark} in compulsory detection. In-message detection raises it to {lit}.")
    })
}

/// Puts what the design can hold of a word into it.
fn adoption(index: usize, register: &Register, word: u32) -> Option<Action> {
    let edit = |role, key| Some(Edit::driver(index, key, register.field(role)?.get(word)));
    let edits: Vec<Edit> =
        [edit(Role::Gain, "gain_code"), edit(Role::Threshold, "threshold_code")].into_iter().flatten().collect();
    let label = match edits.len() {
        0 => return None,
        1 => "Use this gain in the design",
        _ => "Use this gain and threshold in the design",
    };
    Some(Action { label: label.into(), edits })
}
