//! Text encodings: UTF-8, UTF-16 and Windows-1252.

use std::borrow::Cow;

/// What to do with bytes whose meaning is in doubt. Nothing in a file says which code page it is in, and a few words
/// are too little to guess from.
#[derive(Clone, Copy, PartialEq)]
pub enum Strictness {
    /// A file that is damaged, or does not read as Western European text, is refused and not garbled. This suits a file
    /// that the user writes, and can save again.
    Strict,
    /// Nothing is refused. This suits a CAD file, where only µ and ± matter to a value, and where a binary file must
    /// get far enough to be named for what it is.
    Lenient,
}

/// Windows-1252 is Latin-1 but for these, at 0x80 to 0x9F. With one code page to read, no library of them is needed.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

enum Encoding {
    /// With the function that joins two bytes in their order.
    Utf16(fn([u8; 2]) -> u16),
    Utf32,
    /// UTF-8 or a code page.
    EightBit,
}

/// The text, without a byte-order mark.
pub fn decode(bytes: &[u8], strictness: Strictness) -> Result<Cow<'_, str>, String> {
    let text = match encoding(bytes, strictness) {
        Encoding::Utf32 => return Err("the file is UTF-32 or not text; save it as UTF-8".into()),
        Encoding::Utf16(unit) => utf16(bytes, unit, strictness)?,
        Encoding::EightBit => match (std::str::from_utf8(bytes), strictness) {
            (Ok(text), _) => return Ok(without_mark(text).into()),
            (Err(_), Strictness::Strict) => windows_1252(bytes)?,
            (Err(_), Strictness::Lenient) => utf8_with_latin_1(bytes),
        },
    };
    Ok(without_mark(&text).to_owned().into())
}

fn encoding(bytes: &[u8], strictness: Strictness) -> Encoding {
    match strictness {
        // JSON starts with an ASCII character, so a zero byte beside it gives away UTF-16 without a mark.
        Strictness::Strict => match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => Encoding::Utf32,
            [0xFF, 0xFE, ..] | [_, 0, ..] => Encoding::Utf16(u16::from_le_bytes),
            [0xFE, 0xFF, ..] | [0, ..] => Encoding::Utf16(u16::from_be_bytes),
            _ => Encoding::EightBit,
        },
        // A zero byte may as well belong to a binary file, so only the mark that Windows writes counts.
        Strictness::Lenient => match bytes {
            [0xFF, 0xFE, ..] => Encoding::Utf16(u16::from_le_bytes),
            _ => Encoding::EightBit,
        },
    }
}

fn without_mark(text: &str) -> &str {
    text.trim_start_matches('\u{feff}')
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16, strictness: Strictness) -> Result<String, String> {
    let (pairs, rest) = bytes.as_chunks::<2>();
    let mut is_damaged = !rest.is_empty();
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        is_damaged |= decoded.is_err();
        text.push(decoded.unwrap_or(char::REPLACEMENT_CHARACTER));
    }
    if is_damaged && strictness == Strictness::Strict {
        return Err("the file is UTF-16 but is damaged or cut short".into());
    }
    Ok(text)
}

/// Keeps what is valid UTF-8, and reads each other byte as Latin-1.
fn utf8_with_latin_1(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
    }
    text
}

fn windows_1252(bytes: &[u8]) -> Result<String, String> {
    let special = |byte: u8| WINDOWS_1252.chars().nth(byte.checked_sub(0x80)?.into());
    let text: String = bytes.iter().map(|&byte| special(byte).unwrap_or(byte.into())).collect();
    match text.lines().position(|line| !is_western(line)) {
        None => Ok(text),
        Some(index) => Err(format!(
            "line {} is damaged UTF-8, or in a code page such as GBK, Shift-JIS or Windows-1251; save it as UTF-8",
            index + 1
        )),
    }
}

/// Western text has its accented letters and symbols alone or in twos among ASCII. Other scripts come in longer runs.
fn is_western(line: &str) -> bool {
    let chars: Vec<char> = format!(" {line} ").replace('\u{a0}', " ").chars().collect();
    let mut start = 0;
    for run in chars.chunk_by(|a, b| a.is_ascii() == b.is_ascii()) {
        if !run[0].is_ascii() && !is_western_run(chars[start - 1], run, chars[start + run.len()]) {
            return false;
        }
        start += run.len();
    }
    true
}

fn is_western_run(before: char, run: &[char], after: char) -> bool {
    let is_letter = |c: char| c.is_alphabetic() && !"ƒªºµˆ".contains(c);
    let is_small = |c: char| is_letter(c) && c.is_lowercase();
    match *run {
        [only] if is_letter(only) => before.is_alphabetic() || after.is_alphabetic() || "àéèåøØ".contains(only),
        [only] => "°ºª±µ×÷²³¼½¾·•–—…‘’“”„«»¡¿§©®™€£¥´".contains(only),
        // As in "l’été", "„Über" and "café”".
        [first, second] if "’“„«¿¡".contains(first) => is_letter(second) && after.is_ascii_lowercase(),
        [first, second] if "”“»…".contains(second) => is_small(first) && before.is_ascii_lowercase(),
        // As in "Größe", "AÇÃO", "süß" and "Ääni".
        [first, second] if is_letter(first) && is_letter(second) => {
            (before.is_alphabetic() && after.is_alphabetic())
                || (is_small(first) && is_small(second) && before.is_alphabetic())
                || (is_small(second) && after.is_ascii_lowercase())
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use super::Strictness::{Lenient, Strict};
    use super::decode;

    #[test]
    fn both_read_what_is_beyond_doubt() {
        for strictness in [Strict, Lenient] {
            for bytes in [&b"\xEF\xBB\xBF1\xC2\xB5"[..], b"\xFF\xFE1\0\xB5\0", b"1\xB5"] {
                assert_eq!(decode(bytes, strictness).unwrap(), "1µ");
            }
        }
    }

    #[test]
    fn only_a_strict_reading_refuses() {
        for (bytes, lenient) in
            [(&b"\xFF\xFEa\0\0\xD8"[..], "a\u{fffd}"), (b"\xC2\xB5 \xB1", "µ ±"), (b"\0\0a", "\0\0a")]
        {
            assert!(decode(bytes, Strict).is_err(), "{bytes:?}");
            assert_eq!(decode(bytes, Lenient).unwrap(), lenient);
        }
    }
}
