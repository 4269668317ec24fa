//! A chart on a canvas, with its legend, pointer read-out, data table and downloads.

use std::cell::Cell;
use std::rc::Rc;

use leptos::html::Canvas;
use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::Closure;
use web_sys::{HtmlCanvasElement, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

use super::blocks::fold;
use super::{button, live};
use crate::export::csv::csv;
use crate::plot::{self, Chart, Frame, Series, Theme};
use crate::web::browser;
use crate::web::state::App;

/// A chart out of view is redrawn only after the typing has paused for this long.
const OFFSCREEN_DELAY_MS: i32 = 250;

fn theme(app: App) -> &'static Theme {
    if app.dark.get() { &Theme::DARK } else { &Theme::LIGHT }
}

fn frame(chart: &Chart, canvas: &HtmlCanvasElement) -> Frame {
    Frame::new(chart, canvas.client_width().into(), canvas.client_height().into())
}

fn paint(canvas: &HtmlCanvasElement, chart: &Chart, theme: &Theme, size: (f64, f64)) {
    let scale = window().device_pixel_ratio();
    let (width, height) = ((size.0 * scale).round() as u32, (size.1 * scale).round() as u32);
    if (canvas.width(), canvas.height()) != (width, height) {
        canvas.set_width(width);
        canvas.set_height(height);
    }
    if let Some(mut backend) = CanvasBackend::with_canvas_object(canvas.clone()) {
        let _ = plot::draw(&mut backend, chart, &Frame::new(chart, size.0, size.1), theme, scale);
    }
}

/// Reports a canvas's size and whether it is in view, until it is dropped.
struct Watch {
    observers: (ResizeObserver, IntersectionObserver),
    _callbacks: [Closure<dyn Fn(js_sys::Array)>; 2],
}

impl Watch {
    fn new(canvas: &HtmlCanvasElement, size: RwSignal<(f64, f64)>, in_view: RwSignal<bool>) -> Option<Watch> {
        let measured = canvas.clone();
        let resized: Box<dyn Fn(js_sys::Array)> =
            Box::new(move |_| size.set((measured.client_width().into(), measured.client_height().into())));
        let moved: Box<dyn Fn(js_sys::Array)> = Box::new(move |entries| {
            in_view.set(entries.pop().unchecked_into::<IntersectionObserverEntry>().is_intersecting())
        });
        let callbacks = [resized, moved].map(Closure::wrap);
        let observers = (
            ResizeObserver::new(callbacks[0].as_ref().unchecked_ref()).ok()?,
            IntersectionObserver::new(callbacks[1].as_ref().unchecked_ref()).ok()?,
        );
        observers.0.observe(canvas);
        observers.1.observe(canvas);
        Some(Watch { observers, _callbacks: callbacks })
    }
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.observers.0.disconnect();
        self.observers.1.disconnect();
    }
}

fn keep_painted(app: App, canvas: NodeRef<Canvas>, chart: Memo<Option<Chart>>) {
    let (size, in_view) = (RwSignal::new((0.0, 0.0)), RwSignal::new(false));
    let watch = StoredValue::new_local(None);
    Effect::new(move || watch.set_value(canvas.get().and_then(|canvas| Watch::new(&canvas, size, in_view))));
    let latest = Rc::new(Cell::new(0u32));
    Effect::new(move || {
        let (theme, size, turn) = (theme(app), size.get(), latest.get().wrapping_add(1));
        app.pixel_ratio.track();
        latest.set(turn);
        let latest = latest.clone();
        let repaint = move || {
            if let Some(canvas) = canvas.try_get_untracked().flatten().filter(|_| latest.get() == turn && size.0 > 0.0)
            {
                chart.with_untracked(|chart| chart.as_ref().map(|chart| paint(&canvas, chart, theme, size)));
            }
        };
        // A memo passes changes on only while it is read.
        chart.with(|_| ());
        if in_view.get() { repaint() } else { browser::later(OFFSCREEN_DELAY_MS, Box::new(repaint)) }
    });
}

pub fn figure(app: App, chart: Memo<Option<Chart>>) -> AnyView {
    let canvas = NodeRef::<Canvas>::new();
    keep_painted(app, canvas, chart);
    let title =
        Memo::new(move |_| chart.with(|chart| chart.as_ref().map(|chart| chart.title.clone()).unwrap_or_default()));
    let (pointer, is_open) = (RwSignal::new(None::<i32>), RwSignal::new(false));
    let readout = move || {
        let (x, canvas) = (pointer.get()?, canvas.get()?);
        let lines = chart.with(|chart| {
            chart.as_ref().and_then(|chart| Some(chart.readout(frame(chart, &canvas).x_at(x.into())?)))
        })?;
        let side = if x * 2 > canvas.client_width() { "readout left" } else { "readout" };
        Some(view! { <div class=side style=format!("left:{x}px")><p>{lines.join("\n")}</p></div> }.into_any())
    };
    let legend = move || {
        let theme = theme(app);
        let entry = |series: &Series| {
            view! { <span><i class=series.shape.class() style=format!("color:{}", theme.css(series.ink))></i>{series.name.clone()}</span> }.into_any()
        };
        chart.with(|chart| chart.iter().flat_map(|chart| &chart.series).map(entry).collect::<Vec<_>>()).into_any()
    };
    let data = move || {
        fold(
            "Data",
            is_open,
            is_open.get().then(|| chart.with(|chart| data_table(chart.as_ref().map(Chart::table).unwrap_or_default()))),
        )
    };
    let save = move |as_png: bool| {
        let (chart, canvas) = (chart.get_untracked()?, canvas.get_untracked()?);
        if as_png {
            paint(
                &canvas,
                &chart,
                untrack(|| theme(app)),
                (canvas.client_width().into(), canvas.client_height().into()),
            );
            browser::download_url(&format!("{}.png", chart.id), &canvas.to_data_url().ok()?);
        } else {
            browser::download(&format!("{}.csv", chart.id), csv(&chart.table()).as_bytes());
        }
        Some(())
    };
    let downloads = move || {
        let one = |kind| {
            button(
                &format!("{kind} of {}", title.get()),
                kind,
                Box::new(move || save(kind == "PNG").unwrap_or_default()),
            )
        };
        vec![one("PNG"), one("CSV")].into_any()
    };
    view! {
        <figure>
            <figcaption><b>{move || title.get()}</b>{live(Box::new(downloads))}</figcaption>
            <div class="plot">
                <canvas
                    node_ref=canvas
                    role="img"
                    aria-label=move || title.get()
                    on:pointermove=move |event| pointer.set(Some(event.offset_x()))
                    on:pointerleave=move |_| pointer.set(None)
                ></canvas>
                {live(Box::new(move || readout().into_any()))}
            </div>
            <p class="legend">{live(Box::new(legend))}</p>
            {live(Box::new(data))}
        </figure>
    }
    .into_any()
}

fn data_table(rows: Vec<Vec<String>>) -> AnyView {
    let line = |(index, cells): (usize, Vec<String>)| {
        let cell = |text: String| {
            if index == 0 { view! { <th>{text}</th> }.into_any() } else { view! { <td>{text}</td> }.into_any() }
        };
        view! { <tr>{cells.into_iter().map(cell).collect::<Vec<_>>()}</tr> }.into_any()
    };
    let lines: Vec<AnyView> = rows.into_iter().enumerate().map(line).collect();
    view! { <div class="scroll tall" tabindex="0"><table><tbody>{lines}</tbody></table></div> }.into_any()
}
