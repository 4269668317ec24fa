//! One folder for each protocol family: its chip models, the waveforms that show what they accept, and how its drivers
//! are exercised.

mod colour_word;
mod digit_registers;
mod dot_correction;
mod dual_latch;
mod greyscale;
mod i2c;
mod latch_commands;
mod mode_switch;
mod pause_latch;
mod plain;
mod single_wire;

use std::fmt::Debug;

use serde_json::Value;

use crate::bench::Bench;
use crate::board::Board;
use crate::chips::Chain;
use crate::scenario;

/// The families that are driven pin by pin.
pub const ALL: &[&dyn Family] = &[
    &plain::Plain,
    &latch_commands::LatchCommands,
    &colour_word::ColourWord,
    &mode_switch::ModeSwitch,
    &greyscale::Greyscale,
    &dot_correction::DotCorrection,
    &single_wire::SingleWire,
    &dual_latch::DualLatch,
    &digit_registers::DigitRegisters,
    &pause_latch::PauseLatch,
];

pub struct Part {
    pub name: &'static str,
    pub channels: usize,
    /// Its model has other times at 3.3 V.
    pub slower_at_3v3: bool,
}

impl Part {
    pub const fn new(name: &'static str, channels: usize) -> Part {
        Part { name, channels, slower_at_3v3: false }
    }

    pub const fn by_supply(name: &'static str, channels: usize) -> Part {
        Part { name, channels, slower_at_3v3: true }
    }
}

/// What a driver's function takes and gives, from which each language's host makes its call.
#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Bare,
    Flag,
    Number,
    /// Takes a number of this many bits for each chip.
    PerChip(usize),
    /// Takes a number of this many bits for each channel of each chip.
    PerChannel(usize),
    /// Gives true or false.
    Check,
    /// Gives a word for each chip.
    Read,
    /// The same, and in C whether every bit is 1.
    Test,
}

pub type Function = (&'static str, Shape);

/// The defaults suit a shift register with a latch and an output enable.
pub trait Family: Debug + Sync {
    /// The first stands for the family where one part is enough.
    fn parts(&self) -> &'static [Part];

    fn model(&self, part: &str, chips: usize, five_volts: bool) -> Chain;

    /// As the drivers name them.
    fn pins(&self) -> &'static [&'static str] {
        &["clk", "sdi", "le", "oe"]
    }

    /// Whether the driver holds interrupts off, so that in Rust it takes a guard.
    fn locks(&self) -> bool {
        false
    }

    /// The width of a channel's level, where it has more than on and off.
    fn level_bits(&self) -> Option<usize> {
        None
    }

    /// The number of gain codes in a chain that takes one for each chip.
    fn gain_codes(&self) -> Option<u32> {
        None
    }

    /// A chip's register at a gain code.
    fn config(&self, _board: &Board, _code: u32) -> Option<u16> {
        None
    }

    /// The functions beside `init` and `blank`.
    fn functions(&self, board: &Board) -> Vec<Function> {
        board.usual_functions()
    }

    /// Adds the family's own keys to a driver of the design file.
    fn describe(&self, _board: &Board, driver: &mut Value) {
        driver["rext"] = 2000.into();
    }

    /// Designs to run beside the ordinary ones.
    fn unusual_boards(&self) -> Vec<Board> {
        Vec::new()
    }

    /// The registers hold the design's settings, with these gain codes.
    fn assert_configured(&self, board: &Board, chain: &Chain, gains: &[u32]) {
        scenario::assert_words(board, chain, gains);
    }

    /// The outputs are as init must leave them.
    fn assert_cleared(&self, board: &Board, chain: &Chain) {
        assert!((0..board.model_chips()).all(|chip| chain.latched(chip) == 0));
    }

    /// The latched frame is on the LEDs, or they are dark.
    fn assert_shows(&self, bench: &mut Bench, shows: bool) {
        scenario::assert_lit(bench, shows);
    }

    /// Runs everything that the driver offers after init.
    fn exercise(&self, bench: &mut Bench) {
        scenario::outputs(bench);
        let gains = scenario::gains(bench);
        scenario::init_again(bench, &gains);
    }

    /// C and Rust take a value that is too large as the largest, where wrapping would turn bright into dark.
    fn saturates(&self, bench: &mut Bench) {
        scenario::saturates(bench);
    }

    /// What the sketch's example shows in its first steps, as `shown` reads it.
    fn example(&self) -> [u32; 5] {
        [1, 2, 4, 8, 16]
    }

    fn shown(&self, chain: &Chain, chip: usize) -> u32 {
        chain.lit(chip)
    }

    /// Further checks once the example has run.
    fn judge_example(&self, _bench: &Bench) {}
}

pub fn find(name: &str) -> (&'static dyn Family, &'static Part) {
    let of_family =
        |&family: &&'static dyn Family| Some((family, family.parts().iter().find(|part| part.name == name)?));
    ALL.iter().find_map(of_family).unwrap_or_else(|| panic!("no model of {name}"))
}

#[test]
fn every_built_in_part_is_under_test() {
    let files = std::fs::read_dir(crate::tools::path("../datasheets")).unwrap().map(|entry| entry.unwrap().path());
    let parts = files.filter(|path| path.extension().is_some_and(|extension| extension == "json"));
    let mut names: Vec<String> = parts.map(|path| path.file_stem().unwrap().to_string_lossy().into()).collect();
    let mut tested: Vec<&str> = ALL.iter().flat_map(|family| family.parts()).map(|part| part.name).collect();
    tested.extend(i2c::PARTS.iter().map(|part| part.name));
    names.sort();
    tested.sort();
    assert_eq!(names, tested, "a new part needs a model, and a row in its family's parts");
}
