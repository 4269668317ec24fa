//! Small building blocks of the page.

mod blocks;
mod canvas;
mod chart;
mod node;
mod observe;
mod pace;

pub use blocks::{block, sections};
pub use node::{Node, el, live, nothing, text};
pub use pace::Pace;

use std::rc::Rc;

use leptos::prelude::*;
use leptos::reactive::graph::ToAnySubscriber;
use wasm_bindgen::JsCast;
use web_sys::Event;

use super::state::App;
use super::{browser, designs};
use crate::design::checks::Status;
use crate::sheet::assumed_mark;

/// Boxing the closure keeps one copy of the memo's code for each value type.
///
/// One `live` view must not read both a memo and another memo derived from it. Checking the derived one brings the
/// first up to date without telling the view, which then keeps its old content. Nest two views instead.
pub fn memo<T: PartialEq + Send + Sync + 'static>(derive: impl Fn() -> T + Send + Sync + 'static) -> Memo<T> {
    fn boxed<T: PartialEq + Send + Sync + 'static>(derive: Box<dyn Fn() -> T + Send + Sync>) -> Memo<T> {
        let memo = ArcMemo::new(move |_| derive());
        let subscriber = memo.to_any_subscriber();
        on_cleanup(move || node::unsubscribe(subscriber));
        memo.into()
    }
    boxed(Box::new(derive))
}

/// Runs now, and again when a signal that it reads changes, for as long as it is part of the page.
pub fn effect(run: impl Fn() + 'static) -> Node {
    live(move || {
        run();
        nothing()
    })
}

/// Like `live`, for a view that is not always there.
pub fn maybe(render: impl Fn() -> Option<Node> + 'static) -> Node {
    live(move || render().unwrap_or_else(nothing))
}

/// One lasting view for each index from `index` up to `count`: a change of count leaves the earlier ones alone.
pub fn indexed(index: usize, count: Memo<usize>, item: Rc<dyn Fn(usize) -> Node>) -> Node {
    let exists = memo(move || usize::from(index < count.get()));
    maybe(move || (exists.get() == 1).then(|| Node::List(vec![item(index), indexed(index + 1, count, item.clone())])))
}

/// The element that an event's handler is on.
pub fn target<T: JsCast>(event: &Event) -> T {
    wasm_bindgen::JsValue::from(event.current_target()).unchecked_into()
}

/// The text of the box or list that an event is from.
pub fn typed(event: &Event) -> String {
    target::<web_sys::HtmlInputElement>(event).value()
}

pub fn button(label: &str, press: impl Fn() + 'static) -> Node {
    el("button").text(label).on("click", move |_| press())
}

/// One of a row of buttons, of which some are on.
pub fn choice(label: &str, is_on: bool, press: impl Fn() + 'static) -> Node {
    button(label, press).state("aria-pressed", is_on)
}

pub fn copy_button(what: &str, text: String) -> Node {
    el("button").text("Copy").attr("aria-label", &format!("Copy {what}")).on("click", move |event| {
        let button: web_sys::Element = target(event);
        let _ = button.set_attribute("data-result", if browser::copy(&text) { " ✓" } else { " failed" });
        browser::later(1500, Box::new(move || drop(button.remove_attribute("data-result"))));
    })
}

/// Opens a design file or a part file.
pub fn file_button(app: App, label: &str) -> Node {
    let chosen = move |event: &Event| {
        let input: web_sys::HtmlInputElement = target(event);
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            designs::open_file(app, file);
        }
        input.set_value("");
    };
    let input = el("input").attr("type", "file").class("offscreen").attr("accept", ".json").on("change", chosen);
    el("label").class("button").text(label).child(input)
}

/// The status in a word and a shape, so that colour is never the only sign.
pub fn badge(status: Status) -> Node {
    el("span").class(&format!("badge {}", status.name())).text(status.name())
}

/// A remark, with the assumed figures behind it.
pub fn remark(text: &str, assumed: &[&str]) -> Node {
    let span = el("span").text(text);
    if assumed.is_empty() { span } else { span.with("mark", &assumed_mark(assumed)) }
}

pub fn note(text: &str) -> Node {
    el("p").class("note").text(text)
}

pub fn error(text: &str) -> Node {
    el("p").class("error").attr("role", "alert").text(text)
}

pub fn card(title: &str, content: Vec<Node>) -> Node {
    el("section").class("card").with("h2", title).children(content)
}

pub fn group(class: &str, content: Vec<Node>) -> Node {
    el("div").class(class).children(content)
}

/// A box that scrolls, which the keyboard can reach.
pub fn scroller(tag: &'static str, class: &str) -> Node {
    el(tag).class(class).attr("tabindex", "0")
}

/// A button and the modal dialog that it opens. The content exists only while the dialog is open.
pub fn dialog(id: &'static str, label: &str, title: &str, content: Box<dyn Fn() -> Node>) -> Node {
    let is_open = RwSignal::new(false);
    let open = move || {
        is_open.set(true);
        browser::later(0, Box::new(move || browser::open_dialog(id)));
    };
    let dialog = el("dialog").attr("id", id).attr("aria-label", title).on("close", move |_| is_open.set(false));
    let body = vec![maybe(move || is_open.get().then(&content)), button("Close", move || browser::close_dialog(id))];
    Node::List(vec![button(label, open), dialog.with("h2", title).children(body)])
}

pub fn input(tag: &'static str, text: &str) -> Node {
    el(tag).attr("autocomplete", "off").attr("autocapitalize", "off").attr("spellcheck", "false").attr(".value", text)
}

/// A labelled text box for what is not part of the design.
pub fn text_box(label: &str, hint: &'static str, text: RwSignal<String>) -> Node {
    let field =
        move || input("input", &text.get()).attr("placeholder", hint).on("input", move |event| text.set(typed(event)));
    el("label").class("field").text(label).child(live(field))
}

/// Values and their labels.
pub type Options = Vec<(String, String)>;

pub fn select(id: &str, label: &str, options: &Options, chosen: &str, pick: Box<dyn Fn(String)>) -> Node {
    let options = options.iter().map(|(value, text)| el("option").attr("value", value).text(text)).collect();
    let list = el("select").attr("id", id).attr(".value", chosen).children(options);
    Node::List(vec![el("label").attr("for", id).text(label), list.on("change", move |event| pick(typed(event)))])
}
