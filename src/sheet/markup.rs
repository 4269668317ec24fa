//! Sheet text as HTML or SVG: escaped, with real subscripts, and with numbers held to their units.

use crate::units::symbols::runs;

const UNITS: &[&str] = &[
    "%", "°C", "°C/W", "Ω", "kΩ", "MΩ", "V", "mV", "A", "mA", "µA", "W", "mW", "µW", "Hz", "kHz", "MHz", "s", "ms",
    "µs", "ns", "pF", "mm", "cm²", "oz",
];

/// Makes text safe inside HTML or SVG, in an attribute too.
pub fn escape(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => safe.push_str("&amp;"),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '"' => safe.push_str("&quot;"),
            '\'' => safe.push_str("&#39;"),
            _ => safe.push(letter),
        }
    }
    safe
}

fn with_subscripts(text: &str, open: &str, close: &str) -> String {
    let mut markup = String::new();
    for run in runs(text) {
        markup += &escape(run.text);
        if !run.subscript.is_empty() {
            markup.extend([open, run.subscript, close]);
        }
    }
    markup
}

/// HTML in which a line never breaks between a number and its unit.
pub fn html(text: &str) -> String {
    let mut joined = String::with_capacity(text.len());
    for (index, word) in text.split(' ').enumerate() {
        if index > 0 {
            let follows_number = joined.ends_with(|c: char| c.is_ascii_digit());
            let is_unit = follows_number && UNITS.contains(&word.trim_end_matches(['.', ',', ';', ':', ')']));
            joined.push(if is_unit { '\u{a0}' } else { ' ' });
        }
        joined += word;
    }
    formula(&joined)
}

/// HTML that keeps ordinary spaces, so that it can be pasted into a calculator.
pub fn formula(text: &str) -> String {
    with_subscripts(text, "<sub>", "</sub>")
}

/// The content of an SVG `text` element. Firefox has no `baseline-shift`, so the text steps down and up again.
pub fn svg(text: &str) -> String {
    let steps = with_subscripts(text, "</tspan><tspan dy='3' font-size='78%'>", "</tspan><tspan dy='-3'>");
    format!("<tspan>{steps}</tspan>")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text() {
        assert_eq!(html("<b a=\"'\">V_F&"), "&lt;b a=&quot;&#39;&quot;&gt;V<sub>F</sub>&amp;");
        assert!(!svg("<script>R_ext").contains("<script"));
    }

    #[test]
    fn a_number_holds_on_to_its_unit() {
        assert_eq!(html("91 % of 2 LEDs (20 mA)."), "91\u{a0}% of 2 LEDs (20\u{a0}mA).");
    }
}
