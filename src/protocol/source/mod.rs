//! What every family's templates are filled with.

mod comment;
mod per_chip;
pub mod pins;

pub use comment::{comment, inert};
pub use per_chip::PerChip;

use super::chain::{Chain, Tie};
use super::sequence::Waits;
use crate::units::show;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Language {
    C,
    /// C on a hardware SPI port.
    CSpi,
    Arduino,
    Rust,
    Micropython,
}

impl Language {
    /// Comment lines to stand at a function, each after a line break; nothing if there is nothing to say.
    pub fn remarks(self, paragraphs: &[String]) -> String {
        let marker = match self {
            Language::C | Language::CSpi | Language::Arduino => "//",
            Language::Rust => "    //",
            Language::Micropython => "        #",
        };
        if paragraphs.is_empty() { String::new() } else { format!("\n{}", comment(marker, paragraphs)) }
    }
}

/// The values that a template names directly. A family's own values are under `own`.
pub struct Common {
    /// The prefix of C functions, and of C macros.
    pub name: String,
    pub upper: String,
    pub chips: u32,
    pub channels: u32,
    /// The bits of the integer type that holds a chip's outputs, or one channel's level.
    pub word: u32,
    /// A one for each channel, in hex.
    pub ones: String,
    /// Each chip's gain code, as the elements of an array.
    pub gains: String,
    /// Outputs that are not switched one by one, and the bits of the type that holds their masks.
    pub ties: Vec<Tie>,
    pub mask_bits: u32,
    /// Those of the examples.
    pub pins: &'static [pins::Pin],
    pub waits: Waits,
    pub spi: bool,
    pub language: Language,
}

impl Common {
    pub fn new(chain: &Chain, waits: Waits, language: Language) -> Common {
        let name = chain.identifier();
        let channels = chain.channels();
        let word = channels.next_power_of_two().max(8);
        Common {
            upper: name.to_ascii_uppercase(),
            name,
            chips: chain.chips(),
            channels,
            word,
            ones: show::hex(chain.all_outputs(), channels),
            gains: elements(&chain.gain_codes(), 16),
            ties: chain.ties(),
            mask_bits: word,
            pins: pins::LATCHED,
            waits,
            spi: language == Language::CSpi,
            language,
        }
    }

    pub fn mask(&self, outputs: &u32) -> String {
        show::hex(*outputs, self.mask_bits)
    }
}

/// The elements of an array, indented, with a comma after each.
pub fn elements(values: &[impl ToString], per_line: usize) -> String {
    let line = |row: &[_]| row.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ");
    values.chunks(per_line).map(|row| format!("    {},", line(row))).collect::<Vec<_>>().join("\n")
}

/// Gives a family's values, `$own`, a method `render(&self, &Common) -> String` that fills the language's template.
macro_rules! templates {
    ($own:ty, c = $c:tt, arduino = $arduino:tt, rust = $rust:tt, micropython = $micropython:tt $(,)?) => {
        templates!(@one $own, CTemplate, $c);
        templates!(@one $own, ArduinoTemplate, $arduino);
        templates!(@one $own, RustTemplate, $rust);
        templates!(@one $own, MicropythonTemplate, $micropython);

        impl $own {
            fn render(&self, common: &$crate::protocol::source::Common) -> String {
                use $crate::protocol::source::Language;
                match common.language {
                    Language::C | Language::CSpi => CTemplate { common, own: self }.to_string(),
                    Language::Arduino => ArduinoTemplate { common, own: self }.to_string(),
                    Language::Rust => RustTemplate { common, own: self }.to_string(),
                    Language::Micropython => MicropythonTemplate { common, own: self }.to_string(),
                }
            }
        }
    };
    (@one $own:ty, $name:ident, $path:tt) => {
        #[derive(askama::Template)]
        #[template(path = $path, escape = "none")]
        struct $name<'a> {
            common: &'a $crate::protocol::source::Common,
            #[allow(dead_code, reason = "not every template has values of its own")]
            own: &'a $own,
        }

        impl std::ops::Deref for $name<'_> {
            type Target = $crate::protocol::source::Common;

            fn deref(&self) -> &Self::Target {
                self.common
            }
        }
    };
}

pub(super) use templates;
