//! Choosing, adding and removing drivers.

use leptos::prelude::*;
use serde_json::Value;

use crate::design::file::edit::Edit;
use crate::design::file::keys::{driver_key, driver_path, load_key};
use crate::design::model::resolve::MAX_DRIVERS;
use crate::web::browser;
use crate::web::state::document::{driver_name, list};
use crate::web::state::workspace::Workspace;

#[component]
pub fn Drivers() -> impl IntoView {
    let workspace = expect_context::<Workspace>();
    let count = move || list(&workspace.document.read(), "drivers").len();
    let chosen = move || driver_path(workspace.driver.get());
    let add = move |_| {
        let new = count();
        let mut edits = vec![
            Edit::new(driver_path(new), workspace.value(&chosen())),
            driver_key::NAME.set(new, format!("driver {}", new + 1)),
            // No two drivers can share these.
            driver_key::ADDRESSES.clear(new),
            driver_key::CHIP_REFERENCES.clear(new),
            driver_key::REXT_REFERENCES.clear(new),
        ];
        for load in 0..list(&workspace.document.read(), &format!("{}.loads", chosen())).len() {
            edits.extend([load_key::LED_REFERENCES.clear(new, load), load_key::DROP_REFERENCES.clear(new, load)]);
        }
        workspace.edit(&edits);
        workspace.choose_driver(new);
        browser::reveal(format!("drivers[{new}].part"));
    };
    let remove = move |_| workspace.act(&[Edit::new(chosen(), Value::Null)]);
    view! {
        <div class="corner">
            <button class="link" hidden=move || count() == 1 on:click=remove>"Remove driver"</button>
            <button class="link" hidden=move || { count() >= MAX_DRIVERS } on:click=add>"Add driver"</button>
        </div>
        <div class="segments" hidden=move || count() == 1>
            <For each=move || 0..count() key=|index| *index let:index>
                <button
                    aria-pressed=move || (workspace.driver.get() == index).to_string()
                    on:click=move |_| workspace.choose_driver(index)
                >
                    {move || driver_name(&workspace.document.read(), index)}
                </button>
            </For>
        </div>
    }
}
