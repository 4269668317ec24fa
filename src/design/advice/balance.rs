//! White balance between drivers, and trimming the chips of one chain. Light is taken as proportional to current.

use std::sync::Arc;

use crate::calc::gain::{self, Step};
use crate::calc::{EPSILON, current, greatest, least, least_by};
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

/// One colour before the balance.
struct Source<'a> {
    index: usize,
    point: &'a OperatingPoint,
    light_per_amp: f64,
    share: f64,
}

impl Source<'_> {
    /// The light for each share of the mix, at this current.
    fn level(&self, amps: f64) -> f64 {
        amps * self.light_per_amp / self.share
    }
}

/// The brightest balance in which no colour needs more than its present current; empty without two colours.
pub fn white_balance(drivers: &[Arc<CheckedDriver>]) -> Vec<Colour> {
    let mut sources = Vec::new();
    for (index, point) in drivers.iter().map(|checked| &checked.point).enumerate() {
        let driver = &point.driver;
        if let Some(light) = driver.light {
            let string_share = driver.loads.first().map_or(1.0, |load| load.string_share());
            let light_per_amp = light.per_amp * string_share * driver.led_share(driver.duty);
            sources.push(Source { index, point, light_per_amp, share: light.share });
        }
    }
    if sources.len() < 2 {
        return Vec::new();
    }
    // Where one level lies within half a step of every present setting, no other setting is nearer: the board is in
    // balance. Without this, each rounding would make another colour the weakest and dim the rest again.
    let levels = |side: f64| {
        sources
            .iter()
            .map(move |source| source.level(source.point.setting.amps) * (1.0 + side * half_step(source.point)))
    };
    let (lowest, highest) = (greatest(levels(-1.0)), least(levels(1.0)));
    let is_balanced = lowest <= highest;
    let level = if is_balanced { least(levels(0.0)).max(lowest) } else { least(levels(0.0)) };
    let shares: f64 = sources.iter().map(|source| source.share).sum();
    let mut colours = Vec::new();
    for source in &sources {
        let (point, ideal_amps) = (source.point, level / source.level(1.0));
        let setting = if is_balanced { point.setting } else { retune(point, ideal_amps) };
        colours.push(Colour {
            driver: source.index,
            ideal_amps,
            setting,
            new_rext: setting.rext != point.setting.rext,
            regulated: point.driver.limits().regulates(setting.amps, setting.code),
            wanted_share: source.share / shares,
            share: setting.amps * source.light_per_amp,
        });
    }
    let total: f64 = colours.iter().map(|colour| colour.share).sum();
    colours.iter_mut().for_each(|colour| colour.share /= total);
    colours
}

/// How far a current can lie from this setting and still be rounded to it, as a ratio.
fn half_step(point: &OperatingPoint) -> f64 {
    let (driver, setting) = (&point.driver, &point.setting);
    // The wider of the gaps to the next current above and below.
    let gap = |others: Vec<f64>| {
        let ratios = || others.iter().map(|amps| amps / setting.amps - 1.0);
        let nearest =
            |sign: f64| least_by(ratios().map(|ratio| ratio * sign).filter(|&ratio| ratio > 0.003), |&ratio| ratio);
        greatest([1.0, -1.0].into_iter().filter_map(nearest))
    };
    let steps = gain::steps(&driver.limits(), setting.rext);
    let mut step = gap(steps.iter().map(|step| step.amps).filter(|&amps| amps > 0.0).collect());
    if let (Some(rext), None) = (setting.rext, setting.code) {
        let values = driver.board.series.between(rext / 1.3, rext * 1.3).iter();
        step = step.max(gap(values.map(|&ohms| current::amps(&driver.part, Some(ohms), setting.gain)).collect()));
    }
    (step / 2.0).max(gain::REACH) + EPSILON
}

/// A gain code on the present R_ext where one reaches the current, and otherwise a new R_ext.
fn retune(point: &OperatingPoint, amps: f64) -> CurrentSetting {
    if (amps / point.setting.amps - 1.0).abs() < 1e-6 {
        return point.setting;
    }
    let (driver, limits) = (&point.driver, point.driver.limits());
    let steps = gain::steps(&limits, point.setting.rext);
    let built = Driver { current: Some(amps), gain_code: None, chip_gain_codes: Vec::new(), ..driver.clone() };
    if gain::reaches(&steps, amps)
        && let Some(step) = gain::nearest(&limits, &steps, amps)
    {
        return CurrentSetting::new(&built, point.setting.rext, Some(step.code));
    }
    CurrentSetting::preferred(&Driver { rext: None, trim_to: None, ..built })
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
