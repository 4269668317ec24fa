//! A constant that may differ from chip to chip.

use super::{Language, elements};
use crate::protocol::chain::Chain;
use crate::units::show;

/// One number where all chips share it, and otherwise an array.
pub struct PerChip {
    name: String,
    bits: u32,
    values: Vec<u32>,
    language: Language,
}

impl PerChip {
    /// `values` has one for each chip, nearest the controller first.
    pub fn new(name: &str, bits: u32, values: Vec<u32>, language: Language) -> PerChip {
        let name = if language == Language::Micropython { format!("_{name}") } else { name.into() };
        PerChip { name, bits, values, language }
    }

    /// `EMPTY`: a one for each output that the design puts nothing on.
    pub fn empty_outputs(chain: &Chain, language: Language) -> PerChip {
        PerChip::new("EMPTY", chain.channels().next_power_of_two(), chain.empty_outputs(), language)
    }

    pub fn is_uniform(&self) -> bool {
        self.values.windows(2).all(|pair| pair[0] == pair[1])
    }

    pub fn is_zero(&self) -> bool {
        self.values.iter().all(|&value| value == 0)
    }

    /// The expression for one chip's value.
    pub fn at(&self, chip: &str) -> String {
        if self.is_uniform() { self.name.clone() } else { format!("{}[{chip}]", self.name) }
    }

    pub fn declare(&self, comment: &str) -> String {
        let PerChip { name, bits, .. } = self;
        let values: Vec<String> = self.values.iter().map(|&value| show::hex(value, *bits)).collect();
        let first = values.first().map_or("0", String::as_str);
        let all = elements(&values, 8);
        match (self.language, self.is_uniform()) {
            (Language::Rust, true) => format!("/// {comment}\nconst {name}: u{bits} = {first};"),
            (Language::Rust, false) => {
                format!("/// {comment}\n#[rustfmt::skip]\nstatic {name}: [u{bits}; CHIPS] = [\n{all}\n];")
            }
            (Language::Micropython, true) => format!("# {comment}\n{name} = {first}"),
            (Language::Micropython, false) => format!("# {comment}\n{name} = (\n{all}\n)  # fmt: skip"),
            (Language::C | Language::CSpi | Language::Arduino, true) => {
                format!("// {comment}\n#define {name} {first}u")
            }
            (Language::C | Language::CSpi | Language::Arduino, false) => {
                format!("// {comment}\nstatic const uint{bits}_t {name}[] = {{\n{all}\n}};")
            }
        }
    }
}
