//! A load: the outputs of each chip that drive the same kind of string.

use super::presets::Preset;
use crate::calc::dropper::{DropKind, Dropper};
use crate::calc::led;
use crate::design::file::LoadReferences;
use crate::units::Range;

/// The fields are those of `LoadFile`.
#[derive(Debug, Clone, PartialEq)]
pub struct Load {
    pub name: String,
    pub channels: u32,
    pub outputs: Vec<u32>,
    pub joined: u32,
    pub parallel: u32,
    pub leds: u32,
    /// Its own rail, or else the one that the output stage feeds it from.
    pub vled: Option<Range>,
    pub has_own_rail: bool,
    pub switched: bool,
    pub preset: Option<&'static Preset>,
    /// 0 V for a load without LEDs.
    pub vf: Option<Range>,
    pub vf_short: f64,
    pub vf_test: Option<Range>,
    pub led_max: Option<f64>,
    pub drop: DropChoice,
    pub references: LoadReferences,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum DropChoice {
    /// A series resistor for each string if one is needed.
    Auto,
    /// This kind, sized by the solver.
    Sized(DropKind),
    Given(Option<Dropper>),
}

/// An input that a load lacks.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Missing {
    Vled,
    Vf,
    SeriesResistor,
}

impl Missing {
    pub fn name(self) -> &'static str {
        match self {
            Missing::Vled => "V_LED",
            Missing::Vf => "V_F",
            Missing::SeriesResistor => "the series resistor",
        }
    }
}

impl Load {
    pub fn strings(&self) -> u32 {
        self.channels / self.joined * self.parallel
    }

    /// A string's current for each ampere in one output.
    pub fn string_share(&self) -> f64 {
        f64::from(self.joined) / f64::from(self.parallel)
    }

    /// What must still be given before its pin voltage can be solved.
    pub fn missing(&self) -> impl Iterator<Item = Missing> {
        let lacks_resistor = self.switched && !matches!(self.drop, DropChoice::Given(_));
        let each = [
            self.vled.is_none().then_some(Missing::Vled),
            self.vf.is_none().then_some(Missing::Vf),
            lacks_resistor.then_some(Missing::SeriesResistor),
        ];
        each.into_iter().flatten()
    }

    pub fn is_complete(&self) -> bool {
        self.missing().next().is_none()
    }

    /// The preset, while its V_F has not been edited.
    pub fn preset_vf(&self) -> Option<&'static Preset> {
        self.preset.filter(|preset| Some(preset.vf) == self.vf)
    }

    /// V_F at a string's current. A typed V_F holds as it is, and a preset's moves from its test current.
    pub fn vf_at(&self, amps: f64) -> Option<Range> {
        self.preset_vf().map(|preset| led::vf_at(preset.vf, preset.test_amps, amps)).or(self.vf)
    }

    /// V_F at the compulsory test's current: the given one, or else assumed.
    pub fn test_vf(&self) -> Option<Range> {
        self.vf_test.or(self.vf.map(led::assumed_test_vf))
    }

    pub fn limit_is_assumed(&self) -> bool {
        self.preset.is_some_and(|preset| preset.limit_is_assumed && Some(preset.max_amps) == self.led_max)
    }
}
