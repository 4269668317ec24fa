//! One channel as an SVG schematic, from V_LED on the left to the chip on the right.

use super::{escape, per_load};
use crate::calc::dropper::DropKind;
use crate::design::operating::OperatingPoint;
use crate::units::Range;
use crate::units::show::{self, volts};

const STAGE: u32 = 130;
const WIRE_Y: u32 = 62;

// Each symbol is drawn from a stage's left edge to its right edge.
const RESISTOR: &str = "h41v-9h48v18h-48v-9m48 0h41";
const DIODE: &str = "h54v-11l22 11l-22 11v-11m22 -11v22m0 -11h54";
const ZENER: &str = "h54m-6 -14l6 3v22l6 3m-6 -14l22 -11v22l-22 -11m22 0h54";
const LED: &str = "h54v-11l22 11l-22 11v-11m22 -11v22m6 -22l8 -8m-5 0h5v5m1 6l8 -8m-5 0h5v5m-23 11h54";
const SWITCH: &str = "h47l34 -13m2 13h47";
const GROUND: &str = "m-10 0h20m-16 5h12m-8 5h4";

#[derive(Default)]
struct Drawing {
    paths: String,
    labels: String,
}

impl Drawing {
    fn path(&mut self, x: u32, y: u32, steps: &str) {
        self.paths += &format!("M{x} {y}{steps}");
    }

    fn label(&mut self, x: u32, y: u32, bold: bool, text: &str) {
        self.labels +=
            &format!("<text x='{x}' y='{y}'{}>{}</text>", if bold { " font-weight='600'" } else { "" }, escape(text));
    }

    /// A name above the wire, and a voltage below it.
    fn caption(&mut self, x: u32, name: &str, value: Range) {
        self.label(x, WIRE_Y - 28, true, name);
        self.label(x, WIRE_Y + 30, false, &volts(value.typ));
        if volts(value.min) != volts(value.max) {
            self.label(x, WIRE_Y + 46, false, &show::span(value.min, value.max, volts));
        }
    }
}

pub fn channel(point: &OperatingPoint, index: usize) -> String {
    let (load, setting, part) = (&point.loads[index], &point.setting, &point.driver.part);
    let circuit = load.circuit;
    let leds = f64::from(circuit.leds);
    let string = Range { min: circuit.vf.min * leds, typ: circuit.vf.typ * leds, max: circuit.vf.max * leds };
    let stages = [
        (circuit.vswitch.max > 0.0).then(|| ("Row switch".to_owned(), SWITCH, circuit.vswitch)),
        circuit.dropper.map(|dropper| {
            let symbol = match dropper.kind {
                DropKind::Resistor | DropKind::Shared => RESISTOR,
                DropKind::Zener => ZENER,
                DropKind::Diodes => DIODE,
            };
            (dropper.describe(), symbol, circuit.drop(setting.swing, setting.amps))
        }),
        Some((show::count(circuit.leds, "LED"), LED, string)),
    ];
    let mut drawing = Drawing::default();
    drawing.path(56, WIRE_Y, "m-8 0a4 4 0 1 0 8 0a4 4 0 1 0 -8 0m8 0h49");
    drawing.caption(52, "V_LED", circuit.vled);
    let mut x = 105;
    for (name, symbol, value) in stages.into_iter().flatten() {
        drawing.path(x, WIRE_Y, symbol);
        drawing.caption(x + STAGE / 2, &name, value);
        x += STAGE;
    }
    drawing.path(x, WIRE_Y, "h110m-58 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0");
    drawing.caption(x + 55, "V_DS", load.vds);
    x += 110;
    drawing.path(x, 14, "h130v82h-130z");
    drawing.path(
        x,
        WIRE_Y,
        &format!("h14m0 0a12 12 0 1 0 24 0a12 12 0 1 0 -24 0m12 -7v14m-4 -5l4 5l4 -5m-4 10v34{GROUND}"),
    );
    drawing.label(x + 65, 34, true, &part.name);
    drawing.label(x + 84, WIRE_Y + 4, false, &show::amps(setting.amps));
    x += 130;
    if let Some(rext) = setting.rext {
        drawing.path(x, 34, &format!("h26v16h8v38h-16v-38h8m0 38v20{GROUND}"));
        drawing.label(x + 68, WIRE_Y, true, "R_ext");
        drawing.label(x + 68, WIRE_Y + 16, false, &show::ohms(rext));
        x += 104;
    }
    let (width, title) = (x + 4, escape(&per_load(point, index, "Schematic of one channel")));
    let name = if point.loads.len() > 1 { escape(&point.driver.loads[index].name) } else { String::new() };
    format!(
        "<svg role='img' aria-label='{title}' viewBox='0 0 {width} 124' width='{width}' height='124' font-size='12.5' fill='currentColor'>\
         <path fill='none' stroke='currentColor' stroke-width='1.5' stroke-linejoin='round' d='{}'/>\
         <text x='0' y='12' font-style='italic'>{name}</text><g text-anchor='middle'>{}</g></svg>",
        drawing.paths, drawing.labels
    )
}
