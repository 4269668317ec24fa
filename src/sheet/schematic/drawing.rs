//! The symbols, and an SVG that is drawn from the top down.

use crate::sheet::markup::{self, escape};

/// Narrow enough for a phone at full size.
const WIDTH: i32 = 350;
/// The x of the string's wire.
pub const WIRE: i32 = 128;
/// The height of each of the next five symbols, which are drawn downwards.
pub const STAGE: i32 = 50;

pub const RESISTOR: &str = "v10h-6v30h12v-30h-6m0 30v10";
pub const DIODE: &str = "v17h-9l9 16l9 -16h-9m-9 16h18m-9 0v17";
pub const ZENER: &str = "v17m-12 4l3 -4h18l3 -4m-12 4l-9 16h18l-9 -16m0 16v17";
pub const LED: &str = "v17h-9l9 16l9 -16h-9m-9 16h18m-9 0v17m13 -28l8 -6m-4 0h4l-1 4m-7 9l8 -6m-4 0h4l-1 4";
pub const SWITCH: &str = "v13m-11 3l11 21v13";

/// Makes a trimmer of a resistor that starts at the same place.
pub const ADJUSTABLE: &str = "m-11 37l22 -24m-6 1l6 -1l-1 6";
pub const RAIL: &str = "m-12 0h24";
pub const GROUND: &str = "m-9 0h18m-15 4h12m-8 4h4";
pub const NODE: &str = "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0 -4 0";
pub const UNCONNECTED: &str = "m-5 -5l10 10m0 -10l-10 10";
pub const CURRENT_SINK: &str = "v14a11 11 0 1 0 0 22a11 11 0 1 0 0 -22m0 5v12m-3 -4l3 4l3 -4";

#[derive(Clone, Copy)]
pub enum Font {
    Name,
    Value,
    Detail,
}

#[derive(Clone, Copy)]
pub enum Align {
    Start,
    Middle,
    End,
}

#[derive(Default)]
pub struct Drawing {
    boxes: String,
    solid: String,
    dashed: String,
    labels: String,
    /// How far down it has been drawn.
    pub y: i32,
}

impl Drawing {
    pub fn path(&mut self, x: i32, y: i32, steps: &str) {
        self.solid += &format!("M{x} {y}{steps}");
    }

    /// For what is not known yet.
    pub fn dashed_path(&mut self, x: i32, y: i32, steps: &str) {
        self.dashed += &format!("M{x} {y}{steps}");
    }

    pub fn chip_body(&mut self, x: i32, y: i32, width: i32, height: i32) {
        self.boxes += &format!("<rect class='chip' x='{x}' y='{y}' width='{width}' height='{height}' rx='3'/>");
    }

    pub fn label(&mut self, x: i32, y: i32, font: Font, align: Align, text: &str) {
        let font = match font {
            Font::Name => "font-weight='700' font-size='14'",
            Font::Value => "font-weight='600'",
            Font::Detail => "font-size='11.5' opacity='.78'",
        };
        let anchor = match align {
            Align::Start => "start",
            Align::Middle => "middle",
            Align::End => "end",
        };
        self.labels += &format!("<text x='{x}' y='{y}' {font} text-anchor='{anchor}'>{}</text>", markup::svg(text));
    }

    /// Two lines beside the string, centred on `y`.
    pub fn caption(&mut self, y: i32, title: &str, detail: &str) {
        let x = WIRE + 34;
        self.label(x, if detail.is_empty() { y + 4 } else { y - 3 }, Font::Value, Align::Start, title);
        self.label(x, y + 13, Font::Detail, Align::Start, detail);
    }

    pub fn finish(self, title: &str) -> String {
        let Drawing { boxes, solid, dashed, labels, y: height } = self;
        format!(
            "<svg class='schematic' role='img' aria-label='{}' viewBox='0 0 {WIDTH} {height}' width='{WIDTH}' \
             height='{height}' font-size='13' fill='currentColor'><g fill='none' stroke='currentColor' \
             stroke-width='1.4' stroke-linejoin='round' stroke-linecap='round'>{boxes}<path d='{solid}'/>\
             <path d='{dashed}' stroke-dasharray='2 3.5' opacity='.7'/></g>{labels}</svg>",
            escape(title)
        )
    }
}

/// A user's text, cut to fit.
pub fn shortened(name: &str, most: usize) -> String {
    if name.chars().count() <= most { name.to_owned() } else { name.chars().take(most - 1).chain(['…']).collect() }
}
