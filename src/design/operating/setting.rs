//! R_ext and gain code: the current that a choice gives, and the choices that give a target current.

use crate::calc::band::{Band, Tolerances};
use crate::calc::current;
use crate::calc::gain::{self, Step};
use crate::calc::sizing::Sizing;
use crate::calc::{EPSILON, greatest, least};
use crate::design::model::Driver;

/// How far above `dim_to` the lowest usable gain step may lie.
const DIM_SLACK: f64 = 0.03;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct CurrentSetting {
    /// In ohms. A trimmer is set for the target current, or else to its low end.
    pub rext: Option<f64>,
    /// `None` is the power-on gain.
    pub code: Option<u32>,
    /// Where each chip has its own code, these two are the mean over the chain.
    pub gain: f64,
    pub amps: f64,
    pub tolerances: Tolerances,
    /// Covers every chip's own code too, and both ends of a trimmer.
    pub band: Band,
    /// The step that meets `dim_to`, if one in regulation does.
    pub dimmed: Option<Step>,
    /// `band`, widened down to the dimmed step. Behind a resistor, less current means more pin voltage.
    pub swing: Band,
    /// The current that I_DD follows.
    pub bias_amps: f64,
    /// The pin voltage that the band's highest current needs.
    pub headroom: f64,
    /// The pin voltage under which a typical sink falls short of the nominal current.
    pub knee: f64,
}

impl CurrentSetting {
    pub fn new(driver: &Driver, rext: Option<f64>, code: Option<u32>) -> CurrentSetting {
        let (part, limits) = (&*driver.part, driver.limits());
        let default = driver.board.resistor_tolerance;
        let ends = driver.rext.map(|network| network.ends(default));
        let tolerances_at = |rext, resistor, gain| {
            let listed = Tolerances::at(&limits, current::amps(part, rext, gain), resistor);
            Tolerances {
                chip: driver.overrides.chip_tolerance.map_or(listed.chip, f64::from),
                channel: driver.overrides.channel_tolerance.map_or(listed.channel, f64::from),
                ..listed
            }
        };
        let band_of = |rext, resistor, gain| Band::new(&limits, rext, gain, tolerances_at(rext, resistor, gain));
        let band_at = |gain| match ends {
            Some([low, high]) if high != low => {
                band_of(Some(low.ohms), low.tolerance, gain).union(band_of(Some(high.ohms), high.tolerance, gain))
            }
            Some([only, _]) => band_of(rext, only.tolerance, gain),
            None => band_of(rext, default, gain),
        };
        let (mut gain, mut bias) = (gain::headline(part, code), 1.0);
        let mut band = band_at(gain);
        match (part.gain(), &driver.chip_gain_codes[..]) {
            (None, _) => {}
            (Some(law), []) => {
                bias = code.map_or(gain, |code| law.bias(code));
                band = code.map_or_else(|| band.union(band_at(gain::at_power_on(part))), |_| band);
            }
            (Some(law), codes) => {
                gain = codes.iter().map(|&code| law.gain(code)).sum::<f64>() / codes.len() as f64;
                bias = greatest(codes.iter().map(|&code| law.bias(code)));
                band = codes.iter().map(|&code| band_at(law.gain(code))).fold(band_at(gain), Band::union);
            }
        }
        let amps = current::amps(part, rext, gain);
        let dimmed = driver.dim_to.and_then(|wanted| {
            let low_enough = |step: &Step| step.regulated && step.amps <= wanted * (1.0 + DIM_SLACK);
            gain::steps(&limits, rext).into_iter().rfind(low_enough)
        });
        CurrentSetting {
            rext,
            code,
            gain,
            amps,
            tolerances: tolerances_at(rext, ends.map_or(default, |[low, _]| low.tolerance), gain),
            band,
            dimmed,
            swing: dimmed.map_or(band, |step| band.union(band_at(step.gain))),
            bias_amps: current::amps(part, ends.map(|[low, _]| low.ohms).or(rext), bias),
            headroom: driver.headroom(band.max),
            knee: driver.knee(amps),
        }
    }

    /// The first choice: what is given, then the power-on gain, then the least current error.
    pub fn preferred(driver: &Driver) -> CurrentSetting {
        let (rext, code) = (driver.rext.map(|network| network.ohms()), driver.gain_code);
        let Some(target) = driver.current else { return CurrentSetting::new(driver, rext, code) };
        match (sizing(driver, code), driver.rext) {
            (Some(sizing), None) => return CurrentSetting::new(driver, Some(sizing.best_or_nearest().ohms), code),
            (Some(sizing), Some(network)) if network.has_trimmer() => {
                return CurrentSetting::new(
                    driver,
                    Some(sizing.ideal.max(network.ohms()).min(network.high_ohms())),
                    code,
                );
            }
            _ => {}
        }
        let limits = driver.limits();
        let unset = current::amps(&driver.part, rext, gain::headline(&driver.part, None));
        let nearest = || {
            let suffices = (unset / target - 1.0).abs() <= gain::REACH && limits.regulates(unset, None);
            gain::nearest(&limits, &gain::steps(&limits, rext), target)
                .filter(|_| !suffices && driver.chip_gain_codes.is_empty())
        };
        CurrentSetting::new(driver, rext, code.or_else(|| Some(nearest()?.code)))
    }

    /// The least and the most nominal current over a trimmer's travel.
    pub fn trim_range(&self, driver: &Driver) -> Option<(f64, f64)> {
        let network = driver.rext.filter(|network| network.has_trimmer())?;
        let amps = |ohms| current::amps(&driver.part, Some(ohms), self.gain);
        Some((amps(network.high_ohms()), amps(network.ohms())))
    }

    /// Every other R_ext and gain code that is as near the target current as the preferred one, or within 1 %.
    ///
    /// The power-on gain comes first; then codes whose power-on current is in range, nearest to that gain first.
    pub fn alternatives(driver: &Driver) -> Vec<(f64, Option<u32>)> {
        let Some(first) = sizing(driver, driver.gain_code).filter(|_| driver.rext.is_none()) else { return Vec::new() };
        let preferred = first.best_or_nearest();
        let accepted = preferred.error.abs().max(gain::REACH) + EPSILON;
        let at = |code: Option<u32>| {
            let candidates = sizing(driver, code).map(|sizing| sizing.neighbours().collect::<Vec<_>>());
            let near =
                candidates.into_iter().flatten().filter(|option| option.allowed && option.error.abs() <= accepted);
            near.map(move |option| (option.ohms, code))
        };
        let mut found: Vec<_> = at(driver.gain_code).filter(|(ohms, _)| *ohms != preferred.ohms).collect();
        if let Some(law) =
            driver.part.gain().filter(|_| driver.gain_code.is_none() && driver.chip_gain_codes.is_empty())
        {
            let power_on = gain::at_power_on(&driver.part);
            let limit = power_on_limit(driver);
            let codes = law.codes_by(&|gain| {
                let ratio = power_on / gain;
                ratio.max(1.0 / ratio)
                    + if driver.has_power_on_current() && preferred.amps * ratio > limit { 1e3 } else { 0.0 }
            });
            found.extend(codes.into_iter().flat_map(|code| at(Some(code))));
        }
        found
    }

    /// The nominal current until firmware sets the gain.
    pub fn power_on_amps(&self, driver: &Driver) -> f64 {
        current::amps(
            &driver.part,
            driver.rext.map(|network| network.ohms()).or(self.rext),
            gain::at_power_on(&driver.part),
        )
    }

    /// The code that firmware writes to each chip, nearest the controller first; empty for a part without gain.
    pub fn chip_codes(&self, driver: &Driver) -> Vec<u32> {
        match driver.part.gain() {
            Some(law) if driver.chip_gain_codes.is_empty() => {
                vec![law.in_force(self.code); driver.chips as usize]
            }
            _ => driver.chip_gain_codes.clone(),
        }
    }
}

/// The search for R_ext at one code; `None` unless the driver has a target current and the part an R_ext.
pub fn sizing(driver: &Driver, code: Option<u32>) -> Option<Sizing<'_>> {
    Sizing::new(driver.limits(), driver.board.series, code, driver.current?)
}

/// The most that the chip regulates at its power-on gain, or the LEDs' limit if that is lower.
pub fn power_on_limit(driver: &Driver) -> f64 {
    least(
        driver.loads.iter().filter(|load| !load.switched).filter_map(|load| Some(load.led_max? / load.string_share())),
    )
    .min(driver.limits().current_range(None).1)
}
