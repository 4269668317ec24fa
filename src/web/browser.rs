//! The browser's services: clipboard, downloads, files, dialogs and the address bar.

use leptos::prelude::{document, window};
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::{Closure, JsValue};
use web_sys::{Blob, BlobPropertyBag, Event, EventTarget, File, FileReader, HtmlAnchorElement, HtmlElement, Url};

use crate::read::MAX_BYTES;

pub fn element<T: JsCast>(id: &str) -> Option<T> {
    document().get_element_by_id(id)?.dyn_into().ok()
}

/// Listens for as long as the page lives.
pub fn listen(target: &EventTarget, name: &str, handler: Box<dyn Fn(Event)>) {
    let _ = target.add_event_listener_with_callback(name, Closure::wrap(handler).into_js_value().unchecked_ref());
}

/// Once the page has caught up, opens the fold around an element and moves the focus to it.
pub fn reveal(id: String) {
    let show = move || {
        let target: HtmlElement = element(&id)?;
        if let Ok(Some(fold)) = target.closest("details") {
            fold.set_attribute("open", "").ok()?;
        }
        target.focus().ok()
    };
    later(0, Box::new(move || show().unwrap_or_default()));
}

/// Moves the focus to an element, without scrolling, if the one that had it is gone.
pub fn keep_focus(id: &str) {
    if document().active_element().is_none_or(|focused| focused.tag_name() == "BODY") {
        let options = web_sys::FocusOptions::new();
        options.set_prevent_scroll(true);
        element::<HtmlElement>(id).map(|target| target.focus_with_options(&options));
    }
}

pub fn open_dialog(id: &str) {
    element::<web_sys::HtmlDialogElement>(id).map(|dialog| dialog.show_modal());
}

pub fn close_dialog(id: &str) {
    if let Some(dialog) = element::<web_sys::HtmlDialogElement>(id) {
        dialog.close();
    }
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
        later(60_000, Box::new(move || drop(Url::revoke_object_url(&url))));
    }
}

pub fn later(milliseconds: i32, task: Box<dyn FnOnce()>) {
    let task = Closure::once_into_js(task);
    let _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(task.unchecked_ref(), milliseconds);
}

/// Runs after the view updates that are under way, and before the browser paints them.
pub fn before_paint(task: Box<dyn FnOnce()>) {
    window().queue_microtask(Closure::once_into_js(task).unchecked_ref());
}

/// A name made safe for a file.
pub fn file_name(name: &str, extension: &str) -> String {
    let words: Vec<&str> =
        name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).take(8).collect();
    format!("{}.{extension}", if words.is_empty() { "design".into() } else { words.join("-").to_ascii_lowercase() })
}

/// Takes a file's name, and its bytes unless it could not be read.
pub type FileHandler = Box<dyn FnOnce(String, Option<Vec<u8>>)>;

/// Reads at most one byte over the size limit, which is enough to refuse the file.
pub fn read_file(file: File, done: FileHandler) {
    let (Ok(reader), Ok(start)) = (FileReader::new(), file.slice_with_i32_and_i32(0, MAX_BYTES as i32 + 1)) else {
        return done(file.name(), None);
    };
    let source = reader.clone();
    let finished = move || {
        let buffer = source.result().ok().filter(JsValue::is_object);
        done(file.name(), buffer.map(|buffer| js_sys::Uint8Array::new(&buffer).to_vec()));
    };
    reader.set_onloadend(Some(Closure::once_into_js(Box::new(finished) as Box<dyn FnOnce()>).unchecked_ref()));
    let _ = reader.read_as_array_buffer(&start);
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// The page's address without a fragment.
pub fn address() -> String {
    window().location().href().unwrap_or_default().split('#').next().unwrap_or_default().to_owned()
}

pub fn clear_fragment() {
    if !fragment().is_empty() {
        let _ =
            window().history().and_then(|history| history.replace_state_with_url(&JsValue::NULL, "", Some(&address())));
    }
}

/// After a panic nothing on the page can be trusted, so it is replaced.
pub fn report_crash(cause: &str) {
    if let Some(body) = document().body() {
        body.set_text_content(Some(&format!(
            "ledsink stopped on an internal error. Reload to go on from your last change. ({cause})"
        )));
    }
}
