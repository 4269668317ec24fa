//! Hand-built waveforms, right and wrong, that show what the chip models accept.

use crate::chips::Pin::{Clk, En, Gsclk, Le, Oe, Sdi, Vprg};
use crate::chips::{Chain, Fault, Pin, Rule, Violation};

/// Each on/off part, with its number of outputs.
const ON_OFF_PARTS: [(&str, usize); 15] = [
    ("BL8589", 16),
    ("CAT4016", 16),
    ("CS8819", 8),
    ("DM13A", 16),
    ("LP135", 16),
    ("MBI5026", 16),
    ("MBI5039", 16),
    ("MBI5124", 16),
    ("STP16CP05", 16),
    ("STP16CPC26", 16),
    ("TLC5916", 8),
    ("TLC5917", 8),
    ("TLC5926", 16),
    ("TLC5927", 16),
    ("TLC59282", 16),
];

/// A controller that waits `step` nanoseconds after each pin change.
pub struct Bench {
    pub chain: Chain,
    pub now: u64,
    pub step: u64,
}

impl Bench {
    pub fn new(part: &str, chips: usize) -> Bench {
        Bench::at(part, chips, 5.0)
    }

    pub fn at(part: &str, chips: usize, vdd: f64) -> Bench {
        Bench { chain: Chain::new(part, chips, vdd), now: 0, step: 1000 }
    }

    pub fn wait(&mut self, ns: u64) -> &mut Bench {
        self.now += ns;
        self.chain.advance(self.now);
        self
    }

    /// Sets a pin, then waits `ns`.
    pub fn hold(&mut self, pin: Pin, level: bool, ns: u64) -> &mut Bench {
        self.chain.set(self.now, pin, level);
        self.wait(ns)
    }

    pub fn set(&mut self, pin: Pin, level: bool) -> &mut Bench {
        self.hold(pin, level, self.step)
    }

    pub fn pulses(&mut self, pin: Pin, count: usize) -> &mut Bench {
        for _ in 0..count {
            self.set(pin, true).set(pin, false);
        }
        self
    }

    pub fn pulse(&mut self, pin: Pin) -> &mut Bench {
        self.pulses(pin, 1)
    }

    /// Shifts out words of `width` bits, listed from the near end of the chain, with LE high over the last `under_le`
    /// clocks. LE is left as it is.
    pub fn shift_under_le(&mut self, words: &[u16], width: usize, under_le: usize) -> &mut Bench {
        for position in (0..words.len() * width).rev() {
            if position + 1 == under_le {
                self.set(Le, true);
            }
            self.set(Sdi, (words[position / width] >> (position % width)) & 1 == 1).pulse(Clk);
        }
        self
    }

    pub fn shift(&mut self, words: &[u16], width: usize) -> &mut Bench {
        self.shift_under_le(words, width, 0)
    }

    pub fn frame(&mut self, words: &[u16], width: usize) -> &mut Bench {
        self.shift(words, width).pulse(Le)
    }

    /// Reads `count` words, sampling before each clock, and lists them from the near end of the chain.
    pub fn read(&mut self, count: usize, width: usize) -> Vec<u16> {
        let mut words = vec![0; count];
        for position in (0..count * width).rev() {
            words[position / width] |= u16::from(self.chain.sdo(self.now)) << (position % width);
            self.pulse(Clk);
        }
        words
    }

    /// A Macroblock command, followed by a wait of `ns`.
    pub fn command(&mut self, clocks: usize, ns: u64) -> &mut Bench {
        self.set(Le, true).pulses(Clk, clocks).hold(Le, false, ns)
    }

    pub fn write_macroblock_config(&mut self, words: &[u16]) -> &mut Bench {
        self.shift_under_le(words, 16, 4).set(Le, false)
    }

    pub fn switch_mode(&mut self, special: bool) -> &mut Bench {
        for (oe, le) in [(true, false), (false, false), (true, false), (true, special), (true, false)] {
            self.set(Oe, oe).set(Le, le).pulse(Clk);
        }
        self
    }

    pub fn burst(&mut self, edges: usize, low: u64, high: u64) -> &mut Bench {
        for _ in 0..edges {
            self.hold(En, false, low).hold(En, true, high);
        }
        self
    }

    pub fn broken(&self) -> Vec<Rule> {
        self.chain.violations().iter().map(|violation| violation.rule).collect()
    }

    #[track_caller]
    pub fn assert_clean(&self) {
        let violations: Vec<String> = self.chain.violations().iter().map(Violation::to_string).collect();
        assert!(violations.is_empty(), "{violations:#?}");
    }
}

pub fn ramp(count: usize, step: usize, modulus: usize) -> Vec<u16> {
    (0..count).map(|index| (index * step % modulus) as u16).collect()
}

mod shift_registers {
    use super::*;

    #[test]
    fn every_part_takes_a_frame_msb_first_and_farthest_chip_first() {
        for (part, width) in ON_OFF_PARTS {
            let words = [0x8003, 0x1234, 0xF0E1].map(|word: u16| word >> (16 - width));
            let mut bench = Bench::new(part, 3);
            bench.frame(&words, width);
            assert_eq!(bench.chain.lit(0), 0, "{part}");
            bench.set(Oe, false);
            for (chip, word) in words.into_iter().enumerate() {
                assert_eq!((bench.chain.latched(chip), bench.chain.lit(chip)), (word.into(), word.into()), "{part}");
            }
            assert_eq!(bench.read(3, width), words, "{part}");
            assert!(!bench.chain.lit_unwritten(), "{part}");
            bench.assert_clean();
        }
    }

    #[test]
    fn lsb_first_mirrors_the_outputs() {
        let mut bench = Bench::new("BL8589", 1);
        bench.frame(&[0x0003_u16.reverse_bits()], 16);
        assert_eq!(bench.chain.latched(0), 0xC000);
    }

    #[test]
    fn enabling_before_the_first_frame_shows_garbage_unless_the_part_resets() {
        for (part, _) in ON_OFF_PARTS {
            let resets = ["BL8589", "CAT4016", "CS8819"].contains(&part);
            let mut bench = Bench::new(part, 1);
            bench.set(Oe, false);
            assert_eq!((bench.chain.lit_unwritten(), bench.chain.lit(0) != 0), (!resets, !resets), "{part}");
        }
    }

    #[test]
    fn a_short_frame_leaves_garbage_in_the_far_chip() {
        let mut bench = Bench::new("MBI5026", 2);
        bench.frame(&[0], 16).set(Oe, false);
        assert!(bench.chain.lit_unwritten());
    }

    #[test]
    fn a_transparent_latch_follows_the_clock_and_an_edge_latch_does_not() {
        for (part, width, expected) in [("LP135", 16, 0b10), ("TLC5916", 8, 0b10), ("CS8819", 8, 0b01)] {
            let mut bench = Bench::new(part, 1);
            bench.shift(&[1], width).set(Le, true).set(Sdi, false).pulse(Clk).set(Le, false);
            assert_eq!(bench.chain.latched(0), expected, "{part}");
        }
    }

    #[test]
    fn heat_darkens_only_parts_with_thermal_shutdown() {
        for (part, expected) in [("BL8589", 0), ("MBI5039", 0xFF)] {
            let mut bench = Bench::new(part, 2);
            bench.frame(&[0xFF; 2], 16).set(Oe, false).chain.inject(1, Fault::Hot);
            assert_eq!((bench.chain.lit(0), bench.chain.lit(1)), (0xFF, expected), "{part}");
        }
    }

    #[test]
    #[should_panic(expected = "no model of LP135 at this supply")]
    fn a_five_volt_part_has_no_low_voltage_model() {
        Chain::new("LP135", 1, 3.3);
    }
}

mod timing {
    use super::*;

    #[test]
    fn the_clock_limit_depends_on_the_supply_and_the_chain() {
        let cases = [
            ("MBI5039", 1, 5.0, 34, 15),
            ("MBI5039", 1, 3.3, 40, 20),
            ("BL8589", 1, 5.0, 34, 16),
            ("BL8589", 2, 5.0, 40, 16),
            ("MBI5124", 1, 3.3, 40, 20),
            ("MBI5124", 2, 3.3, 53, 20),
            ("STP16CP05", 2, 5.0, 34, 8),
            ("STP16CP05", 2, 3.3, 40, 8),
            ("TLC5916", 1, 5.0, 40, 20),
            ("TLC5926", 2, 5.0, 34, 20),
            ("TLC5940", 1, 5.0, 34, 16),
            ("TLC5940", 2, 5.0, 35, 16),
            ("TLC5947", 1, 5.0, 34, 12),
            ("TLC5947", 2, 5.0, 67, 33),
            ("TLC59282", 2, 3.3, 29, 10),
        ];
        for (part, chips, vdd, shortest, high) in cases {
            let run = |period: u64| {
                let mut bench = Bench::at(part, chips, vdd);
                bench.hold(Clk, true, high).hold(Clk, false, period - high).set(Clk, true).broken()
            };
            assert_eq!(run(shortest), [], "{part} x{chips} at {vdd} V");
            assert!(run(shortest - 1).contains(&Rule::ClockRate), "{part} x{chips} at {vdd} V");
        }
    }

    /// Runs `lead` slowly, then two edges with exactly the least gap between them, and again with a nanosecond less.
    #[track_caller]
    fn assert_least_gap(part: &str, lead: &[(Pin, bool)], edges: [(Pin, bool); 2], least: u64, rule: Rule) {
        for (gap, expected) in [(least, vec![]), (least - 1, vec![rule])] {
            let mut bench = Bench::new(part, 1);
            for &(pin, level) in lead {
                bench.set(pin, level);
            }
            bench.hold(edges[0].0, edges[0].1, gap).set(edges[1].0, edges[1].1);
            assert_eq!(bench.broken(), expected, "{part}, {gap} ns");
        }
    }

    #[test]
    fn set_up_hold_and_widths_are_exact() {
        assert_least_gap("BL8589", &[], [(Sdi, true), (Clk, true)], 10, Rule::DataSetup);
        assert_least_gap("MBI5026", &[], [(Clk, true), (Sdi, true)], 10, Rule::DataHold);
        assert_least_gap("MBI5039", &[], [(Clk, true), (Clk, false)], 15, Rule::ClockWidth);
        assert_least_gap("MBI5039", &[], [(Le, true), (Clk, true)], 10, Rule::LatchToClock);
        assert_least_gap("CS8819", &[], [(Le, true), (Le, false)], 20, Rule::LatchWidth);
        assert_least_gap("STP16CP05", &[], [(Clk, true), (Le, true)], 18, Rule::ClockToLatch);
        assert_least_gap("DM13A", &[(Clk, true)], [(Clk, false), (Le, true)], 10, Rule::ClockToLatch);
        assert_least_gap("CAT4016", &[(Le, true)], [(Le, false), (Clk, true)], 800, Rule::LatchToClock);
        assert_least_gap("TLC5916", &[(Le, true)], [(Le, false), (Clk, true)], 15, Rule::LatchToClock);
        assert_least_gap("TLC5926", &[], [(Oe, false), (Oe, true)], 1000, Rule::EnableTiming);
        assert_least_gap("TLC5947", &[], [(Le, true), (Clk, true)], 100, Rule::LatchToClock);
        assert_least_gap("TLC5947", &[], [(Le, true), (Oe, false)], 30, Rule::EnableTiming);
        assert_least_gap("TLC5940", &[], [(Vprg, true), (Clk, true)], 10, Rule::ModeTiming);
        assert_least_gap("TLC5940", &[], [(Oe, false), (Gsclk, true)], 10, Rule::GreyClockTiming);
    }

    #[test]
    fn sdo_is_not_valid_until_its_delay_has_passed() {
        for (delay, expected) in [(35, vec![]), (34, vec![Rule::SdoNotValid])] {
            let mut bench = Bench::at("MBI5039", 1, 3.3);
            bench.hold(Clk, true, 0).chain.sdo(delay);
            assert_eq!(bench.broken(), expected);
        }
    }

    #[test]
    fn a_repeated_violation_is_one_readable_entry() {
        let mut bench = Bench::new("MBI5039", 1);
        bench.step = 16;
        let violations = bench.pulses(Clk, 4).chain.violations();
        assert_eq!(
            violations.iter().map(Violation::to_string).collect::<Vec<_>>(),
            ["ClockRate at 32 ns: Clk rise to Clk rise took 32 ns, under the 34 ns minimum (3 times in all)"]
        );
    }
}
