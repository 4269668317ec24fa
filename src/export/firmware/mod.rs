//! Firmware for a driver: its init sequence as data and waveforms, and source code that drives it.

mod code;
mod data;
mod diagram;
mod header;
mod template;
mod vcd;
mod wavedrom;

#[cfg(test)]
mod tests;

pub use diagram::diagram;

use crate::design::CheckedDriver;
use crate::protocol::sequence;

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

pub fn export(design_name: &str, outcome: &CheckedDriver, format: Format) -> File {
    let point = &outcome.point;
    let sequence = sequence::init(point);
    let header = header::lines(design_name, outcome);
    let bytes = match format {
        Format::Hex => data::hex(&header, &sequence).into_bytes(),
        Format::Bin => data::bin(&sequence),
        Format::Json => data::json(&header, point, &sequence).into_bytes(),
        Format::C | Format::CSpi | Format::Arduino | Format::Rust | Format::Micropython => {
            code::source(&header, point, sequence.waits, format).into_bytes()
        }
        Format::Vcd => vcd::vcd(&header, &sequence).into_bytes(),
        Format::Wavedrom => wavedrom::wavedrom(point, &sequence).into_bytes(),
    };
    // The ending keeps a module's name from being a keyword or that of a standard module.
    File { name: format!("{}_{}", header::identifier(&point.driver), format.words()[2]), bytes }
}
