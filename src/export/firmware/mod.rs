//! Firmware for a driver: its init sequence as data and waveforms, and source code that drives it.

mod data;
mod diagram;
mod header;
mod vcd;
mod wavedrom;

#[cfg(test)]
mod tests;

pub use diagram::diagram;

use crate::design::Evaluation;
use crate::protocol::chain::Chain;
use crate::protocol::families::{self, Room};
use crate::protocol::source::{Language, comment};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Format {
    Hex,
    Bin,
    Json,
    C,
    CSpi,
    Arduino,
    Rust,
    Micropython,
    Vcd,
    Wavedrom,
}

impl Format {
    pub const ALL: [Format; 10] = [
        Format::Hex,
        Format::Bin,
        Format::Json,
        Format::C,
        Format::CSpi,
        Format::Arduino,
        Format::Rust,
        Format::Micropython,
        Format::Vcd,
        Format::Wavedrom,
    ];

    #[cfg(not(target_arch = "wasm32"))]
    pub fn name(self) -> &'static str {
        self.words()[0]
    }

    pub fn title(self) -> &'static str {
        self.words()[1]
    }

    /// The name, the title, and the end of the file's name.
    fn words(self) -> [&'static str; 3] {
        match self {
            Format::Hex => ["hex", "Init bytes, hex", "init.txt"],
            Format::Bin => ["bin", "Init bytes, binary", "init.bin"],
            Format::Json => ["json", "Init sequence, JSON", "init.json"],
            Format::C => ["c", "C, bit-banged", "leds.c"],
            Format::CSpi => ["c-spi", "C, hardware SPI", "leds.c"],
            Format::Arduino => ["arduino", "Arduino sketch", "leds.ino"],
            Format::Rust => ["rust", "Rust, embedded-hal", "leds.rs"],
            Format::Micropython => ["micropython", "MicroPython", "leds.py"],
            Format::Vcd => ["vcd", "Waveform, VCD", "init.vcd"],
            Format::Wavedrom => ["wavedrom", "Waveform, WaveDrom", "wave.json"],
        }
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

/// The export for the whole chain that a driver belongs to.
pub fn export(evaluation: &Evaluation, index: usize, format: Format) -> File {
    let chain = &Chain::of(evaluation, index);
    let family = families::of(chain.part());
    let header = &header::lines(&evaluation.design.name, chain);
    let source = |language| {
        let (marker, gap) = match language {
            Language::Micropython => ("#", "\n"),
            Language::Rust => ("//", "\n"),
            Language::C | Language::CSpi | Language::Arduino => ("//", "\n\n"),
        };
        format!("{}{gap}{}\n", comment(marker, header), family.source(chain, language)).into_bytes()
    };
    let bytes = match format {
        Format::Hex => data::hex(header, &family.init(chain)).into_bytes(),
        Format::Bin => data::bin(&family.init(chain)),
        Format::Json => data::json(header, chain, &family.init(chain)).into_bytes(),
        Format::C => source(Language::C),
        Format::CSpi => source(Language::CSpi),
        Format::Arduino => source(Language::Arduino),
        Format::Rust => source(Language::Rust),
        Format::Micropython => source(Language::Micropython),
        Format::Vcd => vcd::vcd(header, &family.init(chain)).into_bytes(),
        Format::Wavedrom => wavedrom::wavedrom(chain, &family.excerpt(chain, Room::File)).into_bytes(),
    };
    // The ending keeps a module's name from being a keyword or that of a standard module.
    File { name: format!("{}_{}", chain.identifier(), format.words()[2]), bytes }
}
