//! Error and thermal read-backs: which chip and channel, and what all ones or all zeros can mean.

use crate::parts::{Part, Protocol};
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
        match part.protocol.value {
            Protocol::LatchCommands => &Test::ALL,
            Protocol::ModeSwitch => &[Test::InMessage],
            _ => &[],
        }
    }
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
    let switches_mode = part.protocol.value == Protocol::ModeSwitch;
    let (all_ones, all_zeros, some) = match test {
        _ if switches_mode => (
            "No fault, and every channel is on. SDO stuck high, or ones shifted through outside special mode, read the same.",
            "Every channel is off or faulty: this part reads 0 for a channel that is off. Also check V_LED, R_ext, and that /OE was low long enough.",
            if part.short_threshold.is_some() { "off, open, shorted or overheated" } else { "off, open or overheated" },
        ),
        Test::InMessage => (
            "No fault, or no test: a channel that is off, an /OE pulse under 400 ns, or SDO stuck high reads 1. The report is one frame late.",
            "Every channel failed. With all of them on, suspect an open R-EXT, no V_LED, or a threshold under the healthy pin voltage. With detection off, SDO only returns the data shifted in.",
            "open or shorted; this mode cannot tell which",
        ),
        Test::Short => (
            "No short, or no test: one that is suppressed or aborted by /OE going low reads all ones, as does SDO stuck high.",
            "Every channel reads shorted. At the test current V_F is low and a drop resistor drops nothing, so suspect the threshold, or a test before the LEDs were first lit. SDO stuck low or a missed command reads the same.",
            "shorted",
        ),
        Test::Open | Test::Thermal => (
            "No open LED, or no test: one that is suppressed or aborted by /OE going low reads all ones, as does SDO stuck high.",
            "Every channel reads open. Suspect V_LED, or a scan row that is off. SDO stuck low or a missed command reads the same.",
            "open",
        ),
    };
    match faulty.len() {
        0 => all_ones.into(),
        count if count == part.channels.value as usize => all_zeros.into(),
        _ => {
            format!("{}: {some}.", faulty.iter().map(|channel| format!("OUT{channel}")).collect::<Vec<_>>().join(", "))
        }
    }
}
