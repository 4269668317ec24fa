//! A driver's output stage: where its LEDs are fed from, who scans them, which side regulates, and what the pin needs.

use std::sync::Arc;

use super::Driver;
use crate::calc::thermal::Scanning;
use crate::parts::{Feed, Matrix, Part, Side};
use crate::units::Range;

/// `resolve::stage` works it out once, from the part, the rows and the loads.
#[derive(Debug, Clone, PartialEq)]
pub struct OutputStage {
    pub feed: Feed,
    pub scanner: Scanner,
    pub side: Side,
    pub regulation: Regulation,
}

#[derive(Debug, Clone, PartialEq)]
pub enum Scanner {
    /// The outputs drive independent strings. If there are rows, the controller switches them through transistors.
    Controller,
    Chip(ChipScan),
}

/// A matrix that the chip scans through its own row switches.
#[derive(Debug, Clone, PartialEq)]
pub struct ChipScan {
    pub figures: Arc<Matrix>,
    /// The rows that carry LEDs.
    pub rows_used: u32,
    /// The share of a full row's current that one switch carries.
    pub switch_share: f64,
}

/// What sets the current of each load.
#[derive(Debug, Clone, PartialEq)]
pub enum Regulation {
    /// R_ext and the gain, whatever is on the output.
    Uniform,
    /// V_F does too. For each load, this has the part with its current law read at one range of V_F.
    ByVf(Vec<Arc<Part>>),
}

/// The voltage that the chip needs between its supply or ground and an LED, to regulate a current.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PinNeed {
    /// Across the source or the sink.
    pub regulator: f64,
    /// Across the chip's own row switch, with a whole row lit.
    pub row_switch: f64,
}

impl ChipScan {
    /// The rows that take a turn, which may include empty ones.
    pub fn rows_scanned(&self) -> u32 {
        self.figures.scanned(self.rows_used)
    }

    /// The fewest pictures a second.
    pub fn rate(&self) -> f64 {
        self.figures.refresh(self.rows_used)
    }

    /// The duty at full brightness.
    pub fn most_duty(&self) -> f64 {
        self.figures.on_fraction.value.0
    }
}

impl OutputStage {
    pub fn new(part: &Part, rows_used: u32, switch_share: f64) -> OutputStage {
        let scanner = match &part.matrix {
            Some(matrix) => Scanner::Chip(ChipScan { figures: Arc::new(matrix.clone()), rows_used, switch_share }),
            None => Scanner::Controller,
        };
        OutputStage { feed: part.feed(), scanner, side: part.regulating_side(), regulation: Regulation::Uniform }
    }

    pub fn chip_scan(&self) -> Option<&ChipScan> {
        match &self.scanner {
            Scanner::Controller => None,
            Scanner::Chip(scan) => Some(scan),
        }
    }

    /// Only independent strings can be lengthened, joined, or given a series part to take heat off the chip.
    pub fn drives_strings(&self) -> bool {
        self.chip_scan().is_none()
    }

    pub fn scanning(&self) -> Scanning {
        self.chip_scan().map_or(Scanning::NONE, |scan| Scanning {
            most_duty: scan.most_duty(),
            rows_used: f64::from(scan.rows_used) / f64::from(scan.rows_scanned()),
        })
    }

    /// The limit on the peak current where few rows share the time.
    pub fn current_limit(&self) -> Option<f64> {
        self.chip_scan().and_then(|scan| scan.figures.current_limit(scan.rows_used))
    }

    fn row_switch_drop(&self, amps: f64) -> f64 {
        self.chip_scan().map_or(0.0, |scan| scan.figures.row_drop_at(amps) * scan.switch_share)
    }
}

impl Driver {
    /// By the part's figures.
    pub fn pin_need(&self, amps: f64) -> PinNeed {
        PinNeed { regulator: self.limits().headroom(amps), row_switch: self.stage.row_switch_drop(amps) }
    }

    /// All that the pin needs, or the user's figure for that.
    pub fn headroom(&self, amps: f64) -> f64 {
        let need = self.pin_need(amps);
        self.overrides.headroom.map_or(need.regulator + need.row_switch, f64::from)
    }

    /// The pin voltage under which a typical output stops regulating.
    pub fn knee(&self, amps: f64) -> f64 {
        (self.limits().knee(amps) + self.stage.row_switch_drop(amps)).min(self.headroom(amps))
    }

    /// The regulated current at a gain code.
    pub fn current_range(&self, code: Option<u32>) -> (f64, f64) {
        let (min, max) = self.limits().current_range(code);
        (min, self.stage.current_limit().map_or(max, |limit| limit.min(max)))
    }

    pub fn output_max(&self) -> f64 {
        self.part.ratings.output_max.value.at(self.vdd.min)
    }

    /// The same for outputs on this rail. If it is V_DD too, its two ends cannot occur together.
    pub fn output_max_on(&self, rail: Range) -> f64 {
        self.part.ratings.output_max.value.at(if rail == self.vdd { self.vdd.max } else { self.vdd.min })
    }
}
