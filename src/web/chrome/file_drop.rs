//! Opens a design, or reviews a board, that is dropped anywhere on the page.

use leptos::ev;
use leptos::prelude::*;
use web_sys::{DataTransfer, DragEvent};

use crate::web::review::Reviewer;
use crate::web::state::opening::Opener;

/// Takes the event from the browser if it carries files. Dragged text is left to the fields.
fn take_files(event: &DragEvent) -> Option<DataTransfer> {
    let transfer = event.data_transfer().filter(|transfer| transfer.types().includes(&"Files".into(), 0))?;
    event.prevent_default();
    Some(transfer)
}

#[component]
pub fn FileDrop() -> impl IntoView {
    let (opener, reviewer) = (expect_context::<Opener>(), expect_context::<Reviewer>());
    window_event_listener(ev::dragover, |event| {
        take_files(&event);
    });
    window_event_listener(ev::drop, move |event| {
        let transfer = take_files(&event).filter(|transfer| !reviewer.takes_drop(transfer));
        if let Some(file) = transfer.and_then(|transfer| transfer.files()?.get(0)) {
            opener.open_file(file);
        }
    });
}
