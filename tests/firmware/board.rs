//! The designs under test, and what the datasheets say that their firmware must leave in the chips.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    Plain,
    Mbi5039,
    Mbi5124,
    Tlc59xx,
    Tlc5940,
    Tlc5947,
    Bl8582,
}

/// Each part's family and channels, and whether its model's timing differs at 3.3 V.
const PARTS: [(&str, Family, usize, bool); 18] = [
    ("BL8582", Family::Bl8582, 3, false),
    ("BL8589", Family::Plain, 16, false),
    ("CAT4016", Family::Plain, 16, false),
    ("CS8819", Family::Plain, 8, true),
    ("DM13A", Family::Plain, 16, true),
    ("LP135", Family::Plain, 16, false),
    ("MBI5026", Family::Plain, 16, false),
    ("MBI5039", Family::Mbi5039, 16, true),
    ("MBI5124", Family::Mbi5124, 16, true),
    ("STP16CP05", Family::Plain, 16, true),
    ("STP16CPC26", Family::Plain, 16, true),
    ("TLC5916", Family::Tlc59xx, 8, false),
    ("TLC5917", Family::Tlc59xx, 8, false),
    ("TLC5926", Family::Tlc59xx, 16, true),
    ("TLC5927", Family::Tlc59xx, 16, true),
    ("TLC59282", Family::Plain, 16, false),
    ("TLC5940", Family::Tlc5940, 16, false),
    ("TLC5947", Family::Tlc5947, 24, false),
];

#[derive(Clone, Debug)]
pub struct Board {
    /// The part, and its model.
    pub part: &'static str,
    pub family: Family,
    pub channels: usize,
    pub chips: usize,
    pub vdd: f64,
    pub in_message: bool,
    pub clock: Option<f64>,
    /// Each chip is an own part of this many channels, which acts as several of the model's chips in a row.
    pub own_channels: Option<usize>,
    /// Of the design and the driver.
    pub name: String,
}

impl Board {
    pub fn new(part: &str, chips: usize) -> Board {
        let &(part, family, channels, _) = PARTS.iter().find(|entry| entry.0 == part).unwrap();
        let name = "leds".into();
        Board { part, family, channels, chips, vdd: 5.0, in_message: false, clock: None, own_channels: None, name }
    }

    /// Every part at 1, 3 and 64 chips and at each supply with its own timing, and then the unusual designs.
    pub fn all() -> Vec<Board> {
        let mut boards = Vec::new();
        for (part, _, _, differs) in PARTS {
            for chips in [1, 3, 64] {
                boards.push(Board::new(part, chips));
                boards.extend(differs.then(|| Board { vdd: 3.3, ..Board::new(part, chips) }));
            }
        }
        boards.extend([
            Board { in_message: true, ..Board::new("MBI5039", 3) },
            Board { in_message: true, vdd: 3.3, ..Board::new("MBI5039", 1) },
            Board { clock: Some(1e5), ..Board::new("TLC5917", 3) },
            Board { clock: Some(1e8), ..Board::new("MBI5026", 3) },
            Board { own_channels: Some(24), ..Board::new("CS8819", 3) },
            Board { own_channels: Some(32), ..Board::new("CS8819", 3) },
            Board { own_channels: Some(16), ..Board::new("TLC5926", 3) },
            Board::new("MBI5039", 1024),
        ]);
        boards
    }

    pub fn one_of_each_family(chips: usize) -> [Board; 7] {
        ["CAT4016", "MBI5039", "MBI5124", "TLC5917", "TLC5940", "TLC5947", "BL8582"].map(|part| Board::new(part, chips))
    }

    /// The channels of a chip as the firmware sees it.
    pub fn width(&self) -> usize {
        self.own_channels.unwrap_or(self.channels)
    }

    pub fn model_chips(&self) -> usize {
        self.chips * self.width() / self.channels
    }

    pub fn is_grey(&self) -> bool {
        matches!(self.family, Family::Tlc5940 | Family::Tlc5947)
    }

    /// The number of gain codes in a chain that takes one for each chip.
    pub fn gain_codes(&self) -> Option<u32> {
        match self.family {
            Family::Mbi5039 | Family::Tlc5940 => Some(64),
            Family::Tlc59xx => Some(256),
            _ => None,
        }
    }

    /// The design's codes: neighbours differ, and a reversed order of bits or chips shows.
    pub fn gains(&self) -> Vec<u32> {
        let code = |codes| (0..self.chips as u32).map(|chip| (37 + 29 * chip) % codes).collect();
        self.gain_codes().map_or(Vec::new(), code)
    }

    /// A chip's register at a gain code.
    pub fn config(&self, code: u32) -> Option<u16> {
        match self.family {
            // Datasheet p19: threshold 10, trigger 11, detection 00 or 01, check bits 0101, gain.
            Family::Mbi5039 => Some(if self.in_message { 0xB540 } else { 0xB140 } | code as u16),
            // Datasheet p12, for blue LEDs.
            Family::Mbi5124 => Some(0xED6B),
            Family::Tlc59xx => Some(code as u16),
            _ => None,
        }
    }

    pub fn design(&self) -> Value {
        let mut driver = json!({
            "name": self.name, "part": self.part, "chips": self.chips, "vdd": self.vdd, "vled": 4,
            "chip_gain_codes": self.gains(), "loads": [{"vf": 3, "drop": "none"}],
        });
        match self.family {
            Family::Bl8582 => driver["gain_code"] = 6.into(),
            _ => driver["rext"] = 2000.into(),
        }
        match self.family {
            Family::Mbi5039 => driver["threshold_code"] = 2.into(),
            Family::Mbi5124 => driver["colour"] = "blue".into(),
            _ => {}
        }
        if self.in_message {
            driver["detection"] = "in-message".into();
        }
        let mut design = json!({"name": self.name, "drivers": [driver]});
        if let Some(hertz) = self.clock {
            design["controller"] = json!({"clock": hertz});
        }
        if let Some(channels) = self.own_channels {
            let file = crate::tools::path(&format!("../datasheets/{}.json", self.part));
            let mut part: Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
            part["channels"]["value"] = channels.into();
            if self.family == Family::Tlc59xx {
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

/// What the command line prints, whether or not the design passes its checks.
pub fn export(design: &Value, format: &str) -> Vec<u8> {
    let mut child = Command::new(env!("CARGO_BIN_EXE_ledsink"))
        .args(["export", "-", "--as", format])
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

#[test]
fn every_built_in_part_is_under_test() {
    let files = std::fs::read_dir(crate::tools::path("../datasheets")).unwrap().map(|entry| entry.unwrap().path());
    let parts = files.filter(|path| path.extension().is_some_and(|extension| extension == "json"));
    let mut names: Vec<String> = parts.map(|path| path.file_stem().unwrap().to_string_lossy().into()).collect();
    names.sort();
    assert_eq!(names, PARTS.map(|part| part.0), "a new part needs a model in chips/ and a row in PARTS");
}
