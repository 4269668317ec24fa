//! Draws a chart. The layout is in CSS pixels. Backends take whole numbers, so they are given a finer grid.
//!
//! Axes are drawn here, not by plotters' chart builder, which measures each label through the DOM.

use plotters::backend::{DrawingBackend, SVGBackend};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{Color, FontDesc, FontFamily, FontStyle, FontTransform, RGBColor, ShapeStyle};
use plotters_backend::DrawingErrorKind;

use super::scale::Scale;
use super::{Axis, Chart, Ink, Series, Shape, Spacing};
use crate::units::{show, symbols};

/// Backend units in a CSS pixel. With fewer, a straight line wobbles.
pub const GRID: u32 = 16;
const FONT_SIZE: f64 = 12.0;
const SUBSCRIPT_SIZE: f64 = 9.5;

#[derive(PartialEq)]
pub struct Theme {
    background: u32,
    grid: u32,
    text: u32,
    muted: u32,
    good: u32,
    bad: u32,
    palette: [u32; 6],
}

impl Theme {
    pub const LIGHT: Theme = Theme {
        background: 0xffffff,
        grid: 0xe3e7ec,
        text: 0x1b2330,
        muted: 0x8b95a3,
        good: 0x16803c,
        bad: 0xc4291c,
        palette: [0x0b63c5, 0xd97706, 0x0d9488, 0xb0369e, 0x6b4f2a, 0x56b4e9],
    };
    pub const DARK: Theme = Theme {
        background: 0x191f28,
        grid: 0x2d3643,
        text: 0xe4e9f0,
        muted: 0x76818f,
        good: 0x56d07f,
        bad: 0xff8577,
        palette: [0x6cb2ff, 0xf5b041, 0x3fd0c0, 0xe58bd8, 0xc9b08a, 0xb5e3ff],
    };

    fn rgb(&self, ink: Ink) -> u32 {
        match ink {
            Ink::Nth(index) => self.palette[index % self.palette.len()],
            Ink::Good => self.good,
            Ink::Bad => self.bad,
            Ink::Muted => self.muted,
            Ink::Text => self.text,
        }
    }

    /// For a legend in HTML.
    pub fn css(&self, ink: Ink) -> String {
        format!("#{:06x}", self.rgb(ink))
    }
}

impl Shape {
    /// The class of its swatch in a legend.
    pub fn class(self) -> &'static str {
        ["line", "dashed", "dots", "band", "bars", "marker", "band"][self as usize]
    }
}

/// Where a chart's data lies in a box of CSS pixels.
#[derive(Clone, Copy, PartialEq)]
pub struct Frame {
    size: (f64, f64),
    axes: [Axis; 2],
    x: Scale,
    y: Scale,
}

impl Frame {
    const LEFT: f64 = 56.0;
    const RIGHT: f64 = 16.0;
    const TOP: f64 = 10.0;
    const BOTTOM: f64 = 42.0;
    /// How far a marker on the edge reaches out of the plot. The labels start beyond it.
    const OVERHANG: f64 = 7.0;
    const X_GAP: f64 = 44.0;
    const Y_GAP: f64 = 22.0;

    pub fn new(chart: &Chart, width: f64, height: f64) -> Frame {
        let size = (width.max(120.0), height.max(100.0));
        let (mut xs, mut ys) = (Vec::new(), vec![0.0]);
        for series in &chart.series {
            xs.extend(series.points.iter().map(|point| point[0]));
            ys.extend(
                series.points.iter().filter(|_| series.shape != Shape::Window).flat_map(|point| [point[1], point[2]]),
            );
        }
        let has_dots =
            chart.x.spacing == Spacing::Whole && chart.series.iter().all(|series| series.shape != Shape::Band);
        Frame {
            size,
            axes: [chart.x, chart.y],
            x: Scale::new(
                &xs,
                chart.x.spacing,
                if has_dots { 0.03 } else { 0.0 },
                (Frame::LEFT, size.0 - Frame::RIGHT),
            ),
            y: Scale::new(&ys, chart.y.spacing, 0.06, (size.1 - Frame::BOTTOM, Frame::TOP)).rounded(Frame::Y_GAP),
        }
    }

    /// The x value under a horizontal position.
    pub fn x_at(&self, pixel: f64) -> Option<f64> {
        self.x.value(pixel)
    }
}

type Drawn<B> = Result<(), DrawingErrorKind<<B as DrawingBackend>::ErrorType>>;

/// The backend must show `GRID` of its units as one CSS pixel. Text is the slow part, so it is left as it is when the
/// backend `has_labels` already, from a drawing with the same frame and theme.
pub fn draw<B: DrawingBackend>(
    backend: &mut B,
    chart: &Chart,
    frame: &Frame,
    theme: &Theme,
    has_labels: bool,
) -> Drawn<B> {
    let mut pen = Pen { backend, frame, theme, font_scale: GRID.into() };
    if !has_labels {
        pen.labels()?;
    }
    pen.plot(chart)
}

/// The chart as an SVG element in the light theme.
pub fn svg(chart: &Chart, width: u32, height: u32) -> String {
    // The SVG backend divides font sizes by this.
    const SVG_FONT: f64 = 1.24;
    let mut text = String::new();
    let mut backend = SVGBackend::with_string(&mut text, (width * GRID, height * GRID));
    let frame = &Frame::new(chart, width.into(), height.into());
    let font_scale = f64::from(GRID) * SVG_FONT;
    let mut pen = Pen { backend: &mut backend, frame, theme: &Theme::LIGHT, font_scale };
    let drawn = pen.labels().and_then(|()| pen.plot(chart));
    drop(backend);
    drawn.map_or_else(|_| String::new(), |()| text)
}

struct Pen<'a, B> {
    backend: &'a mut B,
    frame: &'a Frame,
    theme: &'a Theme,
    font_scale: f64,
}

fn on_grid(pixels: f64) -> i32 {
    (pixels * f64::from(GRID)).round() as i32
}

/// An estimate for a sans-serif font, since no backend can measure text cheaply.
fn text_width(text: &str, size: f64) -> f64 {
    text.chars().map(|letter| if letter.is_uppercase() { 0.68 } else { 0.5 }).sum::<f64>() * size
}

fn colour(rgb: u32) -> RGBColor {
    let [_, red, green, blue] = rgb.to_be_bytes();
    RGBColor(red, green, blue)
}

impl<B: DrawingBackend> Pen<'_, B> {
    fn device(&self, (x, y): (f64, f64)) -> (i32, i32) {
        (on_grid(x), on_grid(y))
    }

    fn style(&self, rgb: u32, alpha: f64, width: f64) -> ShapeStyle {
        colour(rgb).mix(alpha).stroke_width(on_grid(width).max(1) as u32)
    }

    fn rect(&mut self, from: (f64, f64), to: (f64, f64), rgb: u32, alpha: f64) -> Drawn<B> {
        self.backend.draw_rect(self.device(from), self.device(to), &self.style(rgb, alpha, 0.0), true)
    }

    fn path(&mut self, points: &[(f64, f64)], rgb: u32, width: f64) -> Drawn<B> {
        let points: Vec<_> = points.iter().map(|&point| self.device(point)).collect();
        self.backend.draw_path(points, &self.style(rgb, 1.0, width))
    }

    fn dot(&mut self, at: (f64, f64), radius: f64, rgb: u32) -> Drawn<B> {
        self.backend.draw_circle(self.device(at), on_grid(radius) as u32, &self.style(rgb, 1.0, 0.0), true)
    }

    fn text(&mut self, text: &str, at: (f64, f64), size: f64, anchor: HPos, turn: FontTransform) -> Drawn<B> {
        let font = FontDesc::new(FontFamily::SansSerif, size * self.font_scale, FontStyle::Normal).transform(turn);
        let style = font.color(&colour(self.theme.text)).pos(Pos::new(anchor, VPos::Center));
        self.backend.draw_text(text, &style, self.device(at))
    }

    /// An axis's name. Each subscript starts where its letter ends, so an error in a width falls in a space.
    fn axis_name(&mut self, name: &str, centre: (f64, f64), is_upright: bool) -> Drawn<B> {
        let turn = || if is_upright { FontTransform::None } else { FontTransform::Rotate270 };
        let place = |along: f64, below: f64| {
            if is_upright { (centre.0 + along, centre.1 + below) } else { (centre.0 + below, centre.1 - along) }
        };
        let runs = symbols::runs(name);
        if runs.iter().all(|run| run.subscript.is_empty()) {
            return self.text(name, centre, FONT_SIZE, HPos::Center, turn());
        }
        let mut along = -text_width(name, FONT_SIZE) / 2.0;
        for run in runs {
            let text = run.text.trim_start();
            along += text_width(&run.text[..run.text.len() - text.len()], FONT_SIZE * 0.7);
            if run.subscript.is_empty() {
                self.text(text, place(along, 0.0), FONT_SIZE, HPos::Left, turn())?;
            } else {
                along += text_width(text, FONT_SIZE);
                self.text(text, place(along, 0.0), FONT_SIZE, HPos::Right, turn())?;
                self.text(run.subscript, place(along, 3.5), SUBSCRIPT_SIZE, HPos::Left, turn())?;
                along += text_width(run.subscript, SUBSCRIPT_SIZE);
            }
        }
        Ok(())
    }

    fn labels(&mut self) -> Drawn<B> {
        let Frame { size, axes, x, y } = self.frame;
        let (left, right, top, bottom) = (Frame::LEFT, size.0 - Frame::RIGHT, Frame::TOP, size.1 - Frame::BOTTOM);
        self.rect((0.0, 0.0), *size, self.theme.background, 1.0)?;
        for tick in x.ticks(Frame::X_GAP) {
            let at = (x.pixel(tick).round(), bottom + 15.0);
            self.text(&tick_label(tick), at, FONT_SIZE, HPos::Center, FontTransform::None)?;
        }
        for tick in y.ticks(Frame::Y_GAP) {
            let at = (left - 9.0, y.pixel(tick).round());
            self.text(&tick_label(tick), at, FONT_SIZE, HPos::Right, FontTransform::None)?;
        }
        self.axis_name(&axes[0].label(), ((left + right) / 2.0, size.1 - 10.0), true)?;
        self.axis_name(&axes[1].label(), (9.0, (top + bottom) / 2.0), false)
    }

    fn plot(&mut self, chart: &Chart) -> Drawn<B> {
        let (Frame { size, x, y, .. }, theme) = (self.frame, self.theme);
        let (left, right, top, bottom) = (Frame::LEFT, size.0 - Frame::RIGHT, Frame::TOP, size.1 - Frame::BOTTOM);
        let (x_ticks, y_ticks) = (x.ticks(Frame::X_GAP), y.ticks(Frame::Y_GAP));
        self.rect((left - Frame::OVERHANG, 0.0), (size.0, bottom + Frame::OVERHANG), theme.background, 1.0)?;
        for at in x_ticks.iter().map(|&tick| x.pixel(tick).round()) {
            self.rect((at, top), (at + 1.0, bottom), theme.grid, 1.0)?;
        }
        for at in y_ticks.iter().map(|&tick| y.pixel(tick).round()) {
            self.rect((left, at), (right, at + 1.0), theme.grid, 1.0)?;
        }
        self.rect((left, top), (left + 1.0, bottom), theme.muted, 1.0)?;
        self.rect((left, bottom), (right, bottom + 1.0), theme.muted, 1.0)?;
        chart.series.iter().try_for_each(|series| self.series(series, top, bottom))
    }

    fn series(&mut self, series: &Series, top: f64, bottom: f64) -> Drawn<B> {
        let (frame, rgb) = (self.frame, self.theme.rgb(series.ink));
        let edge = |index: usize| -> Vec<(f64, f64)> {
            series.points.iter().map(|point| (frame.x.pixel(point[0]), frame.y.pixel(point[index]))).collect()
        };
        let (low, high) = (edge(1), edge(2));
        match (series.shape, &low[..]) {
            (Shape::Line, _) => self.path(&low, rgb, 2.0),
            (Shape::Dashed, &[from, .., to]) => {
                let dashes = ((to.0 - from.0).hypot(to.1 - from.1) / 10.0).ceil();
                let along =
                    |dash: f64| (from.0 + (to.0 - from.0) * dash / dashes, from.1 + (to.1 - from.1) * dash / dashes);
                (0..dashes as u32)
                    .map(f64::from)
                    .try_for_each(|dash| self.path(&[along(dash), along(dash + 0.6)], rgb, 1.5))
            }
            (Shape::Dots, _) => low.iter().try_for_each(|&at| self.dot(at, 2.0, rgb)),
            (Shape::Band, _) => {
                let outline: Vec<_> = low.iter().chain(high.iter().rev()).map(|&point| self.device(point)).collect();
                self.backend.fill_polygon(outline, &self.style(rgb, 0.25, 0.0))
            }
            (Shape::Bars, _) => low.iter().zip(&high).try_for_each(|(low, high)| {
                self.rect((high.0 - 16.0, high.1.min(low.1 - 2.0)), (low.0 + 16.0, low.1), rgb, 0.9)
            }),
            (Shape::Marker, _) => low.iter().try_for_each(|&at| {
                self.dot(at, 6.0, rgb)?;
                self.dot(at, 3.0, self.theme.background)
            }),
            (Shape::Window, &[from, .., to]) => self.rect((from.0, top), (to.0.max(from.0 + 1.0), bottom), rgb, 0.16),
            (Shape::Dashed | Shape::Window, _) => Ok(()),
        }
    }
}

fn tick_label(value: f64) -> String {
    match value.abs() {
        1e6.. => format!("{}M", show::significant(value / 1e6, 4)),
        1e3.. => format!("{}k", show::significant(value / 1e3, 4)),
        _ => show::number(value, 4),
    }
}
