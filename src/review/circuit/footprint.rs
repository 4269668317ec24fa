//! The geometry of a component's footprint, from its name and its pads.

use crate::parts::Geometry;
use crate::review::board::Component;

/// The centres of two rows of pads lie about this much further apart than the body is wide, in mm.
const LEADS: f64 = 1.5;

/// The pads have the last word, where the file has them.
pub fn geometry(component: &Component) -> Geometry {
    let named = Geometry::of_name(component.footprint_name());
    let drawn = of_pads(component);
    let pins = drawn.pins.or(named.pins);
    let has_thermal_pad =
        |pins| named.has_thermal_pad == Some(true) || component.pads.iter().any(|pad| pad.is_thermal(pins));
    Geometry {
        pins,
        pitch: drawn.pitch.or(named.pitch),
        width: named.width.or(drawn.width),
        has_four_sides: drawn.has_four_sides.or(named.has_four_sides),
        is_through_hole: drawn.is_through_hole.or(named.is_through_hole),
        is_leadless: named.is_leadless,
        has_thermal_pad: pins.map(has_thermal_pad),
    }
}

fn of_pads(component: &Component) -> Geometry {
    let at = |pin: usize| component.pads.iter().find(|pad| pad.pin() == Some(pin))?.at;
    let gap = |a: usize, b: usize| at(a).zip(at(b)).map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]));
    // Some footprints are staggered, or have a first pad of another shape.
    let Some(pitch) = [gap(2, 3), gap(2, 4).map(|gap| gap / 2.0)].into_iter().flatten().reduce(f64::min) else {
        return Geometry::default();
    };
    // A thermal pad and its vias may have numbers too, but do not continue a row.
    let continues_row = |pin: &usize| {
        [1, 2].iter().all(|back| gap(pin - back, pin - back + 1).is_some_and(|gap| (gap / pitch - 1.0).abs() < 0.2))
    };

    let pins = (2..=64).rev().map(|half| 2 * half).find(continues_row);
    let mut geometry = Geometry { pins, pitch: Some(pitch), is_through_hole: Some(pitch > 1.5), ..Geometry::default() };
    if let Some(pins) = pins
        && let Some(first_half) = gap(1, pins / 2)
    {
        let is_in_two_rows = first_half > 0.95 * pitch * (pins / 2 - 1) as f64;
        geometry.has_four_sides = Some(!is_in_two_rows);
        if is_in_two_rows {
            geometry.width = gap(1, pins).map(|span| span - LEADS);
        }
    }
    geometry
}
