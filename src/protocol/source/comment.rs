//! Comments. Beside `Chain::identifier`, they are the only way for a user's text to get into an export.

use crate::units::show;

const WIDTH: usize = 96;

/// Line comments that start with `marker`, wrapped, and without a final line break.
pub fn comment(marker: &str, paragraphs: &[String]) -> String {
    let mut text = String::new();
    for paragraph in paragraphs {
        let mut start = text.len();
        text += marker;
        for word in inert(paragraph).split(' ').filter(|word| !word.is_empty()) {
            if text.len() - start + word.len() >= WIDTH && text.len() - start > marker.len() {
                text.push('\n');
                start = text.len();
                text += marker;
                text += "  ";
            }
            text.push(' ');
            text += word;
        }
        text.push('\n');
    }
    text.pop();
    text
}

/// Text that cannot end a comment, continue it on the next line, or form a trigraph or a VCD keyword. Unit symbols
/// become ASCII, so that an export holds nothing else unless a name does.
pub fn inert(text: &str) -> String {
    let mut safe = String::new();
    for c in show::one_line(text).chars() {
        match c {
            '\\' | '?' | '*' | '$' => safe.push('_'),
            '°' => {}
            'µ' => safe.push('u'),
            '×' => safe.push('x'),
            'Ω' => safe += "Ohm",
            'θ' => safe += "theta_",
            '±' => safe += "+/-",
            _ => safe.push(c),
        }
    }
    safe
}
