//! What a package's outline says: `HTSSOP-24, 7.8 × 4.4 mm, 0.65 mm pitch, thermal pad`.

use super::Package;
use crate::units::Size;

/// The pin count of an outline that gives none.
const USUAL_PINS: u32 = 16;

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

impl Package {
    /// The vendor's code with the outline that it stands for: "PW (TSSOP-16)".
    pub fn label(&self) -> String {
        let family = self.outline.split(',').next().unwrap_or_default().trim();
        if family.is_empty() || family.eq_ignore_ascii_case(&self.name) {
            self.name.clone()
        } else {
            format!("{} ({family})", self.name)
        }
    }

    pub fn is_through_hole(&self) -> bool {
        let is_leaded = |word: &str| word.ends_with("DIP") || word.ends_with("DIL") || word == "SIP";
        let text = format!("{} {}", self.outline, self.name).to_ascii_uppercase();
        text.split(|c: char| !c.is_ascii_alphabetic()).any(is_leaded) || text.replace('-', " ").contains("THROUGH HOLE")
    }

    /// Where the outline gives no size, the body is the smallest that is usual for its family, which runs hottest.
    pub fn body(&self) -> Body {
        let outline = self.outline.to_ascii_uppercase();
        let family = outline.split([',', '(']).next().unwrap_or_default();
        let numbers = family.split(|c: char| !c.is_ascii_digit()).filter_map(|digits| digits.parse::<u32>().ok());
        let pins = numbers.rev().find(|pins| (3..=256).contains(pins)).unwrap_or(USUAL_PINS);
        let is_quad = family.contains("QF");
        let usual = if is_quad {
            let side = f64::from(pins) / 4.0 * 0.4e-3 + 1e-3;
            Size { width: side, height: side }
        } else if self.is_through_hole() {
            Size { width: f64::from(pins) / 2.0 * 2.54e-3, height: 6.35e-3 }
        } else {
            Size { width: f64::from(pins) / 2.0 * 0.65e-3, height: 3.9e-3 }
        };
        let mut fields = outline.split([',', '(', ')']);
        Body {
            pins,
            size: fields.find_map(|field| field.parse().ok()).unwrap_or(usual),
            has_pad: outline.contains("PAD") && !["NO ", "WITHOUT"].iter().any(|word| outline.contains(word)),
            is_quad,
            has_leads: !family.contains("FN"),
        }
    }
}
