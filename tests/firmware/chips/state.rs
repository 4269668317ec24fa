//! What the families have in common: the cascaded shift register, the output latches, and each chip's condition.

use std::collections::{BTreeMap, VecDeque};

use super::timing::{Edge, Limit, Wires};
use super::violation::Log;
use super::{Corner, Fault, Pin, PinVolts, Rule};

/// A stored bit. It is `intended` if firmware sent it or a reset cleared it.
#[derive(Clone, Copy)]
pub struct Bit {
    pub high: bool,
    pub intended: bool,
}

impl Bit {
    pub fn intended(high: bool) -> Bit {
        Bit { high, intended: true }
    }

    /// A bit that the chip itself put in the shift register.
    pub fn reported(high: bool) -> Bit {
        Bit { high, intended: false }
    }

    /// A repeatable mixture of ones and zeros, unlike any pattern that a test would expect.
    pub fn garbage(position: usize) -> Bit {
        Bit::reported((0xB5_9D27_u32 >> (position % 23)) & 1 == 1)
    }
}

#[derive(Clone, Default)]
pub struct Chip {
    pub config: Option<u16>,
    /// By address, on a part with several.
    pub registers: BTreeMap<u8, u32>,
    pub dot_correction: Option<Vec<u16>>,
    /// The chip has a register whose contents did not come from firmware.
    pub unconfigured: bool,
    pub ever_lit: u32,
    pub open: u32,
    pub short: u32,
    pub hot: bool,
}

pub struct State {
    pub now: u64,
    pub wires: Wires,
    pub log: Log,
    pub chips: Vec<Chip>,
    pub shuts_down_when_hot: bool,
    pub special_mode: bool,
    /// With one, a test compares pin voltages with its threshold. Without, it sees every injected fault.
    pub corner: Option<Corner>,
    pub pwm_cycles: Vec<u32>,
    pub level: u8,
    pub lit_unwritten: bool,
    pub lit_unconfigured: bool,
    channels: usize,
    bits_per_channel: usize,
    /// All shift registers end to end, chip 0's lowest bit first, so that a clock costs the same on any chain.
    shift: VecDeque<Bit>,
    latches: Vec<Bit>,
    /// A latch or register has changed since the outputs were last seen enabled.
    unseen_change: bool,
    sdo: bool,
    sdo_valid_at: u64,
}

impl State {
    /// Chips whose shift registers and latches hold garbage.
    pub fn new(chips: usize, channels: usize, bits_per_channel: usize) -> State {
        let latches: Vec<Bit> = (0..chips * channels * bits_per_channel).map(Bit::garbage).collect();
        State {
            now: 0,
            wires: Wires::at_power_up(),
            log: Log::default(),
            chips: vec![Chip::default(); chips],
            shuts_down_when_hot: false,
            special_mode: false,
            corner: None,
            pwm_cycles: Vec::new(),
            level: 0,
            lit_unwritten: false,
            lit_unconfigured: false,
            channels,
            bits_per_channel,
            shift: latches.iter().copied().collect(),
            latches,
            unseen_change: true,
            sdo: false,
            sdo_valid_at: 0,
        }
    }

    /// Resets every shift register and latch bit to one level.
    pub fn filled(mut self, high: bool) -> State {
        self.shift.make_contiguous().fill(Bit::intended(high));
        self.latch_outputs();
        self
    }

    /// Gives each chip a register for firmware to write, with its power-on word if one is documented.
    pub fn with_register(mut self, power_on: Option<u16>) -> State {
        self.chips.fill(Chip { config: power_on, unconfigured: true, ..Chip::default() });
        self
    }

    pub fn with_thermal_shutdown(mut self) -> State {
        self.shuts_down_when_hot = true;
        self
    }

    pub fn inject(&mut self, chip: usize, fault: Fault) {
        let chip = &mut self.chips[chip];
        let mask = |output: usize| {
            assert!(output < self.channels, "the part has no output {output}");
            1 << output
        };
        match fault {
            Fault::Open(output) => chip.open |= mask(output),
            Fault::Short(output) => chip.short |= mask(output),
            Fault::Hot => chip.hot = true,
            Fault::Config(word) => (chip.config, chip.unconfigured) = (Some(word), true),
            Fault::SpecialMode => self.special_mode = true,
        }
        self.unseen_change = true;
    }

    pub fn violate(&mut self, rule: Rule, detail: &str) {
        self.log.add(self.now, rule, || detail.into());
    }

    /// The time since the latest such edge, if there was one.
    pub fn since(&self, edge: Edge) -> Option<u64> {
        self.wires.latest(edge).map(|time| self.now - time)
    }

    /// Applies the limits that end at `edge`, which is happening now.
    pub fn check(&mut self, limits: &[Limit], edge: Edge) {
        for limit in limits.iter().filter(|limit| limit.to == edge) {
            if let Some(elapsed) = self.since(limit.from) {
                self.check_gap(limit, elapsed);
            }
        }
    }

    pub fn check_gap(&mut self, limit: &Limit, actual_ns: u64) {
        if actual_ns < limit.min_ns {
            self.log.add(self.now, limit.rule, || limit.describe(actual_ns));
        }
    }

    /// Moves the whole chain along by one bit, taking in SDI.
    pub fn shift_in(&mut self) {
        self.shift.pop_back();
        self.shift.push_front(Bit::intended(self.wires.level(Pin::Sdi)));
    }

    /// Puts the chain's last bit on SDO, where it is valid after `delay_ns`.
    pub fn drive_sdo(&mut self, delay_ns: u64) {
        self.sdo = self.shift.back().is_some_and(|bit| bit.high);
        self.unsettle_sdo(delay_ns);
    }

    pub fn unsettle_sdo(&mut self, delay_ns: u64) {
        self.sdo_valid_at = self.sdo_valid_at.max(self.now + delay_ns);
    }

    pub fn sample_sdo(&mut self) -> bool {
        if self.now < self.sdo_valid_at {
            let early = self.sdo_valid_at - self.now;
            self.log.add(self.now, Rule::SdoNotValid, || format!("SDO was read {early} ns before it is valid"));
        }
        self.sdo
    }

    /// Sets the length of each chip's shift register, and fills it with garbage.
    pub fn resize_shift(&mut self, bits_per_chip: usize) {
        self.shift = (0..self.chips.len() * bits_per_chip).map(Bit::garbage).collect();
    }

    fn shift_width(&self) -> usize {
        self.shift.len() / self.chips.len()
    }

    /// The `width` bits from bit `lowest` up in a chip's shift register, and whether firmware sent them all.
    pub fn shifted(&self, chip: usize, lowest: usize, width: usize) -> (u16, bool) {
        let start = chip * self.shift_width() + lowest;
        let bits = self.shift.range(start..start + width);
        (value_of(bits.clone()), bits.into_iter().all(|bit| bit.intended))
    }

    /// Replaces a chip's shift register with `bit(position)`, where position 0 leaves last.
    pub fn load(&mut self, chip: usize, bit: impl Fn(usize) -> Bit) {
        let width = self.shift_width();
        for position in 0..width {
            self.shift[chip * width + position] = bit(position);
        }
    }

    pub fn load_report(&mut self, chip: usize, word: u32) {
        self.load(chip, |position| Bit::reported((word >> position) & 1 == 1));
    }

    pub fn latch_outputs(&mut self) {
        self.latches.clear();
        self.latches.extend(&self.shift);
        self.unseen_change = true;
    }

    /// Every shift register, in the order of the latches.
    pub fn shift_bits(&self) -> Vec<Bit> {
        self.shift.iter().copied().collect()
    }

    pub fn set_latches(&mut self, bits: &[Bit]) {
        self.latches.copy_from_slice(bits);
        self.unseen_change = true;
    }

    pub fn set_latch(&mut self, chip: usize, output: usize, value: u16, intended: bool) {
        let start = (chip * self.channels + output) * self.bits_per_channel;
        for position in 0..self.bits_per_channel {
            self.latches[start + position] = Bit { high: (value >> position) & 1 == 1, intended };
        }
        self.unseen_change = true;
    }

    /// The outputs whose pin voltage at the corner passes a test. One without an LED is at 0 V.
    pub fn pins_where(&self, chip: usize, pins: &[PinVolts], test: impl Fn(f64) -> bool) -> u32 {
        let Chip { open, short, .. } = self.chips[chip];
        let volts = |output: usize| match pins.get(output) {
            Some(pin) if (open >> output) & 1 == 0 => [pin.healthy, pin.shorted][(short >> output) as usize & 1],
            _ => 0.0,
        };
        (0..self.channels).map(|output| u32::from(test(volts(output))) << output).sum()
    }

    /// Copies the low `width` bits of a chip's shift register to its configuration register.
    pub fn latch_config(&mut self, chip: usize, width: usize) {
        let (word, intended) = self.shifted(chip, 0, width);
        self.chips[chip].config = Some(word);
        self.set_configured(chip, intended);
    }

    pub fn set_configured(&mut self, chip: usize, configured: bool) {
        self.chips[chip].unconfigured = !configured;
        self.unseen_change = true;
    }

    fn latch_bits(&self, chip: usize) -> &[Bit] {
        let width = self.channels * self.bits_per_channel;
        &self.latches[chip * width..][..width]
    }

    pub fn latch_values(&self, chip: usize) -> impl Iterator<Item = u16> {
        self.latch_bits(chip).chunks(self.bits_per_channel).map(|bits| value_of(bits.iter()))
    }

    /// The mask of a chip's outputs whose latched value passes a test.
    pub fn outputs_where(&self, chip: usize, test: impl Fn(u16) -> bool) -> u32 {
        self.latch_values(chip).enumerate().map(|(output, value)| u32::from(test(value)) << output).sum()
    }

    pub fn has_unseen_change(&self) -> bool {
        self.unseen_change
    }

    /// Records what the enabled outputs show. Garbage counts as lit at either level, as another chip may differ.
    pub fn note_outputs_enabled(&mut self) {
        if !std::mem::take(&mut self.unseen_change) {
            return;
        }
        for index in 0..self.chips.len() {
            let unwritten = self.latch_bits(index).iter().any(|bit| !bit.intended);
            let on = self.outputs_where(index, |value| value != 0);
            let chip = &mut self.chips[index];
            chip.ever_lit |= on;
            self.lit_unwritten |= unwritten;
            self.lit_unconfigured |= chip.unconfigured && (unwritten || on != 0);
        }
    }
}

/// The number that bits spell, lowest first.
fn value_of<'a>(bits: impl Iterator<Item = &'a Bit>) -> u16 {
    bits.enumerate().map(|(position, bit)| u16::from(bit.high) << position).sum()
}
