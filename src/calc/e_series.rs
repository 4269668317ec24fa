//! Standard resistor values from the tables of IEC 60063, from 0.1 Ω to 10 MΩ, and pairs of them.

use std::sync::OnceLock;

use serde::Deserialize;

use super::EPSILON;
pub use crate::units::Wiring;

const E24: [u16; 24] = [
    100, 110, 120, 130, 150, 160, 180, 200, 220, 240, 270, 300, 330, 360, 390, 430, 470, 510, 560, 620, 680, 750, 820,
    910,
];
const E192: [u16; 192] = [
    100, 101, 102, 104, 105, 106, 107, 109, 110, 111, 113, 114, 115, 117, 118, 120, 121, 123, 124, 126, 127, 129, 130,
    132, 133, 135, 137, 138, 140, 142, 143, 145, 147, 149, 150, 152, 154, 156, 158, 160, 162, 164, 165, 167, 169, 172,
    174, 176, 178, 180, 182, 184, 187, 189, 191, 193, 196, 198, 200, 203, 205, 208, 210, 213, 215, 218, 221, 223, 226,
    229, 232, 234, 237, 240, 243, 246, 249, 252, 255, 258, 261, 264, 267, 271, 274, 277, 280, 284, 287, 291, 294, 298,
    301, 305, 309, 312, 316, 320, 324, 328, 332, 336, 340, 344, 348, 352, 357, 361, 365, 370, 374, 379, 383, 388, 392,
    397, 402, 407, 412, 417, 422, 427, 432, 437, 442, 448, 453, 459, 464, 470, 475, 481, 487, 493, 499, 505, 511, 517,
    523, 530, 536, 542, 549, 556, 562, 569, 576, 583, 590, 597, 604, 612, 619, 626, 634, 642, 649, 657, 665, 673, 681,
    690, 698, 706, 715, 723, 732, 741, 750, 759, 768, 777, 787, 796, 806, 816, 825, 835, 845, 856, 866, 876, 887, 898,
    909, 920, 931, 942, 953, 965, 976, 988,
];

file_types! {
    #[derive(Copy, Eq)]
    pub enum Series {
        #[serde(rename = "E12")]
        E12,
        #[serde(rename = "E24")]
        E24,
        #[serde(rename = "E48")]
        E48,
        #[serde(rename = "E96")]
        E96,
        #[serde(rename = "E192")]
        E192,
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Pair {
    pub wiring: Wiring,
    pub values: [f64; 2],
    pub ohms: f64,
}

impl Series {
    pub fn name(self) -> &'static str {
        ["E12", "E24", "E48", "E96", "E192"][self as usize]
    }

    /// Every value, rising.
    pub fn values(self) -> &'static [f64] {
        static VALUES: [OnceLock<Vec<f64>>; 5] = [const { OnceLock::new() }; 5];
        VALUES[self as usize].get_or_init(|| {
            let (table, step): (&[u16], usize) = match self {
                Series::E12 => (&E24, 2),
                Series::E24 => (&E24, 1),
                Series::E48 => (&E192, 4),
                Series::E96 => (&E192, 2),
                Series::E192 => (&E192, 1),
            };
            let decade =
                |power| table.iter().step_by(step).map(move |&digits| f64::from(digits) * 10f64.powi(power) / 1e3);
            (0..8).flat_map(decade).chain([1e7]).collect()
        })
    }

    /// The values from `min` to `max`, both included.
    pub fn between(self, min: f64, max: f64) -> &'static [f64] {
        let values = self.values();
        let values = &values[values.partition_point(|&value| value < min * (1.0 - EPSILON))..];
        &values[..values.partition_point(|&value| value <= max * (1.0 + EPSILON))]
    }

    /// The value at or under `ohms` and the next one up; only one of them beyond the ends.
    pub fn neighbours(self, ohms: f64) -> &'static [f64] {
        let values = self.values();
        let above = values.partition_point(|&value| value <= ohms * (1.0 + EPSILON));
        &values[above.saturating_sub(1)..values.len().min(above + 1)]
    }

    /// The next value above or below `ohms`.
    #[cfg(any(target_arch = "wasm32", test))]
    pub fn next(self, ohms: f64, up: bool) -> Option<f64> {
        if up { self.between(ohms * 1.000001, f64::MAX).first() } else { self.between(0.0, ohms / 1.000001).last() }
            .copied()
    }

    /// The pairs nearest to `ohms` from below and from above.
    ///
    /// In series the larger resistor lies within a factor of two of the target, and in parallel the smaller one
    /// does, so only those are tried, each with the two values around its exact partner.
    pub fn pairs_around(self, ohms: f64, wiring: Wiring) -> [Option<Pair>; 2] {
        // The best pair may start one step beyond either end, and the widest step of any series is 1.25.
        let firsts = match wiring {
            Wiring::Series => self.between(ohms / 2.5, ohms * 1.25),
            Wiring::Parallel => self.between(ohms / 1.25, ohms * 2.5),
        };
        let mut nearest: [Option<Pair>; 2] = [None, None];
        for &first in firsts {
            let partner = match wiring {
                Wiring::Series => ohms - first,
                Wiring::Parallel => first * ohms / (first - ohms).max(0.0),
            };
            for &second in self.neighbours(partner) {
                let total = match wiring {
                    Wiring::Series => first + second,
                    Wiring::Parallel => first * second / (first + second),
                };
                let side = &mut nearest[usize::from(total > ohms)];
                if side.is_none_or(|best| (total - ohms).abs() < (best.ohms - ohms).abs() - ohms * 1e-14) {
                    *side = Some(Pair { wiring, values: [first, second], ohms: total });
                }
            }
        }
        nearest
    }
}
