//! Error and thermal read-backs: which chip and channel, and what all ones or all zeros can mean.

use super::chain::Chain;
use super::families;
use crate::calc::threshold::Mode;
use crate::design::operating::detection::{LedFault, TestVerdict};
use crate::parts::Part;
use crate::units::show;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Test {
    Open,
    Short,
    InMessage,
    Thermal,
}

impl Test {
    pub const ALL: [Test; 4] = [Test::Open, Test::Short, Test::InMessage, Test::Thermal];

    pub fn name(self) -> &'static str {
        ["open", "short", "in-message", "thermal"][self as usize]
    }

    /// The tests whose answer is one bit a channel, or one word a chip.
    pub fn of(part: &Part) -> &'static [Test] {
        families::of(part).read_backs()
    }
}

/// What the answer to a test can mean.
pub struct Meanings {
    pub all_ones: &'static str,
    pub all_zeros: &'static str,
    /// What is wrong with a channel that reads 0.
    pub zero_bit: &'static str,
}

#[derive(Debug, Clone, PartialEq)]
pub struct ChipReport {
    /// 1 is nearest the controller.
    pub chip: u32,
    pub word: u32,
    pub faulty: Vec<u32>,
    pub hot: bool,
    /// False for a word that the test cannot produce.
    pub valid: bool,
    pub meaning: String,
}

impl ChipReport {
    pub fn is_healthy(&self) -> bool {
        self.valid && !self.hot && self.faulty.is_empty()
    }
}

/// A paragraph for each driver on whose LEDs an exported function cannot be relied on to find this fault.
pub fn doubts(chain: &Chain, function: &str, fault: LedFault, mode: Mode) -> Vec<String> {
    let mut doubts = Vec::new();
    for point in chain.points() {
        for test in point.fault_tests().iter().filter(|test| test.fault == fault && test.mode == mode) {
            let verdict = match test.verdict {
                TestVerdict::Works => continue,
                TestVerdict::Fails => "cannot work on this board",
                TestVerdict::Unknown => "has not been checked",
            };
            let whose = if chain.drivers.len() > 1 { format!(" for driver {}", point.driver.name) } else { "".into() };
            let what = format!("{} test, {} mode", fault.name(), mode.name());
            doubts.push(format!("{function} {verdict}{whose} ({what}). {}", test.reason));
        }
    }
    doubts
}

/// Words leave SDO farthest chip first. The exported drivers return them nearest first.
pub fn decode(part: &Part, test: Test, words: &[u32], nearest_first: bool) -> Result<Vec<ChipReport>, String> {
    if !Test::of(part).contains(&test) {
        let names: Vec<&str> = Test::of(part).iter().map(|test| test.name()).collect();
        let others = if names.is_empty() { String::new() } else { format!("; it has {}", names.join(", ")) };
        return Err(format!("ledsink decodes no {} read-back for {}{others}", test.name(), part.name));
    }
    let channels = part.channels.value;
    if let Some(word) = words.iter().find(|&&word| word >> channels != 0) {
        return Err(format!("{} has more than {channels} bits; give one word for each chip", show::hex(*word, 0)));
    }
    let report = |(chip, &word): (u32, &u32)| match test {
        Test::Thermal => thermal(chip, word),
        _ => {
            let faulty: Vec<u32> = (0..channels).filter(|channel| word >> channel & 1 == 0).collect();
            ChipReport { chip, word, meaning: explain(part, test, &faulty), faulty, hot: false, valid: true }
        }
    };
    let from_chip = |index: usize| &words[if nearest_first { index } else { words.len() - 1 - index }];
    Ok((1..).zip((0..words.len()).map(from_chip)).map(report).collect())
}

/// MBI5039 datasheet p18.
fn thermal(chip: u32, word: u32) -> ChipReport {
    let meaning = match word {
        0xFFFF => "Under the thermal flag's temperature. SDO stuck high reads the same.",
        0x7FFF => "Overheated: the junction has reached the thermal flag's temperature.",
        0 => "Not a thermal report. SDO is stuck low, or the command was missed and old data came back.",
        _ => {
            "Not a thermal report, which is 0xFFFF or 0x7FFF. Check for 3 clock edges under LE, and sample before each rising edge."
        }
    };
    ChipReport {
        chip,
        word,
        faulty: Vec::new(),
        hot: word == 0x7FFF,
        valid: word | 0x8000 == 0xFFFF,
        meaning: meaning.into(),
    }
}

fn explain(part: &Part, test: Test, faulty: &[u32]) -> String {
    let Meanings { all_ones, all_zeros, zero_bit } = families::of(part).meanings(part, test);
    match faulty.len() {
        0 => all_ones.into(),
        count if count == part.channels.value as usize => all_zeros.into(),
        _ => {
            format!(
                "{}: {zero_bit}.",
                faulty.iter().map(|channel| format!("OUT{channel}")).collect::<Vec<_>>().join(", ")
            )
        }
    }
}
