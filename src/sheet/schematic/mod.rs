//! One load as an SVG schematic with its values: the LED rail at the top, the string, and the chip below it.

mod chip;
mod drawing;

use self::drawing::{
    Align, DIODE, Drawing, Font, LED, NODE, RAIL, RESISTOR, STAGE, SWITCH, UNCONNECTED, WIRE, ZENER, shortened,
};
use super::per_load;
use crate::calc::dropper::{DropKind, Dropper};
use crate::design::model::{DropChoice, Load};
use crate::design::operating::{LoadPoint, OperatingPoint};
use crate::parts::{Feed, Side};
use crate::units::Range;
use crate::units::show::{self, volts};

/// The x of a second string, a second joined output, or a matrix's other line.
const BESIDE: i32 = WIRE - 38;
const NOT_GIVEN: &str = "not given";

/// One drawing for each load, or one of the bare chip.
pub fn drawings(point: &OperatingPoint) -> Vec<String> {
    match point.driver.loads.len() {
        0 => vec![bare_chip(point)],
        count => (0..count).map(|index| channel(point, index)).collect(),
    }
}

fn bare_chip(point: &OperatingPoint) -> String {
    let mut drawing = Drawing::default();
    drawing.path(WIRE, 20, UNCONNECTED);
    drawing.path(WIRE, 20, "v30");
    drawing.caption(20, "Nothing connected", "");
    drawing.y = 50;
    chip::draw(&mut drawing, point, 0);
    drawing.finish("Schematic of the chip")
}

/// A load, and its voltages if it has every input that they need.
struct Channel<'a> {
    point: &'a OperatingPoint,
    load: &'a Load,
    solved: Option<&'a LoadPoint>,
    drawing: Drawing,
}

fn channel(point: &OperatingPoint, index: usize) -> String {
    let load = &point.driver.loads[index];
    let mut channel = Channel { point, load, solved: point.load(index), drawing: Drawing::default() };
    if point.driver.loads.len() > 1 {
        channel.drawing.label(0, 20, Font::Value, Align::Start, &shortened(&load.name, 16));
    }
    if point.driver.stage.feed == Feed::Vdd {
        channel.matrix_line();
    } else {
        channel.supply();
    }
    channel.strings();
    channel.pin();
    if point.driver.stage.feed == Feed::Vdd {
        channel.drawing.path(BESIDE, 30, &format!("V{}", channel.drawing.y));
    }
    chip::draw(&mut channel.drawing, point, load.channels);
    channel.drawing.finish(&per_load(point, index, "Schematic of one channel"))
}

impl Channel<'_> {
    fn dropper(&self) -> Option<Dropper> {
        match (self.solved, self.load.drop) {
            (Some(solved), _) => solved.circuit.dropper,
            (None, DropChoice::Given(dropper)) => dropper,
            (None, _) => None,
        }
    }

    /// The chip feeds a matrix itself, so the string hangs between two of its pins.
    fn matrix_line(&mut self) {
        self.drawing.y = 30;
        self.drawing.path(BESIDE, 30, &format!("H{WIRE}"));
    }

    /// The rail, and what all of the load's strings share.
    fn supply(&mut self) {
        self.drawing.path(WIRE, 16, RAIL);
        self.drawing.path(WIRE, 16, "v18");
        match self.load.vled {
            Some(rail) => self.drawing.caption(16, &format!("V_LED {}", volts(rail.typ)), &limits(rail)),
            None => self.drawing.caption(16, "V_LED", NOT_GIVEN),
        }
        self.drawing.y = 34;
        let switch = self.point.driver.vswitch;
        if switch.max > 0.0 {
            self.stage(&[WIRE], SWITCH, "Row switch", &span(switch));
        }
    }

    /// The series part that all the strings share.
    fn shared_dropper(&mut self) {
        let Some(dropper) = self.dropper() else { return };
        let symbol = match dropper.kind {
            DropKind::Resistor => return,
            DropKind::Shared => RESISTOR,
            DropKind::Zener => ZENER,
            DropKind::Diodes => DIODE,
        };
        self.stage(&[WIRE], symbol, &dropper.describe(), &self.drop());
    }

    fn own_resistor(&mut self, wires: &[i32]) {
        match self.dropper() {
            Some(resistor) if resistor.kind == DropKind::Resistor => {
                self.stage(wires, RESISTOR, &show::ohms(resistor.value), &self.drop());
            }
            None if self.load.switched && self.solved.is_none() => {
                self.unknown_stage(wires, RESISTOR, "Resistor", NOT_GIVEN);
            }
            Some(_) | None => {}
        }
    }

    fn drop(&self) -> String {
        self.solved.map_or(String::new(), |solved| span(solved.drop()))
    }

    fn leds(&mut self, wires: &[i32]) {
        if self.load.leds == 0 {
            return;
        }
        let name = show::count(self.load.leds, "LED");
        let leds = f64::from(self.load.leds);
        match self.solved.map(|solved| solved.circuit.vf).or(self.load.vf) {
            Some(vf) => self.stage(wires, LED, &name, &show::span(vf.min * leds, vf.max * leds, volts)),
            None => self.unknown_stage(wires, LED, "LEDs", "not known yet"),
        }
    }

    fn strings(&mut self) {
        let load = self.load;
        let stage = &self.point.driver.stage;
        self.shared_dropper();

        // Two strings stand for any number.
        let is_split = load.parallel > 1 && stage.drives_strings();
        let wires: &[i32] = if is_split { &[BESIDE, WIRE] } else { &[WIRE] };
        let top = self.drawing.y;
        // A matrix's resistors are in its columns, since a row carries the current of all its LEDs.
        if stage.feed == Feed::Vdd && stage.side == Side::Sink {
            self.leds(wires);
            self.own_resistor(wires);
        } else {
            self.own_resistor(wires);
            self.leds(wires);
        }
        let bottom = self.drawing.y;
        if is_split {
            for y in [top, bottom] {
                self.drawing.path(BESIDE, y, &format!("H{WIRE}{NODE}"));
            }
        }
        if load.parallel > 1 {
            self.note((top + bottom) / 2, &show::count(load.parallel, "string"), "in parallel");
        }
        // The chip is labelled with what one output is set to, which is then not what a string carries.
        let flows_otherwise = |solved: &&LoadPoint| solved.is_in_dropout() || load.string_share() != 1.0;
        if let Some(solved) = self.solved.filter(flows_otherwise) {
            self.drawing.path(WIRE, bottom, "v36m-4 -22l4 7l4 -7");
            let each = if load.parallel > 1 { " a string" } else { "" };
            self.drawing.caption(bottom + 16, &format!("{}{each}", show::amps(solved.amps().typ)), "");
            self.drawing.y += 36;
        }
    }

    /// The output pin, with the outputs that are joined to it, or the signal that a pull-up gives.
    fn pin(&mut self) {
        let (load, y) = (self.load, self.drawing.y + 17);
        let height = if load.joined > 1 || load.leds == 0 { 70 } else { 42 };
        self.drawing.path(WIRE, self.drawing.y, &format!("v{height}"));
        self.drawing.path(WIRE, y, NODE);
        match self.solved.map(LoadPoint::vds) {
            Some(vds) => self.drawing.caption(y, &format!("V_DS {}", volts(vds.typ)), &limits(vds)),
            None => {
                let most = volts(self.point.shown_max_vds(self.point.cooling));
                self.drawing.caption(y, &format!("V_DS up to {most}"), "in this package");
            }
        }
        self.drawing.y += height;
        if load.joined > 1 {
            self.drawing.path(WIRE, y, &format!("H{BESIDE}V{}", self.drawing.y));
            self.note(y - 6, &show::count(load.joined, "output"), "joined");
        } else if load.leds == 0 {
            self.drawing.path(WIRE, y, &format!("H{BESIDE}m7 -4l-7 4l7 4"));
            self.note(y - 6, "Signal", "low when on");
        }
    }

    fn stage(&mut self, wires: &[i32], symbol: &str, title: &str, detail: &str) {
        for &x in wires {
            self.drawing.path(x, self.drawing.y, symbol);
        }
        self.drawing.caption(self.drawing.y + STAGE / 2, title, detail);
        self.drawing.y += STAGE;
    }

    fn unknown_stage(&mut self, wires: &[i32], symbol: &str, title: &str, detail: &str) {
        for &x in wires {
            self.drawing.dashed_path(x, self.drawing.y, symbol);
        }
        self.stage(&[], symbol, title, detail);
    }

    /// Two lines on the left of the string.
    fn note(&mut self, y: i32, title: &str, detail: &str) {
        self.drawing.label(BESIDE - 14, y - 3, Font::Value, Align::End, title);
        self.drawing.label(BESIDE - 14, y + 12, Font::Detail, Align::End, detail);
    }
}

fn span(value: Range) -> String {
    show::span(value.min, value.max, volts)
}

/// Empty where there is no spread.
fn limits(value: Range) -> String {
    if volts(value.min) == volts(value.max) { String::new() } else { span(value) }
}
