//! The decoder for words read back from a chain.

use leptos::either::EitherOf3;
use leptos::prelude::*;

use crate::protocol::readback;
use crate::sheet::wire;
use crate::units;
use crate::web::sheet::PlainBlock;
use crate::web::state::drafts::Drafts;
use crate::web::state::workspace::Workspace;
use crate::web::widgets::{ErrorLine, Note, TextBox, Toggle};

#[component]
pub fn ReadBack() -> impl IntoView {
    let (part, pasted) = (expect_context::<Workspace>().part, expect_context::<Drafts>().read_back);
    let tests = move || part.read().as_deref().map_or(&[][..], readback::tests_of);
    let (chosen, nearest_first) = (RwSignal::new(0), RwSignal::new(false));
    let test_buttons = Memo::new(move |_| {
        let chosen = chosen.get().min(tests().len().saturating_sub(1));
        tests().iter().enumerate().map(|(index, test)| (test.name(), index == chosen)).collect::<Vec<_>>()
    });
    let test_button = move |(index, (name, is_on)): (usize, (&'static str, bool))| {
        view! { <button aria-pressed=is_on.to_string() on:click=move |_| chosen.set(index)>{name}</button> }
    };
    let order = move |label: &'static str, is_nearest: bool| {
        let is_on = Signal::derive(move || nearest_first.get() == is_nearest);
        view! { <Toggle label is_on on:click=move |_| nearest_first.set(is_nearest) /> }
    };
    let decoded = Memo::new(move |_| {
        let (part, text) = (part.get()?, Some(pasted.get()).filter(|text| !text.trim().is_empty())?);
        let test = *tests().get(chosen.get()).or(tests().last())?;
        let reports =
            units::parse_words(&text).and_then(|words| readback::decode(&part, test, &words, nearest_first.get()));
        Some(reports.map(|reports| wire::readback_table(&part, &reports)))
    });
    let result = move || match decoded.get() {
        None => EitherOf3::A(view! { <Note text="Paste one word for each chip." /> }),
        Some(Ok(block)) => EitherOf3::B(view! { <PlainBlock block /> }),
        Some(Err(cause)) => EitherOf3::C(view! { <ErrorLine text=format!("Words read: {cause}") /> }),
    };
    view! {
        <section class="card" hidden=move || tests().is_empty()>
            <h2>"Decode a read-back"</h2>
            <div class="buttons">{move || test_buttons.get().into_iter().enumerate().map(test_button).collect_view()}</div>
            <div class="buttons">
                {order("Farthest chip first, as on SDO", false)}
                {order("Nearest chip first, as the exported code returns", true)}
            </div>
            <TextBox label="Words read" hint="0xFFFF 0xFFF7" text=pasted on_input=move |text| pasted.set(text) />
            {result}
        </section>
    }
}
