//! Text encodings: UTF-8 and UTF-16 with or without a byte-order mark, and Windows-1252.
//!
//! Nothing in a file says which code page it is in, and a few words are too little to guess from. So a file that does
//! not read as Western European text is refused, not garbled.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::MAX_BYTES;

pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > MAX_BYTES {
        return Err(format!("the file is larger than the limit of {} MiB", MAX_BYTES >> 20));
    }
    // JSON starts with an ASCII character, so a zero byte beside it gives away UTF-16 without a mark.
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, ..] | [_, 0, 0, 0, ..] => {
            return Err("the file is UTF-32 or not text; save it as UTF-8".into());
        }
        [0xFF, 0xFE, ..] | [_, 0, ..] => utf16(bytes, UTF_16LE)?,
        [0xFE, 0xFF, ..] | [0, ..] => utf16(bytes, UTF_16BE)?,
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(_) => windows_1252(bytes)?,
        },
    };
    Ok(text.trim_start_matches('\u{feff}').to_owned())
}

fn utf16(bytes: &[u8], encoding: &'static Encoding) -> Result<String, String> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    text.map(String::from).ok_or_else(|| "the file is UTF-16 but is damaged or cut short".into())
}

fn windows_1252(bytes: &[u8]) -> Result<String, String> {
    let text = WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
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
