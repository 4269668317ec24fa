//! Text encodings: UTF-8 and UTF-16 with or without a byte-order mark, and Windows-1252.
//!
//! Nothing in a file says which code page it is in, and a few words are too little to guess from. So a file that does
//! not read as Western European text is refused, not garbled.

use super::MAX_BYTES;

/// Windows-1252 is Latin-1 but for these, at 0x80 to 0x9F. With one code page to read, no library of them is needed.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > MAX_BYTES {
        return Err(format!("the file is larger than the limit of {} MiB", MAX_BYTES >> 20));
    }
    // JSON starts with an ASCII character, so a zero byte beside it gives away UTF-16 without a mark.
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err("the file is UTF-32 or not text; save it as UTF-8".into());
        }
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xFE, 0xFF, ..] | [0, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(_) => windows_1252(bytes)?,
        },
    };
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, rest) = bytes.as_chunks::<2>();
    let text = char::decode_utf16(pairs.iter().copied().map(unit)).collect::<Result<String, _>>();
    text.ok().filter(|_| rest.is_empty()).ok_or_else(|| "the file is UTF-16 but is damaged or cut short".into())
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
