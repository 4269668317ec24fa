//! The inputs: a few in view, and the rest in folds. A new input is one entry in `fields.rs`.

// Each module uses only those above it.
mod choices;

mod kind;

mod companions;

mod definition;

mod fields;

mod place;

mod value_box;

mod finder;

mod field;

mod groups;

mod loads;

mod drivers;

pub use fields::{BRIGHTNESS, TRIM};
pub use groups::{FieldGrid, places};
pub use place::{Found, Scope, field_of};

use leptos::prelude::*;

use self::drivers::Drivers;
use self::groups::FieldFold;
use self::loads::Loads;
use crate::web::widgets::Note;

#[component]
pub fn Form() -> impl IntoView {
    view! {
        <section id="inputs" aria-label="Inputs">
            <div class="name">
                <FieldGrid scope=Scope::Design fields=fields::NAME />
            </div>
            <fieldset>
                <legend>"Driver"</legend>
                <Drivers />
                <FieldGrid scope=Scope::Driver fields=fields::DRIVER />
                <Note text="Italic values are chosen for you. For an existing board, type its R_ext and keep the target current." />
            </fieldset>
            <Loads />
            <fieldset>
                <legend>"Operating conditions"</legend>
                <FieldGrid scope=Scope::Driver fields=fields::DUTY />
                <FieldGrid scope=Scope::Design fields=fields::CONDITIONS />
            </fieldset>
            {fields::FOLDS.iter().map(|group| view! { <FieldFold group /> }).collect_view()}
            <Note text="Type a range as 4.7..5.3 or 5 V ±5 %. The up and down arrow keys step a value." />
        </section>
    }
}
