use leptos::prelude::*;

use crate::sheet::markup::html;
use crate::web::state::notice::Notice;
use crate::web::state::workspace::Workspace;

/// A strip along the bottom of the window.
#[component]
pub fn NoticeBar() -> impl IntoView {
    let notice = expect_context::<Workspace>().notice;
    let line = move |Notice { text, link, .. }| {
        view! {
            <p inner_html=html(&text) />
            {link.map(|link| view! { <input readonly aria-label="Share link" prop:value=link /> })}
            <button on:click=move |_| notice.set(None)>"Dismiss"</button>
        }
    };
    view! { <div id="message" role="status">{move || notice.get().map(line)}</div> }
}
