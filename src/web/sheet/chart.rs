//! A chart on a canvas, with its legend, pointer read-out, data table and downloads.

use std::time::Duration;

use leptos::prelude::*;
use leptos::{ev, html};
use leptos_use_device_pixel_ratio::use_device_pixel_ratio;
use leptos_use_element_size::use_element_size;
use leptos_use_element_visibility::use_element_visibility;
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

use super::{use_item, use_paced};
use crate::export::csv::csv;
use crate::plot::{self, Chart, Frame, Series};
use crate::sheet::{Block, markup};
use crate::web::browser;
use crate::web::state::theme::Theme;
use crate::web::widgets::{Fold, spoken};

/// In CSS pixels, as in the style sheet.
const HEIGHT: f64 = 240.0;
/// A new chart that is out of view waits this long, so that what is in view shows first.
const FIRST_WAIT: Duration = Duration::from_millis(200);

fn colours(theme: Theme) -> &'static plot::Theme {
    if theme.is_dark.get() { &plot::Theme::DARK } else { &plot::Theme::LIGHT }
}

#[component]
pub fn Charts(block: Memo<Option<Block>>) -> impl IntoView {
    let charts = Memo::new(move |_| match &*block.read() {
        Some(Block::Charts(charts)) => charts.build(),
        _ => Vec::new(),
    });
    view! {
        <div class="charts">
            <For each=move || 0..charts.read().len() key=|index| *index let:index>
                <Figure source=use_item(move || charts.read().get(index).cloned()) />
            </For>
        </div>
    }
}

#[component]
fn Figure(source: Memo<Option<Chart>>) -> impl IntoView {
    let theme = expect_context::<Theme>();
    let canvas = NodeRef::<html::Canvas>::new();
    let (width, is_in_view) = (use_element_size(canvas).width, use_element_visibility(canvas));
    let pixel_ratio = use_device_pixel_ratio();

    // Out of view, a chart is drawn only once the typing pauses, so that it is ready to print.
    let chart = use_paced(source, is_in_view);
    let has_waited = RwSignal::new(false);
    set_timeout(move || _ = has_waited.try_set(true), FIRST_WAIT);
    let is_due = Memo::new(move |_| has_waited.get() || is_in_view.get());
    Effect::new(move |last: Option<Option<Look>>| {
        is_due.get().then_some(())?;
        let (canvas, chart) = (canvas.get()?, chart.get()?);
        let width = Some(width.get().ceil()).filter(|&width| width > 0.0)?;
        let look =
            Look { frame: Frame::new(&chart, width, HEIGHT), width, ratio: pixel_ratio.get(), colours: colours(theme) };
        paint(&canvas, &chart, &look, last.flatten().as_ref() == Some(&look))?;
        Some(look)
    });

    let title = Memo::new(move |_| chart.read().as_ref().map(|chart| chart.title.clone()).unwrap_or_default());
    let label = move |before: &str| spoken(&format!("{before}{}", title.read()));
    let save_png = move || {
        let name = format!("{}.png", chart.get()?.id);
        canvas.get()?.to_data_url().ok().map(|url| browser::download_url(&name, &url))
    };
    let save_csv = move |chart: Chart| browser::download(&format!("{}.csv", chart.id), csv(&chart.table()).as_bytes());

    let (pointer, set_pointer) = signal(None);
    let point = move |event: ev::PointerEvent| set_pointer.set(Some(f64::from(event.offset_x())));
    let readout = move || {
        let x = pointer.get()?;
        Some(view! { <Readout chart=chart.get()? x width=width.get() /> })
    };

    view! {
        <figure>
            <figcaption>
                <b inner_html=move || markup::html(&title.read()) />
                <button aria-label=move || label("PNG of ") on:click=move |_| save_png().unwrap_or_default()>"PNG"</button>
                <button aria-label=move || label("CSV of ") on:click=move |_| chart.get().map_or((), save_csv)>"CSV"</button>
            </figcaption>
            <div class="plot">
                <canvas
                    role="img"
                    aria-label=move || label("")
                    node_ref=canvas
                    on:pointermove=point
                    on:pointerdown=point
                    on:pointerleave=move |_| set_pointer.set(None)
                />
                {readout}
            </div>
            <Legend chart />
            <Fold title="Data">{move || chart.read().as_ref().map(|chart| view! { <Data rows=chart.table() /> })}</Fold>
        </figure>
    }
    .into_any()
}

/// Everything about a drawing but its series.
#[derive(PartialEq)]
struct Look {
    frame: Frame,
    width: f64,
    ratio: f64,
    colours: &'static plot::Theme,
}

fn paint(canvas: &HtmlCanvasElement, chart: &Chart, look: &Look, has_labels: bool) -> Option<()> {
    let Look { ref frame, width, ratio, colours } = *look;
    let size = ((width * ratio).round() as u32, (HEIGHT * ratio).round() as u32);
    if (canvas.width(), canvas.height()) != size {
        canvas.set_width(size.0);
        canvas.set_height(size.1);
    }
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    let scale = ratio / f64::from(plot::GRID);
    context.set_transform(scale, 0.0, 0.0, scale, 0.0, 0.0).ok()?;
    context.set_line_join("round");
    let mut backend = CanvasBackend::with_canvas_object(canvas.clone())?;
    plot::draw(&mut backend, chart, frame, colours, has_labels).ok()
}

/// The values at the pointer's `x`, on whichever side of it has room.
#[component]
fn Readout(chart: Chart, x: f64, width: f64) -> impl IntoView {
    Frame::new(&chart, width.ceil(), HEIGHT).x_at(x).map(|value| {
        let is_left = x * 2.0 > width;
        view! {
            <div class="readout" class:left=is_left style:left=format!("{x}px")>
                <p inner_html=markup::html(&chart.readout(value).join("\n")) />
            </div>
        }
    })
}

#[component]
fn Legend(chart: Memo<Option<Chart>>) -> impl IntoView {
    let theme = expect_context::<Theme>();
    let entry = move |series: &Series| {
        view! {
            <span>
                <i class=series.shape.class() style:color=colours(theme).css(series.ink) />
                <span inner_html=markup::html(&series.name) />
            </span>
        }
    };
    let entries = move || chart.read().as_ref().map(|chart| chart.series.iter().map(entry).collect_view());
    view! { <p class="legend">{entries}</p> }
}

/// The first row is the heading.
#[component]
fn Data(rows: Vec<Vec<String>>) -> impl IntoView {
    let head = rows[0].iter().map(|cell| view! { <th inner_html=markup::html(cell) /> }).collect_view();
    let line = |cells: &Vec<String>| {
        view! { <tr>{cells.iter().map(|cell| view! { <td inner_html=markup::html(cell) /> }).collect_view()}</tr> }
    };
    view! {
        <div class="scroll data" tabindex="0">
            <table>
                <thead><tr>{head}</tr></thead>
                <tbody>{rows[1..].iter().map(line).collect_view()}</tbody>
            </table>
        </div>
    }
}
