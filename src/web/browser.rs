//! The browser's services that `leptos-use` does not cover: focus, downloads, files and the address bar.

use std::time::Duration;

use leptos::prelude::{document, request_animation_frame, set_timeout, window};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, File, HtmlAnchorElement, HtmlElement, Url};

fn element(id: &str) -> Option<HtmlElement> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

/// Once the page has caught up, opens the folds around an element and moves the focus to it.
pub fn reveal(id: String) {
    let show = move || {
        let target = element(&id)?;
        while let Ok(Some(fold)) = target.closest("details:not([open])") {
            fold.set_attribute("open", "").ok()?;
        }
        target.focus().ok()
    };
    set_timeout(move || show().unwrap_or_default(), Duration::ZERO);
}

/// Once the page has caught up, moves the focus to an element, without scrolling, if the one that had it is gone.
pub fn keep_focus(id: &'static str) {
    let refocus = move || {
        document().active_element().is_none_or(|focused| focused.tag_name() == "BODY").then_some(())?;
        let options = web_sys::FocusOptions::new();
        options.set_prevent_scroll(true);
        element(id)?.focus_with_options(&options).ok()
    };
    set_timeout(move || refocus().unwrap_or_default(), Duration::ZERO);
}

/// Waits for two frames: the first lays a new tab out, and the second knows the height of what is pinned above it.
pub fn scroll_to(id: &'static str) {
    request_animation_frame(move || {
        request_animation_frame(move || {
            if let Some(target) = element(id) {
                target.scroll_into_view();
            }
        });
    });
}

/// The clipboard API is missing on plain HTTP and may refuse on `file:`, so the older command is tried first.
pub fn copy(text: &str) -> bool {
    let by_command = || {
        let (page, area) =
            (document(), document().create_element("textarea").ok()?.unchecked_into::<web_sys::HtmlTextAreaElement>());
        let focused = page.active_element();
        area.set_value(text);
        area.set_class_name("offscreen");
        page.body()?.append_child(&area).ok()?;
        area.select();
        let copied = page.unchecked_ref::<web_sys::HtmlDocument>().exec_command("copy");
        area.remove();
        focused.map(|element| element.unchecked_into::<HtmlElement>().focus());
        copied.ok()
    };
    let clipboard = window().navigator().clipboard();
    by_command() == Some(true) || (!clipboard.is_undefined() && clipboard.write_text(text).is_object())
}

pub fn download_url(name: &str, url: &str) {
    if let Ok(link) = document().create_element("a") {
        let link: HtmlAnchorElement = link.unchecked_into();
        link.set_href(url);
        link.set_download(name);
        link.click();
    }
}

pub fn download(name: &str, bytes: &[u8]) {
    let options = BlobPropertyBag::new();
    options.set_type("application/octet-stream");
    let blob =
        Blob::new_with_u8_array_sequence_and_options(&js_sys::Array::of1(&js_sys::Uint8Array::from(bytes)), &options);
    if let Ok(url) = blob.and_then(|blob| Url::create_object_url_with_blob(&blob)) {
        download_url(name, &url);
        set_timeout(move || Url::revoke_object_url(&url).unwrap_or_default(), Duration::from_secs(60));
    }
}

/// A name made safe for a file.
pub fn file_name(name: &str, extension: &str) -> String {
    let words: Vec<&str> =
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).take(8).collect();
    format!("{}.{extension}", if words.is_empty() { "design".into() } else { words.join("-").to_ascii_lowercase() })
}

/// Reads at most one byte over `limit`, which is enough to refuse the file.
pub async fn read_file(file: &File, limit: usize) -> Option<Vec<u8>> {
    let start = file.slice_with_f64_and_f64(0.0, limit as f64 + 1.0).ok()?;
    Some(js_sys::Uint8Array::new(&JsFuture::from(start.array_buffer()).await.ok()?).to_vec())
}

/// Without its `#`.
pub fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').to_owned()
}

/// Without its `?`.
pub fn query() -> String {
    window().location().search().unwrap_or_default().trim_start_matches('?').to_owned()
}

/// The page's address without a query or a fragment.
pub fn address() -> String {
    window().location().href().unwrap_or_default().split(['#', '?']).next().unwrap_or_default().to_owned()
}

/// Rewrites the address without a step in the browser's history, and drops its query.
pub fn set_fragment(fragment: &str) {
    let url = if fragment.is_empty() { address() } else { format!("{}#{fragment}", address()) };
    let _ = window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&url)));
}
