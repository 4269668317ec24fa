//! The commands and their flags. Values go through the same parser as fields and files.

use std::path::PathBuf;

use clap::builder::{PossibleValue, PossibleValuesParser};
use clap::{Args, Parser, Subcommand, ValueEnum, ValueHint};

use super::flag::{Currents, Typed};
use crate::calc::e_series::Series;
use crate::export::firmware::Format;
use crate::protocol::readback::Test;
use crate::read::{self, Bounds};
use crate::units::{self, Bare, Range, Resistance, Unit};

/// Design calculator for constant-current LED driver chips.
///
/// Values are typed as on paper: 20mA, 4k7, 3V3, "5 V ±5 %", 1/8. A bare current is in mA and a bare duty in %.
/// Exit status: 0 every check passes, 1 a check fails or the target is out of reach, 2 bad input.
#[derive(Parser)]
#[command(name = "ledsink", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Print one JSON object, in base units and unrounded
    #[arg(long, global = true)]
    pub json: bool,
    /// Show each result's formula, corner and source, and the look-up tables
    #[arg(long, global = true)]
    pub explain: bool,
    /// Add a part file of your own; may be repeated
    #[arg(long, global = true, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub parts: Vec<PathBuf>,
}

#[derive(Subcommand)]
pub enum Command {
    /// List the parts, or show one with its sources; with --json, print its part file
    Parts { part: Option<String> },
    /// Size R_ext for a current
    Rext {
        #[command(flatten)]
        chip: Chip,
        /// One current, or a range such as 5..20mA for a resistor and a trimmer
        #[arg(long, value_parser = Currents::parse, allow_hyphen_values = true)]
        current: Currents,
        /// E12, E24, E48, E96 or E192
        #[arg(long, default_value = "E96", value_parser = series)]
        series: Series,
        #[arg(long, value_parser = units::parse_word, value_name = "N")]
        gain_code: Option<u32>,
    },
    /// Give the current that an R_ext sets
    Current {
        #[command(flatten)]
        chip: Chip,
        /// Also as it is built: "619 + 82.5", "715 || 37k4", a trimmer "1k2 + 0..5k", or "4k3 1%"
        #[arg(long, value_parser = rext, allow_hyphen_values = true)]
        rext: Option<Resistance>,
        #[arg(long, value_parser = units::parse_word, value_name = "N")]
        gain_code: Option<u32>,
    },
    /// Find the gain code nearest to a current
    Gain {
        #[command(flatten)]
        chip: Chip,
        /// Also as it is built: "619 + 82.5", "715 || 37k4", a trimmer "1k2 + 0..5k", or "4k3 1%"
        #[arg(long, value_parser = rext, allow_hyphen_values = true)]
        rext: Option<Resistance>,
        #[arg(long, value_parser = current, allow_hyphen_values = true)]
        current: Typed,
    },
    /// Apply the datasheet's heat formula to exactly these figures, for every package
    Thermal(Thermal),
    /// Explain a configuration word or register writes, or with --test a read-back
    Decode {
        part: String,
        /// For a read-back, one word for each chip in the order they leave SDO. For a register map: NAME=VALUE, 16-bit
        /// words of address and data, or I²C transfers such as "0x00 0x01; 0x1C 0xFF"
        #[arg(required = true, value_name = "WORD")]
        words: Vec<String>,
        /// The test that was read back: open, short, in-message or thermal
        #[arg(long, value_parser = test)]
        test: Option<Test>,
        /// The words start with the chip nearest the controller, as the exported drivers return them
        #[arg(long, requires = "test")]
        nearest_first: bool,
    },
    /// Solve and check a design
    Design(Source),
    /// Try a driver's loads on every part and package
    Compare {
        #[command(flatten)]
        source: Source,
        /// A driver's name or number [default: the first]
        #[arg(long)]
        driver: Option<String>,
    },
    /// Write firmware, a waveform, a report, a BOM, a netlist or a link to standard output
    Export {
        #[command(flatten)]
        source: Source,
        #[arg(long = "as", value_name = "FORMAT", value_parser = formats(), ignore_case = true)]
        format: String,
        /// First write the solver's choices into the design, so that it reads the same in any later release
        #[arg(long)]
        lock: bool,
        /// A driver's name or number, for firmware and spice [default: the first]
        #[arg(long)]
        driver: Option<String>,
    },
    /// Check the LED drivers of a schematic, layout or netlist, and their wiring
    Review(Box<super::review::Flags>),
    /// Print the JSON Schema of a file format
    Schema {
        #[arg(ignore_case = true)]
        file: FileKind,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Chip {
    /// A part's name or ordering code, in any letter case
    pub part: String,
    /// One value or a range [default: the part's typical supply]
    #[arg(long, value_parser = vdd, allow_hyphen_values = true)]
    pub vdd: Option<Range>,
    /// The LEDs' forward voltage, for a part whose current depends on it, such as the MAX7219
    #[arg(long, value_parser = vdd, allow_hyphen_values = true)]
    pub vf: Option<Range>,
}

#[derive(Args)]
pub struct Source {
    /// A design file, - for standard input, or a share link
    #[arg(value_hint = ValueHint::FilePath)]
    pub file: PathBuf,
}

#[derive(Args)]
pub struct Thermal {
    #[command(flatten)]
    pub chip: Chip,
    /// In every channel
    #[arg(long, value_parser = current, allow_hyphen_values = true)]
    pub current: Typed,
    #[arg(long, value_parser = |text: &str| value(text, Unit::Volts, Bounds::VOLTS), allow_hyphen_values = true)]
    pub vds: f64,
    #[arg(long, value_parser = celsius, allow_hyphen_values = true)]
    pub ambient: f64,
    #[arg(long, default_value = "100%", allow_hyphen_values = true)]
    #[arg(value_parser = |text: &str| Typed::parse(text, Unit::Ratio, Bounds::DUTY))]
    pub duty: Typed,
    /// Junction limit [default: 125]
    #[arg(long, value_parser = celsius, allow_hyphen_values = true)]
    pub tj_max: Option<f64>,
    /// [default: from the datasheet's table]
    #[arg(long, value_parser = |text: &str| Typed::parse(text, Unit::Amps, Bounds::IDD), allow_hyphen_values = true)]
    pub idd: Option<Typed>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FileKind {
    Design,
    Part,
}

fn formats() -> PossibleValuesParser {
    let others = [
        ("html", "Report with charts, as one file"),
        ("bom", "Bill of materials, as CSV"),
        ("spice", "Netlist of one channel at its corners"),
        ("design", "The design file, with its own parts inside"),
        ("link", "Share link, to put after the page's address"),
    ];
    let all = Format::ALL.iter().map(|format| (format.name(), format.title())).chain(others);
    PossibleValuesParser::new(all.map(|(name, help)| PossibleValue::new(name).help(help)))
}

fn value(text: &str, unit: Unit, bounds: Bounds) -> Result<f64, String> {
    bounds.check(units::parse(text, unit, Bare::Shown)?)
}

fn current(text: &str) -> Result<Typed, String> {
    Typed::parse(text, Unit::Amps, Bounds::CURRENT)
}

fn rext(text: &str) -> Result<Resistance, String> {
    Bounds::REXT.check_resistance(text.parse()?)
}

fn celsius(text: &str) -> Result<f64, String> {
    value(text, Unit::Celsius, Bounds::CELSIUS)
}

fn vdd(text: &str) -> Result<Range, String> {
    let range = units::parse_range(text)?;
    Bounds::SUPPLY.check(range.min).and(Bounds::SUPPLY.check(range.max)).map(|_| range)
}

fn series(text: &str) -> Result<Series, String> {
    read::whole(&text.into()).map_err(|faults| faults.iter().map(ToString::to_string).collect())
}

fn test(text: &str) -> Result<Test, String> {
    let found = Test::ALL.into_iter().find(|test| test.name().eq_ignore_ascii_case(&text.replace('_', "-")));
    found.ok_or_else(|| format!("must be one of {}", Test::ALL.map(Test::name).join(", ")))
}
