//! A panic stops the page, says so, and offers the design as it last was.

use std::cell::{Cell, RefCell};

use leptos::prelude::document;

use crate::sheet::markup::escape;

/// An address with this query opens the first example instead of the last design, which may be what panics.
pub const FRESH_START: &str = "start=fresh";

thread_local! {
    static DESIGN: RefCell<String> = const { RefCell::new(String::new()) };
    static HAS_PANICKED: Cell<bool> = const { Cell::new(false) };
}

/// Keeps a design's text where the panic hook can reach it, whatever state the signals are in.
pub fn remember(design: &str) {
    DESIGN.set(design.to_owned());
}

/// Listeners on the window outlive a panic, and must then store nothing.
pub fn has_happened() -> bool {
    HAS_PANICKED.get()
}

pub fn stop_page_on_panic() {
    std::panic::set_hook(Box::new(|panic| {
        if HAS_PANICKED.replace(true) {
            return;
        }
        let design = String::from(js_sys::encode_uri_component(&DESIGN.take()));
        if let Some(body) = document().body() {
            body.set_inner_html(&format!(
                "<main class='crash' role='alert'><h1>ledsink stopped on an internal error</h1>\
                 <p>Your work is not lost. The download has your very last change in it.</p><ul>\
                 <li><a download='design.json' href='data:application/json,{}'>Download the design</a></li>\
                 <li><a href='?'>Reload and go on</a></li>\
                 <li><a href='?{FRESH_START}'>Start from an example</a>, if it stops again. \
                 Your design stays under Open.</li></ul><pre>{}</pre></main>",
                escape(&design),
                escape(&panic.to_string())
            ));
        }
    }));
}
