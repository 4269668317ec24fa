//! What a file does not say: the questions, and the user's answers to them.

use std::collections::BTreeMap;

use crate::read::Bounds;
use crate::units::{self, Bare, Range, Resistance, Unit};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Topic {
    Value,
    Package,
    Rext,
    Rail,
    Vf,
    Leds,
    Resistor,
    Address,
    Vswitch,
    Current,
    Duty,
    Ambient,
    Logic,
}

impl Topic {
    #[cfg(target_arch = "wasm32")]
    pub const ALL: [Topic; 13] = {
        use Topic::*;
        [Value, Package, Rext, Rail, Vf, Leds, Resistor, Address, Vswitch, Current, Duty, Ambient, Logic]
    };

    /// Also the flag's name.
    pub fn name(self) -> &'static str {
        match self {
            Topic::Value => "value",
            Topic::Package => "package",
            Topic::Rext => "rext",
            Topic::Rail => "rail",
            Topic::Vf => "vf",
            Topic::Leds => "leds",
            Topic::Resistor => "resistor",
            Topic::Address => "address",
            Topic::Vswitch => "vswitch",
            Topic::Current => "current",
            Topic::Duty => "duty",
            Topic::Ambient => "ambient",
            Topic::Logic => "logic",
        }
    }

    /// Starts a label such as "Voltage of VCC".
    #[cfg(target_arch = "wasm32")]
    pub fn noun(self) -> &'static str {
        match self {
            Topic::Package => "Package",
            Topic::Rext => "R_ext",
            Topic::Rail => "Voltage",
            Topic::Vf => "V_F",
            Topic::Leds => "LEDs in series on each output",
            Topic::Address => "I²C address",
            Topic::Vswitch => "Drop",
            _ => "Value",
        }
    }

    #[cfg(target_arch = "wasm32")]
    pub fn example(self) -> &'static str {
        match self {
            Topic::Rext | Topic::Resistor => "such as 1k2",
            Topic::Rail => "such as 5 V ±5 %",
            Topic::Vf => "such as 1.9..2.4 V",
            _ => "",
        }
    }

    #[cfg(not(target_arch = "wasm32"))]
    pub fn placeholder(self) -> &'static str {
        match self {
            Topic::Value => "VALUE",
            Topic::Package => "NAME",
            Topic::Rext | Topic::Resistor => "OHMS",
            Topic::Rail | Topic::Vf | Topic::Vswitch | Topic::Logic => "VOLTS",
            Topic::Leds => "N",
            Topic::Address => "ADDRESS",
            Topic::Current => "AMPS",
            Topic::Duty => "PERCENT",
            Topic::Ambient => "CELSIUS",
        }
    }

    /// Whether it is a condition of use, which holds for every chip unless one is named.
    #[cfg(not(target_arch = "wasm32"))]
    pub fn is_condition(self) -> bool {
        matches!(self, Topic::Current | Topic::Duty | Topic::Ambient | Topic::Logic)
    }

    /// An answer is checked as the field or flag of a design would be.
    pub fn check(self, text: &str) -> Result<(), String> {
        match self {
            Topic::Value | Topic::Package => Ok(()),
            Topic::Rext => resistance(text).map(drop),
            Topic::Rail | Topic::Vf | Topic::Logic => volts(text).map(drop),
            Topic::Resistor => quantity(text, Unit::Ohms, Bounds::DROP).map(drop),
            Topic::Vswitch => units::parse_range(text).and_then(|range| Bounds::VOLTS.check(range.min)).map(drop),
            Topic::Leds => whole(text, 1, 100).map(drop),
            Topic::Address => whole(text, 0, 127).map(drop),
            Topic::Current => quantity(text, Unit::Amps, Bounds::CURRENT).map(drop),
            Topic::Duty => quantity(text, Unit::Ratio, Bounds::DUTY).map(drop),
            Topic::Ambient => quantity(text, Unit::Celsius, Bounds::CELSIUS).map(drop),
        }
    }
}

pub fn resistance(text: &str) -> Result<Resistance, String> {
    text.parse().and_then(|resistance| Bounds::REXT.check_resistance(resistance))
}

pub fn volts(text: &str) -> Result<Range, String> {
    let range = units::parse_range(text)?;
    Bounds::SUPPLY.check(range.min).and(Bounds::SUPPLY.check(range.max)).map(|_| range)
}

pub fn quantity(text: &str, unit: Unit, bounds: Bounds) -> Result<f64, String> {
    bounds.check(units::parse(text, unit, Bare::Shown)?)
}

pub fn whole(text: &str, least: u32, most: u32) -> Result<u32, String> {
    let number = units::parse_word(text).ok().filter(|number| (least..=most).contains(number));
    number.ok_or_else(|| format!("{} is not a whole number from {least} to {most}", units::show::quote(text)))
}

/// The subject that stands for every chip or LED.
pub const ALL: &str = "all";

/// Text as typed, by topic and by the net or reference that it is about, in any letter case.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Answers(BTreeMap<(Topic, String), Answer>);

#[derive(Debug, Clone, PartialEq)]
pub struct Answer {
    pub topic: Topic,
    pub subject: String,
    pub text: String,
}

impl Answers {
    /// Empty text takes an answer back.
    pub fn set(&mut self, topic: Topic, subject: &str, text: &str) {
        let key = (topic, subject.to_lowercase());
        if text.trim().is_empty() {
            self.0.remove(&key);
        } else {
            self.0.insert(key, Answer { topic, subject: subject.to_owned(), text: text.to_owned() });
        }
    }

    /// As typed, even if it cannot be used.
    pub fn typed(&self, topic: Topic, subject: &str) -> Option<&Answer> {
        self.0.get(&(topic, subject.to_lowercase()))
    }

    /// The answer for the first of `subjects` that has one that can be used.
    pub fn first<'a>(&self, topic: Topic, subjects: impl IntoIterator<Item = &'a str>) -> Option<&Answer> {
        let mut typed = subjects.into_iter().filter_map(|subject| self.typed(topic, subject));
        typed.find(|answer| topic.check(&answer.text).is_ok())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Answer> {
        self.0.values()
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Question {
    pub topic: Topic,
    /// The net or reference under which an answer is given.
    pub subject: String,
    pub text: String,
    /// The components that it is about.
    pub refs: Vec<String>,
    /// What the review goes on with until it is answered.
    pub guess: Option<Guess>,
    /// The only answers that it takes, where there are few.
    pub choices: Vec<String>,
    pub is_answered: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum QuestionState {
    Answered,
    /// The review goes on with its guess.
    Guessed,
    /// Some checks are not run.
    Open,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Guess {
    /// As an answer would be typed.
    pub value: String,
    /// Such as "from the net's name".
    pub reason: String,
}

impl Guess {
    pub fn new(value: impl Into<String>, reason: impl Into<String>) -> Guess {
        Guess { value: value.into(), reason: reason.into() }
    }
}

impl Question {
    pub fn new(topic: Topic, subject: &str, text: String) -> Question {
        let subject = subject.to_owned();
        Question { topic, subject, text, refs: Vec::new(), guess: None, choices: Vec::new(), is_answered: false }
    }

    /// Takes the subject under which it was answered, so that an answer is changed where it was given.
    pub fn answered_by(self, answer: Option<&Answer>) -> Question {
        match answer {
            Some(answer) => Question { subject: answer.subject.clone(), is_answered: true, ..self },
            None => self,
        }
    }

    pub fn state(&self) -> QuestionState {
        if self.is_answered {
            QuestionState::Answered
        } else if self.guess.is_some() {
            QuestionState::Guessed
        } else {
            QuestionState::Open
        }
    }

    pub fn is_open(&self) -> bool {
        self.state() == QuestionState::Open
    }

    /// `--rail +5V=VOLTS`
    #[cfg(not(target_arch = "wasm32"))]
    pub fn flag(&self) -> String {
        format!("--{} {}={}", self.topic.name(), self.subject, self.topic.placeholder())
    }
}
