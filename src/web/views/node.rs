//! The page's one view type, rendered by Leptos.
//!
//! `view!` gives every piece of markup its own type, and compiles the rendering code again for each. For a page of
//! this size that is more than the download can afford, so markup is built from this type instead.

use std::cell::RefCell;
use std::rc::Rc;

use leptos::prelude::{Mountable, Render, RenderEffect, document};
use leptos::reactive::graph::{AnySubscriber, Subscriber, ToAnySubscriber};
use leptos::tachys::view::iterators::VecState;
use leptos::tachys::view::strings::StringState;
use wasm_bindgen::prelude::{Closure, JsValue};
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::Event;

use super::observe;

pub enum Node {
    Text(String),
    Element(Box<Element>),
    List(Vec<Node>),
    /// Runs again when a signal that it reads changes, and updates the page in place.
    Live(Box<dyn Fn() -> Node>),
}

pub struct Element {
    tag: &'static str,
    /// A name that starts with a dot is a DOM property.
    attributes: Vec<(&'static str, String)>,
    handlers: Vec<(&'static str, Handler)>,
    children: Vec<Node>,
}

/// Names an element among its siblings, so that it stays the same element when one before it comes or goes.
pub const KEY: &str = "data-key";

fn key<'a>(attributes: &'a [(&'static str, String)]) -> Option<&'a String> {
    attributes.iter().find(|(name, _)| *name == KEY).map(|(_, key)| key)
}

type Handler = Rc<dyn Fn(&Event)>;

pub fn el(tag: &'static str) -> Node {
    Node::Element(Box::new(Element { tag, attributes: Vec::new(), handlers: Vec::new(), children: Vec::new() }))
}

pub fn text(text: &str) -> Node {
    Node::Text(text.to_owned())
}

pub fn nothing() -> Node {
    Node::List(Vec::new())
}

pub fn live(render: impl Fn() -> Node + 'static) -> Node {
    Node::Live(Box::new(render))
}

/// These build an element, and leave any other node as it is.
impl Node {
    pub fn attr(mut self, name: &'static str, value: &str) -> Node {
        if let Node::Element(element) = &mut self {
            element.attributes.push((name, value.to_owned()));
        }
        self
    }

    pub fn class(self, class: &str) -> Node {
        self.attr_unless_empty("class", class)
    }

    pub fn attr_unless_empty(self, name: &'static str, value: &str) -> Node {
        if value.is_empty() { self } else { self.attr(name, value) }
    }

    /// An ARIA state.
    pub fn state(self, name: &'static str, is_on: bool) -> Node {
        self.attr(name, if is_on { "true" } else { "false" })
    }

    pub fn open(self, is_open: bool) -> Node {
        if is_open { self.attr("open", "") } else { self }
    }

    pub fn on(self, event: &'static str, handler: impl Fn(&Event) + 'static) -> Node {
        self.handle(event, Rc::new(handler))
    }

    fn handle(mut self, event: &'static str, handler: Handler) -> Node {
        if let Node::Element(element) = &mut self {
            element.handlers.push((event, handler));
        }
        self
    }

    pub fn child(mut self, child: Node) -> Node {
        if let Node::Element(element) = &mut self {
            element.children.push(child);
        }
        self
    }

    pub fn children(mut self, children: Vec<Node>) -> Node {
        if let Node::Element(element) = &mut self {
            element.children.extend(children);
        }
        self
    }

    pub fn text(self, content: &str) -> Node {
        self.child(text(content))
    }

    /// Adds a child element that holds only text.
    pub fn with(self, tag: &'static str, content: &str) -> Node {
        self.child(el(tag).text(content))
    }
}

pub enum State {
    Text(StringState),
    Element(Box<ElementState>),
    List(VecState<State>),
    Live(Following),
}

pub struct Following(RenderEffect<State>);

impl Drop for Following {
    fn drop(&mut self) {
        // Leptos leaves a dropped effect on its signals' lists of subscribers, which would then grow without end.
        unsubscribe(self.0.to_any_subscriber());
        // It also keeps the view until its next turn, when an effect inside could run on signals that are gone.
        drop(self.0.take_value());
    }
}

pub fn unsubscribe(subscriber: AnySubscriber) {
    subscriber.clear_sources(&subscriber);
}

pub struct ElementState {
    tag: &'static str,
    element: web_sys::Element,
    attributes: Vec<(&'static str, String)>,
    handlers: Rc<RefCell<Vec<(&'static str, Handler)>>>,
    /// One listener serves all of an element's events, and finds the present handler by the event's type.
    listener: Option<Closure<dyn Fn(Event)>>,
    events: Vec<&'static str>,
    children: Vec<State>,
}

impl ElementState {
    fn new(tag: &'static str) -> ElementState {
        let element = document().create_element(tag).unwrap_throw();
        ElementState {
            tag,
            element,
            attributes: Vec::new(),
            handlers: Rc::default(),
            listener: None,
            events: Vec::new(),
            children: Vec::new(),
        }
    }

    fn update(&mut self, new: Element) {
        let count = new.children.len();
        for (index, child) in new.children.into_iter().enumerate() {
            let wanted = if let Node::Element(element) = &child { key(&element.attributes) } else { None };
            let is_other = |state: &State| matches!(state, State::Element(old) if key(&old.attributes) != wanted);
            while self.children.len() > count && is_other(&self.children[index]) {
                self.children.remove(index).unmount();
            }
            let is_short = self.children.len() < count;
            match self.children.get_mut(index) {
                Some(state) if !(is_short && is_other(state)) => child.rebuild(state),
                next => {
                    let mut state = child.build();
                    if !next.is_some_and(|next| next.insert_before_this(&mut state)) {
                        state.mount(&self.element, None);
                    }
                    self.children.insert(index, state);
                }
            }
        }
        for mut extra in self.children.drain(count..) {
            extra.unmount();
        }
        // After the children, because a list's value names one of its options.
        self.set_attributes(new.attributes);
        self.set_handlers(new.handlers);
    }

    fn set_attributes(&mut self, attributes: Vec<(&'static str, String)>) {
        for (name, _) in self.attributes.iter().filter(|(name, _)| attributes.iter().all(|(kept, _)| kept != name)) {
            let _ = match name.strip_prefix('.') {
                Some(property) => js_sys::Reflect::set(&self.element, &property.into(), &"".into()).map(drop),
                None => self.element.remove_attribute(name),
            };
        }
        for entry @ (name, value) in &attributes {
            match name.strip_prefix('.').map(JsValue::from) {
                // The user changes a value too, so it is compared with the page and not with the last one set.
                Some(property) if *name == ".value" || !self.attributes.contains(entry) => {
                    let value = JsValue::from(value);
                    if *name != ".value" || js_sys::Reflect::get(&self.element, &property).ok().as_ref() != Some(&value)
                    {
                        let _ = js_sys::Reflect::set(&self.element, &property, &value);
                    }
                }
                None if !self.attributes.contains(entry) => drop(self.element.set_attribute(name, value)),
                _ => {}
            }
        }
        self.attributes = attributes;
    }

    fn set_handlers(&mut self, handlers: Vec<(&'static str, Handler)>) {
        self.handlers.replace(handlers);
        for (name, _) in self.handlers.borrow().iter() {
            observe::start(&self.element, name);
            if self.events.contains(name) {
                continue;
            }
            self.events.push(name);
            let handlers = self.handlers.clone();
            let listener = self.listener.get_or_insert_with(|| {
                Closure::new(move |event: Event| {
                    let kind = event.type_();
                    let found =
                        handlers.borrow().iter().find(|(name, _)| *name == kind).map(|(_, handler)| handler.clone());
                    found.inspect(|handler| handler(&event));
                })
            });
            let _ = self.element.add_event_listener_with_callback(name, listener.as_ref().unchecked_ref());
        }
    }
}

impl Drop for ElementState {
    /// A removed element can still get an event, such as blur, which must not reach a listener that has been freed.
    fn drop(&mut self) {
        if let Some(listener) = &self.listener {
            for name in &self.events {
                observe::stop(&self.element, name);
                let _ = self.element.remove_event_listener_with_callback(name, listener.as_ref().unchecked_ref());
            }
        }
    }
}

fn follow(render: Box<dyn Fn() -> Node>, present: Option<State>) -> State {
    let run = move |state: Option<State>| match state {
        Some(mut state) => {
            render().rebuild(&mut state);
            state
        }
        None => render().build(),
    };
    State::Live(Following(RenderEffect::new_with_value(run, present)))
}

impl Render for Node {
    type State = State;

    fn build(self) -> State {
        match self {
            Node::Text(text) => State::Text(text.build()),
            Node::Element(element) => {
                let mut state = ElementState::new(element.tag);
                state.update(*element);
                State::Element(Box::new(state))
            }
            Node::List(nodes) => State::List(nodes.build()),
            Node::Live(render) => follow(render, None),
        }
    }

    fn rebuild(self, state: &mut State) {
        match (self, &mut *state) {
            (Node::Text(text), State::Text(old)) => text.rebuild(old),
            (Node::Element(element), State::Element(old)) if element.tag == old.tag => old.update(*element),
            (Node::List(nodes), State::List(old)) => nodes.rebuild(old),
            (Node::Live(render), State::Live(old)) => *state = follow(render, old.0.take_value()),
            (node, old) => {
                let mut new = node.build();
                old.insert_before_this(&mut new);
                std::mem::replace(old, new).unmount();
            }
        }
    }
}

impl State {
    fn inner(&self) -> &dyn Mountable {
        match self {
            State::Text(state) => state,
            State::Element(state) => &state.element,
            State::List(state) => state,
            State::Live(state) => &state.0,
        }
    }

    fn inner_mut(&mut self) -> &mut dyn Mountable {
        match self {
            State::Text(state) => state,
            State::Element(state) => &mut state.element,
            State::List(state) => state,
            State::Live(state) => &mut state.0,
        }
    }
}

impl Mountable for State {
    fn unmount(&mut self) {
        self.inner_mut().unmount();
    }

    fn mount(&mut self, parent: &web_sys::Element, marker: Option<&web_sys::Node>) {
        self.inner_mut().mount(parent, marker);
    }

    fn insert_before_this(&self, child: &mut dyn Mountable) -> bool {
        self.inner().insert_before_this(child)
    }

    fn elements(&self) -> Vec<web_sys::Element> {
        self.inner().elements()
    }
}
