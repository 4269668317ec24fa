//! The comment that opens an export. Beside `Chain::identifier`, it is the only way for a user's text to get into one.

use crate::design::checks;
use crate::design::operating::OperatingPoint;
use crate::design::operating::assumed::Topic;
use crate::protocol::chain::Chain;
use crate::protocol::{families, register};
use crate::units::show;

const WIDTH: usize = 96;

/// What the design asks for and what is doubtful about it, a paragraph each.
pub fn lines(design_name: &str, chain: &Chain) -> Vec<String> {
    // Python reads an encoding from a comment in the first two lines, so those hold no free text.
    let mut lines = vec![
        format!("{}, exported by ledsink {}.", chain.contents(), env!("CARGO_PKG_VERSION")),
        String::new(),
        format!("Design: {design_name}"),
    ];
    for checked in &chain.drivers {
        lines.extend(values(&checked.point));
        lines.push(String::new());
        for check in checks::failing(&checked.checks) {
            lines.push(format!("FAILS {}: {}", check.subject.id, check.message));
        }
        for item in checked.assumptions.0.iter().filter(|item| item.topic == Topic::Protocol) {
            lines.push(format!("Assumed {}: {}", item.what, item.why));
        }
    }
    lines.extend(families::of(chain.part()).cautions(chain));
    lines.push("ledsink tests this protocol against chip models. Nothing has been tried on hardware.".into());
    lines
}

fn values(point: &OperatingPoint) -> Vec<String> {
    let (driver, setting) = (&point.driver, &point.setting);
    let mut lines = vec![
        format!("Driver: {}", driver.name),
        format!("V_DD: {}", show::range(driver.vdd)),
        format!("V_LED: {}", driver.vled.map_or("not given".into(), show::range)),
    ];
    lines.extend(setting.rext.map(|ohms| format!("R_ext: {}", show::ohms(ohms))));
    let band = show::span(setting.band.min, setting.band.max, show::amps);
    lines.push(format!("Current: {} a channel ({band})", show::amps(setting.amps)));
    if !driver.chip_gain_codes.is_empty() {
        lines.push("Gain code: one for each chip".into());
    } else {
        lines.extend(setting.chip_codes(driver).first().map(|code| format!("Gain code: {code}")));
        let word = register::word(point, setting.code);
        lines.extend(word.map(|word| format!("Configuration: {}", show::hex(word, driver.part.channels.value))));
    }
    lines
}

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
fn inert(text: &str) -> String {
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
