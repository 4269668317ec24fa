//! plotters' canvas backend formats and sets the style anew for every shape. This one lets it do so for the first shape
//! of a run, and draws the rest in the style that is already set.

use std::f64::consts::TAU;

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontTransform,
};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};

pub struct Canvas {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    set: Option<Style>,
}

#[derive(PartialEq)]
struct Style {
    rgb: (u8, u8, u8),
    alpha: f64,
    /// For text: its size, and whether it is centred. A chart has one font, and aligns the rest to the right.
    text: Option<(f64, bool)>,
}

type Drawn = Result<(), DrawingErrorKind<<CanvasBackend as DrawingBackend>::ErrorType>>;

impl Canvas {
    pub fn new(element: HtmlCanvasElement) -> Option<Canvas> {
        let context = element.get_context("2d").ok()??.unchecked_into();
        Some(Canvas { backend: CanvasBackend::with_canvas_object(element)?, context, set: None })
    }

    /// Whether this style is set already. If not, the caller's drawing must set it.
    fn repeats(&mut self, BackendColor { rgb, alpha }: BackendColor, text: Option<(f64, bool)>) -> bool {
        let style = Some(Style { rgb, alpha, text });
        std::mem::replace(&mut self.set, style) == self.set
    }
}

impl DrawingBackend for Canvas {
    type ErrorType = <CanvasBackend as DrawingBackend>::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        self.backend.get_size()
    }

    fn ensure_prepared(&mut self) -> Drawn {
        self.backend.ensure_prepared()
    }

    fn present(&mut self) -> Drawn {
        self.backend.present()
    }

    fn draw_pixel(&mut self, point: BackendCoord, colour: BackendColor) -> Drawn {
        self.set = None;
        self.backend.draw_pixel(point, colour)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        self.backend.draw_path(path, style)
    }

    fn fill_polygon<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        self.set = None;
        self.backend.fill_polygon(path, style)
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, fill: bool) -> Drawn {
        if !(fill && self.repeats(style.color(), None)) {
            return self.backend.draw_rect(from, to, style, fill);
        }
        self.context.fill_rect(from.0.into(), from.1.into(), (to.0 - from.0).into(), (to.1 - from.1).into());
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, fill: bool) -> Drawn {
        if !(fill && self.repeats(style.color(), None)) {
            return self.backend.draw_circle(centre, radius, style, fill);
        }
        self.context.begin_path();
        let _ = self.context.arc(centre.0.into(), centre.1.into(), radius.into(), 0.0, TAU);
        self.context.fill();
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let is_centred = matches!(style.anchor().h_pos, HPos::Center);
        if !matches!(style.transform(), FontTransform::None) {
            self.set = None;
        } else if self.repeats(style.color(), Some((style.size(), is_centred))) {
            let _ = self.context.fill_text(text, at.0.into(), at.1.into());
            return Ok(());
        }
        self.backend.draw_text(text, style, at)
    }
}
