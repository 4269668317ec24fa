//! TLC5940, from datasheet SLVS515C, with DCPRG tied high. The EEPROM and the XERR pin are not modelled.
//!
//! The TLC5941 (SLVS589D) has the same times and logic, with MODE for VPRG, but starts up differently.

use crate::chips::state::{Bit, State};
use crate::chips::timing::{CLK_FALL, CLK_RISE, Edge, LE_FALL, LE_RISE, OE_FALL, OE_RISE, Table, mhz};
use crate::chips::{Chain, Logic, Pin, Rule};

const GSCLK_RISE: Edge = (Pin::Gsclk, true);
const GSCLK_FALL: Edge = (Pin::Gsclk, false);
const VPRG_RISE: Edge = (Pin::Vprg, true);
const VPRG_FALL: Edge = (Pin::Vprg, false);

const CHANNELS: usize = 16;
/// p16-17.
const DOT_BITS: usize = 6;
const GREY_BITS: usize = 12;
const GREY_FRAME: usize = CHANNELS * GREY_BITS;

/// p5.
const SDO_DELAY_NS: u64 = 30;
/// From the first GSCLK until every open-LED flag is valid (p18).
const OPEN_DETECTION_NS: u64 = 1510;

const NO_EXTRA_CLOCK: &str = "the first grey-scale frame after dot correction got no extra SCLK after XLAT";

/// Times p3, edges p12. No cascade rate is given, so a chain's period must also cover one chip's SOUT delay and the
/// next one's set-up.
pub fn build(chips: usize, wants_grey_first: bool) -> Chain {
    let setup = 5;
    let table = Table::default()
        .clock(if chips > 1 { SDO_DELAY_NS + setup } else { mhz(30) }, 16, 16)
        .data(setup, 3)
        .latch_width(20)
        .clock_to_latch(CLK_FALL, LE_RISE, 10)
        .latch_to_clock(LE_FALL, 10)
        .blank_width(20)
        .mode_pin(Pin::Vprg, 10, 10)
        .gap(Rule::ModeTiming, VPRG_RISE, LE_RISE, 10)
        .gap(Rule::ModeTiming, VPRG_FALL, LE_RISE, 10)
        .gap(Rule::ModeTiming, LE_FALL, VPRG_RISE, 10)
        .gap(Rule::ModeTiming, LE_FALL, VPRG_FALL, 10)
        .gap(Rule::GreyClockTiming, GSCLK_RISE, GSCLK_RISE, mhz(30))
        .gap(Rule::GreyClockTiming, GSCLK_RISE, GSCLK_FALL, 16)
        .gap(Rule::GreyClockTiming, GSCLK_FALL, GSCLK_RISE, 16)
        .gap(Rule::GreyClockTiming, OE_FALL, GSCLK_RISE, 10)
        .gap(Rule::GreyClockTiming, LE_RISE, GSCLK_RISE, 30)
        .gap(Rule::GreyClockTiming, GSCLK_RISE, OE_RISE, 10);
    let state = State::new(chips, CHANNELS, GREY_BITS).with_register(None);
    Chain { state, limits: table.0, logic: Box::new(Tlc5940 { wants_grey_first, ..Tlc5940::default() }) }
}

/// Where the chip stands with the extra SCLK that follows the first grey-scale frame after dot correction (p18).
#[derive(Clone, Copy, Default, PartialEq)]
enum Phase {
    /// The input mode is undefined at power-up (p15).
    #[default]
    PowerUp,
    AfterDotCorrection,
    ExtraClockOwed,
    /// A clock has been taken as the extra one; the next latch shows whether it was meant as data.
    ExtraClockTaken,
    Running,
}

#[derive(Default)]
struct Tlc5940 {
    /// As the TLC5941 does after power-up (its p16).
    wants_grey_first: bool,
    phase: Phase,
    /// Bits shifted since the last latch or mode change.
    shifted: usize,
    /// GSCLK pulses since BLANK fell, and the time of the first.
    count: u32,
    cycle_started: u64,
}

impl Logic for Tlc5940 {
    fn edge(&mut self, state: &mut State, edge: Edge) {
        let dot_mode = state.wires.level(Pin::Vprg);
        // p16 forbids SCLK and SIN changes under the dot-correction latch; t_su1, t_h1, t_su3 and t_h3 (p12) keep SCLK
        // and VPRG clear of any latch pulse.
        let must_be_still = matches!(edge.0, Pin::Clk | Pin::Vprg) || (edge.0 == Pin::Sdi && dot_mode);
        if must_be_still && state.wires.level(Pin::Le) {
            state.violate(Rule::ChangeDuringLatch, &format!("{:?} changed while XLAT was high", edge.0));
        }
        match edge {
            CLK_RISE => self.clock(state),
            LE_RISE if dot_mode => self.latch_dot_correction(state),
            LE_RISE => self.latch_grey_scale(state),
            LE_FALL if !dot_mode && self.phase == Phase::Running => self.load_status(state),
            VPRG_RISE | VPRG_FALL => self.change_mode(state, dot_mode),
            GSCLK_RISE if !state.wires.level(Pin::Oe) => {
                if self.count == 0 {
                    self.cycle_started = state.now;
                }
                self.count = self.count.saturating_add(1);
            }
            OE_RISE => state.pwm_cycles.push(std::mem::take(&mut self.count)),
            _ => {}
        }
    }

    /// The first GSCLK turns an output on, and it stays on for as many periods as its value. The counter does not wrap,
    /// so without a BLANK pulse the outputs stay off after one cycle (p19).
    fn drives(&self, _state: &State, value: u16) -> bool {
        (1..=u32::from(value.min(0xFFF))).contains(&self.count)
    }

    fn unfinished(&self) -> Option<(Rule, &'static str)> {
        (self.phase == Phase::ExtraClockOwed).then_some((Rule::MissingExtraClock, NO_EXTRA_CLOCK))
    }
}

impl Tlc5940 {
    /// The extra clock brings out the status and takes in no data (p12, p19). The figures draw it after later frames
    /// too, but the text asks for it only once; a spare bit ahead of a whole frame does no harm.
    fn clock(&mut self, state: &mut State) {
        if self.phase == Phase::ExtraClockOwed {
            self.phase = Phase::ExtraClockTaken;
            self.load_status(state);
        } else {
            state.shift_in();
            state.drive_sdo(SDO_DELAY_NS);
            self.shifted += 1;
        }
    }

    /// The shift register is 96 or 192 bits long (p15); its contents are assumed lost when that changes.
    fn change_mode(&mut self, state: &mut State, dot_mode: bool) {
        if self.phase == Phase::ExtraClockOwed {
            state.violate(Rule::MissingExtraClock, NO_EXTRA_CLOCK);
            self.phase = Phase::Running;
        }
        state.resize_shift(CHANNELS * if dot_mode { DOT_BITS } else { GREY_BITS });
        self.shifted = 0;
    }

    fn latch_dot_correction(&mut self, state: &mut State) {
        if self.wants_grey_first && self.phase == Phase::PowerUp {
            state.violate(Rule::ModeUndefined, "dot correction came first, which may lose a bit of grey-scale data");
        }
        for chip in 0..state.chips.len() {
            let values: Option<Vec<u16>> = (0..CHANNELS)
                .map(|output| state.shifted(chip, output * DOT_BITS, DOT_BITS))
                .map(|(value, intended)| intended.then_some(value))
                .collect();
            state.set_configured(chip, values.is_some());
            state.chips[chip].dot_correction = values;
        }
        self.phase = Phase::AfterDotCorrection;
        self.shifted = 0;
    }

    /// The new values apply at once, even in the middle of a PWM cycle, so p18 asks for BLANK high.
    fn latch_grey_scale(&mut self, state: &mut State) {
        if !state.wires.level(Pin::Oe) {
            state.violate(Rule::LatchWhileLit, "grey scale was latched with BLANK low");
        }
        let one_bit_short = self.shifted + 1 == state.chips.len() * GREY_FRAME;
        match self.phase {
            // Without dot correction first, p15 asks for 193 bits of dummy data.
            Phase::PowerUp if self.shifted <= GREY_FRAME && !self.wants_grey_first => {
                state.violate(Rule::ModeUndefined, "grey scale was latched before dot correction or 193 dummy bits");
                state.resize_shift(GREY_FRAME);
            }
            Phase::ExtraClockOwed => state.violate(Rule::MissingExtraClock, NO_EXTRA_CLOCK),
            Phase::ExtraClockTaken if one_bit_short => state.violate(Rule::MissingExtraClock, NO_EXTRA_CLOCK),
            _ => {}
        }
        state.latch_outputs();
        self.phase = if self.phase == Phase::AfterDotCorrection { Phase::ExtraClockOwed } else { Phase::Running };
        self.shifted = 0;
    }

    /// Replaces the shift registers with the status packet of p18. An open LED shows only while it is on (p14).
    fn load_status(&self, state: &mut State) {
        let settled = state.now - self.cycle_started >= OPEN_DETECTION_NS;
        for index in 0..state.chips.len() {
            let chip = state.chips[index].clone();
            let open = chip.open & state.outputs_where(index, |value| settled && self.drives(state, value));
            state.load(index, |position| match (GREY_FRAME - 1 - position, &chip.dot_correction) {
                (sent @ 0..16, _) => Bit::reported((open >> (15 - sent)) & 1 == 1),
                (16, _) => Bit::reported(chip.hot),
                (sent @ 24..120, Some(values)) => {
                    let bit = 119 - sent;
                    Bit::reported((values[bit / DOT_BITS] >> (bit % DOT_BITS)) & 1 == 1)
                }
                _ => Bit::garbage(position),
            });
        }
        state.drive_sdo(SDO_DELAY_NS);
    }
}
