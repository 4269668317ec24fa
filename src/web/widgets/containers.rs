use leptos::html;
use leptos::prelude::*;
use web_sys::Element;

use crate::sheet::markup;

#[component]
pub fn Card(title: &'static str, children: Children) -> impl IntoView {
    view! {
        <section class="card">
            <h2>{title}</h2>
            {children()}
        </section>
    }
}

/// Its content exists only while it is open.
#[component]
pub fn Fold(#[prop(into)] title: Signal<String>, children: ChildrenFn) -> impl IntoView {
    let (is_open, set_open) = signal(false);
    view! {
        <details class="fold" on:toggle=move |event| set_open.set(event_target::<Element>(&event).has_attribute("open"))>
            <summary inner_html=move || markup::html(&title.read()) />
            <Show when=move || is_open.get()>{children()}</Show>
        </details>
    }
}

/// A modal dialog. Its content exists only while it is open.
#[component]
pub fn Dialog(id: &'static str, title: &'static str, is_open: RwSignal<bool>, children: ChildrenFn) -> impl IntoView {
    let dialog = NodeRef::<html::Dialog>::new();
    Effect::new(move || match dialog.get() {
        Some(dialog) if is_open.get() => dialog.show_modal().unwrap_or_default(),
        Some(dialog) => dialog.close(),
        None => {}
    });
    // The event is queued, so the dialog may have been opened again by the time that it comes.
    let closed = move |_| is_open.set(dialog.get_untracked().is_some_and(|dialog| dialog.open()));
    view! {
        <dialog id=id aria-label=title node_ref=dialog on:close=closed>
            <div class="title">
                <h2>{title}</h2>
                <button on:click=move |_| is_open.set(false)>"Close"</button>
            </div>
            <Show when=move || is_open.get()>{children()}</Show>
        </dialog>
    }
}
