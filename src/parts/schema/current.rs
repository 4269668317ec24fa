//! What sets a channel's current, and how closely.

use serde::Deserialize;

use crate::units::{Amps, Ohms, Ratio, Volts};

file_types! {
    pub enum CurrentLaw {
        /// I = reference × ratio × gain / R_ext.
        Formula { reference: Volts, ratio: f64 },
        /// Points in order of rising current, joined by straight lines on log-log axes.
        Table(Vec<LawPoint>),
        /// No R_ext: the full current is set inside the chip.
        Fixed(Amps),
        /// A table for each of several forward voltages, in rising order, joined by straight lines.
        TableByVf(Vec<VfTable>),
    }

    pub struct LawPoint {
        pub current: Amps,
        pub rext: Ohms,
    }

    pub struct VfTable {
        pub vf: Volts,
        /// The same currents in every table.
        pub points: Vec<LawPoint>,
    }

    #[derive(Copy, Eq)]
    #[cfg_attr(not(target_arch = "wasm32"), schemars(rename = "Rail"))]
    pub enum RextReturn {
        Gnd,
        Vdd,
    }

    pub enum GainLaw {
        /// Macroblock's 64 codes: a band bit over five bits of mantissa.
        TwoBand,
        /// TI's configuration byte: bit 0 CM, bit 1 HC, and bits 2..7 a bit-reversed mantissa.
        ConfigByte {
            /// The most current that suits CM = 0.
            low_range_max: Amps,
            /// The least current that suits CM = 1.
            high_range_min: Amps,
        },
        /// 64 steps, code/63 of the full current.
        DotCorrection,
        /// Code 0 is off and code n gives (16 − n)/15 of the full current.
        PulseLevels,
        /// The same law in the TLC59116's order: bit 7 CM, bit 6 HC, and bits 5..0 a bit-reversed mantissa.
        IrefByte {
            /// The most current that suits CM = 0.
            low_range_max: Amps,
            /// The least current that suits CM = 1.
            high_range_min: Amps,
        },
        /// code/`full_scale` of the full current. The outputs are dark until firmware writes a code.
        Linear { bits: u32, full_scale: u32 },
        /// The full current over (code + 1).
        Divider { bits: u32 },
    }

    /// Joined by straight lines, and level beyond the ends.
    pub struct TolerancePoint {
        pub current: Amps,
        pub tolerance: Ratio,
    }
}

impl GainLaw {
    /// The width of a gain code.
    pub fn bits(&self) -> u32 {
        match self {
            GainLaw::TwoBand | GainLaw::DotCorrection => 6,
            GainLaw::ConfigByte { .. } | GainLaw::IrefByte { .. } => 8,
            GainLaw::Linear { bits, .. } | GainLaw::Divider { bits } => *bits,
            GainLaw::PulseLevels => 4,
        }
    }
}
