//! Drivers as source code: which parts of a template a design needs, and the values that go in.

use super::template::Context;
use super::{Format, header};
use crate::design::operating::OperatingPoint;
use crate::parts::{Protocol, Role};
use crate::protocol::register;
use crate::protocol::sequence::Waits;
use crate::units::show;

/// For a chain of shift registers, and for a single wire.
const C: [&str; 2] = [include_str!("templates/chain.c"), include_str!("templates/wire.c")];
const RUST: [&str; 2] = [include_str!("templates/chain.rs"), include_str!("templates/wire.rs")];
const PYTHON: [&str; 2] = [include_str!("templates/chain.py"), include_str!("templates/wire.py")];
const SKETCH: &str = include_str!("templates/sketch.ino");

/// Arduino's `delayMicroseconds` is good to 16 ms, so a wait above this is taken in pieces.
const SLOW_NS: u32 = 4_000_000;

pub fn source(header: &[String], point: &OperatingPoint, waits: Waits, format: Format) -> String {
    let mut context = Context { flags: flags(point, waits, format), values: values(point, waits) };
    let kind = usize::from(context.flags.contains(&"wire"));
    let marker = if format == Format::Micropython { "#" } else { "//" };
    context.values.push(("header", header::comment(marker, header)));
    context.values.push(("send_by_hand", (if format == Format::CSpi { "send_by_hand" } else { "send_bits" }).into()));
    let template = match format {
        Format::Rust => RUST[kind],
        Format::Micropython => PYTHON[kind],
        Format::Arduino => {
            context.values.push(("driver", context.fill(C[kind])));
            SKETCH
        }
        _ => C[kind],
    };
    context.fill(template)
}

fn flags(point: &OperatingPoint, waits: Waits, format: Format) -> Vec<&'static str> {
    let part = &point.driver.part;
    let family: &[&str] = match part.protocol.value {
        Protocol::TransparentLatch | Protocol::EdgeLatch => &[],
        Protocol::LatchCommands => &["commands", "register", "reads", "gain"],
        Protocol::ColourWord { .. } => &["register", "reads"],
        Protocol::ModeSwitch => &["switch", "reads", "gain"],
        Protocol::Greyscale => &["grey"],
        Protocol::GreyscaleDotCorrection => &["grey", "dots", "gain"],
        Protocol::SingleWire { .. } => &["wire"],
    };
    let (spi, config) = (format == Format::CSpi, config(point));
    let detection = part.register.as_ref().and_then(|register| register.value.field(Role::Detection));
    let mut flags = family.to_vec();
    for (flag, is_set) in [
        ("spi", spi),
        ("arduino", format == Format::Arduino),
        ("by_hand", !spi || family.contains(&"reads")),
        ("config", config != 0 || family.contains(&"register")),
        ("in_message", family.contains(&"commands") && detection.is_some_and(|field| field.get(config) != 0)),
        ("slow", waits.answer.max(waits.enable).max(waits.test) > SLOW_NS),
    ] {
        flags.extend(is_set.then_some(flag));
    }
    flags
}

/// The bits of the configuration word that all chips share.
fn config(point: &OperatingPoint) -> u32 {
    register::word(point, Some(0)).unwrap_or(0)
}

fn values(point: &OperatingPoint, waits: Waits) -> Vec<(&'static str, String)> {
    let (driver, part) = (&point.driver, &point.driver.part);
    let channels = part.channels.value;
    let word = if part.has_greyscale() { 16 } else { channels.next_power_of_two() };
    let codes = point.setting.chip_codes(driver);
    let name = header::identifier(driver);
    let pins = match part.protocol.value {
        Protocol::LatchCommands | Protocol::ColourWord { .. } | Protocol::ModeSwitch => ", Sdo",
        Protocol::GreyscaleDotCorrection => ", Vprg, Gsclk",
        _ => "",
    };
    let mut values = vec![
        ("NAME", name.to_ascii_uppercase()),
        ("name", name),
        ("config", show::hex(config(point), 16)),
        ("ones", show::hex(u32::MAX >> 32u32.saturating_sub(channels), channels)),
        ("gains", table(&codes)),
        ("pins", format!("Clk, Sdi, Le, Oe{pins}")),
        ("widen", (if word > 8 { ".into()" } else { "" }).into()),
    ];
    let mut number = |key, value: u32| values.push((key, value.to_string()));
    number("chips", driver.chips);
    number("channels", channels);
    number("word", word);
    number("hertz", waits.hertz());
    for (key, key_us, nanos) in [
        ("half", "half_us", waits.half),
        ("latch", "latch_us", waits.latch),
        ("answer", "answer_us", waits.answer),
        ("enable", "enable_us", waits.enable),
        ("test", "test_us", waits.test),
    ] {
        number(key, nanos);
        number(key_us, nanos.div_ceil(1000));
    }
    if let (Protocol::SingleWire { pulse_max, .. }, Some(&code)) = (&part.protocol.value, codes.first()) {
        let longest = (pulse_max.0 * 1e6 + 1e-6) as u32;
        number("longest_us", longest);
        number("slack_us", longest.saturating_sub(waits.half / 1000));
        number("level", 16u32.wrapping_sub(code) % 16);
    }
    values
}

/// The elements of an array, sixteen to a line.
fn table(codes: &[u32]) -> String {
    let mut text = String::new();
    for (index, code) in codes.iter().enumerate() {
        let before = match index % 16 {
            0 if index == 0 => "    ",
            0 => "\n    ",
            _ => " ",
        };
        text += &format!("{before}{code},");
    }
    text
}
