//! The panel drivers with two latches.

mod model;

use super::{Family, Part};
use crate::board::Board;
use crate::chips::Chain;
use crate::chips::Pin::Oe;
use crate::model_rules::Bench;
use crate::waveforms::sigrok;

#[derive(Debug)]
pub struct DualLatch;

impl Family for DualLatch {
    fn parts(&self) -> &'static [Part] {
        const PARTS: &[Part] = &[Part::new("ICN2037", 16), Part::new("FM6124", 16)];
        PARTS
    }

    fn model(&self, part: &str, chips: usize, _five_volts: bool) -> Chain {
        if part == "ICN2037" { model::build(chips, 40, 35) } else { model::build(chips, 30, 30) }
    }
}

#[test]
fn a_frame_shows_only_once_oe_has_fallen() {
    let mut bench = Bench::new("ICN2037", 1);
    assert_eq!(bench.frame(&[5], 16).set(Oe, false).chain.lit(0), 5);
    assert_eq!(bench.frame(&[6], 16).chain.lit(0), 5);
    assert_eq!(bench.pulse(Oe).chain.lit(0), 6);
    bench.assert_clean();
}

#[test]
fn sigrok_reads_the_zeros() {
    assert_eq!(sigrok(&Board::new("FM6124", 2), "spi:clk=CLK:mosi=SDI", "spi=mosi-data"), ["00"; 4]);
}
