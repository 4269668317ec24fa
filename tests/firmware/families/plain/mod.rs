//! The parts that are only a shift register, a latch and an output enable.

mod model;

use super::{Family, Part};
use crate::board::Board;
use crate::chips::Chain;

#[derive(Debug)]
pub struct Plain;

impl Family for Plain {
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[
            Part::new("CAT4016", 16),
            Part::new("BL8589", 16),
            Part::by_supply("CS8819", 8),
            Part::by_supply("DM13A", 16),
            Part::new("LP135", 16),
            Part::by_supply("MBI5024", 16),
            Part::new("MBI5026", 16),
            Part::by_supply("STP16CP05", 16),
            Part::by_supply("STP16CPC26", 16),
            Part::new("TLC59282", 16),
        ];
        PARTS
    }

    fn model(&self, part: &str, chips: usize, five_volts: bool) -> Chain {
        model::build(part, chips, five_volts).unwrap_or_else(|| panic!("no model of {part} at this supply"))
    }

    fn unusual_boards(&self) -> Vec<Board> {
        vec![
            Board { clock: Some(1e8), ..Board::new("MBI5026", 3) },
            Board { own_channels: Some(24), ..Board::new("CS8819", 3) },
            Board { own_channels: Some(32), ..Board::new("CS8819", 3) },
        ]
    }
}
