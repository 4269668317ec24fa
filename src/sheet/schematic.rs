//! One channel as an SVG schematic with its values: the LED rail at the top, the string, and the chip below it.

use super::markup::{self, escape};
use super::per_load;
use crate::calc::dropper::DropKind;
use crate::design::operating::OperatingPoint;
use crate::units::Range;
use crate::units::show::{self, volts};

/// Narrow enough for a phone at full size.
const WIDTH: i32 = 340;
/// The x of the string's wire, and of the labels beside it.
const WIRE: i32 = 128;
const LABELS: i32 = 162;
const STAGE: i32 = 50;
const CHIP_LEFT: i32 = 78;
const CHIP_RIGHT: i32 = 222;
const CHIP_HEIGHT: i32 = 92;

// Each of these is drawn downwards, from a stage's top to its bottom.
const RESISTOR: &str = "v10h-6v30h12v-30h-6m0 30v10";
const DIODE: &str = "v17h-9l9 16l9 -16h-9m-9 16h18m-9 0v17";
const ZENER: &str = "v17m-12 4l3 -4h18l3 -4m-12 4l-9 16h18l-9 -16m0 16v17";
const LED: &str = "v17h-9l9 16l9 -16h-9m-9 16h18m-9 0v17m13 -28l8 -6m-4 0h4l-1 4m-7 9l8 -6m-4 0h4l-1 4";
const SWITCH: &str = "v13m-11 3l11 21v13";

const RAIL: &str = "m-12 0h24m-12 0v18";
const GROUND: &str = "m-9 0h18m-15 4h12m-8 4h4";
const NODE: &str = "m-2 0a2 2 0 1 0 4 0a2 2 0 1 0 -4 0";
const CURRENT_SINK: &str = "m0 0a11 11 0 1 0 0 22a11 11 0 1 0 0 -22m0 5v12m-3 -4l3 4l3 -4";

const BOLD: &str = " font-weight='600'";
const SMALL: &str = " font-size='11.5' opacity='.78'";
const SMALL_AT_END: &str = " font-size='11.5' opacity='.78' text-anchor='end'";

#[derive(Default)]
struct Drawing {
    shapes: String,
    paths: String,
    labels: String,
    /// How far down the string has been drawn.
    y: i32,
}

impl Drawing {
    fn path(&mut self, x: i32, y: i32, steps: &str) {
        self.paths += &format!("M{x} {y}{steps}");
    }

    fn label(&mut self, x: i32, y: i32, style: &str, text: &str) {
        self.labels += &format!("<text x='{x}' y='{y}'{style}>{}</text>", markup::svg(text));
    }

    /// Two lines beside the string, centred on `y`.
    fn caption(&mut self, y: i32, title: &str, detail: &str) {
        self.label(LABELS, if detail.is_empty() { y + 4 } else { y - 3 }, BOLD, title);
        self.label(LABELS, y + 13, SMALL, detail);
    }

    fn rail(&mut self, name: &str, value: Range) {
        self.path(WIRE, self.y + 16, RAIL);
        self.caption(self.y + 16, &format!("{name} {}", volts(value.typ)), &limits(value));
        self.y += 34;
    }

    fn stage(&mut self, symbol: &str, title: &str, drop: Range) {
        self.path(WIRE, self.y, symbol);
        self.caption(self.y + STAGE / 2, title, &show::span(drop.min, drop.max, volts));
        self.y += STAGE;
    }

    fn pin_voltage(&mut self, vds: Range) {
        self.path(WIRE, self.y, "v42");
        self.path(WIRE, self.y + 17, NODE);
        self.caption(self.y + 17, &format!("V_DS {}", volts(vds.typ)), &limits(vds));
        self.y += 42;
    }

    fn chip(&mut self, point: &OperatingPoint, channels: u32) {
        let (driver, setting, top) = (&point.driver, &point.setting, self.y);
        self.shapes += &format!(
            "<rect class='chip' x='{CHIP_LEFT}' y='{top}' width='{}' height='{CHIP_HEIGHT}' rx='3'/>",
            CHIP_RIGHT - CHIP_LEFT
        );
        self.path(WIRE, top, &format!("v14{CURRENT_SINK}"));
        self.label(WIRE + 17, top + 23, BOLD, &show::amps(setting.amps));
        self.label(WIRE + 17, top + 38, SMALL, &show::count(channels, "output"));
        let centred = " font-weight='700' font-size='14' text-anchor='middle'";
        self.label((CHIP_LEFT + CHIP_RIGHT) / 2, top + 65, centred, &shortened(&driver.part.name, 15));
        let package = shortened(&driver.part.packages[point.package].name, 12);
        let package = if driver.chips > 1 { format!("{package}, {} chips", driver.chips) } else { package };
        self.label((CHIP_LEFT + CHIP_RIGHT) / 2, top + 81, &format!("{SMALL} text-anchor='middle'"), &package);

        self.path(CHIP_LEFT, top + 22, "h-42v-14m-12 0h24");
        self.label(36, top - 15, " font-weight='600' text-anchor='middle'", "V_DD");
        let vdd = show::set_volts(driver.vdd.typ);
        self.label(36, top + 1, &format!("{SMALL} text-anchor='middle'"), &vdd);
        self.path(CHIP_LEFT, top + 62, "h-34m27 -4l7 4l-7 4");
        self.label(CHIP_LEFT - 39, top + 66, SMALL_AT_END, "MCU");
        self.path(WIRE, top + CHIP_HEIGHT, &format!("v10{GROUND}"));
        self.y += CHIP_HEIGHT + 22;

        if let Some(rext) = setting.rext {
            let x = CHIP_RIGHT + 22;
            self.path(CHIP_RIGHT, top + 22, &format!("h22v15{RESISTOR}v15{GROUND}"));
            self.label(x + 14, top + 51, BOLD, "R_ext");
            self.label(x + 14, top + 69, BOLD, &show::ohms(rext));
            self.label(x + 14, top + 84, SMALL, &format!("±{}", show::percent(driver.board.resistor_tolerance)));
        }
    }

    fn finish(self, title: &str) -> String {
        let Drawing { shapes, paths, labels, y: height } = self;
        format!(
            "<svg class='schematic' role='img' aria-label='{}' viewBox='0 0 {WIDTH} {height}' width='{WIDTH}' \
             height='{height}' font-size='13' fill='currentColor'><g fill='none' stroke='currentColor' \
             stroke-width='1.4' stroke-linejoin='round' stroke-linecap='round'>{shapes}<path d='{paths}'/></g>{labels}</svg>",
            escape(title)
        )
    }
}

/// Empty where there is no spread.
fn limits(value: Range) -> String {
    if volts(value.min) == volts(value.max) { String::new() } else { show::span(value.min, value.max, volts) }
}

fn shortened(name: &str, most: usize) -> String {
    if name.chars().count() <= most { name.to_owned() } else { name.chars().take(most - 1).chain(['…']).collect() }
}

/// One drawing for each load.
pub fn drawings(point: &OperatingPoint) -> Vec<String> {
    (0..point.loads.len()).map(|index| channel(point, index)).collect()
}

fn channel(point: &OperatingPoint, index: usize) -> String {
    let load = &point.loads[index];
    let (circuit, mut drawing) = (load.circuit, Drawing::default());
    if point.loads.len() > 1 {
        drawing.label(0, 20, " font-style='italic'", &shortened(&point.driver.loads[index].name, 16));
    }
    drawing.rail("V_LED", circuit.vled);
    if circuit.vswitch.max > 0.0 {
        drawing.stage(SWITCH, "Row switch", circuit.vswitch);
    }
    if let Some(dropper) = circuit.dropper {
        let symbol = match dropper.kind {
            DropKind::Resistor | DropKind::Shared => RESISTOR,
            DropKind::Zener => ZENER,
            DropKind::Diodes => DIODE,
        };
        drawing.stage(symbol, &dropper.describe(), load.drop());
    }
    let leds = f64::from(circuit.leds);
    let string = Range { min: circuit.vf.min * leds, typ: circuit.vf.typ * leds, max: circuit.vf.max * leds };
    drawing.stage(LED, &show::count(circuit.leds, "LED"), string);
    drawing.pin_voltage(load.vds());
    drawing.chip(point, circuit.channels);
    drawing.finish(&per_load(point, index, "Schematic of one channel"))
}
