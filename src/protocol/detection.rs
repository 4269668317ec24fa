//! The terms in which a family describes its error and thermal tests.

use super::chain::Chain;
use crate::calc::threshold::Mode;
use crate::design::operating::detection::{LedFault, TestVerdict};
use crate::parts::Part;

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
        match self {
            Test::Open => "open",
            Test::Short => "short",
            Test::InMessage => "in-message",
            Test::Thermal => "thermal",
        }
    }
}

/// A family's tests whose answer is one bit a channel, or one word a chip.
pub trait ReadBacks {
    fn tests(&self) -> &'static [Test];

    /// What one chip's answer to one of `tests` says.
    fn report(&self, part: &Part, test: Test, chip: u32, word: u32) -> ChipReport;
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

/// What an answer of one bit a channel can mean.
pub struct Meanings {
    pub all_ones: &'static str,
    pub all_zeros: &'static str,
    /// What is wrong with a channel that reads 0.
    pub zero_bit: &'static str,
}

impl Meanings {
    pub fn report(&self, part: &Part, chip: u32, word: u32) -> ChipReport {
        let channels = part.channels.value;
        let faulty: Vec<u32> = (0..channels).filter(|channel| word >> channel & 1 == 0).collect();
        let meaning = if faulty.is_empty() {
            self.all_ones.into()
        } else if faulty.len() == channels as usize {
            self.all_zeros.into()
        } else {
            let outputs: Vec<String> = faulty.iter().map(|channel| format!("OUT{channel}")).collect();
            format!("{}: {}.", outputs.join(", "), self.zero_bit)
        };
        ChipReport { chip, word, faulty, hot: false, valid: true, meaning }
    }
}

/// A paragraph for each driver on whose LEDs an exported function cannot be relied on to find this fault.
pub fn cautions(chain: &Chain, function: &str, fault: LedFault, mode: Mode) -> Vec<String> {
    let mut cautions = Vec::new();
    for point in chain.points() {
        for test in point.fault_tests().iter().filter(|test| test.fault == fault && test.mode == mode) {
            let verdict = match test.verdict {
                TestVerdict::Works => continue,
                TestVerdict::Fails => "cannot work on this board",
                TestVerdict::Unknown => "has not been checked",
            };
            let whose = if chain.drivers.len() > 1 { format!(" for driver {}", point.driver.name) } else { "".into() };
            let what = format!("{} test, {} mode", fault.name(), mode.name());
            cautions.push(format!("{function} {verdict}{whose} ({what}). {}", test.reason));
        }
    }
    cautions
}
