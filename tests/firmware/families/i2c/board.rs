//! The designs under test, and what their chips must show.

use fastrand::Rng;
use serde_json::{Value, json};

use super::bench::Picture;
use super::models::{self, PARTS, Part};

/// An own part's text, which must stay inside comments and strings.
const AWKWARD_TEXT: &str = "a */ b \\\n#error \"\"\" ??/ $end </text><b> 绿 \\";

#[derive(Clone, Debug)]
pub struct Board {
    pub part: &'static Part,
    pub addresses: Vec<u8>,
    /// The outputs of each load; those of one load are joined. `None` leaves the LEDs out of the design.
    pub loads: Option<Vec<Vec<usize>>>,
    pub rows: usize,
    pub hertz: Option<u32>,
    /// The design brings the part as its own file, under another name.
    pub is_own_part: bool,
}

impl Board {
    pub fn new(name: &str) -> Board {
        let part = models::part(name);
        let (addresses, rows) = (part.addresses.to_vec(), part.rows.unwrap_or(1));
        Board { part, addresses, loads: None, rows, hertz: None, is_own_part: false }
    }

    pub fn own_part(like: &str) -> Board {
        Board { is_own_part: true, ..Board::new(like) }
    }

    pub fn one_chip(self) -> Board {
        Board { addresses: self.addresses[..1].to_vec(), ..self }
    }

    pub fn every_part() -> Vec<Board> {
        PARTS.iter().map(|part| Board::new(part.name)).collect()
    }

    pub fn with_loads(name: &str, loads: &[&[usize]]) -> Board {
        Board { loads: Some(loads.iter().map(|outputs| outputs.to_vec()).collect()), ..Board::new(name) }
    }

    /// Between them and `every_part`, these take each branch of the templates.
    pub fn unusual() -> Vec<Board> {
        vec![
            Board::with_loads("TLC59116", &[&[0, 1, 2], &[4], &[15, 7]]),
            Board::with_loads("IS31FL3236A", &[&[35, 2], &[30, 31, 32, 33], &[0]]),
            Board::with_loads("LP5012", &[&[0], &[5], &[10]]).one_chip(),
            Board { rows: 5, ..Board::with_loads("IS31FL3731", &[&[0], &[1], &[9], &[14]]) },
            Board { rows: 1, ..Board::new("IS31FL3733") }.one_chip(),
            Board::with_loads("SN3218", &[]),
            Board::own_part("TLC59108"),
        ]
    }

    /// Every address that a PCA9955B can have, but for those that I²C reserves and the two that all of them answer.
    pub fn full_bus() -> Board {
        Board {
            addresses: (0x08..=0x77).filter(|address| ![0x70, 0x76].contains(address)).collect(),
            ..Board::new("PCA9955B")
        }
    }

    /// Any part, with some of its outputs in any order, joined in any way that it allows.
    pub fn random(seed: u64) -> Board {
        let random = &mut Rng::with_seed(seed);
        let board = Board::new(random.choice(&PARTS).unwrap().name);
        let mut outputs: Vec<usize> = (0..board.part.channels).collect();
        random.shuffle(&mut outputs);
        let (mut loads, most_joined) = (Vec::new(), if board.part.rows.is_some() { 1 } else { 4 });
        while !outputs.is_empty() && loads.len() < 6 {
            loads.push(outputs.split_off(outputs.len().saturating_sub(random.usize(1..=most_joined))));
        }
        Board { loads: Some(loads), rows: random.usize(1..=board.rows), ..board }
    }

    pub fn all() -> Vec<Board> {
        [Board::every_part(), Board::unusual(), vec![Board::full_bus()]].concat()
    }

    pub fn chips(&self) -> usize {
        self.addresses.len()
    }

    /// Those of one chip that the firmware takes a level for.
    pub fn leds(&self) -> usize {
        self.rows * self.part.channels
    }

    /// The design's codes: neighbours differ, and a reversed order of bits or chips shows.
    pub fn gains(&self) -> Vec<u8> {
        let code = |codes| (0..self.chips() as u32).map(|chip| ((197 + 29 * chip) % codes) as u8).collect();
        self.part.gain_codes.map_or(Vec::new(), code)
    }

    /// The LEDs that are joined to this one, itself among them; none if it is not fitted.
    pub fn joined(&self, led: usize) -> Vec<usize> {
        let (row, column) = (led / self.part.channels, led % self.part.channels);
        let columns = match &self.loads {
            _ if row >= self.rows => Vec::new(),
            None => vec![column],
            Some(loads) => loads.iter().find(|outputs| outputs.contains(&column)).cloned().unwrap_or_default(),
        };
        columns.into_iter().map(|column| row * self.part.channels + column).collect()
    }

    /// What a chip must show when it is given these levels.
    pub fn picture(&self, levels: &[u8]) -> Picture {
        let duty = |led| Some(self.joined(led).into_iter().map(|other| levels[other].into()).max().unwrap_or(0));
        (0..self.part.channels * self.part.rows.unwrap_or(1)).map(duty).collect()
    }

    pub fn design(&self) -> Value {
        let mut driver = json!({
            "name": "leds", "part": self.part.name, "chips": self.chips(), "addresses": self.addresses,
            "rext": self.part.rext, "chip_gain_codes": self.gains(),
        });
        if self.part.rows.is_some() {
            driver["scan"] = self.rows.into();
        }
        if let Some(loads) = &self.loads {
            let load =
                |outputs: &Vec<usize>| json!({"channels": outputs.len(), "joined": outputs.len(), "outputs": outputs});
            driver["loads"] = loads.iter().map(load).collect();
        }
        let mut design = json!({"drivers": [driver]});
        if let Some(hertz) = self.hertz {
            design["controller"] = json!({"i2c_clock": format!("{hertz} Hz")});
        }
        if self.is_own_part {
            design["parts"] = json!([self.part_file()]);
            design["drivers"][0]["part"] = "XY1234".into();
        }
        design
    }

    fn part_file(&self) -> Value {
        let file = crate::tools::path(&format!("../datasheets/{}.json", self.part.name));
        let mut part: Value = serde_json::from_slice(&std::fs::read(file).unwrap()).unwrap();
        part["name"] = "XY1234".into();
        part["i2c"]["writes"]["value"]["init"][0]["write"]["purpose"] = AWKWARD_TEXT.into();
        part["i2c"]["writes"]["kind"] = "assumed".into();
        part["i2c"]["writes"]["source"] = AWKWARD_TEXT.into();
        part
    }

    pub fn export(&self, format: &str) -> String {
        String::from_utf8(crate::board::export(&self.design(), format)).unwrap()
    }
}
