//! Whole numbers and register words: `43`, `0x716B`, `716Bh`, `0b0111_0001`, `16'h716B`.

use super::parse::normalise;
use super::show::quote;

/// The most words in one pasted read-back.
const MAX_WORDS: usize = 4096;

/// Digits alone are decimal. Hexadecimal needs no prefix when its letters leave no doubt.
pub fn parse_word(text: &str) -> Result<u32, String> {
    let clean = normalise(text)?.to_ascii_lowercase().replace('_', "");
    let fail = |cause: &str| format!("{} {cause}", quote(text));
    let binary = |digits: &str| digits.chars().all(|c| matches!(c, '0' | '1'));
    let decimal = clean.chars().all(|c| c.is_ascii_digit());
    let mut width = None;
    let (radix, digits) = if clean.is_empty() {
        return Err("is empty; enter a whole number".into());
    } else if let Some((size, rest)) = clean.split_once('\'') {
        if !size.is_empty() {
            width = Some(size.parse::<u32>().map_err(|_| fail("has no valid width before the '"))?);
        }
        match rest.split_at_checked(1) {
            Some(("h", digits)) => (16, digits),
            Some(("b", digits)) => (2, digits),
            Some(("d", digits)) => (10, digits),
            _ => return Err(fail("needs h, b or d after the '")),
        }
    } else if let Some(digits) = clean.strip_prefix("0x").or_else(|| clean.strip_suffix('h')) {
        (16, digits)
    } else if let Some(digits) = clean.strip_prefix("0b") {
        (2, digits)
    } else if clean.strip_suffix('b').is_some_and(binary)
        || (decimal && clean.len() > 2 && clean.starts_with('0') && clean.contains(|c| c != '0'))
    {
        return Err(fail("is ambiguous: start it with 0x for hexadecimal or 0b for binary"));
    } else if decimal || clean.contains(' ') || clean.split('e').all(|part| part.parse::<u32>().is_ok()) {
        (10, clean.as_str())
    } else {
        (16, clean.as_str())
    };
    let digits = if radix == 10 { digits.to_owned() } else { digits.replace(' ', "") };
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        let is_word = clean.contains(|c: char| c.is_ascii_alphabetic());
        return Err(fail(if is_word {
            "is not a whole number such as 16, 0x716B or 0b101011"
        } else {
            "is not a whole, unsigned number"
        }));
    }
    let value = u32::from_str_radix(&digits, radix).map_err(|_| fail("is too large; binary starts with 0b"))?;
    match width {
        Some(bits) if bits < 32 && value >> bits != 0 => Err(fail(&format!("does not fit its {bits} bits"))),
        _ => Ok(value),
    }
}

/// Words separated by spaces, commas or line breaks, as in a log or a C array.
pub fn parse_words(text: &str) -> Result<Vec<u32>, String> {
    let separator = |c: char| c.is_whitespace() || matches!(c, ',' | ';' | '{' | '}' | '[' | ']');
    let words: Vec<&str> = text.split(separator).filter(|word| !word.is_empty()).take(MAX_WORDS + 1).collect();
    if words.is_empty() {
        return Err("is empty; enter one word for each chip, such as 0xFFFF".into());
    }
    if words.len() > MAX_WORDS {
        return Err(format!("has more than {MAX_WORDS} words"));
    }
    // In a dump such as "FFFF 8000", reading the second word as decimal would name the wrong channels.
    let is_decimal = |word: &str| word.chars().all(|c| c.is_ascii_digit());
    let is_dump = words.iter().all(|word| word.chars().all(|c| c.is_ascii_hexdigit()) && !word.starts_with("0b"))
        && !words.iter().all(|word| is_decimal(word));
    let could_be_hex = |word: &&&str| is_decimal(word) && matches!(word.len(), 2 | 4) && word.contains(|c| c != '0');
    if let Some(word) = words.iter().find(could_be_hex).filter(|_| !is_dump) {
        return Err(format!("{} is ambiguous: write 0x{word} for hexadecimal or 'd{word} for decimal", quote(word)));
    }
    words.iter().map(|word| if is_dump { parse_word(&format!("{word}h")) } else { parse_word(word) }).collect()
}
