//! The geometry of a package or a footprint, as far as it is known, and whether one fits the other.

use crate::units::show::number;

#[derive(Clone, Copy, Default)]
pub struct Geometry {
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

/// A kind of package, as the names of packages and footprints spell it.
struct Family {
    name: &'static str,
    /// In mm.
    usual_pitch: Option<f64>,
    leads: Leads,
}

#[derive(Clone, Copy, PartialEq)]
enum Leads {
    ThroughHole,
    TwoRows,
    FourRows,
    /// Pads under the four edges.
    Leadless,
}

/// Longer names come first.
const FAMILIES: [Family; 12] = [
    Family { name: "TSSOP", usual_pitch: Some(0.65), leads: Leads::TwoRows },
    Family { name: "SSOP", usual_pitch: None, leads: Leads::TwoRows },
    Family { name: "QSOP", usual_pitch: Some(0.635), leads: Leads::TwoRows },
    Family { name: "SOIC", usual_pitch: Some(1.27), leads: Leads::TwoRows },
    Family { name: "SDIP", usual_pitch: None, leads: Leads::ThroughHole },
    Family { name: "DIP", usual_pitch: Some(2.54), leads: Leads::ThroughHole },
    Family { name: "DIL", usual_pitch: Some(2.54), leads: Leads::ThroughHole },
    Family { name: "QFN", usual_pitch: None, leads: Leads::Leadless },
    Family { name: "QFP", usual_pitch: None, leads: Leads::FourRows },
    Family { name: "MLF", usual_pitch: None, leads: Leads::Leadless },
    Family { name: "SOP", usual_pitch: None, leads: Leads::TwoRows },
    Family { name: "SO", usual_pitch: Some(1.27), leads: Leads::TwoRows },
];

impl Family {
    /// What follows the family in a name that has it.
    fn rest_of<'a>(&self, name: &'a str) -> Option<&'a str> {
        let (before, after) = name.split_once(self.name)?;
        let touches_letters = before.ends_with(char::is_alphabetic) || after.starts_with(char::is_alphabetic);
        // Two letters are found in too many words.
        if self.name.len() == 2 && touches_letters { None } else { Some(after) }
    }
}

impl Geometry {
    /// Reads KiCad's `SOIC-24W_7.5x15.4mm_P1.27mm`, IPC's `SOP65P640X120-29N`, EasyEDA's `SOP-24_L15.4-W7.5-P1.27`, and
    /// plain names such as `DIP16`. A name of no known family says nothing.
    pub fn of_name(name: &str) -> Geometry {
        let name = name.to_ascii_uppercase();
        let Some((family, rest)) = FAMILIES.iter().find_map(|family| Some((family, family.rest_of(&name)?))) else {
            return Geometry::default();
        };
        let mut geometry = Geometry {
            pitch: family.usual_pitch,
            has_four_sides: Some(matches!(family.leads, Leads::FourRows | Leads::Leadless)),
            is_through_hole: Some(family.leads == Leads::ThroughHole),
            is_leadless: Some(family.leads == Leads::Leadless),
            ..Geometry::default()
        };
        geometry.read_pins(rest.trim_start_matches(['-', '_', ' ']));
        for field in name.split(['_', '-']) {
            geometry.read_dimension(field);
        }
        let mut words = name.split(|c: char| !c.is_ascii_alphanumeric());
        if words.any(|word| matches!(word, "1EP" | "EP") || word.starts_with("HTSSOP")) {
            geometry.has_thermal_pad = Some(true);
        }
        geometry
    }

    /// The family is followed by the number of pins. IPC puts the pitch there, and counts the pads at the end.
    fn read_pins(&mut self, text: &str) {
        let Some((first, rest)) = leading_number(text) else { return };
        let is_ipc = rest.strip_prefix('P').and_then(leading_number).is_some();
        if is_ipc {
            self.pitch = Some(if first == 64.0 || first == 63.0 { 0.635 } else { first / 100.0 });
            if let Some((_, ending)) = rest.split_once('-')
                && let Some((pads, _)) = leading_number(ending)
            {
                let pads = pads as usize;
                self.pins = Some(pads - pads % 2);
                self.has_thermal_pad = Some(pads % 2 == 1);
            }
        } else if (6.0..=100.0).contains(&first) && first % 2.0 == 0.0 && !rest.starts_with(['X', 'M']) {
            self.pins = Some(first as usize);
        }
    }

    /// Takes a field such as `P1.27MM`, `7.5X15.4MM` or `W7.5`.
    fn read_dimension(&mut self, field: &str) {
        let after = |prefix| leading_number(field.strip_prefix(prefix)?).map(|(number, _)| number);
        if let Some(pitch) = after("PITCH").or(after("P"))
            && (0.3..3.0).contains(&pitch)
            && field.contains('.')
        {
            self.pitch = Some(pitch);
        } else if let Some((first, rest)) = leading_number(field)
            && let Some((second, "MM")) = rest.strip_prefix('X').and_then(leading_number)
        {
            self.width = self.width.or(Some(first.min(second)));
        } else if self.pitch != Some(2.54) {
            self.width = self.width.or(after("W"));
        }
    }

    /// Why this footprint cannot take the package; `None` if it can, as far as is known.
    pub fn misfit(&self, package: &Geometry) -> Option<String> {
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

    /// 0 for the same geometry, and more the less alike two are that fit.
    pub fn distance(&self, package: &Geometry) -> u32 {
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
