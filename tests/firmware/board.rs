//! The designs under test, and what the datasheets say that their firmware must leave in the chips.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::families::{self, Family, Function, Shape};

#[derive(Clone, Debug)]
pub struct Board {
    /// The part, and its model.
    pub part: &'static str,
    pub family: &'static dyn Family,
    pub channels: usize,
    pub chips: usize,
    pub vdd: f64,
    pub in_message: bool,
    pub clock: Option<f64>,
    /// Each chip is an own part of this many channels, which acts as several of the model's chips in a row.
    pub own_channels: Option<usize>,
    /// Of the design and the driver.
    pub name: String,
    /// Takes the place of the design that the other fields describe.
    pub custom: Option<Value>,
}

impl Board {
    pub fn new(part: &str, chips: usize) -> Board {
        let (family, &families::Part { name: part, channels, .. }) = families::find(part);
        let name = "leds".into();
        Board {
            part,
            family,
            channels,
            chips,
            vdd: 5.0,
            in_message: false,
            clock: None,
            own_channels: None,
            name,
            custom: None,
        }
    }

    /// Every part, at each supply that has its own timing.
    pub fn every_part(chips: usize) -> Vec<Board> {
        let mut boards = Vec::new();
        for part in families::ALL.iter().flat_map(|family| family.parts()) {
            boards.push(Board::new(part.name, chips));
            boards.extend(part.slower_at_3v3.then(|| Board { vdd: 3.3, ..Board::new(part.name, chips) }));
        }
        boards
    }

    pub fn one_of_each_family(chips: usize) -> Vec<Board> {
        families::ALL.iter().map(|family| Board::new(family.parts()[0].name, chips)).collect()
    }

    /// Every part at 3 chips, each family at 1 and at 33, where a count of channels outgrows a byte, and then the
    /// unusual designs.
    pub fn all() -> Vec<Board> {
        let unusual = families::ALL.iter().flat_map(|family| family.unusual_boards()).collect();
        [Board::every_part(3), Board::one_of_each_family(1), Board::one_of_each_family(33), unusual].concat()
    }

    /// The channels of a chip as the firmware sees it.
    pub fn width(&self) -> usize {
        self.own_channels.unwrap_or(self.channels)
    }

    pub fn model_chips(&self) -> usize {
        self.chips * self.width() / self.channels
    }

    /// The bits of the integer that holds a chip's outputs.
    pub fn word_bits(&self) -> usize {
        self.width().next_power_of_two().max(8)
    }

    pub fn has_pin(&self, pin: &str) -> bool {
        self.family.pins().contains(&pin)
    }

    /// Those that set the outputs, and the gain if there is one.
    pub fn usual_functions(&self) -> Vec<Function> {
        let levels = self.family.level_bits().map(|bits| Shape::PerChannel(bits.next_power_of_two()));
        let mut functions =
            vec![("write", levels.unwrap_or(Shape::PerChip(self.word_bits()))), ("fill", Shape::Number)];
        if self.family.gain_codes().is_some() {
            functions.extend([("set_gain", Shape::Number), ("set_chip_gains", Shape::PerChip(8))]);
        }
        functions
    }

    /// Everything that the driver offers.
    pub fn functions(&self) -> Vec<Function> {
        [vec![("init", Shape::Bare), ("blank", Shape::Flag)], self.family.functions(self)].concat()
    }

    /// The design's codes: neighbours differ, and a reversed order of bits or chips shows.
    pub fn gains(&self) -> Vec<u32> {
        let code = |codes| (0..self.chips as u32).map(|chip| (37 + 29 * chip) % codes).collect();
        self.family.gain_codes().map_or(Vec::new(), code)
    }

    /// The same chips, with a change to the design file.
    pub fn edited(&self, edit: impl FnOnce(&mut Value)) -> Board {
        let mut design = self.design();
        edit(&mut design);
        Board { custom: Some(design), ..self.clone() }
    }

    pub fn design(&self) -> Value {
        if let Some(design) = &self.custom {
            return design.clone();
        }
        let mut driver = json!({
            "name": self.name, "part": self.part, "chips": self.chips, "vdd": self.vdd, "vled": 4,
            "chip_gain_codes": self.gains(), "loads": [{"vf": 3, "drop": "none"}],
        });
        self.family.describe(self, &mut driver);
        let mut design = json!({"name": self.name, "drivers": [driver]});
        if let Some(hertz) = self.clock {
            design["controller"] = json!({"clock": hertz});
        }
        if let Some(channels) = self.own_channels {
            let file = crate::tools::path(&format!("../datasheets/{}.json", self.part));
            let mut part: Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
            part["channels"]["value"] = channels.into();
            if part.get("register").is_some() {
                // Bits beside the gain, which the firmware must send too.
                part["register"]["value"]["power_on"] = "0xA5FF".into();
            }
            part["pinouts"] = json!([]);
            for package in part["packages"].as_array_mut().unwrap() {
                package.as_object_mut().unwrap().remove("pinout");
            }
            design["parts"] = json!([part]);
        }
        design
    }

    pub fn export(&self, format: &str) -> String {
        String::from_utf8(export(&self.design(), format)).unwrap()
    }
}

pub fn export(design: &Value, format: &str) -> Vec<u8> {
    let first = design["drivers"][0]["name"].as_str().filter(|_| design["drivers"][1].is_object());
    let driver = first.into_iter().flat_map(|name| ["--driver", name]);
    ledsink(design, &["export", "-", "--as", format].into_iter().chain(driver).collect::<Vec<_>>())
}

/// What the command line prints, whether or not the design passes its checks.
pub fn ledsink(design: &Value, arguments: &[&str]) -> Vec<u8> {
    let mut child = Command::new(env!("CARGO_BIN_EXE_ledsink"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(design.to_string().as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(matches!(output.status.code(), Some(0 | 1)), "{design}: {}", String::from_utf8_lossy(&output.stderr));
    output.stdout
}
