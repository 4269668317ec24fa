//! The page: Leptos views over the same core as the command line. No formulas.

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
use self::views::{Node, el};

/// Smaller and faster than the standard allocator.
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

pub fn main() {
    std::panic::set_hook(Box::new(|panic| browser::report_crash(&panic.to_string())));
    mount_to_body(|| {
        let app = App::start();
        designs::listen(app);
        let main = el("main").children(vec![summary::summary(app), form::form(app), tabs::tabs(app)]);
        let mut page = Node::List(vec![header::header(app), main]).build();
        if let Some(mut placeholder) = document().get_element_by_id("loading") {
            placeholder.insert_before_this(&mut page);
            placeholder.unmount();
        }
        // Dropping the page would stop its effects.
        std::mem::forget(page);
    });
}
