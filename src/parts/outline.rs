//! What a package's outline says: `HTSSOP-24, 7.8 × 4.4 mm, 0.65 mm pitch, thermal pad`.

use super::Package;

impl Package {
    pub fn is_through_hole(&self) -> bool {
        let is_leaded = |word: &str| word.ends_with("DIP") || word.ends_with("DIL") || word == "SIP";
        let text = format!("{} {}", self.outline, self.name).to_ascii_uppercase();
        text.split(|c: char| !c.is_ascii_alphabetic()).any(is_leaded) || text.replace('-', " ").contains("THROUGH HOLE")
    }
}
