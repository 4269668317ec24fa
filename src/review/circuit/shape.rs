//! The shape of a package or a footprint, as far as it is known, and whether one fits the other.

use super::values::words;
use crate::parts::Package;
use crate::review::board::Component;
use crate::units::show::number;

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Shape {
    pub pins: Option<usize>,
    /// In mm.
    pub pitch: Option<f64>,
    /// Of the body, between two rows of pins, in mm.
    pub width: Option<f64>,
    pub has_four_sides: Option<bool>,
    pub is_through_hole: Option<bool>,
    pub is_leadless: Option<bool>,
    pub has_thermal_pad: Option<bool>,
}

/// A family's name, its usual pitch where it has one, and whether it has pins on four sides. Longer names come first.
const FAMILIES: [(&str, Option<f64>, bool); 12] = [
    ("TSSOP", Some(0.65), false),
    ("SSOP", None, false),
    ("QSOP", Some(0.635), false),
    ("SOIC", Some(1.27), false),
    ("SDIP", None, false),
    ("DIP", Some(2.54), false),
    ("DIL", Some(2.54), false),
    ("QFN", None, true),
    ("QFP", None, true),
    ("MLF", None, true),
    ("SOP", None, false),
    ("SO", Some(1.27), false),
];

/// The centres of two rows of pads lie about this much further apart than the body is wide, in mm.
const LEADS: f64 = 1.5;

impl Shape {
    /// From an outline such as `HTSSOP-24, 7.8 × 4.4 mm, 0.65 mm pitch, thermal pad`.
    pub fn of_package(package: &Package) -> Shape {
        let mut shape = Shape::of_name(package.outline.split(',').next().unwrap_or_default());
        for clause in package.outline.split(',').skip(1) {
            let numbers = clause.split(' ').filter_map(|word| word.parse::<f64>().ok());
            if clause.contains("pitch") {
                shape.pitch = numbers.reduce(f64::min);
            } else if clause.contains('×') {
                shape.width = numbers.reduce(f64::min);
            }
        }
        Shape { has_thermal_pad: Some(package.outline.contains("thermal pad")), ..shape }
    }

    /// The pads have the last word, where the file has them.
    pub fn of_footprint(component: &Component) -> Shape {
        let (named, drawn) = (Shape::of_name(component.footprint_name()), Shape::of_pads(component));
        let pins = drawn.pins.or(named.pins);
        let has_extra_pad = pins.is_some_and(|pins| component.pads.iter().any(|pad| pad.is_thermal(pins)));
        Shape {
            pins,
            pitch: drawn.pitch.or(named.pitch),
            width: named.width.or(drawn.width),
            has_four_sides: drawn.has_four_sides.or(named.has_four_sides),
            is_through_hole: drawn.is_through_hole.or(named.is_through_hole),
            is_leadless: named.is_leadless,
            has_thermal_pad: pins.map(|_| has_extra_pad || named.has_thermal_pad == Some(true)),
        }
    }

    /// Reads KiCad's `SOIC-24W_7.5x15.4mm_P1.27mm`, IPC's `SOP65P640X120-29N`, EasyEDA's `SOP-24_L15.4-W7.5-P1.27`, and
    /// plain names such as `DIP16`.
    pub fn of_name(name: &str) -> Shape {
        let name = name.to_ascii_uppercase();
        let mut shape = Shape::default();
        let family = FAMILIES.iter().find_map(|family| {
            let (before, after) = name.split_once(family.0)?;
            let is_part_of_a_word =
                family.0 == "SO" && (before.ends_with(char::is_alphabetic) || after.starts_with(char::is_alphabetic));
            (!is_part_of_a_word).then_some((family, after))
        });
        let Some((&(family, usual_pitch, has_four_sides), after)) = family else { return shape };
        (shape.pitch, shape.has_four_sides) = (usual_pitch, Some(has_four_sides));
        shape.is_through_hole = Some(family.contains("DI"));
        shape.is_leadless = Some(matches!(family, "QFN" | "MLF"));
        match leading_number(after.trim_start_matches(['-', '_', ' '])) {
            Some((hundredths, rest)) if rest.starts_with('P') && leading_number(&rest[1..]).is_some() => {
                shape.pitch = Some(if hundredths == 64.0 || hundredths == 63.0 { 0.635 } else { hundredths / 100.0 });
                let pads =
                    rest.split_once('-').and_then(|(_, count)| leading_number(count)).map(|(count, _)| count as usize);
                shape.pins = pads.map(|pads| pads - pads % 2);
                shape.has_thermal_pad = pads.map(|pads| pads % 2 == 1);
            }
            Some((pins, rest))
                if (6.0..=100.0).contains(&pins) && pins % 2.0 == 0.0 && !rest.starts_with(['X', 'M']) =>
            {
                shape.pins = Some(pins as usize);
            }
            _ => {}
        }
        for field in name.split(['_', '-']) {
            let after = |prefix| leading_number(field.strip_prefix(prefix)?).map(|(number, _)| number);
            if let Some(pitch) =
                after("PITCH").or(after("P")).filter(|pitch| (0.3..3.0).contains(pitch) && field.contains('.'))
            {
                shape.pitch = Some(pitch);
            } else if let Some((first, rest)) = leading_number(field)
                && let Some((second, "MM")) = rest.strip_prefix('X').and_then(leading_number)
            {
                shape.width = shape.width.or(Some(first.min(second)));
            } else if shape.pitch != Some(2.54) {
                shape.width = shape.width.or(after("W"));
            }
        }
        if words(&name).iter().any(|word| matches!(&**word, "1EP" | "EP") || word.starts_with("HTSSOP")) {
            shape.has_thermal_pad = Some(true);
        }
        shape
    }

    fn of_pads(component: &Component) -> Shape {
        let at = |pin: usize| component.pads.iter().find(|pad| pad.pin() == Some(pin))?.at;
        let gap = |a: usize, b: usize| at(a).zip(at(b)).map(|(a, b)| (a[0] - b[0]).hypot(a[1] - b[1]));
        // Some footprints are staggered, or have a first pad of another shape.
        let Some(pitch) = [gap(2, 3), gap(2, 4).map(|gap| gap / 2.0)].into_iter().flatten().reduce(f64::min) else {
            return Shape::default();
        };
        // A thermal pad and its vias may have numbers too, but do not continue a row.
        let continues_row = |pin: &usize| {
            [1, 2].iter().all(|back| gap(pin - back, pin - back + 1).is_some_and(|gap| (gap / pitch - 1.0).abs() < 0.2))
        };
        let pins = (2..=64).rev().map(|half| 2 * half).find(continues_row);
        let is_in_two_rows = pins.and_then(|pins| Some(gap(1, pins / 2)? > 0.95 * pitch * (pins / 2 - 1) as f64));
        let width =
            pins.and_then(|pins| gap(1, pins)).filter(|_| is_in_two_rows == Some(true)).map(|span| span - LEADS);
        Shape {
            pins,
            pitch: Some(pitch),
            width,
            has_four_sides: is_in_two_rows.map(|two| !two),
            is_through_hole: Some(pitch > 1.5),
            ..Shape::default()
        }
    }

    /// Why this footprint cannot take the package; `None` if it can, as far as is known.
    pub fn misfit(&self, package: &Shape) -> Option<String> {
        let mm = |length: f64| format!("{} mm", number(length, 3));
        if let Some((own, other)) = self.pins.zip(package.pins).filter(|(own, other)| own != other) {
            return Some(format!("has {own} pins, not {other}"));
        }
        // Pitches of 0.635 and 0.65 mm stand in for each other.
        if let Some((own, other)) =
            self.pitch.zip(package.pitch).filter(|(own, other)| (own / other - 1.0).abs() > 0.05)
        {
            return Some(format!("has a pitch of {}, not {}", mm(own), mm(other)));
        }
        if let Some((own, _)) = self.has_four_sides.zip(package.has_four_sides).filter(|(own, other)| own != other) {
            return Some(format!("has pins on {} sides", if own { "four" } else { "two" }));
        }
        if let Some((own, _)) = self.is_through_hole.zip(package.is_through_hole).filter(|(own, other)| own != other) {
            return Some(format!("is for a {} part", if own { "through-hole" } else { "surface-mount" }));
        }
        let is_surface_mount = package.is_through_hole == Some(false);
        let widths = self.width.zip(package.width).filter(|(own, other)| is_surface_mount && (own - other).abs() > 1.8);
        widths.map(|(own, other)| format!("is for a body about {} mm wide, not {}", number(own, 1), mm(other)))
    }

    /// 0 for the same shape, and more the less alike two shapes are that fit.
    pub fn distance(&self, package: &Shape) -> u32 {
        let pitch = self.pitch.zip(package.pitch).is_some_and(|(own, other)| (own - other).abs() > 0.007);
        let pad = self.has_thermal_pad.zip(package.has_thermal_pad).is_some_and(|(own, other)| own != other);
        let leads = self.is_leadless.zip(package.is_leadless).is_some_and(|(own, other)| own != other);
        2 * u32::from(pitch) + 2 * u32::from(leads) + u32::from(pad)
    }
}

fn leading_number(text: &str) -> Option<(f64, &str)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
    Some((text[..text.len() - rest.len()].parse().ok()?, rest))
}
