//! White balance between drivers, and trimming the chips of one chain. Light is taken as proportional to current.

use std::sync::Arc;

use crate::calc::gain::{self, Step};
use crate::calc::{greatest, least, least_by};
use crate::design::CheckedDriver;
use crate::design::model::Driver;
use crate::design::operating::OperatingPoint;
use crate::design::operating::setting::CurrentSetting;

/// One driver's part in the balance.
#[derive(Debug, Clone, Copy)]
pub struct Colour {
    pub driver: usize,
    pub ideal_amps: f64,
    pub setting: CurrentSetting,
    /// The gain codes cannot reach the current with the present R_ext, or the part has none.
    pub new_rext: bool,
    pub regulated: bool,
    pub wanted_share: f64,
    pub share: f64,
}

impl Colour {
    pub fn error(&self) -> f64 {
        self.share / self.wanted_share - 1.0
    }
}

/// The brightest balance in which no colour needs more than its present current; empty without two colours.
pub fn white_balance(drivers: &[Arc<CheckedDriver>]) -> Vec<Colour> {
    let light_per_amp = |driver: &Driver| Some(driver.light?.per_amp * driver.duty / f64::from(driver.scan));
    let lit: Vec<(usize, &OperatingPoint, f64, f64)> = (drivers.iter().map(|outcome| &outcome.point).enumerate())
        .filter_map(|(index, point)| Some((index, point, light_per_amp(&point.driver)?, point.driver.light?.share)))
        .collect();
    if lit.len() < 2 {
        return Vec::new();
    }
    let light_per_share = least(lit.iter().map(|(_, point, per_amp, share)| point.setting.amps * per_amp / share));
    let shares: f64 = lit.iter().map(|(.., share)| share).sum();
    let mut colours: Vec<Colour> = (lit.iter())
        .map(|&(driver, point, per_amp, share)| {
            let ideal_amps = light_per_share * share / per_amp;
            let setting = retune(point, ideal_amps);
            Colour {
                driver,
                ideal_amps,
                setting,
                new_rext: setting.rext != point.setting.rext,
                regulated: point.driver.limits().regulates(setting.amps, setting.code),
                wanted_share: share / shares,
                share: setting.amps * per_amp,
            }
        })
        .collect();
    let total: f64 = colours.iter().map(|colour| colour.share).sum();
    colours.iter_mut().for_each(|colour| colour.share /= total);
    colours
}

/// A gain code on the present R_ext where one reaches the current, and otherwise a new R_ext.
fn retune(point: &OperatingPoint, amps: f64) -> CurrentSetting {
    if (amps / point.setting.amps - 1.0).abs() < 1e-6 {
        return point.setting;
    }
    let (driver, limits) = (&point.driver, point.driver.limits());
    let steps = gain::steps(&limits, point.setting.rext);
    let open =
        Driver { current: Some(amps), rext: None, gain_code: None, chip_gain_codes: Vec::new(), ..driver.clone() };
    match gain::nearest(&limits, &steps, amps).filter(|_| gain::reaches(&steps, amps)) {
        Some(step) => CurrentSetting::new(&open, point.setting.rext, Some(step.code)),
        None => CurrentSetting::preferred(&open),
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct TrimmedChip {
    pub measured: f64,
    pub code: u32,
    pub amps: f64,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Trim {
    pub target: f64,
    pub chips: Vec<TrimmedChip>,
}

/// Gain codes that bring each chip to the chain's mean, or to the most that its weakest chip reaches.
pub fn trim(point: &OperatingPoint) -> Option<Trim> {
    let (driver, law) = (&point.driver, point.driver.part.gain()?);
    let measured_at = law.gain(law.in_force(point.setting.code));
    let all = gain::steps(&driver.limits(), point.setting.rext);
    let any_regulated = all.iter().any(|step| step.regulated);
    let steps: Vec<&Step> = all.iter().filter(|step| step.regulated || !any_regulated).collect();
    let mean = driver.measured.iter().sum::<f64>() / driver.measured.len() as f64;
    let weakest = driver.measured.iter().copied().reduce(f64::min)?;
    let target = mean.min(weakest / measured_at * greatest(steps.iter().map(|step| step.gain)));
    let chip = |&measured: &f64| {
        let options = steps.iter().map(|step| TrimmedChip {
            measured,
            code: step.code,
            amps: measured * step.gain / measured_at,
        });
        least_by(options, |chip| (chip.amps - target).abs())
    };
    Some(Trim { target, chips: driver.measured.iter().filter_map(chip).collect() })
}

/// The distance from the lowest to the highest current, against their middle.
pub fn spread(currents: &[f64]) -> f64 {
    let (min, max) = (least(currents.iter().copied()), greatest(currents.iter().copied()));
    2.0 * (max - min) / (max + min)
}
