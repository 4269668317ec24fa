//! Part names and ordering codes as people type them.

use super::Part;

/// What vendors add to an ordering code for the reel or the lead finish.
const PACKING: [&str; 17] =
    ["-GT2", "-T1", "-T2", "-T3", "-TR", "-A", "-B", "-C", "/NOPB", "+T", "+", "TR", "G4", "E4", "R", "T", "J"];

/// In capitals, without the spaces and dashes that people add or leave out.
pub fn squash(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).map(|c| c.to_ascii_uppercase()).collect()
}

/// A code, and what is left of it as each packing suffix comes off.
fn stems(code: &str) -> Vec<String> {
    let code = code.trim().to_ascii_uppercase();
    let mut stems = vec![squash(&code)];
    let mut rest = code.as_str();
    // No vendor stacks more than three.
    for _ in 0..3 {
        let Some(shorter) = PACKING.iter().find_map(|suffix| rest.strip_suffix(suffix)) else { break };
        stems.push(squash(shorter));
        rest = shorter;
    }
    stems
}

impl Part {
    /// The package of an ordering code, with or without its packing suffix, or of the part's and a package's name.
    pub fn package_of_code(&self, code: &str) -> Option<usize> {
        let name = squash(&self.name);
        // The longest stem decides, so that a code that is listed never loses to one that only resembles it.
        for typed in stems(code).into_iter().filter(|stem| *stem != name) {
            let listed = self.packages.iter().position(|package| {
                package.ordering.iter().any(|code| squash(code) == typed)
                    || typed.strip_prefix(&name).is_some_and(|rest| rest == squash(&package.name))
            });
            let has_stem =
                |index: &usize| self.packages[*index].ordering.iter().any(|code| stems(code).contains(&typed));
            match (listed, &(0..self.packages.len()).filter(has_stem).collect::<Vec<_>>()[..]) {
                (Some(index), _) | (None, &[index]) => return Some(index),
                _ => {}
            }
        }
        None
    }

    /// Whether a name can only be this part's, mistyped. One digit's difference is usually another chip.
    pub fn is_mistyped_as(&self, typed: &str) -> bool {
        let (name, typed) = (squash(&self.name), squash(typed));
        let lookalike = |text: &str| text.replace('O', "0").replace(['I', 'L'], "1");
        let is_swapped = name.len() == typed.len()
            && strsim::osa_distance(&name, &typed) == 1
            && strsim::hamming(&name, &typed) == Ok(2);
        let ((prefix, number), (typed_prefix, typed_number)) = (split_prefix(&name), split_prefix(&typed));
        let has_wrong_prefix = number == typed_number
            && number.len() > 3
            && (typed_prefix.is_empty() || strsim::osa_distance(prefix, typed_prefix) == 1);
        // Within one vendor's line no chip has a number of three digits beside those of four.
        let lacks_a_digit = prefix == typed_prefix
            && (number.len(), typed_number.len()) == (4, 3)
            && number.chars().all(|c| c.is_ascii_digit())
            && strsim::levenshtein(number, typed_number) == 1;
        lookalike(&name) == lookalike(&typed) || is_swapped || has_wrong_prefix || lacks_a_digit
    }
}

/// "TLC" and "5940".
fn split_prefix(name: &str) -> (&str, &str) {
    name.split_at(name.find(|c: char| c.is_ascii_digit()).unwrap_or(name.len()))
}
