//! A chart on a canvas, with its legend, pointer read-out, data table and downloads.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, HtmlCanvasElement};

use super::blocks::fold;
use super::canvas::Canvas;
use super::observe::{HIDDEN, RESIZED};
use super::{Node, button, effect, el, maybe, scroller, target};
use crate::export::csv::csv;
use crate::plot::{self, Chart, Frame, Series, Theme};
use crate::sheet::Block;
use crate::web::browser;
use crate::web::state::App;

struct Figure {
    app: App,
    block: Memo<Option<Block>>,
    index: usize,
    /// Known once the browser has laid it out.
    canvas: RefCell<Option<HtmlCanvasElement>>,
    /// In CSS pixels.
    size: Cell<(f64, f64)>,
    /// The frame, dark theme and pixel ratio that the canvas has labels for.
    labelled: Cell<Option<(Frame, (bool, f64))>>,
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

    fn paint(&self) -> Option<()> {
        let (chart, theme) = (self.chart()?, self.theme());
        let (canvas, size, scale) = (self.canvas.borrow().clone()?, self.size.get(), window().device_pixel_ratio());
        let (width, height) = ((size.0 * scale).round() as u32, (size.1 * scale).round() as u32);
        if (canvas.width(), canvas.height()) != (width, height) {
            canvas.set_width(width);
            canvas.set_height(height);
        }
        let frame = self.frame(&chart);
        let look = (self.app.dark.get(), scale);
        let drawn = self.labelled.replace(Some((frame, look))).filter(|(_, old)| *old == look).map(|(old, _)| old);
        if canvas.get_attribute("aria-label").as_ref() != Some(&chart.title) {
            canvas.set_attribute("aria-label", &chart.title).ok()?;
        }
        plot::draw(&mut Canvas::new(canvas)?, &chart, &frame, theme, scale, drawn.as_ref()).ok()
    }

    fn resized(&self, canvas: HtmlCanvasElement) {
        self.size.set((canvas.client_width().into(), canvas.client_height().into()));
        self.labelled.set(None);
        self.canvas.replace(Some(canvas));
        self.paint();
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
            browser::download_url(&format!("{}.png", chart.id), &self.canvas.borrow().as_ref()?.to_data_url().ok()?);
        } else {
            browser::download(&format!("{}.csv", chart.id), csv(&chart.table()).as_bytes());
        }
        Some(())
    }

    fn caption(self: &Rc<Figure>) -> Option<Node> {
        let title = self.chart()?.title;
        let download = |kind: &'static str| {
            let figure = self.clone();
            button(kind, move || figure.save(kind).unwrap_or_default())
                .attr("aria-label", &format!("{kind} of {title}"))
        };
        Some(el("figcaption").with("b", &title).child(download("PNG")).child(download("CSV")))
    }

    fn legend(&self, is_open: RwSignal<bool>) -> Option<Node> {
        let (chart, theme) = (self.chart()?, self.theme());
        let entry = |series: &Series| {
            let swatch = el("i").class(series.shape.class()).attr("style", &format!("color:{}", theme.css(series.ink)));
            el("span").child(swatch).text(&series.name)
        };
        let legend = el("p").class("legend").children(chart.series.iter().map(entry).collect());
        Some(Node::List(vec![legend, fold("Data", is_open, &|| data_table(&chart))]))
    }
}

/// Chart `index` of a block of charts.
pub fn figure(app: App, block: Memo<Option<Block>>, index: usize) -> Node {
    let figure = Rc::new(Figure {
        app,
        block,
        index,
        canvas: RefCell::default(),
        size: Cell::default(),
        labelled: Cell::default(),
    });
    let [captioned, sized, skipped, pointed, keyed, painted] = [(); 6].map(|()| figure.clone());
    // The pointer's x in CSS pixels, or 0 while it is elsewhere.
    let (pointer, is_open) = (RwSignal::new(0), RwSignal::new(false));
    let point =
        move |event: &Event| pointer.set(event.unchecked_ref::<web_sys::MouseEvent>().offset_x().max(0) as usize);
    let canvas = el("canvas").attr("role", "img").on(RESIZED, move |event| sized.resized(target(event)));
    // A chart that starts out of view is measured all the same, so that it can be printed.
    let canvas = canvas.on(HIDDEN, move |event| {
        if skipped.canvas.borrow().is_none() {
            // Chromium's first answer for an element that it has skipped is 0.
            target::<HtmlCanvasElement>(event).client_width();
            skipped.resized(target(event));
        }
    });
    let canvas = canvas.on("pointermove", point).on("pointerdown", point).on("pointerleave", move |_| pointer.set(0));
    let readout = maybe(move || pointed.readout(Some(pointer.get()).filter(|&x| x > 0)?));
    let repaint = effect(move || {
        app.pixel_ratio.track();
        app.dark.track();
        block.try_read();
        // Drawing text makes the browser restyle the page, so it waits for the other changes.
        let figure = painted.clone();
        browser::before_paint(Box::new(move || figure.paint().unwrap_or_default()));
    });
    el("figure").children(vec![
        maybe(move || captioned.caption()),
        el("div").class("plot").children(vec![canvas, readout, repaint]),
        maybe(move || keyed.legend(is_open)),
    ])
}

fn data_table(chart: &Chart) -> Node {
    let line = |(index, cells): (usize, &Vec<String>)| {
        cells.iter().fold(el("tr"), |row, cell| row.with(if index == 0 { "th" } else { "td" }, cell))
    };
    scroller("div", "scroll")
        .child(el("table").child(el("tbody").children(chart.table().iter().enumerate().map(line).collect())))
}
