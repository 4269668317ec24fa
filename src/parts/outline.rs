//! What a package's outline says: `HTSSOP-24, 7.8 × 4.4 mm, 0.65 mm pitch, thermal pad`.

mod geometry;

pub use self::geometry::Geometry;
use crate::units::Size;

/// The pin count of an outline that gives none.
const USUAL_PINS: u32 = 16;

/// A package's outline, parsed.
pub struct Outline {
    pub is_through_hole: bool,
    /// The estimate of heat needs every figure, so this takes any spelling and assumes what is missing.
    pub body: Body,
    /// A board fails if its footprint does not fit, so this holds only sizes that are spelt as in the example above.
    pub geometry: Geometry,
}

/// A package's shape, as far as it decides how heat reaches the board.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Body {
    pub pins: u32,
    pub size: Size,
    pub has_pad: bool,
    /// Pins on all four sides, so that no copper on the same layer can reach the pad.
    pub is_quad: bool,
    /// Leads that stand out from the body.
    pub has_leads: bool,
}

impl Outline {
    /// The package's `name` counts only for how it mounts.
    pub fn parse(text: &str, name: &str) -> Outline {
        let family = family(text);
        let mut geometry = Geometry::of_name(family);
        let has_pad = says_pad(text);
        geometry.has_thermal_pad = Some(has_pad);
        let mut size: Option<Size> = None;
        for (position, clause) in text.split(',').enumerate() {
            size = size.or_else(|| clause.to_ascii_uppercase().split(['(', ')']).find_map(|field| field.parse().ok()));
            if position > 0 && clause.contains("pitch") {
                geometry.pitch = least_number(clause);
            } else if position > 0 && clause.contains('×') {
                geometry.width = least_number(clause);
            }
        }

        // What stands in brackets is another name for it.
        let first_name = family.split('(').next().unwrap_or_default().to_ascii_uppercase();
        let pins = pin_count(&first_name).unwrap_or(USUAL_PINS);
        let is_quad = first_name.contains("QF");
        let is_through_hole = says_through_hole(&format!("{text} {name}"));
        let body = Body {
            pins,
            size: size.unwrap_or_else(|| usual_size(pins, is_quad, is_through_hole)),
            has_pad,
            is_quad,
            has_leads: !first_name.contains("FN"),
        };
        Outline { is_through_hole, body, geometry }
    }
}

/// The first clause, such as `HTSSOP-24`.
pub fn family(text: &str) -> &str {
    text.split(',').next().unwrap_or_default().trim()
}

fn least_number(clause: &str) -> Option<f64> {
    clause.split(' ').filter_map(|word| word.parse().ok()).reduce(f64::min)
}

/// The last number that can be one, which is 6 in `SOT-23-6`.
fn pin_count(family: &str) -> Option<u32> {
    let numbers = family.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse().ok());
    numbers.rev().find(|pins| (3..=256).contains(pins))
}

fn says_through_hole(text: &str) -> bool {
    let text = text.to_ascii_uppercase();
    let is_leaded = |word: &str| word.ends_with("DIP") || word.ends_with("DIL") || word == "SIP";
    text.split(|c: char| !c.is_ascii_alphabetic()).any(is_leaded) || text.replace('-', " ").contains("THROUGH HOLE")
}

fn says_pad(text: &str) -> bool {
    let text = text.to_ascii_uppercase();
    text.contains("PAD") && !text.contains("NO ") && !text.contains("WITHOUT")
}

/// The smallest body that is usual for the family, which runs hottest.
fn usual_size(pins: u32, is_quad: bool, is_through_hole: bool) -> Size {
    let pins = f64::from(pins);
    if is_quad {
        let side = pins / 4.0 * 0.4e-3 + 1e-3;
        Size { width: side, height: side }
    } else if is_through_hole {
        Size { width: pins / 2.0 * 2.54e-3, height: 6.35e-3 }
    } else {
        Size { width: pins / 2.0 * 0.65e-3, height: 3.9e-3 }
    }
}

#[cfg(test)]
mod tests {
    use super::Outline;
    use crate::parts::Catalogue;

    #[test]
    fn the_body_and_the_geometry_of_a_built_in_package_agree() {
        for package in Catalogue::with(Vec::new()).parts().flat_map(|part| &part.packages) {
            let Outline { is_through_hole, body, geometry } = Outline::parse(&package.outline, &package.name);
            let width = body.size.width.min(body.size.height) * 1e3;
            let agrees = geometry.pins.is_none_or(|pins| pins == body.pins as usize)
                && geometry.width.is_none_or(|stated| (stated - width).abs() < 1e-9)
                && geometry.has_four_sides.is_none_or(|stated| stated == body.is_quad)
                && geometry.is_leadless.is_none_or(|stated| stated != body.has_leads)
                && geometry.is_through_hole.is_none_or(|stated| stated == is_through_hole)
                && geometry.has_thermal_pad == Some(body.has_pad);
            assert!(agrees, "{}", package.outline);
        }
    }

    #[test]
    fn a_loosely_spelt_size_counts_only_for_heat() {
        let Outline { body, geometry, .. } = Outline::parse("SON-10 (3 x 2 mm), exposed pad", "DRC");
        assert_eq!((body.pins, body.size.height, body.has_pad), (10, 2e-3, true));
        assert_eq!((geometry.pins, geometry.width, geometry.has_thermal_pad), (None, None, Some(true)));
    }

    #[test]
    fn heat_and_fit_agree_that_a_package_has_no_pad() {
        let Outline { body, geometry, .. } = Outline::parse("TSSOP-24, no thermal pad", "PW");
        assert_eq!((body.has_pad, geometry.has_thermal_pad), (false, Some(false)));
    }

    #[test]
    fn the_name_can_say_how_a_package_mounts() {
        assert!(Outline::parse("not given", "PDIP").is_through_hole);
        assert!(!Outline::parse("not given", "PW").is_through_hole);
    }
}
