//! CSV that spreadsheets open correctly: a byte-order mark for Ω and °, CRLF, and no cell that runs as a formula.

use crate::units::parse_plain;
use crate::units::show::one_line;

pub fn csv(rows: &[Vec<String>]) -> String {
    let mut text = String::from('\u{feff}');
    for row in rows {
        text += &row.iter().map(|text| cell(text)).collect::<Vec<_>>().join(",");
        text += "\r\n";
    }
    text
}

fn cell(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && parse_plain(text).is_err();
    // Where the list separator is a semicolon, a spreadsheet starts a new cell there even inside quotes.
    let text = format!("{}{}", if is_formula { "'" } else { "" }, one_line(text).replace(';', ","));
    if text.contains([',', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
