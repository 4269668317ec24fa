//! The register editor: a word by its bits and by its fields, both ways.

use leptos::either::Either;
use leptos::prelude::*;

use super::read_back::ReadBack;
use crate::calc::threshold::{self, Mode};
use crate::design::file::edit::Action;
use crate::design::file::keys::driver_key;
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::parts::{Field, Part, Register, Role};
use crate::protocol::register;
use crate::sheet::part::register_place;
use crate::sheet::wire;
use crate::units::{self, show};
use crate::web::sheet::{ActionButton, PlainBlock};
use crate::web::state::drafts::{Drafts, Word};
use crate::web::state::workspace::{Solved, Workspace};
use crate::web::widgets::{Card, Choice, CopyButton, ErrorLine, Note, Select, TextBox};

#[component]
pub fn Registers() -> impl IntoView {
    view! {
        <Editor />
        <ReadBack />
    }
}

/// The configuration word, if the part has one, and then its register map.
fn registers(part: &Part) -> Vec<&Register> {
    part.register.iter().chain(&part.registers).map(|figure| &figure.value).collect()
}

fn title(register: &Register) -> String {
    let Some(name) = &register.name else { return "Configuration word".into() };
    format!("{name} ({})", register_place(register))
}

/// The design's configuration word; or a register of the map as it starts, with the design's gain in it.
fn starting_word(point: &OperatingPoint, register: &Register) -> u32 {
    let configured = register::words(point).first().copied().filter(|_| register.address.is_none());
    configured.unwrap_or_else(|| {
        let base = register.base().unwrap_or(0);
        let gain = register.field(Role::Gain).zip(point.driver.part.gain());
        gain.map_or(base, |(field, law)| field.set(base, law.in_force(point.setting.code)))
    })
}

/// The editor's state for the present part.
struct Editing {
    solved: Solved,
    draft: Word,
    register: Register,
    text: String,
}

impl Editing {
    fn now(workspace: Workspace, draft: RwSignal<Word>) -> Option<Editing> {
        let solved = workspace.solved.get()?;
        let point = &solved.driver().point;
        let part = &point.driver.part;
        let draft = Some(draft.get()).filter(|draft| draft.part == part.name);
        let draft = draft.unwrap_or_else(|| Word { part: part.name.clone(), ..Word::default() });
        let register = (*registers(part).get(draft.register)?).clone();
        let text = draft.text.clone().unwrap_or_else(|| show::hex(starting_word(point, &register), register.bits));
        Some(Editing { solved, draft, register, text })
    }

    fn word(&self) -> Result<u32, String> {
        let word = units::parse_word(&self.text)?;
        let fits = (word <= self.register.max()).then_some(word);
        fits.ok_or_else(|| format!("{} does not fit the register's {} bits", show::hex(word, 0), self.register.bits))
    }
}

/// It follows the design until the user types or clicks.
#[component]
fn Editor() -> impl IntoView {
    let (workspace, draft) = (expect_context::<Workspace>(), expect_context::<Drafts>().word);
    let now = move || Editing::now(workspace, draft);
    let set_text = move |text: Option<String>| {
        if let Some(editing) = now() {
            draft.set(Word { text, ..editing.draft });
        }
    };
    let list = move || {
        let Editing { solved, draft: Word { part, register, .. }, .. } = now()?;
        let all = registers(&solved.driver().point.driver.part);
        let choices: Vec<_> =
            (0..).zip(all).map(|(index, each): (usize, _)| Choice::new(index.to_string(), title(each))).collect();
        let on_pick = move |value: String| {
            draft.set(Word { part: part.clone(), register: value.parse().unwrap_or(0), text: None })
        };
        let (id, chosen) = ("register".to_owned(), register.to_string());
        (choices.len() > 1)
            .then(|| view! { <div class="field"><Select id label="Register" choices chosen on_pick /></div> })
    };
    let details = move || {
        let editing = now()?;
        Some(match editing.word() {
            Ok(word) => {
                Either::Left(view! { <Fields solved=editing.solved register=editing.register word set_text /> })
            }
            Err(cause) => Either::Right(view! { <ErrorLine text=format!("Word: {cause}") /> }),
        })
    };
    let text = Signal::derive(move || now().map(|editing| editing.text).unwrap_or_default());
    view! {
        <Card title="Register editor">
            <div class="buttons">
                {list}
                <TextBox label="Word" hint="0x716B" text on_input=move |text| set_text(Some(text)) />
                <button on:click=move |_| set_text(None)>"Reset"</button>
            </div>
            <div class="result">{details}</div>
        </Card>
    }
}

#[component]
fn Fields(
    solved: Solved,
    register: Register,
    word: u32,
    set_text: impl Fn(Option<String>) + Copy + 'static,
) -> impl IntoView {
    let (driver, bits) = (&solved.driver().point.driver, register.bits);
    let set = move |word: u32| set_text(Some(show::hex(word, bits)));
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
    let value = |role| register.field(role).map(|field| field.get(word));
    let mut edits = Vec::new();
    edits.extend(value(Role::Gain).map(|code| driver_key::GAIN_CODE.set(index, code)));
    edits.extend(value(Role::Threshold).map(|code| driver_key::THRESHOLD_CODE.set(index, code)));
    let label = match edits.len() {
        0 => return None,
        1 => "Use this gain in the design",
        _ => "Use this gain and threshold in the design",
    };
    Some(Action { label: label.into(), edits })
}
