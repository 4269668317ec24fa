//! LED presets: starting points for V_F at 25 °C, which the user edits.

use crate::read::suggestion;
use crate::units::Range;
use crate::units::show::quote;

#[derive(Debug, PartialEq)]
pub struct Preset {
    pub name: &'static str,
    pub vf: Range,
    /// The source gives no minimum, so it is taken as 0.3 V under the typical value.
    pub min_is_assumed: bool,
    /// The current at which `vf` holds.
    pub test_amps: f64,
    /// The DC limit.
    pub max_amps: f64,
    /// The source gives no limit, so it is taken as the lowest of the presets that have one.
    pub limit_is_assumed: bool,
    pub source: &'static str,
}

const fn rated(name: &'static str, [min, typ, max]: [f64; 3], max_amps: f64, source: &'static str) -> Preset {
    let vf = Range { min, typ, max };
    Preset { name, vf, min_is_assumed: false, test_amps: 0.02, max_amps, limit_is_assumed: false, source }
}

const fn generic(name: &'static str, vf: [f64; 3], source: &'static str) -> Preset {
    Preset { limit_is_assumed: true, ..rated(name, vf, 0.03, source) }
}

const MACROBLOCK: &str = "MBI5039 application note V2.01 p2, taken to be at 20 mA";
const BROADCOM: &str = "Broadcom ASMT-QTB4-0AA02 datasheet p3, at 20 mA";
const FAIRCHILD: &str = "QTLP670C datasheet of 7/22/02 p2, at 20 mA";

pub const PRESETS: [Preset; 7] = [
    generic("generic red", [1.9, 2.15, 2.4], MACROBLOCK),
    generic("generic green or blue", [3.3, 3.55, 3.8], MACROBLOCK),
    generic("generic white", [2.9, 3.2, 3.5], "BL8582 datasheet, at 20 mA"),
    rated("ASMT-QTB4 red", [1.8, 2.1, 2.4], 0.05, BROADCOM),
    rated("ASMT-QTB4 green or blue", [2.8, 3.2, 3.8], 0.03, BROADCOM),
    Preset { min_is_assumed: true, ..rated("QTLP670C red or yellow", [1.7, 2.0, 2.8], 0.03, FAIRCHILD) },
    Preset { min_is_assumed: true, ..rated("QTLP670C green", [1.8, 2.1, 2.8], 0.03, FAIRCHILD) },
];

pub fn find(name: &str) -> Result<&'static Preset, String> {
    let names = PRESETS.iter().map(|preset| preset.name);
    let preset = PRESETS.iter().find(|preset| preset.name.eq_ignore_ascii_case(name));
    preset.ok_or_else(|| format!("{} is not an LED preset{}", quote(name), suggestion(name, names)))
}
