//! Finds the symbols in a text, such as `V_LED`, so that they can be set with real subscripts.

/// Each first letter with its subscripts. Other text with an underscore, such as a net's name, stays as it is.
const KNOWN: &[(char, &[&str])] = &[
    ('C', &["b", "bus"]),
    ('I', &["DD", "CC", "F", "GND", "LED", "OL", "OUT", "PEAK", "REF", "SEG", "avg", "max", "min", "set"]),
    ('P', &["D", "LED", "chip", "max", "other", "total"]),
    ('R', &["EXT", "IREF", "ISET", "P", "REF", "S", "SET", "board", "ext", "max", "min", "on", "p"]),
    ('T', &["A", "J"]),
    ('V', &["CC", "DD", "DS", "F", "IH", "IL", "IN", "IREF", "LED", "OH", "OL", "OUT", "REF", "REG", "Z"]),
    ('V', &["drop", "knee", "ref", "row", "switch"]),
    ('f', &["CLK", "GSCLK", "SCL"]),
    ('t', &["r"]),
];

/// Written without an underscore, as in `θJA`.
const THERMAL: &[&str] = &["JA", "JB", "JC", "JT"];

/// A stretch of text, and the subscript that follows it, which is empty at the end of the text.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Run<'a> {
    pub text: &'a str,
    pub subscript: &'a str,
}

pub fn runs(text: &str) -> Vec<Run<'_>> {
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let (mut runs, mut start, mut in_word) = (Vec::new(), 0, false);
    for (at, letter) in text.char_indices() {
        if !in_word {
            let word = text[at..].split(|c| !is_word(c)).next().unwrap_or_default();
            if let Some(subscript) = subscript_of(word) {
                runs.push(Run { text: &text[start..at + letter.len_utf8()], subscript });
                start = at + word.len();
            }
        }
        in_word = is_word(letter);
    }
    if start < text.len() {
        runs.push(Run { text: &text[start..], subscript: "" });
    }
    runs
}

fn subscript_of(word: &str) -> Option<&str> {
    let mut letters = word.chars();
    let (first, rest) = (letters.next()?, letters.as_str());
    if matches!(first, 'θ' | 'ψ') {
        return THERMAL.contains(&rest).then_some(rest);
    }
    let subscript = rest.strip_prefix('_')?;
    KNOWN.iter().any(|(letter, known)| *letter == first && known.contains(&subscript)).then_some(subscript)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn marked(text: &str) -> String {
        runs(text).iter().map(|run| format!("{}[{}]", run.text, run.subscript)).collect()
    }

    #[test]
    fn known_symbols_are_found_as_whole_words() {
        assert_eq!(marked("T_J = T_A + θJA × P"), "T[J] = T[A] + θ[JA] × P[]");
        assert_eq!(marked("(V_F)"), "(V[F])[]");
        for text in ["V_BAT", "MY_V_LED", "V_LEDs", "R_ext_2", "gain_code", "é_F", "_"] {
            assert_eq!(marked(text), format!("{text}[]"));
        }
        assert_eq!(runs(""), []);
    }
}
