//! A part that scans a matrix by itself and feeds it from V_DD.

use serde::Deserialize;

use super::{Figure, HeadroomPoint};
use crate::units::{Amps, Hertz, Ratio};

file_types! {
    /// The part's `channels` are the LEDs of one row, its current is their peak, and its headroom is a column's.
    pub struct Matrix {
        pub rows: Figure<u32>,
        /// Whether the columns source the regulated current or sink it. Default: they source it.
        pub columns: Option<Figure<Side>>,
        /// True when every row takes its turn, used or not. False when firmware sets how many are scanned.
        #[serde(default)]
        pub scans_all_rows: bool,
        /// True when each pin is a row and a column by turns.
        #[serde(default)]
        pub charlieplexed: bool,
        /// The share of a row's turn for which its LEDs are lit at full brightness.
        pub on_fraction: Figure<Ratio>,
        /// The drop across a row's switch when every LED of the row carries this current.
        pub row_drop: Figure<HeadroomPoint>,
        /// Lower limits on the peak current when few rows are scanned, in order of rising rows.
        pub row_limits: Option<Figure<Vec<RowLimit>>>,
        /// The fewest pictures a second, with all rows scanned.
        pub scan_rate: Figure<Hertz>,
    }

    /// The end of an LED at which the chip regulates its current.
    #[derive(Copy, Eq)]
    pub enum Side {
        /// The anode.
        Source,
        /// The cathode.
        Sink,
    }

    pub struct RowLimit {
        pub rows: u32,
        pub current: Amps,
    }
}

impl Matrix {
    /// The rows that take a turn when `used` of them carry LEDs.
    pub fn scanned(&self, used: u32) -> u32 {
        if self.scans_all_rows { self.rows.value } else { used }
    }

    /// The drop across a row's switch, taken as a resistor, when every LED of the row carries `amps`.
    pub fn row_drop_at(&self, amps: f64) -> f64 {
        self.row_drop.value.volts.0 * amps / self.row_drop.value.current.0
    }

    /// The limit on the peak current that comes from scanning few rows, if there is one.
    pub fn current_limit(&self, used: u32) -> Option<f64> {
        let limits = &self.row_limits.as_ref()?.value;
        limits.iter().find(|limit| self.scanned(used) <= limit.rows).map(|limit| limit.current.0)
    }

    /// The fewest pictures a second.
    pub fn refresh(&self, used: u32) -> f64 {
        self.scan_rate.value.0 * f64::from(self.rows.value) / f64::from(self.scanned(used))
    }
}
