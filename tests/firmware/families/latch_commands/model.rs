//! MBI5039, from datasheet VA.02 (DS) and application note V2.01 (AN).

use crate::chips::state::State;
use crate::chips::timing::{CLK_RISE, Edge, LE_FALL, LE_RISE, OE_FALL, OE_RISE, Table, mhz};
use crate::chips::{Chain, Logic, Pin, Rule};

/// DS p19, bit by bit: threshold, trigger, activation, check bits, gain.
const POWER_ON_CONFIG: u16 = 0b01 << 14 | 0b11 << 12 | CHECK_BITS << 6 | 0b101011;
const CHECK_BITS: u16 = 0b0101;
const TRIGGER_BY_LE: u16 = 1 << 12;
const TRIGGER_BY_OE: u16 = 1 << 13;
const IN_MESSAGE_ON: u16 = 0b11 << 10;

/// The longest t_ERR-I and t_ERR-C (DS p8-9).
const IN_MESSAGE_NS: u64 = 400;
const COMPULSORY_NS: u64 = 700;

/// What healthy channels report, and suppressed tests too (DS p13).
const NO_ERRORS: u32 = 0xFFFF;

/// Times: DS p8 (5 V) and p9 (3.3 V), edges DS p10, shortest /OE pulse AN p5. The figure shows a plain latch pulse;
/// as commands sample LE with the clock, its set-up and hold are inferred to apply to both edges.
pub fn build(chips: usize, five_volts: bool) -> Chain {
    let (period, clock_width, sdo_delay, report_delay) =
        if five_volts { (mhz(30), 15, 30, 70) } else { (mhz(25), 20, 35, 100) };
    let table = Table::default()
        .clock_high(period, clock_width)
        .data(3, 5)
        .latch_width(15)
        .sampled(Pin::Le, (Rule::LatchToClock, 10), (Rule::ClockToLatch, 10))
        .enable_width(35);
    let logic = Mbi5039 { sdo_delay, report_delay, command: 0, report: None, detection: Detection::default() };
    let state = State::new(chips, 16, 1).with_register(Some(POWER_ON_CONFIG));
    Chain { state, limits: table.0, logic: Box::new(logic) }
}

struct Mbi5039 {
    sdo_delay: u64,
    /// t_pLS.
    report_delay: u64,
    /// Rising clocks since LE rose.
    command: u32,
    report: Option<Report>,
    detection: Detection,
}

/// Words on their way to the shift registers; a chip with `None` keeps its contents.
struct Report {
    due: u64,
    words: Vec<Option<u32>>,
    compulsory: bool,
}

/// The progress of in-message detection on the frame in the latches. The documents name the two triggers but do not
/// define them. From AN p9-10 it is inferred that the LE trigger needs /OE low from the latch onwards, and the /OE
/// trigger a fall after the latch.
#[derive(Default)]
struct Detection {
    started: u64,
    started_by_latch: bool,
    /// A compulsory test stops detection until the next latch (DS p16).
    suspended: bool,
    /// The trigger bits whose detection has run its full time.
    completed: u16,
}

impl Detection {
    /// Takes account of /OE having been low from its last fall until now (DS p14).
    fn credit_lit_time(&mut self, state: &State) {
        let Some(fall) = state.wires.latest(OE_FALL) else { return };
        if self.suspended || state.now - fall.max(self.started) < IN_MESSAGE_NS {
            return;
        }
        if fall >= self.started {
            self.completed |= TRIGGER_BY_OE;
        }
        if fall <= self.started && self.started_by_latch {
            self.completed |= TRIGGER_BY_LE;
        }
    }
}

fn config(state: &State, chip: usize) -> u16 {
    state.chips[chip].config.expect("the register has a power-on word")
}

impl Logic for Mbi5039 {
    fn edge(&mut self, state: &mut State, edge: Edge) {
        match edge {
            CLK_RISE => {
                // The bit goes in, and the report then overwrites it (DS p16, note 6; DS p13).
                if self.report.is_some() {
                    state.violate(Rule::ClockBeforeReport, "CLK rose before the report was in the shift register");
                }
                state.shift_in();
                state.drive_sdo(self.sdo_delay);
                self.command += u32::from(state.wires.level(Pin::Le));
            }
            LE_RISE => self.command = 0,
            LE_FALL => self.run_command(state),
            OE_FALL => self.abort_test(state),
            OE_RISE => self.detection.credit_lit_time(state),
            _ => {}
        }
    }

    fn advance(&mut self, state: &mut State) {
        let Some(report) = self.report.take_if(|report| report.due <= state.now) else { return };
        for (chip, word) in report.words.into_iter().enumerate() {
            if let Some(word) = word {
                state.load_report(chip, word);
            }
        }
        state.drive_sdo(0);
    }
}

impl Mbi5039 {
    /// The command table of DS p13.
    fn run_command(&mut self, state: &mut State) {
        match self.command {
            0 => self.latch(state),
            1 => self.compulsory_test(state, |state, chip| open(state, chip, false)),
            // An LED that has never been on drops little voltage (AN p11), which is inferred to look like a short.
            2 => self.compulsory_test(state, |state, chip| shorted(state, chip, false) | never_lit(state, chip)),
            // DS p18.
            3 => self.report(state, false, |state, chip| Some(if state.chips[chip].hot { 0x7FFF } else { NO_ERRORS })),
            4 => self.write_config(state),
            // Neither document draws the read-out, which is inferred to be timed like the thermal report.
            5 => self.report(state, false, |state, chip| Some(config(state, chip).into())),
            _ => {}
        }
    }

    fn report(&mut self, state: &mut State, compulsory: bool, word: impl Fn(&State, usize) -> Option<u32>) {
        let words: Vec<_> = (0..state.chips.len()).map(|chip| word(state, chip)).collect();
        if words.iter().any(Option::is_some) {
            let delay = if compulsory { COMPULSORY_NS } else { self.report_delay };
            state.unsettle_sdo(delay);
            self.report = Some(Report { due: state.now + delay, words, compulsory });
        }
    }

    /// Latches a frame, and reports on the one it replaces if in-message detection is on (DS p14, AN p6).
    fn latch(&mut self, state: &mut State) {
        if !state.wires.level(Pin::Oe) {
            self.detection.credit_lit_time(state);
        }
        let completed = self.detection.completed;
        self.report(state, false, |state, chip| {
            let config = config(state, chip);
            (config & IN_MESSAGE_ON != 0).then(|| {
                let tested = if config & completed == 0 { 0 } else { state.outputs_where(chip, |bit| bit == 1) };
                NO_ERRORS & !(tested & (open(state, chip, true) | shorted(state, chip, true)))
            })
        });
        state.latch_outputs();
        self.detection = Detection { started: state.now, started_by_latch: true, ..Detection::default() };
    }

    /// DS p16-17.
    fn compulsory_test(&mut self, state: &mut State, failing: fn(&State, usize) -> u32) {
        if (0..state.chips.len()).any(|chip| never_lit(state, chip) != 0) {
            state.violate(Rule::TestBeforeLit, "an open or short test ran before every fitted channel had been on");
        }
        self.report(state, true, |state, chip| Some(NO_ERRORS & !failing(state, chip)));
        self.detection = Detection { suspended: true, ..Detection::default() };
        if !state.wires.level(Pin::Oe) {
            self.abort_test(state);
        }
    }

    /// DS p16, notes 1, 2 and 5.
    fn abort_test(&mut self, state: &mut State) {
        if let Some(report) = self.report.as_mut().filter(|report| report.compulsory) {
            report.words.fill(Some(NO_ERRORS));
            state.violate(Rule::TestWithOutputsOn, "/OE was low during an open or short test");
        }
    }

    /// Each chip judges its own check bits, and drops a bad word without any sign (DS p19).
    fn write_config(&mut self, state: &mut State) {
        for chip in 0..state.chips.len() {
            let (word, _) = state.shifted(chip, 0, 16);
            if (word >> 6) & 0b1111 != CHECK_BITS {
                continue;
            }
            if word & (TRIGGER_BY_LE | TRIGGER_BY_OE) == 0 {
                state.violate(Rule::Reserved, "configuration bits 13..12 were written as 00");
            }
            // Time that the outputs spent on before detection was enabled does not count.
            if config(state, chip) & IN_MESSAGE_ON == 0 && word & IN_MESSAGE_ON != 0 {
                self.detection = Detection { started: state.now, ..Detection::default() };
            }
            state.latch_config(chip, 16);
        }
    }
}

/// V_OD,TH is 0.35 V (DS p6).
fn open(state: &State, chip: usize, lit: bool) -> u32 {
    let Some(corner) = &state.corner else { return state.chips[chip].open };
    state.pins_where(chip, if lit { &corner.lit } else { &corner.dark }, |volts| volts < 0.35)
}

/// V_SD,TH is a share of V_DD, within 0.1 V. At 5 V, the top one is 0.4 V higher with the LEDs lit (DS p19).
fn shorted(state: &State, chip: usize, lit: bool) -> u32 {
    let Some(corner) = &state.corner else { return state.chips[chip].short };
    let code = usize::from(config(state, chip) >> 14);
    let boost = if lit && code == 3 && corner.vdd >= 4.5 { 0.4 } else { 0.0 };
    let threshold =
        [0.33, 0.45, 0.58, 0.73][code] * corner.vdd + boost + if corner.high_threshold { 0.1 } else { -0.1 };
    state.pins_where(chip, if lit { &corner.lit } else { &corner.dark }, |volts| volts > threshold)
}

/// The channels that AN p11 wants turned on before a compulsory test. One with no LED to charge is excused.
fn never_lit(state: &State, chip: usize) -> u32 {
    0xFFFF & !(state.chips[chip].ever_lit | state.chips[chip].open)
}
