//! A chart on a canvas, with its legend, pointer read-out, data table and downloads.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use leptos::prelude::*;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use wasm_bindgen::prelude::{Closure, JsValue};
use web_sys::{Event, HtmlCanvasElement, IntersectionObserver, IntersectionObserverEntry, ResizeObserver};

use super::blocks::fold;
use super::{Node, button, effect, el, maybe, scroller};
use crate::export::csv::csv;
use crate::plot::{self, Chart, Frame, Series, Theme};
use crate::sheet::Block;
use crate::web::browser;
use crate::web::state::App;

/// A chart out of view is redrawn only after the typing has paused for this long.
const OFFSCREEN_DELAY_MS: i32 = 250;

static NEXT_ID: AtomicU32 = AtomicU32::new(0);

struct Figure {
    app: App,
    block: Memo<Option<Block>>,
    index: usize,
    id: String,
    /// In CSS pixels.
    size: Cell<(f64, f64)>,
    in_view: Cell<bool>,
    /// Counts changes, so that a delayed repaint knows whether it is the latest.
    turn: Cell<u32>,
    is_painted: Cell<bool>,
    watch: OnceCell<Watch>,
}

/// Reports the canvas's size and whether it is in view, until it is dropped.
struct Watch {
    size: ResizeObserver,
    view: IntersectionObserver,
    _callback: Closure<dyn Fn(JsValue)>,
}

impl Drop for Watch {
    fn drop(&mut self) {
        self.size.disconnect();
        self.view.disconnect();
    }
}

impl Figure {
    fn chart(&self) -> Option<Chart> {
        let Some(Block::Charts(charts)) = &*self.block.try_read()? else { return None };
        charts.get(self.index).cloned()
    }

    fn theme(&self) -> &'static Theme {
        if self.app.dark.get() { &Theme::DARK } else { &Theme::LIGHT }
    }

    fn frame(&self, chart: &Chart) -> Frame {
        Frame::new(chart, self.size.get().0, self.size.get().1)
    }

    fn paint(&self) -> Option<HtmlCanvasElement> {
        let (canvas, chart) = (browser::element::<HtmlCanvasElement>(&self.id)?, self.chart()?);
        let (scale, size) = (window().device_pixel_ratio(), Some(self.size.get()).filter(|size| size.0 > 0.0)?);
        let (width, height) = ((size.0 * scale).round() as u32, (size.1 * scale).round() as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let mut backend = CanvasBackend::with_canvas_object(canvas.clone())?;
        self.is_painted.set(plot::draw(&mut backend, &chart, &self.frame(&chart), self.theme(), scale).is_ok());
        Some(canvas)
    }

    fn changed(self: &Rc<Figure>) {
        let (figure, turn) = (Rc::downgrade(self), self.turn.get().wrapping_add(1));
        self.turn.set(turn);
        self.is_painted.set(false);
        if self.in_view.get() {
            self.paint();
            return;
        }
        let repaint = move || {
            figure
                .upgrade()
                .filter(|figure| figure.turn.get() == turn && !figure.is_painted.get())
                .map(|figure| figure.paint());
        };
        browser::later(OFFSCREEN_DELAY_MS, Box::new(repaint));
    }

    fn observed(self: &Rc<Figure>, entry: &IntersectionObserverEntry) {
        if entry.has_type::<IntersectionObserverEntry>() {
            self.in_view.set(entry.is_intersecting());
        }
        let canvas = entry.target();
        let size = (canvas.client_width().into(), canvas.client_height().into());
        if self.size.replace(size) != size || !self.is_painted.get() {
            self.changed();
        }
    }

    fn start_watching(self: &Rc<Figure>) -> Option<()> {
        let (figure, canvas) = (Rc::downgrade(self), browser::element::<web_sys::Element>(&self.id)?);
        let callback = Closure::new(move |entries: JsValue| {
            let latest = entries.unchecked_into::<js_sys::Array>().pop();
            figure.upgrade().inspect(|figure| figure.observed(latest.unchecked_ref()));
        });
        let function = callback.as_ref().unchecked_ref();
        let (size, view) = (ResizeObserver::new(function).ok()?, IntersectionObserver::new(function).ok()?);
        size.observe(&canvas);
        view.observe(&canvas);
        self.watch.set(Watch { size, view, _callback: callback }).ok()
    }

    fn readout(&self, x: usize) -> Option<Node> {
        let chart = self.chart()?;
        let lines = chart.readout(self.frame(&chart).x_at(x as f64)?);
        let side = if x as f64 * 2.0 > self.size.get().0 { "readout left" } else { "readout" };
        Some(el("div").class(side).attr("style", &format!("left:{x}px")).with("p", &lines.join("\n")))
    }

    fn save(&self, kind: &str) -> Option<()> {
        let chart = self.chart()?;
        if kind == "PNG" {
            browser::download_url(&format!("{}.png", chart.id), &self.paint()?.to_data_url().ok()?);
        } else {
            browser::download(&format!("{}.csv", chart.id), csv(&chart.table()).as_bytes());
        }
        Some(())
    }

    /// `pointer` is the pointer's x in CSS pixels, or 0 while it is elsewhere.
    fn view(self: &Rc<Figure>, pointer: RwSignal<usize>, is_open: RwSignal<bool>) -> Option<Node> {
        let (chart, theme) = (self.chart()?, self.theme());
        let download = |kind: &'static str| {
            let figure = self.clone();
            button(kind, move || figure.save(kind).unwrap_or_default())
                .attr("aria-label", &format!("{kind} of {}", chart.title))
        };
        let point =
            move |event: &Event| pointer.set(event.unchecked_ref::<web_sys::MouseEvent>().offset_x().max(0) as usize);
        let canvas = el("canvas").attr("id", &self.id).attr("role", "img").attr("aria-label", &chart.title);
        let canvas =
            canvas.on("pointermove", point).on("pointerdown", point).on("pointerleave", move |_| pointer.set(0));
        let entry = |series: &Series| {
            let swatch = el("i").class(series.shape.class()).attr("style", &format!("color:{}", theme.css(series.ink)));
            el("span").child(swatch).text(&series.name)
        };
        let readout = Some(pointer.get()).filter(|&x| x > 0).and_then(|x| self.readout(x));
        Some(el("figure").children(vec![
            el("figcaption").with("b", &chart.title).child(download("PNG")).child(download("CSV")),
            el("div").class("plot").child(canvas).children(readout.into_iter().collect()),
            el("p").class("legend").children(chart.series.iter().map(entry).collect()),
            fold("Data", is_open, &|| data_table(&chart)),
        ]))
    }
}

/// Chart `index` of a block of charts.
pub fn figure(app: App, block: Memo<Option<Block>>, index: usize) -> Node {
    let figure = Rc::new(Figure {
        app,
        block,
        index,
        id: format!("chart-{}", NEXT_ID.fetch_add(1, Ordering::Relaxed)),
        size: Cell::default(),
        in_view: Cell::default(),
        turn: Cell::default(),
        is_painted: Cell::default(),
        watch: OnceCell::new(),
    });
    let (shown, painted) = (figure.clone(), figure.clone());
    // By then the canvas is on the page.
    browser::later(0, Box::new(move || figure.start_watching().unwrap_or_default()));
    let (pointer, is_open) = (RwSignal::new(0), RwSignal::new(false));
    let repaint = effect(move || {
        app.pixel_ratio.track();
        app.dark.track();
        drop(block.read());
        painted.changed();
    });
    Node::List(vec![maybe(move || shown.view(pointer, is_open)), repaint])
}

fn data_table(chart: &Chart) -> Node {
    let line = |(index, cells): (usize, &Vec<String>)| {
        cells.iter().fold(el("tr"), |row, cell| row.with(if index == 0 { "th" } else { "td" }, cell))
    };
    scroller("div", "scroll")
        .child(el("table").child(el("tbody").children(chart.table().iter().enumerate().map(line).collect())))
}
