//! Turns the browser's observers into events, so that markup can handle them like any other.

use wasm_bindgen::prelude::Closure;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use web_sys::{Element, Event, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

/// An element that handles this event also gets `SHOWN`. One of the two fires soon after it is on the page.
pub const HIDDEN: &str = "hidden";
pub const SHOWN: &str = "shown";
/// Fires for the first size too, but not while the browser skips the element.
pub const RESIZED: &str = "resized";

fn dispatcher(name: fn(&IntersectionObserverEntry) -> &'static str) -> js_sys::Function {
    let dispatch = move |entries: js_sys::Array| {
        for index in 0..entries.length() {
            // Both kinds of entry have a target.
            let entry: IntersectionObserverEntry = entries.get(index).unchecked_into();
            let _ = Event::new(name(&entry)).map(|event| entry.target().dispatch_event(&event));
        }
    };
    Closure::<dyn Fn(js_sys::Array)>::new(dispatch).into_js_value().unchecked_into()
}

thread_local! {
    static VIEW: IntersectionObserver =
        IntersectionObserver::new(&dispatcher(|entry| if entry.is_intersecting() { SHOWN } else { HIDDEN })).unwrap_throw();
    static SIZE: ResizeObserver = ResizeObserver::new(&dispatcher(|_| RESIZED)).unwrap_throw();
}

/// Starts afresh, so that the element's present state is reported again. Does nothing for an ordinary event.
pub fn start(element: &Element, event: &str) {
    stop(element, event);
    match event {
        HIDDEN => VIEW.with(|observer| observer.observe(element)),
        RESIZED => SIZE.with(|observer| observer.observe(element)),
        _ => {}
    }
}

pub fn stop(element: &Element, event: &str) {
    match event {
        HIDDEN => VIEW.with(|observer| observer.unobserve(element)),
        RESIZED => SIZE.with(|observer| observer.unobserve(element)),
        _ => {}
    }
}
