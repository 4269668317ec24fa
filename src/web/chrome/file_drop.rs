//! Opens a file that is dropped anywhere on the page.

use leptos::ev;
use leptos::prelude::*;
use web_sys::{DataTransfer, DragEvent};

use crate::web::state::opening::Opener;

/// Takes the event from the browser if it carries files. Dragged text is left to the fields.
fn take_files(event: &DragEvent) -> Option<DataTransfer> {
    let transfer = event.data_transfer().filter(|transfer| transfer.types().includes(&"Files".into(), 0))?;
    event.prevent_default();
    Some(transfer)
}

#[component]
pub fn FileDrop() -> impl IntoView {
    let opener = expect_context::<Opener>();
    window_event_listener(ev::dragover, |event| {
        take_files(&event);
    });
    window_event_listener(ev::drop, move |event| {
        if let Some(file) = take_files(&event).and_then(|transfer| transfer.files()?.get(0)) {
            opener.open_file(file);
        }
    });
}
