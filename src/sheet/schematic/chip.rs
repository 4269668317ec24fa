//! The chip at the foot of a schematic, with its supply, its controller and R_ext.

use super::drawing::{
    ADJUSTABLE, Align, CURRENT_SINK, Drawing, Font, GROUND, NODE, RAIL, RESISTOR, STAGE, WIRE, shortened,
};
use crate::design::operating::OperatingPoint;
use crate::parts::RextReturn;
use crate::units::{Element, Resistance, Wiring, show};

const LEFT: i32 = 74;
const RIGHT: i32 = 226;
const MIDDLE: i32 = (LEFT + RIGHT) / 2;
const HEIGHT: i32 = 92;
/// From the chip's top to the pins on its sides.
const PIN: i32 = 22;

/// `outputs` is how many of each chip's carry the load that is drawn.
pub fn draw(drawing: &mut Drawing, point: &OperatingPoint, outputs: u32) {
    let (driver, part, top) = (&point.driver, &point.driver.part, drawing.y);
    let amps = show::amps(point.setting.amps);
    drawing.chip_body(LEFT, top, RIGHT - LEFT, HEIGHT);
    if driver.stage.chip_scan().is_some() {
        drawing.label(MIDDLE, top + 23, Font::Value, Align::Middle, &format!("{amps} peak"));
        let size = format!("{} of {}", show::count(driver.scan, "row"), show::count(outputs, "LED"));
        drawing.label(MIDDLE, top + 38, Font::Detail, Align::Middle, &size);
    } else {
        drawing.path(WIRE, top, CURRENT_SINK);
        drawing.label(WIRE + 17, top + 23, Font::Value, Align::Start, &amps);
        drawing.label(WIRE + 17, top + 38, Font::Detail, Align::Start, &show::count(outputs, "output"));
    }
    drawing.label(MIDDLE, top + 65, Font::Name, Align::Middle, &shortened(&part.name, 15));
    let package = shortened(&part.packages[point.package].name, 12);
    let package = if driver.chips > 1 { format!("{package}, {} chips", driver.chips) } else { package };
    drawing.label(MIDDLE, top + 81, Font::Detail, Align::Middle, &package);

    drawing.path(LEFT, top + PIN, &format!("h-44v-14{RAIL}"));
    drawing.label(LEFT - 44, top - 15, Font::Value, Align::Middle, "V_DD");
    drawing.label(LEFT - 44, top + 2, Font::Detail, Align::Middle, &show::set_volts(driver.vdd.typ));
    drawing.path(LEFT, top + 62, "h-32m25 -4l7 4l-7 4");
    drawing.label(LEFT - 37, top + 66, Font::Detail, Align::End, if part.i2c.is_some() { "I²C" } else { "MCU" });
    drawing.path(WIRE, top + HEIGHT, &format!("v10{GROUND}"));
    drawing.y += HEIGHT + 22;

    if let Some(rext) = point.rext() {
        let bottom = draw_rext(drawing, top + PIN, rext, driver.board.resistor_tolerance);
        if part.rext_return() == RextReturn::Vdd {
            drawing.path(REXT, bottom, RAIL);
            drawing.label(REXT, bottom + 15, Font::Value, Align::Middle, "V_DD");
        } else {
            drawing.path(REXT, bottom, GROUND);
        }
        drawing.y = drawing.y.max(bottom + 22);
    }
}

/// The x of R_ext's wire.
const REXT: i32 = RIGHT + 18;

/// Returns the y at which its wire ends.
fn draw_rext(drawing: &mut Drawing, top: i32, rext: Resistance, tolerance: f64) -> i32 {
    let elements = rext.elements();
    drawing.path(RIGHT, top, &format!("H{REXT}v14"));
    drawing.label(REXT + 10, top + 3, Font::Value, Align::Start, "R_ext");
    let mut y = top + 14;
    if rext.wiring() == Wiring::Parallel && elements.len() > 1 {
        // Two symbols stand for any number, and every value is listed beside them.
        let beside = REXT + 22;
        draw_element(drawing, REXT, y, &elements[0]);
        draw_element(drawing, beside, y, &elements[elements.len() - 1]);
        for end in [y, y + STAGE] {
            drawing.path(beside, end, &format!("H{REXT}{NODE}"));
        }
        for (line, element) in (0..).zip(elements) {
            drawing.label(beside + 14, y + 22 + line * 16, Font::Value, Align::Start, &value(element));
        }
        y += STAGE;
    } else {
        for element in elements {
            draw_element(drawing, REXT, y, element);
            drawing.label(REXT + 16, y + 23, Font::Value, Align::Start, &value(element));
            let tolerance = format!("±{}", show::percent(element.tolerance_or(tolerance)));
            drawing.label(REXT + 16, y + 38, Font::Detail, Align::Start, &tolerance);
            y += STAGE;
        }
    }
    let bottom = (y + 6).max(top - PIN + HEIGHT + 10);
    drawing.path(REXT, y, &format!("V{bottom}"));
    bottom
}

fn draw_element(drawing: &mut Drawing, x: i32, y: i32, element: &Element) {
    drawing.path(x, y, RESISTOR);
    if element.is_trimmer() {
        drawing.path(x, y, ADJUSTABLE);
    }
}

fn value(element: &Element) -> String {
    match element.is_trimmer() {
        true if element.low == 0.0 => format!("0 to {}", show::ohms(element.high)),
        true => format!("{}..{}", show::significant(element.low, 3), show::ohms(element.high)),
        false => show::ohms(element.low),
    }
}
