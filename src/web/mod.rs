//! The page: Leptos components over the same core as the command line. No formulas.

mod browser;
mod designs;
mod form;
mod header;
mod history;
mod state;
mod store;
mod summary;
mod tabs;
mod views;

use leptos::prelude::*;

use self::state::App;

pub fn main() {
    std::panic::set_hook(Box::new(|panic| browser::report_crash(&panic.to_string())));
    if let Some(placeholder) = document().get_element_by_id("loading") {
        placeholder.remove();
    }
    mount_to_body(page);
}

fn page() -> AnyView {
    let app = App::start();
    designs::listen(app);
    view! {
        {header::header(app)}
        <main>
            {summary::summary(app)}
            {form::form(app)}
            {tabs::tabs(app)}
        </main>
    }
    .into_any()
}
