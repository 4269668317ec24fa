//! Clock edges under LE select configuration, read-back and tests, as on the MBI5039.

use super::Family;
use crate::calc::threshold::Mode;
use crate::design::operating::OperatingPoint;
use crate::design::operating::detection::LedFault;
use crate::parts::{Field, Part, Role};
use crate::protocol::chain::Chain;
use crate::protocol::detection::{self, ChipReport, Meanings, ReadBacks, Test};
use crate::protocol::register;
use crate::protocol::sequence::shift::{self, Shift};
use crate::protocol::sequence::{Sequence, Step, Waits};
use crate::protocol::source::{Common, Language, PerChip, pins, templates};

/// Rising clocks under LE that write the configuration word.
const WRITE_CONFIG_CLOCKS: u32 = 4;

pub struct LatchCommands;

struct Values {
    /// Without the gain code.
    config: PerChip,
    /// The same during a short test.
    short_config: PerChip,
    empty: PerChip,
    in_message: bool,
    /// Comment lines for a test that cannot be relied on.
    open_remarks: String,
    short_remarks: String,
    errors_remarks: String,
}

templates!(
    Values,
    c = "protocol/families/latch_commands/driver.c",
    arduino = "protocol/families/latch_commands/sketch.ino",
    rust = "protocol/families/latch_commands/driver.rs",
    micropython = "protocol/families/latch_commands/driver.py",
);

impl Family for LatchCommands {
    fn init(&self, chain: &Chain) -> Sequence {
        let waits = Waits::answering(chain);
        let words = shift::pack(&chain.words(), 1, chain.channels());
        let configure = Shift { latch_clocks: WRITE_CONFIG_CLOCKS, ..Shift::new(words, waits) };
        shift::in_the_dark(waits, vec![Step::new("Configure", configure), shift::clear(chain, waits)])
    }

    fn source(&self, chain: &Chain, language: Language) -> String {
        let DetectionCautions { open, short, errors } = DetectionCautions::of(chain);
        let values = Values {
            config: PerChip::new("CONFIG", 16, chain.each_chip(config), language),
            short_config: PerChip::new("SHORT_TEST_CONFIG", 16, chain.each_chip(short_test_config), language),
            empty: PerChip::empty_outputs(chain, language),
            in_message: chain.points().any(detects_in_message),
            open_remarks: language.remarks(&open),
            short_remarks: language.remarks(&short),
            errors_remarks: language.remarks(&errors),
        };
        values.render(&Common { pins: pins::READ_BACK, ..Common::new(chain, Waits::answering(chain), language) })
    }

    fn word_notes(&self, chain: &Chain) -> Vec<String> {
        let mut notes = Vec::new();
        for point in chain.points().filter(|point| !point.driver.loads.is_empty()) {
            let Some(threshold) = field(point, Role::Threshold) else { continue };
            let in_word = threshold.get(config(point));
            let in_test = threshold.get(short_test_config(point));
            let whose = if chain.drivers.len() > 1 { format!("{}: ", point.driver.name) } else { String::new() };
            let role = match (detects_in_message(point), in_word == in_test) {
                (true, true) => "is for in-message mode, and for test_short in compulsory mode.".into(),
                (true, false) => format!("is for in-message mode. {}", short_test_note(in_test)),
                (false, true) => "is for test_short in compulsory mode. In-message detection is off.".into(),
                (false, false) => format!("is not used, as in-message detection is off. {}", short_test_note(in_test)),
            };
            notes.push(format!("{whose}Threshold {in_word} in the word {role}"));
        }
        notes
    }

    fn cautions(&self, chain: &Chain) -> Vec<String> {
        let DetectionCautions { open, short, errors } = DetectionCautions::of(chain);
        [open, short, errors].concat()
    }

    fn read_backs(&self) -> Option<&dyn ReadBacks> {
        Some(self)
    }
}

impl ReadBacks for LatchCommands {
    fn tests(&self) -> &'static [Test] {
        &Test::ALL
    }

    fn report(&self, part: &Part, test: Test, chip: u32, word: u32) -> ChipReport {
        let meanings = match test {
            Test::Thermal => return thermal_report(chip, word),
            Test::InMessage => Meanings {
                all_ones: "No fault, or no test: a channel that is off, an /OE pulse under 400 ns, or SDO stuck high reads 1. The report is one frame late.",
                all_zeros: "Every channel failed. With all of them on, suspect an open R-EXT, no V_LED, or a threshold under the healthy pin voltage. With detection off, SDO only returns the data shifted in.",
                zero_bit: "open or shorted; this mode cannot tell which",
            },
            Test::Short => Meanings {
                all_ones: "No short, or no test: one that is suppressed or aborted by /OE going low reads all ones, as does SDO stuck high.",
                all_zeros: "Every channel reads shorted. At the test current V_F is low and a drop resistor drops nothing, so suspect the threshold, or a test before the LEDs were first lit. SDO stuck low or a missed command reads the same.",
                zero_bit: "shorted",
            },
            Test::Open => Meanings {
                all_ones: "No open LED, or no test: one that is suppressed or aborted by /OE going low reads all ones, as does SDO stuck high.",
                all_zeros: "Every channel reads open. Suspect V_LED, or a scan row that is off. SDO stuck low or a missed command reads the same.",
                zero_bit: "open",
            },
        };
        meanings.report(part, chip, word)
    }
}

/// MBI5039 datasheet p18.
fn thermal_report(chip: u32, word: u32) -> ChipReport {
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

/// For each detection function, the paragraphs that say where it cannot be relied on.
struct DetectionCautions {
    open: Vec<String>,
    short: Vec<String>,
    errors: Vec<String>,
}

impl DetectionCautions {
    fn of(chain: &Chain) -> DetectionCautions {
        let mut errors = Vec::new();
        if chain.points().any(detects_in_message) {
            for fault in [LedFault::Open, LedFault::Short] {
                errors.extend(detection::cautions(chain, "read_errors", fault, Mode::InMessage));
            }
            for point in chain.points().filter(|point| !detects_in_message(point) && !point.driver.loads.is_empty()) {
                errors.push(format!(
                    "read_errors cannot work on this board for driver {}: its in-message detection is off, so its \
                     chips return the data last written.",
                    point.driver.name
                ));
            }
        }
        DetectionCautions {
            open: detection::cautions(chain, "test_open", LedFault::Open, Mode::Compulsory),
            short: detection::cautions(chain, "test_short", LedFault::Short, Mode::Compulsory),
            errors,
        }
    }
}

fn short_test_note(code: u32) -> String {
    format!("For compulsory mode, test_short writes threshold {code} and then restores the word.")
}

fn field(point: &OperatingPoint, role: Role) -> Option<&Field> {
    point.driver.part.register.as_ref()?.value.field(role)
}

fn config(point: &OperatingPoint) -> u32 {
    register::word(point, Some(0)).unwrap_or(0)
}

fn detects_in_message(point: &OperatingPoint) -> bool {
    field(point, Role::Detection).is_some_and(|field| field.get(config(point)) != 0)
}

/// The test current leaves more on a healthy pin than the set current does, so the test needs a threshold of its own.
fn short_test_config(point: &OperatingPoint) -> u32 {
    // Where none holds at the corners, the nearest has the best chance.
    let nearest = || point.best_threshold(&[Mode::Compulsory]).map(|(code, _)| code);
    match (field(point, Role::Threshold), point.code_in(Mode::Compulsory).or_else(nearest)) {
        (Some(field), Some(code)) => field.set(config(point), code),
        _ => config(point),
    }
}
