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
struct Bench {
    chain: Chain,
    now: u64,
    step: u64,
}

impl Bench {
    fn new(part: &str, chips: usize) -> Bench {
        Bench::at(part, chips, 5.0)
    }

    fn at(part: &str, chips: usize, vdd: f64) -> Bench {
        Bench { chain: Chain::new(part, chips, vdd), now: 0, step: 1000 }
    }

    fn wait(&mut self, ns: u64) -> &mut Bench {
        self.now += ns;
        self.chain.advance(self.now);
        self
    }

    /// Sets a pin, then waits `ns`.
    fn hold(&mut self, pin: Pin, level: bool, ns: u64) -> &mut Bench {
        self.chain.set(self.now, pin, level);
        self.wait(ns)
    }

    fn set(&mut self, pin: Pin, level: bool) -> &mut Bench {
        self.hold(pin, level, self.step)
    }

    fn pulses(&mut self, pin: Pin, count: usize) -> &mut Bench {
        for _ in 0..count {
            self.set(pin, true).set(pin, false);
        }
        self
    }

    fn pulse(&mut self, pin: Pin) -> &mut Bench {
        self.pulses(pin, 1)
    }

    /// Shifts out words of `width` bits, listed from the near end of the chain, with LE high over the last `under_le`
    /// clocks. LE is left as it is.
    fn shift_under_le(&mut self, words: &[u16], width: usize, under_le: usize) -> &mut Bench {
        for position in (0..words.len() * width).rev() {
            if position + 1 == under_le {
                self.set(Le, true);
            }
            self.set(Sdi, (words[position / width] >> (position % width)) & 1 == 1).pulse(Clk);
        }
        self
    }

    fn shift(&mut self, words: &[u16], width: usize) -> &mut Bench {
        self.shift_under_le(words, width, 0)
    }

    fn frame(&mut self, words: &[u16], width: usize) -> &mut Bench {
        self.shift(words, width).pulse(Le)
    }

    /// Reads `count` words, sampling before each clock, and lists them from the near end of the chain.
    fn read(&mut self, count: usize, width: usize) -> Vec<u16> {
        let mut words = vec![0; count];
        for position in (0..count * width).rev() {
            words[position / width] |= u16::from(self.chain.sdo(self.now)) << (position % width);
            self.pulse(Clk);
        }
        words
    }

    /// A Macroblock command, followed by a wait of `ns`.
    fn command(&mut self, clocks: usize, ns: u64) -> &mut Bench {
        self.set(Le, true).pulses(Clk, clocks).hold(Le, false, ns)
    }

    fn write_macroblock_config(&mut self, words: &[u16]) -> &mut Bench {
        self.shift_under_le(words, 16, 4).set(Le, false)
    }

    fn switch_mode(&mut self, special: bool) -> &mut Bench {
        for (oe, le) in [(true, false), (false, false), (true, false), (true, special), (true, false)] {
            self.set(Oe, oe).set(Le, le).pulse(Clk);
        }
        self
    }

    fn burst(&mut self, edges: usize, low: u64, high: u64) -> &mut Bench {
        for _ in 0..edges {
            self.hold(En, false, low).hold(En, true, high);
        }
        self
    }

    fn broken(&self) -> Vec<Rule> {
        self.chain.violations().iter().map(|violation| violation.rule).collect()
    }

    #[track_caller]
    fn assert_clean(&self) {
        let violations: Vec<String> = self.chain.violations().iter().map(Violation::to_string).collect();
        assert!(violations.is_empty(), "{violations:#?}");
    }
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
    #[should_panic(expected = "no model of LP135 at 3.3 V")]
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

mod mbi5039 {
    use super::*;

    const POWER_ON: u16 = 0x716B;
    const WORDS: [u16; 3] = [0x7141, 0x7152, 0x717F];

    fn configs(bench: &Bench) -> [u16; 3] {
        [0, 1, 2].map(|chip| bench.chain.config(chip).unwrap())
    }

    /// Two chips that have been lit once: output 3 of the first is open, and output 15 of the second is shorted.
    fn faulty_pair() -> Bench {
        let mut bench = Bench::new("MBI5039", 2);
        bench.chain.inject(0, Fault::Open(3));
        bench.chain.inject(1, Fault::Short(15));
        bench.frame(&[0xFFFF; 2], 16).set(Oe, false).set(Oe, true);
        bench
    }

    #[test]
    fn le_over_the_last_four_clocks_writes_the_register_and_five_read_it() {
        let mut bench = Bench::new("MBI5039", 3);
        bench.write_macroblock_config(&WORDS).frame(&[1, 2, 3], 16).set(Oe, false);
        assert_eq!(configs(&bench), WORDS);
        assert_eq!(bench.command(5, 70).read(3, 16), WORDS);
        assert_eq!(bench.chain.lit(2), 3);
        assert!(!bench.chain.lit_unconfigured());
        bench.assert_clean();
    }

    #[test]
    fn a_latch_pulse_after_the_last_clock_latches_data_and_leaves_the_gain() {
        let mut bench = Bench::new("MBI5039", 3);
        bench.frame(&WORDS, 16).set(Oe, false);
        assert_eq!(configs(&bench), [POWER_ON; 3]);
        assert_eq!([0, 1, 2].map(|chip| bench.chain.latched(chip)), WORDS.map(u32::from));
        assert!(bench.chain.lit_unconfigured());
    }

    #[test]
    fn four_extra_clocks_shift_the_words_out_of_place() {
        let mut bench = Bench::new("MBI5039", 3);
        bench.shift(&WORDS, 16).set(Sdi, false).command(4, 1000);
        assert!(configs(&bench).iter().zip(WORDS).all(|(&held, sent)| held != sent));
    }

    #[test]
    fn bad_check_bits_are_dropped_chip_by_chip() {
        let mut bench = Bench::new("MBI5039", 3);
        bench.write_macroblock_config(&[WORDS[0], WORDS[1] ^ 1 << 6, WORDS[2].reverse_bits()]);
        assert_eq!(configs(&bench), [WORDS[0], POWER_ON, POWER_ON]);
    }

    #[test]
    fn the_reserved_trigger_is_a_violation() {
        assert_eq!(Bench::new("MBI5039", 1).write_macroblock_config(&[0x416B]).broken(), [Rule::Reserved]);
    }

    #[test]
    fn six_clocks_do_nothing() {
        let mut bench = Bench::new("MBI5039", 1);
        bench.frame(&[1], 16).shift_under_le(&[0x7141], 16, 6).set(Le, false).assert_clean();
        assert_eq!((bench.chain.latched(0), bench.chain.config(0)), (1, Some(POWER_ON)));
    }

    #[test]
    fn a_corrupted_register_reads_back_and_can_be_rewritten() {
        let mut bench = Bench::new("MBI5039", 3);
        bench.write_macroblock_config(&WORDS).chain.inject(1, Fault::Config(0x3D7F));
        assert_eq!(bench.command(5, 70).read(3, 16), [WORDS[0], 0x3D7F, WORDS[2]]);
        assert_eq!(configs(bench.write_macroblock_config(&WORDS)), WORDS);
    }

    #[test]
    fn compulsory_tests_tell_open_from_short_and_heat() {
        let mut bench = faulty_pair();
        bench.chain.inject(0, Fault::Hot);
        assert_eq!(bench.command(1, 700).read(2, 16), [0xFFF7, 0xFFFF]);
        assert_eq!(bench.command(2, 700).read(2, 16), [0xFFFF, 0x7FFF]);
        assert_eq!(bench.command(3, 70).read(2, 16), [0x7FFF, 0xFFFF]);
        assert_eq!(bench.chain.latched(0), 0xFFFF);
        bench.assert_clean();
    }

    #[test]
    fn an_early_clock_is_a_violation_and_its_bit_is_lost() {
        let mut bench = faulty_pair();
        bench.command(1, 699).pulse(Clk);
        assert_eq!(bench.broken(), [Rule::ClockBeforeReport]);
        assert_eq!(bench.read(2, 16), [0xFFF7, 0xFFFF]);
    }

    #[test]
    fn the_thermal_report_takes_longer_at_low_voltage() {
        let mut bench = Bench::at("MBI5039", 1, 3.3);
        bench.command(3, 100).read(1, 16);
        bench.assert_clean();
        bench.command(3, 70).read(1, 16);
        assert_eq!(bench.broken(), [Rule::SdoNotValid, Rule::ClockBeforeReport]);
    }

    #[test]
    fn a_test_with_the_outputs_on_hides_the_fault() {
        let (mut suppressed, mut aborted) = (faulty_pair(), faulty_pair());
        suppressed.set(Oe, false).command(1, 700);
        aborted.command(1, 699).set(Oe, false);
        for mut bench in [suppressed, aborted] {
            assert_eq!(bench.read(2, 16), [0xFFFF; 2]);
            assert_eq!(bench.broken(), [Rule::TestWithOutputsOn]);
        }
    }

    #[test]
    fn a_test_needs_every_channel_to_have_been_on() {
        let mut bench = Bench::new("MBI5039", 1);
        bench.frame(&[0x00FF], 16).set(Oe, false).set(Oe, true).command(2, 700);
        assert_eq!(bench.read(1, 16), [0x00FF]);
        assert_eq!(bench.broken(), [Rule::TestBeforeLit]);
    }

    #[test]
    fn latching_a_report_counts_as_unwritten_data() {
        let mut bench = faulty_pair();
        bench.command(1, 700).pulse(Le).set(Oe, false);
        assert!(bench.chain.lit_unwritten());
    }

    #[test]
    fn in_message_detection_reports_lit_channels_one_frame_late() {
        for (first, lit_ns, expected) in
            [(0xFFFF, 400, [0xFFF7, 0x7FFF]), (0xFFFF, 399, [0xFFFF; 2]), (0x00FF, 400, [0xFFF7, 0xFFFF])]
        {
            let mut bench = faulty_pair();
            bench.write_macroblock_config(&[0x756B; 2]).frame(&[first; 2], 16);
            assert_eq!(bench.read(2, 16), [0xFFFF; 2]);
            bench.hold(Oe, false, lit_ns).set(Oe, true).frame(&[0; 2], 16);
            assert_eq!(bench.read(2, 16), expected);
            bench.assert_clean();
        }
    }

    #[test]
    fn with_oe_held_low_only_the_le_trigger_detects() {
        for (word, expected) in [(0x556B, [0xFFF7, 0x7FFF]), (0x656B, [0xFFFF; 2])] {
            let mut bench = faulty_pair();
            bench.write_macroblock_config(&[word; 2]).set(Oe, false).frame(&[0xFFFF; 2], 16).frame(&[0xFFFF; 2], 16);
            assert_eq!(bench.read(2, 16), expected);
        }
    }

    #[test]
    fn with_in_message_detection_on_a_latch_needs_time_before_the_next_clock() {
        let mut bench = Bench::new("MBI5039", 1);
        bench.command(0, 10).pulse(Clk).assert_clean();
        bench.write_macroblock_config(&[0x756B]).command(0, 69).pulse(Clk);
        assert_eq!(bench.broken(), [Rule::ClockBeforeReport]);
    }
}

mod mbi5124 {
    use super::*;

    #[test]
    fn commands_write_read_and_latch() {
        let mut bench = Bench::new("MBI5124", 2);
        assert_eq!(bench.chain.config(0), None);
        bench.write_macroblock_config(&[0x7D6B, 0xF16B]);
        assert_eq!(bench.command(5, 35).read(2, 16), [0x7D6B, 0xF16B]);
        bench.shift_under_le(&[5, 6], 16, 1).set(Le, false).assert_clean();
        assert_eq!((bench.chain.latched(1), bench.chain.config(1)), (6, Some(0xF16B)));
    }

    #[test]
    fn the_test_commands_of_the_mbi5039_are_forbidden() {
        for clocks in [2, 3, 6] {
            assert_eq!(Bench::new("MBI5124", 1).command(clocks, 1000).broken(), [Rule::Reserved]);
        }
    }
}

mod special_mode {
    use super::*;

    #[test]
    fn a_latch_in_special_mode_writes_the_configuration() {
        for (part, width) in [("TLC5916", 8), ("TLC5927", 16)] {
            let mut bench = Bench::new(part, 2);
            bench.step = 20;
            bench.frame(&[0; 2], width).switch_mode(true);
            assert!(bench.chain.special_mode());
            bench.frame(&[0xAA03, 0x5581], width).switch_mode(false);
            assert_eq!((bench.chain.config(0), bench.chain.config(1)), (Some(0x03), Some(0x81)));
            assert_eq!(bench.chain.latched(0), 0);
            bench.frame(&[1, 2], width).set(Oe, false).assert_clean();
            assert_eq!(bench.chain.lit(1), 2);
            assert!(!bench.chain.lit_unwritten() && !bench.chain.lit_unconfigured());
        }
    }

    #[test]
    fn the_switch_flashes_whatever_is_latched() {
        assert!(Bench::new("TLC5916", 1).switch_mode(true).chain.lit_unwritten());
    }

    #[test]
    fn a_pulse_two_clocks_wide_is_no_switch() {
        let mut bench = Bench::new("TLC5916", 1);
        bench.pulse(Clk).set(Oe, false).pulses(Clk, 2).set(Oe, true).pulse(Clk).command(1, 1000).pulse(Clk);
        assert!(!bench.chain.special_mode());
    }

    #[test]
    fn the_switch_pulse_needs_set_up() {
        for (setup, expected) in [(9, vec![]), (8, vec![Rule::ModeTiming])] {
            let mut bench = Bench::new("TLC5916", 1);
            bench.pulse(Clk).hold(Oe, false, setup).pulse(Clk).set(Oe, true).pulses(Clk, 3);
            assert_eq!(bench.broken(), expected);
        }
    }

    #[test]
    fn a_chip_left_in_special_mode_takes_a_frame_as_configuration() {
        let mut bench = Bench::new("TLC5917", 1);
        bench.frame(&[0], 8).chain.inject(0, Fault::SpecialMode);
        bench.frame(&[0x12], 8);
        assert_eq!((bench.chain.latched(0), bench.chain.config(0)), (0, Some(0x12)));
        assert_eq!(bench.switch_mode(false).frame(&[0x34], 8).chain.latched(0), 0x34);
    }

    #[test]
    fn the_error_read_gives_one_for_a_sound_channel_that_is_on() {
        for (part, width, expected) in
            [("TLC5916", 8, 0x7E), ("TLC5917", 8, 0x7C), ("TLC5926", 16, 0x7E), ("TLC5927", 16, 0x7C)]
        {
            let mut bench = Bench::new(part, 2);
            bench.chain.inject(0, Fault::Open(0));
            bench.chain.inject(0, Fault::Short(1));
            bench.chain.inject(1, Fault::Hot);
            bench.frame(&[0x7F; 2], width).switch_mode(true).set(Oe, false).pulses(Clk, 3).set(Oe, true);
            assert_eq!(bench.read(2, width), [expected, 0], "{part}");
            bench.assert_clean();
        }
    }

    #[test]
    fn the_error_read_needs_a_third_clock_after_the_detection_time() {
        for (before, clocks, after) in [(20, 3, 3000), (3000, 2, 20)] {
            let mut bench = Bench::new("TLC5917", 1);
            bench.step = 20;
            bench.frame(&[0xFF], 8).set(Sdi, false).switch_mode(true);
            bench.hold(Oe, false, before).pulses(Clk, clocks).wait(after).set(Oe, true);
            assert_ne!(bench.read(1, 8), [0xFF]);
            assert_eq!(bench.broken(), [Rule::ErrorReadTooShort]);
        }
    }
}

mod grey_scale {
    use super::*;

    fn ramp(count: usize, step: usize, modulus: usize) -> Vec<u16> {
        (0..count).map(|index| (index * step % modulus) as u16).collect()
    }

    fn corrected_tlc5940(chips: usize) -> Bench {
        let mut bench = Bench::new("TLC5940", chips);
        bench.set(Vprg, true).frame(&ramp(16 * chips, 5, 64), 6).set(Vprg, false);
        bench
    }

    #[test]
    fn tlc5940_takes_dot_correction_and_then_grey_scale() {
        let (first, second) = (ramp(32, 131, 4096), ramp(32, 977, 4096));
        let mut bench = corrected_tlc5940(2);
        assert_eq!(bench.chain.dot_correction(1).unwrap(), ramp(32, 5, 64)[16..]);
        assert_eq!(bench.frame(&first, 12).pulse(Clk).chain.grey(1), first[16..]);
        assert_eq!(bench.frame(&second, 12).chain.grey(1), second[16..]);
        assert_eq!(bench.frame(&first, 12).chain.grey(0), first[..16]);
        bench.set(Oe, false).pulse(Gsclk).assert_clean();
        assert!(!bench.chain.lit_unwritten() && !bench.chain.lit_unconfigured());
    }

    #[test]
    fn tlc5940_without_the_extra_clock_loses_a_bit_of_the_next_frame() {
        let mut bench = corrected_tlc5940(1);
        assert_eq!(bench.frame(&[0; 16], 12).broken(), [Rule::MissingExtraClock]);
        assert_eq!(bench.frame(&[0; 16], 12).broken(), [Rule::MissingExtraClock]);
        assert!(bench.set(Oe, false).pulse(Gsclk).chain.lit_unwritten());
    }

    #[test]
    fn tlc5940_needs_dot_correction_or_dummy_bits_first() {
        assert_eq!(Bench::new("TLC5940", 1).frame(&[1; 16], 12).broken(), [Rule::ModeUndefined]);
        let mut bench = Bench::new("TLC5940", 1);
        bench.pulses(Clk, 193).pulse(Le).frame(&[1; 16], 12).set(Oe, false).pulse(Gsclk).assert_clean();
        assert!(bench.chain.lit_unconfigured());
        assert_eq!(bench.chain.dot_correction(0), None);
    }

    #[test]
    fn tlc5940_forbids_a_clock_under_the_latch() {
        assert_eq!(corrected_tlc5940(1).set(Vprg, true).command(1, 1000).broken(), [Rule::ChangeDuringLatch]);
    }

    #[test]
    fn tlc5940_counts_gsclk_once_for_each_blank_pulse() {
        let mut values = [0; 16];
        values[1..4].copy_from_slice(&[1, 100, 4095]);
        let mut bench = corrected_tlc5940(1);
        bench.frame(&values, 12).pulse(Clk).pulses(Gsclk, 7).set(Oe, false);
        assert_eq!(bench.chain.lit(0), 0);
        let mut periods_on = [0; 16];
        for _ in 0..5000 {
            let lit = bench.pulse(Gsclk).chain.lit(0);
            periods_on.iter_mut().enumerate().for_each(|(output, sum)| *sum += (lit >> output) as u16 & 1);
        }
        assert_eq!(periods_on, values);
        assert_eq!(bench.pulse(Oe).pulse(Gsclk).chain.lit(0), 0b1110);
        assert_eq!(bench.chain.pwm_cycles(), [5000]);
        bench.assert_clean();
    }

    #[test]
    fn tlc5940_shifts_out_its_status_after_a_latch() {
        let mut bench = corrected_tlc5940(1);
        bench.chain.inject(0, Fault::Open(2));
        bench.chain.inject(0, Fault::Hot);
        bench.frame(&[9; 16], 12).pulse(Clk).set(Oe, false).pulse(Gsclk).frame(&[9; 16], 12);
        assert_eq!(bench.read(1, 16), [0b100]);
        assert_eq!(bench.read(1, 8)[0] >> 7, 1);
        assert_eq!(bench.read(16, 6), ramp(16, 5, 64));
        bench.assert_clean();
    }

    #[test]
    fn tlc5947_takes_a_frame_for_a_long_chain() {
        let values = ramp(24 * 64, 173, 4096);
        let mut bench = Bench::new("TLC5947", 64);
        bench.frame(&values, 12).set(Oe, false).assert_clean();
        assert_eq!((0..64).flat_map(|chip| bench.chain.grey(chip)).collect::<Vec<_>>(), values);
        assert_eq!(bench.chain.lit(0), 0xFF_FFFE);
        assert!(!bench.chain.lit_unwritten());
    }

    #[test]
    fn tlc5947_changes_sout_on_the_falling_clock() {
        let mut values = [0; 24];
        values[23] = 0x800;
        let mut bench = Bench::new("TLC5947", 1);
        bench.shift(&values, 12).set(Clk, true);
        assert!(bench.chain.sdo(bench.now));
        bench.set(Clk, false);
        assert!(!bench.chain.sdo(bench.now));
    }
}

mod bl8582 {
    use super::*;

    fn driver() -> Bench {
        Bench::at("BL8582", 1, 3.3)
    }

    #[test]
    fn each_burst_sets_the_level_afresh() {
        let mut bench = driver();
        for (edges, level) in [(1, 15), (2, 14), (15, 1), (16, 0), (17, 15), (8, 8)] {
            bench.burst(edges, 6_000, 6_000).wait(15_000).assert_clean();
            assert_eq!((bench.chain.level(), bench.chain.lit(0)), (level, if level > 0 { 0b111 } else { 0 }));
        }
        assert_eq!(bench.hold(En, false, 21_000).chain.level(), 0);
    }

    #[test]
    fn the_level_changes_only_after_a_high_of_over_20_us() {
        let mut bench = driver();
        assert_eq!(bench.burst(3, 20_000, 20_000).chain.level(), 0);
        assert_eq!(bench.wait(1).chain.level(), 13);
    }

    #[test]
    fn a_stretched_high_ends_the_burst_early() {
        let mut bench = driver();
        bench.burst(5, 6_000, 6_000).wait(30_000).burst(3, 6_000, 6_000).wait(30_000);
        assert_eq!(bench.chain.level(), 13, "eight edges were meant to give level 8");
    }

    #[test]
    fn pulses_must_keep_to_their_limits() {
        assert_eq!(driver().burst(1, 3_999, 30_000).broken(), [Rule::StartUpDelay]);
        assert_eq!(driver().burst(3, 8_000, 3_999).broken(), [Rule::PulseWidth]);
        assert_eq!(driver().burst(3, 5_000, 5_000).broken(), [Rule::PulseRate]);
        assert_eq!(driver().burst(3, 6_000, 6_000).burst(1, 21_000, 30_000).broken(), [Rule::PulseWidth]);
    }

    #[test]
    fn pwm_gives_full_current_and_must_be_under_5_khz() {
        let mut bench = driver();
        bench.burst(5, 150_000, 100_000).assert_clean();
        assert_eq!(bench.chain.level(), 15);
        assert_eq!(driver().burst(5, 100_000, 100_000).broken(), [Rule::PulseRate]);
    }
}
